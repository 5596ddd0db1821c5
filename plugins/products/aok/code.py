"""The order code of an AOK."""

import re
from functools import cache
from typing import Any

from ballscrew.catalogs import Row
from ballscrew.plugins.products.aok.nuts import housings
from ballscrew.plugins.products.aok.options import AokOptions
from ballscrew.plugins.products.rexroth import edition_2007, order_code
from ballscrew.plugins.products.rexroth.attachment import Attachment
from ballscrew.plugins.products.rexroth.attachment_code import read_attachment, write_attachment
from ballscrew.plugins.products.rexroth.editions import TABLES_2007, TABLES_NN1, Edition
from ballscrew.plugins.products.rexroth.limits import nominal_diameter
from ballscrew.plugins.products.rexroth.order_code import Entry, constant, only
from ballscrew.sdk import InputError

# The 2007 form has no entry for a flanged nut, so it follows the last field in words.
_FLANGED_NUT = re.compile(r"[\s,;/]*NUT\s*(F[A-Z]{2})[\s-]*E[\s-]*S(\s*IN\s*MGS)?[\s/]*$", re.IGNORECASE)
_SCREW_COLUMN = {"fixed-floating": "option", "fixed-free": "option_free"}
_FAR_END = {"fixed-floating": "31", "fixed-free": "00"}
_BLOCKS = {
    "fixed-floating": {"aluminium": "02", "steel": "12"},
    "fixed-free": {"aluminium": "01", "steel": "11"},
}
_DOCUMENTATION: dict[Edition, Entry] = {
    "NN-1": Entry("documentation", "documentation", {"standard": "01", "lead": "03"}),
    "2007": edition_2007.DOCUMENTATION,
}


@cache
def _form_nn1(screw: str, nut: str, ends: str) -> tuple[Entry, ...]:
    """The entries of the order form, from the tolerance grade to the housing."""
    row, fitted = TABLES_NN1["aok_options"].row(screw, nut), TABLES_NN1["aok_nuts"].row(screw, nut)
    lube_units = {"none": "1"}
    if row["lube_unit"] == "yes":
        lube_units |= {"left": "2", "right": "3"} if ends == "fixed-floating" else {"left": "2"}
    bare = {"none": "00"} if fitted.get("length") else {}
    return (
        order_code.NN1_GRADE,
        order_code.NN1_SEAL,
        only("greased", True),
        Entry("lube_unit", "lube unit", lube_units),
        Entry("preload", "preload", {"C1": "3", "C2": "6", "C3": "2"}),
        order_code.NN1_DRIVE_END,
        constant("right screw end", _FAR_END[ends]),
        Entry("blocks", "pillow block", _BLOCKS[ends]),
        Entry("housing", "housing", bare | {fitted["housing"]: row["housing_option"]}),
    )


@cache
def _form_2007(screw: str, nut: str) -> tuple[Entry, ...]:
    lacking = ("low-friction",) * (nominal_diameter(screw) == 20) + ("3%", "5%") * (nut == "FEP-E-S")
    return (
        Entry("housing", "housing", dict.fromkeys(("MGA",) if nut == "ZEM-E" else ("none", "MGS"), "")),
        only("blocks", "aluminium"),
        only("lube_unit", "none"),
        *edition_2007.nut_fields(screw, lacking=lacking),
        edition_2007.GRADE,
        Entry("ends", "right screw end", _FAR_END),
        edition_2007.LUBRICATION,
    )


def _form(options: AokOptions) -> tuple[Entry, ...]:
    screw, nut = str(options.screw), str(options.nut)
    return _form_2007(screw, nut) if options.edition == "2007" else _form_nn1(screw, nut, options.ends)


def fitting(options: AokOptions) -> dict[str, list[str]]:
    """The values that the options may take. All nuts and housings of the screw are offered, as one sets the other."""
    nuts = housings(options.edition, str(options.screw))
    found = order_code.offered_values((*_form(options), _DOCUMENTATION[options.edition]))
    return found | {"nut": [*nuts], "housing": [*["none"] * (len(nuts) > 1), *nuts.values()]}


def refuse_unoffered(options: AokOptions) -> None:
    unit = f"AOK {options.screw} with {options.nut}" + " and a free end" * (options.ends == "fixed-free")
    order_code.refuse_unoffered(options, (*_form(options), _DOCUMENTATION[options.edition]), unit)


def _row(options: AokOptions) -> Row:
    return TABLES_NN1["aok_options"].row(str(options.screw), str(options.nut))


def write_fields(options: AokOptions, attachment: Attachment) -> list[str]:
    in_words = options.edition == "2007" and options.nut != "ZEM-E"
    return [
        *([_row(options)[_SCREW_COLUMN[options.ends]]] if options.edition == "NN-1" else []),
        *order_code.write_fields(options, _form(options)),
        *write_attachment(attachment, options.edition),
        *order_code.write_fields(options, [_DOCUMENTATION[options.edition]]),
        *([f"nut {options.nut}" + " in MGS" * (options.housing == "MGS")] if in_words else []),
    ]


def unconfirmed_options(options: AokOptions) -> tuple[str, ...]:
    if options.edition == "2007":
        return () if options.nut == "ZEM-E" else (TABLES_2007.conditions["flanged_nut"].message,)
    row = _row(options)
    used = {_SCREW_COLUMN[options.ends]: "ball screw"} | (
        {} if options.housing == "none" else {"housing_option": "housing"}
    )
    doubts = [
        f"Confirm the {what} option {row[column]} with Rexroth: it is read from the ordering table's other rows."
        for column, what in used.items()
        if column in row["unconfirmed"].split()
    ]
    if options.preload != "C1" and not TABLES_NN1["aok_screws"].row(row["screw"]).get("heavy_friction"):
        doubts.append(TABLES_NN1.conditions["heavy_preload"].message)
    return tuple(doubts)


def read_code(code: str) -> dict[str, Any] | None:
    flanged = _FLANGED_NUT.search(code)
    head = order_code.read_head(code[: flanged.start()] if flanged else code, "AOK")
    if head is None:
        return None
    found = head.options
    if head.edition == "2007":
        found["nut"] = f"{flanged[1].upper()}-E-S" if flanged else "ZEM-E"
        found["housing"] = "MGA" if not flanged else "MGS" if flanged[2] else "none"
        found |= head.rest.entries(_form_2007(found["screw"], found["nut"]))
    elif flanged:
        raise InputError("names its nut by a number in NN-1. Remove the words at its end.", "unit.code")
    else:
        rows = [row for row in TABLES_NN1["aok_options"] if nominal_diameter(row["screw"]) == head.size]
        screws = {row[column]: (row, ends) for ends, column in _SCREW_COLUMN.items() for row in rows}
        row, ends = head.rest.option("ball screw", dict(sorted(screws.items())))
        found |= {"screw": row["screw"], "nut": row["nut"], "ends": ends}
        found |= head.rest.entries(_form_nn1(row["screw"], row["nut"], ends))
    found |= read_attachment(head) | head.rest.entries([_DOCUMENTATION[head.edition]])
    head.rest.finish()
    return found
