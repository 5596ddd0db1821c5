"""What a CAD user does with the STEP file: mate it, move it and weigh it."""

import math
from dataclasses import replace

import pytest
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_Area, XCAFDoc_DocumentTool, XCAFDoc_MaterialTool, XCAFDoc_Volume

from ballscrew.geometry.assembly import assemble
from ballscrew.geometry.densities import densities, with_masses_of
from ballscrew.model.frames import main_frames
from ballscrew.model.masses import KnownMass
from ballscrew.model.parts import Model, Part
from ballscrew.model.shapes import Box, Cylinder, Placement, Solid
from ballscrew.plugins.formats.step.file import step_file
from ballscrew.values import estimate, exact
from support.jobs import EXAMPLES, designed, example
from support.solids import collisions_over_the_travel
from support.step import Entities

AOK = {"product": "aok", "screw": "32x20", "nut": "FEM-E-S", "housing": "MGS", "length": 1283}


def brick(name, **more):
    """0.0002 m³"""
    return Part(
        name=name,
        kind="brick",
        title="",
        solid=Solid((Box((0, 100), (0, 50), (0, 40)),)),
        colour=(1, 0, 0),
        **more,
    )


def printed(mass):
    return exact(mass, "kg", "catalog", "table 3")


def weighed(parts, *masses):
    found = densities(Model(parts=parts, travel=(0, 0), masses=masses))
    return [(pytest.approx(item.value * 0.0002, rel=1e-6), item.estimated) for item in found.values()]


def test_a_known_mass_is_shared_by_volume_and_material_and_each_guess_is_marked():
    parts = (
        brick("a", mass=printed(1.3)),
        brick("b"),
        brick("c", material="aluminium"),
        brick("d"),
        brick("e"),
    )
    pair, whole = KnownMass("pair", ("b", "c"), printed(4.22)), KnownMass("unit", tuple("abcd"), printed(7))
    # In their materials b and c weigh 1.57 + 0.54 = 2.11 kg, which is half of 4.22. That leaves 1.48 kg for d.
    assert weighed(parts, whole, pair) == [
        (1.3, False),
        (3.14, True),
        (1.08, True),
        (1.48, True),
        (1.57, True),
    ]
    assert weighed((brick("a", mass=estimate(2, 1, 3, "kg", "a guess")),)) == [(2, True)]


def test_the_whole_mass_holds_even_if_it_is_less_than_a_parts():
    parts = brick("a", mass=printed(2.43)), brick("b")
    assert weighed(parts, KnownMass("unit", ("a", "b"), printed(2))) == [(1.215, True), (0.785, True)]


def test_a_plugins_model_gets_the_mass_of_its_unit():
    unit = designed(AOK).choice.unit
    model = with_masses_of(unit, Model(parts=(brick("a"), brick("b")), travel=(0, 0)))
    half = (4.14 + 0.0056 * 1283 + 3.39) / 2
    assert weighed(model.parts, *model.masses) == [(half, True)] * 2


def test_equal_solids_of_different_masses_are_different_products():
    parts = brick("a"), brick("b"), brick("c", mass=printed(3))
    a, b, c = (item.product.name for item in assemble(Model(parts=parts, travel=(0, 0)), "unit").instances)
    assert a == b != c


@pytest.mark.parametrize("name", ["agk-gantry", "tkk-table", "router-sfu1605", "lintech-drill", "far-gantry"])
def test_a_part_keeps_its_density_at_another_length(name):
    first = example(name)
    unit = {key: value for key, value in first.job.unit.items() if key != "overall_length"}
    second = designed(unit | {"length": first.choice.unit.length.value + 60}, mass=20)
    before, after = (densities(item.model) for item in (first, second))
    solids = {part.name: part.solid for part in second.model.parts}
    same = [part.name for part in first.model.parts if solids.get(part.name) == part.solid]
    assert len(same) > 2 and [before[name] for name in same] == [after[name] for name in same]


def test_occt_reads_the_density_and_the_validation_properties(tmp_path):
    solid = Solid((Cylinder("x", (0, 50), 40),))
    roller = Part(name="roller", kind="roller", title="", solid=solid, colour=(1, 0, 0), mass=printed(0.37))
    model = Model(parts=(roller,), travel=(0, 0), masses=(KnownMass("unit", ("roller",), printed(0.37)),))
    data = step_file(replace(designed(AOK), model=model))
    (tmp_path / "unit.step").write_bytes(data)
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    assert STEPCAFControl_Reader().Perform(str(tmp_path / "unit.step"), document)
    shapes, roots, parts = (
        XCAFDoc_DocumentTool.ShapeTool_s(document.Main()),
        *(TDF_LabelSequence() for _ in "ab"),
    )
    shapes.GetFreeShapes(roots)
    shapes.GetComponents_s(roots.First(), parts)
    product, volume, area = TDF_Label(), XCAFDoc_Volume(), XCAFDoc_Area()
    shapes.GetReferredShape_s(parts.First(), product)
    assert product.FindAttribute(XCAFDoc_Volume.GetID_s(), volume)
    assert product.FindAttribute(XCAFDoc_Area.GetID_s(), area)
    assert (volume.Get(), area.Get()) == pytest.approx(
        (math.pi * 20**2 * 50, math.pi * (2 * 20**2 + 40 * 50))
    )
    # OCCT converts a density in SI units to g/mm³, and this function divides it by 1000.
    assert XCAFDoc_MaterialTool.GetDensityForShape_s(product) * volume.Get() == pytest.approx(0.37)
    entities = Entities(data)
    material = entities.said_of(entities.instances()["roller",], "material property")["material name"]
    assert material == ("Density 5888.733 kg/m3", "table 3")


def test_an_estimated_mass_is_marked_and_the_envelope_weighs_nothing():
    entities = Entities(step_file(designed(AOK | {"envelope": True})))
    housing, envelope = (
        entities.instances()[path] for path in (("moving_parts", "nut_housing"), ("swept_envelope",))
    )
    assert entities.said_of(housing, "user defined attribute")["Mass"][1].endswith(" kg (estimated)")
    assert entities.said_of(housing, "material property")["material name"][0].endswith("(estimated)")
    assert float(entities.said_of(envelope, "user defined attribute")["Mass"][1].split()[0]) < 1e-6


def groups(name):
    """The names of the parts in each subassembly, and where the subassembly stands."""

    def walk(assembly, path):
        for instance in assembly.instances:
            if inner := getattr(instance.product, "instances", None):
                yield path + instance.name, ({item.name for item in inner}, instance.at)
                yield from walk(instance.product, f"{path}{instance.name}/")

    return dict(walk(assemble(example(name).model, "unit"), ""))


def test_what_rotates_is_grouped_by_its_axis():
    in_line = groups("router-sfu1605")
    turning = {"screw", "coupling", "motor_shaft", "fixed_block_lock_nut", "floating_block_circlip"}
    assert in_line["rotating_parts"] == (turning, Placement())
    belt = groups("aok-handling")
    assert belt["rotating_parts"][0] == {"screw", "screw_pulley"}
    members, at = belt["rotating_motor_parts"]
    (seat,) = (
        face.location for face in example("aok-handling").model.interfaces if face.name == "attachment"
    )
    assert members == {"motor_pulley", "motor_shaft"} and at.shift[1:] == pytest.approx(seat[1:])


@pytest.mark.parametrize("name", ["far-press", "am-driven-nut"])
def test_a_driven_nut_rotates_within_the_moving_parts_and_its_screw_stands_still(name):
    found = groups(name)
    assert "rotating_parts" not in found and "nut" in found["moving_parts/rotating_parts"][0]


def test_bellows_and_screw_supports_are_followers():
    assert groups("tkk-table")["follower_parts"][0] == {"bellows_1", "bellows_2"}
    assert {name.partition("_")[0] for name in groups("agk-gantry")["follower_parts"][0]} == {"support"}


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_moving_parts_slide_over_the_whole_travel_and_hit_nothing(path):
    assert collisions_over_the_travel(example(path.stem).model) == []


def test_sliding_would_notice_a_part_in_the_middle_of_the_way():
    parts = brick("slide", moving=True), brick("post", at=Placement((333, 45, 0)))
    assert collisions_over_the_travel(Model(parts=parts, travel=(-200, 900))) == [("slide", "post")]


@pytest.mark.parametrize(
    ("name", "fixed", "moving"),
    [
        ("aok-handling", "fixed_block", "nut_housing"),
        ("agk-gantry", "fixed_block", "carriage"),
        ("tkk-table", "base", "carriage"),
        ("far-gantry", None, "bearing"),
        ("am-milling", None, "nut_flange"),
    ],
)
def test_the_two_main_frames_lie_on_the_mounting_faces(name, fixed, moving):
    model = example(name).model
    faces = {face.name: (face.location, face.normal) for face in model.interfaces}
    faces[None] = ((0, 0, 0), (0, 0, -1))
    assert [frame[:3] for frame in main_frames(model)] == [
        ("fixed_frame", *faces[fixed]),
        ("moving_frame", *faces[moving]),
    ]
