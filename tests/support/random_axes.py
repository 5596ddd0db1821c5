"""Whole axes of any screw, motor, block and spacing, each from a seed."""

import random

import ballscrew
from ballscrew.host import host
from ballscrew.model.making import made_parts
from ballscrew.search.guides import library
from support.jobs import designed

WORK = {"speed": 0.1, "mass": 20}
MOTORS = [None, "SGM7J-01A", "HG-KR43", "HG-KR73", "HG-SR102", "MSK 040C", "MSK 060C"]


def random_unit(rng):
    """Any screw on pillow blocks, with any housing, motor and block. The product may refuse the mixture."""
    name = rng.choice(["aok", "aok", "agk", "tbi", "tbi", "hiwin", "hiwin", "thk"])
    choices = host().product(name).choices()
    unit = {"product": name, "screw": rng.choice(choices["screw"]), "motor": rng.choice(MOTORS)}
    if name in ("aok", "agk"):
        unit["drive"] = rng.choice(["OF01", "OF01", "MF01", "RV01", "RV03"])
        nuts = [
            ("ZEM-E", "MGA"),
            ("FEM-E-S", "MGS"),
            ("FEM-E-C", "MGD"),
            ("FEM-E-S", "none"),
            ("FEM-E-C", "none"),
        ]
        unit |= dict(zip(("nut", "housing"), rng.choice(nuts), strict=True)) if name == "aok" else {}
    else:
        unit |= {
            "support_units": rng.choice(["BK/BF", "EK/EF", "SFA/SLA"] if name != "tbi" else ["BK/BF"]),
            "housing": rng.choice(["none", {"tbi": "DSG", "hiwin": "GFD"}.get(name, "none")]),
            "flange_side": rng.choice(["drive", "far"]),
            "ends": rng.choice(["fixed-floating", "fixed-floating", "fixed-fixed", "fixed-free"]),
        }
    guide = {"block": rng.choice(library()).name, "material": rng.choice(["aluminium", "steel"])}
    guide["rail_spacing"] = rng.choice([None, None, rng.randrange(200, 500)])
    guide["block_spacing"] = rng.choice([None, rng.randrange(60, 300)])
    return unit | {"guide": guide}


def random_axis(seed):
    rng = random.Random(seed)
    while True:
        unit = random_unit(rng)
        try:
            design = designed(unit, stroke=rng.randrange(150, 700), **WORK)
        except ballscrew.InputError:
            continue
        if "base_plate" in made_parts(design.model):
            return design
