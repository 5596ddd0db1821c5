"""The axial rigidity of screw, nut and bearings, and the natural frequency of the load on it."""

from collections.abc import Callable

from ballscrew.mechanics import shaft, vibration
from ballscrew.mechanics.torque import mass_inertia
from ballscrew.sizing import elasticity
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, exact

AXIAL_RIGIDITY = common_check("axial_rigidity", "N/um", "unit", needs=("min_rigidity",), solid_shaft=True)
NATURAL_FREQUENCY = common_check("natural_frequency", "Hz", "unit", needs=("min_natural_frequency",))
SOFT_FREQUENCY = 30  # Hz: below it, a servo's position loop has to be slowed noticeably
_FREQUENCY = "the lower mode of m and J_s on five springs in series: R_nu, R_s, R_b, and (2π / P)² times R_t and R_link"
_STIFFER = "Fix both ends, shorten the screw or choose a larger diameter."


def rate_rigidity(worksheet: Worksheet) -> None:
    if worksheet.application.min_rigidity is None and worksheet.application.min_natural_frequency is None:
        worksheet.later.append(_rate)
    else:
        _rate(worksheet)


def _rate(worksheet: Worksheet) -> None:
    # A maker's own figure, which leaves the bearings out, keeps its name.
    name = "axial_rigidity_with_bearings" if "axial_rigidity" in worksheet.values else "axial_rigidity"
    rigidity, frequency = worksheet.record(name, _rigidity(worksheet)), None
    if needed := worksheet.asked("min_rigidity", "N/um"):
        worksheet.check(AXIAL_RIGIDITY, needed, rigidity, _STIFFER)
    if worksheet.motion.mass is not None:
        formula, inputs = _frequency_formula(worksheet, worksheet.motion.mass)
        frequency = worksheet.record("natural_frequency", derive(_FREQUENCY, "Hz", formula, **inputs))
    if needed := worksheet.asked("min_natural_frequency", "Hz"):
        remedy = (
            "Choose a smaller lead, a thicker or shorter screw or a stiffer transmission, or move less mass."
        )
        worksheet.check_or_skip(NATURAL_FREQUENCY, needed, frequency or "Needs `application.mass`.", remedy)
    elif frequency is not None and frequency.value < SOFT_FREQUENCY:
        worksheet.warn(
            f"The load swings on the screw at about {frequency.value:.0f} Hz, which limits the control loop. "
            "`application.min_natural_frequency` checks it."
        )


def usual_rigidity(worksheet: Worksheet) -> float:
    """The axial rigidity in N/µm, with the usual value of each estimate."""
    return _rigidity(worksheet).value


def usual_natural_frequency(worksheet: Worksheet) -> float | None:
    """The natural frequency in Hz without its range, which is a hundred times quicker. None without a mass."""
    if worksheet.motion.mass is None:
        return None
    formula, inputs = _frequency_formula(worksheet, worksheet.motion.mass)
    return formula(*(each.value for each in inputs.values()))


def _rigidity(worksheet: Worksheet) -> Value:
    screw = worksheet.screw
    ends = 2 if screw.thrust_at_both_ends else 1
    bearings = 1 if screw.driven_nut else ends  # a driven nut has one, whatever holds the screw
    return derive(
        f"1 / (1 / R_nu + L / ({1000 * ends**2} · R_s) + 1 / ({bearings} · R_b)), with the nut where it is softest",
        "N/um",
        lambda r_nut, r_screw, r_bearing, length: shaft.axial_rigidity(
            r_nut, r_screw, r_bearing * bearings / ends, length, ends
        ),
        R_nu=elasticity.nut_rigidity(screw),
        R_s=elasticity.screw_rigidity(screw),
        R_b=elasticity.bearing_rigidity(screw),
        L=worksheet.unit.length,
    )


def _frequency_formula(
    worksheet: Worksheet, heaviest: float
) -> tuple[Callable[..., float], dict[str, Value]]:
    """The formula of the natural frequency, and its inputs by their symbols."""
    screw, length, lead = worksheet.screw, worksheet.unit.length, worksheet.lead
    shaft_mass = shaft.shaft_mass((screw.diameter + screw.core_diameter.value) / 2, length.value)

    def frequency(
        nut: float, metre: float, bearing: float, twist: float, link: float, mass: float, turning: float
    ) -> float:
        twist, link = (vibration.along_the_axis(rigidity, lead) for rigidity in (twist, link))
        rigidities = nut, metre * 1000 / length.value, bearing, twist, link
        springs = vibration.Springs(*rigidities, screw.thrust_at_both_ends, screw.driven_nut)
        return vibration.natural_frequency(springs, mass, turning / mass_inertia(1, lead), shaft_mass)

    moved = exact(heaviest + worksheet.motion.axis.counterweight, "kg", "user", "the heaviest moved mass")
    return frequency, dict(  # noqa: C408 - the symbols read best as keywords
        R_nu=elasticity.nut_rigidity(screw),
        R_s=elasticity.screw_rigidity(screw),
        R_b=elasticity.bearing_rigidity(screw),
        R_t=derive(
            "G · π · d2⁴ / (32 · L)",
            "N*m/rad",
            vibration.torsional_rigidity,
            d2=screw.core_diameter,
            L=length,
        ),
        R_link=elasticity.transmission_rigidity(worksheet.unit, screw),
        m=derive("m_ex + m_ca", "kg", lambda *masses: sum(masses), m_ex=moved, m_ca=screw.nut_mass),
        J_s=derive(
            "J - m_ca · (P / 2π)²",
            "kg*m^2",
            lambda whole, own: max(whole - mass_inertia(own, lead), 0),
            J=screw.inertia,
            m_ca=screw.nut_mass,
        ),
    )
