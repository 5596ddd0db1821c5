"""Putting an AOK or AGK together from its family's figures."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from ballscrew.plugins.products.rexroth import customer_kit, edition_2007, limits
from ballscrew.plugins.products.rexroth.attachment import Attachment, attach
from ballscrew.plugins.products.rexroth.editions import block_row, screw_names
from ballscrew.plugins.products.rexroth.figures import Figures, rate_screw
from ballscrew.plugins.products.rexroth.lengths import ONLY_IN_2007, Lengths, outer_lengths
from ballscrew.plugins.products.rexroth.motor_names import renumbering
from ballscrew.plugins.products.rexroth.options import DrivenOptions
from ballscrew.plugins.products.rexroth.order_code import write_head
from ballscrew.plugins.products.rexroth.sizes import screws_of
from ballscrew.sdk import Unit, Value, derive, given

OptionsT = TypeVar("OptionsT", bound=DrivenOptions)


@dataclass(frozen=True, kw_only=True)
class DrivenUnit(Unit, Generic[OptionsT]):
    options: OptionsT
    figures: Figures
    attachment: Attachment


def offered_screws(family: str, options: DrivenOptions) -> list[str]:
    if options.edition == "2007":
        edition_2007.refuse_missing_screw(family, options.screw)
    return screws_of(family, screw_names(options.edition), options.size, options.screw)


def assemble(
    figures: Figures,
    options: OptionsT,
    lengths: Lengths,
    write_fields: Callable[[OptionsT, Attachment], list[str]],
) -> DrivenUnit[OptionsT]:
    """The unit with its motor attachment. `write_fields` gives the fields of the order code after the length."""
    listed = attach(figures.family, options, figures.screw, figures.belt_limits)
    attachment = customer_kit.adapt(listed, options, figures.size)
    notes = renumbering(options.motor, options.edition)
    options = options.model_copy(update=attachment.settled)
    datasheet, length = options.datasheet, lengths.length
    belt, block = listed.transmission, block_row(figures.size)
    belt_torque = belt.at_screw(belt.max_torque) if listed.case and belt.max_torque else None
    screw = rate_screw(figures, options, length, belt_torque)
    values = outer_lengths(figures.size, length, floating=figures.floating)
    for key in ONLY_IN_2007:
        if (figure := getattr(options, key)) is not None:
            values[key] = given(figure, "mm", f"unit.{key}")
    values["mass"] = datasheet.pick("mass", _mass(figures, length, screw.nut_mass))
    values["travel_deviation"] = limits.travel_deviation(options.grade, lengths.travel)
    if attachment.mass is not None:
        values["attachment_mass"] = attachment.mass
    head = write_head(figures.family, options, length.value, lengths.ordered_as)
    return DrivenUnit(
        designation="/".join((head, *write_fields(options, attachment))),
        options=options,
        screw=screw,
        length=length,
        length_of="between the end blocks" if figures.floating else "beyond the fixed block",
        max_length=datasheet.pick("max_length", figures.max_length),
        max_travel=lengths.travel,
        reserve=figures.reserve,
        transmission=attachment.transmission,
        journal=(block.value("journal_diameter"), block.value("journal_length")),
        motor=attachment.motor.ratings if attachment.motor else None,
        motor_is_loose=attachment.motor is not None and attachment.drive == "OF01",
        brake_counts_as="load" if options.edition == "2007" else "motor",
        values=values,
        notes=notes,
        to_confirm=(*figures.to_confirm, *attachment.to_confirm),
        figures=figures,
        attachment=attachment,
    )


def _mass(figures: Figures, length: Value, moved: Value) -> Value:
    return derive(
        "k_g_fix + k_g_var · L + m_ca",
        "kg",
        lambda fixed, per_length, whole, nut: fixed + per_length * whole + nut,
        k_g_fix=figures.fixed_mass,
        k_g_var=figures.mass_per_length,
        L=length,
        m_ca=moved,
    )
