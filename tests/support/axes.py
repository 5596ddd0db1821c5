"""What must hold of every whole axis. It is measured on the solids, not read from the layout."""

import re
from dataclasses import replace

import numpy as np

from ballscrew.geometry.assembly import axes
from ballscrew.model.making import MadePart
from support.probing import feature_boxes, inside, overlap

_STEP = 0.1  # mm between the points along a screw
_KEY_ARM = 16  # mm: the short arm of a key, beyond the head
# The order of assembly, as the parts that are not yet in place when a screw is tightened.
_FITTED_LATER = {
    "rail": lambda part: part.moving or part.name.startswith("motor"),
    "fixed_block": lambda part: part.moving or part.name.startswith("motor"),
    "floating_block": lambda part: part.moving,
    "far_fixed_block": lambda part: part.moving,
    "block": lambda part: part.name == "carriage_plate",
}


class Axis:
    def __init__(self, model, shift=0):
        """With the moving parts shifted along the travel. Those that give way to them are left out."""
        self.parts = [
            replace(part, at=replace(part.at, shift=(part.at.shift[0] + shift, *part.at.shift[1:])))
            if part.moving
            else part
            for part in model.parts
            if not (shift and part.follows)
        ]
        self.boxes = [feature_boxes(part) for part in self.parts]
        self.lows = np.array([boxes[..., 0].min(axis=0) for boxes in self.boxes])
        self.highs = np.array([boxes[..., 1].max(axis=0) for boxes in self.boxes])

    def near(self, low, high):
        return np.flatnonzero(((self.lows < high) & (self.highs > low)).all(axis=1))

    def overlaps(self, *, only_moving=False):
        return [
            (one.name, self.parts[other].name, point)
            for index, one in enumerate(self.parts)
            for other in self.near(self.lows[index] + 0.01, self.highs[index] - 0.01)
            if other > index and (one.moving != self.parts[other].moving or not only_moving)
            if (point := overlap(one, self.parts[other], self.boxes[index], self.boxes[other]))
        ]

    def owners(self, points):
        """The name of each part that holds some of the points, and which ones."""
        near = (
            self.parts[index] for index in self.near(points.min(axis=0) - 0.01, points.max(axis=0) + 0.01)
        )
        return {part.name: found for part in near if (found := inside(part, points)).any()}

    def screws(self):
        """Each with the middle of its head's underside, its direction, and its diameter and length."""
        for part in self.parts:
            if size := re.search(r"head screw .*, M([\d.]+) × (\d+)", part.title):
                shank = part.solid.add[0]
                *turn, seat = (np.array(row, dtype=float) for row in axes(part.at))
                way = turn["xyz".index(shank.axis)] * np.sign(sum(shank.span))
                assert (shank.diameter, abs(sum(shank.span))) == (float(size[1]), float(size[2]))
                yield part, seat, way, float(size[1]), float(size[2])

    def joint_faults(self):
        """Of a long row of equal screws, the first and the last stand for all."""
        rows = {}
        for screw in self.screws():
            rows.setdefault(screw[0].name.rpartition("_screw_")[0], []).append(screw)
        chosen = (
            screw for name, row in rows.items() for screw in (row[:: len(row) - 1] if "rail" in name else row)
        )
        return [(screw[0].name, fault) for screw in chosen for fault in self._faults(*screw)]

    def _faults(self, screw, seat, way, size, length):
        first = np.cross(way, (0, 1, 0))
        ring = np.array([first, -first, np.cross(way, first), -np.cross(way, first)])
        named, head = {part.name: part for part in self.parts}, screw.solid.add[1].diameter
        clamped = self.owners(seat + 0.1 * way + ring * (head / 2 - 0.1))
        if [found.all() for found in clamped.values()] != [True]:
            yield f"its head rests on {list(clamped)}"
        # A tapped hole is cut at the screw's own diameter, so only a thread touches the shank.
        depths = np.arange(_STEP / 2, length, _STEP)
        around_shank = (seat + depths[:, None, None] * way + ring * (size / 2 + 0.03)).reshape(-1, 3)
        threads = {
            name: found.reshape(-1, 4).all(axis=1).sum() * _STEP
            for name, found in self.owners(around_shank).items()
        }
        if len(threads) != 1 or threads.keys() & clamped.keys():
            yield f"its shank touches {threads}"
            return
        ((name, engaged),) = threads.items()
        # The threads of the lowest runner blocks are only one diameter deep.
        least = 1.5 * size if isinstance(named[name], MadePart) else size - 0.5
        if engaged < least - 2 * _STEP:
            yield f"it engages {engaged:.1f} mm in {name}"
        tip = seat + length * way
        if bottoms := self.owners(tip + np.array([[0.05], [0.4]]) * way):
            yield f"it bottoms in {list(bottoms)}"
        if not inside(named[name], tip - 0.05 * way + ring * (size / 2 + 0.03)).all():
            yield f"it stands out of {name}"
        reach = np.linspace(size + 0.1, size + _KEY_ARM, 20)
        key = (seat - reach[:, None, None] * way + ring * 0.48 * size).reshape(-1, 3)
        is_later = _FITTED_LATER.get(re.sub(r"(_\d)?_screw_\d+", "", screw.name), lambda part: False)
        if blocking := [name for name in self.owners(key) if not is_later(named[name])]:
            yield f"no key reaches it past {blocking}"

    def lonely_holes(self):
        """The holes for screws, in the parts to make, that no screw passes through."""
        screws = list(self.screws())
        seats, ways, sizes, lengths = (np.array([screw[n] for screw in screws]) for n in (1, 2, 3, 4))
        lonely = []
        for part in (part for part in self.parts if isinstance(part, MadePart)):
            users = {holes for face in part.interfaces for holes in face.holes}
            for holes in (
                h for face in part.faces for h in face.holes if h not in users and (h.thread or h.screw)
            ):
                for centre in holes.placed(part.at).centres:
                    away = centre - seats
                    depth = (away * ways).sum(axis=1)
                    on_axis = np.linalg.norm(away - depth[:, None] * ways, axis=1) < 1e-4
                    fits = sizes == float((holes.thread or holes.screw)[1:])
                    reach = (depth < lengths) & (depth > -(holes.counterbore_depth or 0) - 1e-4)
                    if (on_axis & fits & reach).sum() != 1:
                        lonely.append((part.name, holes.name, centre))
        return lonely


def faults_of(model):
    """With the carriage where it stands, and at both ends of its travel."""
    axis = Axis(model)
    found = axis.overlaps() + axis.joint_faults() + axis.lonely_holes()
    for shift in model.travel:
        end = Axis(model, shift)
        found += end.overlaps(only_moving=True)
        spans = {name: [] for name in ("rail", "runner_block")}
        for part, low, high in zip(end.parts, end.lows, end.highs, strict=True):
            spans.get(part.name.rstrip("_1234"), []).extend((low[0], high[0]))
        rails, blocks = spans.values()
        if rails and (min(blocks) < min(rails) or max(blocks) > max(rails)):
            found.append(("a block leaves its rail", shift))
    return found
