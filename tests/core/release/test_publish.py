"""The gates, and how `--to` finds its target."""

import json
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ballscrew
from ballscrew.inputs.fields import Table
from ballscrew.records.revisions import next_revision, revision_order
from ballscrew.release import Publisher, publish
from ballscrew.sizing.checks import Check
from support.bundles import contents, edit_sidecar, exported, plugin
from support.jobs import run


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def refusal(bundle, *options):
    """Why both a dry run and a real one stop, with nothing published."""
    dry, real = (
        run("publish", bundle, "--to", "vault", "--json", *options, *more) for more in (["--dry-run"], [])
    )
    assert (dry.status, real.status) == (1, 1) and dry.out == real.out
    assert not Path("vault").exists()
    assert json.loads(real.out)["status"] == "refused"
    return json.loads(real.out)["message"]


def test_a_bundle_that_does_not_verify_is_refused():
    bundle = exported("out")
    edit_sidecar(bundle, lambda sidecar: sidecar["values"]["overall_length"].update(value=1470))
    (bundle / "notes.txt").touch()
    message = refusal(bundle)
    assert "extra: notes.txt" in message and "overall_length: 1470 mm -> 1471 mm" in message


def test_a_failing_design_is_refused_whatever_is_accepted():
    message = refusal(exported("out", speed=3), "--accept-provisional")
    assert "the design fails" in message and "\n  speed: " in message


def test_a_provisional_design_must_be_accepted(plugins):
    plugins.register(plugin(checks=lambda: [Check("guess", "provisional", message="Ask the maker.")]), "rule")
    bundle = exported("out")
    assert "--accept-provisional.\n  guess: Ask the maker." in refusal(bundle)
    assert run("publish", bundle, "--to", "vault", "--accept-provisional").status == 0


def test_every_veto_is_given_in_the_plugins_order(plugins):
    plugins.register(plugin(before_publish=lambda release: f"{release.part_number} is frozen"), "c")
    plugins.register(plugin(before_publish=lambda: None), "b")
    plugins.register(plugin(before_publish=lambda: "too heavy"), "a")
    assert refusal(exported("out")).endswith("\n  plugin a: too heavy\n  plugin c: 100-4711 is frozen")


@pytest.mark.parametrize(
    ("gate", "reason"),
    [
        (lambda: 1 / 0, "crashed with ZeroDivisionError"),
        (lambda: sys.exit(0), "crashed with SystemExit"),
        (lambda: ballscrew.read_job("rules.toml"), "rules.toml: no such file"),
        (lambda: False, "returned False"),
        (lambda: True, "returned True"),
        (lambda: "", "returned ''"),
    ],
)
def test_a_gate_that_crashes_or_is_unclear_has_not_approved(plugins, gate, reason):
    plugins.register(plugin(before_publish=gate), "gate")
    assert f"plugin gate: {reason}" in refusal(exported("out"))


def test_a_plugin_that_does_not_import_stops_only_publishing(request, tmp_path, monkeypatch):
    (tmp_path / "gate-1.dist-info").mkdir()
    (tmp_path / "gate-1.dist-info/METADATA").write_bytes(b"Name: gate\nVersion: 1\n")
    (tmp_path / "gate-1.dist-info/entry_points.txt").write_bytes(b"[ballscrew]\ngate = no_such_gate\n")
    monkeypatch.syspath_prepend(tmp_path)
    request.getfixturevalue("plugins")
    bundle = exported("out")
    assert run("verify", bundle).status == 0
    assert "gate: ModuleNotFoundError" in refusal(bundle)


@pytest.mark.parametrize("hook", ["products", "publishers"])
def test_a_plugin_that_fails_on_first_use_stops_publishing(plugins, hook):
    bundle = exported("out")
    plugins.register(plugin(**{hook: lambda: 1 / 0}), "late")
    with pytest.raises(ballscrew.RefusedError, match="late: ZeroDivisionError"):
        publish(bundle, "vault")


def test_what_was_verified_is_what_gets_published(plugins):
    bundle = exported("out")
    verified = contents(bundle)
    plugins.register(plugin(before_publish=lambda: (bundle / "axis.sizing.json").unlink()), "meddler")
    assert contents(Path(publish(bundle, "vault").location)) == verified


def test_a_dry_run_tells_the_outcome_and_changes_nothing(plugins):
    receipts = []
    plugins.register(plugin(after_publish=lambda receipt: receipts.append(receipt.status)), "log")
    bundle = exported("out")
    assert (
        "Would publish 100-4711 revision A to vault"
        in run("publish", bundle, "--to", "vault", "--dry-run").out
    )
    assert not Path("vault").exists() and not receipts
    publish(bundle, "vault")
    assert publish(bundle, "vault", dry_run=True).status == publish(bundle, "vault").status == "unchanged"
    stored = contents(Path("vault"))
    plan = json.loads(run("publish", exported("out", mass=70), "--to", "vault", "--dry-run", "--json").out)
    assert (plan["status"], plan["revision"], plan["previous_revision"]) == ("would-publish", "B", "A")
    assert contents(Path("vault")) == stored and receipts == ["published", "unchanged"]


def test_a_crash_after_publishing_is_a_warning_and_the_rest_run(plugins, caplog):
    seen = []
    plugins.register(plugin(after_publish=lambda: 1 / 0), "a")
    plugins.register(plugin(after_publish=lambda receipt: seen.append(receipt.revision)), "b")
    receipt = publish(exported("out"), "vault")
    assert (receipt.status, seen) == ("published", ["A"])
    assert "plugin a failed in ballscrew_after_publish" in receipt.warnings[0] and "plugin a" in caplog.text


@pytest.mark.parametrize(
    ("send", "message"),
    [
        (lambda release, options: {}["s3cr3t-value"], r"crashed with KeyError: '\*\*\*'"),
        (lambda release, options: None, "returned None, not a receipt"),
    ],
)
def test_a_broken_publisher_is_a_refusal_without_its_secret(plugins, monkeypatch, send, message):
    class Options(Table):
        token_env: str

    plugins.register(plugin(publishers=lambda: [Publisher(name="own", options=Options, publish=send)]), "own")
    Path("ballscrew.toml").write_bytes(b'[targets.plm]\ntype = "own"\ntoken_env = "PLM_TOKEN"')
    monkeypatch.setenv("PLM_TOKEN", "s3cr3t-value")
    with pytest.raises(ballscrew.RefusedError, match=message) as caught:
        publish(exported("out"), "plm")
    assert caught.value.__context__ is None


def test_a_named_vault_lies_relative_to_its_settings(monkeypatch):
    Path("ballscrew.toml").write_bytes(b"[targets.Released]\nType = 'Vault'\npath = 'cad\\released'")
    bundle = exported("out").absolute()
    monkeypatch.chdir("out")
    assert publish(bundle, "released").target == "Released"
    assert contents(Path("../cad/released/100-4711/A")) == contents(bundle)


@pytest.mark.parametrize(
    ("settings", "to", "message"),
    [
        (
            "[targets.released]",
            "relesed",
            "--to: 'relesed' is not a target. Choose released, or write ./relesed",
        ),
        ("", "tryton", "is not a target. Add it to ballscrew.toml"),
        ("", "https://plm.invalid/key", "cannot be an address"),
        ("", " ", "--to: is empty"),
        (
            "[targets.plm]",
            "plm",
            "ballscrew.toml: targets.plm.type: is missing. Choose tryton, vault or webhook",
        ),
        ("[targets.plm]\ntype = 'ftp'", "plm", "targets.plm.type: 'ftp' is not a type of target"),
        (
            "[targets.plm]\ntype = 'vault'\npth = 'x'",
            "plm",
            "targets.plm.pth: unknown key. Did you mean path?",
        ),
    ],
)
def test_a_wrong_target_is_bad_input(settings, to, message):
    Path("ballscrew.toml").write_text(settings, encoding="utf-8")
    result = run("publish", exported("out"), "--to", to)
    assert result.status == 2 and message in result.err
    assert {path.name for path in Path().iterdir()} == {"ballscrew.toml", "out"}


@given(st.text("09AZaz.-_ Äß一½", max_size=6))
def test_the_next_revision_sorts_later(revision):
    assert revision_order(next_revision(revision)) > revision_order(revision)
