"""One or two rows of two holes, drilled down into a foot or a bracket."""

from dataclasses import dataclass, replace

from ballscrew.geometry.parts.common import across, both_sides, from_point, holes
from ballscrew.model.parts import Dimension, Holes
from ballscrew.model.shapes import Point2
from ballscrew.values import Value


@dataclass(frozen=True, kw_only=True)
class HoleRows:
    spacing: Value  # across the axis
    inset: Value  # from the part's face at x = 0 to the first row
    pitch: Value | None  # from the first row to the second, if there is one
    diameter: float
    thread: str = ""
    counterbore: Point2 | None = None  # diameter and depth

    @property
    def rows(self) -> tuple[float, ...]:
        first = self.inset.value
        return (first, first + self.pitch.value) if self.pitch else (first,)

    @property
    def middle(self) -> float:
        return (self.rows[0] + self.rows[-1]) / 2

    @property
    def reach(self) -> float:
        """The length of the shortest part that holds the rows."""
        return self.rows[-1] + self.diameter / 2 + 0.5

    def drilled(self, name: str, span: Point2, *, through: bool) -> Holes:
        centres = [(x, y) for x in self.rows for y in both_sides(self.spacing.value)]
        plain = holes(
            name,
            "z",
            span,
            centres,
            self.diameter,
            self.spacing,
            through=through,
            counterbore=self.counterbore,
        )
        return replace(plain, thread=self.thread)

    def dimensions(self, z: float) -> tuple[Dimension, ...]:
        side = self.spacing.value / 2
        return (
            from_point("hole_inset", "x", (0, side, z), "top", self.inset),
            *(
                [from_point("hole_rows", "x", (self.rows[0], side, z), "top", self.pitch)]
                if self.pitch
                else []
            ),
            across("hole_spacing", "y", (self.rows[-1], 0, z), "top", self.spacing),
        )
