"""Every kind of table reads the same in every format, and nothing in it is passed over in silence."""

import openpyxl
import pytest

import ballscrew
from ballscrew.batches.table import read_axes
from ballscrew.catalogs.stock.company import read_folder
from ballscrew.job.motor_table import read_motors
from ballscrew.job.move_table import read_moves
from ballscrew.job.spectrum import read_spectrum
from support.workbooks import saved_table

RAMP = [0, 0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.25, 0.25, 0.25, 0.2, 0.15, 0.1, 0.05, 0]
SIZES = {"nut_diameter": 36, "nut_length": 50, "flange_diameter": 58, "flange_thickness": 10}
NUTS = [
    ["nut", "screw", "core_diameter", "dynamic_rating [kN]", "static_rating [kN]", *SIZES],
    ["AN2010", "20x10", 16.4, 11.25, 23.5, *SIZES.values()],
]
# For each kind: its rows, how it is read, and one figure that it must hold.
KINDS = {
    "moves": (
        [
            ["Press 4"],
            ["Units", "in", "m/min", "kN"],
            ["name", "distance", "speed", "force"],
            ["In", "1/2", 3, 1.125],
        ],
        lambda path: [move.plain() for move in read_moves(path)],
        lambda moves: moves == [{"name": "In", "distance": 12.7, "speed": 0.05, "force": 1125}],
    ),
    "spectrum": (
        [
            ["Force [kN]", "Speed", "Share [%]"],
            [2.125, "200 rpm", 40],
            [0.8, "3000 rpm", 60],
            ["Total", "", 100],
        ],
        read_spectrum,
        lambda phases: [(phase.force, phase.share) for phase in phases] == [(2125, 0.4), (800, 0.6)],
    ),
    "log": (
        [
            ["Zeit [ms]", "v [m/s]", "Moment [Nm]"],
            *([20 * row, v, 1.5 + 9 * v] for row, v in enumerate(RAMP * 2)),
        ],
        lambda path: read_spectrum(path).plain() | {"file": ""},
        lambda trace: (trace["rows"], trace["peak_torque"]) == (30, 3.75),
    ),
    "motors": (
        [
            ["name", "rated_torque", "inertia [kg*cm^2]", "peak_curve"],
            ["Own 60", "180 oz.-in.", 0.52, "0 rpm: 3.8 Nm; 3000 r.p.m.: 1.4 Nm"],
        ],
        lambda path: [motor.plain() | {"source": ""} for motor in read_motors(path)],
        lambda motors: (motors[0]["inertia"], motors[0]["peak_curve"][1]) == (0.52e-4, [3000, 1.4]),
    ),
    "axes": (
        [["name", "stroke [m]", "mass", "screw", "ratio"], ["lift", 1.125, "250 kgf", "40x10", "75:30"]],
        lambda path: [row.job.plain() for row in read_axes(path)],
        lambda jobs: (jobs[0]["application"]["stroke"], jobs[0]["application"]["mass"]) == (1125, 250),
    ),
    "nuts": (
        NUTS,
        lambda path: [entry.cells for entry in read_folder("acme", path.parent).entries.values()],
        lambda nuts: nuts[0]["dynamic_rating"] == 11_250,
    ),
}


@pytest.mark.parametrize("kind", KINDS)
def test_the_same_table_reads_the_same_in_every_format(tmp_path, kind):
    rows, read, is_right = KINDS[kind]
    found = []
    for suffix in ("csv", "xlsx", "xls", "ods"):
        (tmp_path / suffix).mkdir()
        found.append(read(saved_table(tmp_path / suffix / f"{kind}.{suffix}", rows)))
    assert is_right(found[0])
    assert found == [found[0]] * 4


def text_file(folder, text, name="table.csv"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


@pytest.mark.parametrize(
    "above", ["Units,mm,m/s,kN", "-,mm,m/s,kN\n", "text,mm,m/s,kN", "Press 4\n[Einheit],,,[kN]", ",,,kN"]
)
def test_a_row_of_units_counts_despite_a_cell_that_is_none(tmp_path, above):
    (move,) = read_moves(text_file(tmp_path, f"{above}\nname,distance,speed,force\nPress,100,0.1,9"))
    assert move.force == 9000


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("All forces in kN\ndistance,speed,force\n100,0.1,9", "row 1: holds the unit 'kN'"),
        ("mm,m/s,kN\nPress 4\ndistance,speed,force\n100,0.1,9", "row 1: holds the unit 'kN'"),
        ("mm,m/s,kNN\ndistance,speed,force\n100,0.1,9", "is not a force"),
        ("mm,m/s,kN\ndistance,speed,force [N]\n100,0.1,9", "Give the unit once"),
        ("distance,speed,force,unit\n100,0.1,9,kNN", "is not a force"),
        (",distance,speed\n9000,100,0.1\n300,-100,0.1", "column A: has figures under no heading"),
        ("distance,time,force\n100,2,6.000 N", "could mean 6000 N or 6 N"),
    ],
)
def test_a_unit_or_a_figure_that_would_be_lost_is_refused(tmp_path, text, message):
    with pytest.raises(ballscrew.InputError, match=message):
        read_moves(text_file(tmp_path, text))


def test_all_that_is_passed_over_is_named(tmp_path, caplog):
    text = (
        "Press 4, 40 kN\n# forces in kN\n,distance,speed,note,# own\n1,100,0.1,9 kN,7\n2,-100,0.1,,8\nSum,0"
    )
    assert len(read_moves(text_file(tmp_path, text))) == 2
    assert [message.partition(".csv: ")[2] for message in caplog.messages] == [
        "rows above the header are passed over: 1 to 2, beginning 'Press 4 40 kN'.",
        "row 6 holds totals, and is passed over.",
        "columns are passed over: A, 'note', '# own'.",
    ]


@pytest.mark.parametrize("read", [read_moves, read_spectrum])
def test_a_table_that_goes_on_in_another_worksheet_is_refused(tmp_path, read):
    header = ["force", "speed", "distance" if read is read_moves else "duration"]
    book = openpyxl.Workbook()
    for worksheet, force in ((book.active, 300), (book.create_sheet("Pressing"), 9000)):
        worksheet.append(header)
        worksheet.append([force, 0.2, 4])
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(ballscrew.InputError, match="worksheet 'Pressing': holds a table too"):
        read(tmp_path / "a.xlsx")
    book.active.title = "# old"
    book.save(tmp_path / "a.xlsx")
    assert [row.force for row in read(tmp_path / "a.xlsx")] == [9000]


def test_a_curve_follows_the_decimal_mark_of_its_table(tmp_path):
    text = 'name;rated_torque;max_speed;peak_curve\nOwn;1,27;5.000;"0 rpm: 3 Nm; 3.000 rpm: 3 Nm; 5.000 rpm: 2 Nm"'
    assert read_motors(text_file(tmp_path, text))[0].peak_curve == ((0, 3), (3000, 3), (5000, 2))


@pytest.mark.parametrize("name", ["support.csv", "Lager.xlsx", "supports.xlsb", "grade.txt", "table.toml"])
def test_a_file_in_a_makers_folder_that_may_be_a_table_is_refused(tmp_path, name, caplog):
    saved_table(tmp_path / "nuts.csv", NUTS)
    for other in (name, "catalog.pdf", "~$nuts.xlsx"):
        text_file(tmp_path, "a,b", other)
    with pytest.raises(ballscrew.InputError, match=rf"{name}: would not be read"):
        read_folder("acme", tmp_path)
    (tmp_path / name).rename(tmp_path / f"#{name}")
    read_folder("acme", tmp_path)
    assert f"files are passed over: '#{name}', 'catalog.pdf'." in caplog.text


def test_an_axis_list_keeps_the_doubt_about_thousands(tmp_path):
    text = "name,product,screw,stroke,speed,mass,life [h]\nlift,aok,32x10,400,0.3,40,20.000"
    (row,) = read_axes(text_file(tmp_path, text))
    assert "could mean 20000 h or 20 h" in " ".join(check.message for check in ballscrew.size(row.job).checks)
