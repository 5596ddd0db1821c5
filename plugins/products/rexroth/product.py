"""What AOK and AGK do alike as products."""

from collections.abc import Iterator
from typing import Any, get_args

from ballscrew.plugins.products.rexroth import limits, service
from ballscrew.plugins.products.rexroth.attachment import drive_candidates
from ballscrew.plugins.products.rexroth.editions import Edition, screw_names, tables
from ballscrew.plugins.products.rexroth.unit import DrivenUnit, OptionsT, offered_screws
from ballscrew.sdk import Application, Product, Worksheet, rate


class DrivenProduct(Product[OptionsT, DrivenUnit[OptionsT]]):
    def choices(self) -> dict[str, list[str]]:
        motors = {row["motor"]: None for edition in get_args(Edition) for row in tables(edition)["motors"]}
        return {
            "size": ["20", "32", "40"],
            "screw": screw_names("NN-1"),
            "motor": [*motors],
            "kit": [*motors],
        }

    def nuts(self, options: OptionsT, screw: str) -> list[dict[str, Any]]:
        """The search's ways to fit this screw with a nut."""
        return [{}]

    def candidates(self, options: OptionsT, application: Application) -> Iterator[list[dict[str, Any]]]:
        wanted = application.max_lead_error
        finer = {"grade": "T5"} if wanted and wanted < limits.lead_error("T7").value else {}
        for screw in offered_screws(self.name.upper(), options):
            # Without a kit that fits, one candidate is left for `configure` to say why.
            drives = list(drive_candidates(options, application, limits.nominal_diameter(screw))) or [{}]
            for nut in self.nuts(options, screw):
                found = [{"screw": screw} | nut | finer | drive for drive in drives]
                yield [
                    {key: keys[key] for key in keys if key not in options.model_fields_set} for keys in found
                ]

    def size(self, unit: DrivenUnit[OptionsT], application: Application) -> Worksheet:
        sheet = rate(unit, application)
        service.rate_lubrication(sheet, unit.figures.screw, unit.options.edition)
        service.note_short_stroke(sheet, unit.figures.min_travel)
        service.record_name_plate(sheet, motor_reversed=unit.attachment.case is not None)
        if not unit.options.greased:
            sheet.notes.append(
                "The nut comes without grease. Give it twice the quantity before the first run."
            )
        return sheet
