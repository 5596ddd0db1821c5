"""A company's couplings, belts and gearboxes from a table, with a row for each and their keys as columns."""

import logging
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from ballscrew.errors import InputError, either, misspelt, quoted
from ballscrew.inputs.synonyms import hint_for_key
from ballscrew.inputs.tables import Heading, read_spreadsheet
from ballscrew.inputs.text import fold, key_name
from ballscrew.job.keyed_rows import named_rows
from ballscrew.job.settings import Settings, stamp
from ballscrew.job.transmission import TransmissionTable

_KEYS = {key: key for key in TransmissionTable.model_fields} | {"model": "name", "i": "ratio"}
# A jaw coupling stiffens under load, so of two printed figures we take the one at a quarter of its torque.
_KEYS |= dict.fromkeys(("stiffness", "stiffness_quarter", "torsional_stiffness"), "torsional_rigidity")
_SUFFIXES = {"rpm": "rpm", "mm": "mm", "n": "N", "nm": "N*m", "kgm2": "kg*m^2", "kgcm2": "kg*cm^2"}
_SUFFIXES |= {"nmprad": "N*m/rad", "knmprad": "kN*m/rad", "arcmin": "arcmin"}


def with_company_row(table: TransmissionTable, settings: Settings) -> TransmissionTable:
    """The job's table, filled up from the row that it names. A stored job has all the figures itself."""
    path = settings.path(settings.transmissions) if settings.transmissions else None
    rows = _rows(path, stamp(path)) if path and table.name and not table.source else {}
    row, stated = rows.get(fold(table.name)), table.plain()
    if row is None and stated.keys() <= {"name", "source"}:
        near = misspelt(table.name or "", [str(each.name) for each in rows.values()])[:5]
        hint = f"Did you mean {either(near)}? " if near else ""
        advice = "Give its type and its figures, or name a row of the company's table of transmissions."
        raise InputError(f"does not say what the part is. {hint}{advice}", "unit.transmission")
    if row is None:
        return table
    for key in ("type", "ratio"):
        if key in stated and (listed := getattr(row, key)) not in (None, stated[key]):
            message = f"contradicts the row {row.name}, which has {quoted(listed)}. Remove it."
            raise InputError(message, f"unit.transmission.{key}")
    return row.model_copy(update=stated | {"name": row.name})


@lru_cache(4)
def _rows(path: Path, _stamp: object) -> dict[str, TransmissionTable]:
    table = read_spreadsheet(
        path, lambda name: _split(name)[0] in _KEYS, "name, max_torque and inertia", 2000
    )
    headings = [_heading(each) for each in table.headings]
    if unused := [
        new.text for old, new in zip(table.headings, headings, strict=True) if old.name and not new.name
    ]:
        message = "%s: nothing checks the columns %s. Start their headings with # to confirm that."
        logging.getLogger("ballscrew").warning(message, path, ", ".join(unused))
    known = replace(table, headings=headings)
    return named_rows(known, _KEYS, ("name", "type", "source"), "a transmission", TransmissionTable.read)


def _split(name: str) -> tuple[str, str]:
    """
    >>> _split("Max torque_Nm"), _split("ratio")
    (('max_torque', 'N*m'), ('ratio', ''))
    """
    key, _, suffix = key_name(name).rpartition("_")
    return (key, _SUFFIXES[suffix]) if key and suffix in _SUFFIXES else (key_name(name), "")


def _heading(heading: Heading) -> Heading:
    """A maker's table has many columns that sizing does not need. One that looks misspelt stays, to be refused."""
    key, unit = _split(heading.name)
    kept = key in _KEYS or key.startswith("#") or hint_for_key(key, {own: own for own in _KEYS.values()})
    return Heading(heading.text, key if kept else "", heading.unit or unit)
