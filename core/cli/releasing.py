"""The commands `verify`, `diff` and `publish`."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ballscrew.cli.common import JsonOption, print_json
from ballscrew.cli.overview import RELEASE
from ballscrew.errors import BallscrewError, InputError

if TYPE_CHECKING:
    from ballscrew.release import Difference
    from ballscrew.sizing.checks import OpenPoint

BundleArgument = Annotated[Path, typer.Argument(metavar="BUNDLE", help="A folder that `export` wrote.")]


def register(app: typer.Typer) -> None:
    app.command(rich_help_panel=RELEASE)(verify)
    app.command(rich_help_panel=RELEASE)(diff)
    app.command(rich_help_panel=RELEASE)(publish)


@contextmanager
def errors_as_json(wanted: bool) -> Iterator[None]:
    """A pipeline that asked for JSON gets it also when the command ends in an error."""
    try:
        yield
    except BallscrewError as error:
        if wanted:
            print_json(
                {"status": "error" if isinstance(error, InputError) else "refused", "message": str(error)}
            )
        raise


def verify(bundle: BundleArgument, as_json: JsonOption = False) -> None:
    """Check a bundle's files, and size its job again."""
    from ballscrew import release

    with errors_as_json(as_json):
        result = release.verify(bundle)
    if as_json:
        print_json(result.model_dump(mode="json"))
    elif result.ok:
        print(f"{result.path}: intact, and today's data give the same results.")
        _show_verdict(result.verdict, result.open_points)
        for caution in result.cautions:
            print(f"Caution: {caution}")
    else:
        print(f"{result.path} does not verify.", *result.findings, sep="\n  ")
    raise typer.Exit(0 if result.ok else 1)


def diff(
    old: Annotated[
        Path, typer.Argument(metavar="OLD", help="The older bundle, or a revision's folder in a vault.")
    ],
    new: Annotated[
        Path, typer.Argument(metavar="NEW", help="The newer bundle, or a revision's folder in a vault.")
    ],
    as_json: JsonOption = False,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with status 1 if the two units are not interchangeable.")
    ] = False,
) -> None:
    """Show what changed between two bundles, and whether they are interchangeable."""
    from ballscrew import release

    with errors_as_json(as_json):
        difference = release.diff(old, new)
    if as_json:
        print_json(difference.model_dump(mode="json"))
    else:
        _show_difference(difference)
    raise typer.Exit(1 if strict and not difference.interchangeable else 0)


def publish(
    bundle: BundleArgument,
    to: Annotated[
        str,
        typer.Option("--to", metavar="TARGET", help="A folder, or the name of a target in ballscrew.toml."),
    ],
    accept_provisional: Annotated[
        bool, typer.Option("--accept-provisional", help="Also release a design whose verdict is provisional.")
    ] = False,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show what would happen, and change nothing.")
    ] = False,
    complete: Annotated[bool, typer.Option("--complete", help="Refuse a bundle with open points.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Verify a bundle and release it to a PLM target."""
    from ballscrew import release

    with errors_as_json(as_json):
        receipt = release.publish(
            bundle, to, accept_provisional=accept_provisional, dry_run=dry_run, complete=complete
        )
    if as_json:
        print_json(receipt.model_dump(mode="json"))
        return
    part = receipt.part_number + (f" revision {receipt.revision}" if receipt.revision else "")
    sentences = {
        "published": f"Published {part} to {receipt.target}",
        "would-publish": f"Would publish {part} to {receipt.target}",
        "unchanged": f"Unchanged: {receipt.target} has {part} already",
    }
    print(sentences[receipt.status] + (f" ({receipt.location})" if receipt.location else ""))
    _show_verdict(receipt.verdict, receipt.open_points)


def _show_verdict(verdict: str | None, points: Sequence["OpenPoint"]) -> None:
    from ballscrew.sizing.checks import with_open_points

    print(f"Verdict: {with_open_points(verdict or '', points)}.")
    for point in points:
        print(f"Open: {point.message}")


def _show_difference(difference: "Difference") -> None:
    from ballscrew.cli.tables import console, new_table

    out, table, section = console(), new_table("Section", "What", "Old", "New"), ""
    for change in difference.changes:
        heading, section = change.section if change.section != section else "", change.section
        table.add_row(heading, change.name, change.shown(change.old), change.shown(change.new))
    out.print(table if difference.changes else "Nothing changed.")
    out.print()
    _show_verdict(difference.verdict, difference.open_points)
    if difference.interchangeable:
        out.print("Interchangeable: the mounting interfaces are the same, so the part number can stay.")
    else:
        out.print("Not interchangeable: the mounting interfaces differ, so it needs a new part number.")
    for caution in difference.cautions:
        out.print(f"Caution: {caution}")
