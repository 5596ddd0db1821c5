"""The ball screw catalog's tables, checked against those of the units that are made of its parts."""

import pytest

from ballscrew.catalogs import catalog

PARTS, OLD, NN1, FAR, TKK = (catalog(f"rexroth_{name}") for name in ("2006", "2007", "nn1", "far", "tkk"))


def each(table):
    return pytest.mark.parametrize("row", list(table), ids=lambda row: row["screw"])


@each(PARTS["screws"])
def test_a_screws_rigidity_follows_from_its_balls(row):
    """R_S = 0.165 · (d0 - 0.71 · D_w)², and the core is d0 - 1.03 · D_w within 0.3 mm."""
    diameter = int(row["screw"][:2])
    ball = (diameter - row.core_diameter) / 1.03
    assert row.rigidity == pytest.approx(0.165 * (diameter - 0.71 * ball) ** 2, rel=0.03)
    assert row.standard_backlash == 2 * row.reduced_backlash


@each([row for row in PARTS["nuts"] if row.get("rigidity_3")])
def test_a_nuts_rigidity_goes_with_the_cube_root_of_its_preload(row):
    assert [row.rigidity_3, row.rigidity_5] == pytest.approx(
        [row.rigidity_2 * (p / 2) ** (1 / 3) for p in (3, 5)], rel=0.05
    )


@pytest.mark.parametrize("screw", ["32x10", "32x20", "32x32", "40x20", "40x40"])
def test_nut_and_bearing_in_series_give_the_fars_rigidity(screw):
    far, nut = FAR["rigidity"].row(screw), PARTS["nuts"].row(screw, FAR["nuts"].row(screw)["turns"])
    whole = [1 / (1 / far.bearing + 1 / own) for own in (nut.rigidity_2, nut.rigidity_5)]
    assert whole == pytest.approx([far.preload_2, far.preload_5], abs=1)
    assert far.metre_of_screw == PARTS["screws"].row(screw).rigidity


@each(TKK["nuts"])
def test_every_nut_of_the_tkk_is_listed(row):
    assert row.rating in [nut.dynamic_rating for nut in PARTS["nuts"].where(screw=row["screw"])]


@each([row for row in OLD["flanged_nuts"] if row["screw"] != "20x40"])
def test_a_flanged_nut_of_2007_is_rated_as_the_lesser_of_nut_and_bearing(row):
    rating = PARTS["flanged_nuts"].row(row["screw"], row["nut"]).rating
    (nut,) = [nut for nut in PARTS["nuts"].where(screw=row["screw"]) if nut.dynamic_rating == rating]
    bearing = PARTS["fixed_bearings"].row(NN1["aok_sizes"].row(row["screw"][:2]).bearing_rating)
    assert row.dynamic_rating == min(rating, bearing.dynamic_rating)
    assert row.static_rating == min(nut.static_rating, bearing.static_rating)


@each(PARTS["flanged_nuts"])
def test_a_flanged_nut_fits_the_housing_of_todays(row):
    today = NN1["aok_flanged_nuts"].where(screw=row["screw"])[0]
    sizes = ("body_diameter", "flange_diameter", "bolt_circle", "hole_diameter")
    assert [getattr(row, key) for key in sizes] == [getattr(today, key) for key in sizes]
    assert row["lube_port"] == today["lube_port"]
