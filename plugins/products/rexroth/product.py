"""The base class of the products AOK and AGK."""

from abc import abstractmethod
from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, get_args

from ballscrew.plugins.products.rexroth import conditions, limits, links, meanings, service
from ballscrew.plugins.products.rexroth.attachment import BLANK, kits
from ballscrew.plugins.products.rexroth.attachment_parts import BELT_DIRECTIONS
from ballscrew.plugins.products.rexroth.editions import TABLES_2007, TABLES_NN1, Edition, screw_names, tables
from ballscrew.plugins.products.rexroth.unit import DrivenUnit, OptionsT, offered_screws
from ballscrew.sdk import Application, MotorTable, Product, Worksheet, declare_check, rate

if TYPE_CHECKING:
    from ballscrew.geometry.axis.whole import Surroundings

MIN_TRAVEL = declare_check("min_travel", "mm", "unit")
_NN1 = TABLES_NN1.conditions


class DrivenProduct(Product[OptionsT, DrivenUnit[OptionsT]]):
    def choices(self) -> dict[str, list[str]]:
        motors = {row["motor"]: None for edition in get_args(Edition) for row in tables(edition)["motors"]}
        return {
            "size": ["20", "32", "40"],
            "screw": screw_names("NN-1"),
            "motor": [*motors],
            "kit": [*motors],
        }

    def meanings(self) -> dict[str, dict[str, str]]:
        return meanings.of_motors(self.choices()["motor"]) | {
            "edition": {"NN-1": "today's catalog", "2007": "the 2007 catalog, for spares"},
            "grade": meanings.GRADES,
            "preload": {
                "C1": "light preload",
                "C2": "medium preload",
                "C3": "high preload",
                "standard-backlash": "no preload, the usual play",
                "reduced-backlash": "no preload, half the play",
                **meanings.PRELOADS,
            },
            "seal": meanings.SEALS,
            "drive": {"OF01": "bare shaft", "MF01": "flange and coupling"}
            | {name: f"belt drive, motor {side}" for name, (_, side) in BELT_DIRECTIONS.items()},
            "documentation": meanings.DOCUMENTATION,
        }

    @abstractmethod
    def fitting(self, options: OptionsT) -> dict[str, list[str]]:
        """The values of the family's own choices that this screw and edition have."""

    def offered(self, options: OptionsT) -> dict[str, list[str]]:
        size, drive = limits.nominal_diameter(str(options.screw)), str(options.drive)
        rows = kits(options.edition, size, drive if drive.startswith("RV") else "MF01")
        names = [row["motor"] for row in rows]
        found = {"screw": screw_names(options.edition), "motor": names, "kit": names}
        found["edition"] = [edition for edition in get_args(Edition) if options.screw in screw_names(edition)]
        if drive != "OF01":
            found["ratio"] = [f"{ratio:g}" for row in rows for ratio in links.ratios(row)]
        if (
            isinstance(options.motor, str)
            and not tables(options.edition)["motors"].row(options.motor)["option"]
        ):
            found["brake"] = ["true"]
        return meanings.narrowed(self, found | self.fitting(options))

    def nuts(self, options: OptionsT, screw: str) -> list[dict[str, Any]]:
        """The nuts that the search tries for this screw."""
        return [{}]

    def candidates(self, options: OptionsT, application: Application) -> Iterator[list[dict[str, Any]]]:
        wanted = application.max_lead_error
        finer = {"grade": "T5"} if wanted and wanted < limits.lead_error("T7").value else {}
        for screw in offered_screws(self.name.upper(), options):
            offered = partial(kits, options.edition, limits.nominal_diameter(screw))
            drives = list(links.candidates(options, application, options.drive, offered))
            for nut in self.nuts(options, screw):
                found = [{"screw": screw} | nut | finer | drive for drive in drives]
                yield [
                    {key: keys[key] for key in keys if key not in options.model_fields_set} for keys in found
                ]

    def size(self, unit: DrivenUnit[OptionsT], application: Application) -> Worksheet:
        worksheet, options = rate(unit, application), unit.options
        conditions.apply_to_screw(worksheet, unit.figures.screw, worksheet.asked("temperature_rise", "K"))
        _check_least_travel(worksheet, unit)
        _check_attachment(worksheet, unit)
        worksheet.remark(tables(options.edition).conditions["surroundings"].message)
        service.rate_lubrication(worksheet, unit.figures.screw, options.edition)
        service.record_name_plate(worksheet, motor_reversed=unit.attachment.case is not None)
        if options.grade == "T9" and str(options.preload).endswith("%"):
            worksheet.notes.append(TABLES_2007.conditions["coarse_preloaded"].message)
        if not options.greased:
            worksheet.notes.append(TABLES_2007.conditions["ungreased"].message)
        return worksheet

    def _surroundings(self, unit: DrivenUnit[OptionsT]) -> "Surroundings":
        from ballscrew.geometry.axis.whole import surroundings  # a job without a guide never loads it

        attachment = unit.attachment
        return surroundings(unit, self.model(unit), attachment.motor if attachment.face is None else None)


def _check_least_travel(worksheet: Worksheet, unit: DrivenUnit[OptionsT]) -> None:
    least = worksheet.record("min_travel", unit.figures.min_travel)
    if unit.options.edition == "NN-1" and unit.max_travel.low < least.value:
        conditions.check_condition(
            worksheet, MIN_TRAVEL, least, unit.max_travel, _NN1["least_travel"].message
        )
    stroke = worksheet.motion.usual_run(worksheet.lead, unit.max_travel.value)
    short = worksheet.screw.short_stroke
    if short is not None and stroke <= short.value:
        worksheet.doubt("life", _NN1["short_stroke"].message)
    elif stroke <= least.value:
        worksheet.notes.append(f"{_NN1['lubricating_stroke'].message} s_min is {least.value:g} mm.")


def _check_attachment(worksheet: Worksheet, unit: DrivenUnit[OptionsT]) -> None:
    options, limit = unit.options, worksheet.screw.max_torque
    if options.drive == "OF01":
        conditions.apply_to_bare_journal(worksheet, options.datasheet)
    elif isinstance(options.motor, MotorTable):
        if options.kit_number in (None, BLANK) or unit.attachment.to_confirm:  # else Rexroth has agreed to it
            fitted = kits(options.edition, unit.figures.size, "MF01")
            conditions.check_motor_fit(worksheet, options.motor, (row["motor"] for row in fitted))
    elif options.motor:
        worksheet.remark(tables(options.edition).conditions["motor_rating"].message)
        if options.motor == "MSM 041B":
            worksheet.remark(_NN1["small_motor"].message)
    if limit is not None and limit.source == _NN1["belt_length"].message:
        conditions.add_reason(worksheet, "drive_torque", "provisional", limit.source)
