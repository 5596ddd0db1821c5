"""No command loses a file of the user's, blames the wrong cause, or stumbles over a usual part number."""

import errno
import io
import json
import os
import zipfile
from xml.etree import ElementTree

import ezdxf
import pytest
from aas_test_engines.file import check_aasx_file
from aas_test_engines.result import Level

import ballscrew
from ballscrew.host import host
from support.bundles import exported, job
from support.jobs import ROOT, run


def test_every_format_with_a_part_number_as_companies_write_them(tmp_path):
    number = "AX-100/B Ü.2 #7&8"
    bundle = exported(tmp_path, formats="all", plm={"part_number": number, "revision": "C.1"})
    files = {path.name.removeprefix("axis"): path.read_bytes() for path in bundle.iterdir()}
    assert {".aasx", ".step", ".dxf", ".pdf", ".svg", ".glb", ".report.html", ".bom.csv"} <= files.keys()
    assert ballscrew.verify(bundle).ok
    assert check_aasx_file(io.BytesIO(files[".aasx"])).level == Level.INFO
    assert json.loads(files[".sizing.json"])["job"]["plm"]["part_number"] == number
    assert "AX-100/B Ü.2 #7&amp;8" in files[".report.html"].decode()
    assert b"AX-100/B \\X2\\00DC\\X0\\.2 #7&8" in files[".step"]
    assert not ezdxf.readfile(bundle / "axis.dxf").audit().has_errors
    ElementTree.fromstring(files[".svg"])


@pytest.mark.parametrize("number", ["AX-100", "R1512_010 13", "ÄÖ"])
def test_the_official_checker_accepts_the_package_whatever_the_part_number(number):
    from ballscrew.search.designing import design

    data = host().exporters["aas"].write(design(ballscrew.read_job(job(plm={"part_number": number}))))
    assert check_aasx_file(io.BytesIO(data)).level == Level.INFO
    assert zipfile.ZipFile(io.BytesIO(data)).testzip() is None


@pytest.mark.parametrize("suffix", [".pdf", ".svg", ".dxf"])
def test_the_drawing_of_a_data_sheet_replaces_only_its_own_kind(tmp_path, suffix):
    path, example = tmp_path / f"offer{suffix}", ROOT / "examples" / "aok-handling.toml"
    path.write_bytes(b"the dealer's offer")
    refused = run("datasheet", example, "-o", path)
    assert (refused.status, path.read_bytes()) == (2, b"the dealer's offer")
    assert "exists and is not the drawing of a datasheet" in refused.err
    path.unlink()
    assert [run("datasheet", example, "-o", path).status for _ in range(2)] == [0, 0]


def test_the_junit_report_replaces_only_an_earlier_one(tmp_path):
    from ballscrew.plugins.plm.vault.auditing import write_junit

    path = tmp_path / "report.xml"
    write_junit([], path)
    write_junit([], path)
    path.write_text('<testsuites><testsuite name="pytest"/></testsuites>', encoding="utf-8")
    with pytest.raises(ballscrew.InputError, match="is not the report of an earlier audit"):
        write_junit([], path)
    assert "pytest" in path.read_text(encoding="utf-8")


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EDQUOT])
def test_a_full_disk_is_called_a_full_disk(tmp_path, monkeypatch, code):
    def fail(_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(ballscrew.InputError, match="The disk is full") as caught:
        exported(tmp_path)
    assert "close" not in str(caught.value)
