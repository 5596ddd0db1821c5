import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ballscrew
from ballscrew.errors import naming
from ballscrew.inputs import quantities as q
from ballscrew.inputs.columns import Wanted, read_numbers
from ballscrew.inputs.logs import open_log

KINDS = {"force": (q.FORCE,), "speed": (q.SPEED, q.ROTARY_SPEED)}


def read(folder, text, max_rows=10_000):
    (folder / "t.csv").write_text(text, encoding="utf-8")
    with naming("t.csv"):
        table = open_log(
            folder / "t.csv", lambda name: name.lower() in KINDS, "force and speed", max_rows
        ).table
        headings = {each.name.lower(): (place, each.unit) for place, each in enumerate(table.headings)}
        return read_numbers(
            table, {key: Wanted(headings[key][0], KINDS[key], headings[key][1]) for key in KINDS}
        )


def test_units_marks_and_kinds(tmp_path):
    table = read(tmp_path, "Force [kN];x;Speed\n1,5;a;1.500 rpm\n\n1e-17;b;0,5\nSum;;3")
    force, speed = table.columns["force"], table.columns["speed"]
    assert (list(table.rows), list(force.values)) == ([2, 4], [1500, 0])
    assert (list(speed.values), list(speed.kinds)) == ([1500, 0.5], [1, 0])


@pytest.mark.parametrize(
    ("last", "message"),
    [
        ("1e12,1", "row 5002.force: .* beyond"),
        ("nan,1", "row 5002.force"),
        ("1,0,5", "more cells"),
    ],
)
def test_a_fault_far_down_is_named_with_its_row(tmp_path, last, message):
    with pytest.raises(ballscrew.InputError, match=rf"t\.csv: .*{message}"):
        read(tmp_path, "force,speed\n" + "1,2\n" * 5000 + last)


def test_a_dash_for_a_minus_keeps_the_columns_unit(tmp_path):
    assert list(read(tmp_path, "force [kN],speed\n–5,1").columns["force"].values) == [-5000]


def test_a_mark_far_down_settles_the_first_row(tmp_path):
    rows = "force;speed\n1.500;1\n" + "1;2\n" * 5000
    assert read(tmp_path, rows + "0,5;1").columns["force"].values[0] == 1500
    assert read(tmp_path, rows + "0.5;1").columns["force"].values[0] == 1.5
    with pytest.raises(ballscrew.InputError, match=r"could mean 1500 or 1\.5"):
        read(tmp_path, rows)


def test_the_limit_of_rows_leaves_out_the_totals(tmp_path):
    assert len(read(tmp_path, "force,speed\n1,1\n2,2\nTotal,3", 2).rows) == 2
    with pytest.raises(ballscrew.InputError, match="more than 2 rows"):
        read(tmp_path, "force,speed\n1,1\n2,2\n3,3", 2)


@settings(max_examples=30, derandomize=True, deadline=None)
@given(
    st.lists(st.integers(-(10**7), 10**7), min_size=1, max_size=5),
    st.sampled_from(".,"),
    st.sampled_from(["", " kN"]),
)
def test_a_column_gives_the_numbers_that_were_written(tmp_path_factory, thousandths, mark, unit):
    cells = [f"{number / 1000:.3f}{unit};0.5".replace(".", mark) for number in thousandths]
    table = read(tmp_path_factory.mktemp("t"), "\n".join(["force [kN];speed", *cells]))
    assert list(table.columns["force"].values) == thousandths
