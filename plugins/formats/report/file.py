"""A design's calculation as one HTML file that refers to nothing outside itself."""

import base64
import re
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from markupsafe import Markup, escape

from ballscrew.geometry.picture import picture
from ballscrew.plugins.formats.properties import identity, with_attributes
from ballscrew.plugins.formats.report import inputs
from ballscrew.plugins.formats.report.chart import chart
from ballscrew.plugins.formats.report.working import Working
from ballscrew.records.design import Design
from ballscrew.records.version import __version__
from ballscrew.sizing.checks import Check, open_topics
from ballscrew.views.display import label, quantity
from ballscrew.views.plots import plots
from ballscrew.views.plots.timeline import segment_rows
from ballscrew.views.summary import check_rows, governed_by, value_rows
from ballscrew.views.traces import trace_facts

# A short symbol with its index, as in M_Rs; not a key such as application.load_factor.
_INDEXED = re.compile(r"(?<![\w.])([^\W\d_][^\W_]?)_(\w*[^\W_²³⁴])")


def report_file(design: Design) -> bytes:
    sizing, units = design.sizing, design.units
    stated = {name: text for name, text in identity(design).items() if text}
    page = _template().render(
        design=design,
        sizing=sizing,
        title=design.job.plm.title or sizing.name,
        facts=with_attributes(design, stated),
        open_topics=open_topics(sizing.open_points),
        governed_by=governed_by(sizing),
        picture=base64.b64encode(picture(design.model.parts, max_height=560)).decode(),
        checks=list(zip(sizing.checks, check_rows(sizing, units), strict=True)),
        results=value_rows(sizing, units),
        concerns=[note for note in design.notes if note.concern],
        notes=[note for note in design.notes if not note.concern],
        examples=inputs.example_rows(design),
        recording=trace_facts(trace, units) if (trace := design.job.application.trace) else [],
        application=inputs.application_rows(design),
        unit=inputs.unit_rows(design),
        unit_tables=inputs.unit_tables(design),
        phases=inputs.phase_rows(design),
        moves=inputs.move_rows(design),
        segments=segment_rows(design.choice.worksheet),
        charts=[chart(plot) for plot in plots(design)],
        working=Working(design),
        estimated_geometry=_estimated_geometry(design),
        version=__version__,
        bar=_bar,
        footer=_footer(design),
    )
    return page.encode()


def _bar(check: Check) -> list[float]:
    """The utilisation and the ends of its range, in per cent of a bar whose limit stands at 80 %."""
    if check.demand is None or check.limit is None:
        return [100 if check.status == "fail" else 0] * 3
    least, most = check.demand_range or (check.demand, check.demand)
    weakest, strongest = check.limit_range or (check.limit, check.limit)
    return [
        round(min(max(80 * demand / limit, 0), 100), 1) if limit > 0 else 100 * (demand > 0)
        for demand, limit in ((check.demand, check.limit), (least, strongest), (most, weakest))
    ]


def _footer(design: Design) -> str:
    """The footer of every printed page, escaped as a CSS string."""
    plm = design.job.plm
    names = (design.job.name, plm.part_number, plm.revision and f"revision {plm.revision}")
    text = " · ".join([*(name[:40] for name in names if name), f"verdict: {design.sizing.outcome}"])
    return re.sub(r"[^\w .:-]", lambda found: f"\\{ord(found[0]):06x} ", text)


def _estimated_geometry(design: Design) -> list[tuple[str, str, str]]:
    """Each estimated dimension or pattern of holes: its name, its size, and the rule that gave it."""
    rows = []
    for interface in design.sizing.interfaces:
        sizes = [(item, quantity(item.value, "mm", design.units)) for item in interface.dimensions]
        holes = [
            (
                item,
                f"{len(item.centres)} × {item.thread or 'Ø' + quantity(item.diameter, 'mm', design.units)}",
            )
            for item in interface.holes
        ]
        rows += [
            (f"{interface.title}: {label(item.name).lower()}", amount, item.source)
            for found in (sizes, holes)
            for item, amount in found
            if item.origin == "estimated"
        ]
    return list(dict.fromkeys(rows))


@cache
def _template() -> Template:
    environment = Environment(
        loader=PackageLoader(__package__, "."),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["formula"] = _formula
    return environment.get_template("report.html.jinja")


def _formula(text: str) -> Markup:
    indexed = _INDEXED.sub(lambda found: f"{found[1]}<sub>{found[2].replace('_', ' ')}</sub>", escape(text))
    return Markup(indexed.replace(" - ", " − "))
