"""The drawing's files in other programs, and their bytes."""

import hashlib
import os
import re
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageOps

from ballscrew.geometry.drafting import arranging, cameras, projection
from ballscrew.geometry.kernel import build
from support.jobs import ROOT, at_length
from support.outside import program
from support.sheets import read, texts, varied, written

AOK = ROOT / "examples" / "aok-handling.toml"
FORMATS = ("dxf", "holes", "pdf", "svg")
TITLE = "搬送軸 <Größe> & 5 %"


@pytest.fixture(scope="module")
def design():
    return varied(at_length(AOK, "as-written"), plm={"title": TITLE})


def output(*command, **options):
    run = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=180, check=True, **options)
    return run.stdout


def pdf_text(path):
    return output(program("pdftotext", "install poppler-utils"), "-raw", "-enc", "UTF-8", path, "-")


def test_gdal_reads_the_dimension_figures(design, tmp_path):
    (tmp_path / "a.dxf").write_bytes(written(design))
    ogrinfo = program("ogrinfo", "install gdal-bin")
    listing = output(ogrinfo, "-al", "-q", "--config", "DXF_ENCODING", "UTF-8", tmp_path / "a.dxf")
    found = set(re.findall(r"^  Text \(String\) = (.*)$", listing, re.MULTILINE))
    assert found >= {"L 1283", "1328", "travel 1080", "120", "72.5 ±0.015", "Ø68 0/-0.013"}
    assert any(text.startswith("est. ") for text in found)


def test_librecad_prints_the_sheet(design, tmp_path):
    (tmp_path / "a.dxf").write_bytes(written(design))
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen", "HOME": str(tmp_path)}
    librecad = program("librecad", "install librecad")
    output(librecad, "dxf2pdf", "-a", "-p", "594x420", "a.dxf", cwd=tmp_path, env=environment)
    (tmp_path / "ours.pdf").write_bytes(written(design, "pdf"))
    theirs, ours = (_inked_cells(tmp_path / name) for name in ("a.pdf", "ours.pdf"))
    assert 0.2 < ours.mean() < 0.8
    assert (theirs == ours).mean() > 0.85


def _inked_cells(pdf):
    """Which cells of a grid over the frame hold any ink."""
    output(
        program("pdftoppm", "install poppler-utils"),
        "-png",
        "-singlefile",
        "-r",
        "50",
        pdf,
        pdf.with_suffix(""),
    )
    ink = ImageOps.invert(Image.open(pdf.with_suffix(".png")).convert("L"))
    return np.array(ink.crop(ink.getbbox()).resize((48, 34), Image.Resampling.BOX)) > 1


def test_svg_and_pdf_say_what_the_dxf_says(design, tmp_path):
    said = texts(read(written(design)))
    root = ElementTree.fromstring(written(design, "svg"))
    assert (root.get("width"), root.get("height")) == ("594mm", "420mm")
    assert sorted(text.text for text in root.findall(".//{*}text")) == sorted(said)
    (tmp_path / "a.pdf").write_bytes(written(design, "pdf"))
    printed = "".join(pdf_text(tmp_path / "a.pdf").split())
    assert TITLE in said
    assert [text for text in said if "".join(text.split()) not in printed] == []


def test_the_pdf_holds_every_drawing_under_its_own_number(tmp_path):
    found = at_length(ROOT / "examples" / "am-milling.toml", "as-written")
    (tmp_path / "a.pdf").write_bytes(written(found, "pdf"))
    first, second = pdf_text(tmp_path / "a.pdf").split("\f")[:-1]
    assert "Mounting drawing" in first and "1/2" in first and "2/2" not in first
    assert "Shaft ends" in second and "2/2" in second
    assert "1/2" in texts(read(written(found))) and "2/2" in texts(read(written(found, "ends")))


def test_a_unit_with_finished_ends_has_one_page(design, tmp_path):
    (tmp_path / "a.pdf").write_bytes(written(design, "pdf"))
    (only,) = pdf_text(tmp_path / "a.pdf").split("\f")[:-1]
    assert "1/1" in only


def digests(design):
    return [hashlib.sha256(written(design, name)).hexdigest() for name in FORMATS]


def test_another_process_writes_the_same_bytes(design, tmp_path):
    (tmp_path / "job.json").write_text(design.sizing.to_json(), encoding="utf-8")
    script = (
        "import ballscrew; bundle = ballscrew.export('job.json', 'out', formats='dxf,holes,pdf,svg');"
        "print(*(file.sha256 for file in bundle.manifest.files))"
    )
    environment = os.environ | {"PYTHONHASHSEED": "4711", "TZ": "Asia/Tokyo", "SOURCE_DATE_EPOCH": "86400"}
    assert set(digests(design)) < set(
        output(sys.executable, "-c", script, cwd=tmp_path, env=environment).split()
    )


def test_a_new_length_reuses_the_projections_and_gives_the_bytes_of_a_fresh_build(design):
    digests(varied(design, unit={"length": 2000}))
    longer, projected = varied(design, unit={"length": 2345.6}), projection._visible_edges.cache_info().misses
    reused = digests(longer)
    assert projection._visible_edges.cache_info().misses == projected
    for cached in (build, projection._visible_edges, arranging.arrange, cameras._patches):
        cached.cache_clear()
    assert digests(longer) == reused
