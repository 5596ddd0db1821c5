"""Moves, traces, stock screws, library motors, cited data sheets and links, as users stored them, still open."""

import shutil
from pathlib import Path

import pytest

import ballscrew
from ballscrew.views.editing.storing import unpacked
from support.jobs import assert_values

STORED = Path(__file__).parent / "format-1-moves"


def released(part):
    (sidecar,) = STORED.glob(f"vault/{part}/A/*.sizing.json")
    return sidecar


def test_a_table_of_moves_a_library_motor_and_a_cited_data_sheet():
    sizing = ballscrew.size(STORED / "loader.toml")
    # A job file describes an axis, so its length is derived again: 715 and the two seals of 3.5
    assert sizing.designation == "BLK1510-5.6ZZ+786LC7T-J1K, overall 786 mm, BK10/BF10"
    assert_values(sizing, cycle_time=2 * (0.6 / 0.5 + 0.5 / 4) + 2.5, motor_speed=3000)
    (flange,) = [face for face in sizing.interfaces if face.name == "nut_flange"]
    assert "Made-up example, sheet 1" in flange.holes[0].source


def test_a_trace_with_the_companys_own_maker_and_motor():
    sizing = ballscrew.size(STORED / "feed.toml")
    assert sizing.designation == "AN2010-3 G7, overall 396 mm, AF12/AL12"  # 320 + 6 for the heads + 70
    assert_values(sizing, motor_speed=1200, mean_speed=660)  # 440 mm in 4 s, on a lead of 10


def test_that_sidecar_needs_none_of_the_companys_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sizing = ballscrew.size(shutil.copy(released("FEED"), tmp_path))
    assert sizing.designation == "AN2010-3 G7, overall 390 mm, AF12/AL12"
    assert_values(sizing, length=320)


def test_the_settings_still_refuse_open_loads(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(STORED, tmp_path / "project"))
    job = {"application": {"stroke": 300}, "unit": {"screw": "SFU1605"}}
    with pytest.raises(ballscrew.RefusedError, match="loads"):
        ballscrew.publish(ballscrew.export(job, "out", formats="sidecar").path, "released")


def test_a_link_of_the_configurator():
    sizing = unpacked((STORED / "link.txt").read_text(encoding="ascii").strip()).design().sizing
    assert sizing.designation == "AOK-032-NN-1, 583 mm/01/T7/1/1/3/81/31/02/01/MF01/03/91/01"
    assert [move["name"] for move in sizing.job["application"]["moves"]] == ["Approach", "Press", "Return"]
