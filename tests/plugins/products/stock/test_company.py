"""A fourth maker needs no code."""

import shutil

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import ballscrew
from ballscrew.geometry.kernel import build
from ballscrew.host import host
from ballscrew.search.designing import design
from support.jobs import ROOT, assert_values, run
from support.solids import assert_sound


@pytest.fixture
def project(tmp_path):
    yield shutil.copytree(ROOT / "examples" / "maker", tmp_path / "project")
    host().work_on(str(ROOT / "job.toml"))


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


def test_the_example_is_sized_and_drawn_from_its_tables(project):
    made = design(ballscrew.read_job(project / "feed.toml"))
    # 400 + 2 · 23 of braking distance + the nut's 55 + the 5 that AL12 covers + M6 heads; its ends take 40 + 18 + 12
    assert (made.sizing.designation, made.sizing.verdict) == (
        "AN2010-3 G7, overall 582 mm, AF12/AL12",
        "pass",
    )
    assert_values(
        made.sizing, dynamic_rating=12_500, max_screw_speed=3000, lead_error=0.052, support_load=3500
    )
    assert made.sizing.values["dynamic_rating"].source == "ACME catalog 7, nuts: dynamic_rating"
    assert_sound(made.model)


def test_it_joins_the_search_and_is_known_by_name(project):
    edit(project / "feed.toml", 'product = "acme"', "")
    assert ballscrew.size(project / "feed.toml").product == "acme"
    edit(project / "feed.toml", 'screw = "AN2010"', "")
    assert "acme" in {entry.product for entry in ballscrew.select(project / "feed.toml").candidates}


def test_a_bundle_verifies_where_the_tables_are_not(project, tmp_path):
    bundle = ballscrew.export(project / "feed.toml", tmp_path / "out", formats="sidecar")
    shutil.rmtree(project)
    assert run("verify", bundle.path).status == 0


def test_a_stored_job_keeps_its_figures_and_can_take_another_nut(project):
    ballscrew.export(project / "feed.toml", project, formats="sidecar")
    edit(project / "acme" / "nuts.csv", "12.5,", "11,")
    sidecar = project / "feed" / "feed.sizing.json"
    assert_values(ballscrew.size(project / "feed.toml"), dynamic_rating=11_000)
    assert_values(ballscrew.size(sidecar), dynamic_rating=12_500)
    edit(sidecar, '"screw": "AN2010-3"', '"screw": "16x5"')
    assert_values(ballscrew.size(sidecar), dynamic_rating=9500)


def test_nuts_alone_are_a_maker_also_as_a_german_spreadsheet_saves_them(project):
    shutil.rmtree(project / "acme")
    (project / "acme").mkdir()
    rows = (
        "Nut;Screw;dynamic_rating_kn;Static rating (kgf);"
        "Nut diameter;Nut length;Flange diameter;Flange thickness;# Preis;Lieferant",
        "AN2010-3;20 x 10;12,5;2700;36;55,5;58;10;80 €;Müller",
    )
    (project / "acme" / "Nuts.CSV").write_bytes("\r\n".join(rows).encode("cp1252"))
    sizing = ballscrew.size(project / "feed.toml")
    assert_values(sizing, dynamic_rating=12_500, static_rating=26_478, nut_length=55.5)
    assert sizing.values["core_diameter"].origin == "estimated"
    assert "holes" in {point.topic for point in sizing.open_points}


@pytest.mark.parametrize(
    ("name", "screw"), [("hiwin", "R25-05T4-DDB"), ("tbi", "SFU1605"), ("thk", "BLK2020-3.6")]
)
def test_the_built_in_makers_are_in_the_same_schema_and_pass_its_checks(project, name, screw):
    shutil.rmtree(project / "acme")
    shutil.copytree(ROOT / "catalogs" / name, project / "acme")
    edit(project / "feed.toml", "AN2010", screw)
    copied = ballscrew.size(project / "feed.toml")
    edit(project / "feed.toml", '"acme"', f'"{name}"')
    own = ballscrew.size(project / "feed.toml")
    assert (copied.designation, copied.bom, copied.notes) == (own.designation, own.bom, own.notes)
    assert {key: v.value for key, v in copied.values.items()} == pytest.approx(
        {key: v.value for key, v in own.values.items()}
    )


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("nuts", "12.5,", "lots,", "row 3, column dynamic_rating: 'lots"),
        ("nuts", "12.5,", "-1,", "row 3, column dynamic_rating: '-1 kN' must be more than zero."),
        ("nuts", "dynamic_rating [kN]", "dynamic_rating", "row 2, column dynamic_rating: 9.5 N cannot be"),
        (
            "nuts",
            "dynamic_rating [kN]",
            "dynamic_rating_mm",
            "row 2, column dynamic_rating: the heading's unit",
        ),
        ("nuts", "nut_length", "nut_lenght", "column 'nut_lenght': is not known. Did you mean nut_length?"),
        ("nuts", "flange_thickness", "# t", "column flange_thickness: is missing."),
        ("nuts", "36,55", "36,", "row 3, column nut_length: is empty."),
        ("nuts", "AN2010-3", "an1605-3", "row 3, column nut: stands in row 2 too."),
        ("nuts", "20x10", "20-10", "row 3, column screw:"),
        ("nuts", "16.8", "21", "row 3, column core_diameter: 21 mm does not suit a screw 20x10."),
        (
            "nuts",
            "44,47",
            "44,39",
            "row 3, column bolt_circle: holes of 6.6 mm on a circle of 39 mm cut into",
        ),
        ("nuts", "0 45 135", "0 5 135", "row 2, column hole_angles:"),
        ("grades", "lead_error [µm]", "lead_error", "row 2, column lead_error:"),
        ("supports", "fixed,AL12", "fixed,AL15", "row 2, column mate:"),
        ("supports", "fixed", "fest", "row 2, column role: 'fest' is not offered."),
        ("supports", "52,14", "62,14", "row 2, column hole_spacing:"),
        ("supports", "AL12,AF/AL", "AL10,AF/AL", "row 2, column mate:"),
        ("ends", "M12x1", "M12", "row 2, column thread:"),
        ("ends", "M12x1", "M14x1", "row 2, column thread: must be larger"),
        ("ends", "1.1,8", "1.1,11", "row 3, column groove_start:"),
    ],
)
def test_a_fault_is_named_by_file_row_and_column(project, file, old, new, message):
    edit(project / "acme" / f"{file}.csv", old, new)
    done = run("size", project / "feed.toml")
    assert done.status == 2
    assert f"{file}.csv: {message}" in " ".join(done.err.split())


def test_a_fault_stops_the_search_but_no_other_product(project):
    edit(project / "acme" / "nuts.csv", "12.5,", "lots,")
    edit(project / "feed.toml", 'product = "acme"\nscrew = "AN2010"', "")
    assert "nuts.csv" in run("select", project / "feed.toml").err
    edit(project / "feed.toml", "[unit]", '[unit]\nproduct = "tbi"\nscrew = "2010"')
    assert run("size", project / "feed.toml").status == 0


def test_a_missing_folder_is_named(project):
    shutil.rmtree(project / "acme")
    assert "is no folder. Check makers.acme" in " ".join(run("size", project / "feed.toml").err.split())


@settings(max_examples=60, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(
    st.sampled_from(["nuts", "supports", "ends"]),
    st.integers(1, 2),
    st.integers(0, 15),
    st.sampled_from(["", "0.2", "3", "9", "17", "33", "70", "900"]),
)
def test_any_cell_is_refused_or_builds(project, file, row, column, cell):
    shutil.copytree(ROOT / "examples" / "maker", project, dirs_exist_ok=True)
    path = project / "acme" / f"{file}.csv"
    rows = [line.split(",") for line in path.read_text(encoding="utf-8").splitlines()]
    rows[row][column % len(rows[row])] = cell
    path.write_text("\n".join(map(",".join, rows)), encoding="utf-8")
    try:
        model = design(ballscrew.read_job(project / "feed.toml")).model
    except ballscrew.InputError as error:
        assert error.file.endswith(".csv") or error.problems[0].field == "unit.screw"
    else:
        assert all(build(each.solid).isValid() for each in model.parts)


def test_a_name_that_two_makers_have_needs_its_product(project):
    edit(project / "acme" / "nuts.csv", "AN1605-3", "SFU1605")
    edit(project / "feed.toml", 'product = "acme"', "")
    edit(project / "feed.toml", '"AN2010"', '"SFU1605"')
    with pytest.raises(ballscrew.InputError, match="several makers have 'SFU1605'"):
        ballscrew.size(project / "feed.toml")


STROKE = (
    '\n[conditions.{}]\neffect = "provisional"\nmessage = "Too short."\nfigures = {{ nut_lengths_1 = 2 }}\n'
)


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("nuts.csv", "12.5,26.5", "26.5,12.5", "row 3, column dynamic_rating: is far above"),
        ("nuts.csv", "26.5,60000", "26.5,600000", "row 3, column speed_factor"),
        ("supports.csv", "7.5,3.5", "7500,3.5", "row 2, column dynamic_rating"),
        ("supports.csv", "7.5,3.5", "7.5,3500", "row 2, column permissible_load"),
        ("supports.csv", "18,66,46,27", "18,66,46,25", "row 2, column axis_height: differs"),
        ("grades.csv", "52,3000", "0.052,3000", "row 2, column lead_error"),
        ("mountings.csv", "", "ends,critical_speed\nfixed-free,15.1\n", "row 2, column critical_speed"),
        ("tables.toml", '7"', '7"' + STROKE.format("short_strok"), "conditions.short_strok: would not be"),
        ("tables.toml", '7"', '7"' + STROKE.format("short_stroke"), "figures: lacks load_factor"),
    ],
)
def test_a_slip_that_would_let_a_weak_design_pass_is_refused(project, file, old, new, message):
    (project / "acme" / file).touch()
    edit(project / "acme" / file, old, new)
    result = run("size", project / "feed.toml")
    assert (result.status, file in result.err, message in " ".join(result.err.split())) == (2, True, True)


PATTERN = """
[order_code]
pattern = "BS/{nut}{hand}.{grade}-{overall_length}[/{thread_length}]"
symbols = { hand = { right = "", left = "-LH" }, grade = { G7 = "7" } }
"""


def test_a_pattern_gives_the_company_an_order_code_that_is_read_back(project, monkeypatch):
    def points(sizing):
        return [point.message for point in sizing.open_points if point.topic == "order_code"]

    monkeypatch.chdir(project)
    plain = ballscrew.size("feed.toml")
    assert points(plain) == ["There is no order code: order by the description."]
    assert ballscrew.size(plain.designation).bom == plain.bom
    edit(project / "acme" / "tables.toml", '7"', f'7"{PATTERN}')
    coded = ballscrew.size("feed.toml")
    assert (coded.bom[0].part_number, points(coded)) == ("BS/AN2010-3.7-582/512", [])
    assert ballscrew.size("bs/an2010-3 .7 - 582").bom == coded.bom
    left = ballscrew.size("BS/AN1605-3-LH.G5-400").job["unit"]
    assert (left["screw"], left["hand"], left["grade"]) == ("AN1605-3", "left", "G5")
    bundle = ballscrew.export("feed.toml", "out", formats="sidecar")
    (project / "ballscrew.toml").unlink()
    assert ballscrew.verify(bundle.path).findings == []


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("{overall_length}[/{thread_length}]", "{thread_length}", "lacks {overall_length}"),
        ("{grade}", "{colour}", "has 'colour', which is no field"),
        ("[/{thread_length}]", "[/{thread_length}", "has an unpaired bracket"),
        ("[/{thread_length}]", "{thread_length}", "two figures side by side"),
        ('left = "-LH"', 'left = ""', "needs two different symbols for hand"),
    ],
)
def test_a_pattern_that_could_not_be_read_back_is_refused(project, old, new, message):
    edit(project / "acme" / "tables.toml", '7"', f'7"{PATTERN.replace(old, new)}')
    done = run("size", project / "feed.toml")
    assert (done.status, "tables.toml" in done.err, message in " ".join(done.err.split())) == (2, True, True)


@pytest.mark.parametrize(
    ("unit", "line"),
    [
        ('screw = "AN2010"\nsupport_units = "THK BK15"', "THK BK15"),
        ('screw = "SFU1605"\nsupport_units = "AF12"', "ACME AF12"),
        ('product = "generic"\nscrew = "20x5"\nsupport_units = "acme AF/AL"', "ACME AF12"),
    ],
)
def test_the_companys_screws_and_units_mix_with_other_makers(project, tmp_path, unit, line):
    edit(project / "feed.toml", 'product = "acme"\nscrew = "AN2010"', unit)
    sizing = ballscrew.size(project / "feed.toml")
    assert sizing.bom[1].description == f"Fixed support unit {line}, with lock nut"
    bundle = ballscrew.export(project / "feed.toml", tmp_path / "out", formats="sidecar")
    shutil.rmtree(project)
    assert ballscrew.verify(bundle.path).findings == []


def test_a_table_may_leave_the_angles_open_and_have_counterbores(project):
    nuts = project / "acme" / "nuts.csv"
    text = nuts.read_text(encoding="utf-8").replace("0 45 135 180 225 315", "4,11,6.5")
    text = text.replace("hole_angles", "hole_count,counterbore_diameter,counterbore_depth")
    nuts.write_text(text, encoding="utf-8")
    made = design(ballscrew.read_job(project / "feed.toml"))
    (holes,) = next(face for face in made.model.interfaces if face.name == "nut_flange").holes
    assert (len(holes.centres), holes.origin, holes.counterbore_depth) == (4, "estimated", 6.5)
    assert "holes" in {point.topic for point in made.sizing.open_points}
    assert_values(made.sizing, length=506)  # the M6 heads are sunk
    assert_sound(made.model)
