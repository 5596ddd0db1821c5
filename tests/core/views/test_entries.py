import pytest
import tomli_w
from hypothesis import given
from hypothesis import strategies as st

import ballscrew
from ballscrew.host import host
from ballscrew.search.designing import design
from ballscrew.views import entries as forms
from support.jobs import EXAMPLES

AOK = {"application.stroke": "1000", "unit.product": "aok", "unit.screw": "32x20"}
CODE = "AOK-032-NN-1, 1283 mm/13/T7/1/1/3/81/31/02/12/RV03/24/90/01"
INPUTS = [line for section in forms.sections(host().product("aok")) for line in section.inputs]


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


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_a_chosen_unit_stays_that_unit_and_has_an_input_for_every_option(path):
    whole = design(ballscrew.read_job(path))
    entries = forms.with_unit(forms.stated_entries(whole.job), whole.job, whole.choice.table)
    again = designed(entries)
    assert (again.searched, again.sizing) == (False, whole.sizing)
    keys = {line.key for section in forms.sections(whole.choice.product) for line in section.inputs}
    assert {key for key in entries if key.startswith("unit.")} - keys == {"unit.product"}


def test_options_that_follow_from_others_do_not_block_the_next_change():
    entries = forms.with_code({}, CODE)
    assert designed(entries | {"unit.housing": "MGA"}).choice.table["nut"] == "ZEM-E"


def test_an_open_entry_shows_what_it_comes_to():
    settled = forms.settled_entries(designed(AOK | {"unit.housing": "MGS"}))
    assert [settled[f"unit.{key}"] for key in ("nut", "length", "position")] == ["FEM-E-S", "1283", "540"]


def test_an_example_application_gives_way_but_the_users_stays():
    example = forms.with_product({}, "aok")
    assert "application.stroke" not in forms.with_code(example, CODE)
    own = example | {"application.stroke": "777"}
    assert forms.with_code(own, CODE)["application.stroke"] == "777"
    assert {forms.with_product(own, name)["application.stroke"] for name in host().products} == {"777"}


def test_another_product_starts_from_a_unit_that_does_the_users_job():
    axis = {
        f"application.{key}": text for key, text in {"stroke": "800", "speed": "1.2", "mass": "20"}.items()
    }
    example = forms.with_product({}, "aok")
    assert designed(example | axis).sizing.verdict == "fail"  # its 32x20 screw ends at 1 m/s
    assert designed(forms.with_product(axis, "aok")).sizing.verdict == "pass"


def test_a_saved_job_has_units_flags_and_no_empty_entries():
    entries = AOK | {"application.speed": " ", "application.mass": "130 lb", "unit.envelope": "yes"}
    assert forms.job_of(entries) == {
        "application": {"stroke": "1000 mm", "mass": "130 lb"},
        "unit": {"product": "aok", "screw": "32x20", "envelope": True},
    }


def test_a_load_spectrum_is_typed_or_pasted_line_by_line():
    spectrum = "2000 N; 200 rpm; 25 %;\r\n\r\n1,5 kN\t200 rpm\t75 %\t\n"
    mean_load = designed(AOK | {"application.phases": spectrum}).sizing.values["mean_load"].value
    assert mean_load == pytest.approx((0.25 * 2000**3 + 0.75 * 1500**3) ** (1 / 3))


@pytest.mark.parametrize(
    ("entries", "key", "start"),
    [
        (
            {"application.phases": "1 N; 1 rpm; 50 %\n1 N; fast; 50 %"},
            "application.phases",
            "Line 2, speed: 'fast'",
        ),
        ({"application.phases": "1; 2; 3; 4; 5"}, "application.phases", "Line 1: has too many cells"),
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
