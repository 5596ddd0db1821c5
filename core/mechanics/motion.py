"""One move along the stroke."""

GRAVITY = 9.81  # m/s², as the catalogs take it


def braking_distance(speed: float, acceleration: float) -> float:
    """v² / 2a, in mm.

    >>> round(braking_distance(0.6, 5))
    36
    """
    return speed**2 / (2 * acceleration) * 1000


def rotary_speed(speed: float, lead: float) -> float:
    """The speed in rpm of a screw whose nut travels at this speed: v · 60000 / P.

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
