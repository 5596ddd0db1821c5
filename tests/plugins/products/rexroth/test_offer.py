"""What the four products tell the search and the front ends."""

import pytest

import ballscrew
from ballscrew.host import host
from ballscrew.job.application import Application
from ballscrew.search.choosing import choose, read_options
from ballscrew.views.forms import product_fields
from support.jobs import designed
from support.rexroth import configured

PRODUCTS = ["aok", "agk", "far", "tkk"]
MOTION = {"stroke": 400, "speed": 0.1, "acceleration": 1, "mass": 20}
each_product = pytest.mark.parametrize("name", PRODUCTS)


def groups(name, **table):
    """Each group's units, as the search makes them."""
    product, job = host().product(name), ballscrew.read_job({"application": MOTION})
    for group in product.candidates(read_options(product, table), Application.read(MOTION)):
        units = []
        for found in group:
            try:
                units.append(choose(job, product, read_options(product, found | table)).unit)
            except ballscrew.InputError:
                continue
        yield units


@each_product
def test_each_group_ends_with_the_bare_shaft(name):
    (*driven, bare) = next(groups(name, screw="40x10"))
    assert (bare.options.drive, bare.motor) == ("OF01", None)
    assert driven
    assert all(unit.motor for unit in driven)


@each_product
@pytest.mark.parametrize("motor", ["MSK 076C", {"name": "Mine", "max_speed": 3000}])
def test_the_jobs_motor_is_never_swapped(name, motor):
    units = [unit for group in groups(name, motor=motor) for unit in group]
    assert {unit.motor and unit.motor.name for unit in units} == {motor if isinstance(motor, str) else "Mine"}
    if not isinstance(motor, str):
        kitted = [unit for unit in units if unit.options.drive != "OF01"]
        assert all(any("shaft and flange" in text for text in unit.to_confirm) for unit in kitted)


@each_product
def test_every_coded_choice_has_a_meaning(name):
    product = host().product(name)
    plain = ("screw", "motor.type", "transmission.type", "guide.material") + ("size",) * (name != "tkk")
    coded = [field for field in product_fields(product) if field.type == "choice" and field.key not in plain]
    assert len(coded) > 6
    for field in coded:
        assert set(product.meanings()[field.key]) == {str(value) for value in field.choices}, field.key


@pytest.mark.parametrize(
    "unit",
    [
        {"product": "aok", "screw": "20x40", "motor": "MSK 040C"},
        {
            "product": "aok",
            "screw": "32x10",
            "nut": "FEM-E-C",
            "ends": "fixed-free",
            "drive": "RV01",
            "motor": "MSK 060C",
        },
        {"product": "aok", "screw": "20x20", "edition": "2007", "motor": "MSM 040B"},
        {"product": "aok", "screw": "32x32", "edition": "2007", "nut": "FEP-E-S", "motor": "MSK 076C"},
        {"product": "agk", "screw": "32x5", "motor": "MSK 060C"},
        {"product": "agk", "screw": "20x40", "edition": "2007", "motor": "MSK 050C"},
        {"product": "far", "screw": "40x40", "ratio": 2},
        {"product": "far", "screw": "63x20"},
        {"product": "tkk", "size": "20-225 St", "screw": "20x5", "drive": "RV05", "motor": "MSK 050C"},
    ],
    ids=lambda unit: f"{unit['product']}-{unit['screw']}",
)
def test_a_value_is_offered_if_and_only_if_it_is_accepted(unit):
    product = host().product(unit["product"])
    offered = product.offered(configured(unit, **MOTION).options)
    # These choose another unit, or only have to exist for one of its kind.
    free = (
        "screw",
        "size",
        "edition",
        "drive",
        "kit",
        "carriage",
        "switch_place",
        "motor.type",
        "transmission.type",
        "guide.material",
    )
    for field in product_fields(product):
        if field.type == "choice" and field.key not in free:
            every = [str(value) for value in field.choices]
            base = {key: unit[key] for key in unit if not {key, field.key} <= {"nut", "housing"}}
            assert set(offered.get(field.key, every)) == {
                value for value in every if _accepts(base | {field.key: value})
            }
            assert set(offered.get(field.key, ())) < set(every)


def _accepts(unit):
    try:
        configured(unit, **MOTION)
    except ballscrew.InputError:
        return False
    return True


@pytest.mark.parametrize(
    "unit",
    [
        {"product": "aok", "screw": "32x10", "nut": "FEM-E-S", "lube_unit": "left"},
        {"product": "aok", "screw": "32x10", "edition": "2007", "thread_length": 900},
        {"product": "agk", "screw": "32x10"},
        {"product": "far", "screw": "40x10", "lube_through_screw": True},
        {"product": "tkk", "screw": "32x10", "keyway": True, "glass_scale": True},
    ],
    ids=lambda unit: unit["product"],
)
def test_the_model_names_its_mounting_faces_and_no_key_of_the_job(unit):
    model = designed(unit, **MOTION).model
    assert set(model.mounting_faces) <= {face.name for face in model.interfaces}
    assert [
        note for note in model.notes if "_" in note or "unit." in note.removesuffix(".") or "[" in note
    ] == []
