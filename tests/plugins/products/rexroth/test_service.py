import pytest

from support.jobs import assert_values, check, sized

AOK = {"product": "aok", "screw": "32x20", "length": 1000}


def at_load(unit, force):
    return sized(AOK | unit, phases=[{"force": force, "speed": "100 rpm", "share": 1}])


@pytest.mark.parametrize(
    ("screw", "force", "lubricant", "kilometres"),
    [
        ("32x20", 0.3 * 19700, "grease", 400),
        ("32x10", 0.35 * 31700, "fluid_grease", 100),
        ("20x20", 0.25 * 13300, "oil", 13),
    ],
)
def test_the_catalogs_relubrication_examples(screw, force, lubricant, kilometres):
    interval = at_load({"screw": screw}, force).values[f"{lubricant}_interval"]
    assert (interval.value, interval.origin) == (pytest.approx(kilometres, rel=0.005), "estimated")


def test_the_printed_intervals_hold_up_to_a_fifth_of_the_rating():
    sizing = at_load({}, 0.199 * 19700)
    assert_values(
        sizing, rel=0, grease_interval=1000, fluid_grease_interval=750, oil_interval=20, oil_time=10
    )
    assert_values(sizing, rel=0, grease_quantity=3.6, fluid_grease_quantity=3.6, oil_quantity=0.06)
    assert sizing.values["grease_interval"].origin == "catalog"


def test_the_2007_edition_weighs_its_grease_and_has_no_fluid_grease():
    sizing = sized(AOK | {"edition": "2007", "greased": False})
    assert (sizing.values["grease_quantity"].value, sizing.values["grease_quantity"].unit) == (3.2, "g")
    assert "fluid_grease_interval" not in sizing.values
    assert any("without grease" in note for note in sizing.notes)


@pytest.mark.parametrize(
    ("stroke", "status", "noted"),
    [(75, "provisional", False), (76, "pass", True), (150, "pass", True), (151, "pass", False)],
)
def test_short_strokes(stroke, status, noted):
    sizing = sized(AOK, stroke=stroke, speed=0.1, acceleration=1, mass=50, life=1000)
    assert check(sizing, "life").status == status
    assert any("lubricating stroke" in note for note in sizing.notes) == noted


@pytest.mark.parametrize(
    ("drive", "ratio", "torque", "turning"),
    [("MF01", 1, 47, "turns clockwise"), ("RV01", 2, 12.3, "counter-clockwise")],
)
def test_the_name_plate(drive, ratio, torque, turning):
    """A right-hand screw moves its nut towards whoever sees it turn clockwise; a belt's motor faces back."""
    sizing = sized(AOK | {"drive": drive, "ratio": ratio, "motor": "MSK 060C"})
    assert_values(sizing, max_travel=722, feed_constant=20, max_speed=1, max_acceleration=50)
    assert_values(sizing, ratio=ratio, max_drive_torque=torque)
    assert any(turning in note for note in sizing.notes)


def test_conditions_follow_the_moves():
    def moved(unit, distance, **more):
        moves = [{"distance": way * distance, "speed": 0.2, "acceleration": 2} | more for way in (1, -1)]
        return sized(unit, moves=moves, mass=10, life=1000)

    assert [check(moved(AOK, mm), "life").status for mm in (70, 80)] == ["provisional", "pass"]
    assert (
        check(moved(AOK | {"edition": "2007"}, 200, acceleration=60), "acceleration").status == "provisional"
    )
    assert check(moved({"product": "tkk", "screw": "40x5"}, 200, mass=2600), "payload").status == "fail"
    assert moved({"product": "agk", "screw": "32x5"}, 2000).values["supports"].value > 0
