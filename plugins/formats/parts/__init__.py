"""A STEP file and a drawing for each part to make."""

from functools import partial
from typing import TYPE_CHECKING

from ballscrew.host.hookspecs import hookimpl

if TYPE_CHECKING:
    from ballscrew.host.exporter import FileSet, Writers
    from ballscrew.records.design import Design


@hookimpl
def ballscrew_exporters() -> list["FileSet"]:
    from ballscrew.host.exporter import FileSet

    return [FileSet(name="parts", files=_files, why_none=_why_none)]


def _files(design: "Design") -> "Writers":
    from ballscrew.model.making import made_parts

    return {
        f".{role}.{ending}": partial(write, design, role)
        for role in made_parts(design.model)
        for ending, write in (("step", _step), ("dxf", _dxf))
    }


def _why_none(design: "Design") -> str:
    options = design.choice.unit.options
    if options.guide or options.motor_bracket:
        return "This design has no parts to make. The notes of its sizing say why."
    return (
        "This design has no parts to make. AOK, AGK and stock screws on pillow blocks get them with "
        "[unit.guide], or with unit.motor_bracket = true."
    )


def _step(design: "Design", role: str) -> bytes:
    from ballscrew.plugins.formats.parts.step import part_step

    return part_step(design, role)


def _dxf(design: "Design", role: str) -> bytes:
    from ballscrew.plugins.formats.drawing import dxf
    from ballscrew.plugins.formats.drawing.parts import sheet

    return dxf.sheet_dxf(sheet.sheet_of(design, role))
