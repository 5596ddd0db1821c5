from dataclasses import replace

from ballscrew.geometry.parts.nuts import Flange, flanged_nut
from ballscrew.geometry.parts.screws import screw
from ballscrew.sdk import Model, Placement, dimension
from ballscrew_demo.unit import SCREWS


def model(unit):
    size, length = unit.options.screw, unit.length.value
    row = SCREWS.get(size)
    journal = [(40, row.core - 2)]  # (length, diameter)
    shaft = screw(size, length, row.diameter, drive_end=journal, far_end=journal)
    if unit.options.finish == "black":
        shaft = replace(shaft, colour=(0.15, 0.15, 0.15))
    flange = Flange(
        diameter=row.value("flange"),
        thickness=row.value("thickness"),
        bolt_circle=row.value("bolt_circle"),
        hole_diameter=row.hole,
        angles=(45, 135, 225, 315),
        angles_known=True,
    )
    nut = flanged_nut(
        "Flanged nut",
        f"nut_{size}",
        bore=row.diameter,
        body_diameter=row.value("body"),
        length=unit.values["nut_length"],
        flange=flange,
    )
    return Model(
        parts=(shaft, nut.placed(Placement((unit.position, 0, 0)), moving=True)),
        travel=(-unit.position, unit.max_travel.value - unit.position),
        dimensions=(dimension("length", "x", (0, 0, 0), (length, 0, 0), "side", unit.length, label="L"),),
        notes=("A fictional product: it cannot be ordered.",),
    )
