"""The AOK and AGK tables of both editions, checked against what they repeat of each other."""

import math

import pytest

from ballscrew.catalogs import catalog

NN1, OLD = catalog("rexroth_nn1"), catalog("rexroth_2007")
STEEL = 7850e-9  # kg/mm³


def rows(tables, name):
    return [pytest.param(row, id=f"{name}-{number}") for number, row in enumerate(tables[name], 1)]


def size_of(row):
    return int(row["screw"].partition("x")[0])


def lead_of(row):
    return int(row["screw"].partition("x")[2])


def per_kilogram(row):
    return (lead_of(row) / 2000 / math.pi) ** 2


def test_the_range_is_complete():
    counts = {
        name: len(list(NN1[name])) for name in ("aok_screws", "agk_screws", "aok_nuts", "aok_flanged_nuts")
    }
    assert counts == {"aok_screws": 12, "agk_screws": 12, "aok_nuts": 35, "aok_flanged_nuts": 23}
    assert [row["screw"] for row in OLD["screws"]] == [
        row["screw"] for row in NN1["aok_screws"] if row["screw"] != "20x10"
    ]


@pytest.mark.parametrize("row", [*rows(NN1, "aok_screws"), *rows(NN1, "agk_screws"), *rows(OLD, "screws")])
def test_inertia_constants_follow_from_lead_and_diameter(row):
    assert (row["size"], row.lead) == (str(size_of(row)), lead_of(row))
    assert row.inertia_per_mass == pytest.approx(per_kilogram(row), rel=6e-4)
    solid_bar = STEEL * math.pi / 32 * size_of(row) ** 4 * 1e-6
    assert 0.8 < row.inertia_per_length / solid_bar < 0.92


@pytest.mark.parametrize("row", rows(NN1, "aok_nuts"))
def test_a_nuts_mass_explains_its_inertia(row):
    """What is left of k_J fix without the travelling mass is the same for every nut of one screw."""
    first = NN1["aok_nuts"].row(row["screw"], "ZEM-E")
    ends = first.housed_inertia - first.housed_mass * per_kilogram(row)
    masses = [(row.housed_inertia, row.housed_mass)] + ([(row.inertia, row.mass)] if row.get("mass") else [])
    for inertia, mass in masses:
        assert inertia - mass * per_kilogram(row) == pytest.approx(ends, abs=0.5e-6)


@pytest.mark.parametrize("row", rows(NN1, "aok_housings"))
def test_a_housings_lengths_add_up(row):
    (nut,) = NN1["aok_nuts"].where(screw=row["screw"], housing=row["housing"])
    assert row.whole_length == nut.housed_length
    assert row.edge_offset == OLD["blocks"].row(size_of(row)).half_width - row.half_width
    length = (row.get("length") or row.value("whole_length")).value
    if row["housing"] != "MGD":
        assert 2 * row.first_hole + row.holes_along == length
    if row["housing"] == "MGA":
        return
    flanged = NN1["aok_flanged_nuts"].row(row["screw"], nut["nut"])
    collar = flanged.collar_length if flanged.get("collar_length") else 0
    # One collar of 18.5 mm is rounded down in its C.
    assert row.overhang == pytest.approx(flanged.flange_thickness + collar, abs=0.5)
    assert row.whole_length == (nut.length if row["arrangement"] == "3a" else row.length + row.overhang)


@pytest.mark.parametrize("row", rows(NN1, "aok_flanged_nuts"))
def test_a_flanges_holes_lie_between_body_and_rim(row):
    assert row.length == NN1["aok_nuts"].row(row["screw"], row["nut"]).length
    assert row.body_diameter < row.bolt_circle - row.hole_diameter
    assert row.bolt_circle + row.hole_diameter < row.flange_diameter


@pytest.mark.parametrize("size", [20, 32, 40])
def test_the_heights_and_widths_of_both_editions_agree(size):
    block, old, carriage = (OLD[name].row(size) for name in ("blocks", "aok_sizes", "agk_carriages"))
    new = NN1["aok_housings"].row(f"{size}x5", "MGA")
    assert old.face_height == block.axis_height + old.face_above_axis == new.face_height
    assert old.face_height - old.height == new.gap_below
    assert old.edge_offset == block.half_width - old.width / 2 == new.edge_offset
    assert (old.nut_length, old.holes_across, old.holes_along) == (
        new.whole_length,
        new.holes_across,
        new.holes_along,
    )
    assert carriage.edge_offset == block.half_width - carriage.width / 2
    assert carriage.cover_width / 2 == block.axis_height - 1
    assert block.height == 2 * block.axis_height - 1


@pytest.mark.parametrize("size", [20, 32, 40])
def test_the_lengths_of_both_editions_agree(size):
    block, ends, old = (OLD[name].row(size) for name in ("blocks", "screw_ends", "agk_sizes"))
    new, open_unit = NN1["agk_sizes"].row(size), NN1["aok_sizes"].row(size)
    assert ends.fixed_thread + ends.drive_end == block.overhang + block.fixed_length
    assert old.carriage_length == new.carriage_length == OLD["agk_carriages"].row(size).plate_length + 21
    excess = {getattr(old, f"allowance_{n}") - getattr(new, f"allowance_{n}") for n in range(4)}
    assert excess == {OLD["aok_sizes"].row(size).allowance} == {4 * size}
    assert open_unit.allowance_free == open_unit.allowance / 2 + 10
    assert (new.bearing_rating, new.min_travel) == (open_unit.bearing_rating, open_unit.min_travel)


@pytest.mark.parametrize("old", rows(OLD, "screws"))
def test_the_2007_screws_are_those_of_today(old):
    new, size = NN1["agk_screws"].row(old["screw"]), NN1["agk_sizes"].row(old["size"])
    assert old.dynamic_rating == min(new.rating, size.bearing_rating)
    assert old.inertia == pytest.approx(new.inertia, abs=0.051e-6)
    assert old.inertia_per_length == new.inertia_per_length
    for count in (1, 2, 3):  # supports add the same friction in both, to the one printed decimal
        old_more, new_more = (getattr(row, f"friction_{count}") - row.friction_0 for row in (old, new))
        assert old_more == pytest.approx(new_more, abs=0.051)


@pytest.mark.parametrize("row", rows(NN1, "agk_screws"))
def test_the_agk_has_the_aoks_cylindrical_nut(row):
    assert row.rating == NN1["aok_nuts"].row(row["screw"], "ZEM-E").rating
    assert row["option"] == NN1["aok_options"].row(row["screw"], "ZEM-E")["option"]
    assert row.max_acceleration == NN1["aok_screws"].row(row["screw"]).max_acceleration


@pytest.mark.parametrize("row", rows(NN1, "aok_options"))
def test_a_free_ends_option_is_five_higher(row):
    assert int(row["option_free"]) == int(row["option"]) + 5


@pytest.mark.parametrize("row", rows(NN1, "agk_belt_limits"))
def test_both_families_have_the_same_belts(row):
    other = NN1["aok_belt_limits"].row(row["screw"], row["motor"])
    assert (row["torque_1"], row["torque_2"]) == (other["torque_1"], other["torque_2"])


@pytest.mark.parametrize("old", rows(OLD, "side_drives"))
def test_the_2007_side_drives_are_those_of_today(old):
    new = NN1["side_drives"].row(
        old["size"], OLD["motor_dimensions"].row(old["motor"])["successor"], old.ratio
    )
    sizes = ("centre_distance", "width", "thickness", "near_end", "length")
    assert [getattr(old, key) for key in sizes] == [getattr(new, key) for key in sizes]
    assert old.inertia == pytest.approx(new.inertia, rel=0.015)
    assert int(old["option"]) == int(new["option"])


@pytest.mark.parametrize("old", rows(OLD, "couplings"))
def test_the_2007_couplings_are_those_of_today(old):
    new = NN1["couplings"].row(old["size"], OLD["motor_dimensions"].row(old["motor"])["successor"])
    assert (old.torque, old.length, int(old["option"])) == (new.torque, new.length, int(new["option"]))
    assert old.inertia == pytest.approx(new.inertia, rel=0.06)


@pytest.mark.parametrize("old", rows(OLD, "motors"))
def test_the_2007_motors_are_those_of_today(old):
    outline = OLD["motor_dimensions"].row(old["motor"])
    new, new_outline = (NN1[name].row(outline["successor"]) for name in ("motors", "motor_dimensions"))
    same = ["max_speed", "rated_torque", "max_torque", "brake_torque"]
    alike = ["bolt_circle", "flange_width", "hole_diameter"]
    if old["motor"] == new["motor"]:
        same, alike = [*same, "inertia", "brake_inertia"], [*alike, "length_brake"]
    assert [getattr(old, key) for key in same] == [getattr(new, key) for key in same]
    assert [getattr(outline, key) for key in alike] == [getattr(new_outline, key) for key in alike]


@pytest.mark.parametrize("row", [*rows(NN1, "lubrication"), *rows(OLD, "lubrication")])
def test_intervals_are_a_count_of_revolutions(row):
    assert (row.grease_interval, row.oil_interval) == (50 * lead_of(row), lead_of(row))
    if row.get("fluid_grease_interval"):
        assert row.fluid_grease_interval == pytest.approx(37.5 * lead_of(row), abs=0.5)
        assert row.fluid_grease_quantity == row.grease_quantity


@pytest.mark.parametrize("row", [row for row in rows(OLD, "drag") if row.values[0].get("preload_3")])
def test_drag_rises_with_preload(row):
    assert row.preload_2 < row.preload_3 < row.preload_5_t5 < row.preload_5
