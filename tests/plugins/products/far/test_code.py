import pytest
from hypothesis import given
from hypothesis import strategies as st

import ballscrew
from support.jobs import check, refusal, sized

EXAMPLE = "FAR 40/40x20/L_ov = 560 mm/01/02/T5/S/S/01/RV/011/093/001"
MEANING = {
    "screw": "40x20",
    "overall_length": 560,
    "seal": "standard",
    "preload": "5%",
    "grade": "T5",
    "left_end": "hex",
    "right_end": "hex",
    "greased": True,
    "drive": "RV",
    "ratio": 1.25,
    "motor": "MSK 076C",
    "brake": True,
    "documentation": "lead",
}


def test_the_ordering_example_is_read_and_written_back():
    sizing = ballscrew.size(EXAMPLE)
    assert (sizing.designation, sizing.values["thread_length"].value) == (EXAMPLE, 326)
    assert {key: sizing.job["unit"][key] for key in MEANING} == MEANING
    assert sized({"product": "far", **MEANING}).designation == EXAMPLE


def test_the_ordering_example_is_too_short_to_move():
    sizing = ballscrew.size(EXAMPLE)
    assert (sizing.values["max_travel"].value, check(sizing, "contour").status) == (0, "fail")


@pytest.mark.parametrize(
    "typed",
    [
        "far40, 40 × 20R, Lov=560, 01, 02, t5, s, s, 01, rv, 011, 093, 001",
        "FAR-040 – 40x20 – L_ov 560mm – 1 – 2 – T5 – S – S – 1 – RV – 11 – 93 – 1",
        "FAR 40/40x20/L_ov = 560,0 mm/01/02/T5/S/S/01/RV/011/093/001",
    ],
)
def test_other_spellings(typed):
    assert sized({"code": typed}).designation == EXAMPLE


@pytest.mark.parametrize(
    ("typed", "back", "overall"),
    [("L_Hmax = 2 500 mm", "L_Hmax = 2500 mm", 3297), ("Lthr 1326,0 mm", "L_thr = 1326 mm", 1560)],
)
def test_a_code_comes_back_with_the_length_that_was_typed(typed, back, overall):
    code = "FAR 40/40x40/{}/01/03/T7/K/K/01/RV/010/093/000"
    sizing = sized({"code": code.format(typed)})
    assert sizing.designation == sized(sizing.job["unit"]).designation == code.format(back)
    assert sizing.values["overall_length"].value == overall


def test_a_stroke_in_the_code_is_to_be_ordered_with_its_contour():
    code = "FAR 40/40x40/L_Hmax = 2500 mm/01/03/T7/K/K/01/RV/010/093/000"
    assert "order_code" in [point.topic for point in sized({"code": code, "contour": 600}).open_points]


@pytest.mark.parametrize(
    ("printed", "typed", "message"),
    [
        ("FAR 40", "FAR 32", "FAR 32 has no screw 40x20"),
        ("L_ov = 560 mm", "560", "needs L_ov, L_thr or L_Hmax"),
        ("/02/", "/04/", "the preload cannot be '04'"),
        ("40/40x20", "50/50x20", "the drive cannot be 'RV'"),
        ("/093", "/000", "the motor cannot be"),
        ("/001", "", "ends before the documentation"),
        ("/001", "/001/7", "after its last field"),
    ],
)
def test_a_wrong_code_says_where(printed, typed, message):
    assert message in refusal({"code": EXAMPLE.replace(printed, typed)})


FACES = st.sampled_from(["plain", "centre", "hex", "cooling"])


@given(
    options=st.fixed_dictionaries(
        {
            "length": st.integers(600, 9000),
            "seal": st.sampled_from(["standard", "none"]),
            "preload": st.sampled_from(["2%", "3%", "5%"]),
            "grade": st.sampled_from(["T5", "T7"]),
            "left_end": FACES,
            "right_end": FACES,
            "greased": st.booleans(),
            "lube_through_screw": st.sampled_from([None, True]),
            "documentation": st.sampled_from(["standard", "lead", "torque", "lead-and-torque"]),
        }
    ),
    drive=st.sampled_from(
        [
            {"screw": "32x32", "ratio": 2},
            {"screw": "40x10", "ratio": 1},
            {"screw": "32x10", "seal": "reinforced"},
            {"screw": "63x40"},
        ]
    ),
)
def test_every_written_code_reads_as_the_same_unit(options, drive):
    written = sized({"product": "far"} | options | drive)
    read = sized({"code": written.designation})
    assert read.values["length"].value == options["length"]
    no_length = {"length": None, "overall_length": None}  # the code states the other one
    assert read.job["unit"] | no_length == written.job["unit"] | no_length
