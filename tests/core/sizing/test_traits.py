"""A check is declared once, and everything else follows from its traits."""

import ast
import pickle

import pytest

import ballscrew
from ballscrew.host import host
from ballscrew.job.application import Application
from ballscrew.sdk import Check, Sizing, declare_check, exact
from ballscrew.sizing.checks import governing, highest_utilisation
from ballscrew.sizing.traits import COMMON, CheckId
from ballscrew.views.summary import check_rows
from support.jobs import ROOT, check, sized

AOK = {"product": "aok", "screw": "32x10"}
AXIS = {"stroke": 600, "speed": 0.3, "acceleration": 2, "mass": 40, "max_utilisation": 0.8}
MAKERS = ("check", "check_or_skip", "skip", "unsettled", "fail", "doubt")


def with_check(monkeypatch, id, unit, **axis):
    """The AOK, with one more check that holds 27 against 30."""
    product = type(host().product("aok"))
    usual = product.size

    def size(self, *arguments):
        worksheet = usual(self, *arguments)
        worksheet.check(id, exact(27, unit, "user", "a test"), exact(30, unit, "user", "a test"), "Mend it.")
        return worksheet

    monkeypatch.setattr(product, "size", size)
    return sized(AOK, **AXIS | axis)


@pytest.mark.parametrize("job", sorted((ROOT / "examples").glob("*.toml")), ids=lambda path: path.stem)
def test_every_check_of_an_example_is_declared_with_its_unit(job):
    for each in ballscrew.size(job).checks:
        assert isinstance(each.id, CheckId) or each.id in COMMON, each.id
        assert each.limit is None or each.traits.unit in ("", each.unit), each.id


def test_no_built_in_code_makes_a_check_by_a_name_that_is_not_declared():
    """This also reaches the checks that only an unusual job brings about."""
    named = {
        (path.name, node.args[0].value)
        for folder in ("core/sizing", "plugins/products")
        for path in (ROOT / folder).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "attr", "") in MAKERS
        if node.args and isinstance(node.args[0], ast.Constant)
    }
    assert named
    assert {(file, id) for file, id in named if id not in COMMON} == set()


def test_a_need_is_a_key_of_the_application():
    assert {key for id in COMMON.values() for key in id.traits.needs} <= Application.model_fields.keys()


@pytest.mark.parametrize(
    ("id", "unit", "limit"),
    [
        ("its_own", "N", 24),  # 30 · 0.8
        ("its_own", "mm", 30),
        ("preload", "N", 24),  # a built-in product's declaration of this name does not reach a plugin
        (declare_check("its_own", "N", "nut"), "N", 30),
        (declare_check("its_own", "1", "nut", measures="load"), "1", 24),
    ],
)
def test_the_margin_follows_the_declaration_or_else_the_unit(monkeypatch, id, unit, limit):
    made = check(with_check(monkeypatch, id, unit), id)
    assert (made.limit, made.status) == (limit, "pass" if limit == 30 else "fail")


def test_a_declaration_reaches_the_table_and_another_process(monkeypatch):
    sizing = with_check(monkeypatch, declare_check("fit", "mm", "nut", title="Wiper gap"), "mm")
    assert check_rows(pickle.loads(pickle.dumps(sizing)), "mm")[-1].name == "Wiper gap"
    assert check_rows(Sizing.model_validate_json(sizing.to_json()), "mm")[-1].name == "Fit"


def test_a_products_own_check_can_answer_a_need(monkeypatch):
    own = declare_check("system_play", "mm", "unit", needs=("repeatability",))
    monkeypatch.setattr("ballscrew.sizing.steps.screw.rate_accuracy", lambda worksheet: None)
    assert check(sized(AOK, **AXIS, repeatability=30), "repeatability").status == "provisional"
    assert "repeatability" not in [
        each.id for each in with_check(monkeypatch, own, "mm", repeatability=30).checks
    ]


def test_stored_checks_have_the_traits_of_the_common_ones():
    used = {"overtravel": 0.99, "life": 0.9, "speed": 0.45, "drive_torque": 0.6, "brake": None}
    checks = [Check(id, "pass", utilisation=share) for id, share in used.items()]
    assert governing(checks).id == "life"
    assert highest_utilisation(checks) == 0.6
    assert highest_utilisation(checks[:2]) is None
