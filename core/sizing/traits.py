"""The declaration of a check: all that the verdict, the search and the front ends need to know about it."""

from dataclasses import dataclass
from typing import Any, Literal

Component = Literal["job", "unit", "screw", "nut", "bearing", "transmission", "motor", "brake", "guide"]
Measure = Literal["load", "speed", "torque"]

_MEASURES: dict[str, Measure] = {"N": "load", "N/mm^2": "load", "kg": "load", "N*m": "torque"}
_MEASURES |= {"m/s": "speed", "rpm": "speed", "mm*rpm": "speed"}


@dataclass(frozen=True)
class Traits:
    title: str
    unit: str  # of the demand and the limit; empty if it depends on the job
    component: Component  # the part that the check judges
    measures: Measure | None = None  # application.max_utilisation applies to these three, and to no others
    needs: tuple[str, ...] = ()  # the keys of [application] that state the need which the check answers
    made_to_fit: bool = False  # the part is cut to suit, so a pass near 100 % does not govern
    screw_alone: bool = False  # no drive or motor mends a failure, so the search tries none
    advisory: bool = False  # the limit is a maker's advice, until the job states its own need
    from_ramps: bool = False  # the demand follows the highest acceleration, which a noisy trace can hide
    solid_shaft: bool = False  # the limit does not hold for a hollow screw


class CheckId(str):
    """The name of a declared check. It is a string everywhere, and brings its traits along."""

    traits: Traits


COMMON: dict[str, CheckId] = {}  # the checks of core's steps, which any product may also call by name


def declare_check(id: str, unit: str, component: Component, *, title: str = "", **traits: Any) -> CheckId:
    """Declare a product's or a rule's own check. Pass the result wherever a check's `id` is asked for."""
    declared = CheckId(id)
    declared.traits = Traits(title or id.replace("_", " ").capitalize(), unit, component, **traits)
    return declared


def common_check(id: str, unit: str, component: Component, **traits: Any) -> CheckId:
    """Declare a check of core, beside the step that makes it."""
    COMMON[id] = declare_check(id, unit, component, **traits)
    return COMMON[id]


def traits_of(id: str, unit: str) -> Traits:
    """The traits of a check. An undeclared one can govern, never shortens a search, and gets the margin by its unit."""
    known = id if isinstance(id, CheckId) else COMMON.get(id)
    return (known or declare_check(id, unit, "unit", measures=_MEASURES.get(unit))).traits
