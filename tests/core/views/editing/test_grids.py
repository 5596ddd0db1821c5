"""Moves, spectra and curves in a grid: typed, pasted and uploaded."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ballscrew
from ballscrew.job.jobfile import parse_job
from ballscrew.views.editing import grids
from ballscrew.views.editing.draft import Draft
from ballscrew.views.editing.handed_tables import uploaded
from ballscrew.views.entries import job_of
from ballscrew.views.entries_files import MOVES, PHASES, TRACE

METRIC = Draft({"application.mass": "10", "application.speed": "0.1", "application.acceleration": "1"})
INCH = Draft(METRIC.entries | {"units": "in"})


def application(change):
    return parse_job(job_of(change.draft.entries)).application


def filled(draft, key, rows):
    for at, cells in enumerate(rows):
        for column, text in cells.items():
            for end in range(1, len(text) + 1):  # key by key
                draft = grids.with_cell(draft, key, at, column, text[:end]).draft
    return draft


def test_cells_are_typed_in_the_units_of_their_columns():
    draft = filled(INCH, MOVES, [{0: "8", 1: "30 m/min", 12: 'Out; "fast"'}, {0: "-8", 7: "10"}])
    there, back = parse_job(job_of(draft.entries)).application.moves
    assert (there.distance, there.speed, there.name) == (pytest.approx(203.2), 0.5, 'Out; "fast"')
    assert back.force == pytest.approx(44.482, abs=1e-3)
    grid = grids.grid(draft, MOVES)
    assert (grid.headings[:2], grid.units[:2], grid.rows[0][:3]) == (
        ["Name", "Distance"],
        ["", "in"],
        ['Out; "fast"', "8", "30 m/min"],
    )


def test_a_share_is_typed_in_per_cent_and_a_blank_row_keeps_its_place():
    draft = filled(METRIC, PHASES, [{0: "100", 1: "0.1", 2: "0.5"}, {}, {0: "200", 1: "0.1", 2: "99.5"}])
    assert [phase.share for phase in parse_job(job_of(draft.entries)).application.phases] == [0.005, 0.995]
    assert [row[2] for row in grids.grid(draft, PHASES).rows] == ["0.5", "", "99.5"]
    assert len(grids.grid(grids.without_row(draft, PHASES, 1).draft, PHASES).rows) == 2


@given(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 12), st.text('0123 ,.;|"mNsx-', max_size=6))))
def test_typing_in_one_cell_changes_no_other(edits):
    draft, cells = METRIC, {}
    for row, column, text in edits:
        draft = grids.with_cell(draft, MOVES, row, column, text).draft
        cells[row, column] = " ".join(text.split())
    grid = grids.grid(draft, MOVES, whole=True)
    found = {
        (at, column)
        for at, row in enumerate(grid.rows)
        for column, text in zip(grid.columns, row, strict=True)
        if text
    }
    assert found == {place for place, text in cells.items() if text}


@pytest.mark.parametrize(
    "text",
    [
        "Out\t200\t0,4\r\nBack\t-200\t0,2\r\n",
        "200\t0.4\n-200\t0.2",
        "Speed [m/min]\tDistance [m]\n24\t0,2\n12\t-0,2",
        "No.\tMove\tDistance\tSpeed\tComment\n1\tOut\t200\t0.4\tfirst\n2\tBack\t-200\t0.2\t",
    ],
)
def test_moves_are_pasted_from_a_spreadsheet(text):
    moves = application(grids.pasted(METRIC, MOVES, text)).moves
    assert [(move.distance, move.speed) for move in moves] == [(200, 0.4), (-200, 0.2)]


@pytest.mark.parametrize("text", ["8\t1\n-8\t1", "distance\tspeed\n8\t1\n-8\t1", "nr\tdistance\n1\t8\n2\t-8"])
def test_pasted_bare_numbers_are_in_the_grids_units(text):
    assert application(grids.pasted(INCH, MOVES, text)).moves[0].distance == pytest.approx(203.2)


def test_a_pasted_column_leaves_the_others_alone():
    draft = grids.pasted(METRIC, MOVES, "Out\t200\t0.4\nBack\t-200\t0.2").draft
    moves = application(grids.pasted(draft, MOVES, "50\n70", 0, [7, 8])).moves
    assert [(move.name, move.speed, move.force) for move in moves] == [("Out", 0.4, 50), ("Back", 0.2, 70)]


def test_a_misspelt_column_is_refused_and_not_passed_over():
    with pytest.raises(ballscrew.InputError, match=r"pasted table.*Did you mean force"):
        grids.pasted(METRIC, MOVES, "distance\tfroce\n200\t5\n-200\t5")


def test_an_uploaded_spectrum_fills_the_grid_and_its_errors_name_the_file():
    content = "Force [kN];Speed [rpm];Share [%]\n1,5;200;40\n2;100;60\n".encode("utf-16")
    draft = uploaded(METRIC, PHASES, "C:\\data\\loads.csv", content).draft
    assert grids.grid(draft, PHASES).rows == [
        ["1500", "200.0 rpm", "40", ""],
        ["2000", "100.0 rpm", "60", ""],
    ]
    with pytest.raises(ballscrew.InputError, match=r"^loads\.csv: row 2"):
        uploaded(METRIC, PHASES, "C:\\data\\loads.csv", b"force,speed,share\nmuch,1,100 %\n")


@pytest.mark.parametrize("pasting", [False, True])
def test_a_trace_is_reduced_and_gives_way_to_typed_rows(pasting):
    text = "time\tspeed\n" + "".join(
        f"{n / 100}\t{0.3 * math.sin(n * math.pi / 100):.5f}\n" for n in range(201)
    )
    change = (
        grids.pasted(METRIC, PHASES, text) if pasting else uploaded(METRIC, PHASES, "a.tsv", text.encode())
    )
    assert application(change).trace.rows == 201
    assert "201 rows" in dict(grids.grid(change.draft, PHASES).facts)["File"]
    assert TRACE not in grids.with_cell(change.draft, PHASES, 0, 0, "5").draft.entries
