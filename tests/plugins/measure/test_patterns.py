import json
import math

import cadquery as cq
import pytest
from OCP.BRepBuilderAPI import BRepBuilderAPI_NurbsConvert
from OCP.ShapeUpgrade import ShapeUpgrade_ShapeDivideAngle

from ballscrew.errors import InputError


def plate():
    """Four counterbored holes, three drilled blind ones in a row, and much that is no hole."""
    body = cq.Workplane().box(200, 120, 20, centered=(True, True, False)).edges("|Z").fillet(8)
    body = body.faces(">Z").workplane().rarray(160, 80, 2, 2).cboreHole(9, 15, 8.6)
    for x in (-30, 0, 30):
        drill = cq.Workplane("XZ").polyline([(0, 20), (3.5, 20), (2.5, 19), (2.5, 8), (0, 6.5)]).close()
        body = body.cut(drill.revolve(360, (0, 0), (0, 1)).translate((x, 45, 0)))
    pocket = cq.Workplane().workplane(offset=10).center(-40, 0).rect(30, 30).extrude(10).edges("|Z").fillet(5)
    slot = cq.Workplane().center(0, -40).slot2D(30, 8).extrude(20)
    groove = cq.Workplane().workplane(offset=17).center(40, 0).circle(14).circle(11).extrude(3)
    boss = cq.Workplane().workplane(offset=20).circle(6).extrude(10)
    return body.cut(pocket).cut(slot).cut(groove).union(boss).val()


def split(shape):
    divider = ShapeUpgrade_ShapeDivideAngle(math.radians(100), shape.wrapped)
    divider.Perform()
    return cq.Shape.cast(divider.Result())


def as_splines(shape):
    return cq.Shape.cast(BRepBuilderAPI_NurbsConvert(shape.wrapped).Shape())


@pytest.mark.parametrize("change", [lambda shape: shape, split, as_splines, lambda shape: shape.mirror("XZ")])
def test_holes_are_told_from_fillets_slots_grooves_and_bosses(measured, change):
    bolts, blind = measured(change(plate()))["patterns"]
    assert (bolts["count"], bolts["diameter"], bolts["depth"], bolts["through"]) == (4, 9, 20, True)
    assert (bolts["counterbore"], bolts["pitch"]) == ({"diameter": 15, "depth": 8.6}, [160, 80])
    assert (blind["count"], blind["diameter"], blind["depth"], blind["through"]) == (3, 5, 12, False)
    assert blind["pitch"] == [30] and "bolt_circle" not in blind
    assert blind["direction"] == pytest.approx(bolts["direction"], abs=1e-5)


def test_two_bolt_circles_and_a_bore(measured):
    disc = cq.Workplane().circle(60).circle(10).extrude(8).faces(">Z").workplane()
    disc = (
        disc.polarArray(25, 0, 360, 5).hole(6.6).faces(">Z").workplane().polarArray(45, 10, 360, 6).hole(6.6)
    )
    found = [(p["count"], p["diameter"], p.get("bolt_circle")) for p in measured(disc)["patterns"]]
    assert found == [(6, 6.6, 90), (5, 6.6, 50), (1, 20, None)]


def test_an_inch_file_is_measured_in_millimetres(run, tmp_path):
    path = tmp_path / "inch.step"
    block = cq.Workplane().box(4, 2, 1).faces(">Z").workplane().rarray(3, 1, 2, 1).hole(0.25)
    block.val().exportStep(str(path))
    text = path.read_text(encoding="utf-8")
    millimetre = "( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) );"
    inch = "( CONVERSION_BASED_UNIT('INCH',#90001) LENGTH_UNIT() NAMED_UNIT(#90003) );"
    more = f"#90001=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#90002);\n#90002={millimetre}\n"
    more += "#90003=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);"
    path.write_text(text.replace(millimetre, f"{inch}\n{more}", 1), encoding="utf-8-sig", newline="\r\n")
    (pattern,) = json.loads(run("measure", path, "--json").stdout)["patterns"]
    assert (pattern["diameter"], pattern["pitch"]) == (6.35, [76.2])
    assert pattern["centres"] == [[-38.1, 0, 12.7], [38.1, 0, 12.7]] and pattern["direction"] == [0, 0, -1]
    assert "2× Ø6.35, through, 25.4 long, pitch 76.2" in run("measure", path).stdout


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: b"", "not a STEP file"),
        (lambda data: b"solid mesh\nendsolid", "not a STEP file"),
        (lambda data: b"PK\x03\x04" + data, "is packed"),
        (lambda data: data[: len(data) // 2], "cut short"),
        (lambda data: data + bytes(64 * 2**20), "larger than"),
        (lambda data: data.replace(b"CYLINDRICAL_SURFACE(", b"CYLINDRICAL_SURFACE((", 1), "damaged"),
        (
            lambda data: data[: data.index(b"DATA;")] + b"DATA;\nENDSEC;\nEND-ISO-10303-21;",
            "no shape|damaged",
        ),
    ],
)
def test_what_is_no_whole_step_file_is_refused(run, saved, capfd, spoil, message):
    path = saved(cq.Workplane().box(20, 20, 5).faces(">Z").hole(5))
    path.write_bytes(spoil(path.read_bytes()))
    capfd.readouterr()
    with pytest.raises(InputError, match=message) as refusal:
        run("measure", path)
    assert path.name in str(refusal.value) and capfd.readouterr().out == ""


def test_a_hole_that_another_crosses_is_one_hole_but_two_lugs_have_two(measured):
    drill = cq.Solid.makeCylinder(2.75, 60, (-30, 0, 0), (1, 0, 0))
    block = cq.Workplane().box(40, 30, 30).cut(drill)
    crossed = measured(block.cut(cq.Solid.makeCylinder(4, 60, (0, 0, -30))))["patterns"]
    assert [(p["diameter"], p["depth"], p["through"]) for p in crossed] == [(5.5, 40, True), (8, 30, True)]
    fork = measured(block.cut(cq.Solid.makeBox(8, 40, 40, (-4, -20, -8))))["patterns"]
    assert [(p["diameter"], p["depth"], p["through"]) for p in fork] == [(5.5, 16, True)] * 2


@pytest.mark.parametrize("change", [lambda shape: shape, split])
@pytest.mark.parametrize(("groove", "width"), [(8, 47), (5, 47), (5, 44), (8, 49)])
def test_a_flanges_holes_end_where_open_grooves_continue_them(measured, change, groove, width):
    """A flange of 5 mm on a body whose corners are cut back for the screws, by the same drill or a wider one."""
    corners = [(x, y) for x in (-23.5, 23.5) for y in (-23.5, 23.5)]
    motor = cq.Workplane().rect(57, 57).extrude(-5).union(cq.Workplane().rect(width, width).extrude(70))
    motor = motor.cut(cq.Workplane().pushPoints(corners).circle(groove / 2).extrude(70))
    motor = motor.cut(cq.Workplane().pushPoints(corners).circle(2.5).extrude(-5))
    (holes,) = measured(change(motor.val()))["patterns"]
    assert (holes["count"], holes["diameter"], holes["depth"], holes["through"]) == (4, 5, 5, True)


def test_a_hole_with_a_slanted_mouth_keeps_its_longest_side(measured):
    wedge = (
        cq.Workplane("XZ").polyline([(-10, 0), (10, 0), (10, 30), (-10, 10)]).close().extrude(10, both=True)
    )
    (hole,) = measured(wedge.cut(cq.Workplane().circle(3).extrude(40)))["patterns"]
    assert hole["depth"] == pytest.approx(20 + 3, abs=0.01)
