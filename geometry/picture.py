"""A shaded picture of a model, drawn with a depth buffer so that it needs no graphics driver."""

import io
import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from ballscrew.geometry.kernel import placed
from ballscrew.model import Part

Floats = NDArray[np.float64]

_OVERSAMPLING = 2
_MARGIN = 12
_LIGHT = np.array([-0.35, 0.55, 0.76])


def picture(parts: Sequence[Part], width: int = 1400, azimuth: float = 32, elevation: float = 24) -> bytes:
    """A PNG, seen from the front (-Y), turned by `azimuth` degrees towards the drive end."""
    camera = _camera(math.radians(azimuth), math.radians(elevation))
    meshes = [_mesh(part) @ camera.T for part in parts]
    points = np.concatenate(meshes).reshape(-1, 3)
    low, span = points.min(axis=0), np.ptp(points, axis=0)
    scale = (width - 2 * _MARGIN) * _OVERSAMPLING / max(span[0], span[1] / 0.75)
    columns, rows = (int(side * scale) + 2 * _MARGIN * _OVERSAMPLING for side in span[:2])
    depth, owner = np.full((rows, columns), -np.inf), np.full((rows, columns), -1)
    normals = np.zeros((rows, columns, 3))
    for index, mesh in enumerate(meshes):
        for triangle in (mesh - low) * scale + _MARGIN * _OVERSAMPLING:
            _fill(triangle, index, depth, owner, normals)
    colours = np.array([*(part.colour for part in parts), (1.0, 1.0, 1.0)])[owner]
    shade = np.where(owner < 0, 1.0, 0.48 + 0.56 * np.clip(normals @ _LIGHT, 0, 1))
    shade[_outlines(depth, owner, normals)] = 0.18
    pixels = (np.clip(colours * shade[..., None], 0, 1) * 255).astype(np.uint8)[::-1]
    file = io.BytesIO()
    Image.fromarray(pixels).reduce(_OVERSAMPLING).save(file, "PNG")
    return file.getvalue()


def _camera(azimuth: float, elevation: float) -> Floats:
    right = np.array([math.cos(azimuth), -math.sin(azimuth), 0])
    level = np.array([-math.sin(azimuth), -math.cos(azimuth), 0])
    towards = level * math.cos(elevation) + np.array([0, 0, math.sin(elevation)])
    return np.array([right, np.cross(towards, right), towards])


def _mesh(part: Part) -> Floats:
    vertices, triangles = placed(part).copy().tessellate(0.2, 0.25)
    corners: Floats = np.array([vertex.toTuple() for vertex in vertices])[np.array(triangles)]
    return corners


def _fill(triangle: Floats, index: int, depth: Floats, owner: NDArray[np.int_], normals: Floats) -> None:
    (ax, ay, az), (bx, by, bz), (cx, cy, cz) = triangle.tolist()
    facing = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
    if facing < 1e-9:
        return
    nx = (by - ay) * (cz - az) - (bz - az) * (cy - ay)
    ny = (bz - az) * (cx - ax) - (bx - ax) * (cz - az)
    window = np.s_[
        int(min(ay, by, cy)) : int(max(ay, by, cy)) + 2, int(min(ax, bx, cx)) : int(max(ax, bx, cx)) + 2
    ]
    y, x = np.ogrid[window]
    inside = (bx - ax) * (y - ay) >= (by - ay) * (x - ax)
    inside &= (cx - bx) * (y - by) >= (cy - by) * (x - bx)
    inside &= (ax - cx) * (y - cy) >= (ay - cy) * (x - cx)
    z = az - (nx * (x - ax) + ny * (y - ay)) / facing
    nearer = inside & (z > depth[window])
    depth[window][nearer] = z[nearer]
    owner[window][nearer] = index
    normals[window][nearer] = np.array([nx, ny, facing]) / math.hypot(nx, ny, facing)


def _outlines(depth: Floats, owner: NDArray[np.int_], normals: Floats) -> NDArray[np.bool_]:
    """Where the part changes, the surface bends sharply, or the depth jumps."""
    depth = np.where(owner < 0, 0, depth)
    edges = np.zeros(owner.shape, dtype=bool)
    for axis in (0, 1):
        edges |= owner != np.roll(owner, 1, axis)
        edges |= (owner >= 0) & ((normals * np.roll(normals, 1, axis)).sum(axis=2) < 0.85)
        edges |= np.abs(np.roll(depth, 1, axis) + np.roll(depth, -1, axis) - 2 * depth) > 6
    return edges
