import zipfile

import openpyxl
import pytest

import ballscrew
from ballscrew.batches import table as axis_table
from ballscrew.batches.table import read_axes
from ballscrew.inputs.text import code_page

CLEAN = "name,product,unit.screw,stroke,speed,duty,brake\nPrüfstand,aok,32x20,1500,0.6,0.5,yes\n"
CODE = "AOK-032-NN-1, 1205 mm/12/T7/1/1/3/81/31/02/13/MF01/03/91/01"


def jobs(path):
    rows = list(read_axes(path))
    for row in rows:
        if isinstance(row.job, Exception):
            raise row.job
    return [row.job.plain() for row in rows]


def saved(tmp_path, text, encoding="utf-8"):
    (tmp_path / "axes.csv").write_bytes(text.encode(encoding))
    return tmp_path / "axes.csv"


def workbook(tmp_path, *rows):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Axes")
    for row in rows:
        sheet.append(row)
    sheet["F4"].number_format = "0%"
    book.save(tmp_path / "axes.xlsx")
    return tmp_path / "axes.xlsx"


def assert_is_the_clean_row(path):
    (job,) = jobs(path)
    assert (job["name"], job["unit"]) == ("Prüfstand", {"product": "aok", "screw": "32x20", "brake": "yes"})
    assert [job["application"][key] for key in ("stroke", "speed", "duty")] == [1500, 0.6, 0.5]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n"),
        "sep=;\n" + CLEAN.replace(",", ";").replace("0.", "0,").replace("1500", "1.500"),
        CLEAN.replace("1500", '"1,500"'),
        "Axes of line 4, name list\n,,\n" + CLEAN.replace("\n", ",,\n\n").replace(",", " , "),
        "NAME;Product;Unit.Screw;Stroke [m];Speed (m/min);Duty [%];Brake;Comment\nPrüfstand;aok;32x20;1,5;36;50;yes;ok",
        "name,product,screw,stroke,speed,duty,brake,# owner\n"
        ",,,[m],[mm/s],[%]\nPrüfstand,aok,32x20,1.5,0.6 m/s,50,yes,B",
        "name,product,screw,stroke,speed [m/min],duty,brake,note\n"
        ",,-,m,m/minute,%,yes/no,text\nPrüfstand,aok,32x20,1.5,36,50,yes,ok",
        CLEAN + "Total,,,1500,0.6\n",
    ],
)
def test_a_table_reads_however_it_was_saved(tmp_path, text, encoding):
    assert_is_the_clean_row(saved(tmp_path, text, encoding))


def test_a_workbook_with_a_cover_sheet_a_title_and_a_percent_cell(tmp_path):
    header = ["Name", "Product", "Screw", "Stroke [m]", "Speed", "Duty [%]", "Brake"]
    assert_is_the_clean_row(
        workbook(tmp_path, ["Line 4"], [], header, ["Prüfstand", "aok", "32x20", 1.5, 0.6, 0.5, "yes"])
    )


@pytest.mark.parametrize("cell", [f'"{CODE}"', CODE])
def test_a_name_and_an_order_code_are_enough(tmp_path, cell):
    (job,) = jobs(saved(tmp_path, f"Name,Order code,plm.attributes.Cost Centre\nspare,{cell},0815"))
    assert (job["unit"], job["plm"]["attributes"]) == ({"code": CODE}, {"Cost Centre": "0815"})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name;stroke\nx;1,500", "row 2: application.stroke: '1,500' could mean 1500 or 1.5."),
        ("name;stroke\nx;1.500", "could mean 1500 or 1.5."),
        ("name,stroke,speed\nx,1000,0,6", "row 2: '6' stands under no heading."),
        ("name,strok\nx,1", "column 'strok': is not a key of a job. Did you mean stroke?"),
        ("name,stroke,Stroke [in]\nx,1,2", "is a second column for application.stroke"),
        ("name,motor,motor.inertia\nx,MSK 060C,1", "unit.motor: is given both by name and by its figures"),
        ("name,stroke [mm]\n,in\nx,1", "row 2: 'in' is not the unit of 'stroke [mm]'. Give the unit once."),
        ("name,stroke,mass\n,inchs,kg\nx,1,2", "row 3: application.stroke: '1 inchs' is not a length"),
        ("a;b\n1;2", "none of the headings 'a', 'b' is known. It needs columns such as name, stroke"),
        ("1,2\n3,4", "has no header row"),
        ("name,travel\nx,1", "Did you mean stroke or max_travel?"),
        ("name,motor.peak_torque\nx,1", "Did you mean motor.max_torque?"),
        ("name,Rotor inertia\nx,1", "Did you mean motor.inertia?"),
        ("name,Motor peak torque [Nm]\nx,1", "Did you mean motor.max_torque?"),
        ("name,stroke,part_number\nx,1,#N/A", "plm.part_number: shows the error '#N/A'"),
        ("name,stroke,#REF!\nx,1,2", "heading C1: shows the error"),
        ('name,stroke,note\na,1,"look\nb,2,\nc,3,', "line 2: has a quotation mark that is not closed"),
        ('name,stroke,note\na,1,\nb,2,"look', "line 3: has a quotation mark"),
        ('name;stroke;note\na;1;"look\nb;2;\nc;3;"here', "line 2: has a quotation mark"),
        ('name,stroke,note\na,1,"look\nb,2,about 3"\nc,3,', "line 2: has a quotation mark"),
        ('"name,stroke\na,1', "line 1: has a quotation mark"),
        ("name,stroke\n", "has no rows under its header"),
        ('name,stroke\n"x,' + "1\n" * 100_000, "quotation mark"),
        ("name" + ",x" * 600 + "\n1", "more than 500 columns"),
    ],
    ids=lambda value: value[:30],
)
def test_what_is_unclear_is_refused(tmp_path, text, message):
    with pytest.raises(ballscrew.InputError, match=r"axes\.csv") as caught:
        jobs(saved(tmp_path, text))
    assert message in str(caught.value)


def test_an_axis_may_be_named_like_a_unit_or_a_sum(tmp_path):
    assert [job["name"] for job in jobs(saved(tmp_path, "name,stroke\nm,100\ntotal,200\nu,300"))] == [
        "m",
        "total",
        "u",
    ]


def test_another_code_page_is_refused_rather_than_misread(tmp_path):
    with pytest.raises(ballscrew.InputError, match=r"line 2: is neither UTF-8 nor Windows-1252"):
        jobs(saved(tmp_path, "name,stroke\nПортал,100", "cp1251"))


@pytest.mark.parametrize(
    ("name", "page"), [("Портал", "cp1251"), ("Łoże", "cp1250"), ("搬送軸", "shift_jis")]
)
def test_a_code_page_can_be_named(tmp_path, monkeypatch, name, page):
    path = saved(tmp_path, f"name,stroke\n{name},100", page)
    with pytest.raises(ballscrew.InputError, match="--encoding"):
        jobs(path)
    with code_page(page):
        assert jobs(path)[0]["name"] == name
    monkeypatch.setenv("BALLSCREW_ENCODING", page)
    assert jobs(path)[0]["name"] == name
    assert jobs(saved(tmp_path, f"name,stroke\n{name},100"))[0]["name"] == name


def test_a_code_page_that_cannot_be_told_gets_a_warning(tmp_path, caplog):
    jobs(saved(tmp_path, "name,stroke\nPrüfstand Ø32,100", "cp1252"))
    assert not caplog.text
    jobs(saved(tmp_path, "name,stroke\nPřevod,100", "cp1250"))
    assert "If 'Pøevod' is wrong, name its code page" in caplog.text


def test_quotes_that_are_in_order(tmp_path):
    text = 'name,note,stroke\na,"two\nlines, or three, with ""quotes""" ,32"\nb,"x","2"'
    assert [job["application"]["stroke"] for job in jobs(saved(tmp_path, text))] == [812.8, 2]


def test_rows_name_tables_of_moves_and_each_is_read_once(tmp_path, caplog):
    book = openpyxl.Workbook()
    for row in (["distance", "speed"], [200, 0.4], [-200, 0.2]):
        book.active.append(row)
    book.create_sheet("Old").append(["distance"])
    book.save(tmp_path / "moves.xlsx")
    found = jobs(saved(tmp_path, "name,moves,acceleration\na,moves.xlsx,2\nb,moves.xlsx,3"))
    assert [[move["distance"] for move in job["application"]["moves"]] for job in found] == [[200, -200]] * 2
    assert len(caplog.messages) == 1


@pytest.mark.parametrize(
    ("heading", "cell", "key", "expected"),
    [
        ("process_force [kN]", "2×10³", "process_force", 2e6),
        ("process_force [kN]", "10²", "process_force", 1e5),
        ("process_force [×10³ kgf]", "1", "process_force", 9806.65),
        ("process_force [kN]", "１．５", "process_force", 1500),
        ("repeatability [µm]", "+/- 50", "repeatability", 0.05),
        ("max_lead_error [µm]", "±23/300", "max_lead_error", 0.023),
    ],
)
def test_a_number_in_any_form_takes_its_columns_unit(tmp_path, heading, cell, key, expected):
    (job,) = jobs(saved(tmp_path, f"name,{heading}\nx,{cell}"))
    assert job["application"][key] == pytest.approx(expected)


def test_a_screw_takes_its_columns_unit(tmp_path):
    assert jobs(saved(tmp_path, "name,Screw [in]\nx,1 x 0.25"))[0]["unit"]["screw"] == "1 x 0.25 in"


def test_a_torque_curve_fits_in_a_cell(tmp_path):
    text = 'name,product,screw,stroke,motor.peak_curve\nx,generic,16x5,300,"0 rpm: 4,4 Nm; 600 rpm: 260 Ncm"'
    (job,) = jobs(saved(tmp_path, text))
    assert ballscrew.size(job).job["unit"]["motor"]["peak_curve"] == [[0, 4.4], [600, 2.6]]


def test_too_many_rows(tmp_path):
    with pytest.raises(ballscrew.InputError, match="more than 100000 rows"):
        read_axes(saved(tmp_path, "name\n" + "x\n" * (axis_table.MAX_ROWS + 1)))


def test_workbooks_that_cannot_be_trusted(tmp_path):
    with pytest.raises(ballscrew.InputError, match="B2: is a formula without a result"):
        jobs(workbook(tmp_path, ["name", "stroke"], ["x", "=500*2"]))
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as big:
        big.writestr("xl/sharedStrings.xml", bytes(201 * 2**20))
    with pytest.raises(ballscrew.InputError, match="unpacks to more than 200 MB"):
        jobs(tmp_path / "big.xlsx")
    (tmp_path / "cut.xlsx").write_bytes((tmp_path / "axes.xlsx").read_bytes()[:900])
    with pytest.raises(ballscrew.InputError, match="cannot be read as a workbook"):
        jobs(tmp_path / "cut.xlsx")


@pytest.mark.parametrize(
    "lines",
    [
        ["```csv", "name,stroke,mass", "lift,500,30", "```"],
        ["~~~", "| name | stroke | mass |", "|:--|---:|---|", "| lift | 500 | 30 |", "~~~"],
    ],
)
def test_markdown_around_an_axis_list_is_no_axis(tmp_path, lines):
    (path := tmp_path / "axes.csv").write_text("\n".join(lines), encoding="utf-8")
    assert [(row.name, row.job.application.stroke) for row in read_axes(path)] == [("lift", 500)]
