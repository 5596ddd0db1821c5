"""A shaded picture of a model, drawn with a depth buffer so that it needs no graphics driver."""

import io
import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from ballscrew.geometry.assembly import axes
from ballscrew.geometry.kernel import canonical
from ballscrew.geometry.mesh import Floats, Integers, mesh
from ballscrew.model.parts import Part

_OVERSAMPLING = 2
_MARGIN = 12
_LIGHT = np.array([-0.35, 0.55, 0.76]) / math.hypot(-0.35, 0.55, 0.76)
_GLINT = (_LIGHT + np.array([0, 0, 1])) / np.linalg.norm(_LIGHT + np.array([0, 0, 1]))
_OUTLINE = 0.3  # of the part's colour
_INDEX_BITS, _DEPTH_STEPS = 24, 4096


def picture(
    parts: Sequence[Part],
    width: int = 1400,
    azimuth: float = 32,
    elevation: float = 24,
    max_height: int = 1050,
) -> bytes:
    """A PNG, seen from the front (-Y), turned by `azimuth` degrees towards the drive end."""
    camera = _camera(math.radians(azimuth), math.radians(elevation))
    seen = [_in_camera_axes(part, camera) for part in parts]
    corners, normals = (np.concatenate(arrays) for arrays in zip(*seen, strict=True))
    owners = np.arange(len(parts)).repeat([len(triangles) for triangles, _ in seen])
    low, span = corners.min(axis=(0, 1)), np.ptp(corners, axis=(0, 1))
    scale = _OVERSAMPLING / max(span / (np.array([width, max_height, np.inf]) - 2 * _MARGIN))
    columns, rows = ((round(side * scale / _OVERSAMPLING) + 2 * _MARGIN) * _OVERSAMPLING for side in span[:2])
    corners = (corners - low) * scale + _MARGIN * _OVERSAMPLING

    facing = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    front = facing[:, 2] > 1e-6
    corners, normals, owners, facing = corners[front], normals[front], owners[front], facing[front]
    depth = _planes(corners, corners[..., 2])
    pixel, triangle = _nearest(corners, depth, columns, rows)
    shade = _plane_values(_planes(corners, _brightness(normals)), triangle, pixel, columns)
    flat = facing / np.linalg.norm(facing, axis=1)[:, None]
    shade[_outlines(pixel, triangle, owners, flat, depth, columns, rows)] = _OUTLINE

    colours = np.array([part.colour for part in parts])[owners] * 255
    canvas = np.full((rows * columns, 3), 255, np.uint8)
    canvas[pixel] = np.clip(colours[triangle] * shade[:, None], 0, 255)
    file = io.BytesIO()
    Image.fromarray(canvas.reshape(rows, columns, 3)).reduce(_OVERSAMPLING).transpose(
        Image.Transpose.FLIP_TOP_BOTTOM
    ).save(file, "PNG")
    return file.getvalue()


def _camera(azimuth: float, elevation: float) -> Floats:
    right = np.array([math.cos(azimuth), -math.sin(azimuth), 0])
    level = np.array([-math.sin(azimuth), -math.cos(azimuth), 0])
    towards = level * math.cos(elevation) + np.array([0, 0, math.sin(elevation)])
    return np.array([right, np.cross(towards, right), towards])


def _in_camera_axes(part: Part, camera: Floats) -> tuple[Floats, Floats]:
    """The corners of the part's triangles and their normals, as (right, up, towards the camera)."""
    points, normals, triangles = mesh(canonical(part.solid))
    frame = np.array(axes(part.at)) @ camera.T
    return (points @ frame[:3] + frame[3])[triangles], (normals @ frame[:3])[triangles]


def _brightness(normals: Floats) -> Floats:
    diffuse, glint = np.clip(normals @ _LIGHT, 0, 1), np.clip(normals @ _GLINT, 0, 1)
    brightness: Floats = 0.5 + 0.52 * diffuse + 0.12 * glint**16
    return brightness


def _planes(corners: Floats, values: Floats) -> Floats:
    """Rows a, b and c, so that a·x + b·y + c takes each triangle's values at its corners."""
    positions = np.dstack([corners[..., :2], np.ones(corners.shape[:2])])
    return np.ascontiguousarray(np.linalg.solve(positions, values[..., None])[..., 0].T, dtype=np.float64)


def _plane_values(planes: Floats, triangle: Integers, pixel: Integers, columns: int) -> Floats:
    y = pixel // columns
    values: Floats = (
        planes[0][triangle] * (pixel - y * columns) + planes[1][triangle] * y + planes[2][triangle]
    )
    return values


def _runs(start: Floats, end: Floats) -> tuple[Integers, Integers]:
    """All whole numbers from each start up to its end, and for each the index of its run."""
    first = np.ceil(start).astype(np.int64)
    counts = np.ceil(end).astype(np.int64) - first
    run = np.arange(len(counts)).repeat(counts)
    return np.arange(len(run)) + (first - (counts.cumsum() - counts))[run], run


def _nearest(corners: Floats, depth: Floats, columns: int, rows: int) -> tuple[Integers, Integers]:
    """The covered pixels, and for each the triangle that is in front."""
    upwards = np.take_along_axis(corners, corners[..., 1].argsort(axis=1, kind="stable")[..., None], axis=1)
    y, scanned = _runs(upwards[:, 0, 1], upwards[:, 2, 1])
    bottom, middle, top = upwards[scanned].transpose(1, 0, 2)
    below = (y < middle[:, 1])[:, None]
    long, short = (
        start[:, 0] + (end[:, 0] - start[:, 0]) * (y - start[:, 1]) / (end[:, 1] - start[:, 1])
        for start, end in ((bottom, top), (np.where(below, bottom, middle), np.where(below, middle, top)))
    )
    x, line = _runs(np.minimum(long, short), np.maximum(long, short))
    pixel, triangle = y[line] * columns + x, scanned[line]
    # With the depth in the high bits and the triangle in the low ones, one maximum finds both.
    keys = (_plane_values(depth, triangle, pixel, columns) * _DEPTH_STEPS).astype(
        np.int64
    ) << _INDEX_BITS | triangle
    buffer = np.zeros(rows * columns, np.int64)
    np.maximum.at(buffer, pixel, keys)
    covered = np.flatnonzero(buffer)
    return covered, buffer[covered] & (1 << _INDEX_BITS) - 1


def _outlines(
    pixel: Integers,
    triangle: Integers,
    owners: Integers,
    flat: Floats,
    depth: Floats,
    columns: int,
    rows: int,
) -> NDArray[np.bool_]:
    """Which covered pixels lie on an outline: where the part changes, the surface bends or the depth jumps."""
    shown = np.zeros(rows * columns, np.int32)
    shown[pixel] = triangle + 1
    edges = np.zeros(len(pixel), dtype=bool)
    for step in (1, columns):
        neighbour = shown[pixel + step] - 1
        edges |= (neighbour < 0) | (shown[pixel - step] == 0)
        seam = np.flatnonzero((neighbour != triangle) & (neighbour >= 0))
        here, there, where = triangle[seam], neighbour[seam].astype(np.int64), pixel[seam]
        # Where two triangles meet, their planes cross between the two pixels.
        gap, next_gap = (
            _plane_values(depth, here, spot, columns) - _plane_values(depth, there, spot, columns)
            for spot in (where, where + step)
        )
        jumps = (gap * next_gap > 0) & (np.minimum(abs(gap), abs(next_gap)) > 1)
        bends = (flat[here] * flat[there]).sum(axis=1) < 0.8
        edges[seam] |= (owners[here] != owners[there]) | bends | jumps
    return edges
