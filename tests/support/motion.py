"""Motions worked out apart from the product: planned by Ruckig, and stepped through time."""

import numpy as np
from ruckig import InputParameter, Ruckig, Trajectory

# Every figure is given, so that results follow from the formulas alone.
SCREW = {
    "product": "generic",
    "screw": "25x10",
    "length": 1400,
    "drive_inertia": 0,
    "datasheet": {
        "core_diameter": 21,
        "dynamic_rating": 16_000,
        "static_rating": 32_000,
        "nut_length": 64,
        "nut_mass": 0,
        "speed_factor": 120_000,
        "efficiency": 0.9,
        "drag_torque": 0.2,
        "inertia": 3e-4,
    },
    "motor": {"inertia": 2e-4, "rated_torque": 6, "max_torque": 20, "max_speed": 5000, "brake_torque": 9}
    | {"rated_speed": 3000},
}
PER_NEWTON = 0.01 / (2 * np.pi)
SPIN_UP = 5e-4 / PER_NEWTON  # N·m for each m/s²
RESULTS = ("mean_speed", "mean_load", "peak_force", "peak_torque", "rms_torque")


def with_sheet(unit=SCREW, **figures):
    return unit | {"datasheet": unit["datasheet"] | figures}


def trajectory(distance, speed, acceleration, deceleration=None, jerk=None):
    """Of a forward move of this many mm."""
    wanted = InputParameter(1)
    wanted.current_position, wanted.target_position = [0], [distance / 1000]
    wanted.max_velocity, wanted.max_acceleration = [speed], [acceleration]
    wanted.min_acceleration = [-(deceleration or acceleration)]
    if jerk:
        wanted.max_jerk = [jerk]
    found = Trajectory(1)
    Ruckig(1).calculate(wanted, found)
    return found


def recording(moves, step, mass, *, slope=0, friction=0, jitter=0, seed=0):
    """Columns of time, position in mm, speed, acceleration and the force on the nut."""
    random, rows, clock, start, place = np.random.default_rng(seed), [], 0.0, 0.0, 0.0
    for move in moves:
        way, moved = np.sign(move["distance"]), move.get("mass", mass)
        limits = (move.get(key) for key in ("speed", "acceleration", "deceleration", "jerk"))
        path, weight = trajectory(abs(move["distance"]), *limits), moved * 9.81 * slope
        for _ in range(move.get("repeat", 1)):
            end = start + path.duration + move.get("dwell", 0)
            while clock < end:
                if clock - start < path.duration:
                    (x,), (v,), (a,) = path.at_time(clock - start)
                    force = weight + way * (moved * a + friction + move.get("force", 0))
                    rows.append((clock, place + way * x * 1000, way * v, way * a, force))
                else:
                    rows.append(
                        (clock, place + move["distance"], 0, 0, weight + way * move.get("hold_force", 0))
                    )
                clock += step * (1 + jitter * random.uniform(-1, 1))
            start, place = end, place + move["distance"]
    return np.array(rows).T


def stepped(columns):
    """The results for SCREW, summed sample by sample from an even recording."""
    _, _, speed, acceleration, force = columns
    way = np.sign(speed)
    losses = np.where(force * way >= 0, 1 / 0.9, 0.9)
    torque = np.where(
        way == 0, force * PER_NEWTON, force * PER_NEWTON * losses + way * 0.2 + acceleration * SPIN_UP
    )
    return {
        "mean_speed": np.abs(speed).mean() * 6000,
        "mean_load": np.cbrt(np.average(np.abs(force) ** 3, weights=np.abs(speed))),
        "peak_force": np.abs(force).max(),
        "peak_torque": np.abs(torque).max(),
        "rms_torque": np.sqrt(np.mean(torque**2)),
    }


def saved(path, **columns):
    """A CSV file of these columns; its name."""
    np.savetxt(
        path, np.column_stack(list(columns.values())), "%.10f", ",", header=",".join(columns), comments=""
    )
    return path.name


def random_moves(seed):
    """A closed cycle of two to four moves."""
    random = np.random.default_rng(seed)
    ways = [int(random.integers(70, 300)) * int(random.choice([-1, 1])) for _ in range(random.integers(1, 4))]
    return [
        {"distance": way, "speed": random.uniform(0.2, 0.6), "acceleration": random.uniform(1, 5)}
        | {"deceleration": random.uniform(1, 5), "dwell": random.uniform(0.05, 0.5)}
        | ({"jerk": random.uniform(30, 200)} if seed % 2 else {})
        for way in (*ways, -sum(ways))
        if way
    ]


FINE_STEP = 2e-5  # s


def fine_round_trip(speed, ramps, cruise, jerk_time=0):
    """Times, positions in mm and speeds of a round trip, so finely stepped that they stand for the motion itself."""
    corners = np.cumsum([0, 0.1037, ramps[0], cruise, ramps[1], 0.1211, ramps[0], cruise, ramps[1], 0.15])
    times = np.arange(0, corners[-1], FINE_STEP)
    speeds = np.interp(times, corners, speed * np.array([0, 0, 1, 1, 0, 0, -1, -1, 0, 0]))
    if width := round(jerk_time / FINE_STEP):  # a moving mean turns a trapezoid into an S-curve
        sums = np.cumsum(np.pad(speeds, (width, 0)))
        speeds = ((sums[width:] - sums[:-width]) / width).round(12)
    return times, (np.cumsum(speeds) - speeds / 2) * FINE_STEP * 1000, speeds


def as_logged(times, values, period, update=0, digit=0):
    """What a scope records every `period` of a value that is renewed every `update`, and rounded to a `digit`."""
    clock = np.arange(0, times[-1], period)
    logged = np.interp(np.floor(clock / update + 1e-9) * update if update else clock, times, values)
    return clock, np.round(logged / digit) * digit if digit else logged


def random_log(seed):
    """A round trip, and a log of it at 0.1 to 20 ms. Half of the logs hold their values, and half round them."""
    dice = np.random.default_rng(seed)
    speed, ramps = dice.uniform(0.05, 0.8), np.exp(dice.uniform(np.log(0.02), np.log(0.4), 2))
    cruise, jerk_time = dice.choice([0, 0.03, 0.4], p=[0.15, 0.15, 0.7]), dice.choice([0, 0, 0.015, 0.06])
    fine = fine_round_trip(speed, ramps, cruise, jerk_time)
    period = dice.choice([0.1, 0.125, 0.25, 0.3, 0.5, 1, 2, 4, 5, 8, 10, 20]) / 1000
    update = dice.choice([0, 0, 0, 0, 1, 2, 4, 10]) / 1000
    column = dice.choice(["position", "speed"])
    digit = dice.choice([0, 0, 0.0001, 0.001, 0.01] if column == "position" else [0, 0, 1e-5, 1e-4, 1e-3])
    clock, values = as_logged(
        fine[0], fine[1 if column == "position" else 2], period, update * (update > period), digit
    )
    return fine, {"t": clock, str(column): values}, (period, update, digit)
