"""The worksheet of one unit for one application, with the loads of its cycle and the calculations on them."""

from collections.abc import Callable
from functools import cached_property
from itertools import product
from operator import mul, truediv

from ballscrew.job.application import Application
from ballscrew.mechanics import life
from ballscrew.mechanics.cycle import Cycle, Drivetrain
from ballscrew.mechanics.torque import mass_inertia
from ballscrew.sizing import elasticity
from ballscrew.sizing.ledger import Ledger
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.unit import Screw, Unit
from ballscrew.values import Value, derive, exact, given, least

LIFE = common_check("life", "", "nut", needs=("life", "shifts"))
NO_LOAD = "The job puts no axial load on the nut. Give `application.acceleration` or a friction."
_ANY_LEAD = 1.0  # a guideway without a screw has linear speeds only


def load_factor(application: Application) -> Value:
    return given(application.load_factor, "1", "application.load_factor")


def static_limit(application: Application, rating: Value) -> Value:
    """The highest force that leaves a part with this static rating the safety that the job requires."""
    safety = given(application.min_static_safety, "1", "application.min_static_safety")
    return derive("C0 / S", "N", truediv, C0=rating, S=safety)


class Worksheet(Ledger):
    def __init__(self, unit: Unit, application: Application) -> None:
        super().__init__()
        self.unit = unit
        self.application = application
        self.motion = application.motion
        self.margin = application.max_utilisation or 1  # the share of its limit that a check may use
        self.lead = unit.screw.lead.value if unit.screw else _ANY_LEAD
        self.notes += unit.notes
        # These steps add no check, so a search runs them only for the unit that it chooses.
        self.later: list[Callable[[Worksheet], None]] = []

    def complete(self) -> None:
        """Take the steps that were left for the unit that is chosen."""
        while self.later:
            self.later.pop(0)(self)

    def asked(self, key: str, unit: str) -> Value | None:
        """A number from `[application]`, if the job gives it."""
        number = getattr(self.application, key)
        return None if number is None else given(number, unit, f"application.{key}")

    @property
    def screw(self) -> Screw:
        assert self.unit.screw is not None, "only steps that rate a screw ask for it"
        return self.unit.screw

    @cached_property
    def top_speed(self) -> Value | None:
        return self.motion.top_speed(self.lead)

    @cached_property
    def missing_load(self) -> str:
        """The reason why the forces in the cycle are unknown. It is empty when they are known."""
        return self.motion.missing

    def cycle(self, own_mass: float | None = None) -> Cycle:
        """The duty cycle, if `top_speed` is known. Pass `own_mass` from within `derive`."""
        if own_mass is None:
            own_mass = self.unit.screw.nut_mass.value if self.unit.screw else 0
        return self.motion.cycle(self.lead, own_mass, self.unit.max_travel.value)

    @cached_property
    def mean_load(self) -> Value | None:
        if self.missing_load:
            return None
        source = "∛(Σ |F_i|³ · n_i · t_i / Σ n_i · t_i) over the cycle"
        return derive(source, "N", lambda mass: self.cycle(mass).mean_load, m_ca=self.screw.nut_mass)

    @cached_property
    def peak_force(self) -> Value | None:
        if self.missing_load:
            return None
        source = "the highest axial force in the cycle"
        return derive(source, "N", lambda mass: self.cycle(mass).peak_force, m_ca=self.screw.nut_mass)

    @cached_property
    def thermal_force(self) -> Value | None:
        """The force that warming builds up between two fixed ends. None also where a product has its own figure."""
        rise = self.asked("temperature_rise", "K")
        if (
            not (rise and rise.value and self.screw.thrust_at_both_ends)
            or "thermal_growth" in self.unit.values
        ):
            return None
        return elasticity.thermal_force(self.screw, self.unit.length, rise)

    @cached_property
    def bearing_end_force(self) -> Value | None:
        """The load that pretension and warming add to the bearings. The bearing of a driven nut has none."""
        screw = self.screw
        return (
            None if screw.driven_nut else elasticity.lasting_end_force(screw.pretension, self.thermal_force)
        )

    def compression(self, push: Value | None) -> Value | None:
        """The force that can buckle the screw: this push, with the force of warming and less the pretension."""
        known = self.application.temperature_rise is not None
        return elasticity.compression(push, self.thermal_force, self.screw.pretension, warming_is_known=known)

    def at_motor(
        self, source: str, unit: str, figure: Callable[[Cycle, Drivetrain], float], *, rotor: bool = True
    ) -> Value:
        """A figure of the cycle as the motor drives it, with its range over the estimates of the drive."""
        inputs = self.drive_figures if rotor else self.drive_figures | {"J_r": self.unit.transmission.inertia}
        return derive(
            source, unit, lambda own, *rest: figure(self.cycle(own), self._train(own, *rest)), **inputs
        )

    @property
    def drivetrain(self) -> Drivetrain:
        """The drive train with the usual value of each estimate."""
        return self._train(*(value.value for value in self.drive_figures.values()))

    @cached_property
    def drive_ends(self) -> list[tuple[float, Drivetrain]]:
        """The unit's own mass and the drive at the ends of their estimates, the hardest to drive last.

        Every torque of the cycle lies between theirs.
        """
        ends = [(value.low, value.high) for value in self.drive_figures.values()]
        own, efficiency, drag, belt, screw, rest, gear = (*ends, (1.0, 1.0))[:7]
        corners = dict.fromkeys(
            (own[m], efficiency[1 - f], drag[f], belt[f], screw[j], rest[j], gear[1 - f])
            for m, j, f in product((1, 0), repeat=3)
        )
        return [(corner[0], self._train(*corner)) for corner in reversed(corners)]

    @cached_property
    def drive_figures(self) -> dict[str, Value]:
        """The figures of the drive on which the motor's torque depends, by their symbols."""
        screw, link, motor = self.screw, self.unit.transmission, self.unit.motor
        turning = link.inertia
        if motor is not None:
            parts = {"J_link": link.inertia, "J_m": motor.rotor, "J_br": motor.brake_inertia}
            turning = derive("J_link + J_m + J_br", "kg*m^2", lambda *inertias: sum(inertias), **parts)
        return {
            "m_ca": screw.nut_mass,
            "η": screw.efficiency,
            "M_Rs": screw.drag_torque,
            "M_Rsd": link.friction,
            "J_s": screw.inertia,
            "J_r": turning,
        } | ({"η_d": link.efficiency} if link.efficiency.low < 1 else {})

    def _train(
        self,
        own_mass: float,
        efficiency: float,
        drag: float,
        belt: float,
        own: float,
        extra: float,
        gear: float = 1,
    ) -> Drivetrain:
        """`own` is the unit's inertia at the screw; `extra` is all that turns at the motor's speed."""
        ratio = self.unit.transmission.ratio.value
        turning = max(own - mass_inertia(own_mass, self.lead), 0)  # the travelling mass counts in the force
        friction, inertia = drag / ratio / gear, turning / ratio**2 / gear
        return Drivetrain(
            self.lead, ratio, efficiency * gear, belt + friction, inertia + extra, gear, friction, inertia
        )

    def design_load(self, mean_load: Value | None = None) -> Value | None:
        """The mean load times the load factor. None, with the check skipped, if there is no load to rate."""
        mean_load = mean_load or self.mean_load
        if mean_load is not None:
            self.record("mean_load", mean_load)
        if mean_load is None or mean_load.low <= 0:
            self.skip(LIFE, self.missing_load or NO_LOAD)
            return None
        return derive("f_w · F_m", "N", mul, f_w=load_factor(self.application), F_m=mean_load)

    def reliable(self, nominal: Value) -> Value:
        """A nominal life, at the job's reliability."""
        percent = self.application.reliability or 90
        if percent == 90:
            return nominal
        factor = given(life.RELIABILITY_FACTORS[percent], "1", f"application.reliability of {percent} %")
        return derive("a_1 · L_10", nominal.unit, mul, a_1=factor, L_10=nominal)

    def life_in(self, unit: str, revolutions: Value) -> Value:
        """A life in revolutions, converted to h, km or rev."""
        if unit == "h":
            return derive("L / (60 · n_m)", "h", life.hours, L=revolutions, n_m=self.values["mean_speed"])
        if unit == "km":
            return derive(
                "L · P / 10⁶", "km", lambda turns, p: turns * p / 1e6, L=revolutions, P=self.screw.lead
            )
        return revolutions

    def check_life(self, load: Value, **lives: Value) -> None:
        """Record the least of these nominal lives in revolutions, and check it in the unit that the job uses."""
        turns = self.record("life_revolutions", self.reliable(least(f"min({', '.join(lives)})", **lives)))
        reached = {"rev": turns}
        for unit, name in (("h", "life_hours"), ("km", "life_travel")):
            reached[unit] = self.record(name, self.life_in(unit, turns))
        wanted = self.required_life
        if wanted is None:
            self.skip(LIFE, "Needs `application.life`.")
            return
        self.record("required_life", wanted)
        per_unit = {"rev": 1.0, "h": 60 * self.values["mean_speed"].value, "km": 1e6 / self.lead}[wanted.unit]
        per_unit /= life.RELIABILITY_FACTORS[self.application.reliability or 90]
        needed = derive("L_req as a nominal life in revolutions", "rev", lambda n: n * per_unit, L_req=wanted)
        self.record("required_rating", derive("F · ∛(L / 10⁶)", "N", life.required_rating, F=load, L=needed))
        self.check(LIFE, wanted, reached[wanted.unit], "Choose a larger size or lead, or lower the loads.")

    @cached_property
    def required_life(self) -> Value | None:
        """The required life in running hours, km or revolutions, as the job states it."""
        application = self.application
        if application.shifts:
            travel = self._travel_per_cycle(application.shifts.cycle_time)
            per_cycle = exact(travel, "mm", "derived", "the travel in one cycle")
            cycles = given(application.shifts.round_trips, "1", "application.shifts")
            return derive("s_c · N / 10⁶", "km", lambda mm, n: mm * n / 1e6, s_c=per_cycle, N=cycles)
        if application.life is None:
            return None
        asked = given(application.life.number, application.life.unit, "application.life")
        if asked.unit != "h":
            return asked
        duty = given(application.duty, "1", "application.duty")
        return derive("L_h · duty", "h", mul, L_h=asked, duty=duty)

    def _travel_per_cycle(self, period: float) -> float:
        """The travel in mm in one cycle of the shifts. It is at least one stroke there and back.

        A table that lasts longer than the period holds several cycles.
        """
        application, there_and_back = self.application, 2 * (self.motion.stroke or 0)
        if application.moves:
            return self.cycle().travel * 1000
        if not (application.phases or application.trace):
            return there_and_back
        cycle = self.cycle()
        if not self.motion.timed and cycle.moving_share == 1 and there_and_back:
            return there_and_back  # shares without a rest are those of the motion alone
        running = min(cycle.time, period) if self.motion.timed else period
        return max(cycle.travel / cycle.time * running * 1000, there_and_back)
