"""The plugin in examples/plugin, the tutorial that builds it, and the names that plugins may use."""

import ast
import importlib
import inspect
import json
import os
import re
import shutil
import subprocess
import sys

import pytest

import ballscrew
from ballscrew import sdk
from ballscrew.host import hookspecs
from support.jobs import ROOT
from support.surface import supported_names

PACKAGE = ROOT / "examples" / "plugin"
PAGE = (ROOT / "docs" / "how-to" / "plugins.md").read_text(encoding="utf-8")
FILES = {
    path.relative_to(PACKAGE).as_posix(): path.read_text(encoding="utf-8")
    for path in PACKAGE.rglob("*")
    if path.suffix in (".py", ".toml", ".csv")
}
SUPPORTED = supported_names()


@pytest.fixture(scope="module")
def command(tmp_path_factory):
    """The command line in another process, with the plugin installed by pip into a folder of its own."""
    folder = tmp_path_factory.mktemp("plugin")
    source = shutil.copytree(PACKAGE, folder / "source")
    install = [
        "install",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        "--target",
        folder / "site",
        source,
    ]
    done = subprocess.run([sys.executable, "-m", "pip", *install], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    shutil.rmtree(source)
    environment = os.environ | {"PYTHONPATH": str(folder / "site"), "PYTHONUTF8": "1"}

    def run(*arguments):
        line = [sys.executable, "-m", "ballscrew", *arguments]
        return subprocess.run(line, capture_output=True, encoding="utf-8", env=environment, cwd=folder)

    return run


def test_the_installed_plugin_exports_its_product_under_its_rule(command, tmp_path):
    done = command("export", PACKAGE / "job.toml", "-o", tmp_path)
    assert done.returncode == 0, done.stderr
    assert "warning" not in done.stderr
    sizing = json.loads((tmp_path / "job" / "job.sizing.json").read_bytes())
    # 500 mm of stroke, 20 mm spare at each end, and a nut of 50 mm.
    assert (sizing["designation"], sizing["verdict"]) == ("DEMO-20x10-590-black", "pass")
    assert sizing["values"]["dynamic_rating"]["source"] == "Demo catalog (fictional figures), table 1: C"
    rule = sizing["checks"][-1]
    assert (rule["id"], rule["limit"]) == ("rating_reserve", 6000)
    assert rule["demand"] == pytest.approx(40.6 * 3 + 100)
    assert b"screw_20x10_L590" in (tmp_path / "job" / "job.step").read_bytes()
    assert b"fictional product" in (tmp_path / "job" / "job.dxf").read_bytes()


def test_the_rule_stops_a_built_in_product(command, tmp_path):
    job = {
        "application": {"stroke": 300, "phases": [{"force": "7 kN", "speed": "100 rpm", "share": 1}]},
        "unit": {"product": "generic", "screw": "32x5", "datasheet": {"dynamic_rating": "10 kN"}},
    }
    assert ballscrew.size(job).verdict != "fail"
    (tmp_path / "job.json").write_text(json.dumps(job), encoding="utf-8")
    done = command("size", tmp_path / "job.json", "--json")
    failed = [check["id"] for check in json.loads(done.stdout)["checks"] if check["status"] == "fail"]
    assert (done.returncode, failed) == (1, ["rating_reserve"])


def test_the_plugin_has_a_working_template_and_joins_the_search(command, tmp_path):
    template = command("init", "demo").stdout
    assert "# drag_torque" in template
    (tmp_path / "job.toml").write_text(template.replace('screw = "30x10"', ""), encoding="utf-8")
    found = json.loads(command("select", tmp_path / "job.toml", "--json").stdout)["candidates"]
    assert [entry["screw"] for entry in found] == ["20x10", "30x10"]


def test_the_tutorial_shows_every_file_of_the_package_as_it_is():
    assert dict(re.findall(r"^`([\w./]+)`:\n\n```\w+\n(.*?)^```", PAGE, re.M | re.S)) == FILES


def test_the_package_imports_only_supported_names():
    imported = {
        (node.module, alias.name)
        for name, text in FILES.items()
        if name.endswith(".py")
        for node in ast.walk(ast.parse(text))
        if isinstance(node, ast.ImportFrom) and node.module.partition(".")[0] == "ballscrew"
        for alias in node.names
    }
    assert ("ballscrew.sdk", "Product") in imported
    assert imported <= SUPPORTED


def test_the_manual_lists_the_sdk_and_only_names_that_exist():
    assert {name for module, name in SUPPORTED if module == "ballscrew.sdk"} == set(sdk.__all__)
    assert [
        (module, name) for module, name in SUPPORTED if not hasattr(importlib.import_module(module), name)
    ] == []


def test_the_manual_lists_every_hook_with_its_arguments():
    page = (ROOT / "docs" / "reference" / "hooks.md").read_text(encoding="utf-8")
    listed = {
        hook: re.findall(r"\w+", arguments)
        for hook, arguments in re.findall(r"^\| \d+ \| `(ballscrew_\w+)\((.*?)\)`", page, re.M)
    }
    hooks = {name: hook for name, hook in vars(hookspecs).items() if name.startswith("ballscrew_")}
    assert listed == {name: list(inspect.signature(hook).parameters) for name, hook in hooks.items()}
