"""Our own reader of OpenDocument spreadsheets, on files that are damaged or made to exhaust it."""

import random
import re
import tracemalloc
import zipfile
from pathlib import Path

import pytest

import ballscrew
from ballscrew.inputs.tables import read_spreadsheet
from support.workbooks import ods_cell, ods_file, ods_row, ods_table

HEADER = ods_row(ods_cell("name"), ods_cell("stroke"))


def read(path):
    return read_spreadsheet(path, {"name", "stroke"}.__contains__, "name and stroke", 1000)


@pytest.mark.parametrize(
    ("tables", "limit"),
    [
        (ods_table(HEADER, ods_row(ods_cell("1"), repeated=1_000_000)) * 20, "rows"),
        (ods_table(HEADER, ods_row(repeated=1_000_000), ods_row(ods_cell("1"))) * 20, "rows"),
        (ods_table(HEADER, ods_row(ods_cell("1", columns_spanned=2) * 9, repeated=500_000)), "merged cells"),
        (ods_table(HEADER, ods_row(ods_cell("1", columns_repeated=16_000), repeated=900)) * 2, "cells"),
        (ods_table(HEADER, ods_row(ods_cell("1", columns_repeated=16_000) * 3000)), "columns"),
        (ods_table(HEADER, ods_row(ods_cell("1", columns_spanned=10**12))), "columns"),
        (ods_table(HEADER) * 300, "worksheets"),
    ],
    ids=range(7),
)
def test_the_limits_hold_over_all_worksheets_and_merged_cells(tmp_path, tables, limit):
    path = ods_file(tmp_path / "large.ods", tables)
    tracemalloc.start()
    try:
        with pytest.raises(ballscrew.InputError, match=rf"\d+ {limit}"):
            read(path)
        assert tracemalloc.get_traced_memory()[1] < 100e6  # reading any file reserves 64 MB
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(("factor", "number"), [(1000, 1.27), (1, 1270)])
def test_only_the_format_tells_thousands_from_a_separator(tmp_path, factor, number):
    styles = (
        f'<number:number-style style:name="N1"><number:number number:display-factor="{factor}"/>'
        '</number:number-style><style:style style:name="c" style:data-style-name="N1"/>'
    )
    row = ods_row(ods_cell("a"), ods_cell(1270, shown="1.270 m", style="c"))
    ((_, (_, cell)),) = read(ods_file(tmp_path / "a.ods", ods_table(HEADER, row), styles)).rows
    assert (cell.number, cell.unit) == (number, "m")


ODD_VALUES = [
    "",
    "0",
    "-1",
    "1e308",
    "nan",
    "inf",
    "99999999999999999999",
    "1048576",
    "16384",
    "1,5",
    "x",
    "float",
]


def damaged(content, dice):
    """With a few attributes, texts or cells changed, so that most files still parse as XML."""
    start = content.index("<office:automatic-styles")
    head, body = content[:start], content[start:]
    for _ in range(dice.randint(1, 6)):
        pattern, new = dice.choice(
            [
                (r'(?<=-repeated=")[^"]*|(?<=-spanned=")[^"]*|(?<=-factor=")[^"]*', dice.choice(ODD_VALUES)),
                (r'(?<=value=")[^"]*|(?<=value-type=")[^"]*', dice.choice(ODD_VALUES)),
                (r"(?<=<text:p>)[^<]*", dice.choice([*ODD_VALUES, "1e999 kN", "-", "1/0", "(,5)"])),
                (r"<table:table-cell [^>]*[^/]>.*?</table:table-cell>", ""),
                (r"(?<=<table:table-row) ", f' table:number-rows-repeated="{dice.choice(ODD_VALUES)}" '),
            ]
        )
        found = dice.choice(list(re.finditer(pattern, body)))
        body = body[: found.start()] + new + body[found.end() :]
    return head + body


def test_a_damaged_file_is_read_or_refused_without_a_traceback(tmp_path):
    content = zipfile.ZipFile(Path(__file__).with_name("saved") / "axes.ods").read("content.xml").decode()
    dice, outcomes = random.Random(26), set()
    for _ in range(200):
        with zipfile.ZipFile(tmp_path / "a.ods", "w") as archive:
            archive.writestr("content.xml", damaged(content, dice))
        try:
            sheet = read(tmp_path / "a.ods")
        except ballscrew.InputError as error:
            assert error.file.endswith("a.ods")
            outcomes.add("refused")
        else:
            assert all(len(cells) >= len(sheet.headings) for _, cells in sheet.rows)
            outcomes.add("read")
    assert outcomes == {"read", "refused"}
