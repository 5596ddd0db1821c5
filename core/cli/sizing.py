"""The commands `size` and `export`."""

import sys
from typing import TYPE_CHECKING, Annotated

import typer

from ballscrew.cli.common import (
    EncodingOption,
    FolderOption,
    FormatOption,
    JobArgument,
    JsonOption,
    StrictOption,
    exit_for,
    print_json,
)
from ballscrew.cli.overview import SIZE

if TYPE_CHECKING:
    from ballscrew.records.design import Design

UnitsOption = Annotated[
    str | None, typer.Option("--units", metavar="mm|in", help="The units of tables and drawings.")
]


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=SIZE)(size)
    app.command(rich_help_panel=SIZE)(export)


def size(
    job: JobArgument,
    as_json: JsonOption = False,
    strict: StrictOption = False,
    units: UnitsOption = None,
    values: Annotated[bool, typer.Option("--values", help="List every value and note.")] = False,
    encoding: EncodingOption = None,
) -> None:
    """Check a unit against its application."""
    design = _design(job, units, encoding)
    if as_json:
        print_json(design.sizing.model_dump(mode="json", exclude_none=True))
    else:
        from ballscrew.cli.tables import show_sizing

        show_sizing(design, all_values=values)
    exit_for(design.sizing.verdict, strict)


def export(
    job: JobArgument,
    folder: FolderOption,
    formats: FormatOption = None,
    as_json: JsonOption = False,
    strict: StrictOption = False,
    units: UnitsOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Write a unit's model, drawing and sidecar to DIR/NAME/."""
    from ballscrew.bundle.exporting import export_design

    design = _design(job, units, encoding)
    bundle = export_design(design, folder, formats)
    if as_json:
        manifest = bundle.manifest.model_dump(mode="json", exclude_none=True)
        print_json({"path": str(bundle.path), **manifest, "kept": list(map(str, bundle.kept))})
    else:
        print(f"{design.sizing.designation}: {design.sizing.outcome}")
        for file in bundle.manifest.files:
            print(bundle.path / file.name)
    for check in design.sizing.checks:
        if check.status in ("fail", "provisional"):
            print(f"{check.status}: {check.traits.title}. {check.message}", file=sys.stderr)
    exit_for(design.sizing.verdict, strict)


def _design(source: str, units: str | None, encoding: str | None) -> "Design":
    from ballscrew.api import read_job
    from ballscrew.inputs.text import code_page
    from ballscrew.job.job import Job
    from ballscrew.search.designing import design

    with code_page(encoding):
        job = read_job(source)
    if units is not None:
        job = job.model_copy(update={"units": Job.read({"units": units}).units})
    result = design(job)
    if result.searched:
        print(f"The job leaves choices open. Chose {result.sizing.designation}.", file=sys.stderr)
    return result
