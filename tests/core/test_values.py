import pytest
from hypothesis import given
from hypothesis import strategies as st

from ballscrew.sizing.checks import compare, governing, verdict
from ballscrew.values import derive, estimate, exact, least

RATING = estimate(100, 80, 150, "N", "a rule", "dynamic_rating")


def firm(number):
    return exact(number, "N", "catalog", "a table")


@pytest.mark.parametrize(
    ("demand", "status"),
    [(79, "pass"), (80, "pass"), (80.01, "provisional"), (150, "provisional"), (150.01, "fail")],
)
def test_a_check_against_an_estimate(demand, status):
    found = compare("life", firm(demand), RATING, "Choose a larger one.")
    assert found.status == status
    assert ("dynamic_rating" in found.message) == (status == "provisional")
    assert ("larger" in found.message) == (status == "fail")


def test_a_demand_equal_to_its_limit_passes_despite_rounding():
    assert compare("speed", firm(0.1 + 0.2), firm(0.3), "").status == "pass"


def test_the_worst_status_gives_the_verdict_and_the_governing_check():
    tight, open_ = compare("a", firm(99), firm(100), ""), compare("b", firm(85), RATING, "")
    broken = compare("c", firm(1), firm(0), "")
    assert [verdict([tight]), verdict([tight, open_]), verdict([broken, open_])] == [
        "pass",
        "provisional",
        "fail",
    ]
    assert (governing([tight, open_]), governing([tight, broken, open_])) == (open_, broken)


def test_an_estimate_that_cannot_matter_leaves_the_result_firm():
    assert least("min", a=firm(70), b=RATING).origin == "derived"
    capped = least("min", a=firm(90), b=RATING)
    assert (capped.origin, capped.low, capped.high, capped.settled_by) == (
        "estimated",
        80,
        90,
        ("dynamic_rating",),
    )


@given(st.floats(80, 150), st.floats(1, 3))
def test_the_range_holds_every_result_that_the_estimates_allow(rating, load):
    life = derive("(C/F)³", "1", lambda c, f: (c / f) ** 3, C=RATING, F=estimate(2, 1, 3, "N", "a rule"))
    assert life.low <= (rating / load) ** 3 <= life.high
