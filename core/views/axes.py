"""The kinds of axis that a form starts from: the few questions of each, their examples, and the moves that follow."""

from typing import Any, Literal, NamedTuple

from ballscrew.inputs import fields as f
from ballscrew.inputs.fields import Table

ANSWER = "answer"  # starts the key of a question that is no key of a job
MASS, STROKE, SPEED = "application.mass", "application.stroke", "application.speed"
DIRECTION = "answer.pressing_direction"


class Answers(Table):
    """The answers that are no keys of a job. They become cells of its moves."""

    lowered_mass: f.Mass | None = None
    """The moved mass on the way down, if it differs from that on the way up."""
    rest_at_top: f.TimeOrZero | None = None
    """The time for which the lift holds its load at the top."""
    rest_at_bottom: f.TimeOrZero | None = None
    """The time for which the lift waits at the bottom."""
    pressing_force: f.Force | None = None
    """The force on the workpiece. It acts over the whole pressing distance, and during the hold time."""
    pressing_distance: f.Length | None = None
    """The last part of the stroke, over which the press works against the pressing force."""
    pressing_speed: f.Speed | None = None
    """The speed over the pressing distance."""
    hold_time: f.TimeOrZero | None = None
    """The time for which the press stands still and keeps up the pressing force."""
    rest_when_open: f.TimeOrZero | None = None
    """The time for which the press stays open between two strokes."""
    pressing_direction: Literal["downward", "upward"] | None = None
    """The direction in which the press closes. On a horizontal press, upward means away from the drive."""
    cutting_force: f.ForceOrZero | None = None
    """The force with which the cut resists the feed. It acts in both directions of travel."""
    cutting_feed: f.Speed | None = None
    """The speed while the tool cuts. The cycle cuts out and back over the travel, and then runs it at rapid speed."""


class Question(NamedTuple):
    """The way in which a form asks for a key, if that differs from the key's own name, description and unit."""

    key: str
    label: str
    help: str = ""
    units: tuple[str, str] | None = None  # of a bare number: in a metric form, and in one in inches
    if_empty: str = ""  # what an empty answer stands for. Without it, the moves need the answer.


class Cell(NamedTuple):
    """A cell of a move: the answer `plus`, less the answer `minus`."""

    plus: str = ""
    minus: str = ""


class AxisKind(NamedTuple):
    title: str
    summary: str
    implies: dict[str, str]  # the choices that follow from the kind, and so are no examples
    examples: dict[str, Any]  # by the name of a key of `[application]`, or of an answer
    questions: tuple[Question, ...]
    moves: dict[str, dict[str, Cell]]  # by name and column. Without any, the cycle is the round trip.


_ACCELERATION = Question("application.acceleration", "Acceleration")
_FEED = ("mm/min", "in/min")
_PRESSING, _FORCE = "answer.pressing_distance", Cell("answer.pressing_force")
_CUTTING = {"speed": Cell("answer.cutting_feed"), "force": Cell("answer.cutting_force")}

KINDS = {
    "horizontal": AxisKind(
        "Horizontal",
        "Carries a load back and forth",
        {"orientation": "horizontal"},
        {"mass": 60, "stroke": 1000, "speed": 0.5, "acceleration": 5, "dwell": 1}
        | {"friction_coefficient": 0.01, "life": 20000},
        (
            Question(MASS, "Moved mass"),
            Question(STROKE, "Stroke"),
            Question(SPEED, "Speed"),
            _ACCELERATION,
            Question("application.dwell", "Rest at each end"),
        ),
        {},
    ),
    "lift": AxisKind(
        "Lift",
        "Raises a load and holds it",
        {"orientation": "vertical"},
        {"mass": 80, "stroke": 600, "speed": 0.25, "acceleration": 2, "rest_at_top": 2, "rest_at_bottom": 2}
        | {"guide_friction": 50, "life": 20000},
        (
            Question(MASS, "Lifted mass", "The mass that goes up: the payload, and the carriage under it."),
            Question(STROKE, "Lifting height", "The height by which the load is raised."),
            Question(SPEED, "Lifting speed", "The highest speed on the way up and on the way down."),
            _ACCELERATION,
            Question("answer.lowered_mass", "Lowered mass", if_empty="the same"),
            Question("answer.rest_at_top", "Rest at the top", if_empty="0"),
            Question("answer.rest_at_bottom", "Rest at the bottom", if_empty="0"),
        ),
        {
            "Up": {"distance": Cell(STROKE), "dwell": Cell("answer.rest_at_top")},
            "Down": {
                "distance": Cell(minus=STROKE),
                "mass": Cell("answer.lowered_mass"),
                "dwell": Cell("answer.rest_at_bottom"),
            },
        },
    ),
    "press": AxisKind(
        "Press",
        "Closes in and presses",
        {},
        {"pressing_force": 4000, "pressing_distance": 20, "pressing_speed": 0.02, "hold_time": 0.5}
        | {"mass": 30, "stroke": 200, "speed": 0.2, "acceleration": 2, "rest_when_open": 3}
        | {"pressing_direction": "downward", "orientation": "vertical"}
        | {"guide_friction": 50, "life": 10000, "load_factor": 1.2},
        (
            Question("answer.pressing_force", "Pressing force"),
            Question(_PRESSING, "Pressing distance"),
            Question("answer.pressing_speed", "Pressing speed"),
            Question("answer.hold_time", "Hold time", if_empty="0"),
            Question(STROKE, "Whole stroke", "The distance from open to closed, with the pressing distance."),
            Question(SPEED, "Rapid speed", "The speed of the approach and of the return."),
            _ACCELERATION,
            Question("answer.rest_when_open", "Rest when open", if_empty="0"),
            Question(
                MASS, "Mass of ram and tool", "The mass that the screw moves: the ram and the tool on it."
            ),
            Question(DIRECTION, "Pressing direction", if_empty="downward"),
        ),
        {
            "Approach": {"distance": Cell(_PRESSING, minus=STROKE)},
            "Press": {
                "distance": Cell(minus=_PRESSING),
                "speed": Cell("answer.pressing_speed"),
                "force": _FORCE,
                "dwell": Cell("answer.hold_time"),
                "hold_force": _FORCE,
            },
            "Return": {"distance": Cell(STROKE), "dwell": Cell("answer.rest_when_open")},
        },
    ),
    "router": AxisKind(
        "Router",
        "Feeds a tool through a cut",
        {"orientation": "horizontal", "use": "machining"},
        {"cutting_force": 150, "cutting_feed": "3000 mm/min", "speed": "6000 mm/min", "stroke": 800}
        | {
            "mass": 25,
            "acceleration": 1,
            "friction_coefficient": 0.01,
            "life": 10000,
            "load_factor": 1.2,
        },
        (
            Question("answer.cutting_force", "Cutting force"),
            Question("answer.cutting_feed", "Cutting feed", units=_FEED),
            Question(SPEED, "Rapid speed", "The speed of the moves between the cuts.", _FEED),
            _ACCELERATION,
            Question(STROKE, "Travel", "The distance over which the axis can move the tool."),
            Question(
                MASS, "Moved mass", "The mass that this axis moves, such as the gantry with its spindle."
            ),
        ),
        {
            "Cut out": {"distance": Cell(STROKE), **_CUTTING},
            "Cut back": {"distance": Cell(minus=STROKE), **_CUTTING},
            "Rapid out": {"distance": Cell(STROKE)},
            "Rapid back": {"distance": Cell(minus=STROKE)},
        },
    ),
}


def example_texts(kind: AxisKind) -> dict[str, str]:
    """The kind's examples by the key of their input."""
    return {
        f"{ANSWER if name in Answers.model_fields else 'application'}.{name}": str(example)
        for name, example in kind.examples.items()
    }
