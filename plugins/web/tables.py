"""A sizing's checks, values and notes. All text goes into labels, so it stays text."""

from collections.abc import Container, Iterable

from nicegui import ui

from ballscrew.records.design import Design
from ballscrew.views.summary import check_rows, value_rows


def headings(names: Iterable[str], numeric: Container[str] = ()) -> None:
    with ui.element("tr"):
        for name in names:
            with ui.element("th").classes("numeric" if name in numeric else ""):
                ui.label(name)


def cell(text: str, style: str = "", *, numeric: bool = False) -> None:
    with ui.element("td").classes("numeric" if numeric else ""):
        label = ui.label(text).classes(style)
        if "long" in label.classes:
            label.props["title"] = text


def show_checks(design: Design) -> None:
    skipped: dict[str, list[str]] = {}
    with ui.element("table"):
        headings(("Check", "Demand", "Limit", "", "Utilisation", "", "Status"), ("Demand", "Limit"))
        for check, row in zip(design.sizing.checks, check_rows(design.sizing, design.units), strict=True):
            if row.status == "skipped":
                skipped.setdefault(row.message, []).append(row.name)
                continue
            with ui.element("tr").classes("governs" if row.governs else "") as line:
                line.props["title"] = f"Demand: {check.demand_source}\nLimit ({check.origin}): {check.source}"
                cell(row.name)
                cell(row.demand, numeric=True)
                cell(row.limit, numeric=True)
                cell(row.unit, "remark")
                with ui.element("td"), ui.element().classes("gauge"):
                    share = min(max(check.utilisation or 0, 0), 1)
                    ui.element().classes(row.status).style(f"width: {share:.1%}")
                cell(row.utilisation, numeric=True)
                cell(row.status, f"status {row.status}")
            if row.message:
                with ui.element("tr"), ui.element("td").props("colspan=7"):
                    ui.label(row.message).classes(f"advice {row.status}")
    for reason, names in skipped.items():
        ui.label(f"Skipped: {', '.join(names)}. {reason}").classes("remark")


def show_values(design: Design) -> None:
    with ui.element("table"):
        headings(("Value", "", "Origin", "Source"))
        for row in value_rows(design.sizing, design.units, everything=True):
            with ui.element("tr"):
                cell(row.name)
                cell(row.amount, numeric=True)
                cell(row.origin, "estimated" if row.origin.startswith("estimated") else "")
                cell(row.source, "remark")


def show_parts(design: Design) -> None:
    with ui.element("table"):
        headings(("Item", "Quantity", "Description", "Part number"))
        for item in design.sizing.bom:
            with ui.element("tr"):
                for text in (item.item, item.quantity, item.description, item.part_number):
                    cell(str(text))


def show_notes(design: Design) -> None:
    with ui.element("ul").classes("notes"):
        for note in design.sizing.notes:
            with ui.element("li"):
                ui.label(note)
