"""The estimates hold every real nut of the makers' tables, and an unknown drive is no drive without inertia."""

import pytest

from ballscrew import InputError
from ballscrew.catalogs import catalog
from ballscrew.host import host
from ballscrew.job.application import Application
from ballscrew.plugins.products.lintech import estimates, method
from ballscrew.plugins.products.lintech.sizes import Size
from ballscrew.values import derive, exact
from support.jobs import assert_values, check, designed, refusal, sized
from support.solids import assert_sound

NUTS = [row for name in ("hiwin", "tbi", "thk") for row in catalog(name)["nuts"]]
RATED = ("core_diameter", "dynamic_rating", "static_rating")
OUTLINE = (
    "nut_diameter",
    "flange_diameter",
    "flange_thickness",
    "bolt_circle",
    "hole_diameter",
    "across_flats",
)
MOTOR = {"inertia": 1e-4, "max_speed": 6000, "rated_torque": 3, "max_torque": 9}
AXIS = {"stroke": 500, "speed": 0.2, "acceleration": 2, "mass": 50}


def outside(row, estimated):
    real = {name: row.get("mass" if name == "nut_mass" else name) for name in estimated}
    return [
        (row["nut"], name)
        for name, guess in estimated.items()
        if real[name] and not guess.low <= real[name].value <= guess.high
    ]


@pytest.mark.parametrize(("name", "least"), [("generic", 270), ("am", 140)])
def test_the_estimates_hold_every_real_nut(name, least):
    product, axis, missed, tried = host().product(name), Application.read({"stroke": 300}), [], 0
    for row in NUTS:
        try:
            unit = product.configure(product.options.read({"screw": row["screw"]}), axis)
        except InputError:
            continue
        estimated = {key: getattr(unit.screw, key) for key in RATED}
        estimated |= {key: unit.values[key] for key in OUTLINE if key in unit.values}
        if bool(row.text("double")) == (name == "am"):
            estimated |= {"nut_length": unit.values["nut_length"], "nut_mass": unit.screw.nut_mass}
        missed += outside(row, estimated)
        tried += 1
    assert (missed, tried >= least) == ([], True)


def test_lintechs_estimates_hold_every_real_nut_of_its_sizes():
    missed = []
    for row in NUTS:
        diameter, lead = map(float, row["screw"].split("x"))
        if 12 <= diameter <= 38.1 and 5 <= lead <= 50.8:
            size = Size("", diameter, exact(lead, "mm", "user", ""), "mm", None, None)
            per_inches = estimates.dynamic_rating(size, None)
            dynamic = derive("", "N", method.rating_per_revolutions, R=per_inches, P=size.lead)
            guesses = (estimates.root_diameter(size), dynamic, estimates.static_rating(size, None, dynamic))
            missed += outside(row, dict(zip(RATED, guesses, strict=True)))
    assert missed == []


def test_a_thin_core_and_a_weak_nut_of_large_lead_are_no_pass():
    thin = sized({"product": "generic", "screw": "16x20", "length": 1000}, stroke=700, speed=0.62)
    assert check(thin, "speed").status == "provisional"  # HIWIN's 16x20 whirls at 0.59 m/s
    work = [{"force": "13 kN", "speed": "500 rpm", "share": 1}]
    weak = sized({"product": "am", "screw": "63x40"}, stroke=600, phases=work, life="5e7 rev")
    assert check(weak, "life").status == "provisional"  # HIWIN's 63x40 lasts 1.7e7


@pytest.mark.parametrize(
    ("product", "screw", "length", "seat"),
    [("generic", "25x10", 623 + 10, 17), ("generic", "16x20", 646 + 8, 12), ("am", "63x10", 741 + 16, 55)],
)
def test_the_wider_ranges_leave_length_and_ends_alone(product, screw, length, seat):
    """Stroke + four leads + 6 · min(P, d0 / 2) + d0 / 2 for each half of the nut + its flange.

    To that comes the head of a screw for a hole of 1.7 times the DIN pattern's.
    """
    assert_values(
        sized({"product": product, "screw": screw}, stroke=500), rel=1e-9, length=length, seat_diameter=seat
    )


def drive(screw, **options):
    return designed({"product": "generic", "screw": screw, **options}, **AXIS).choice.unit.transmission


def test_the_drives_estimates_hold_rexroths_couplings_and_belts():
    tables = catalog("rexroth_nn1")
    for name in ("couplings", "side_drives"):
        for row in tables[name]:
            ratio = row.ratio + 1e-9 if name == "side_drives" else 1
            inertia = drive(f"{row['size']}x5", motor=row["motor"], ratio=ratio).inertia
            assert inertia.low <= row.inertia <= inertia.high, row


def test_an_unknown_gear_is_an_estimate_until_the_job_gives_it():
    unit = {
        "product": "generic",
        "screw": "25x10",
        "ratio": 3,
        "motor": MOTOR,
        "datasheet": {"inertia": 2e-4},
    }
    assert "unit.drive_inertia" in sized(unit, **AXIS).values["load_inertia"].settled_by
    ideal, lossy = (
        sized(unit | {"drive_inertia": 0, "drive_efficiency": e}, **AXIS).values for e in (1, "50 %")
    )
    assert ideal["load_inertia"].origin == "derived"
    assert lossy["friction_torque"].value == pytest.approx(2 * ideal["friction_torque"].value)


def test_a_generic_nuts_preload_counts_in_life_and_drag():
    unit = {"product": "generic", "screw": "40x10", "datasheet": {"dynamic_rating": 30_000}}
    loose, tight, hard = (
        sized(unit | more, **AXIS) for more in ({}, {"preload": "10 %"}, {"preload": "9 kN"})
    )
    assert_values(tight, preload=3000, backlash=0)
    assert tight.values["life_hours"].value < loose.values["life_hours"].value / 100
    # THK's example gives 0.865 N·m for this preload, on a ball circle of 41.75 mm.
    assert tight.values["drag_torque"].value - loose.values["drag_torque"].value == pytest.approx(
        0.865, rel=0.03
    )
    assert check(hard, "preload").status == "provisional"


@pytest.mark.parametrize("motor", ["MSK 060C with brake", "MSK060C-0600-NN-M1-UG1-NNNN"])
def test_a_motors_name_is_read_whole(motor):
    unit = {"screw": "SFU2505", "motor": motor}
    assert check(sized(unit, **AXIS, orientation="vertical"), "brake").status == "pass"
    assert "unit.brake: contradicts" in refusal(unit | {"product": "tbi", "brake": False}, **AXIS)
    assert "winding" in refusal({"product": "generic", "screw": "25x5", "motor": "MSK060C-0300"}, **AXIS)


@pytest.mark.parametrize("screw", ["5/8 x 0.2 in", "3/8 x 1/8 in", "1 x 4 TPI"])
def test_inch_screws(screw):
    design = designed({"product": "generic", "screw": screw}, stroke=200, speed=0.02, mass=5)
    assert check(design.sizing, "speed").status == "pass"
    assert_sound(design.model)


@pytest.mark.parametrize("name", ["am", "lintech", "hiwin", "tbi", "thk"])
@pytest.mark.parametrize("axis", [{"stroke": 300, "speed": 0.9}, {"stroke": 1800, "speed": 0.4}])
def test_the_searchs_shortcut_skips_only_what_fails(name, axis):
    product, application = host().product(name), Application.read(axis)
    fillings = [each[0] for each in product.candidates(product.options(), application)]
    skipped = [filling for filling in fillings if product.cannot_pass(filling, application)]
    assert skipped
    assert {check(sized({"product": name} | each, **axis), "speed").status for each in skipped} == {"fail"}
