"""FAR as a product."""

from collections.abc import Iterator
from typing import Any

from ballscrew.mechanics.torque import force_torque
from ballscrew.plugins.products.far.code import read_code
from ballscrew.plugins.products.far.conditions import apply_conditions
from ballscrew.plugins.products.far.drive import MOTOR, TABLES, kits
from ballscrew.plugins.products.far.model import model
from ballscrew.plugins.products.far.options import PRELOADS, FarOptions
from ballscrew.plugins.products.far.screw import seals
from ballscrew.plugins.products.far.stretching import check_stretching
from ballscrew.plugins.products.far.unit import FarUnit, configure, screw_names
from ballscrew.plugins.products.rexroth import meanings, service
from ballscrew.plugins.products.rexroth.limits import nominal_diameter
from ballscrew.plugins.products.rexroth.sizes import screws_of
from ballscrew.sdk import (
    Application,
    Model,
    MotorTable,
    Product,
    Worksheet,
    declare_check,
    derive,
    quantity,
    rate,
)

CONTOUR = declare_check("contour", "mm", "unit")
SCREW_END_TORQUE = declare_check("screw_end_torque", "N*m", "screw", measures="torque", solid_shaft=True)


class Far(Product[FarOptions, FarUnit]):
    name = "far"
    maker = "Rexroth"
    title = "Rexroth FAR: driven nut on a standing screw, sizes 32 to 63"
    options = FarOptions
    example = """
screw = "40x20"            # diameter x lead
ends = "fixed-fixed"       # or fixed-floating, fixed-free
preload = "2%"             # 2%, 3% or 5%
drive = "RV"               # side drive with MSK 076C (sizes 32 and 40), or OF01 for your own
ratio = 2                  # 1, 1.25 or 2
# contour = "450 mm"       # length of all that travels with the nut
# temperature_rise = "5 K"
# stretched = true         # take the thermal growth up
"""

    def choices(self) -> dict[str, list[str]]:
        return {
            "size": [row["size"] for row in TABLES["sizes"]],
            "screw": screw_names(),
            "preload": list(PRELOADS),
            "motor": [MOTOR],
        }

    def meanings(self) -> dict[str, dict[str, str]]:
        faces = {
            "plain": "K: plain end face",
            "centre": "Z: centre hole",
            "hex": "S: hex socket",
            "cooling": "F: for liquid cooling, on request",
        }
        return {
            "motor": meanings.of_motors([MOTOR])["motor"],
            "ends": {
                "fixed-fixed": "clamped at both ends",
                "fixed-floating": "one end slides",
                "fixed-free": "held at one end only",
            },
            "preload": meanings.PRELOADS,
            "seal": {name: meanings.SEALS[name] for name in ("standard", "reinforced", "none")},
            "grade": {name: meanings.GRADES[name] for name in ("T5", "T7")},
            "ordered_by": {"L_ov": "overall length", "L_thr": "thread length", "L_Hmax": "longest stroke"},
            "left_end": faces,
            "right_end": faces,
            "drive": {
                "OF01": "without a drive, for your own belt",
                "RV": f"belt drive with {MOTOR} and brake",
            },
            "documentation": meanings.DOCUMENTATION,
        }

    def offered(self, options: FarOptions) -> dict[str, list[str]]:
        rows = kits(nominal_diameter(str(options.screw)))
        found = {"seal": seals(str(options.screw))} | ({} if rows else {"drive": ["OF01"], "motor": []})
        if options.drive == "RV":
            found |= {"ratio": [row["ratio"] for row in rows], "brake": ["true"]}
        return meanings.narrowed(self, found)

    def read_code(self, code: str) -> dict[str, Any] | None:
        return read_code(code)

    def candidates(self, options: FarOptions, application: Application) -> Iterator[list[dict[str, Any]]]:
        own_drive = options.drive == "OF01" or options.transmission or isinstance(options.motor, MotorTable)
        for screw in screws_of("FAR", screw_names(), options.size, options.screw):
            offered = [] if own_drive else kits(nominal_diameter(screw))
            drives: list[dict[str, Any]] = [
                {"drive": "RV", "ratio": kit.ratio, "motor": MOTOR} for kit in offered
            ]
            if not drives or (options.drive is None and options.leaves_shaft_open):
                drives.append({"drive": "OF01"})
            yield [{"screw": screw} | drive for drive in drives]

    def configure(self, options: FarOptions, application: Application) -> FarUnit:
        return configure(options, application)

    def size(self, unit: FarUnit, application: Application) -> Worksheet:
        worksheet = rate(unit, application)
        if unit.max_travel.value == 0:
            remedy = "The thread leaves no stroke. Lengthen it, or give a shorter `unit.contour`."
            needed = derive("L_C + L_N + 1 mm of stroke", "mm", lambda taken: taken + 1, L_CN=unit.taken)
            worksheet.check(CONTOUR, needed, unit.length, remedy)
        _rate_screw_end(worksheet)
        check_stretching(worksheet, unit.options)
        apply_conditions(worksheet, unit)
        _rate_lubrication(worksheet, unit)
        return worksheet

    def model(self, unit: FarUnit) -> Model:
        return model(unit)


def _rate_screw_end(worksheet: Worksheet) -> None:
    """Check the screw's end, which passes the nut's torque on to the machine."""
    screw, torque = worksheet.screw, None
    if worksheet.peak_force is not None:
        torque = derive(
            "F_max · P / (2000π · η) + M_Rs",
            "N*m",
            lambda force, lead, efficiency, drag: force_torque(force, lead, efficiency) + drag,
            F_max=worksheet.peak_force,
            P=screw.lead,
            η=screw.efficiency,
            M_Rs=screw.drag_torque,
        )
        worksheet.record("screw_end_torque", torque)
    assert screw.max_torque is not None
    remedy = "Choose a smaller lead or a larger size, or lower the peak force."
    worksheet.check_or_skip(SCREW_END_TORQUE, torque or worksheet.missing_load, screw.max_torque, remedy)


def _rate_lubrication(worksheet: Worksheet, unit: FarUnit) -> None:
    turns, ratio = TABLES["sizes"].row(unit.size).value("grease_interval"), service.load_ratio(worksheet)
    printed = derive(
        "N · P / 10⁶", "km", lambda count, lead: count * lead / 1e6, N=turns, P=worksheet.screw.lead
    )
    dose = worksheet.record("grease_mass", unit.nut.value("grease"))
    distance = worksheet.record("grease_interval", service.interval("grease", printed, ratio))
    port = f"at standstill, through an {TABLES['bearings'].row(unit.size)['lube_port']} port of the bearing"
    worksheet.remark(
        f"Regrease with {quantity(dose.value, dose.unit)} of NLGI 2 grease every {quantity(distance.low, 'km')}, "
        f"{'through the screw' if unit.options.lube_through_screw else port}. {TABLES.conditions['oil'].message}"
    )
