"""Shorten a long unit in the drawing by taking out the stretches where nothing changes.

The descriptions themselves are shortened, so a broken unit is the same shape at every length and its
projections can be reused.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from ballscrew.mechanics.rounding import tidy
from ballscrew.model.parts import Model, Part
from ballscrew.model.shapes import Box, Cylinder, Feature, Point, Point2, Solid, Turned, extent

_ROW = 5  # this many equal features along the axis count as a row, of which only the ends are shown
_FOLDS = 10  # an outline with more changes of section is a bellows or a rack, and may be broken
_SLENDER = 6
_WORTH_BREAKING = 1.5


@dataclass(frozen=True)
class Breaks:
    removed: tuple[Point2, ...] = ()  # stretches of X, in rising order
    margin: float = 0.0  # a hole so near a break would be cut by its lines, and is left out

    def x(self, x: float) -> float:
        """The X at which a point with this true X is drawn."""
        return tidy(x - sum(min(x, end) - start for start, end in self.removed if x > start))

    def point(self, point: Point) -> Point:
        return self.x(point[0]), point[1], point[2]

    @property
    def seams(self) -> list[float]:
        """The X at which each break is drawn."""
        return [self.x(start) for start, _ in self.removed]

    def touch(self, low: float, high: float) -> bool:
        return any(start < high and low < end for start, end in self.removed)

    def hide(self, low: float, high: float) -> bool:
        """Whether an end of this stretch lies in a break.

        A stretch that runs right through a break only gets shorter.
        """
        return any(start < x < end for start, end in self.removed for x in (low, high))

    def hide_hole(self, low: float, high: float) -> bool:
        return any(
            start - self.margin < x < end + self.margin for start, end in self.removed for x in (low, high)
        )

    def part(self, part: Part) -> Part | None:
        """The shortened part without its interfaces, or None if a break hides it."""
        origin, sign = part.at.shift[0], -1 if part.at.flipped else 1
        at = replace(part.at, shift=(self.x(origin), *part.at.shift[1:]))
        ends = [origin, *(x for feature in part.solid.add for x in _span(part, feature))]
        if not self.touch(min(ends) - self.margin, max(ends) + self.margin):
            return replace(part, at=at, interfaces=())

        def local(x: float) -> float:
            return tidy(sign * (self.x(origin + sign * x) - at.shift[0]))

        def shortened(feature: Feature) -> Feature:
            if isinstance(feature, Box):
                return feature._replace(x=(local(feature.x[0]), local(feature.x[1])))
            if isinstance(feature, Turned):
                return feature._replace(profile=tuple((local(x), size) for x, size in feature.profile))
            if feature.axis == "x":
                return feature._replace(span=(local(feature.span[0]), local(feature.span[1])))
            if isinstance(feature, Cylinder):
                return feature._replace(centre=(local(feature.centre[0]), feature.centre[1]))
            shown = [(x, other) for x, other in feature.outline if not self.hide(*[origin + sign * x] * 2)]
            return feature._replace(outline=tuple((local(x), other) for x, other in shown))

        if any(self.hide(*_span(part, feature)) for feature in part.solid.add):
            return None
        cut = self._visible_cuts(part)
        solid = Solid(tuple(map(shortened, part.solid.add)), tuple(map(shortened, cut)))
        return replace(part, solid=solid, at=at, interfaces=())

    def _visible_cuts(self, part: Part) -> list[Feature]:
        """The cuts that no break hides. A hole and its counterbore are hidden together."""
        hidden = [cut for cut in part.solid.cut if self.hide_hole(*_span(part, cut))]
        axes = {(cut.axis, cut.centre) for cut in hidden if isinstance(cut, Cylinder) and cut.axis != "x"}
        return [
            cut
            for cut in part.solid.cut
            if cut not in hidden and not (isinstance(cut, Cylinder) and (cut.axis, cut.centre) in axes)
        ]


def busy_stretches(model: Model, *, whole_ends: bool) -> list[Point2]:
    """The stretches of X that must be shown, in rising order. Between them a unit may be broken.

    Without `whole_ends`, the moving parts may run into a break in their end positions.
    """
    spans = list(_busy_features(model))
    spans += [
        (point[0], point[0])
        for interface in model.interfaces
        for dimension in interface.dimensions
        for point in (dimension.start, dimension.end)
    ]
    spans += [(x, x) for x in {marker.text: marker.point[0] for marker in reversed(model.markers)}.values()]
    moving = [_span(part, feature) for part in model.parts if part.moving for feature in part.solid.add]
    if moving:
        low, high = min(span[0] for span in moving), max(span[1] for span in moving)
        back, forward = model.travel
        if whole_ends:
            spans += [(low + back, high + back), (low + forward, high + forward)]
        else:
            spans += [(low + back, low + back), (high + forward, high + forward)]
    return joined(spans)


def joined(spans: Iterable[Point2], slack: float = 0.0) -> list[Point2]:
    """The spans in rising order, with those that overlap joined into one."""
    merged: list[Point2] = []
    for start, end in sorted(spans):
        if merged and start <= merged[-1][1] + slack:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return merged


def breaks_between(busy: list[Point2], kept: float, most: int, margin: float = 0.0) -> Breaks:
    """Cut the longest plain stretches down to the length `kept`, unless little would be gained."""
    plain = [(start, end) for (_, start), (end, _) in pairwise(busy) if end - start > kept * _WORTH_BREAKING]
    longest = sorted(plain, key=lambda span: tidy(span[0] - span[1]))[:most]
    removed = tuple((start + kept / 2, end - kept / 2) for start, end in sorted(longest))
    return Breaks(removed, margin if removed else 0.0)


def _busy_features(model: Model) -> Iterator[Point2]:
    travel = model.travel[1] - model.travel[0]
    swept = model.swept.x if any(part.moving for part in model.parts) else (0.0, 0.0)
    rows: dict[object, set[Point2]] = defaultdict(set)
    kinds = Counter(part.kind for part in model.parts)
    firsts = {part.kind: part for part in reversed(model.parts)}
    for part in model.parts:
        if kinds[part.kind] > 2 and part is not firsts[part.kind] and not (part.moving or part.interfaces):
            continue  # one of many, such as the supports of a screw: the first stands for all
        for feature in (*part.solid.add, *part.solid.cut):
            (low, high), (_, y, z) = _span(part, feature), extent(feature)
            alongside = 0 < travel / 3 < min(high, swept[1]) - max(low, swept[0])
            if part.moving:
                yield low, high
            elif alongside or high - low > _SLENDER * max(y[1] - y[0], z[1] - z[0]):
                yield from ((x, x) for x in _stations(part, feature))
            elif feature in part.solid.add and len(part.solid.add) > 1:
                yield low, high  # a break here would hide the whole part
            else:
                rows[part.kind, type(feature), tidy(high - low), y, z].add((low, high))
    for row in map(sorted, rows.values()):
        yield from row if len(row) < _ROW else ((row[0][0], row[1][1]), row[-1])


def _span(part: Part, feature: Feature) -> Point2:
    (low, high), origin = extent(feature).x, part.at.shift[0]
    return (origin - high, origin - low) if part.at.flipped else (origin + low, origin + high)


def _stations(part: Part, feature: Feature) -> list[float]:
    """Each X at which the feature's section changes."""
    if isinstance(feature, Turned):
        local = [x for x, _ in feature.profile]
    elif (
        isinstance(feature, Box | Cylinder)
        or feature.axis == "x"
        or len({x for x, _ in feature.outline}) > _FOLDS
    ):
        local = list(extent(feature).x)
    else:
        local = [x + side * feature.radius for x, _ in feature.outline for side in (-1, 1)]
    return [part.at.point((x, 0, 0))[0] for x in local]
