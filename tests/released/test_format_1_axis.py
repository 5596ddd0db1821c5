"""Whole axes, transmissions, logs and parts to make, as users stored them, still open."""

import shutil
from pathlib import Path

import pytest

import ballscrew
from support.jobs import assert_values

STORED = Path(__file__).parent / "format-1-axis"


@pytest.fixture(params=["job file", "sidecar alone"])
def opened(request, tmp_path, monkeypatch):
    """Sizes a stored job from its file, or from a copy of its sidecar without any of the company's files."""
    monkeypatch.chdir(tmp_path)

    def size(name):
        (sidecar,) = STORED.glob(f"vault/{name.upper()}/A/*.sizing.json")
        is_job = request.param == "job file"
        return ballscrew.size(STORED / f"{name}.toml" if is_job else shutil.copy(sidecar, tmp_path))

    return size


def test_a_whole_axis_on_the_companys_rails(opened):
    sizing = opened("slide")
    assert_values(sizing, overall_length=640, guideway_rail_spacing=150, motor_speed=0.2 * 60_000 / 5)
    assert [line.quantity for line in sizing.bom if line.part_number == "AB20-N"] == [4]
    assert {"base_plate", "carriage_plate"} <= {face.name for face in sizing.interfaces}
    assert sizing.job["examples"] == {"application.dwell": "1 s"}


def test_a_log_of_torques_with_the_companys_gearbox_and_a_stretched_screw(opened):
    sizing = opened("ram")
    # The logged motor's 1200 rpm, with a ratio of 2 and a lead of 5 mm, are 3000 mm/min.
    assert_values(sizing, motor_speed=3000 / 10 * 3, pretension=1800, max_drive_torque=45 / 3)
    assert any("PG 60-3" in f"{line.description} {line.part_number}" for line in sizing.bom)


def test_a_bundle_with_a_part_to_make(opened):
    assert [line.part_number[:8] for line in opened("bracket").bom if line.to_make] == ["BRACKET-"]
    bundle = STORED / "vault" / "BRACKET" / "A"
    assert sorted(path.suffix for path in bundle.glob("*.motor_bracket.*")) == [".dxf", ".step"]
