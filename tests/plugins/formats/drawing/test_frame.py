"""A company's own frame."""

import ezdxf
import pytest

import ballscrew
from ballscrew.search.designing import design
from support.jobs import ROOT, run
from support.sheets import collisions, read, segments, texts, written

JOB = (ROOT / "examples" / "aok-handling.toml").read_text(encoding="utf-8")


def frame(title="{title}", version="R2010", factor=1.0, origin=(0, 0)):
    """An A2 frame whose title block is a block with an attribute."""
    document = ezdxf.new(version)
    block = document.blocks.new("FRAME")
    block.add_polyline2d([(20, 10), (584, 10), (584, 410), (20, 410)], close=True)
    block.add_polyline2d([(424, 10), (424, 45), (584, 45)])
    block.add_line((424, 28), (584, 28))
    block.add_circle((570, 19), 6)
    block.add_text("Müller Maschinenbau", height=3.5).set_placement((500, 17))
    block.add_text(title, height=5).set_placement((428, 34))
    insert = document.modelspace().add_blockref("FRAME", origin).set_scale(factor)
    at = (origin[0] + 428 * factor, origin[1] + 17 * factor)
    insert.add_attrib("PART_NUMBER" if "{" in title else "OTHER", "-", at, {"height": 3.5 * factor})
    return document


def job_with(tmp_path, more=""):
    path = tmp_path / "job.toml"
    path.write_text(f'{JOB}\n[drawing]\nframe = "frame.dxf"\n{more}', encoding="utf-8")
    return path


def framed(tmp_path, more=""):
    return design(ballscrew.read_job(job_with(tmp_path, more)))


@pytest.mark.parametrize(
    ("options", "form"),
    [
        ({}, "asc"),
        ({}, "bin"),
        ({"version": "R12"}, "asc"),
        ({"factor": 1 / 25.4}, "asc"),
        ({"origin": (-900, 70)}, "asc"),
    ],
    ids=["plain", "binary", "R12", "inches", "off the origin"],
)
def test_the_frame_replaces_ours_and_is_filled_in(tmp_path, options, form):
    frame(**options).saveas(tmp_path / "frame.dxf", fmt=form)
    found = framed(tmp_path)
    document = read(written(found))
    said = texts(document)
    assert {"Müller Maschinenbau", "Handling axis X", "100-4711", "1:2", "A2"} <= set(said)
    assert "Legal owner" not in said
    assert collisions(document) == []
    assert not document.audit().has_errors
    assert "Müller Maschinenbau" in written(found, "svg").decode()


def test_a_frame_without_fields_gets_our_title_block_beside_its_own(tmp_path):
    frame("Drawing office").saveas(tmp_path / "frame.dxf")
    document = read(written(framed(tmp_path)))
    assert {"Drawing office", "Legal owner", "100-4711"} <= set(texts(document))
    assert collisions(document) == []


def test_a_frame_in_paper_space_with_a_logo_and_a_long_value(tmp_path):
    document = ezdxf.new()
    space = document.paperspace()
    space.add_lwpolyline([(20, 10), (584, 10), (584, 410), (20, 410)], close=True)
    space.add_lwpolyline([(500, 10), (500, 30), (584, 30)])
    space.add_hatch().paths.add_polyline_path([(25, 15), (60, 15), (40, 45)])
    space.add_mtext(r"Plant\P\{attributes.plant\}", {"insert": (503, 27), "char_height": 3.5})
    document.saveas(tmp_path / "frame.dxf")
    sheet = read(written(framed(tmp_path, f'[plm.attributes]\nplant = "{"North " * 60}"')))
    assert "Plant" in texts(sheet) and not any("{" in text for text in texts(sheet))
    assert collisions(sheet) == []
    assert [50, 30, 120, 30] in segments(sheet).tolist()


def _tiny():
    document = ezdxf.new()
    document.modelspace().add_line((0, 0), (100, 80))
    return document


def _circular():
    document = frame()
    document.blocks.get("FRAME").add_blockref("FRAME", (0, 0))
    return document


@pytest.mark.parametrize(
    ("make", "more", "message"),
    [
        (lambda: b"AC1032\0\0\0 not a DXF file", "", "drawing.frame: 'frame.dxf' cannot be read as DXF"),
        (ezdxf.new, "", "holds no lines"),
        (_tiny, "", "measures 100 x 80 mm"),
        (_circular, "", "contains itself"),
        (lambda: frame("{titel}"), "", "Did you mean title?"),
        (frame, 'sheet = "A3"', "drawing.sheet: is A3, but the frame is A2"),
    ],
)
def test_a_bad_frame_is_refused_and_nothing_is_written(tmp_path, make, more, message):
    made = make()
    if isinstance(made, bytes):
        (tmp_path / "frame.dxf").write_bytes(made)
    else:
        made.saveas(tmp_path / "frame.dxf")
    result = run("export", job_with(tmp_path, more), "-o", tmp_path / "out", "--format", "dxf")
    assert result.status == 2
    assert message in " ".join(result.err.split()) and "job.toml" in result.err
    assert not (tmp_path / "out" / "job").exists()
