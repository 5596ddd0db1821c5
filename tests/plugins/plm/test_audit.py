import json
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import ballscrew
from ballscrew.release import publish
from ballscrew.sizing.checks import Check
from support.bundles import contents, edit_sidecar, exported, plugin
from support.jobs import ROOT, run

SHEETS = """[generic."25x10"]
core_diameter = "21 mm"
dynamic_rating = "{} kN"
static_rating = "32 kN"
nut_length = "64 mm"
speed_factor = 90000
"""


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def released(number, change=None, **job):
    """`change` turns the revision into what another version released."""
    place = Path(publish(exported("out", plm={"part_number": number}, **job), "vault").location)
    for file in place.iterdir():
        file.chmod(0o644)
    if change:
        edit_sidecar(place, change)
    return place


def audited(*options):
    result = run("audit", "vault", "--json", *options)
    return result.status, json.loads(result.out)["revisions"]


def kinds(row):
    return [finding["kind"] for finding in row["findings"]]


def move_a_hole(sidecar):
    sidecar["interfaces"][1]["holes"][0]["centres"][0][1] += 1


def forget_open_points(sidecar):
    del sidecar["open_points"]


def weight_rule(job):
    mass = job.application.mass
    return [Check("weight", "fail" if mass > 65 else "provisional", mass, 65, "kg", message="Too heavy.")] * (
        mass > 61
    )


def test_a_sound_vault_is_unchanged_and_no_cad_kernel_loads():
    released("1")
    script = (
        "import sys, atexit; from ballscrew.cli import main; "
        "atexit.register(lambda: print({'cadquery', 'OCP', 'ezdxf'} & set(sys.modules))); main(['audit', 'vault'])"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "1 revision audited: unchanged 1.\nset()\n")
    assert "1/1" in done.stderr


def test_the_worst_comes_first_with_its_cause_and_nothing_is_changed(plugins):
    released("1")
    released("2", forget_open_points, life=None)
    code = released("3", lambda sidecar: sidecar.update(designation="OLD"))
    manifest = json.loads((code / "manifest.json").read_bytes()) | {"designation": "OLD"}
    (code / "manifest.json").write_text(json.dumps(manifest), encoding="utf-8")
    released("4", move_a_hole)
    released("5", mass=62)
    released("6", mass=70)
    plugins.register(plugin(checks=weight_rule), "rule")
    before = contents(Path())
    status, rows = audited()
    assert status == 1 and contents(Path()) == before
    assert [(row["part_number"], row["verdict_now"], row["ok"], kinds(row)) for row in rows] == [
        ("6", "fail", False, ["verdict worse"]),
        ("5", "provisional", False, ["verdict worse"]),
        ("4", "pass", False, ["interface"]),
        ("3", "pass", True, ["order code"]),
        ("2", "pass", True, ["open point"]),
        ("1", "pass", True, []),
    ]
    assert all(finding["cause"] for row in rows for finding in row["findings"])
    shown = run("audit", "vault").out
    assert shown.startswith(
        "6 A: pass -> fail\n  verdict worse: pass -> fail. Weight: 70 kg against 65 kg.\n"
    )
    assert "2 A: pass; open: life\n  open point: life. No required life is given." in shown


@pytest.mark.parametrize(
    ("change", "status", "found"),
    [
        (lambda sidecar: None, 0, []),
        (forget_open_points, 0, ["open point"]),
        (move_a_hole, 1, ["interface"]),
        (lambda sidecar: sidecar["values"]["mass"].update(value=1), 0, ["figures"]),
        (lambda sidecar: sidecar.update(verdict="provisional"), 0, ["verdict better"]),
        (lambda sidecar: sidecar["job"]["unit"].update(product="gone"), 1, ["cannot be sized"]),
    ],
)
def test_the_exit_status(change, status, found):
    released("1", change, life=None)
    result, (row,) = audited()
    assert (result, kinds(row)) == (status, found)


def test_only_the_latest_revision_counts_without_all():
    released("ax/7", move_a_hole)
    released("ax/7", mass=50)
    status, (row,) = audited()
    assert (status, row["part_number"], row["revision"]) == (0, "ax/7", "B")
    status, rows = audited("--all")
    assert (status, [row["revision"] for row in rows]) == (1, ["A", "B"])


@pytest.mark.parametrize(
    ("damage", "verdict"),
    [
        (lambda place: (place / "manifest.json").write_bytes(b"{"), None),
        (lambda place: (place / "manifest.json").unlink(), None),
        (lambda place: (place / "axis.sizing.json").write_bytes(b"{}"), None),
        (lambda place: [file.unlink() for file in list(place.iterdir())], None),
        (lambda place: (place / "axis.bom.csv").unlink(), "pass"),
    ],
)
def test_a_damaged_revision_costs_its_own_row(damage, verdict):
    damage(released("1", formats="bom"))
    released("2")
    Path("vault/.git/OBJECTS").mkdir(parents=True)
    Path("vault/2/photos").mkdir()
    status, rows = audited()
    assert (status, [(kinds(row), row["verdict_now"]) for row in rows]) == (
        1,
        [(["damaged"], verdict), ([], "pass")],
    )


@settings(max_examples=25, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.sampled_from(["manifest.json", "axis.sizing.json"]), st.integers(0, 10**6), st.binary(max_size=3))
def test_no_damage_reaches_another_row_or_the_report(name, place, garbage):
    if not Path("vault").exists():
        released("1")
        released("2")
    file = Path("vault/1/A", name)
    sound = file.read_bytes()
    place %= len(sound)
    file.write_bytes(sound[:place] + garbage + sound[place + 1 :])
    changed = file.read_bytes() != sound
    status, rows = audited("--junit", "audit.xml")
    file.write_bytes(sound)
    assert [(row["part_number"], row["ok"]) for row in rows] == [("1", status == 0), ("2", True)]
    assert status == changed or name == "manifest.json"  # no checksum covers its version and fingerprint
    assert len(list(ElementTree.parse("audit.xml").iter("testcase"))) == 2


def test_a_plugin_that_crashes_on_one_part_costs_that_row(plugins):
    released("1", mass=50)
    released("2")
    plugins.register(plugin(checks=lambda job: [] if 1 / (job.application.mass - 50) else None), "rule")
    assert [kinds(row) for row in audited()[1]] == [["cannot be sized"], []]


def test_uses_finds_a_motor_however_it_is_typed():
    released("1")
    released("2", unit={"drive": None, "ratio": None, "motor": None})
    for text in ("msk060c", "MSK-060C", "R911306052"):
        status, (row,) = audited("--uses", text)
        assert (status, row["part_number"]) == (0, "1") and "Motor MSK 060C" in row["uses"][0]
    assert len(audited("--uses", "fem-e-s")[1]) == 2
    assert "1 A: pass\n  uses: Motor MSK 060C" in run("audit", "vault", "--uses", "MSK").out
    assert run("audit", "vault", "--uses", "SGM7J").out == "No audited revision uses SGM7J.\n"
    assert run("audit", "vault", "--uses", " ").status == 2


def test_todays_company_data_sheets_replace_the_stored_figures():
    # 16 kN lasts (16000 / 1000)³ · 10⁶ / (60 · 1000) = 68267 h; 8 kN lasts an eighth, 8533 h.
    Path("sheets.toml").write_text(SHEETS.format(16), encoding="utf-8")
    Path("axis.toml").write_text(
        'datasheets = "sheets.toml"\n[application]\nstroke = 600\nlife = "20000 h"\n'
        'phases = [{force = 1000, speed = "1000 rpm", share = 1}]\n[unit]\nproduct = "generic"\nscrew = "25x10"',
        encoding="utf-8",
    )
    publish(ballscrew.export("axis.toml", "out", formats="sidecar").path, "vault", accept_provisional=True)
    assert kinds(audited("--datasheets", "sheets.toml")[1][0]) == []
    Path("sheets.toml").write_text(SHEETS.format(8), encoding="utf-8")
    status, (row,) = audited("--datasheets", "sheets.toml")
    assert (status, row["verdict_now"]) == (1, "fail")
    assert "8533 h" in row["findings"][0]["cause"]
    assert "dynamic_rating: 16000 N -> 8000 N" in row["findings"][0]["cause"]
    Path("ballscrew.toml").write_bytes(b'datasheets = "sheets.toml"')
    assert audited() == (status, [row])
    Path("sheets.toml").write_bytes(b'[generik."25x10"]')
    result = run("audit", "vault")
    assert result.status == 2 and "sheets.toml: datasheets.generik" in result.err


def test_the_junit_report():
    released('<1> & "Ø"', move_a_hole)
    released("2", forget_open_points, life=None)
    shutil.copytree(released("3"), "vault/4/A", ignore=shutil.ignore_patterns("manifest.json"))
    assert run("audit", "vault", "--junit", "reports/audit.xml").status == 1
    (suite,) = ElementTree.parse("reports/audit.xml").getroot()
    assert [suite.get(key) for key in ("tests", "failures", "errors")] == ["4", "1", "1"]
    assert [(case.get("name"), [each.tag for each in case]) for case in suite] == [
        ('<1> & "Ø" A', ["failure"]),
        ("4 A", ["error"]),
        ("2 A", ["system-out"]),
        ("3 A", []),
    ]
    result = run("audit", "vault", "--junit", "reports", "--json")
    assert (result.status, json.loads(result.out)["status"]) == (2, "error")


def test_what_is_no_vault_is_bad_input():
    result = run("audit", exported("out"))
    assert result.status == 2 and "is not a vault" in result.err


def test_a_figure_that_changed_without_its_data_names_todays_formula():
    released("1", lambda sidecar: sidecar["values"]["rms_torque"].update(value=99))
    (finding,) = audited()[1][0]["findings"]
    assert finding["details"][-1].startswith("Today, rms_torque is from: √(Σ M²")


def test_a_finding_is_short_and_shows_the_end_of_the_estimate_that_decides(plugins):
    class Rule:
        @ballscrew.hookimpl
        def ballscrew_checks(self):
            figures = {"demand": 19.1, "limit": 55.0, "limit_range": (12.5, 70.0), "unit": "N*m"}
            return [
                Check(f"house_rule_{number}", "provisional", message="Ask the office. " * 20, **figures)
                for number in range(5)
            ]

    publish(ballscrew.export(ROOT / "examples" / "press.toml", "out", formats="sidecar").path, "./vault")
    plugins.register(Rule(), "rule")
    (line,) = [each for each in run("audit", "./vault").out.splitlines() if "verdict worse:" in each]
    assert line.endswith("19.1 N·m against an estimate as low as 12.5 N·m. 4 more checks object.")
    assert len(line) <= 160
    assert run("audit", "./vault", "--details").out.count("house_rule_") == 5
