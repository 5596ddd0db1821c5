"""Our own plates, measured against the job that they come from."""

import json
from dataclasses import replace

import cadquery as cq
import pytest

from ballscrew.geometry.kernel import build
from ballscrew.model.making import made_parts
from ballscrew.model.shapes import Cylinder
from support.jobs import ROOT, example, run


def measured(solid, name, folder):
    cq.exporters.export(build(solid), str(folder / "part.step"))
    status, out, _ = run(
        "measure", folder / "part.step", "--against", ROOT / "examples" / f"{name}.toml", "--json"
    )
    return status, {
        face["name"]: (face["status"], face["found_as"]) for face in json.loads(out)["interfaces"]
    }


@pytest.mark.parametrize(
    ("name", "role", "met"),
    [
        ("router-axis", "base_plate", ["fixed_block", "floating_block"]),
        ("router-axis", "nut_bracket", ["nut_flange"]),
        ("router-axis", "motor_bracket", ["motor_face"]),
        ("lift-axis", "carriage_plate", ["nut_housing"]),
    ],
)
def test_a_part_to_make_meets_the_bought_parts(name, role, met, tmp_path):
    status, faces = measured(made_parts(example(name).model)[role][0].solid, name, tmp_path)
    assert (status, [faces[face] for face in met]) == (0, [("match", "counterpart")] * len(met))


def test_a_plate_with_one_misplaced_hole_is_rejected(tmp_path):
    solid = made_parts(example("router-axis").model)["carriage_plate"][0].solid
    last = solid.cut[-1]
    assert isinstance(last, Cylinder)
    moved = [
        cut._replace(centre=(cut.centre[0] + 1, cut.centre[1])) if cut.centre == last.centre else cut
        for cut in solid.cut
    ]
    status, faces = measured(replace(solid, cut=tuple(moved)), "router-axis", tmp_path)
    assert (status, faces["carriage_plate.top"][0]) == (1, "differs")
