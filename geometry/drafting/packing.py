"""Keep track of the empty room on the paper, as the largest rectangles that fit into it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from ballscrew.geometry.drafting.marks import Rect

_USELESS = 8.0  # nothing fits into a narrower strip


@dataclass
class Space:
    free: list[Rect]

    def holds(self, rect: Rect) -> bool:
        return any(room.holds(rect) for room in self.free)

    def take(self, rect: Rect) -> None:
        kept, pieces = [], []
        for room in self.free:
            if room.meets((rect,)):
                pieces += [
                    room._replace(right=rect.left),
                    room._replace(left=rect.right),
                    room._replace(top=rect.bottom),
                    room._replace(bottom=rect.top),
                ]
            else:
                kept.append(room)
        for piece in sorted(pieces, key=lambda piece: -piece.width * piece.height):
            if min(piece.width, piece.height) >= _USELESS and not any(room.holds(piece) for room in kept):
                kept.append(piece)
        self.free = kept

    def without(self, rects: Iterable[Rect]) -> "Space":
        space = Space(self.free)
        for rect in rects:
            space.take(rect)
        return space

    def find(self, box: Rect, cost: Callable[[Rect], float]) -> Rect | None:
        """The corner of the empty room where a box of this size costs least."""
        places = (
            Rect(left, bottom, left + box.width, bottom + box.height)
            for room in self.free
            if room.width >= box.width - 1e-6 and room.height >= box.height - 1e-6
            for left in (room.left, room.right - box.width)
            for bottom in (room.bottom, room.top - box.height)
        )
        return min(places, key=cost, default=None)
