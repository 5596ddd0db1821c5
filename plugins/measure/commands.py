"""What the commands do, and what they print."""

import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

from ballscrew.cli.common import print_json
from ballscrew.errors import InputError
from ballscrew.inputs.disk import refuse_foreign_file, save_file

if TYPE_CHECKING:
    from ballscrew.plugins.measure.matching import Result
    from ballscrew.plugins.measure.patterns import Pattern
    from ballscrew.records.design import Design
    from ballscrew.views.open_fields import OpenField

_MARK = b"Written by ballscrew datasheet"


def measure(file: Path, job: str | None, names: Sequence[str], as_json: bool) -> bool:
    """List the file's holes, or compare them with a job. Returns whether they match; without a job, True."""
    from ballscrew.plugins.measure.patterns import patterns_of
    from ballscrew.plugins.measure.reading import read_step

    if job is None:
        if names:
            raise InputError("needs a job. Add --against JOB.", "--interface")
        patterns = patterns_of(read_step(file))
        if as_json:
            print_json({"patterns": [pattern.plain() for pattern in patterns]})
        else:
            _print_patterns(file, patterns)
        return True

    from ballscrew.plugins.measure.made import as_part_to_make
    from ballscrew.plugins.measure.matching import all_pass, chosen_faces, compare

    design = _design(job)
    faces = chosen_faces(design, names)
    found = read_step(file)
    results = (None if names else as_part_to_make(design, found)) or compare(design, found, faces)
    if as_json:
        print_json(
            {
                "match": all_pass(results),
                "designation": design.sizing.designation,
                "interfaces": [asdict(result) for result in results],
                "patterns": [pattern.plain() for pattern in patterns_of(found)],
            }
        )
    else:
        print(f"{file.name} against {design.sizing.designation}, in mm and in the unit's axes")
        _print_results(results)
        print("The holes match." if all_pass(results) else "The holes do NOT match.")
    return all_pass(results)


def datasheet(job: str, output: Path | None, step: Path | None) -> None:
    from ballscrew.plugins.measure.datasheet import datasheet_text
    from ballscrew.views.open_fields import open_fields

    if (
        output
        and output.suffix.lower() in (".toml", ".png", ".json", ".step", ".stp", ".dwg")
        and not output.is_dir()
    ):
        raise InputError(
            "is for the drawing: name a PDF, SVG or DXF file, or a folder. Save the text with >.", "--output"
        )
    design = _design(job)
    fields = open_fields(design)
    if step is None:
        text = datasheet_text(design, fields)
    else:
        from ballscrew.plugins.measure.reading import read_step

        text = datasheet_text(design, fields, read_step(step), step.name)
    if output:
        _draw(design, fields, output)
    print(text, end="")


def _draw(design: "Design", fields: Sequence["OpenField"], output: Path) -> None:
    from ballscrew.plugins.formats.drawing import dxf, pdf, svg
    from ballscrew.plugins.measure.figure import figure_sheet

    sheet = figure_sheet(design, fields)
    writers = {
        ".pdf": lambda: pdf.sheet_pdf(sheet, design.job.plm.title or design.job.name),
        ".svg": lambda: svg.sheet_svg(sheet),
        ".dxf": lambda: dxf.sheet_dxf(sheet),
    }
    named = output.suffix.lower() in writers and not output.is_dir()
    paths = [output] if named else [output / f"{design.job.name}.datasheet{suffix}" for suffix in writers]
    for path in paths:
        refuse_foreign_file(path, _MARK, "the drawing of a datasheet")
    for path in paths:
        with suppress(OSError):  # saving reports it
            path.parent.mkdir(parents=True, exist_ok=True)
        advice = "Close it if it is open, or choose another place."
        save_file(
            path, _marked(writers[path.suffix.lower()](), path.suffix.lower()), replace=True, advice=advice
        )
        print(path, file=sys.stderr)


def _marked(drawing: bytes, suffix: str) -> bytes:
    """The drawing with a comment by which a later run knows that it may replace the file."""
    if suffix == ".dxf":
        line_end = b"\r\n" if b"\r\n" in drawing[:20] else b"\n"
        return line_end.join((b"999", _MARK, drawing))
    if suffix == ".svg":
        return drawing + b"<!-- " + _MARK + b" -->\n"
    body, keyword, end = drawing.rpartition(b"startxref")  # a comment here changes no offset
    return body + b"% " + _MARK + b"\n" + keyword + end


def _design(source: str) -> "Design":
    from ballscrew.api import read_job
    from ballscrew.search.designing import design

    result = design(read_job(source))
    if result.searched:
        print(f"The job leaves choices open. Chose {result.sizing.designation}.", file=sys.stderr)
    return result


def _print_patterns(file: Path, patterns: Sequence["Pattern"]) -> None:
    print(f"{file.name}: {len(patterns) or 'no'} hole pattern{'s' * (len(patterns) != 1)}, in mm")
    for number, pattern in enumerate(patterns, 1):
        facts = pattern.plain()
        first, direction = (
            ", ".join(f"{v:g}" for v in row) for row in (facts["centres"][0], facts["direction"])
        )
        print(f"{number:3}. {pattern.text()}\n     body {facts['body']}, from ({first}) along ({direction})")


def _print_results(results: Sequence["Result"]) -> None:
    for result in (result for result in results if result.required or result.status != "missing"):
        role = {"unit": ", as the unit's own holes", "counterpart": ", as holes that meet ours", None: ""}
        optional = "" if result.required else " [not a mounting face]"
        print(f"  {result.name} ({result.title}){optional}: {result.status}{role[result.found_as]}")
        for text in (*result.differences, *(f"Note: {note}" for note in result.notes)):
            print(f"      {text}")
    if any(result.found_as == "counterpart" for result in results):
        print("Only holes are judged, not whether your part leaves room for the unit and its drive.")
    found = [result.name for result in results if result.required and result.status != "missing"]
    if not results:
        print("  This unit has no interface with holes.")
    elif found and any(result.required and result.status == "missing" for result in results):
        print(f"If the file is to meet only some of them, add --interface {','.join(found)}")
