"""The warm screw and the stretched screw: their growth, and the force between their ends."""

from ballscrew.messages import Message
from ballscrew.sizing import elasticity
from ballscrew.sizing.traits import common_check
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, derive, estimate

TEMPERATURE = common_check("temperature", "K", "nut")
_MAX_RISE = estimate(60, 40, 80, "K", "nuts and greases take 80 to 100 °C, in a room of 20 to 40 °C")


def rate_warming(worksheet: Worksheet) -> None:
    rise = worksheet.asked("temperature_rise", "K")
    if worksheet.screw.pretension is not None:
        _record_pretension(worksheet, worksheet.screw.pretension)
    if rise is None:
        return
    _rate_temperature(worksheet, rise)
    if "thermal_growth" not in worksheet.values:
        growth = worksheet.record("thermal_growth", elasticity.thermal_growth(worksheet.unit.length, rise))
        if worksheet.thermal_force is not None:
            _record_held_screw(worksheet, growth, worksheet.thermal_force)


def _rate_temperature(worksheet: Worksheet, rise: Value) -> None:
    """The check shows only for a hot screw. A product with a printed limit replaces it."""
    if rise.value > _MAX_RISE.low:
        concern = "Ordinary nuts, seals and greases take about 80 °C. Cool the screw, or run it less."
        if worksheet.check(TEMPERATURE, rise, _MAX_RISE, concern).status == "provisional":
            worksheet.doubt(TEMPERATURE, concern)


def _record_pretension(worksheet: Worksheet, pretension: Value) -> None:
    elongation = derive(
        "F_p · L / (10⁶ · R_s)",
        "mm",
        lambda force, length, metre: force * length / metre / 1e6,
        F_p=worksheet.record("pretension", pretension),
        L=worksheet.unit.length,
        R_s=elasticity.screw_rigidity(worksheet.screw),
    )
    worksheet.record("elongation", elongation)
    stretch = f"Stretch the cold screw with {pretension.value:.0f} N between its fixed ends."
    grown = f"The thread then grows by about {elongation.value:.3f} mm."
    worksheet.notes.append(Message(stretch, grown, audience="shop"))
    wearing, life = worksheet.bearing_end_force, worksheet.find("life")
    if not (wearing and life and worksheet.screw.bearing_rating):
        return
    concern = (
        f"The stretched screw loads its bearings with up to {wearing.high:.0f} N besides the work. "
        "If they limit the life, choose stronger bearings or change `unit.pretension`."
    )
    if life.status == "fail":
        worksheet.warn(concern)
    elif life.status == "provisional":
        worksheet.doubt("life", concern)


def _record_held_screw(worksheet: Worksheet, growth: Value, force: Value) -> None:
    screw = worksheet.screw
    worksheet.record("thermal_force", force)
    grown = derive(
        "ΔL - (F_th - F_p) · L / (10⁶ · R_s): by how much the bearings let the warm screw grow",
        "mm",
        lambda free, push, length, metre, pull=0: max(free - (push - pull) * length / metre / 1e6, 0),
        ΔL=growth,
        F_th=force,
        L=worksheet.unit.length,
        R_s=elasticity.screw_rigidity(screw),
        **({"F_p": screw.pretension} if screw.pretension else {}),
    )
    worksheet.record("warm_elongation", grown)
    if screw.pretension is None:
        worksheet.warn(
            "The warm screw is compressed between its fixed ends. Give `unit.pretension`, or let one end float."
        )
    elif force.value > screw.pretension.value:
        worksheet.warn(
            f"The warm screw loses its tension. It needs a `unit.pretension` of about {force.value:.0f} N to keep it."
        )
