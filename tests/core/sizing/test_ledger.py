"""Comparing, ranking and concluding checks, and storing them."""

from dataclasses import astuple, replace

import pytest
from pytest import approx

from ballscrew.job.options import Options
from ballscrew.sizing import checks
from ballscrew.sizing.checks import Check, OpenPoint, compare
from ballscrew.sizing.product import Product
from ballscrew.sizing.sidecar import SizedValue, _rounded
from ballscrew.sizing.steps import rate
from ballscrew.sizing.traits import COMMON, common_check, declare_check, traits_of
from ballscrew.sizing.verdicts import conclude
from support.worksheets import (
    LEVEL,
    PEAK,
    PUSHING,
    application_of,
    assert_check,
    between,
    printed,
    rated,
    statuses,
    topics,
    unit_of,
)


def test_a_check_keeps_both_sides_and_says_what_would_settle_it():
    demand = between(60, 75, 90, "N", "application.mass", "efficiency")._replace(source="the cycle")
    check = compare("pull", demand, between(80, 125, 150, "N", "unit.length", "preload"), "Pull less.")
    assert astuple(replace(check, message=""))[:-1] == (
        *(
            "pull",
            "provisional",
            75,
            125,
            "N",
            0.6,
            "",
            "estimated",
            "a guess",
            "the cycle",
            (60, 90),
            (80, 150),
        ),
    )
    assert check.settled_by == ("unit.length", "preload", "application.mass", "efficiency")
    assert "unit.length and application.mass and preload, efficiency in [unit.datasheet] to" in check.message
    assert "Ask the maker" in compare("pull", printed(85), between(80, 125, 150), "").message
    assert astuple(compare("pull", printed(3), printed(0), "Pull less."))[1:] == (
        *("fail", 3, 0, "N", None, "Pull less.", "catalog", "a catalog", "a catalog", None, None, ()),
    )
    assert [compare("pull", printed(0.1 * 3), printed(limit), "").status for limit in (0.3, 0.2999)] == [
        "pass",
        "fail",
    ]
    assert compare("pull", printed(0), printed(0), "").status == "pass"


def made(id, status, utilisation=None):
    return Check(id=id, status=status, utilisation=utilisation)


def test_the_worst_check_governs():
    ranked = [
        made("sag", "skipped"),
        made("travel", "pass", 0.99),
        made("speed", "pass", 0.6),
        made("life", "pass", 0.7),
    ]
    ranked += [
        made("log", "provisional"),
        made("brake", "provisional", 0.4),
        made("buckling", "provisional", 1.2),
    ]
    ranked += [made("length", "fail", 1.1), made("overtravel", "fail", 1.3), made("backlash", "fail")]
    for count in range(2, len(ranked) + 1):
        assert checks.governing(ranked[:count]) == checks.governing(ranked[:count][::-1]) == ranked[count - 1]
    assert checks.governing(ranked[:1]) is None
    assert [checks.verdict(ranked[:count]) for count in (4, 5, 8)] == ["pass", "provisional", "fail"]
    assert [checks.highest_utilisation(ranked[:count]) for count in (2, 6, 10)] == [None, 0.6, 1.2]
    assert [checks.stopping(ranked[:count]) for count in (6, 7, 10)] == [[], [ranked[6]], ranked[:6:-1]]
    points = [OpenPoint(topic, "It is open.") for topic in ("motor", "order_code", "motor")]
    assert [checks.with_open_points("pass", points[:count]) for count in (0, 3)] == [
        "pass",
        "pass; open: motor, order code",
    ]


def test_a_check_is_declared_with_its_traits(monkeypatch):
    monkeypatch.setitem(COMMON, "side_pull", None)
    assert common_check("side_pull", "N", "nut", advisory=True) == "side_pull"
    assert astuple(traits_of("side_pull", "mm"))[:4] == ("Side pull", "N", "nut", None)
    assert traits_of("side_pull", "mm").advisory
    assert declare_check("side_pull", "N", "nut", title="Pull").traits.title == "Pull"
    assert astuple(traits_of("wobble", "rpm"))[:4] == ("Wobble", "rpm", "unit", "speed")


def test_the_jobs_margin_lowers_loads_speeds_and_torques_only():
    found = rated(PUSHING | {"max_utilisation": 0.5}, bearing_rating=printed(1700))
    assert "application.max_utilisation" in assert_check(found, "speed", "fail", 0.4, 0.35).message.job_keys
    assert_check(found, "buckling", "pass", PEAK, 10_000)
    assert_check(found, "length", "pass", 1100, 3000)
    assert_check(found, "bearing_static_load", "provisional", PEAK, 1700 * 1.5 / 4)
    beyond = rated(PUSHING | {"max_utilisation": 0.5, "speed": 0.8}, bearing_rating=printed(1200))
    assert not assert_check(beyond, "speed", "fail", 0.8, 0.35).message.job_keys
    assert_check(beyond, "bearing_static_load", "fail", PEAK, 450)  # it was provisional without the margin


def test_a_need_is_never_passed_over():
    found = rated({"life": "90 h", "max_inertia_ratio": 5})
    assert assert_check(found, "life", "provisional").message.job_keys[0] == "application.life"
    assert "application.speed" in found.find("life").message
    assert statuses(found, "inertia_ratio") == ["skipped"]
    bare = rated({"max_backlash": 0.02, "life": "90 h"}, unit={"screw": None})
    assert statuses(bare, "backlash", "life") == ["provisional"] * 2
    assert topics(bare) == ["loads", "ramps"]


@pytest.mark.parametrize(
    ("job", "screw", "said"),
    [
        (PUSHING, {}, "up to 890 N"),
        (PUSHING, {"rated_with_bearing": True}, ""),
        (PUSHING, {"bearing_rating": printed(9000)}, ""),
        (PUSHING, {"bearing_static_rating": printed(9000)}, ""),
        (PUSHING | {"life": "90 h"}, {"bearing_static_rating": printed(9000)}, "life of the thrust bearing"),
    ],
)
def test_a_bearing_that_is_not_checked_is_an_open_point(job, screw, said):
    points = [point for point in rated(job, **screw).open_points if point.topic == "bearing"]
    assert [said in point.message for point in points] == [True] * bool(said)


def test_results_are_stored_to_ten_digits():
    stored = SizedValue.of(between(1 / 3, 2 / 3, 4 / 3, "mm", "span"))
    assert stored.model_dump() == {
        **{"value": 0.6666666667, "unit": "mm", "origin": "estimated", "source": "a guess"},
        **{"low": 0.3333333333, "high": 1.333333333, "settled_by": ("span",)},
    }
    text = '{\n  "value": 0.0,\n  "unit": "N",\n  "origin": "catalog",\n  "source": "a catalog"\n}\n'
    assert SizedValue.of(printed(-1e-13)).to_json() == text
    assert _rounded((made("speed", "pass", 1 / 3), Check)) == (made("speed", "pass", 0.3333333333), Check)
    assert _rounded(printed(1 / 3)).high == 0.3333333333


class Plain(Product):
    configure = model = None

    def choices(self):
        return {"screw": ["16x5", "25x10"]}


def test_what_a_product_does_unless_it_says_otherwise():
    product, job, open_options, named = Plain(), application_of(LEVEL), Options(), Options(screw="32x20")
    assert list(product.candidates(open_options, job)) == [[{"screw": "16x5"}], [{"screw": "25x10"}]]
    assert list(product.candidates(named, job)) == [[{"screw": "32x20"}]]
    assert (product.is_open(open_options), product.is_open(named)) == (True, False)
    assert (product.screw_size("12.7x2.54"), product.screw_size("SFU1605")) == ((12.7, 2.54), None)
    assert (product.has_order_code, product.knows_screw("16x5"), product.cannot_pass({}, job)) == (False,) * 3
    assert product.size(unit_of(), job).values["peak_force"].value == approx(290)


def test_a_check_that_nobody_declared_gets_the_margin_by_its_unit():
    found = rate(unit_of(), application_of(LEVEL | {"max_utilisation": 0.8}))
    found.check("wobble", printed(70), printed(100), "Wobble less.")
    found.doubt("wobble", "Nobody has measured it.")
    conclude(found)
    assert_check(found, "wobble", "provisional", 70, 80)
    found.drop("wobble")
    assert "wobble" not in found.compared


def test_a_margin_that_is_kept_does_not_settle_a_provisional_check():
    def doubtful(worksheet):
        worksheet.checks[:] = [
            replace(check, status="provisional", message="Ask.") for check in worksheet.checks
        ]

    assert_check(rated(LEVEL | {"max_utilisation": 0.8}, doubtful), "speed", "provisional", 0.4, 0.56)
