"""Tables with unknown headings: the step that maps their columns, and what is shown of a recording."""

import math

import pytest

import ballscrew
from ballscrew.job.jobfile import parse_job
from ballscrew.views.editing import grids
from ballscrew.views.editing.draft import Draft
from ballscrew.views.editing.handed_tables import UnknownColumnsError, column_step, uploaded, with_columns
from ballscrew.views.entries_files import MOVES, PHASES

DRAFT = Draft({"application.mass": "10", "application.speed": "0.1", "application.acceleration": "1"})
CURVE = "unit.motor.peak_curve"
SKIPPED = ("skipped", "")


def handed(key, text, encoding="utf-8"):
    with pytest.raises(UnknownColumnsError) as caught:
        uploaded(DRAFT, key, "C:\\data\\mine.csv", text.encode(encoding))
    return caught.value.table


def application(change):
    return parse_job(change.draft.job()).application


def recording(header):
    """A sine of 300 mm/s over 2 s, which travels 2 · 300 / π = 191 mm, with a force of up to 1.5 kN."""
    waves = ((n * 10, math.sin(n * math.pi / 100)) for n in range(201))
    return header + "\n" + "".join(f"{time},{300 * wave:.3f},{1.5 * wave:.4f}\n" for time, wave in waves)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_moves_are_mapped_column_by_column(encoding):
    text = "Presse 3\nSchritt;Fahrweg [cm];Tempo;Gegenkraft (kN);Öl\nZu;-20,5;12;4,5;7\nAuf;20,5;24;;9\n"
    table = handed(MOVES, text, encoding)
    first = column_step(DRAFT, table)
    assert (first.change, first.columns[1].cells) == (None, ["-20,5", "20,5"])
    meanings = [("name", ""), ("distance", ""), ("speed", ""), ("force", ""), SKIPPED]
    assert column_step(DRAFT, table, meanings).problem == "Choose the unit of the column “Tempo”."
    meanings[2] = ("speed", "m/min")
    assert [move.plain() for move in application(with_columns(DRAFT, table, meanings)).moves] == [
        {"name": "Zu", "distance": -205, "speed": 0.2, "force": 4500},
        {"name": "Auf", "distance": 205, "speed": 0.4},
    ]


def test_a_pasted_column_that_is_not_known_has_to_be_decided():
    with pytest.raises(UnknownColumnsError) as caught:
        grids.pasted(DRAFT, MOVES, "distance\tthrust\n200\t5\n-200\t5")
    table = caught.value.table
    assert [column.meaning for column in column_step(DRAFT, table).columns] == [("distance", "mm"), ("", "")]
    with pytest.raises(ballscrew.InputError, match="Say what the column “thrust” holds"):
        with_columns(DRAFT, table, ())
    assert "Two columns" in column_step(DRAFT, table, [("distance", "mm")] * 2).problem


def test_a_curve_is_mapped_in_any_order():
    table = handed(CURVE, "M,Drehz.\n300,0\n120,900\n")
    change = with_columns(DRAFT, table, [("torque", "N·cm"), ("speed", "rpm")])
    assert grids.grid(change.draft, CURVE).rows == [["0", "300 N·cm"], ["900", "120 N·cm"]]


def test_a_spectrum_with_shares_is_mapped():
    table = handed(PHASES, "A;B;C\n1,5;200;40\n2;100;60\n")
    phases = application(
        with_columns(DRAFT, table, [("force", "kN"), ("speed", "rpm"), ("share", "")])
    ).phases
    assert [(each.force, *each.speed, each.share) for each in phases] == [
        (1500, 200, "rpm", 0.4),
        (2000, 100, "rpm", 0.6),
    ]


def test_a_recording_is_mapped_and_shows_what_was_read():
    table = handed(PHASES, recording("X,CH1,CH2"))
    change = with_columns(DRAFT, table, [("time", "ms"), ("speed", "mm/s"), ("force", "kN")])
    facts = dict(grids.grid(change.draft, PHASES).facts)
    assert (facts["File"], facts["Column “CH1”"]) == ("mine.csv, 201 rows", "Read as the speed, in mm/s")
    figures = [
        float(facts[name].split()[0]) for name in ("Duration", "Highest speed", "Travel", "Highest force")
    ]
    assert figures == pytest.approx([2, 0.3, 191, 1500], rel=0.01)


def test_a_column_that_may_be_a_load_is_asked_about_and_named_when_it_is_left_out():
    table = handed(PHASES, recording("Time [ms],Speed [mm/s],CH2"))
    guesses = [column.meaning for column in column_step(DRAFT, table).columns]
    assert guesses == [("time", "ms"), ("speed", "mm/s"), ("", "")]
    change = with_columns(DRAFT, table, [*guesses[:2], SKIPPED])
    assert dict(grids.grid(change.draft, PHASES).facts)["Not read"] == "CH2"


def test_a_wrong_cell_is_no_matter_of_columns():
    with pytest.raises(ballscrew.InputError, match="row 3") as caught:
        uploaded(DRAFT, MOVES, "a.csv", b"distance,speed\n200,1\nfar,1\n")
    assert not isinstance(caught.value, UnknownColumnsError)
