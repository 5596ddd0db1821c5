"""A design as binary glTF 2.0, with the same tree and names as its STEP file."""

import json
import struct
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ballscrew.geometry.assembly import Assembly, Body, Instance, axes
from ballscrew.geometry.mesh import mesh
from ballscrew.model.shapes import Placement
from ballscrew.plugins.formats.properties import properties
from ballscrew.plugins.formats.tree import product_tree
from ballscrew.records.design import Design
from ballscrew.records.version import __version__

Json = dict[str, Any]

_METRE = 1000
_Y_UP = Placement(roll=-90)
_COMPONENTS = {"<f4": 5126, "<u4": 5125}
_VERTICES, _INDICES = 34962, 34963


def glb_file(design: Design) -> bytes:
    root = product_tree(design)
    scene = _Scene()
    top = scene.node(Instance(design.job.name, root, _Y_UP))
    scene.tables["nodes"][top]["extras"] = properties(design)
    document = {
        "asset": {"version": "2.0", "generator": f"ballscrew {__version__}"},
        "scene": 0,
        "scenes": [{"name": root.name, "nodes": [top]}],
        **scene.tables,
        "buffers": [{"byteLength": len(scene.buffer)}],
    }
    text = json.dumps(document, ensure_ascii=False, separators=(",", ":")).encode()
    chunks = _chunk(b"JSON", text + b" " * (-len(text) % 4)) + _chunk(b"BIN\0", bytes(scene.buffer))
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack("<I4s", len(data), kind) + data


class _Scene:
    def __init__(self) -> None:
        self.tables: dict[str, list[Json]] = {}
        self.buffer = bytearray()
        self._meshes: dict[str, int] = {}

    def node(self, instance: Instance) -> int:
        x, y, z, origin = axes(instance.at)
        columns = (*x, 0, *y, 0, *z, 0, *(coordinate / _METRE for coordinate in origin), 1)
        node: Json = {"name": instance.name}
        if instance.at != Placement():
            node["matrix"] = [round(number, 12) + 0.0 for number in columns]
        if isinstance(instance.product, Assembly):
            node["children"] = [self.node(child) for child in instance.product.instances]
        else:
            node["mesh"] = self._mesh(instance.product)
        return self._add("nodes", node)

    def _mesh(self, body: Body) -> int:
        if body.name not in self._meshes:
            points, normals, triangles = mesh(body.solid)
            primitive = {
                "attributes": {
                    "POSITION": self._accessor((points / _METRE).astype("<f4"), _VERTICES),
                    "NORMAL": self._accessor(normals.astype("<f4"), _VERTICES),
                },
                "indices": self._accessor(triangles.reshape(-1, 1).astype("<u4"), _INDICES),
                "material": self._add("materials", _material(body)),
            }
            self._meshes[body.name] = self._add("meshes", {"name": body.name, "primitives": [primitive]})
        return self._meshes[body.name]

    def _accessor(self, rows: NDArray[Any], target: int) -> int:
        view = {"buffer": 0, "byteOffset": len(self.buffer), "byteLength": rows.nbytes, "target": target}
        self.buffer += rows.tobytes()
        accessor = {
            "bufferView": self._add("bufferViews", view),
            "componentType": _COMPONENTS[rows.dtype.str],
            "type": "VEC3" if target == _VERTICES else "SCALAR",
            "count": len(rows),
            "min": np.min(rows, axis=0).tolist(),
            "max": np.max(rows, axis=0).tolist(),
        }
        return self._add("accessors", accessor)

    def _add(self, table: str, item: Json) -> int:
        self.tables.setdefault(table, []).append(item)
        return len(self.tables[table]) - 1


def _material(body: Body) -> Json:
    # Viewers without an environment map show a true metal as black.
    surface = {
        "baseColorFactor": [*map(_linear, body.colour), body.opacity],
        "metallicFactor": 0.1,
        "roughnessFactor": 0.55,
    }
    blend = {"alphaMode": "BLEND"} if body.opacity < 1 else {}
    return {"name": body.name, "pbrMetallicRoughness": surface, **blend}


def _linear(srgb: float) -> float:
    return round(srgb / 12.92 if srgb <= 0.04045 else float(((srgb + 0.055) / 1.055) ** 2.4), 6)
