"""Where the balloons point, and the dashed outlines of the parts that they could not otherwise reach."""

import math
from collections.abc import Iterator
from itertools import product

from ballscrew.geometry.drafting.annotating import Label
from ballscrew.geometry.drafting.cameras import SIDE, covered, reach, silhouette
from ballscrew.geometry.drafting.marks import Layer, Path, Rect, bounding
from ballscrew.geometry.drafting.views import View
from ballscrew.model.parts import Model, Part
from ballscrew.model.shapes import Point2


def add_balloons(side: View, top: View, model: Model) -> None:
    items = {str(item.item): [part for part in side.parts if part.name in item.parts] for item in model.bom}
    # Hidden outlines come first, so that no balloon's dot lands in another item's.
    shown = {number: _view_of(side, top, its) for number, its in items.items() if its}
    for number, (view, candidates, in_front) in shown.items():
        spots = (spot for part in candidates for spot in _spots(view, part, in_front))
        targets = _clearest(view, list(spots)) or [reach(candidates, view.camera, view.scale).centre]
        view.labels.append(Label(Layer.BALLOONS, number, tuple(targets), "balloon"))


def add_hidden_outline(view: View, rects: list[Rect]) -> None:
    outline = Path(Layer.HIDDEN, silhouette(rects), closed=True)
    if rects and outline not in view.extras:
        view.extras.append(outline)


def _view_of(side: View, top: View, parts: list[Part]) -> tuple[View, list[Part], list[Part]]:
    """Where an item's balloon goes, which of its parts it may point at, and what could cover them."""
    for view in (side, top):
        if any(is_seen(view, part) for part in parts):
            return view, parts, view.parts
    add_hidden_outline(side, covered(parts[:1], SIDE, side.scale))
    return side, parts[:1], []


def is_seen(view: View, part: Part) -> bool:
    return any(_spots(view, part, view.parts))


def _spots(view: View, part: Part, in_front: list[Part]) -> Iterator[Point2]:
    """Points well within the part's largest pieces that no other part covers."""
    others = [p for other in in_front if other is not part for p in view.patches[other.name]]
    own = sorted(view.patches[part.name], key=lambda patch: -patch.rect.width * patch.rect.height)
    for rect, nearness in own[:3]:
        covering = [other.rect for other in others if other.nearness >= nearness]
        margin = min(0.6, rect.width / 9, rect.height / 9)
        for up, along in product((0.72, 0.28, 0.87), (0.5, 0.3, 0.7, 0.4, 0.6, 0.12, 0.88)):
            x, y = round(rect.left + along * rect.width, 3), round(rect.bottom + up * rect.height, 3)
            if not Rect(x - margin, y - margin, x + margin, y + margin).meets(covering):
                yield x, y


def _clearest(view: View, spots: list[Point2]) -> list[Point2]:
    """Up to six of the spots that lie on the fewest holes, breaks and dashed outlines."""
    busy = [Rect(*bore.centre, *bore.centre).grown(bore.radius + 1) for bore in view.bores]
    busy += [Rect(x / view.scale - 7, -math.inf, x / view.scale + 7, math.inf) for x in view.breaks.seams] * 2
    busy += [bounding(mark.points).grown(0.6) for mark in view.extras if isinstance(mark, Path)]
    counts = [sum(a < x < c and b < y < d for a, b, c, d in busy) for x, y in spots]
    fewest = min(counts, default=0)
    return [spot for spot, count in zip(spots, counts, strict=True) if count == fewest][:6]
