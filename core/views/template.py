"""Job files that the tool writes: the one that `init` prints, and a row that `select` saves."""

import json
from pathlib import Path

import tomli_w

from ballscrew.inputs.disk import save_file
from ballscrew.job.application import Application
from ballscrew.job.job import Job
from ballscrew.search.designing import design
from ballscrew.sizing.product import AnyProduct
from ballscrew.views.display import Units, convert
from ballscrew.views.forms import example_job, table_fields
from ballscrew.views.open_fields import OpenField, open_fields
from ballscrew.views.spelling import ascii_text

_TEMPLATE = """\
# {title}
# A quantity takes any usual unit. A bare number means mm, m/s, m/s^2, kg, N, N*m, s, or h for life.
# `ballscrew products {name}` lists the options; without `screw`, the best one is chosen.

[application]
{application}

[unit]
product = "{name}"
{unit}
{datasheet}
[plm]
# part_number = "100-4711"
# revision = "A"
"""


_SEARCH_TEMPLATE = """\
# This job leaves the unit open. `ballscrew select FILE` ranks every maker's units for it.
# A quantity takes any usual unit. A bare number means mm, m/s, m/s^2, kg, N, N*m, s, or h for life.

[application]
stroke = "800 mm"
speed = "0.4 m/s"
acceleration = "4 m/s^2"
dwell = "0.5 s"               # at each end
mass = "45 kg"
orientation = "horizontal"    # or vertical, or an incline such as "30 deg"
friction_coefficient = 0.01
life = "20000 h"
# process_force = "500 N"
# max_utilisation = "80 %"    # a margin on every load, speed and torque

[unit]
# Any key narrows the search; `ballscrew products` lists the products.
# screw = "20x10"
# motor_series = "any"        # chooses a motor too; `ballscrew motors` lists the series
"""


def search_template() -> str:
    return _SEARCH_TEMPLATE


def job_template(product: AnyProduct) -> str:
    text = _TEMPLATE.format(
        title=product.title,
        name=product.name,
        application=product.example_application.strip(),
        unit=product.example.strip(),
        datasheet=_open_estimates(product),
    )
    # A shell may redirect this to a file in any code page.
    return text.encode("ascii", "replace").decode()


def _open_estimates(product: AnyProduct) -> str:
    """The data-sheet fields behind the example's estimates, as comments."""
    result = design(Job.read(example_job(product)))
    lines = [line_for(field, result.units) for field in open_fields(result)]
    if not lines:
        return ""
    heading = "" if "[unit.datasheet]" in product.example else "[unit.datasheet]\n"
    intro = "# These are estimated. The maker's figures, given in [unit.datasheet], settle the result.\n"
    return f"\n{heading}{intro}" + "\n".join(lines) + "\n"


def save_job(job: Job, path: Path) -> None:
    """Write a new job file, named after itself. An existing file is never replaced."""
    data = job.model_dump(mode="json", exclude_none=True, exclude_defaults=True, exclude={"name"})
    units = {field.key: field.unit for field in table_fields(Application)}
    for key, value in data.get("application", {}).items():
        if isinstance(value, float) and units.get(key):
            data["application"][key] = f"{repr(value).removesuffix('.0')} {units[key]}"
    text = json.dumps(data, indent=2) if path.suffix.lower() == ".json" else tomli_w.dumps(data)
    save_file(path, text.encode())


def line_for(field: OpenField, units: Units) -> str:
    """A comment to fill in. The estimate stays behind it, so that it cannot be taken for the maker's figure."""
    unit = convert(1, field.unit, units)[1] if units == "in" else field.unit
    blank = "[...]" if field.is_list else f'"{f"... {unit}".strip()}"'
    now = f"Estimate: {field.now}" if field.now else "No estimate"
    return ascii_text(f"# {field.key} = {blank}  # {field.letter}: {field.meaning} {now}.")
