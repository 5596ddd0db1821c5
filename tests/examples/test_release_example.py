"""The release script and the company plugin of examples/release, run as a pipeline would."""

import json
import os
import shutil
import sqlite3
import subprocess
import sys
import tomllib
from contextlib import closing
from pathlib import Path
from xml.etree import ElementTree

import pytest

from ballscrew.job.settings import read_settings
from ballscrew.release.targets import find_target
from support.jobs import ROOT

EXAMPLE = ROOT / "examples" / "release"


@pytest.fixture
def release(tmp_path, monkeypatch):
    """Runs the script on an edited job, with the plugin installed as its pyproject.toml says."""
    monkeypatch.chdir(shutil.copytree(EXAMPLE, tmp_path / "release", ignore=shutil.ignore_patterns("out")))
    project = tomllib.loads(Path("company-plugin/pyproject.toml").read_text(encoding="utf-8"))["project"]
    ((name, module),) = project["entry-points"]["ballscrew"].items()
    installed = Path("company-plugin/rules-1.dist-info")
    installed.mkdir()
    (installed / "METADATA").write_bytes(b"Name: rules\nVersion: 1\n")
    (installed / "entry_points.txt").write_text(f"[ballscrew]\n{name} = {module}\n", encoding="utf-8")
    monkeypatch.setenv("PYTHONPATH", "company-plugin", prepend=os.pathsep)
    original = Path("feed-axis.toml").read_text(encoding="utf-8")

    def run(old="", new="", file="feed-axis.toml"):
        Path(file).write_text(original.replace(old, new), encoding="utf-8")
        command = [sys.executable, "release.py", file, "--format", "sidecar"]
        done = subprocess.run(command, capture_output=True, text=True)
        return done.returncode, done.stdout + done.stderr

    return run


def test_an_axis_is_numbered_released_and_revised_until_it_no_longer_fits(release):
    assert release() == (0, "vault: 200-0001 revision A: published\n")
    assert release("60 kg", "70 kg") == (0, "vault: 200-0001 revision B: published\n")
    status, said = release("800 mm", "900 mm")
    assert status == 1 and "200-0001 needs a new part number. Changed since B: unit.length" in said
    assert release("800 mm", "900 mm", "longer.toml") == (0, "vault: 200-0002 revision A: published\n")

    plm = json.loads(Path("out/vault/200-0002/A/200-0002_longer.sizing.json").read_bytes())["job"]["plm"]
    assert plm["attributes"].items() >= {"project": "Palletiser", "procurement": "bought in"}.items()
    assert plm["attributes"]["length_mm"] == "1183"  # the catalog's example has 1283 mm for 100 mm more
    with closing(sqlite3.connect("out/register.sqlite")) as register:
        rows = register.execute("SELECT part_number, revision FROM releases ORDER BY 1, 2").fetchall()
    assert rows == [("200-0001", "A"), ("200-0001", "B"), ("200-0002", "A")]


def test_a_thin_margin_is_vetoed(release):
    status, said = release('dwell = "1 s"', 'dwell = "1 s"\nmax_lead_error = "0.058 mm"')  # T7 has 0.052
    assert status == 1 and "plugin company: lead_error is at 90%" in said
    assert not Path("out/vault").exists()


def test_an_axis_list_becomes_audited_parts_unless_one_has_an_open_point(release):
    def pipeline(table):
        command = [sys.executable, "pipeline.py", table, "--format", "sidecar"]
        return subprocess.run(command, capture_output=True, text=True)

    listed = Path("axes.csv").read_text(encoding="utf-8")
    Path("open.csv").write_text(listed.replace("150,20000", "150,"), encoding="utf-8")
    refused = pipeline("open.csv")
    assert refused.returncode == 1 and "life: No required life" in refused.stderr
    assert not Path("out/vault").exists()

    done = pipeline("axes.csv")
    assert (done.returncode, done.stdout.splitlines()) == (
        0,
        ["300-0001 revision A: published", "300-0002 revision A: published", "2 parts audited"],
    )
    cases = ElementTree.parse("out/audit.xml").iter("testcase")
    assert [(case.get("name"), len(case)) for case in cases] == [("300-0001 A", 0), ("300-0002 A", 0)]


def test_the_example_targets_are_valid():
    settings = read_settings(EXAMPLE / "ballscrew.toml")
    assert [find_target(name, settings).publisher.name for name in settings.targets] == [
        "vault",
        "webhook",
        "tryton",
    ]
