import json

import pytest

import ballscrew
from support.jobs import assert_values, run

JOB = """\
[application]
stroke = "1000 mm"  # Hub, größter
speed = "0.6 m/s"
mass = "60 kg"

[unit]
product = "aok"
screw = "32x20"
nut = "FEM-E-S"
housing = "MGS"
motor = "MSK 060C"

[plm]
title = "Prüfstand Ø32"
"""
CODE = "AOK-032-NN-1, 1283 mm/13/T7/1/1/3/81/31/02/12/MF01/03/90/01"


def saved(tmp_path, text, encoding="utf-8", name="axis.toml"):
    (tmp_path / name).write_bytes(text.encode(encoding))
    return tmp_path / name


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_any_encoding_and_line_end(tmp_path, encoding, line_end):
    sizing = ballscrew.size(saved(tmp_path, JOB.replace("\n", line_end), encoding))
    assert (sizing.name, sizing.designation, sizing.job["plm"]["title"]) == ("axis", CODE, "Prüfstand Ø32")


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("[application]", "[Application]"),
        ("stroke", "STROKE"),
        ('"aok"', '" AOK "'),
        ('"32x20"', '"32 x 20"'),
        ('"32x20"', '"32×20"'),
        ('"32x20"', '"32x20R"\nsize = "aok-032"'),
        ('"32x20"', "“32x20”"),
        ('"FEM-E-S"', '"fem-e-s"\nbrake = False'),
        ("MSK 060C", "msk060c"),
        ("0.6 m/s", "36 m/min"),
    ],
)
def test_other_spellings_give_the_same_sidecar(tmp_path, clean, typed):
    expected = ballscrew.size(saved(tmp_path, JOB)).to_json()
    assert ballscrew.size(saved(tmp_path, JOB.replace(clean, typed))).to_json() == expected


@pytest.mark.parametrize(
    ("clean", "typed", "message"),
    [
        ("stroke", "strok", "application.strok: unknown key. Did you mean stroke?"),
        ("housing", "hosuing", "unit.hosuing: unknown key. Did you mean housing?"),
        ('mass = "60 kg"', r'phases = "C:\Users\me\a.csv"', "Write the path with / or in single quotes."),
        ('mass = "60 kg"', r'phases = "data\trace.csv"', "Write the path with / or in single quotes."),
        ("[plm]", "[pml]", "pml: unknown key."),
        ('"MGS"', '"MGX"', "unit.housing: 'MGX' is not offered. Choose none, MGA, MGS or MGD."),
        ('"aok"', '"aol"', "unit.product: 'aol' is not a product. Choose"),
        ("32x20", "32x25", "unit.screw: AOK-032 has no lead 25. Choose 32x5, 32x10, 32x20 or 32x32."),
        ("1000 mm", "1000 kg", "application.stroke: '1000 kg' is not a length. Use mm, m or in."),
        ("1000 mm", "-5 mm", "application.stroke: '-5 mm' must be more than zero."),
        ('"1000 mm"', "0", "application.stroke: 0 must be more than zero."),
        ('"60 kg"', "nan", "application.mass: nan is not a finite number"),
        ('"60 kg"', "inf", "application.mass: inf is not a finite number"),
        ("1000 mm", "1,500 mm", "could mean 1500 mm or 1.5 mm"),
        ('"1000 mm"', '"1.500 mm"\ndwell = "0,5 s"', "application.stroke: '1.500 mm' could mean 1500 mm"),
        ('"1000 mm"', "1000 mm", "is not valid TOML"),
        ('stroke = "1000 mm"', "", "application.stroke: is missing. Give it, or give unit.length"),
        ('mass = "60 kg"', "mass = 60\nMass = 70", "application.mass: is given twice."),
        ('mass = "60 kg"', "duty = 50", "application.duty: 50 is more than 100 %."),
        ("[application]", 'name = "../x"\n[application]', "name: '../x' cannot name a file."),
        ("[application]", 'name = "NUL"\n[application]', "name: 'NUL' is reserved on Windows."),
        ("[application]", "x = " + "[" * 5000 + "\n[application]", "is nested deeper than 16 levels."),
        ("[application]", "x" + ".x" * 50_000 + " = 1\n[application]", "is nested deeper than 16 levels."),
        ('"MSK 060C"', "{ inertia = '3 kg' }", "unit.motor.inertia: '3 kg' is not a moment of inertia."),
        (
            "[plm]",
            f'code = "{CODE.replace("/13/", "/12/").replace("/12/MF", "/13/MF")}"\n[plm]',
            "contradicts",
        ),
        (
            "[plm]",
            'position = "2 m"\n[plm]',
            "unit.position: 2000 mm is beyond the travel. Choose 0 to 1080 mm.",
        ),
        ("[plm]", "[unit.datasheet]\ncore_diameter = 33\n[plm]", "core_diameter: 33 mm is not less than"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_input_names_the_file_the_field_and_the_cure(tmp_path, clean, typed, message):
    path = saved(tmp_path, JOB.replace(clean, typed))
    status, out, err = run("export", path, "-o", tmp_path / "out")
    assert (status, out) == (2, "")
    assert err.startswith(f"{path}: ")
    assert message in err
    assert not (tmp_path / "out").exists()


def test_what_is_no_job_file(tmp_path):
    (tmp_path / "picture.toml").write_bytes(b"\x89PNG\r\n\x1a\n\0\0")
    assert "no such file" in run("size", tmp_path / "gone.toml").err
    assert "neither a file nor an order code" in run("size", "AOX-032").err
    assert "it is a folder" in run("size", tmp_path).err
    assert "not a text file" in run("size", tmp_path / "picture.toml").err
    assert "one object" in run("size", saved(tmp_path, "[1]", name="list.json")).err


def test_a_file_beyond_the_limit_is_refused(tmp_path):
    with (tmp_path / "big.toml").open("wb") as file:
        file.truncate(65 * 2**20)
    assert "larger than the limit of 64 MB" in run("size", tmp_path / "big.toml").err


def test_a_sidecar_with_a_spectrum_may_be_beyond_that_limit(tmp_path):
    phases = [{"force": 900, "speed": 0.5, "time": 1}]
    sizing = ballscrew.size({"application": {"stroke": 500, "phases": phases}, "unit": {"code": CODE}})
    path = saved(tmp_path, sizing.to_json() + " " * 65 * 2**20, name="unit.sizing.json")
    assert ballscrew.size(path) == sizing


def test_a_sidecar_and_its_job_give_the_same_result_again(tmp_path):
    sizing = ballscrew.size(saved(tmp_path, JOB))
    assert ballscrew.size(saved(tmp_path, json.dumps(sizing.job), name="job.json")) == sizing
    assert ballscrew.size(saved(tmp_path, sizing.to_json(), name="other.sizing.json")) == sizing


@pytest.mark.parametrize(
    "code", [CODE, CODE.lower().replace(" ", ""), CODE.replace("-", "–").replace("/", " / ")]
)
def test_an_order_code_is_a_job(code):
    sizing = ballscrew.size(code)
    assert sizing.designation == CODE
    assert sizing.name == "AOK-032-NN-1-1283-mm-13-T7-1-1-3-81-31-02-12-MF01-03-90-01"


def test_a_company_file_lies_under_the_jobs_own_data_sheet(tmp_path):
    saved(tmp_path, '[AOK."32 x 20"]\ndynamic_rating = "12 kN"\nstatic_rating = "20 kN"', name="company.toml")
    text = f'datasheets = "company.toml"\n{JOB}\n[unit.datasheet]\nstatic_rating = "15 kN"'
    sizing = ballscrew.size(saved(tmp_path, text))
    assert_values(sizing, dynamic_rating=12_000, static_rating=15_000)
    assert sizing.values["dynamic_rating"].origin == "user"
    assert ballscrew.size(sizing.job) == sizing


@pytest.mark.parametrize("unit", [{"product": "aok", "screw": "32x20"}, {}])
def test_a_fault_in_a_company_file_is_named_there_also_in_a_search(unit):
    job = {
        "application": {"stroke": 500},
        "unit": unit,
        "datasheets": {"aok": {"32x20": {"core_diameter": 33}}},
    }
    with pytest.raises(ballscrew.InputError, match=r"^datasheets\.aok\.32x20\.core_diameter: 33 mm"):
        ballscrew.size(job)


@pytest.mark.parametrize(
    "job",
    [{"datasheets": "x.toml"}, {"application": {"phases": "x.csv"}}, {"drawing": {"frame": "x.dxf"}}],
)
def test_a_mapping_cannot_name_a_file(job):
    with pytest.raises(ballscrew.InputError, match="cannot name a file here"):
        ballscrew.read_job(job)


@pytest.mark.parametrize(
    ("application", "units"),
    [
        ({"stroke": '32"'}, "in"),
        ({"Stroke": "3 ft", "speed": "1 m/s"}, "in"),
        ({"speed": "300 ipm"}, "in"),
        ({"stroke": 800, "speed": "5 in/s"}, "mm"),
        ({"speed": "30 m/min"}, "mm"),
    ],
)
def test_a_job_knows_whether_it_was_typed_in_inches(application, units):
    job = ballscrew.read_job({"application": application})
    assert ballscrew.read_job(job.from_file("x")).typed_in == units
