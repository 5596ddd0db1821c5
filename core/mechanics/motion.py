"""One move along the stroke."""

GRAVITY = 9.81  # m/s², as the catalogs take it


def braking_distance(speed: float, acceleration: float) -> float:
    """v² / 2a, in mm.

    >>> round(braking_distance(0.6, 5))
    36
    """
    return speed**2 / (2 * acceleration) * 1000


def rotary_speed(speed: float, lead: float) -> float:
    """rpm of a screw that travels at this speed: v · 60000 / P.

    >>> rotary_speed(0.6, 20)
    1800.0
    """
    return speed * 60_000 / lead


def linear_speed(rpm: float, lead: float) -> float:
    """n · P / 60000, in m/s.

    >>> linear_speed(3000, 20)
    1.0
    """
    return rpm * lead / 60_000


def coasting_stop(speed: float, pull: float, braking: float, delay: float) -> float:
    """The way to rest in mm, if the load runs on with the acceleration `pull` until a brake takes hold.

    >>> round(coasting_stop(0.5, 0, 5, 0.05)), round(coasting_stop(0.5, 2, 5, 0.05), 1)
    (50, 63.5)
    """
    reached = speed + pull * delay
    if reached <= 0:
        return braking_distance(speed, -pull)
    return (speed + reached) / 2 * delay * 1000 + braking_distance(reached, braking)
