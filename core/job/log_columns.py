"""What each column of a log or a load spectrum is read as, and why the others are not read."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from ballscrew.errors import InputError, Problem, either, error_of, quoted
from ballscrew.inputs import quantities as kinds
from ballscrew.inputs.columns import Wanted
from ballscrew.inputs.headers import Heading
from ballscrew.inputs.logs import LogTable, open_log
from ballscrew.inputs.numbers import split_number
from ballscrew.inputs.quantities import PULSE_RATE, unit_factor
from ballscrew.inputs.tables import is_remark
from ballscrew.inputs.text import fold
from ballscrew.job.log import Channel, Log
from ballscrew.job.log_headings import KINDS, Signal, fits, signal_of
from ballscrew.job.phases import MAX_PHASES
from ballscrew.job.trace import ColumnUse, LogColumn

EXPECTED = "force, speed, and one of share, duration or timestamp"
TIMES, MOTIONS, LOADS = ("time", "timestamp", "duration", "share"), ("speed", "position"), ("force", "torque")

_NO_LOADS = (
    *(kinds.LENGTH, kinds.SPEED, kinds.ROTARY_SPEED, kinds.ACCELERATION, kinds.JERK),
    *(kinds.TIME, kinds.TEMPERATURE_RISE, kinds.FREQUENCY, kinds.ANGLE),
)
_ELECTRICAL = re.compile(r"[mk]?(a|v|w)(rms|eff|dc)?", re.IGNORECASE)
# TwinCAT and LinuxCNC record in the machine's own units.
_CONTROLLER_UNITS = {"speed": "mm/s", "position": "mm"}


def open_table(path: Path, log: Log) -> LogTable:
    mapped = {fold(channel.column) for channel in _channels(log).values()}

    def knows(name: str) -> bool:
        signal = signal_of(name)
        return fold(name) in mapped or (signal is not None and signal.key in KINDS)

    return open_log(path, lambda name: bool(name) and knows(name), EXPECTED, MAX_PHASES)


def _channels(log: Log) -> dict[str, Channel]:
    return {key: channel for key in ("time", *MOTIONS, *LOADS) if (channel := getattr(log, key))}


@dataclass
class Plan:
    """Which columns are read. It collects its problems, so that a preview can show them beside the columns."""

    source: LogTable
    log: Log
    pulses_per_revolution: float | None = None
    wanted: dict[str, Wanted] = field(default_factory=dict)
    assumed: set[str] = field(default_factory=set)  # the keys whose unit nothing states
    problems: list[Problem] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.headings = self.source.table.headings
        self.signals = [signal_of(each.name, each.unit) if each.name else None for each in self.headings]
        self.ignored = {place for place, each in enumerate(self.headings) if self._is_ignored(place, each)}
        mapped = _channels(self.log)
        for key, channel in mapped.items():
            self._take_mapped(key, channel)
        for group in (TIMES, MOTIONS, LOADS):
            if not mapped.keys() & set(group) and not (group is TIMES and self.source.clocks):
                self._take_recognised(group)

    def _is_ignored(self, place: int, heading: Heading) -> bool:
        patterns = (
            ".*".join(re.escape(fold(part)) for part in name.split("*", 4)) for name in self.log.ignore or ()
        )
        names = (fold(heading.text), fold(heading.name))
        is_listed = any(re.fullmatch(pattern, name) for pattern in patterns for name in names)
        return is_listed or str(place + 1) in (self.log.ignore or ()) or is_remark(heading.text)

    def _take_mapped(self, key: str, channel: Channel) -> None:
        name, at = fold(channel.column), f"application.log.{key}"
        places = [place for place, each in enumerate(self.headings) if name == fold(each.text)]
        places = places or [place for place, each in enumerate(self.headings) if name == fold(each.name)]
        if not places and channel.column.isdecimal() and 0 < int(channel.column) <= len(self.headings):
            places = [int(channel.column) - 1]
        if len(places) != 1:
            offered = either(quoted(each.text) for each in self.headings[:30] if each.text)
            advice = "Give its number instead." if places else f"Choose {offered}, or a number from 1."
            count = "several columns" if places else "no column"
            self.problems.append(Problem(at, f"{quoted(channel.column)} is the heading of {count}. {advice}"))
        elif any(each.place == places[0] for each in self.wanted.values()):
            self.problems.append(Problem(at, "names a column that another key names too. Change one."))
        else:
            signal = self.signals[places[0]]
            unit = channel.unit or (signal.unit if signal else self.headings[places[0]].unit)
            self._take(key, places[0], unit, has_default=self.source.layout == "table" or key == "time")

    def _take_recognised(self, group: tuple[str, ...]) -> None:
        """Read the best column of a group. Actual values go before set points, and stated units before guesses."""

        def rank(place: int, signal: Signal) -> tuple[bool, bool, bool, bool]:
            has_unit = bool(signal.unit) or signal.is_our_name
            is_usable = fits(signal.unit, signal.key) or bool(PULSE_RATE.fullmatch(signal.unit))
            return not is_usable, not has_unit, signal.key == "position", signal.is_set_point

        found = [
            (rank(place, signal), place, signal)
            for place, signal in enumerate(self.signals)
            if signal and signal.key in group and place not in self.ignored and not self._is_read(place)
        ]
        # A force and a torque are both read. Of the other groups, one column is.
        for rivals in (
            ([each for each in found if each[2].key == key] for key in group) if group is LOADS else [found]
        ):
            if not rivals:
                continue
            best, place, signal = min(rivals)
            for other in (
                each[1] for each in rivals if each[1] != place and (group is TIMES or each[0] == best)
            ):
                self._report(
                    other,
                    f"is a second column for {signal.key}, beside {quoted(self.headings[place].text)}. "
                    "Name the one to read in `[application.log]`, or list the other in `application.log.ignore`.",
                )
            is_plain = signal.is_our_name and self.source.layout == "table"
            self._take(signal.key, place, signal.unit, has_default=is_plain or group is TIMES)

    def _take(self, key: str, place: int, unit: str, *, has_default: bool) -> None:
        scale, unit = _scale_and_unit(unit)
        if self.pulses_per_revolution and key == "speed" and PULSE_RATE.fullmatch(unit):
            scale, unit = scale * 60 / self.pulses_per_revolution, "rpm"
        heading = self.headings[place]
        mapping = (
            f'`application.log.{"time" if key in TIMES else key}` = {{ column = {place + 1}, unit = "..." }}'
        )
        stray = [] if unit else [each for _, each in self.source.table.stray_units() if fits(each, key)]
        if stray and all(unit_factor(each, KINDS[key][0]) != 1 for each in stray):
            self._report(
                place,
                f"has no unit, and a row above the header holds {quoted(stray[0])}. Put the unit in the heading, "
                f"or give {mapping}.",
            )
        elif not fits(unit, key):
            examples = "; ".join(kind.examples for kind in KINDS[key])
            self._report(
                place,
                f"is in {quoted(unit or heading.unit)}, which is no unit of a {key}. Give {mapping} with "
                f"{examples}, or with what one count is, as in '0.1 {KINDS[key][0].unit}'.",
            )
        elif not unit and not has_default:
            self.assumed.add(key)
            unit = _CONTROLLER_UNITS.get(key, "") if self.source.layout != "table" else ""
        self.wanted[key] = Wanted(place, KINDS[key], unit, scale)

    def _report(self, place: int, message: str) -> None:
        text = self.headings[place].text
        self.problems.append(Problem(f"column {quoted(text) if text else place + 1}", message))

    def _is_read(self, place: int) -> bool:
        clocks = self.source.clocks or {}
        return any(place in (each.place, clocks.get(each.place)) for each in self.wanted.values())

    def check_completeness(self) -> None:
        """Report a table that has no column for its motion or none for its time."""
        has_motion = bool(self.wanted.keys() & set(MOTIONS))
        has_time = self.wanted.keys() & set(TIMES) or self.source.period or self.source.clocks
        if self.problems or (has_motion and has_time):
            return
        found = ", ".join(quoted(each.text) for each in self.headings[:30] if each.text)
        key = (
            "`application.log.time`"
            if has_motion
            else "`application.log.speed` or `application.log:position`"
        )
        message = (
            f"has the columns {found}. It needs {EXPECTED}. With timestamps, the force may be left out, and "
            f"position may stand for speed. If a column has another heading, name it in {key}."
        )
        self.problems.append(Problem("", message))

    def possible_loads(self) -> list[int]:
        """The columns that are not read, and that are refused if they hold figures."""
        return [
            place
            for place, heading in enumerate(self.headings)
            if place not in self.ignored
            and not self._is_read(place)
            and self._could_be_load(place, heading.unit)
        ]

    def _could_be_load(self, place: int, unit: str) -> bool:
        signal, has_load = self.signals[place], bool(self.wanted.keys() & set(LOADS))
        if signal and signal.key in LOADS:
            return not (signal.is_set_point and signal.key in self.wanted)
        if (signal and signal.key == "current") or _ELECTRICAL.fullmatch(unit):
            return not has_load
        if unit and any(unit_factor(unit, kind) for kind in (kinds.FORCE, kinds.TORQUE, kinds.MASS)):
            return True
        return not signal and not (unit and any(unit_factor(unit, kind) for kind in _NO_LOADS))

    def refuse(self, possible_loads: set[int]) -> None:
        for place in sorted(possible_loads):
            name = f'"{self.headings[place].text}"' if self.headings[place].text else place + 1
            self._report(
                place,
                f"is not read, and could be a load. If it is the whole force on the nut or the motor's torque, give "
                f'`application.log.force` or `application.log.torque` = {{ column = {name}, unit = "..." }}. '
                "If it is no load, list it in `application.log.ignore`, or start its heading with #.",
            )

    def columns(self, refused: set[int]) -> tuple[LogColumn, ...]:
        keys = {each.place: key for key, each in self.wanted.items()}
        found = []
        for place, heading in enumerate(self.headings):
            key, use = keys.get(place), self._use(place, refused)
            unit = heading.unit or None
            if key:
                _, (kind, *_), own, scale = self.wanted[key]
                unit = f"{scale:g} {own or kind.unit}" if scale != 1 else own or kind.unit
            figures = {"number": place + 1, "heading": heading.text, "use": use, "unit": unit}
            read_as = key or ("time" if use == "read" else None)
            found.append(
                LogColumn.read(figures | {"read_as": read_as, "unit_is_assumed": key in self.assumed})
            )
        return tuple(found)

    def _use(self, place: int, refused: set[int]) -> ColumnUse:
        if self._is_read(place):
            return "read"
        if place in self.ignored:
            return "ignored"
        return "possible load" if place in refused else "not needed" if self.signals[place] else "unknown"


def _scale_and_unit(unit: str) -> tuple[float, str]:
    """
    >>> _scale_and_unit("0,1 %"), _scale_and_unit("1/min"), _scale_and_unit("ns")
    ((0.1, '%'), (1.0, '1/min'), (1.0, 'nsec'))
    """
    if re.match(r"[0-9]", unit) and not re.match(r"1 ?/|10[\^⁻⁰¹²³⁴⁵⁶⁷⁸⁹-]", unit):
        try:
            return split_number(unit)
        except ValueError:
            return 1.0, unit
    return 1.0, {"ns": "nsec"}.get(unit, unit)


def as_error(problems: list[Problem]) -> InputError:
    return error_of(problems[:10])
