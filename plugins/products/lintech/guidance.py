"""The catalog's tables of safety factors and its advice on couplings."""

from ballscrew.catalogs import Row
from ballscrew.plugins.products.lintech.method import G
from ballscrew.plugins.products.lintech.options import LintechOptions
from ballscrew.plugins.products.lintech.sizes import TABLES
from ballscrew.sdk import Application, MotorTable, Value, given


def motor_type(options: LintechOptions) -> str:
    return options.motor.type if isinstance(options.motor, MotorTable) else "servo"


def torque_safety(options: LintechOptions) -> Value:
    if options.torque_safety is not None:
        return given(options.torque_safety, "1", "unit.torque_safety")
    return TABLES["torque_safety"].row(motor_type(options)).value("most")


def _motion(application: Application, lead: float) -> tuple[float, float]:
    """Speed in mm/s and acceleration in g, without the noise of converting them."""
    speed, acceleration = application.motion.top_speed(lead), application.motion.highest_acceleration(lead)
    return round(1000 * speed.value if speed else 0, 6), round((acceleration or 0) / G, 6)


def dynamic_safety(options: LintechOptions, application: Application, lead: float) -> Row:
    """The highest row that the impacts, the speed or the acceleration reach."""
    speed, acceleration = _motion(application, lead)
    rows = list(TABLES["dynamic_safety"])

    def is_reached(row: Row) -> bool:
        # The last row starts above its speed; the others start at theirs.
        fast = speed > row.from_speed if row is rows[-1] else speed >= row.from_speed
        return fast or acceleration >= row.from_acceleration or row["impacts"] == options.impacts

    return [row for row in rows if is_reached(row)][-1]


def static_safety(options: LintechOptions) -> Row:
    return TABLES["static_safety"].row("no" if options.impacts == "none" else "yes")


def advised_couplings(options: LintechOptions, application: Application, lead: float) -> list[str]:
    """The types of coupling that LinTech advises for this motor and axis, the simplest first."""
    speed, acceleration = _motion(application, lead)
    return [
        row["coupling"]
        for row in TABLES["couplings"].where(motor=motor_type(options))
        if (application.horizontal or row["vertical"] == "yes")
        and (
            row.get("below_speed") is None
            or (speed < row.below_speed and acceleration < row.below_acceleration)
        )
    ]
