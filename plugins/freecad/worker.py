"""The process that the add-in keeps warm: one JSON request a line on standard input, one answer a line back."""

import json
import os
import sys
import traceback
from collections.abc import Callable
from dataclasses import asdict
from importlib import import_module
from pathlib import Path
from typing import Any

from ballscrew.api import read_job
from ballscrew.bundle.exporting import export_design
from ballscrew.errors import BallscrewError, RefusedError
from ballscrew.host import host
from ballscrew.host.process import tune_process
from ballscrew.plugins.freecad.addin import PROTOCOL
from ballscrew.records.design import Design
from ballscrew.search.designing import design
from ballscrew.views import entries as form
from ballscrew.views.entries import PRODUCT, Entries
from ballscrew.views.summary import check_rows, governed_by

Json = dict[str, Any]


def products() -> Json:
    return {name: product.title for name, product in host().products.items()}


def start(entries: Entries, product: str = "", code: str = "") -> Json:
    """The form and its entries: for this order code, for this product, or as they are."""
    if code or product:
        entries = form.with_code(entries, code) if code else form.with_product(entries, product)
    sections = form.sections(host().product(entries.get(PRODUCT)))
    return {"entries": entries, "sections": [asdict(section) for section in sections]}


def size(entries: Entries) -> Json:
    return _result(_design(entries))


def build(entries: Entries) -> Json:
    """All that a document needs. A unit that the search chose is written down, so that it stays that unit."""
    from ballscrew.plugins.freecad.bodies import bodies

    built = _design(entries)
    if built.searched:
        entries = form.with_unit(entries, built.job, built.choice.table)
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
    geometry = {"bodies": bodies(built), "interfaces": interfaces}
    return start(entries) | _result(built) | geometry | {"job": built.sizing.job, "lengths": lengths}


def export(entries: Entries, folder: str, formats: str) -> Json:
    bundle = export_design(_design(entries), Path(folder), formats.strip() or None)
    files = [file.name for file in bundle.manifest.files]
    return {"path": str(bundle.path), "files": files, "verdict": bundle.manifest.verdict}


def warm() -> Json:
    """Load the CAD kernel while the user is still typing."""
    import_module("ballscrew.plugins.freecad.bodies")
    return {}


def _design(entries: Entries) -> Design:
    return design(read_job(form.job_of(entries)))


def _result(sized: Design) -> Json:
    return {
        "designation": sized.sizing.designation,
        "verdict": sized.sizing.verdict,
        "governed_by": governed_by(sized.sizing),
        "checks": [asdict(row) for row in check_rows(sized.sizing, sized.units)],
        "notes": sized.sizing.notes,
        "settled": form.settled_entries(sized),
    }


_ACTIONS: dict[str, Callable[..., Json]] = {
    action.__name__: action for action in (products, start, size, build, export, warm)
}


def answer(request: Json) -> Json:
    try:
        if request.get("protocol") != PROTOCOL:
            raise RefusedError("The add-in is from another version. Run `ballscrew freecad install` again.")
        return {"result": _ACTIONS[request["action"]](**request["arguments"])}
    except BallscrewError as error:
        product = host().products.get(request.get("arguments", {}).get("entries", {}).get(PRODUCT))
        keys = {line.key for section in form.sections(product) for line in section.inputs} | {"unit.code"}
        return {"error": str(error), "messages": form.messages_by_key(error, keys)}
    except Exception as error:  # a fault in a plugin must not cost the warm process
        traceback.print_exc()
        return {"error": f"ballscrew failed: {type(error).__name__}: {error}", "messages": {}}


def main() -> None:
    tune_process()
    # Whatever a plugin or the kernel prints goes to standard error, and not between the answers.
    with os.fdopen(os.dup(1), "w", encoding="ascii") as answers:
        os.dup2(2, 1)
        for line in sys.stdin.buffer:
            print(json.dumps(answer(json.loads(line))), file=answers, flush=True)


if __name__ == "__main__":
    main()
