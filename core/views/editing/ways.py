"""The choice with which a step begins, such as the kind of axis."""

from collections.abc import Callable
from dataclasses import dataclass, field

from ballscrew.views.axes import KINDS
from ballscrew.views.editing import changes, cycles
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.motors import MOTOR_WAYS, motor_way

_GUIDE_SUMMARIES = {
    "none": "You design the guide yourself",
    "rails": "With rails, blocks and the plates to make",
}
# By the name that `Ways.change` gives.
WAY_CHANGES: dict[str, Callable[[Draft, str], Change]] = {
    "kind": cycles.with_kind,
    "motion": cycles.with_motion,
    "motor_way": changes.with_motor_way,
    "guide_way": changes.with_guide_way,
}


@dataclass(frozen=True)
class Ways:
    change: str
    label: str
    titles: dict[str, str]
    current: str
    summaries: dict[str, str] = field(default_factory=dict)


def ways_of(draft: Draft, step: str) -> Ways | None:
    match step:
        case "axis":
            titles = {name: kind.title for name, kind in KINDS.items()}
            summaries = {name: kind.summary for name, kind in KINDS.items()}
            return Ways("kind", "Kind of axis", titles, draft.kind, summaries)
        case "motion":
            return Ways("motion", "Cycle", cycles.motions(draft), cycles.motion_of(draft))
        case "motor":
            return Ways("motor_way", "Source", MOTOR_WAYS, motor_way(draft))
        case "guide":
            return Ways("guide_way", "Scope", changes.GUIDE_WAYS, changes.guide_way(draft), _GUIDE_SUMMARIES)
    return None
