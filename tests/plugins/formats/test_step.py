import math
import re
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from OCP.Interface import Interface_Static
from steputils.strings import step_decoder

import ballscrew
from ballscrew.geometry.kernel import placed
from ballscrew.model.parts import Model, Part
from ballscrew.model.shapes import Box, Cylinder, Placement, Solid, Turned
from ballscrew.plugins.formats.step import part21, solids
from ballscrew.plugins.formats.step.file import step_file
from ballscrew.search.designing import design
from support.freecad import FreeCad
from support.jobs import EXAMPLES, at_length
from support.step import Entities, by_arris, by_xcaf

AOK = {"product": "aok", "screw": "32x20", "nut": "FEM-E-S", "housing": "MGS", "length": 1283}
GROUPS = {"moving_parts", "follower_parts", "rotating_parts", "rotating_motor_parts", "swept_envelope"}
MOTOR = ("motor", "motor_shaft", "motor_connectors")
BEYOND_THE_UNIT = r"motor(?!_bracket|_screw)|coupling|side_drive|screw_pulley|belt|brake|encoder"
AWKWARD = ("Größe Ø20", "軸 𠮷", "Jo's", "a', b') c'", "\\\\server\\N\\S\\x\\", "#12=X(); /* 5% */ ENDSEC;")


def aok(job=None, **unit):
    return design(ballscrew.read_job({"unit": AOK | unit} | (job or {})))


def product_names(data):
    return {name.rpartition("_")[0]: name for _, name, *_ in Entities(data).all("PRODUCT")}


def shown(kind):
    return kind if len(kind) <= 22 else kind[:22].rstrip("_- ")


def in_file_order(unit, entities):
    named = {part.name: part for part in unit.model.parts}
    instances = entities.all("NEXT_ASSEMBLY_USAGE_OCCURRENCE")
    return [named[name] for _, name, *_ in instances if name in named]


def assert_masses_add_up(unit, entities, leaves):
    """With the densities that steputils reads, and the volumes that arris computes."""
    masses = {}
    for (*_, name), product in entities.instances().items():
        if name in leaves:
            density = entities.said_of(product, "material property")["density of part"][1].param
            masses[name] = density * leaves[name].volume / 1e9
            stated = entities.said_of(product, "user defined attribute")["Mass"][1]
            assert float(stated.split()[0]) == pytest.approx(masses[name], rel=1e-3)
    delivered = sum(mass for name, mass in masses.items() if not re.match(BEYOND_THE_UNIT, name))
    if unit.choice.product.name == "far":  # its mass holds the side drive
        delivered = sum(mass for name, mass in masses.items() if name not in MOTOR)
    assert delivered == pytest.approx(unit.sizing.values["mass"].value, rel=1e-4)
    motor = unit.choice.unit.motor
    if "motor" in masses and motor.mass:
        assert sum(masses.get(name, 0) for name in MOTOR) == pytest.approx(motor.mass.value, rel=1e-4)
    if screw := unit.choice.unit.screw:
        moved = sum(masses[part.name] for part in unit.model.parts if part.moving)
        # The plates of a whole axis share their mass with the screws in them, whether they travel or not.
        slack = 0.01 if unit.choice.unit.options.guide else 1e-4
        assert moved == pytest.approx(screw.nut_mass.value, rel=slack) or unit.choice.product.name == "far"


def assert_validation_properties_hold(entities, tree):
    stated, leaves = entities.said_of(entities.root, "geometric validation property"), tree.leaves()
    volume = sum(leaf.volume for leaf in leaves)
    centre = [sum(leaf.volume * leaf.centre[axis] for leaf in leaves) / volume for axis in range(3)]
    assert stated["volume"][1].param == pytest.approx(volume, rel=1e-5)
    assert stated["centroid"][1] == pytest.approx(centre, abs=0.01)


def assert_each_interface_has_its_frame(unit, entities, tree):
    fixed, moving = entities.frames(entities.root), entities.frames(entities.instances()["moving_parts",])
    (shift,) = (child.placement[0][3] for child in tree.children if child.name.startswith("moving_parts"))
    assert {*fixed, *moving} == {"fixed_frame", "moving_frame", *(f.name for f in unit.sizing.interfaces)}
    for face in unit.sizing.interfaces:
        (x, y, z), normal, along = (moving if face.moving else fixed)[face.name]
        assert (x + shift * face.moving, y, z, *normal) == pytest.approx(
            (*face.location, *face.normal), abs=1e-5
        )
        assert along == ((0, 1, 0) if normal[0] else (1, 0, 0))
    assert "fixed_frame" in fixed and "moving_frame" in moving


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_readers_without_occt_find_every_part_of_every_example(path):
    unit = at_length(path, "as-written")
    data = step_file(unit)
    entities, tree = Entities(data), by_arris(data)
    parts = in_file_order(unit, entities)
    found = [leaf for leaf in tree.leaves() if not leaf.name.startswith("swept_envelope")]
    for part, leaf in zip(parts, found, strict=True):
        solid = placed(part)
        assert re.fullmatch(re.escape(shown(part.kind)) + "_[0-9a-f]{8}", leaf.name)
        assert leaf.colour == pytest.approx(part.colour)
        assert leaf.volume == pytest.approx(solid.Volume(), rel=1e-5), part.name
        assert leaf.centre == pytest.approx(solid.Center().toTuple(), abs=0.01), part.name
    instances = [name for _, name, *_ in entities.all("NEXT_ASSEMBLY_USAGE_OCCURRENCE")]
    assert set(instances) - GROUPS == {part.name for part in unit.model.parts}
    assert entities.properties()[unit.choice.designation_title] == unit.sizing.designation
    assert_masses_add_up(unit, entities, dict(zip((part.name for part in parts), found, strict=True)))
    assert_validation_properties_hold(entities, tree)
    assert_each_interface_has_its_frame(unit, entities, tree)
    assert [
        number
        for number in re.findall(r"#\d+", data.decode())
        if number not in entities.file.data[0].instances
    ] == []


def test_volumes_and_placements_agree_with_a_separate_calculation():
    plate = Solid((Box((0, 40), (0, 20), (0, 10)),), (Cylinder("z", (0, 10), 8, (20, 10)),))
    pin = Solid((Turned(((0, 6), (30, 6))),))
    hollow = Solid((Box((0, 10), (0, 10), (0, 10)),), (Box((4, 6), (4, 6), (4, 6)),))
    parts = [
        Part(name=name, kind=kind, title="", solid=solid, colour=(0.1, 0.2, 0.3), at=at, moving=moving)
        for name, kind, solid, at, moving in (
            ("left", "plate", plate, Placement(), False),
            ("right", "plate", plate, Placement((200, 0, 5), flipped=True, roll=90), False),
            ("cube", "cube", hollow, Placement((-20, 0, 0)), False),
            ("pin", "pin", pin, Placement((100, 50, 0), roll=30), True),
        )
    ]
    data = step_file(replace(aok(), model=Model(parts=tuple(parts), travel=(0, 0))))
    left, right, cube, carriage = by_arris(data).children
    assert [left.volume, right.volume] == pytest.approx([40 * 20 * 10 - math.pi * 4**2 * 10] * 2)
    assert left.centre + right.centre == pytest.approx((20, 10, 5, 180, -10, -10))
    assert cube.volume == pytest.approx(992)
    (moved,) = carriage.children
    assert (moved.volume, *moved.centre) == pytest.approx((math.pi * 9 * 30, 115, 25 * 3**0.5, 25))
    assert left.name == right.name
    assert len(Entities(data).all("MANIFOLD_SOLID_BREP")) == 2  # the plate is written once


def test_the_moving_parts_are_one_subassembly_that_position_places():
    near, far = (by_arris(step_file(aok(position=position))).children[-1] for position in (0, 700))
    assert [leaf.name.partition("_")[0] for leaf in near.children] == ["nut", "housing"]
    assert near.name == far.name
    assert far.placement[0][3] - near.placement[0][3] == pytest.approx(700)


def test_the_envelope_is_there_on_request_and_spans_the_travel():
    assert "swept_envelope" not in product_names(step_file(aok()))
    short, long = (by_arris(step_file(aok(envelope=True, length=n))).children[-1] for n in (1000, 1500))
    assert short.name.startswith("swept_envelope")
    assert long.centre[0] - short.centre[0] == pytest.approx(250)
    assert long.volume > short.volume
    assert by_arris(step_file(aok(envelope=True, length=1000, position=0))).children[-1] == short


def test_a_name_changes_exactly_when_the_geometry_does():
    first = product_names(step_file(aok()))
    assert product_names(step_file(aok({"plm": {"part_number": "7"}}, grade="T5"))) == first
    for change, renamed in (
        ({"length": 1284}, {"unit", "rotating_parts", "screw_32x20_L1283"}),
        ({"position": 10}, {"unit"}),
    ):
        other = product_names(step_file(aok(**change)))
        assert {kind for kind in first if other.get(kind) != first[kind]} == renamed
    assert product_names(step_file(aok(housing="none")))["moving_parts"] != first["moving_parts"]


def test_names_differ_within_31_characters_also_across_files():
    jobs = [{"name": "transfer-line-4-station-12-lift-" + end} for end in ("left", "right")]
    units = [aok(jobs[0]), aok(jobs[1]), aok(jobs[1], length=1284), aok(jobs[1], blocks="steel")]
    names = {name for unit in units for _, name, *_ in Entities(step_file(unit)).all("PRODUCT")}
    assert len([name for name in names if name.startswith("transfer-line")]) == len(units)
    assert len({name[:31] for name in names}) == len(names)


def test_the_header_and_properties_carry_the_job():
    plm = {"part_number": "100-4711", "revision": "B", "title": "Axis X", "author": "M. Weiß"}
    plm |= {"company": "Acme", "approved_by": "Li", "date": "2026-03-31"}
    entities = Entities(
        step_file(aok({"name": "x", "plm": plm | {"attributes": {"Line": 7, "verdict": "ok"}}}))
    )
    name, stamp, author, company, _, system, approver = entities.header["FILE_NAME"]
    assert (name, stamp, author, company) == ("x.step", "2026-03-31T00:00:00", ("M. Weiß",), ("Acme",))
    assert (system, approver) == (f"ballscrew {ballscrew.__version__}", "Li")
    assert entities.header["FILE_SCHEMA"][0][0].startswith("AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF")
    number, _, description, _ = entities.all("PRODUCT")[0]
    assert (number, description, entities.all("PRODUCT_DEFINITION_FORMATION")[0][0]) == (
        "100-4711",
        "Axis X",
        "B",
    )
    expected = {
        "Part number": "100-4711",
        "Revision": "B",
        "Date": "2026-03-31",
        "Verdict": "pass",
        "Mass without motor attachment": "14.71 kg",  # 4.14 + 0.0056 · 1283 + 3.39
        "Dynamic rating": "13500 N",
        "Line": "7",
        "verdict (attribute)": "ok",
    }
    assert entities.properties().items() >= expected.items()


def test_a_failing_design_its_open_points_and_an_estimate_are_marked_under_a_fixed_date():
    entities = Entities(step_file(aok({"application": {"speed": 9}}, screw="40x20")))
    assert entities.header["FILE_DESCRIPTION"][0][1].startswith("Sizing verdict: fail; open: loads, ")
    assert entities.header["FILE_NAME"][1] == "2000-01-01T00:00:00"
    assert "motor" in entities.properties()["Open points"]
    assert entities.properties()["Verdict"] == "fail"
    guessed = design(ballscrew.read_job({"unit": {"product": "generic", "screw": "16x5", "length": 500}}))
    assert Entities(step_file(guessed)).properties()["Dynamic rating"].endswith(" N (estimated)")


def test_noise_in_a_number_does_not_reach_the_file():
    line = "#1=CARTESIAN_POINT('',({},{},{}));\n#2=DIRECTION('',({},0.5,1.));"
    one = line.format("-0.", "27.712812921102", "1.283E+03", "6.123233995737E-17")
    other = line.format("3.5E-15", "27.712812921103", "1.283E+03", "-1.8E-16")
    assert part21.steadied(one) == part21.steadied(other) == line.format("0.", "27.712812921", "1283.", "0.")


def test_awkward_names_read_back_in_all_three_readers(tmp_path):
    name, attributes = "Größe 軸𠮷 Jo's', (1)", {text: text for text in AWKWARD}
    data = step_file(aok({"name": name, "plm": {"attributes": attributes}}))
    (tmp_path / "unit.step").write_bytes(data)
    root, read_property, _ = by_xcaf(tmp_path / "unit.step")
    assert root.rpartition("_")[0] == name
    assert by_arris(data).name == product_names(data)[name] == root
    assert Entities(data).properties().items() >= attributes.items()
    plain = [
        text for text in AWKWARD if text.isascii()
    ]  # OCCT 7.9 takes its own decoded properties for Latin-1
    assert [read_property(text) for text in plain] == plain


@given(st.text(st.characters(exclude_categories=["Cs"])))
def test_any_text_becomes_one_printable_string(text):
    written = part21.string(text)
    assert re.fullmatch(r"'([ -&(-~]|'')*'", written)
    assert step_decoder(written[1:-1].replace("''", "'")) == text


def test_occt_finds_instance_names_colours_and_placements(tmp_path):
    unit = aok(drive="RV04", ratio=2, motor="MSK 060C", envelope=True)
    (tmp_path / "unit.step").write_bytes(step_file(unit))
    _, _, found = by_xcaf(tmp_path / "unit.step")
    assert found.pop("swept_envelope")[1][3] < 0.5
    assert found.keys() == {part.name for part in unit.model.parts}
    for part in unit.model.parts:
        product, colour, centre = found[part.name]
        assert product.startswith(shown(part.kind))
        assert colour + centre == pytest.approx((*part.colour, 1, *placed(part).Center().toTuple()), abs=1e-3)


def test_freecad_finds_names_colours_and_placements(tmp_path):
    unit = aok({"name": "Größe 軸 Jo's"}, drive="RV04", ratio=2, motor="MSK 060C")
    (tmp_path / "unit.step").write_bytes(step_file(unit))
    seen = FreeCad(tmp_path).run(Path(__file__).parent / "inside" / "import_step.py")["unit"]
    parts = in_file_order(unit, Entities(step_file(unit)))
    kinds = {label.rpartition("_")[0] for label in seen["labels"]}
    assert {shown(part.kind) for part in parts} | {"moving_parts", "Größe 軸 Jo's"} <= kinds
    for part, solid in zip(parts, seen["solids"], strict=True):
        assert seen["colours"][shown(part.kind)] == pytest.approx(part.colour, abs=0.01)
        expected = (True, placed(part).Volume(), *placed(part).Center().toTuple())
        assert solid == pytest.approx(expected, rel=1e-5, abs=0.01)


def test_occt_prints_nothing_and_keeps_its_settings(capfd):
    fresh = step_file(aok())
    solids.boundary.cache_clear()
    Interface_Static.SetCVal_s("write.step.unit", "INCH")
    try:
        assert step_file(aok()) == fresh
        assert Interface_Static.CVal_s("write.step.unit") == "INCH"
    finally:
        Interface_Static.SetCVal_s("write.step.unit", "MM")
    assert capfd.readouterr() == ("", "")
