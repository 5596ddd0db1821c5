"""Units and powers that a table shows somewhere else than in the text of a cell or its heading."""

import datetime
import zipfile
from pathlib import Path

import openpyxl
import pytest

import ballscrew
from ballscrew.batches.table import read_axes
from ballscrew.job.spectrum import read_spectrum


def saved(folder, rows, **formats):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell, code in formats.items():
        book.active[cell].number_format = code
    book.save(folder / "table.xlsx")
    return folder / "table.xlsx"


@pytest.mark.parametrize(
    ("text", "force"),
    [
        ("force,unit,speed,duration\n12,kN,0.2,1", 12_000),
        ("force;;speed;duration\n1,5;kN;0,2;1", 1500),
        ("force,,speed,duration\n12,rough,0.2,1", 12),
        ("force,,speed,duration\n12 N,kN,0.2,1", 12),
        ("kN,m/s,s\nforce,speed,duration\n12,0.2,1", 12_000),
        ("[kN]\nforce,speed,duration\n12,0.2,1", 12_000),
        ("force,speed,duration\n-,-,\n12,0.2,1", 12),
        ("Week\nforce,speed,duration\n12,0.2,1", 12),
        ("(draft)\nforce,speed,duration\n12,0.2,1", 12),
    ],
)
def test_a_unit_beside_or_above_counts(tmp_path, text, force):
    (tmp_path / "table.csv").write_text(text, encoding="utf-8")
    assert [phase.force for phase in read_spectrum(tmp_path / "table.csv")] == [force]


def test_a_unit_in_the_next_cell_counts_in_an_axis_list(tmp_path):
    (row,) = read_axes(
        saved(tmp_path, [["stroke", None, "mass", "Unit", "units"], [1.125, "m", 2, "t", "in"]])
    )
    assert (row.job.application.stroke, row.job.application.mass, row.job.units) == (1125, 2000, "in")


@pytest.mark.parametrize(
    ("heading", "code"),
    [
        ("force", "#,##0,"),
        ("force [kN]", "#,##0,"),
        ("force", '0,"k"'),
        ("force", '"$"#,##0.00'),
        ("force", "0 €"),
    ],
)
def test_thousands_and_a_currency_leave_the_force_as_it_is(tmp_path, heading, code):
    table = saved(tmp_path, [[heading, "speed", "duration"], [12_000, 0.2, 1]], A2=code)
    assert read_spectrum(table)[0].force == 12_000


def test_a_raised_digit_is_a_power(tmp_path):
    runs = b'<r><t>10</t></r><r><rPr><vertAlign val="superscript"/><b/></rPr><t>6</t></r><r><t> rev</t></r>'
    plain = saved(tmp_path, [["stroke", "life"], [500, "RUNS"]])
    with zipfile.ZipFile(plain) as before, zipfile.ZipFile(tmp_path / "runs.xlsx", "w") as after:
        for name in before.namelist():
            after.writestr(name, before.read(name).replace(b"<t>RUNS</t>", runs))
    (row,) = read_axes(tmp_path / "runs.xlsx")
    assert tuple(row.job.application.life) == (1e6, "rev")


def test_a_ratio_that_a_spreadsheet_took_for_a_time(tmp_path):
    rows = [[500, "generic", "16x5", datetime.time(*typed)] for typed in ((2, 1), (1, 2))]
    down, unclear = read_axes(saved(tmp_path, [["stroke", "product", "screw", "ratio"], *rows]))
    assert ballscrew.size(down.job).job["unit"]["ratio"] == 2
    with pytest.raises(ballscrew.InputError, match="reads two ways"):
        ballscrew.size(unclear.job)


def test_a_lead_error_per_foot_is_taken_over_300_mm():
    job = ballscrew.read_job({"application": {"stroke": 500, "max_lead_error": '±0.004"/ft'}})
    assert job.application.max_lead_error == pytest.approx(0.004 / 12 * 300)


@pytest.mark.parametrize("kind", ["xls", "ods"])
def test_a_raised_digit_as_libreoffice_saves_it(kind):
    (row,) = read_axes(Path(__file__).with_name("saved") / f"raised.{kind}")
    assert tuple(row.job.application.life) == (1e6, "rev")
