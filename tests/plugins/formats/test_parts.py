"""The format `parts`: what a workshop can read from its files, and how they travel with the bundle."""

import json
import math
import re
import subprocess
from dataclasses import replace

import pytest

import ballscrew
from ballscrew.bundle.exporting import export_design
from ballscrew.host import host
from ballscrew.release import publish, verify
from ballscrew.search.designing import design
from support.bundles import DRIVE, bracket_job, contents, names
from support.jobs import ROOT, example, run
from support.outside import program
from support.part_drawings import Drawing, Solid, faults_of
from support.random_axes import random_axis
from support.sheets import collisions, read, texts, varied
from support.step import Entities, by_arris

ROUTER = ROOT / "examples" / "router-axis.toml"
NUMBERS = {"base_plate": "01", "carriage_plate": "02", "nut_bracket": "03", "motor_bracket": "04"}


@pytest.fixture(scope="module")
def router(tmp_path_factory):
    return ballscrew.export(ROUTER, tmp_path_factory.mktemp("router"), formats="parts").path


def faults_in(bundle):
    drawings = sorted(bundle.glob("*.dxf"))
    assert drawings
    for path in drawings:
        drawing = Drawing(path.read_bytes())
        for fault in (*faults_of(drawing, Solid(path.with_suffix(".step"))), *collisions(drawing.document)):
            yield path.name, fault


def test_every_hole_and_face_can_be_located_from_the_drawing_alone(router):
    assert list(faults_in(router)) == []


@pytest.mark.parametrize("seed", [5, 9, 15, 21])  # with short seats, a pocket, a bore from behind, and a boss
def test_the_same_holds_for_any_axis(seed, tmp_path):
    assert list(faults_in(export_design(random_axis(seed), tmp_path, "parts").path)) == []


def test_the_same_holds_for_long_rows_in_inches_and_third_angle(tmp_path):
    long = varied(
        example("lift-axis"), application={"stroke": 1500}, units="in", drawing={"projection": "third-angle"}
    )
    bundle = export_design(long, tmp_path, "parts").path
    assert list(faults_in(bundle)) == []
    drawing = Drawing((bundle / "lift-axis.base_plate.dxf").read_bytes())
    assert any(re.match(r"F1 to F\d+: X from .*, every 2.3622,", text) for text, _ in drawing.words)  # 60 mm
    heights = {view.name: view.low[1] for view in drawing.views}
    assert heights["top"] > heights["front"]


def test_the_reader_misses_a_dimension_and_a_wrong_coordinate(router):
    drawing = Drawing((router / "router-axis.nut_bracket.dxf").read_bytes())
    drawing.space.delete_entity(drawing.space.query("DIMENSION")[0])
    drawing.words = [("7.6" if text == "7.5" else text, entity) for text, entity in drawing.words]
    found = " ".join(faults_of(drawing, Solid(router / "router-axis.nut_bracket.step")))
    assert "no figures lead to the face" in found and "the solid lacks D1" in found


def test_the_base_plate_tells_the_workshop_all_that_it_needs(router):
    document = read((router / "router-axis.base_plate.dxf").read_bytes())
    said = " ".join(texts(document))
    # HIWIN allows rails of size 20 a difference in height of 0.13 mm at 500 mm, so 0.036 mm at 140 mm, and
    # 0.025 mm out of parallel. Their corner may have a radius of 0.5 mm. The M5 screws stand 60 mm apart.
    frames = texts(document, "TOLERANCES")
    assert (frames.count("0.036"), frames.count("0.025")) == (2, 1) and "Ra 1.6*" in frames
    for words in (
        *("300-2000-01", "Aluminium EN AW-5083", "ISO 2768-mK", "HIWIN", "Reference edge", "For machining"),
        *(
            "radius of 0.5 mm at most",
            "M5 through; drill Ø4.2",
            "strength and stiffness of this part are not checked",
        ),
    ):
        assert words in said
    holes = Drawing((router / "router-axis.base_plate.dxf").read_bytes()).holes()
    (x1, y1), (x2, _), (_, y2) = (holes[tag][1][0].centre for tag in ("G1", "G2", "L1"))
    assert (x2 - x1, y1, y2 - y1) == (60, -10, 140)  # a rail of 20 mm lies against the reference edge
    assert set(texts(document, "HOLE_TAGS")) == holes.keys()


def test_a_step_file_holds_one_part_with_its_number_and_its_tap_drills(router):
    data = (router / "router-axis.nut_bracket.step").read_bytes()
    # A block of 36 x 62 x 40, with a bore of 28.5, and 14 deep tap drills for 4 x M6 and 6 x M5.
    volume = 36 * 62 * 40 - math.pi / 4 * (28.5**2 * 36 + 4 * 5**2 * 14 + 6 * 4.2**2 * 14)
    assert by_arris(data).volume == pytest.approx(volume, rel=1e-4)
    entities = Entities(data)
    assert [product[0] for product in entities.all("PRODUCT")] == ["300-2000-03"]
    assert entities.properties().items() >= {"Part of": "300-2000", "Strength": "not checked"}.items()


@pytest.mark.parametrize("role", NUMBERS)
def test_measure_accepts_each_exported_part(role, router):
    status, out, _ = run("measure", router / f"router-axis.{role}.step", "--against", ROUTER, "--json")
    assert (status, {face["status"] for face in json.loads(out)["interfaces"]}) == (0, {"match"})


def test_gdal_reads_the_figures_and_the_hole_table(router):
    command = [program("ogrinfo", "install gdal-bin"), "-al", "-q", "--config", "DXF_ENCODING", "UTF-8"]
    listing = subprocess.check_output([*command, router / "router-axis.base_plate.dxf"], encoding="utf-8")
    found = set(re.findall(r"^  Text \(String\) = (.*)$", listing, re.MULTILINE))
    assert found >= {"820", "3.5 ±0.02", "G1", "-10", "300-2000-01"}


def test_the_files_are_listed_verified_and_published(router, tmp_path):
    listed = json.loads((router / "manifest.json").read_bytes())["files"]
    expected = [f"router-axis.{role}.{ending}" for role in NUMBERS for ending in ("step", "dxf")]
    assert [file["name"] for file in listed if file["format"] == "parts"] == expected
    bom = json.loads((router / "router-axis.sizing.json").read_bytes())["bom"]
    made = {line["to_make"]: line["part_number"] for line in bom if "to_make" in line}
    assert made == {role: f"300-2000-{ending}" for role, ending in NUMBERS.items()}

    (tmp_path / "vault").mkdir()
    assert publish(router, str(tmp_path / "vault")).status == "published"
    (stored,) = (path.parent for path in (tmp_path / "vault").rglob("manifest.json"))
    assert contents(stored).items() >= contents(router).items()


def test_an_unchanged_export_draws_nothing_and_a_damaged_file_is_found(tmp_path, plugins):
    bundle = ballscrew.export(bracket_job(), tmp_path, formats="parts").path
    before, parts = contents(bundle), plugins.exporters["parts"]
    plugins.exporters["parts"] = replace(parts, files=lambda d: dict.fromkeys(parts.files(d), pytest.fail))
    ballscrew.export(bracket_job(), tmp_path, formats="parts")
    plugins.exporters["parts"] = parts
    (bundle / "axis.motor_bracket.dxf").write_bytes(b"damaged")
    assert verify(bundle).changed == ("axis.motor_bracket.dxf",)
    ballscrew.export(bracket_job(), tmp_path, formats="parts")
    assert contents(bundle) == before


def test_a_job_with_nothing_to_make_says_so_and_loses_its_old_parts(tmp_path, plugins, caplog):
    ballscrew.export(bracket_job(), tmp_path, formats="parts")
    (tmp_path / "axis.json").write_text(json.dumps(bracket_job() | {"unit": DRIVE}), encoding="utf-8")
    result = run("export", tmp_path / "axis.json", "-o", tmp_path, "--format", "parts")
    assert result.status == 0 and "no parts to make" in caplog.text and "[unit.guide]" in caplog.text
    caplog.clear()
    assert names(tmp_path / "axis") == ["axis.sizing.json", "manifest.json"]
    for name in set(plugins.exporters) - {"parts", "sidecar"}:
        del plugins.exporters[name]
    result = run("export", tmp_path / "axis.json", "-o", tmp_path, "--format", "all")
    assert (result.status, caplog.text) == (0, "")


def test_a_batch_writes_the_same_bytes_in_another_process(tmp_path, caplog):
    rows = [
        f"{name},tbi,SFU1605,BK12,HG-KR43,300,{bracket}" for name, bracket in (("a", "true"), ("b", "false"))
    ]
    table = tmp_path / "axes.csv"
    table.write_text(
        "\n".join(["name,product,screw,support_units,motor,stroke,motor_bracket", *rows]), "utf-8"
    )
    run("batch", table, "-o", tmp_path / "all", "--format", "parts", "--jobs", "1")
    assert "b: the format parts writes no file" in caplog.text
    alone = ballscrew.export(tmp_path / "all" / "a" / "a.sizing.json", tmp_path / "one", formats="parts").path
    assert contents(alone) == contents(tmp_path / "all" / "a") and "a.motor_bracket.dxf" in names(alone)


def test_the_pdf_holds_every_drawing_under_its_number():
    found = design(ballscrew.read_job(bracket_job()))
    command = [program("pdftotext", "install poppler-utils"), "-", "-"]
    pages = (
        subprocess.check_output(command, input=host().exporters["pdf"].write(found)).decode().split("\f")[:-1]
    )
    kinds = ("Mounting drawing", "Shaft ends", "Part drawing")
    for number, (page, kind) in enumerate(zip(pages, kinds, strict=True), 1):
        assert kind in page and f"{number}/3" in page.split()
    assert "3/3" in texts(read(host().exporters["parts"].files(found)[".motor_bracket.dxf"]()))


def test_users_text_stays_text(tmp_path):
    title, number = "Achse 'Ø' %%c 軸", r"7');#1=\X2"
    job = bracket_job(plm={"title": title, "part_number": number, "attributes": {"Material": "gold"}})
    bundle = ballscrew.export(job, tmp_path, formats="parts").path
    said = "".join(texts(read((bundle / "axis.motor_bracket.dxf").read_bytes())))
    assert title in said and f"{number}-04" in said
    data = (bundle / "axis.motor_bracket.step").read_bytes()
    assert by_arris(data).volume > 0 and len(Entities(data).all("PRODUCT")) == 1
    properties = Entities(data).properties()
    assert (properties["Material"], properties["Material (attribute)"]) == ("Aluminium EN AW-5083", "gold")


def test_a_failed_design_is_not_released_for_machining():
    overloaded = bracket_job() | {"application": {"stroke": 300, "mass": 10, "speed": 5}}
    files = host().exporters["parts"].files(design(ballscrew.read_job(overloaded)))
    assert "FAILED DESIGN: NOT FOR MANUFACTURE" in texts(read(files[".motor_bracket.dxf"]()))
    assert Entities(files[".motor_bracket.step"]()).properties()["Status"] == "Failed: not for manufacture"
