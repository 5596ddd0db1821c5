"""The kinds of axis that a form starts from. Every figure is an example, and stands in a field in plain view."""

from typing import Any, NamedTuple


class AxisKind(NamedTuple):
    title: str
    summary: str
    application: dict[str, Any]


_LIFE = {"friction_coefficient": 0.01, "life": 20000}

KINDS = {
    "horizontal": AxisKind(
        "Horizontal",
        "Carries a load to and fro",
        {"orientation": "horizontal", "mass": 60, **_LIFE}
        | {"stroke": 1000, "speed": 0.5, "acceleration": 5, "dwell": 1},
    ),
    "lift": AxisKind(
        "Lift",
        "Raises a load and holds it",
        {"orientation": "vertical", "mass": 80, "guide_friction": 50, "life": 20000}
        | {"stroke": 600, "speed": 0.25, "acceleration": 2, "dwell": 2},
    ),
    "press": AxisKind(
        "Press",
        "Closes in and presses",
        {"orientation": "vertical", "mass": 30, "guide_friction": 50, "life": 10000, "load_factor": 1.2}
        | {
            "acceleration": 2,
            "moves": [
                {"name": "Approach", "distance": -180, "speed": 0.2},
                {
                    "name": "Press",
                    "distance": -20,
                    "speed": 0.02,
                    "force": 4000,
                    "dwell": 0.5,
                    "hold_force": 4000,
                },
                {"name": "Return", "distance": 200, "speed": 0.2, "dwell": 3},
            ],
        },
    ),
    "router": AxisKind(
        "Router",
        "Feeds a tool through a cut",
        {"orientation": "horizontal", "mass": 25, "process_force": 150, "use": "machining", **_LIFE}
        | {"life": 10000, "load_factor": 1.2, "stroke": 800, "speed": 0.1, "acceleration": 1},
    ),
}
