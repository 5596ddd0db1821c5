"""A sizing's checks, values and parts."""

from collections.abc import Container, Iterable, Iterator

from ballscrew.plugins.web.markup import tag
from ballscrew.records.design import Design
from ballscrew.sizing.checks import Check
from ballscrew.views.display import label
from ballscrew.views.summary import CheckRow, check_rows, value_rows


def headings(names: Iterable[str], numeric: Container[str] = ()) -> str:
    return tag("tr", (tag("th", name, "numeric" * (name in numeric)) for name in names))


def checks(design: Design) -> Iterator[str]:
    """What needs attention comes first, so that it is in view."""
    rows = list(zip(design.sizing.checks, check_rows(design.sizing, design.units), strict=True))
    rows.sort(key=lambda row: not row[1].governs)
    ran = [row for status in ("fail", "provisional", "pass") for row in rows if row[1].status == status]
    head = headings(("Check", "Demand", "Limit", "", "Utilisation", "", "Status"), ("Demand", "Limit"))
    points = (f"Open, {label(point.topic).lower()}: {point.message}" for point in design.sizing.open_points)
    yield tag("ul", (tag("li", text) for text in points), "notes provisional")
    yield tag("table", [head, *(line for check, row in ran for line in _check(check, row))])
    skipped: dict[str, list[str]] = {}
    for _, row in rows:
        if row.status == "skipped":
            skipped.setdefault(row.message, []).append(row.name)
    notes = (*(f"Skipped: {', '.join(names)}. {why}" for why, names in skipped.items()), *design.sizing.notes)
    yield tag("ul", (tag("li", note) for note in notes), "notes")


def values(design: Design) -> str:
    rows = (
        (
            tag("td", row.name),
            tag("td", row.amount, "numeric"),
            tag("td", row.origin, "wraps" + " estimated" * row.origin.startswith("estimated")),
            tag("td", row.source, "remark"),
        )
        for row in value_rows(design.sizing, design.units, everything=True)
    )
    return tag("table", [headings(("Value", "", "Origin", "Source")), *(tag("tr", row) for row in rows)])


def parts(design: Design) -> str:
    rows = (
        (
            tag("td", str(text), "wraps")
            for text in (item.item, item.quantity, item.description, item.part_number)
        )
        for item in design.sizing.bom
    )
    head = headings(("Item", "Quantity", "Description", "Part number"))
    return tag("table", [head, *(tag("tr", row) for row in rows)])


def _check(check: Check, row: CheckRow) -> Iterator[str]:
    share = min(max(check.utilisation or 0, 0), 1)
    cells = (
        tag("td", row.name),
        tag("td", row.demand, "numeric"),
        tag("td", row.limit, "numeric"),
        tag("td", row.unit, "remark"),
        tag("td", tag("div", tag("div", "", row.status, style=f"width: {share:.1%}"), "gauge")),
        tag("td", row.utilisation, "numeric"),
        tag("td", row.status, f"status {row.status}"),
    )
    sources = f"Demand: {check.demand_source}\nLimit ({check.origin}): {check.source}"
    yield tag("tr", cells, "governs" * row.governs, title=sources)
    if row.message:
        yield tag("tr", tag("td", row.message, f"advice {row.status}", colspan=7))
