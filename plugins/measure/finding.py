"""Find the holes of a shape: closed hollow cylinders, with their counterbores and chamfers."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.gp import gp_Dir, gp_Lin, gp_Pnt
from OCP.IntCurvesFace import IntCurvesFace_ShapeIntersector
from OCP.TopoDS import TopoDS

from ballscrew.errors import InputError
from ballscrew.plugins.measure.found import (
    PARALLEL,
    SAME,
    Flat,
    Found,
    Hole,
    Round,
    Step,
    across,
    length,
    plane_axes,
)
from ballscrew.plugins.measure.surfaces import SECTORS, Band, band_of, each, plane_of

MAX_FACES = 100_000
# Shares of the full turn. A hole may be cut by a keyway or a clamping slit, and a counterbore may break out of an
# edge. A fillet, the end of a slot or a groove for a screw's head covers half a turn at most.
_CLOSED, _MOSTLY_ROUND = 0.8, 0.55


def find(shape: Any) -> Found:
    faces = sum(1 for _ in islice(each(shape, "FACE"), MAX_FACES + 1))
    if faces > MAX_FACES:
        raise InputError(f"has more than {MAX_FACES} faces. Export only the parts that have the holes.")
    if not faces:
        raise InputError("holds no faces. Export it again with solids, not as a wireframe or a mesh.")
    bodies = list(each(shape, "SOLID"))
    if not bodies or any(each(shape, "FACE", "SOLID")):
        bodies = [shape] if not bodies else [*bodies, *each(shape, "SHELL", "SOLID")]
    holes: list[Hole] = []
    rounds: list[Round] = []
    flats: list[Flat] = []
    for index, body in enumerate(bodies):
        flats += [Flat(*plane, index) for plane in map(plane_of, each(body, "FACE")) if plane]
        rays = IntCurvesFace_ShapeIntersector()
        rays.Load(body, 1e-6)
        lines = [
            (line, _cylinders(line)) for line in _by_axis(filter(None, map(band_of, each(body, "FACE"))))
        ]
        bores = [band for _, cylinders in lines for band in cylinders if band.hollow]
        for line, pieces in lines:
            cylinders = _joined_across_bores(pieces, bores)
            rounds += [
                Round(
                    band.foot + band.low * band.direction,
                    band.direction,
                    2 * band.radii[0],
                    band.hollow,
                    band.high - band.low,
                    index,
                )
                for band in cylinders
                if band.share > 0.45
            ]
            holes += filter(None, (_hole(chain, rays, index) for chain in _chains(line, cylinders)))
    corners = (
        np.array([BRep_Tool.Pnt_s(TopoDS.Vertex(v)).Coord() for v in each(body, "VERTEX")]).reshape(-1, 3)
        for body in bodies
    )
    return Found(tuple(holes), tuple(rounds), tuple(flats), tuple(corners))


def _by_axis(bands: Iterable[Band]) -> Iterator[list[Band]]:
    """The bands in groups that share an axis."""
    left = list(bands)
    directions = np.array([band.direction for band in left])
    middles = np.array([band.foot + band.direction * (band.low + band.high) / 2 for band in left])
    free = np.ones(len(left), dtype=bool)
    for index, band in enumerate(left):
        if free[index]:
            off = np.linalg.norm(across(middles - middles[index], band.direction), axis=1)
            members = np.flatnonzero(free & (directions @ band.direction > PARALLEL) & (off < SAME))
            free[members] = False
            yield [left[member] for member in members]


def _cylinders(line: list[Band]) -> list[Band]:
    """The cylinders on one axis. The pieces of a split face are joined."""
    sizes: dict[tuple[bool, float], list[Band]] = defaultdict(list)
    for band in sorted((band for band in line if band.straight), key=lambda band: band.low):
        radius = next((r for _, r in sizes if abs(r - band.radii[0]) < SAME / 2), band.radii[0])
        same = sizes[band.hollow, radius]
        if same and band.low <= same[-1].high + SAME:
            same[-1] = same[-1].joined(band)
        else:
            same.append(band)
    return [band for same in sizes.values() for band in same]


def _joined_across_bores(cylinders: list[Band], bores: list[Band]) -> list[Band]:
    """Join the two pieces of a hole that another hole of about its size cuts across."""

    def is_crossed(first: Band, second: Band) -> bool:
        gap, middle = second.low - first.high, first.foot + first.direction * (first.high + second.low) / 2
        return any(
            gap <= 2.2 * bore.radii[0] <= 5.5 * first.radii[0]
            and bore.direction @ first.direction < PARALLEL
            and bore.low - gap < middle @ bore.direction < bore.high + gap
            and length(across(middle - bore.foot, bore.direction)) < bore.radii[0]
            for bore in bores
        )

    joined: list[Band] = []
    for band in cylinders:
        last = joined[-1] if joined else None
        alike = last and last.hollow and band.hollow and abs(last.radii[0] - band.radii[0]) < SAME / 2
        if last and alike and is_crossed(last, band):
            joined[-1] = last.joined(band)
        else:
            joined.append(band)
    return joined


def _chains(line: list[Band], cylinders: list[Band]) -> list[list[Band]]:
    """Group the walls that follow each other into holes. The outer wall of a groove around a boss is left out."""

    def is_filled(band: Band) -> bool:
        cores = (core for core in cylinders if not core.hollow and core.radii[0] < band.radii[0])
        return (
            sum(max(min(band.high, c.high) - max(band.low, c.low), 0) for c in cores)
            > (band.high - band.low) / 2
        )

    def is_round(band: Band) -> bool:
        """Whether the cone goes most of the way round. A chamfer may be written as several faces."""
        middle = (band.low + band.high) / 2
        pieces = (other.covered for other in cones if other.low - SAME <= middle <= other.high + SAME)
        return bool(np.max([*pieces], axis=0).mean() > _MOSTLY_ROUND)

    cones = [band for band in line if band.hollow and not band.straight]
    walls = (_without_groove(band) for band in cylinders if band.hollow and band.share > _MOSTLY_ROUND)
    bands = [*walls, *filter(is_round, cones)]
    chains: list[list[Band]] = []
    for band in sorted((b for b in bands if not is_filled(b)), key=lambda band: band.low):
        if chains and band.low <= max(other.high for other in chains[-1]) + SAME:
            chains[-1].append(band)
        else:
            chains.append([band])
    return chains


def _without_groove(wall: Band) -> Band:
    """The closed part of a wall that continues as an open groove. A slanted mouth is not cut off."""
    last, diameter = int(_MOSTLY_ROUND * SECTORS), 2 * wall.radii[0]
    low, high = float(np.sort(wall.lows)[last]), float(-np.sort(-wall.highs)[last])
    if high - low < SAME:
        return wall
    return wall._replace(
        low=low if low - wall.low > diameter else wall.low,
        high=high if wall.high - high > diameter else wall.high,
    )


def _open_ends(bore: Band, low: float, high: float, rays: Any) -> tuple[bool, bool]:
    """Whether one can look out of the hole at its low end, and at its high end."""
    radius = bore.radii[0]
    start = bore.foot + 0.3 * radius * plane_axes(bore.direction)[0]
    rays.Perform(gp_Lin(gp_Pnt(*start), gp_Dir(*bore.direction)), low - radius, high + radius)
    below = {rays.WParameter(n + 1) < (low + high) / 2 for n in range(rays.NbPnt())}
    return True not in below, False not in below


def _hole(chain: list[Band], rays: Any, body: int) -> Hole | None:
    whole = [band for band in chain if band.straight and band.share >= _CLOSED]
    if not whole:
        return None
    bore = min(whole, key=lambda band: band.radii[0])
    # A drill's point is narrower than the hole, and adds no depth.
    wide = [band for band in chain if band.radii[0] > bore.radii[0] - SAME]
    walls = [band for band in wide if band.straight]
    low, high = min(band.low for band in wide), max(band.high for band in wide)
    open_low, open_high = _open_ends(bore, low, high, rays)
    widest = walls[0].radii[0] - walls[-1].radii[0]
    from_low = open_low if open_low != open_high else widest > SAME
    steps = [
        Step(2 * b.radii[0], *((b.low - low, b.high - low) if from_low else (high - b.high, high - b.low)))
        for b in (walls if from_low else reversed(walls))
    ]
    return Hole(
        centre=bore.foot + bore.direction * (low if from_low else high),
        direction=bore.direction * (1 if from_low else -1),
        depth=high - low,
        steps=tuple(steps),
        open_ends=open_low + open_high,
        body=body,
        whole=bool(bore.covered.sum() >= SECTORS - 2),
    )
