"""The axial rigidity of screw, nut and bearings, and the natural frequency of the load on it."""

import math

from ballscrew.mechanics import shaft
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, estimate, exact

AXIAL_RIGIDITY = common_check("axial_rigidity", "N/um", "unit", needs=("min_rigidity",), solid_shaft=True)
NATURAL_FREQUENCY = common_check("natural_frequency", "Hz", "unit", needs=("min_natural_frequency",))
_NUT = estimate(1.8, 0.7, 3.6, "1", "R_nu / √C0 of single nuts under light load, up to preloaded double nuts")
_BEARING = estimate(
    12, 4, 36, "1", "N/µm for each mm of the screw, from light support units to thrust bearings"
)
_SOFT = 30  # Hz: below it, a servo's position loop has to be slowed noticeably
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
        mass = exact(
            worksheet.motion.mass + worksheet.motion.axis.counterweight,
            "kg",
            "user",
            "the heaviest moved mass",
        )
        frequency = worksheet.values["natural_frequency"] = derive(
            "√(R · 10⁶ / (m + m_ca)) / 2π",
            "Hz",
            lambda stiffness, *masses: shaft.natural_frequency(stiffness, sum(masses)),
            R=rigidity,
            m=mass,
            m_ca=worksheet.screw.nut_mass,
        )
    if needed := worksheet.asked("min_natural_frequency", "Hz"):
        remedy = f"{_STIFFER} Or move less mass."
        worksheet.check_or_skip(NATURAL_FREQUENCY, needed, frequency or "Needs `application.mass`.", remedy)
    elif frequency is not None and frequency.value < _SOFT:
        worksheet.warn(
            f"The load swings on the screw at about {frequency.value:.0f} Hz, which limits the control loop. "
            "`application.min_natural_frequency` checks it."
        )


def _rigidity(worksheet: Worksheet) -> Value:
    screw = worksheet.screw
    diameter = exact(screw.diameter, "mm", "derived", "the screw's diameter")
    nut = screw.nut_rigidity or derive(
        "k · √C0", "N/um", lambda k, c0: k * math.sqrt(c0), k=_NUT, C0=screw.static_rating
    ).settled("nut_rigidity")
    metre = screw.screw_rigidity or derive(
        "E · π / 4 · ((d0 + d2) / 2)², for one metre",
        "N/um",
        lambda d0, core: shaft.STEEL_MODULUS * shaft.section((d0 + core) / 2) / 1e6,
        d0=diameter,
        d2=screw.core_diameter,
    )
    bearing = screw.bearing_rigidity or derive(
        "k · d0", "N/um", lambda k, d0: k * d0, k=_BEARING, d0=diameter
    ).settled("bearing_rigidity")
    ends = 2 if screw.thrust_at_both_ends else 1
    bearings = 1 if screw.driven_nut else ends  # a driven nut has one, whatever holds the screw
    return derive(
        f"1 / (1 / R_nu + L / ({1000 * ends**2} · R_s) + 1 / ({bearings} · R_b)), with the nut where it is softest",
        "N/um",
        lambda r_nut, r_screw, r_bearing, length: shaft.axial_rigidity(
            r_nut, r_screw, r_bearing * bearings / ends, length, ends
        ),
        R_nu=nut,
        R_s=metre,
        R_b=bearing,
        L=worksheet.unit.length,
    )
