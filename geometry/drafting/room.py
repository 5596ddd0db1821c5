"""What a view holds already, while its dimensions and labels are being placed."""

from dataclasses import dataclass, field

from ballscrew.geometry.drafting.marks import Rect

GRID = 3.5  # between the levels that are tried
MARGIN = 0.7  # round a text
CROSSING = 7.0  # the cost of a crossing, in millimetres of line


@dataclass
class Room:
    """The room that is taken, as rectangles. A level or upright line is a rectangle without height or width."""

    bodies: list[Rect]
    guides: list[Rect]  # centre and extension lines
    rules: list[Rect] = field(default_factory=list)  # dimension lines
    texts: list[Rect] = field(default_factory=list)

    def transposed(self) -> "Room":
        return Room(*([rect.transposed() for rect in rects] for rects in vars(self).values()))

    def within(self, area: Rect) -> "Room":
        """A copy that holds only what reaches into the area."""
        left, bottom, right, top = area
        return Room(
            *(
                [r for r in rects if r[0] < right and r[2] > left and r[1] < top and r[3] > bottom]
                for rects in vars(self).values()
            )
        )

    @property
    def taken(self) -> tuple[Rect, ...]:
        return *self.bodies, *self.guides, *self.rules, *self.texts
