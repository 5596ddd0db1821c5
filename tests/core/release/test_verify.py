import json
import os
from dataclasses import replace

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import ballscrew
from ballscrew.release import verify
from ballscrew.values import exact
from support.bundles import edit_manifest, edit_sidecar, exported
from support.jobs import EXAMPLES, run

JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=4), inner, max_size=2),
    max_leaves=4,
)


@pytest.fixture
def bundle(tmp_path):
    return exported(tmp_path, "bom")


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_a_fresh_bundle_of_every_example_verifies(tmp_path, example):
    assert verify(ballscrew.export(example, tmp_path, formats="sidecar").path).findings == []


def test_a_failing_design_can_be_intact(tmp_path):
    result = run("verify", exported(tmp_path, speed=3) / "manifest.json")
    assert result.status == 0 and "Verdict: fail" in result.out


def test_each_changed_missing_and_extra_file_is_named(bundle):
    (bundle / "axis.bom.csv").write_bytes((bundle / "axis.bom.csv").read_bytes().replace(b"32x20", b"32x10"))
    (bundle / "axis.sizing.json").rename(bundle / "copy.json")
    (bundle / "photos").mkdir()
    (bundle / "Thumbs.db").touch()
    text, result = run("verify", bundle), run("verify", bundle, "--json")
    assert (text.status, result.status) == (1, 1)
    assert text.out.split("\n  ")[1:] == [
        "changed: axis.bom.csv",
        "missing: axis.sizing.json",
        "extra: copy.json",
        "extra: photos\n",
    ]
    report = json.loads(result.out)
    assert (report["ok"], report["changed"], report["missing"], report["extra"]) == (
        False,
        ["axis.bom.csv"],
        ["axis.sizing.json"],
        ["copy.json", "photos"],
    )


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_in_a_files_place_is_not_read(bundle):
    (bundle / "axis.bom.csv").unlink()
    os.mkfifo(bundle / "axis.bom.csv")
    assert verify(bundle).changed == ("axis.bom.csv",)


def test_a_corrected_catalog_figure_is_reported(bundle, plugins, monkeypatch):
    aok = plugins.products["aok"]
    configure = aok.configure

    def halved_rating(options, application):
        unit = configure(options, application)
        rating = exact(unit.screw.dynamic_rating.value / 2, "N", "catalog", "erratum")
        return replace(unit, screw=replace(unit.screw, dynamic_rating=rating))

    monkeypatch.setattr(aok, "configure", halved_rating)
    result = verify(bundle)
    changes = {change.name: change for change in result.results}
    assert not result.ok and not result.changed
    assert changes["life_hours"].new == pytest.approx(changes["life_hours"].old / 2**3)
    assert "length" not in changes
    assert "sized again, values: dynamic_rating: 13500 N -> 6750 N" in run("verify", bundle).out


def test_wording_rounding_and_figures_added_since_are_no_change(bundle):
    def older(sidecar):
        sidecar["values"]["mean_load"]["value"] *= 1 + 1e-13
        sidecar["values"]["mass"]["source"] = sidecar["checks"][0]["message"] = "worded otherwise"
        del sidecar["values"]["cycle_time"], sidecar["checks"][1]

    edit_sidecar(bundle, older)
    assert verify(bundle).ok


def test_a_hole_added_since_is_a_change(bundle):
    edit_sidecar(bundle, lambda sidecar: sidecar["interfaces"][1]["holes"].clear())
    assert [change.name for change in verify(bundle).results] == ["fixed_block.holes.mounting.centres"]


def test_a_failure_edited_out_of_the_bundle_is_found(tmp_path):
    bundle = exported(tmp_path, speed=3)
    edit_sidecar(bundle, lambda sidecar: sidecar.update(verdict="pass", checks=[]))
    assert {("verdict", "fail"), ("speed", "fail")} <= {(c.name, c.new) for c in verify(bundle).results}


@pytest.mark.parametrize(
    "change",
    [
        {"verdict": "fail"},
        {"plm": {"part_number": "other"}},
        {"name": "other"},
        {"open_points": [{"topic": "life", "message": ""}]},
    ],
)
def test_an_edited_manifest_is_found(bundle, change):
    edit_manifest(bundle, lambda manifest: manifest.update(change))
    assert verify(bundle).findings == [
        f"changed: manifest.json, whose {next(iter(change))} is not the sidecar's"
    ]


@pytest.mark.parametrize(
    ("change", "message"),
    [({"unit": {"product": "gone"}}, "is not a product"), ({"datasheets": "x.toml"}, "cannot name a file")],
)
def test_a_job_that_cannot_be_sized_today_is_a_finding(bundle, change, message):
    edit_sidecar(bundle, lambda sidecar: sidecar["job"].update(change))
    (problem,) = verify(bundle).problems
    assert message in problem


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (
            lambda m: m.update(format_version=2, files="elsewhere"),
            "format_version: 2 is from a later version",
        ),
        (lambda m: m["files"][0].update(name="../outside"), "'../outside' is not a plain file name"),
        (lambda m: m["files"][0].update(name="C:x"), "is not a plain file name"),
        (lambda m: m["files"][0].update(name="\x1b[2J"), r"'\x1b[2J' is not a plain file name"),
        (lambda m: m["files"][0].update(name="Manifest.json"), "listed twice"),
        (lambda m: m["files"].append(m["files"][0]), "listed twice"),
        (lambda m: m["files"].clear(), "lists no sidecar"),
        (lambda m: m.pop("verdict"), "verdict: is damaged"),
    ],
)
def test_a_manifest_that_cannot_be_trusted_is_bad_input(bundle, change, message):
    edit_manifest(bundle, change)
    result = run("verify", bundle, "--json")
    assert result.status == 2 and message in result.err
    assert json.loads(result.out) == {"status": "error", "message": result.err.strip()}


@pytest.mark.parametrize(
    "data", [b"", b"[]", b"null", b'{"files": [', b"\xff\xfe\x00", b"[" * 10**5], ids=len
)
def test_a_manifest_that_cannot_be_read_is_bad_input(bundle, data):
    (bundle / "manifest.json").write_bytes(data)
    with pytest.raises(ballscrew.InputError, match=r"manifest\.json: .*is damaged"):
        verify(bundle)


def test_a_later_sidecar_asks_for_an_upgrade(bundle):
    edit_sidecar(bundle, lambda sidecar: sidecar.update(format_version=2))
    with pytest.raises(ballscrew.InputError, match="Upgrade ballscrew"):
        verify(bundle)


@pytest.mark.parametrize(("name", "message"), [("", "is not a bundle"), ("x" * 300, "no such folder")])
def test_what_is_no_bundle_is_bad_input(tmp_path, name, message):
    with pytest.raises(ballscrew.InputError, match=message):
        verify(tmp_path / name)


@settings(max_examples=150, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.data(), st.sampled_from([edit_manifest, edit_sidecar]), JSON)
def test_any_value_anywhere_gives_a_report_or_a_message(tmp_path_factory, data, edit, value):
    def plant(node):
        key = data.draw(st.sampled_from(list(node) if isinstance(node, dict) else range(len(node))))
        if node[key] and isinstance(node[key], dict | list) and data.draw(st.integers(0, 3)):
            plant(node[key])
        else:
            node[key] = value

    bundle = exported(tmp_path_factory.mktemp("fuzz"))
    edit(bundle, plant)
    result = run("verify", bundle, "--json")
    report = json.loads(result.out)
    assert result.status == (2 if "message" in report else 0 if report["ok"] else 1)
