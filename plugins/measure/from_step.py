"""The figures that a maker's STEP file gives for a datasheet, each checked against that file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ballscrew.errors import InputError
from ballscrew.plugins.formats.drawing.status import distance_is_estimated
from ballscrew.plugins.measure.found import Found
from ballscrew.plugins.measure.hole_fields import Figure, Match, candidates, matches
from ballscrew.plugins.measure.matching import compare
from ballscrew.plugins.measure.patterns import patterns_of
from ballscrew.plugins.measure.screw_axis import why_not_on_the_screw
from ballscrew.records.design import Design
from ballscrew.views.open_fields import OpenField, with_figures

_MOST_PATTERNS = 30


@dataclass
class Measured:
    """What a STEP file says about the datasheet's fields, by the key of each field."""

    candidates: dict[str, list[Figure]] = field(default_factory=dict)
    figures: dict[str, Figure] = field(default_factory=dict)  # the fields that have only one candidate
    remarks: list[str] = field(default_factory=list)


def measured(design: Design, fields: Sequence[OpenField], found: Found) -> Measured:
    read = matches(design, fields, found)
    allowed = candidates(design, fields, read)
    certain = {
        key: figures[0] for key, figures in allowed.items() if len(figures) == 1 and figures[0] is not None
    }
    keys = {
        face.name: {item.key for item in fields if face.name in item.interfaces}
        for face in design.model.interfaces
    }
    keys = {name: own for name, own in keys.items() if own & certain.keys()}
    faults = _bore_faults(design, found, [match for match in read if match.face.name in keys])
    others, remarks = _check(
        design, found, {name: keys[name] for name in keys if name not in faults}, certain
    )
    faults |= others
    titles = {face.name: face.title for face in design.model.interfaces}
    remarks += [f"Not filled in: {titles[name]}. {fault}" for name, fault in faults.items()]
    refused = {key for name in faults for key in keys[name]}
    figures: dict[str, Figure] = {key: figure for key, figure in certain.items() if key not in refused}
    return Measured(allowed, figures, [*remarks, *_pattern_list(found)])


def _check(
    design: Design, found: Found, keys: Mapping[str, set[str]], certain: Mapping[str, Figure]
) -> tuple[dict[str, str], list[str]]:
    """Why each interface fails, by its name, and remarks on those whose figures are not complete."""
    faults: dict[str, str] = {}
    remarks, waiting = [], list(keys)
    while waiting:
        figures = {
            key: figure for key, figure in certain.items() if any(key in keys[name] for name in waiting)
        }
        try:
            choice = with_figures(design, figures)
            faults |= _differences(replace(design, choice=choice, model=choice.model), found, waiting)
            break
        except InputError as error:
            place, message = error.problems[0]
            blamed = place.removeprefix("unit.datasheet.")
            faces = [
                name for name in waiting if any(f"{key}.".startswith(f"{blamed}.") for key in keys[name])
            ]
            if faces and blamed not in figures and any(keys[name] - figures.keys() for name in faces):
                remarks.append(f"Not usable yet. {place}: {message}")
            else:
                faults |= dict.fromkeys(
                    faces or waiting, f"The job would refuse these figures. {place}: {message}"
                )
            waiting = [name for name in waiting if faces and name not in faces]
    return faults, remarks


def _bore_faults(design: Design, found: Found, read: Sequence[Match]) -> dict[str, str]:
    """Why a pattern around the screw cannot be used, by interface: the screw must be able to pass through its part."""
    screw = design.choice.unit.screw
    return {
        face.name: fault
        for face, pattern, _ in read
        if screw and face.moving and abs(face.normal[0]) > 0.5
        if (fault := why_not_on_the_screw(found, pattern.holes[0].body, screw.diameter))
    }


def _differences(filled: Design, found: Found, names: Sequence[str]) -> dict[str, str]:
    """The differences from the file that remain with these figures, by the interface's name."""
    faces = [(face, True) for face in filled.model.interfaces if face.name in names]
    # If our distance between two faces is an estimate, the holes of each face are compared on their own.
    groups = [[face] for face in faces] if distance_is_estimated(filled) else [faces]
    return {
        result.name: " ".join(["With these figures it is not as in the file.", *result.differences])
        for group in groups
        for result in compare(filled, found, group, is_the_unit=True)
        if result.status in ("differs", "missing")
    }


def _pattern_list(found: Found) -> list[str]:
    patterns = patterns_of(found)
    lines = ["The file's hole patterns, in mm:" if patterns else "The file has no holes."]
    lines += [f"- {pattern.text()}" for pattern in patterns[:_MOST_PATTERNS]]
    return lines + ["`ballscrew measure` lists the rest."] * (len(patterns) > _MOST_PATTERNS)
