"""The process that the add-in keeps warm: one JSON request a line on standard input, one answer a line back."""

import json
import os
import sys
import traceback
from collections.abc import Callable
from dataclasses import asdict
from importlib import import_module
from pathlib import Path

from ballscrew.bundle.exporting import export_design
from ballscrew.errors import BallscrewError, RefusedError
from ballscrew.host import host
from ballscrew.host.process import tune_process
from ballscrew.plugins.freecad import screens
from ballscrew.plugins.freecad.addin import PROTOCOL
from ballscrew.plugins.freecad.screens import Json
from ballscrew.views.editing import listing, units
from ballscrew.views.editing.cycles import first_draft
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.storing import draft_from
from ballscrew.views.entries import Entries, given, product_of
from ballscrew.views.form_sections import sections


def products() -> Json:
    return {name: product.title for name, product in host().products.items()}


def rank(draft: Json, product: str, order: str) -> Json:
    return asdict(listing.listing(units.search_job(draft_from(draft), product), order))


def compare(draft: Json, tables: list[Json]) -> Json:
    return {"rows": [asdict(row) for row in listing.comparison(units.search_job(draft_from(draft)), tables)]}


def build(draft: Json, properties: Entries | None = None) -> Json:
    """All that a document needs. `properties` are the entries as the user has changed them since."""
    from ballscrew.plugins.freecad.bodies import bodies

    change = Change(draft_from(draft))
    if properties is not None:
        change = screens.with_properties(change.draft, properties)
    change = change.then(units.written_down(change.draft))
    entries, built = change.draft.entries, change.draft.design()
    options = built.choice.unit.options
    lengths = {
        "application.stroke": built.job.application.stroke or 0,
        "unit.length": (options.length or 0) if entries.get("unit.length") else 0,
        "unit.position": built.choice.unit.position,
    }
    interfaces = [
        {key: getattr(interface, key) for key in ("name", "title", "location", "normal")}
        for interface in built.model.interfaces
    ]
    return screens.result(built) | {
        "draft": asdict(change.draft),
        "remarks": change.remarks,
        "sections": [asdict(section) for section in sections(product_of(entries))],
        "bodies": bodies(built),
        "interfaces": interfaces,
        "job": built.sizing.job,
        "lengths": lengths,
    }


def export(entries: Entries, folder: str, formats: str) -> Json:
    sized = Draft(given(entries)).design()
    bundle = export_design(sized, Path(folder), formats.strip() or None)
    files = [file.name for file in bundle.manifest.files]
    return {
        "path": str(bundle.path),
        "files": files,
        "verdict": bundle.manifest.verdict,
        "outcome": sized.sizing.outcome,
    }


def start(entries: Entries, product: str) -> Json:
    """For a macro: the entries with this product's best unit. Without any, on an example axis."""
    draft = Draft(given(entries)) if entries else first_draft()
    return {"entries": units.with_product(draft, product).draft.entries}


def warm() -> Json:
    """Load the CAD kernel while the user is still typing."""
    import_module("ballscrew.plugins.freecad.bodies")
    return {}


_ACTIONS: dict[str, Callable[..., Json]] = {
    action.__name__: action
    for action in (products, screens.screen, rank, compare, build, export, start, warm)
}


def answer(request: Json) -> Json:
    try:
        if request.get("protocol") != PROTOCOL:
            raise RefusedError("The add-in is from another version. Run `ballscrew freecad install` again.")
        return {"result": _ACTIONS[request["action"]](**request["arguments"])}
    except BallscrewError as error:
        return {"error": str(error)}
    except Exception as error:  # a fault in a plugin must not cost the warm process
        traceback.print_exc()
        return {"error": f"ballscrew failed: {type(error).__name__}: {error}"}


def main() -> None:
    tune_process()
    # Whatever a plugin or the kernel prints goes to standard error, and not between the answers.
    with os.fdopen(os.dup(1), "w", encoding="ascii") as answers:
        os.dup2(2, 1)
        for line in sys.stdin.buffer:
            print(json.dumps(answer(json.loads(line))), file=answers, flush=True)


if __name__ == "__main__":
    main()
