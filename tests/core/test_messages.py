"""Messages carry their keys and their audience, so that no code has to read their words."""

import ast
import pickle
import re
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ballscrew
from ballscrew import messages
from ballscrew.plugins.formats.drawing import status
from ballscrew.sdk import Message, compare, estimate, exact
from ballscrew.views.entries import messages_by_key
from ballscrew.views.labels import name_of
from ballscrew.views.open_fields import open_fields
from support.jobs import ROOT, designed, example, run

AOK = {"product": "aok", "screw": "32x10"}
UNMARKED = re.compile(r"(?<![\w.])(unit|application)\.[a-z{]|\[(unit|application)[a-z_.]*\]")


def sentences():
    """The texts with a full stop in the code that reads and sizes a job, and in the catalogs' conditions."""
    for folder in ("core/job", "core/sizing", "core/search", "plugins/products"):
        for path in (ROOT / folder).rglob("*.py"):
            nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
            docstrings = {id(node.value) for node in nodes if isinstance(node, ast.Expr)}
            inner = {id(part) for node in nodes if isinstance(node, ast.JoinedStr) for part in node.values}
            passed_over = docstrings | inner
            for node in nodes:
                if isinstance(node, ast.JoinedStr | ast.Constant) and id(node) not in passed_over:
                    parts = getattr(node, "values", [node])
                    text = "".join(
                        str(part.value) if isinstance(part, ast.Constant) else "{}" for part in parts
                    )
                    if " " in text and "\n" not in text and re.search(r"\.( |$)", text):
                        yield text
    for path in (ROOT / "catalogs").glob("*/tables.toml"):
        conditions = tomllib.loads(path.read_text(encoding="utf-8")).get("conditions", {})
        yield from (condition["message"] for condition in conditions.values())


def test_every_built_in_sentence_puts_its_keys_in_backticks():
    found = list(sentences())
    assert len(found) > 300
    assert [text for text in found if UNMARKED.search(re.sub("`[^`]*`", "", text))] == []


@pytest.mark.parametrize(
    ("name", "field"), [("am-milling", "bearing_rating"), ("lintech-drill", "base_hole_diameter")]
)
def test_rewording_every_sentence_hides_no_field_and_shows_no_advice_to_the_shop(monkeypatch, name, field):
    def listed(design):
        return [(each.key, each.decides) for each in open_fields(design)]

    def in_other_words(template):
        pieces = tuple(piece._replace(text=piece.text.upper()[::-1]) for piece in split(template)[1])
        return "".join(piece.text for piece in pieces), pieces

    before, split = example(name), messages._split_at_keys
    fields, points = listed(before), status.open_points(before)
    monkeypatch.setattr(messages, "_split_at_keys", in_other_words)
    after = example(name)
    assert not set(after.sizing.notes) & set(before.sizing.notes)
    assert field in dict(fields)
    assert listed(after) == fields
    assert status.open_points(after) == points


def test_a_front_end_words_a_provisional_check_with_its_own_labels():
    limit = estimate(5, 3, 7, "N*m", "a guess", "unit.motor.peak_curve", "efficiency", "drag_torque")
    said = compare("torque", exact(4, "N*m", "user", "a test"), limit, "").message
    assert said == (
        "Rests on an estimate. Give unit.motor.peak_curve and efficiency, drag_torque in [unit.datasheet] to settle it."
    )
    labelled = "Rests on an estimate. Give Peak curve and Efficiency, Drag torque to settle it."
    assert pickle.loads(pickle.dumps(said)).worded(name_of) == labelled


def test_an_error_keeps_its_keys_on_the_way_to_its_input():
    with pytest.raises(ballscrew.InputError) as caught:
        designed(AOK, speed=0.3)
    assert str(caught.value) == "application.stroke: is missing. Give it, or give unit.length or unit.code."
    (said,) = messages_by_key(caught.value, {"application.stroke"}).values()
    assert said.worded(name_of) == "Is missing. Give it, or give Length or Order code."


def test_a_validators_error_has_its_keys_too():
    with pytest.raises(ballscrew.InputError) as caught:
        designed(
            AOK | {"motor": {"name": "M", "rated_torque": 3, "brake": False, "brake_torque": 2}}, stroke=600
        )
    (said,) = (problem.message for problem in caught.value.problems)
    assert (said, said.job_keys) == ("contradicts brake_torque. Remove one.", ("unit.motor.brake_torque",))


def test_notes_have_their_audience_and_are_the_sidecars():
    found = example("aok-handling")
    assert found.notes == found.sizing.notes
    audience = {note: note.audience for note in found.notes}
    assert {audience[note] for note in found.model.notes} == {"shop"}
    assert {audience[note] for note in audience if "Limit the motor's torque" in note} == {"designer"}
    assert "general" in audience.values()


def test_a_brake_that_stops_beyond_the_overtravel_is_a_concern():
    # At 1 m/s the load runs 50 mm in the brake's usual delay of 0.05 s, and the overtravel is 30 mm.
    unit = {"product": "aok", "screw": "32x20", "drive": "MF01", "motor": "MSK 060C", "brake": True}
    found = designed(unit, stroke=600, speed=1, acceleration=20, mass=15, overtravel=30)
    assert [note.job_keys for note in found.notes if note.concern] == [("application.overtravel",)]


def test_the_terminal_says_why_a_check_is_skipped_if_a_key_would_let_it_run(tmp_path):
    job = tmp_path / "job.toml"
    job.write_text(
        '[application]\nstroke = 600\n[unit]\nproduct = "aok"\nscrew = "32x10"\n', encoding="utf-8"
    )
    out = run("size", job).out
    assert "Needs application.speed." in out
    assert "The axis is horizontal" not in out
    assert "`" not in out


@settings(max_examples=50, derandomize=True)
@given(st.text().filter(lambda text: "`" not in text))
def test_text_without_marks_stays_as_it_is(text):
    assert (Message(text), Message(text).job_keys) == (text, ())


def test_backticks_around_anything_but_a_key_stay():
    assert (
        Message("Run `ballscrew size`, and give `unit.code`.") == "Run `ballscrew size`, and give unit.code."
    )
