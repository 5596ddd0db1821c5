"""The columns of a long table, reduced to the figures of a `Trace`."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ballscrew.errors import InputError
from ballscrew.inputs.columns import Numbers
from ballscrew.job.trace import CORNER_ROWS, Timing
from ballscrew.mechanics import reduction, sampling
from ballscrew.mechanics.reduction import Samples
from ballscrew.mechanics.smoothing import Floats
from ballscrew.mechanics.torque_steps import in_step

_LEAST_COVER = 0.9  # of the motion's time, over which the load must be recorded too


class _Channel(NamedTuple):
    """A column without its empty cells."""

    times: Floats
    values: Floats
    is_second_kind: bool  # a rotary speed, an angle, or a torque in per cent


def reduced(table: Numbers, timing: Timing, times: Sequence[float]) -> dict[str, object]:
    is_recorded, clock = timing == "timestamp", np.asarray(times)
    if is_recorded and (even := sampling.even_clock(clock)) is not None:
        clock = even
    channels = {
        key: _channel(table, key, clock)
        for key in ("speed", "position", "force", "torque")
        if key in table.columns
    }
    motion, torque = channels.get("speed") or channels["position"], channels.get("torque")
    load = channels.get("force") or torque
    if is_recorded:
        samples, figures = _recorded(motion, load, by_position="speed" not in channels)
    else:
        assert load is not None
        samples, figures = reduction.steps(clock, motion.values, load.values), {}
    if not np.any(samples.speed * samples.time):
        raise InputError("never moves. Check its speeds.")
    if torque:
        weights = np.append(np.diff(torque.times), 0) if is_recorded else clock
        figures |= {
            "peak_torque": np.abs(torque.values).max(),
            "rms_torque": np.sqrt(np.average(torque.values**2, weights=weights)),
            "torque_is_share": torque.is_second_kind,
            "load_is_torque": load is torque,
        }
    signs_agree = reduction.signs_agree
    if torque and load is torque:
        samples, signs_agree = in_step(samples), reduction.torque_signs_agree
    return {
        "rows": len(times),
        "timing": timing,
        "speed_unit": "rpm" if motion.is_second_kind else "m/s",
        "has_force": "force" in channels,
        "signed": is_recorded and signs_agree(samples),
        "states": [list(map(_short, row)) for row in reduction.states(samples).tolist()],
        "outline": [list(map(_short, row)) for row in reduction.outline(samples).tolist()],
        **{key: _short(value) if isinstance(value, float) else value for key, value in figures.items()},
    }


def _channel(table: Numbers, key: str, clock: Floats) -> _Channel:
    column, own_clock = table.columns[key], table.columns.get(f"{key} time")
    values, kinds = np.asarray(column.values), np.frombuffer(column.kinds, np.uint8)
    times = np.asarray(own_clock.values) if own_clock else clock
    filled = ~(np.isnan(values) | np.isnan(times))
    if not filled.all():
        times, values, kinds = times[filled], values[filled], kinds[filled]
    if len(values) < min(2, len(filled)):
        raise InputError("has too few numbers. Record it, or list it in `application.log.ignore`.", key)
    if kinds.min() != kinds.max():
        raise InputError("mixes two kinds of unit, such as rpm and m/s. Use one throughout.", key)
    if own_clock and len(stalls := np.flatnonzero(np.diff(times) <= 0)):
        row = np.asarray(table.rows)[filled][stalls[0] + 1]
        raise InputError("must be later than in the row before.", f"row {row}.{key} time")
    return _Channel(times, values, bool(kinds[0]))


def _recorded(
    motion: _Channel, load: _Channel | None, *, by_position: bool
) -> tuple[Samples, dict[str, object]]:
    times, values, is_rotary = motion
    is_sampled = len(times) >= CORNER_ROWS
    if by_position and not is_sampled:
        raise InputError("has too few positions to show a ramp. Record more, or describe the work as moves.")
    if load and min(load.times[-1], times[-1]) - max(load.times[0], times[0]) < _LEAST_COVER * np.ptp(times):
        raise InputError(
            "has its load for only a part of the time. Fill the empty cells, or cut those rows off."
        )
    if by_position:
        values = values * 60 if is_rotary else values / 1000  # so that speeds are in rpm or m/s
    used = sampling.updates(times, values, is_position=by_position) if is_sampled else (times, values)
    if by_position:
        samples = reduction.from_positions(*sampling.thinned(*used))
    else:
        samples = reduction.from_speeds(*used, is_sampled=is_sampled)
    if load:
        samples = reduction.with_load(samples, load.times - used[0][0], load.values)
    is_coarse = samples.coarse or (is_sampled and load is not None and sampling.has_lone_peak(load.values))
    figures: dict[str, object] = {
        "noise": samples.noise,
        "stop": reduction.longest_stop(samples),
        "coarse": is_coarse,
    }
    places = values if by_position else reduction.positions(samples)
    # Speeds may be magnitudes, and their sum drifts: only a trace that comes back tells its range.
    if by_position or abs(places[-1]) < 0.05 * np.ptp(places):
        figures["range"] = np.ptp(places)
    if np.any(samples.speed) and (by_position or samples.speed.min() * samples.speed.max() < 0):
        runs = reduction.runs(samples)
        figures["usual_run"] = runs[np.searchsorted(np.cumsum(runs), runs.sum() / 2)]
    return samples, figures


def _short(number: float) -> float:
    return float(f"{number:.7g}") + 0.0
