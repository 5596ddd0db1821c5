import pytest
import tomli_w
from hypothesis import given
from hypothesis import strategies as st

import ballscrew
from ballscrew.host import host
from ballscrew.search.designing import design
from ballscrew.views import entries as forms
from ballscrew.views.form_sections import sections
from support.jobs import EXAMPLES

AOK = {"application.stroke": "1000", "unit.product": "aok", "unit.screw": "32x20"}
INPUTS = [line for section in sections(host().product("aok")) for line in section.inputs]


def designed(entries):
    return design(ballscrew.read_job(forms.job_of(entries)))


def messages(entries):
    with pytest.raises(ballscrew.InputError) as caught:
        designed(entries)
    return forms.messages_by_key(caught.value, {line.key for line in INPUTS})


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_a_job_survives_the_form_and_the_file_that_it_saves(path, tmp_path):
    job = ballscrew.read_job(path)
    entries, saved = forms.stated_entries(job), tmp_path / "saved.toml"
    saved.write_text(tomli_w.dumps(forms.job_of(entries)), encoding="utf-8")
    assert ballscrew.size(saved) == ballscrew.size(job)


def test_a_saved_job_has_units_flags_and_no_empty_entries():
    entries = AOK | {"application.speed": " ", "application.mass": "130 lb", "unit.envelope": "yes"}
    assert forms.job_of(entries) == {
        "application": {"stroke": "1000 mm", "mass": "130 lb"},
        "unit": {"product": "aok", "screw": "32x20", "envelope": True},
    }


@pytest.mark.parametrize(
    "spectrum",
    [
        "2000 N; 200 rpm; 25 %;\r\n\r\n1,5 kN\t200 rpm\t75 %\t\n",
        "2000 N, 200 rpm, 25 %\n1,5 kN, 200 rpm, 75 %",
        "2000 N,200 rpm,25 %\n1500 N,200 rpm,75 %",
        "2000,0.1,25\n1500,0.1,75",
        "2000 N 200 rpm 25%\n1500 N 200 1/min 75%",
        "2000  0.1  0.25\n1500  0.1  0.75",
        "2 kN at 200 rpm for 1 s\n-1.5 kN at 200 rpm for 3 s",
        "2000 N; 200 rpm; 1 s\n1500 N; 200 rpm; 3 s",
        "2000 N; 200 rpm; ; 1\n1500 N; 200 rpm; ; 3",
        "25 % | 200 rpm | 2000 N\n75 % | 200 rpm | 1500 N",
        "force; speed; share\n2000; 0,1; 25\n1500; 0,1; 75",
        "Duration [ms]\tLoad (kN)\tSpeed [rpm]\n100\t2\t200\n300\t1,5\t200",
        "Force [kN] Speed [rpm] Share [%]\n2 200 25\n1.5 200 75",
    ],
)
def test_a_load_spectrum_is_typed_in_any_natural_way(spectrum):
    mean_load = designed(AOK | {"application.phases": spectrum}).sizing.values["mean_load"].value
    assert mean_load == pytest.approx((0.25 * 2000**3 + 0.75 * 1500**3) ** (1 / 3))


@pytest.mark.parametrize(
    ("entries", "key", "start"),
    [
        (
            {"application.phases": "1 N; 1 rpm; 50 %\n1 N; fast; 50 %"},
            "application.phases",
            "Row 2, speed: 'fast'",
        ),
        ({"application.phases": "1; 2; 3; 4; 5"}, "application.phases", "Row 1, time: '4; 5'"),
        ({"application.phases": "1 N; 2 N; 1 rpm"}, "application.phases", "Row 1, force: '1 N; 2 N'"),
        ({"unit.motor": "MSK 060C", "unit.motor.mass": "3"}, "unit.motor", "Give either"),
        ({"unit.datasheet.span": "0"}, "unit.datasheet.span", "'0 mm' must be more"),
        ({"unit.colour": "red"}, "", "unit.colour: unknown key"),
    ],
)
def test_a_problem_goes_to_its_input(entries, key, start):
    assert messages(AOK | entries)[key].startswith(start)


@given(
    st.dictionaries(
        st.sampled_from([line.key for line in INPUTS]), st.text("0123456789.,;- \nmxNe%", max_size=8)
    )
)
def test_whatever_is_typed_gives_a_unit_or_a_message(typed):
    try:
        assert designed(typed | AOK).sizing.product == "aok"
    except ballscrew.InputError as error:
        assert all(forms.messages_by_key(error, {line.key for line in INPUTS}).values())
