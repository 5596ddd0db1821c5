"""The order code of an AOK."""

from functools import cache
from typing import Any

from ballscrew.catalogs import Row
from ballscrew.plugins.products.aok.options import AokOptions
from ballscrew.plugins.products.rexroth import edition_2007, order_code
from ballscrew.plugins.products.rexroth.attachment import Attachment
from ballscrew.plugins.products.rexroth.editions import TABLES_NN1, Edition
from ballscrew.plugins.products.rexroth.limits import nominal_diameter
from ballscrew.plugins.products.rexroth.order_code import Entry, constant, only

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
    """From the tolerance grade to the housing."""
    row, fitted = TABLES_NN1["aok_options"].row(screw, nut), TABLES_NN1["aok_nuts"].row(screw, nut)
    lube_units = {"none": "1"}
    if row["lube_unit"] == "yes":
        lube_units |= {"left": "2", "right": "3"} if ends == "fixed-floating" else {"left": "2"}
    heavier = {"C2": "6", "C3": "2"} if TABLES_NN1["aok_screws"].row(screw).get("heavy_friction") else {}
    bare = {"none": "00"} if fitted.get("length") else {}
    return (
        order_code.NN1_GRADE,
        order_code.NN1_SEAL,
        only("greased", True),
        Entry("lube_unit", "lube unit", lube_units),
        Entry("preload", "preload", {"C1": "3"} | heavier),
        order_code.NN1_DRIVE_END,
        constant("right screw end", _FAR_END[ends]),
        Entry("blocks", "pillow block", _BLOCKS[ends]),
        Entry("housing", "housing", bare | {fitted["housing"]: row["housing_option"]}),
    )


@cache
def _form_2007(screw: str) -> tuple[Entry, ...]:
    return (
        only("nut", "ZEM-E"),
        only("housing", "MGA"),
        only("blocks", "aluminium"),
        only("lube_unit", "none"),
        *edition_2007.nut_fields(screw, lacking=("low-friction",) if nominal_diameter(screw) == 20 else ()),
        edition_2007.GRADE,
        Entry("ends", "right screw end", _FAR_END),
        edition_2007.LUBRICATION,
    )


def _form(options: AokOptions) -> tuple[Entry, ...]:
    screw = str(options.screw)
    return (
        _form_2007(screw) if options.edition == "2007" else _form_nn1(screw, str(options.nut), options.ends)
    )


def refuse_unoffered(options: AokOptions) -> None:
    unit = f"AOK {options.screw}"
    if options.edition == "NN-1":
        unit += f" with {options.nut}" + (" and a free end" if options.ends == "fixed-free" else "")
    order_code.refuse_unoffered(options, (*_form(options), _DOCUMENTATION[options.edition]), unit)


def _row(options: AokOptions) -> Row:
    return TABLES_NN1["aok_options"].row(str(options.screw), str(options.nut))


def write_fields(options: AokOptions, attachment: Attachment) -> list[str]:
    *drive, motor = order_code.write_attachment(attachment, options.edition)
    return [
        *([_row(options)[_SCREW_COLUMN[options.ends]]] if options.edition == "NN-1" else []),
        *order_code.write_fields(options, _form(options)),
        *drive,
        order_code.AOK_MOTOR_OPTIONS.get(motor, motor),
        *order_code.write_fields(options, [_DOCUMENTATION[options.edition]]),
    ]


def unconfirmed_options(options: AokOptions) -> tuple[str, ...]:
    row = _row(options)
    used = {_SCREW_COLUMN[options.ends]: "ball screw"} | (
        {} if options.housing == "none" else {"housing_option": "housing"}
    )
    return tuple(
        f"Confirm the {what} option {row[column]} with Rexroth: it is read from the ordering table's other rows."
        for column, what in used.items()
        if column in row["unconfirmed"].split()
    )


def read_code(code: str) -> dict[str, Any] | None:
    head = order_code.read_head(code, "AOK")
    if head is None:
        return None
    found = head.options
    if head.edition == "2007":
        found |= head.rest.entries(_form_2007(found["screw"]))
    else:
        rows = [row for row in TABLES_NN1["aok_options"] if nominal_diameter(row["screw"]) == head.size]
        screws = {row[column]: (row, ends) for ends, column in _SCREW_COLUMN.items() for row in rows}
        row, ends = head.rest.option("ball screw", dict(sorted(screws.items())))
        found |= {"screw": row["screw"], "nut": row["nut"], "ends": ends}
        found |= head.rest.entries(_form_nn1(row["screw"], row["nut"], ends))
    found |= order_code.read_attachment(head) | head.rest.entries([_DOCUMENTATION[head.edition]])
    head.rest.finish()
    return found
