import os
import subprocess
import sys
from types import SimpleNamespace

import pytest

import ballscrew
from ballscrew import hookimpl
from ballscrew.host.hookspecs import Deferred
from ballscrew.sizing.checks import compare
from ballscrew.values import exact
from support.jobs import ROOT, check, run

JOB = ROOT / "examples" / "aok-handling.toml"


@pytest.mark.parametrize(
    "source",
    [
        "raise RuntimeError('no licence')",
        "import sys; sys.exit('no licence')",
        "import ballscrew\n@ballscrew.hookimpl\ndef ballscrew_products():\n    raise OSError('no licence')",
        "import ballscrew\n@ballscrew.hookimpl\ndef ballscrew_before_publsh():\n    return 'no'",
    ],
)
def test_a_broken_plugin_is_named_and_the_rest_go_on(tmp_path, source):
    (tmp_path / "acme.py").write_text(source, encoding="utf-8")
    info = tmp_path / "acme-1.0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Name: acme\nVersion: 1.0\n", encoding="utf-8")
    (info / "entry_points.txt").write_text("[ballscrew]\nacme = acme\n", encoding="utf-8")
    done = subprocess.run(
        [sys.executable, "-m", "ballscrew", "size", JOB],
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert (done.returncode, "Verdict: pass" in done.stdout) == (0, True)
    assert done.stderr.startswith("warning: plugin acme failed to load: ")
    assert done.stderr.count("\n") == 1


def test_a_deferred_product_that_fails_to_load_is_left_out(plugins):
    offer = hookimpl(lambda: [Deferred("acme", "acme_without_a_module:Slide")])
    plugins.register(SimpleNamespace(ballscrew_products=offer), "acme")
    assert (ballscrew.size(JOB).verdict, plugins.failures) == ("pass", {})
    with pytest.raises(ballscrew.InputError, match=r"'acme' is not a product\. Choose agk, am, aok"):
        plugins.product("acme")
    assert plugins.failures["acme"].startswith("ModuleNotFoundError")


def test_a_company_rule_joins_every_sizing(plugins):
    @hookimpl
    def rule(values):
        yield compare("door", values["overall_length"], exact(1400, "mm", "user", "our door"), "Shorten it.")

    plugins.register(type("Rule", (), {"ballscrew_checks": staticmethod(rule)}), "rule")
    sizing = ballscrew.size(JOB)
    assert (sizing.verdict, check(sizing, "door").demand) == ("fail", 1471)


def test_a_rule_that_crashes_stops_the_sizing(plugins):
    plugins.register(SimpleNamespace(ballscrew_checks=hookimpl(_crash)), "rule")
    assert run("size", JOB) == (1, "", "plugin rule failed in ballscrew_checks: KeyError: 'colour'\n")


def _crash(values):
    return values["colour"]


def test_a_plugin_adds_a_command(plugins):
    @hookimpl
    def commands(app):
        app.command("greet")(lambda: print("hello"))

    plugins.register(SimpleNamespace(ballscrew_commands=commands), "greeter")
    assert run("greet") == (0, "hello\n", "")


def test_hooks_run_in_the_order_of_the_plugins_names(plugins):
    def answer(text, **order):
        def ballscrew_checks():
            return text

        return SimpleNamespace(ballscrew_checks=hookimpl(**order)(ballscrew_checks))

    for name, order in (("b", {}), ("a", {"trylast": True}), ("d", {"tryfirst": True}), ("c", {})):
        plugins.register(answer(name, **order), name)
    assert plugins.call("ballscrew_checks") == ["d", "b", "c", "a"]
