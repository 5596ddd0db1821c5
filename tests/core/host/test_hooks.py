"""The examples of docs/reference/hooks.md work, and the hooks run in the order of its table."""

import functools
import re
import types
import zipfile
from pathlib import Path

import pytest
import tomli_w

import ballscrew
from ballscrew.host import hookspecs
from support.bundles import contents, job
from support.jobs import ROOT, run

PAGE = (ROOT / "docs" / "reference" / "hooks.md").read_text(encoding="utf-8")
HOOKS = [name for name in vars(hookspecs) if name.startswith("ballscrew_")]


@pytest.fixture
def calls(plugins, tmp_path, monkeypatch):
    """Installs the page's plugin, and lists its hooks as they are called."""
    module, calls = types.ModuleType("examples"), []
    exec("\n".join(re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)), vars(module))

    def recorded(function):
        return functools.wraps(function)(lambda *given: calls.append(function.__name__) or function(*given))

    vars(module).update({hook: recorded(getattr(module, hook)) for hook in HOOKS})
    plugins.register(module, "examples")
    monkeypatch.chdir(tmp_path)
    Path("ballscrew.toml").write_bytes(b'[targets.archive]\ntype = "zip"\nfolder = "."')
    return calls


def saved(**changes):
    data = job(**changes)
    del data["plm"]["part_number"]
    Path("axis.toml").write_text(tomli_w.dumps(data), encoding="utf-8")
    return "axis.toml"


def test_a_release_meets_every_hook_in_the_documented_order(calls):
    sidecar = run("size", saved(unit={"motor": "4711-130", "guide": "House 16"}), "--json").out
    assert "House 130" in sidecar and "Runner block House 16" in sidecar
    source = saved(plm={"approved_by": "QA", "revision": "C"})
    assert run("export", source, "-o", "out", "--format", "order").status == 0
    assert run("publish", "out/axis", "--to", "archive").status == 0

    documented = re.findall(r"^\| \d+ \| `(\w+)\(", PAGE, re.MULTILINE)
    assert list(dict.fromkeys(calls)) == documented == HOOKS
    files = contents(Path("out/axis"))
    assert files["axis.order.txt"].startswith(b"1 x AOK-032-NN-1, 1283 mm")
    assert Path("out/latest.txt").read_bytes() == b"axis"
    assert Path("releases.log").read_text(encoding="utf-8") == "BS-axis C published\n"
    with zipfile.ZipFile(next(Path().glob("*.zip"))) as archive:
        assert {name: archive.read(name) for name in archive.namelist()} == files


def test_the_command(calls):
    assert run("weigh", saved()).out == "14.7 kg\n"


def test_the_product(calls):
    sizing = ballscrew.size({"unit": {"product": "rail", "length": "1.2 m"}})
    assert (sizing.designation, [line.description for line in sizing.bom]) == ("Rail 1200", ["Rail"])
    assert run("products", "rail").status == 0


def test_the_check(calls):
    result = run("size", saved(stroke=3000, speed=0.1))
    assert result.status == 1 and "Shorten the stroke." in result.out


def test_the_veto(calls):
    run("export", saved(), "-o", "out", "--format", "order")
    result = run("publish", "out/axis", "--to", "archive")
    assert result.status == 1 and "plugin examples: Nobody has approved it" in result.err
    assert not list(Path().glob("*.zip")) and not Path("releases.log").exists()
