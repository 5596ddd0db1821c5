"""The order code of an AOK of generation NN-1."""

from typing import Any

from ballscrew.catalogs import Row, catalog
from ballscrew.plugins.products.aok.options import AokOptions
from ballscrew.plugins.products.rexroth import order_code
from ballscrew.plugins.products.rexroth.attachment import Attachment
from ballscrew.plugins.products.rexroth.limits import nominal_diameter

_LUBRICATION = {"none": "1", "left": "2", "right": "3"}
_PRELOADS = {"C1": "3", "C2": "6", "C3": "2"}
_DOCUMENTATION = {"standard": "01", "lead": "03"}
_SCREW_COLUMN = {"fixed-floating": "option", "fixed-free": "option_free"}
_FAR_END = {"fixed-floating": "31", "fixed-free": "00"}
_BLOCKS = {
    "fixed-floating": {"aluminium": "02", "steel": "12"},
    "fixed-free": {"aluminium": "01", "steel": "11"},
}
_STANDARD_SEAL, _DRIVE_END, _NO_HOUSING = "1", "81", "00"


def _row(options: AokOptions) -> Row:
    return catalog("rexroth_nn1")["aok_options"].row(str(options.screw), str(options.nut))


def write_code(options: AokOptions, length: float, attachment: Attachment) -> str:
    row = _row(options)
    fields = [
        f"AOK-{nominal_diameter(row['screw']):03}-NN-1, {round(length, 2):g} mm",
        row[_SCREW_COLUMN[options.ends]],
        options.grade,
        _STANDARD_SEAL,
        _LUBRICATION[options.lube_unit],
        _PRELOADS[options.preload],
        _DRIVE_END,
        _FAR_END[options.ends],
        _BLOCKS[options.ends][options.blocks],
        _NO_HOUSING if options.housing == "none" else row["housing_option"],
        *order_code.write_attachment(attachment, order_code.OTHER_MOTOR_OPTIONS),
        _DOCUMENTATION[options.documentation],
    ]
    return "/".join(fields)


def unconfirmed_options(options: AokOptions) -> list[str]:
    row = _row(options)
    used = {_SCREW_COLUMN[options.ends]: "ball screw"} | (
        {} if options.housing == "none" else {"housing_option": "housing"}
    )
    return [
        f"Confirm the {what} option {row[column]} with Rexroth: it is read from the ordering table's other rows."
        for column, what in used.items()
        if column in row["unconfirmed"].split()
    ]


def read_code(code: str) -> dict[str, Any] | None:
    split = order_code.split_code(code, "AOK")
    if split is None:
        return None
    size, length, fields = split
    tables = catalog("rexroth_nn1")
    rows = [row for row in tables["aok_options"] if nominal_diameter(row["screw"]) == size]
    screws = {row[column]: (row, ends) for ends, column in _SCREW_COLUMN.items() for row in rows}
    row, ends = fields.option("ball screw", dict(sorted(screws.items())))
    found: dict[str, Any] = {"screw": row["screw"], "nut": row["nut"], "ends": ends, "length": length}
    found["grade"] = fields.option("tolerance grade", {"T5": "T5", "T7": "T7"})
    fields.option("seal", {_STANDARD_SEAL: None})
    found["lube_unit"] = fields.option("lubrication", order_code.meanings(_LUBRICATION))
    found["preload"] = fields.option("preload", order_code.meanings(_PRELOADS))
    fields.option("left screw end", {_DRIVE_END: None})
    fields.option("right screw end", {_FAR_END[ends]: None})
    found["blocks"] = fields.option("pillow block", order_code.meanings(_BLOCKS[ends]))
    housings = {row["housing_option"]: tables["aok_nuts"].row(row["screw"], row["nut"])["housing"]}
    found["housing"] = fields.option(
        "housing", housings | ({} if row["nut"] == "ZEM-E" else {_NO_HOUSING: "none"})
    )
    found |= order_code.read_attachment(fields, size)
    found["documentation"] = fields.option("documentation", order_code.meanings(_DOCUMENTATION))
    fields.finish()
    return found
