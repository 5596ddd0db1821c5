import io
import json
import struct

import numpy as np
import pytest
import trimesh

from ballscrew.geometry.kernel import placed
from ballscrew.plugins.formats.glb.file import glb_file
from support.jobs import EXAMPLES, at_length, designed

AOK = {"product": "aok", "screw": "32x20", "length": 1283}


def document(data):
    magic, version, length, text_length, kind = struct.unpack_from("<4sIII4s", data)
    assert (magic, version, length, text_length % 4, kind) == (b"glTF", 2, len(data), 0, b"JSON")
    return json.loads(data[20 : 20 + text_length])


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_trimesh_finds_every_part_closed_and_in_place_in_metres_with_y_up(path):
    unit = at_length(path, "as-written")
    scene = trimesh.load(io.BytesIO(glb_file(unit)), "glb")
    assert set(scene.graph.nodes_geometry) - {"swept_envelope"} == {part.name for part in unit.model.parts}
    for part in unit.model.parts:
        transform, name = scene.graph[part.name]
        mesh, solid = scene.geometry[name], placed(part)
        assert (mesh.vertex_normals[mesh.faces[:, 0]] * mesh.face_normals).sum(axis=1).min() > 0.8
        mesh = trimesh.Trimesh(mesh.vertices * 1000, mesh.faces, process=False)
        x, y, z = solid.Center().toTuple()
        assert mesh.volume == pytest.approx(solid.Volume(), rel=0.02), part.name
        centre = transform @ np.append(mesh.center_mass / 1000, 1) * 1000
        assert centre[:3] == pytest.approx((x, z, -y), abs=1), part.name


def test_the_tree_colours_and_properties():
    gltf = document(glb_file(designed(AOK | {"envelope": True})))
    root = gltf["nodes"][gltf["scenes"][0]["nodes"][0]]
    names = [gltf["nodes"][index]["name"] for index in root["children"]]
    assert names[-3:] == ["rotating_parts", "moving_parts", "swept_envelope"]
    assert root["extras"]["Order code"].startswith("AOK-032-NN-1, 1283 mm")
    steel, envelope = (item for item in gltf["materials"] if item["name"].startswith(("screw", "swept")))
    linear = steel["pbrMetallicRoughness"]["baseColorFactor"]
    assert linear == pytest.approx((0.393, 0.420, 0.477, 1), abs=0.001)  # sRGB 0.66, 0.68, 0.72
    assert envelope["alphaMode"] == "BLEND"
