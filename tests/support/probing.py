"""Which points lie in a described solid. It needs no CAD kernel, and is a hundred times quicker than a boolean."""

from functools import cache

import numpy as np

from ballscrew.geometry.assembly import axes
from ballscrew.model.shapes import Box, Cylinder, Prism, around, corners, extent

_SKIN = 0.01  # mm: parts may touch
_CLOUD = np.random.default_rng(1).random((500, 3))


def inside(part, points):
    *turn, origin = (np.array(row, dtype=float) for row in axes(part.at))
    local = (np.atleast_2d(points) - origin) @ np.array(turn).T
    found = np.any([_in_feature(feature, local, -_SKIN / 4) for feature in part.solid.add], axis=0)
    if found.any() and part.solid.cut:
        boxes = _cut_boxes(part.solid)
        near = ((boxes[..., 0] <= local.max(axis=0)) & (boxes[..., 1] >= local.min(axis=0))).all(axis=1)
        for index in np.flatnonzero(near):
            found &= ~_in_feature(part.solid.cut[index], local, _SKIN / 4)
    return found


def feature_boxes(part):
    """In the model's coordinates, as an array of (feature, axis, low and high)."""
    return np.array([around([part.at.point(at) for at in corners(extent(each))]) for each in part.solid.add])


def overlap(one, other, boxes, other_boxes):
    """A point that lies in both parts, or None. Points are scattered wherever the boxes of two features meet."""
    for box in boxes:
        for other_box in other_boxes:
            low = np.maximum(box[:, 0], other_box[:, 0]) + _SKIN
            high = np.minimum(box[:, 1], other_box[:, 1]) - _SKIN
            if (low < high).all():
                points = low + _CLOUD * (high - low)
                points = points[inside(one, points)]
                if len(points) and (both := inside(other, points)).any():
                    return points[both][0].round(2).tolist()
    return None


@cache
def _cut_boxes(solid):
    return np.array([extent(feature) for feature in solid.cut])


def _in_feature(feature, points, grown):
    if isinstance(feature, Box):
        box = np.array(extent(feature))
        return ((points > box[:, 0] - grown) & (points < box[:, 1] + grown)).all(axis=1)
    index = "xyz".index(getattr(feature, "axis", "x"))
    level, (u, v) = points[:, index], np.delete(points, index, axis=1).T
    low, high = extent(feature)[index]
    within = (level > low - grown) & (level < high + grown)
    if isinstance(feature, Prism):
        odd = np.zeros(len(points), dtype=bool)
        for (u0, v0), (u1, v1) in zip(
            feature.outline, (*feature.outline[1:], feature.outline[0]), strict=True
        ):
            if v0 != v1:
                odd ^= ((v0 > v) != (v1 > v)) & (u < u0 + (v - v0) * (u1 - u0) / (v1 - v0))
        if feature.radius:  # only rectangles are rounded
            outline, radius = np.array(feature.outline), feature.radius
            core = np.clip(
                np.column_stack((u, v)), outline.min(axis=0) + radius, outline.max(axis=0) - radius
            )
            odd &= np.hypot(u - core[:, 0], v - core[:, 1]) < radius + grown
        return within & odd
    diameter = (
        feature.diameter if isinstance(feature, Cylinder) else np.interp(level, *np.array(feature.profile).T)
    )
    return within & (np.hypot(u - feature.centre[0], v - feature.centre[1]) < diameter / 2 + grown)
