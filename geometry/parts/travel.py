"""Where the nut stands and how far it goes."""

from ballscrew.model.parts import Dimension, dimension
from ballscrew.model.shapes import Point2
from ballscrew.sizing.unit import Unit
from ballscrew.values import Value


def travel_range(unit: Unit) -> Point2:
    """How far the moving parts can go back and forward from their drawn position, for `Model.travel`."""
    return -unit.position, unit.max_travel.value - unit.position


def travel_dimensions(unit: Unit, first_position: Value, z: float) -> tuple[Dimension, ...]:
    """The distance from the origin to the moving parts at the start of the travel, and the travel itself."""
    start, travel = first_position.value, unit.max_travel
    stroke = dimension(
        "travel", "x", (start, 0, z), (start + travel.value, 0, z), "side", travel, label="travel"
    )
    if start == 0:
        return (stroke,)
    return dimension("first_position", "x", (0, 0, z), (start, 0, z), "side", first_position), stroke
