"""Bundles of another version: what is a finding, what is an addition, and what is open."""

import json
from pathlib import Path

import pytest

import ballscrew
from ballscrew.release import diff, publish, verify
from ballscrew.sizing.checks import Check
from support.bundles import contents, edit_sidecar, exported, names, plugin
from support.jobs import run


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def older(folder="old", change=lambda sidecar: None, **job):
    """As a version wrote it that named no open points and knew less."""

    def age(sidecar):
        del sidecar["open_points"], sidecar["values"]["cycle_time"], sidecar["job"]["application"]["dwell"]
        sidecar["checks"] = [check for check in sidecar["checks"] if check["id"] != "buckling"]
        sidecar["notes"] = []
        change(sidecar)

    bundle = exported(folder, dwell=0, **job)
    edit_sidecar(bundle, age)
    return bundle


def named(items, name):
    return next(item for item in items if name in (item.get("id"), item.get("name")))


def topics(record):
    return {point.topic for point in record.open_points}


def rounded(sidecar):
    for value in sidecar["values"].values():
        value["value"] = float(f"{value['value']:.8g}")
    for centre in named(sidecar["interfaces"], "fixed_block")["holes"][0]["centres"]:
        centre[0] += 0.00006


def without_vendors_number(sidecar):
    line = next(line for line in sidecar["bom"] if line["part_number"])
    line.update(part_number="", description=line["description"].split()[0])


def scale_drive_torque(sidecar, factor):
    sidecar["values"]["max_drive_torque"]["value"] *= factor


ADDITIONS = {
    "a torque as it is printed": lambda s: scale_drive_torque(s, 19.0986 / 19.1),
    "a check that was skipped": lambda s: named(s["checks"], "life").update(status="skipped", demand=None),
    "a skipped check that is gone": lambda s: s["checks"].append({"id": "gone", "status": "skipped"}),
    "a dimension": lambda s: named(s["interfaces"], "fixed_block")["dimensions"].pop(),
    "holes": lambda s: named(s["interfaces"], "fixed_block")["holes"].clear(),
    "a face": lambda s: s["interfaces"].remove(named(s["interfaces"], "floating_block")),
    "a BOM line": lambda s: s["bom"].pop(),
    "a vendor's number": without_vendors_number,
    "digits": rounded,
    "a longer longest length": lambda s: named(s["checks"], "length").update(limit=2000.0),
}


@pytest.mark.parametrize("addition", ADDITIONS)
def test_an_addition_is_no_finding_no_bar_and_no_other_part(addition):
    bundle = older(change=ADDITIONS[addition])
    assert verify(bundle).findings == []
    assert publish(bundle, "vault").status == "published"
    new = exported("new", dwell=0, mass=61)
    assert diff(bundle, new).interchangeable and diff(new, bundle).interchangeable


@pytest.mark.parametrize(
    ("change", "name"),
    [
        (lambda s: s["values"]["lead"].update(value=20.001), "lead"),
        (lambda s: s["values"].update(gone=s["values"]["lead"]), "gone"),
        (lambda s: named(s["checks"], "life").update(limit=1.0), "life.limit"),
        (lambda s: scale_drive_torque(s, 1.01), "max_drive_torque"),
        (lambda s: named(s["checks"], "length").update(limit=9000.0), "length.limit"),
        (lambda s: s["checks"].append({"id": "company_rule", "status": "pass"}), "company_rule"),
        (lambda s: s["bom"][0].update(description="Ball screw 32x2"), "Ball screw 32x2"),
        (lambda s: s["bom"][0].update(part_number="R1"), "Ball screw 32x20 (R1)"),
        (
            lambda s: named(s["interfaces"], "fixed_block")["holes"][0]["centres"].pop(),
            "fixed_block.holes.mounting.centres",
        ),
    ],
)
def test_what_the_bundle_states_must_hold(change, name):
    assert [each.name for each in verify(older(change=change)).results] == [name]


@pytest.mark.parametrize(("high", "findings"), [(20, []), (19.9, ["lead"])])
def test_an_estimate_holds_while_todays_figure_lies_in_its_range(high, findings):
    guess = {"value": 18, "low": 16, "high": high, "origin": "estimated"}
    found = verify(older(change=lambda sidecar: sidecar["values"]["lead"].update(guess)))
    assert [each.name for each in found.results] == findings
    assert found.cautions == (
        () if findings else ("Today's figures differ within the bundle's estimates: lead.",)
    )


def test_a_new_doubt_is_a_finding_only_where_it_changes_the_verdict(plugins):
    rules = []
    plugins.register(plugin(checks=lambda: list(rules)), "rules")
    firm = exported("firm")
    rules.append(Check("guess", "provisional", message="Ask."))
    doubted = exported("doubted")
    rules.append(Check("heat", "provisional", message="Measure it."))
    assert {each.name for each in verify(firm).results} == {"verdict", "guess", "heat"}
    result = run("verify", doubted)
    assert result.status == 0 and "Caution: Today, heat is provisional too. Measure it." in result.out
    assert "heat: Measure it." in run("publish", doubted, "--to", "vault").err
    assert "heat" in publish(doubted, "vault", accept_provisional=True).warnings[0]


def test_todays_open_points_count_for_a_bundle_that_names_none():
    bundle = older(life=None)
    refused = run("publish", bundle, "--to", "vault", "--complete")
    assert refused.status == 1 and "\n  life: No required life is given." in refused.err
    assert not Path("vault").exists()
    assert "Verdict: pass; open: life." in run("verify", bundle).out
    assert "Verdict: pass; open: life." in run("publish", bundle, "--to", "vault").out
    receipt = json.loads(run("publish", bundle, "--to", "vault", "--json").out)
    assert receipt["open_points"] == [{"topic": "life", "message": "No required life is given."}]
    assert "pass; open: not recorded" in run("vault", "vault").out
    assert publish(older("whole"), "vault", complete=True).open_points == ()


def test_holes_that_only_todays_version_knows_are_open_in_the_old_bundle():
    bundle = older(change=ADDITIONS["holes"])
    with pytest.raises(ballscrew.RefusedError, match="holes: The bundle lacks holes of: "):
        publish(bundle, "vault", complete=True)


@pytest.mark.parametrize(
    ("setting", "status"),
    [
        ("true", 1),
        ('"yes"', 1),
        ('["Order code", "life"]', 1),
        ('"motor, life"', 1),
        ("false", 0),
        ("[]", 0),
        ('["motor", "order_code"]', 0),
        ('["live"]', 2),
        ("3", 2),
    ],
)
def test_a_target_names_the_topics_that_must_be_closed(setting, status):
    settings = f'[targets.plm]\ntype = "vault"\npath = "vault"\nComplete = {setting}'
    Path("ballscrew.toml").write_text(settings, encoding="utf-8")
    bundle = exported("out", life=None)
    result = run("publish", bundle, "--to", "plm")
    assert (result.status, Path("vault").exists()) == (status, status == 0)
    assert ("targets.plm.complete: " in result.err) == (status == 2)
    assert run("publish", bundle, "--to", "plm", "--complete").status == (status or 1)


def test_the_listing_and_diff_show_open_points():
    whole, lifeless = exported("whole"), exported("lifeless", life=None)
    publish(lifeless, "vault")
    assert "pass; open: life" in run("vault", "vault").out
    assert (
        json.loads(run("vault", "vault", "--json").out)["revisions"][0]["open_points"][0]["topic"] == "life"
    )
    shown = run("diff", whole, lifeless).out
    assert "Verdict: pass; open: life." in shown and "Caution: Newly open: life." in shown
    upgraded = diff(older(life=None), exported("new", dwell=0, life=None))
    assert topics(upgraded) == {"life"} and not upgraded.cautions


@pytest.mark.parametrize("revision", [None, "A"])
def test_the_same_job_after_an_upgrade_makes_no_revision(revision):
    first = publish(older(plm={"revision": revision}), "vault")
    stored = contents(Path("vault"))
    receipt = publish(exported("new", dwell=0, plm={"revision": revision}), "vault")
    assert (receipt.status, receipt.revision, receipt.content) == ("unchanged", "A", first.content)
    assert 'export with plm.revision = "B"' in receipt.warnings[0] and contents(Path("vault")) == stored
    assert publish(exported("new", dwell=0, plm={"revision": "B"}), "vault").status == "published"


@pytest.mark.parametrize(
    ("change", "job"),
    [
        (ADDITIONS["holes"], {}),
        (ADDITIONS["a BOM line"], {}),
        (ADDITIONS["digits"], {"formats": "bom"}),
        (ADDITIONS["digits"], {"plm": {"title": "Other"}}),
        (ADDITIONS["digits"], {"mass": 60.01}),
    ],
)
def test_more_than_an_upgrade_makes_a_revision(change, job):
    publish(older(change=change), "vault")
    assert publish(exported("new", dwell=0, **job), "vault").revision == "B"


def test_a_corrected_result_makes_a_revision(plugins):
    publish(older(), "vault")
    plugins.register(plugin(checks=lambda: [Check("heat", "provisional")]), "rule")
    assert publish(exported("new", dwell=0), "vault", accept_provisional=True).revision == "B"


def test_the_lock_files_of_open_documents_are_neither_a_bar_nor_published():
    bundle = exported("out", "bom")
    released = names(bundle)
    for name in (
        "axis.dwl",
        "axis.DWL2",
        "~$axis.SLDASM",
        ".~lock.axis.bom.csv#",
        "axis.iam.lck",
        "._axis.step",
    ):
        (bundle / name).write_bytes(b"somebody")
    assert names(Path(publish(bundle, "vault").location)) == released
    (bundle / "axis.dwg").touch()
    assert verify(bundle).extra == ("axis.dwg",)


@pytest.mark.parametrize(("then", "sound"), [("Coupling", True), ("Coupling Ø19 to Ø16", False)])
def test_a_bom_line_may_gain_sizes_before_its_remark(then, sound):
    def describe(sidecar):
        line = next(line for line in sidecar["bom"] if line["description"].startswith("Coupling Ø19 to Ø15"))
        line["description"] = f"{then} (by the customer)"

    example = Path(__file__).parents[3] / "examples/generic-datasheet.toml"
    bundle = ballscrew.export(example, "old", formats="sidecar").path
    edit_sidecar(bundle, describe)
    assert verify(bundle).ok is sound
