"""A workbook means what it shows."""

import re
import zipfile
from pathlib import Path

import openpyxl
import pytest

import ballscrew
from ballscrew.batches.table import read_axes
from ballscrew.inputs.cells import formatted
from support.workbooks import axes_workbook

SAVED = Path(__file__).with_name("saved")


def rows_of(path):
    return {row.name: row.job for row in read_axes(path)}


def edited(source, target, member, old, new):
    with zipfile.ZipFile(source) as before, zipfile.ZipFile(target, "w") as after:
        assert old in before.read(member)
        for name in before.namelist():
            after.writestr(name, before.read(name).replace(old, new) if name == member else before.read(name))
    return target


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_cells_mean_what_they_show(kind, caplog):
    jobs = rows_of(SAVED / f"axes.{kind}")
    assert list(jobs) == ["lift-1", "lift-2", "sum", "broken", "lookup"]
    keys = ("stroke", "orientation", "process_force", "duty", "mass")
    assert [
        (*(getattr(job.application, key) for key in keys), job.plm.part_number, job.plm.revision)
        for job in list(jobs.values())[:3]
    ] == [
        (500, 90, 12_040, 0.5, 60, "00004711", "01"),
        (700, 90, 9000, 0.25, 70, "100-4711", "1.10"),
        (800, 30, 9000, 1, 80, "123456789012", "A"),
    ]
    assert "row 8: application.process_force: shows the error '#DIV/0!'" in str(jobs["broken"])
    assert "row 9: plm.part_number: shows the error '#N/A'" in str(jobs["lookup"])
    assert [message.partition(f".{kind}: ")[2] for message in caplog.messages] == [
        "rows above the header are passed over: 1, beginning 'Stroke'.",
        "only the worksheet 'Line 1' is read. Passed over: 'Line 2', 'Lists' (hidden).",
        "hidden rows are passed over: 5.",
        "hidden columns are read like the others: H 'mass'.",
        "columns are passed over: 'note'.",
    ]


@pytest.mark.parametrize("stored", [b"<v></v>", b"<v>0</v>"])
def test_a_formula_that_was_never_calculated_costs_its_row(tmp_path, stored):
    path = axes_workbook(tmp_path / "a.xlsx")
    empty = b"<v></v>" if b"<v></v>" in zipfile.ZipFile(path).read("xl/worksheets/sheet1.xml") else b"<v />"
    jobs = rows_of(edited(path, tmp_path / "b.xlsx", "xl/worksheets/sheet1.xml", empty, stored))
    assert "B7: is a formula without a result" in str(jobs["sum"])
    assert jobs["lift-1"].application.process_force == 12_040  # its formula is in a remark


def test_an_ods_formula_that_was_never_calculated(tmp_path):
    content = zipfile.ZipFile(SAVED / "axes.ods").read("content.xml")
    (result,) = re.findall(rb'3\*3000".*?</text:p>', content)
    jobs = rows_of(edited(SAVED / "axes.ods", tmp_path / "b.ods", "content.xml", result, b'3*3000">'))
    assert "D7: is a formula without a result" in str(jobs["sum"])


def test_an_xls_formula_that_was_never_calculated():
    """xlwt wrote this file."""
    assert "C2: is a formula without a result" in str(rows_of(SAVED / "script.xls")["a"])


def test_a_calculated_zero_is_a_result(tmp_path):
    member, old = "xl/worksheets/sheet1.xml", b"3*3000</f><v>9000"
    jobs = rows_of(edited(SAVED / "axes.xlsx", tmp_path / "b.xlsx", member, old, b"3*0</f><v>0"))
    assert jobs["sum"].application.process_force == 0


def test_a_merged_cell_counts_in_each_column_and_hides_what_lies_under_it(tmp_path):
    book = openpyxl.Workbook()
    for row in (["name", "stroke", "length", "mass", None], ["a", 500, 9, 60, None]):
        book.active.append(row)
    for area in ("B2:C2", "D1:E1", "D2:E2"):
        book.active.merged_cells.add(area)
    book.save(tmp_path / "a.xlsx")
    job = rows_of(tmp_path / "a.xlsx")["a"]
    assert (job.application.stroke, job.unit, job.application.mass) == (500, {"length": 500}, 60)


def test_a_table_on_a_hidden_sheet_alone_is_named(tmp_path):
    book = openpyxl.Workbook()
    book.create_sheet("Axes").append(["name", "stroke"])
    book["Axes"].sheet_state = "hidden"
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(ballscrew.InputError, match="hidden worksheet 'Axes' is passed over"):
        rows_of(tmp_path / "a.xlsx")


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_a_cut_file_is_refused(tmp_path, kind):
    (tmp_path / "cut").write_bytes((SAVED / f"axes.{kind}").read_bytes()[:2000])
    with pytest.raises(ballscrew.InputError, match="cannot be read as a workbook"):
        rows_of(tmp_path / "cut")


@pytest.mark.parametrize(
    ("number", "code", "value", "unit"),
    [
        (12, r"0.0\ \k\N", 12, "kN"),
        (12, 'General" kN"', 12, "kN"),
        (12, "0.0 [$kN]", 12, "kN"),
        (-1200, '#,##0" N";[Red]-#,##0" N"', -1200, "N"),
        (-1200, '#,##0" N"_);(#,##0" N")', -1200, "N"),
        (1200, '[>=1000]0.0," kN";0" N"', 1.2, "kN"),
        (900, '[>=1000]0.0," kN";0" N"', 900, "N"),
        (0.07, "0.0%", 7, "%"),
        (7, r"0.0\%", 7, "%"),
        (1.2e-4, '0.00E+00" kg·m²"', 1.2e-4, "kg·m²"),
        (0.625, '# ?/?" in"', 0.625, "in"),
        (5, '_-* #,##0.00_-;-* #,##0.00_-;_-* "-"??_-;_-@_-', 5, ""),
    ],
)
def test_the_unit_in_a_number_format(number, code, value, unit):
    cell = formatted(number, code)
    assert (cell.number, cell.unit, cell.before) == (value, unit, "")
