"""A sizing's checks, values and parts."""

from collections.abc import Container, Iterable, Iterator

from ballscrew.plugins.web.markup import linked, tag
from ballscrew.records.design import Design
from ballscrew.sizing.checks import Check
from ballscrew.views.display import label
from ballscrew.views.editing.draft import Draft
from ballscrew.views.editing.wording import concerns, worded
from ballscrew.views.made_parts import made_part_rows
from ballscrew.views.summary import CheckRow, check_rows, value_rows

_CHECK_HEADINGS = (
    tag("th", "Check"),
    *(tag("th", name, "numeric") for name in ("Demand", "Limit")),
    tag("th"),
    tag("th", "Utilisation", colspan=2),
    tag("th", "Status"),
)


def headings(names: Iterable[str], numeric: Container[str] = ()) -> str:
    return tag("tr", (tag("th", name, "numeric" * (name in numeric)) for name in names))


def facts(rows: Iterable[tuple[str, str]]) -> str:
    return tag(
        "table", (tag("tr", [tag("td", name, "remark"), tag("td", text, "wraps")]) for name, text in rows)
    )


def concern_list(design: Design, draft: Draft) -> Iterator[str]:
    return (tag("li", linked(each.words), each.status) for each in concerns(draft, design))


def checks(design: Design, draft: Draft) -> Iterator[str]:
    """The table of checks and the notes. What needs attention comes first, so that it is in view."""

    def sentence(start: str, message: str) -> str:
        return tag("li", [start, linked(worded(draft, message))])

    rows = list(zip(design.sizing.checks, check_rows(design.sizing, design.units), strict=True))
    rows.sort(key=lambda row: not row[1].governs)
    ran = [row for status in ("fail", "provisional", "pass") for row in rows if row[1].status == status]
    head = tag("tr", _CHECK_HEADINGS)
    points = (
        sentence(f"Open, {label(point.topic).lower()}: ", point.message)
        for point in design.sizing.open_points
    )
    yield tag("ul", points, "notes provisional")
    yield tag("table", [head, *(line for check, row in ran for line in _check(check, row, draft))])
    skipped = [sentence(f"Skipped: {', '.join(names)}. ", why) for why, names in _skipped(design).items()]
    yield tag("ul", [*skipped, *(sentence("", note) for note in design.notes if not note.concern)], "notes")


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
    return tag("div", [_made_parts(design), tag("table", [head, *(tag("tr", row) for row in rows)])])


def _made_parts(design: Design) -> str:
    rows = [
        tag(
            "tr",
            (tag("td", str(text), "wraps") for text in (row.name, row.quantity, row.material, row.stock)),
        )
        for row in made_part_rows(design)
    ]
    head = headings(("Part to make", "Quantity", "Material", "Stock"))
    return tag("table", [head, *rows], "made") if rows else ""


def _skipped(design: Design) -> dict[str, list[str]]:
    """The titles of the skipped checks, by their reason."""
    found: dict[str, list[str]] = {}
    for check in design.sizing.checks:
        if check.status == "skipped":
            found.setdefault(check.message, []).append(check.traits.title)
    return found


def _check(check: Check, row: CheckRow, draft: Draft) -> Iterator[str]:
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
    sources = (
        f"The demand comes from: {check.demand_source}\nThe limit ({check.origin}) comes from: {check.source}"
    )
    yield tag("tr", cells, "governs" * row.governs, title=sources)
    if row.message:
        yield tag("tr", tag("td", linked(worded(draft, check.message)), f"advice {row.status}", colspan=7))
