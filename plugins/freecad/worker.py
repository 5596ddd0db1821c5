"""The process that the add-in keeps warm: one JSON request a line on standard input, one answer a line back."""

import json
import os
import sys
import traceback
from collections.abc import Callable
from dataclasses import asdict
from importlib import import_module

from ballscrew.errors import BallscrewError, RefusedError
from ballscrew.host import host
from ballscrew.host.process import tune_process
from ballscrew.plugins.freecad.addin import PROTOCOL
from ballscrew.plugins.freecad.documents import build, export
from ballscrew.plugins.freecad.results import Json
from ballscrew.plugins.freecad.screens import columns, screen
from ballscrew.views.editing import listing, units
from ballscrew.views.editing.cycles import first_draft
from ballscrew.views.editing.draft import Draft
from ballscrew.views.editing.storing import draft_from
from ballscrew.views.editing.wording import worded
from ballscrew.views.entries import Entries, given


def products() -> Json:
    return {name: product.title for name, product in host().products.items()}


def rank(draft: Json, product: str, order: str) -> Json:
    made = draft_from(draft)
    found = listing.listing(units.search_job(made, product), order)
    return asdict(found) | {"remarks": [worded(made, remark) for remark in found.remarks]}


def compare(draft: Json, tables: list[Json]) -> Json:
    return {"rows": [asdict(row) for row in listing.comparison(units.search_job(draft_from(draft)), tables)]}


def start(entries: Entries, product: str) -> Json:
    """For a macro: the entries with this product's best unit. Without any entries, the axis is an example."""
    draft = Draft(given(entries)) if entries else first_draft()
    return {"entries": units.with_product(draft, product).draft.entries}


def warm() -> Json:
    """Load the CAD kernel while the user is still typing."""
    import_module("ballscrew.plugins.freecad.bodies")
    return {}


_ACTIONS: dict[str, Callable[..., Json]] = {
    action.__name__: action
    for action in (products, screen, columns, rank, compare, build, export, start, warm)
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
