"""The package is read with the official test engine, and with zipfile and ElementTree."""

import csv
import io
import math
import os
import re
import subprocess
import sys
import zipfile
from collections import Counter
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest
from aas_test_engines.file import check_aasx_file
from aas_test_engines.result import Level

import ballscrew
from ballscrew.host import host
from ballscrew.plugins.formats import aas
from ballscrew.search.designing import design
from support.bundles import exported, job, names
from support.jobs import EXAMPLES, run

BOUNDS = {"One": (1, 1), "ZeroToOne": (0, 1), "OneToMany": (1, math.inf), "ZeroToMany": (0, math.inf)}
DRAWN = ("step", "pdf", "dxf", "report")


def read_templates():
    """Each element as a dictionary, with its `children` by name."""
    above = [{"children": {}}]
    for line in Path(__file__).with_name("templates.txt").read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            name, kind, type, count, id = line.split()
            depth = len(name) - len(name.lstrip("."))
            above[depth + 1 :] = [{"kind": kind, "type": type, "count": count, "id": id, "children": {}}]
            above[depth]["children"][name.lstrip(".")] = above[-1]
    return above[0]["children"]


class Package:
    def __init__(self, data):
        self.data, self.zip = data, zipfile.ZipFile(io.BytesIO(data))
        self.root = ElementTree.fromstring(self.zip.read("aasx/data.xml"))
        for element in self.root.iter():
            element.tag = element.tag.rpartition("}")[2]

    def find(self, *path):
        element = self.root
        for name in path:
            element = element.find(f".//*[idShort='{name}']")
        return element

    def number(self, *path):
        return float(self.find(*path).findtext("value"))

    def motion(self):
        text = self.zip.read(self.find("MotionSectionFile").findtext("value")[1:]).decode()
        rows = csv.DictReader(io.StringIO(text))
        return [{name: float(cell) if cell else None for name, cell in row.items()} for row in rows]


@pytest.fixture
def packed(plugins):
    """With a word in place of each document: the tests of those formats draw every example."""
    for name in DRAWN:
        plugins.exporters[name] = replace(plugins.exporters[name], write=lambda design: b"drawn")
    return lambda source: Package(host().exporters["aas"].write(design(ballscrew.read_job(source))))


def assert_accepted(package):
    result = check_aasx_file(io.BytesIO(package.data))
    assert result.level == Level.INFO, "\n".join(result.to_lines())


def assert_follows(element, template, name):
    assert element.tag.lower() == template["kind"].lower(), name
    if template["id"].endswith("/Arbitrary") and element.tag == "property":
        return
    assert element.findtext("semanticId/keys/key/value") == template["id"], name
    # The sizing template declares whole numbers for such figures as an efficiency.
    kind = re.sub("xs:(long|integer)", "xs:double", template["type"])
    assert element.findtext("valueType", "-") == kind, name
    counts = Counter()
    holder = {"submodel": "submodelElements", "entity": "statements"}.get(element.tag, "value")
    for child in element.findall(f"{holder}/*") if element.tag != "multiLanguageProperty" else ():
        key = re.sub(r"\d\d+$", "", child.findtext("idShort") or f"{name}[]")
        key = "ArbitraryProperty" if name == "Section" else key
        assert key in template["children"], f"{name} has no {key}"
        counts[key] += 1
        assert_follows(child, template["children"][key], key)
    for key, child in template["children"].items():
        least, most = BOUNDS[child["count"]]
        assert least <= counts[key] <= most, f"{name}.{key}"


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_every_example_is_accepted_and_follows_the_templates(packed, example):
    package, templates = packed(example), read_templates()
    assert_accepted(package)
    submodels = {each.findtext("idShort"): each for each in package.root.find("submodels")}
    assert submodels.keys() == templates.keys()
    for name, submodel in submodels.items():
        assert_follows(submodel, templates[name], name)
    assert {f"/{name}" for name in package.zip.namelist()} >= {
        file.findtext("value") for file in package.root.iter("file")
    }


def test_it_holds_the_bundles_files_and_another_process_writes_the_same_bytes(tmp_path):
    bundle = exported(tmp_path, "aas,step,dxf,pdf,report")
    package = Package((bundle / "axis.aasx").read_bytes())
    assert_accepted(package)
    for suffix in (".step", ".dxf", ".pdf", ".report.html", ".sizing.json"):
        assert package.zip.read(f"aasx/files/100-4711{suffix}") == (bundle / f"axis{suffix}").read_bytes()
    command = [
        "-m",
        "ballscrew",
        "export",
        bundle / "axis.sizing.json",
        "-o",
        tmp_path / "again",
        "--format",
        "aas",
    ]
    elsewhere = os.environ | {"PYTHONHASHSEED": "7", "TZ": "Asia/Tokyo"}
    subprocess.run([sys.executable, *command], env=elsewhere, check=True, capture_output=True)
    assert (tmp_path / "again/axis/axis.aasx").read_bytes() == package.data
    assert {(each.date_time, each.create_system) for each in package.zip.infolist()} == {
        ((1980, 1, 1, 0, 0, 0), 0)
    }


def test_figures_are_in_the_templates_units(packed):
    package = packed(job(orientation="30 deg", unit={"brake": True}))
    feed = 0.020 / 2  # a lead of 20 mm behind a belt of ratio 2
    assert package.number("FeedConstant") == feed
    assert package.number("InclinationAngle") == pytest.approx(math.pi / 6)
    assert (package.number("LoadMass"), package.number("LinearSection01", "FrictionForce")) == (60, 200)
    assert package.number("MaxRotationSpeedUtilization") == 0.6 / feed * 60
    assert package.number("MainComponent02", "MaxRotationSpeedUtilizationPercentage") == pytest.approx(
        60
    )  # of 6000
    assert package.number("ExternalMomentOfInertia") == pytest.approx(
        package.number("InertiaMotorSide") + 60 * (feed / (2 * math.pi)) ** 2
    )
    assert package.find("BrakePresent").findtext("value") == "true"
    assert package.number("TechnicalData", "Lead") == 20
    concept = package.find("TechnicalData", "Lead").findtext("semanticId/keys/key/value")
    assert package.root.findtext(f".//conceptDescription[id='{concept}']//unit") == "mm"


def test_the_motion_is_the_jobs_round_trip(packed):
    rows = packed(job(process_force=300)).motion()
    # 1 m at 0.6 m/s with ramps of 0.12 s and 36 mm, and a dwell of 1 s at each end
    assert list(rows[1].values()) == pytest.approx([0.12, 0.036, 0.6, 5, -300])
    assert rows[-1]["Time"] == pytest.approx(2 * (1 / 0.6 + 0.12 + 1))
    assert (max(row["Position"] for row in rows), rows[-1]["Position"]) == (1, 0)
    for start, end in zip(rows[::2], rows[1::2], strict=True):
        gained = end["LinearVelocity"] - start["LinearVelocity"]
        assert gained == pytest.approx(start["LinearAcceleration"] * (end["Time"] - start["Time"]), abs=1e-5)


def test_moves_keep_their_order_and_forces(packed):
    moves = [{"distance": 300, "force": 500}, {"distance": -100, "repeat": 3, "dwell": 0.5}]
    rows = packed(job(moves=moves, dwell=None, counterweight=10, orientation="vertical")).motion()
    stops = [row["Position"] for row in rows if row["LinearVelocity"] == 0]
    assert list(dict.fromkeys(stops)) == [0, 0.3, 0.2, 0.1]
    assert {row["LoadSideForce"] for row in rows if row["LinearVelocity"] > 0} == {-500}


def test_what_is_unknown_is_left_out(packed):
    bare = {"drive": None, "ratio": None, "motor": None}
    package = packed(job(acceleration=None, guide_friction=None, unit=bare))
    assert {row["LinearAcceleration"] for row in package.motion()} == {None}
    for name in ("MainComponent02", "FrictionForce", "InternalMomentOfIntertia", "BrakePresent"):
        assert package.find(name) is None, name
    for name in ("ClientName", "DateChanged", "ManufacturerArticleNumber", "StatusSetDate"):
        assert package.find(name).find("value") is None, name
    said = {
        each.findtext(".//text"): each.findtext(".//property/value")
        for each in package.find("Messages").find("value")
    }
    assert said["Open: No motor is checked."] == "warning"
    assert package.find("TextStatement").findtext(".//text").endswith("; open: ramps, motor")
    shares = [{"force": 500, "speed": 0.2, "share": 1}]
    endless = [{"distance": 1, "repeat": 1000}, {"distance": -1000}]
    for work in ({"phases": shares}, {"moves": endless, "dwell": None}):
        assert packed(job(**work)).find("MotionSectionFile") is None


def test_estimates_are_marked_with_their_range_and_failures_are_errors(packed):
    source = {"application": job(speed=4)["application"], "unit": {"product": "generic", "screw": "25x10"}}
    package, life = packed(source), ballscrew.size(source).values["life_hours"]
    for element in (package.find("CalculatedServiceLife"), package.find("LifeHours")):
        marks = {each.findtext("type"): each.findtext("value") for each in element.iter("qualifier")}
        assert marks.pop("Origin") == "estimated" and element.findtext("description//text").startswith(
            "Estimated"
        )
        assert list(map(float, marks.values())) == pytest.approx([life.low, life.high])
    assert len(list(package.find("LoadMass").iter("qualifier"))) == 1
    assert package.find("Message01", "CriticalityOfMessage").findtext("value") == "error"
    assert package.find("GeneralInformation", "ManufacturerOrderCode").find("value") is None


def test_users_text_stays_text(packed):
    attributes = {"重量": "<1>", "Größe": "&amp;", "größe": "\uffff", "Verdict": "pass", "2": "🔩"}
    plm = {"part_number": "../Ø 1/#?", "title": "<b>Hub</b> ]]>", "company": "A & B", "date": "2026-03-31"}
    package = packed(job(plm=plm | {"attributes": attributes, "approved_by": "QA"}))
    assert_accepted(package)
    assert "aasx/files/1.step" in package.zip.namelist()
    texts = {
        each.findtext("description//text"): each.findtext("value")
        for each in package.find("Section01").iter("property")
    }
    assert texts.items() >= {"重量": "<1>", "Größe": "&amp;", "2": "🔩", "Title": "<b>Hub</b> ]]>"}.items()
    stated = [package.find(name).findtext("value") for name in ("ClientName", "StatusSetDate", "StatusValue")]
    assert stated == ["A & B", "2026-03-31", "Released"]


def test_without_the_extra_all_leaves_it_out_and_its_name_says_what_to_install(
    plugins, monkeypatch, tmp_path
):
    monkeypatch.setattr(aas, "find_spec", lambda name: None)
    for name, exporter in plugins.exporters.items():
        if not exporter.always and name != "parts":
            plugins.exporters[name] = replace(exporter, write=lambda design: b"")
    written = names(exported(tmp_path, "all"))
    assert "axis.step" in written and "axis.aasx" not in written
    result = run("export", EXAMPLES[0], "-o", tmp_path, "--format", "aas")
    assert result.status == 2 and ".[aas]" in result.err


@pytest.mark.parametrize(
    ("motor", "maker"),
    [
        ("HG-KR43", "Mitsubishi"),
        ({"library": "SGM7J-04A", "max_inertia_ratio": 10}, "Yaskawa"),
        ("MSK 060C", "Rexroth"),
        ({"name": "HG-KR43", "rated_torque": 1}, None),
    ],
)
def test_a_library_motor_has_its_maker(packed, motor, maker):
    unit = {"product": "generic", "screw": "16x5", "motor": motor}
    package = packed({"application": job()["application"], "unit": unit})
    said = package.find("MainComponent02", "ManufacturerName").findtext("value")
    assert maker in said if maker else said is None
