import json
import os
import subprocess
import sys
import tomllib

import jsonschema
import pytest

import ballscrew
from ballscrew.host import host
from support.jobs import EXAMPLES, ROOT, run

JOB = ROOT / "examples" / "aok-handling.toml"
PRODUCTS = ["agk", "am", "aok", "far", "generic", "hiwin", "lintech", "tbi", "thk", "tkk"]


def changed(tmp_path, *pairs):
    text = JOB.read_text(encoding="utf-8")
    for old, new in pairs:
        text = text.replace(old, new)
    (tmp_path / "job.toml").write_text(text, encoding="utf-8")
    return tmp_path / "job.toml"


def test_version():
    assert run("--version") == (0, f"ballscrew {ballscrew.__version__}\n", "")


def test_every_built_in_plugin_loads():
    assert list(host().products) == PRODUCTS
    assert " ".join(host().exporters) == "aas bom dxf ends glb holes parts pdf report sidecar step svg"
    assert host().failures == {}


def test_products_lists_them_and_their_options():
    assert [line.split()[0] for line in run("products").out.splitlines()[2:]] == PRODUCTS
    listing = run("products", "AOK").out
    assert all(word in listing for word in ("40x40", "FEM-E-C", "lube_unit"))
    assert "datasheet.core_diameter" not in listing
    assert "datasheet.core_diameter" in run("products", "AOK", "--all").out
    assert run("products", "nothing").status == 2


@pytest.mark.parametrize("product", PRODUCTS)
def test_init_prints_a_job_that_works(tmp_path, product):
    text = run("init", product).out
    (tmp_path / "new.toml").write_text(text, encoding="ascii")
    status, out, _ = run("size", tmp_path / "new.toml", "--json")
    sizing = json.loads(out)
    assert (status, sizing["product"]) == (0, product)
    for check in sizing["checks"]:
        for field in check["settled_by"]:  # a dotted one is no field of the data sheet
            assert field in check["message"] if "." in field else f"# {field} = " in text


def test_size_shows_the_failure_and_its_cure(tmp_path):
    status, out, _ = run("size", changed(tmp_path, ("0.6 m/s", "1.2 m/s"), ("1000 mm", "500 mm")))
    (row,) = [line.split() for line in out.splitlines() if line.startswith("Speed")]
    assert (status, row[:7]) == (1, ["Speed", "1.2", "1", "m/s", "120", "%", "fail"])
    assert "fail: Speed. Choose a larger lead" in out
    assert "Verdict: fail, governed by" in out


def test_size_in_inches():
    (row,) = [line.split() for line in run("size", JOB, "--units", "in").out.splitlines() if "Speed " in line]
    assert row[:4] == ["Speed", "23.62", "39.37", "in/s"]


def test_provisional_counts_as_done_unless_strict(tmp_path):
    # 3000 rpm lies within the estimated top speed of a screw of no known make.
    job = tmp_path / "job.toml"
    text = '[application]\nstroke = 300\nspeed = 0.5\n[unit]\nproduct = "generic"\nscrew = "25x10"\n'
    text += "datasheet.nut_length = 60"
    job.write_text(text, encoding="utf-8")
    status, out, _ = run("size", job)
    assert (status, "Give speed_factor in [unit.datasheet]" in out) == (0, True)
    assert run("size", job, "--strict").status == 1


def test_a_failing_design_is_exported_and_exits_1(tmp_path):
    status, _, err = run("export", changed(tmp_path, ("1000 mm", "4500 mm")), "-o", tmp_path / "out")
    files = sorted(path.name for path in (tmp_path / "out" / "job").iterdir())
    assert (status, "fail: Length." in err) == (1, True)
    assert files == ["job.dxf", "job.holes.dxf", "job.sizing.json", "job.step", "manifest.json"]
    assert json.loads((tmp_path / "out" / "job" / "manifest.json").read_bytes())["verdict"] == "fail"


def test_an_unknown_format_lists_the_known_ones(tmp_path):
    status, _, err = run("export", JOB, "-o", tmp_path, "--format", "step,iges")
    assert (status, "'iges' is not a format. Choose aas, bom, dxf" in err) == (2, True)


def test_a_legacy_console_and_markup_in_a_name_do_no_harm(tmp_path):
    job = changed(tmp_path, ("[application]", 'name = "[bold]軸"\n[application]'))
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(
        [sys.executable, "-m", "ballscrew", "size", job], env=environment, capture_output=True
    )
    assert (done.returncode, done.stdout[:13]) == (0, rb"[bold]\u8ef8:")


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_jobs_and_sidecars_follow_their_schemas_and_round_trip(example):
    sidecar = json.loads(run("size", example, "--json").out)
    jsonschema.Draft202012Validator(json.loads(run("schema", "sizing").out)).validate(sidecar)
    jobs = jsonschema.Draft202012Validator(json.loads(run("schema", "job").out))
    jobs.validate(sidecar["job"])
    jobs.validate(json.loads(json.dumps(tomllib.loads(example.read_text(encoding="utf-8")), default=str)))
    assert not jobs.is_valid({"application": {"strok": 1}})
    assert json.loads(ballscrew.size(sidecar["job"]).to_json()) == sidecar


def test_a_manifest_follows_its_schema(tmp_path):
    bundle = ballscrew.export(JOB, tmp_path, formats="sidecar")
    manifest = json.loads((bundle.path / "manifest.json").read_bytes())
    jsonschema.validate(manifest, json.loads(run("schema", "manifest").out))
    assert [file["name"] for file in manifest["files"]] == ["aok-handling.sizing.json"]


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere file names are Unicode in every locale")
def test_a_name_that_the_locale_cannot_spell(tmp_path):
    job = tmp_path / "job.toml"
    job.write_text('name = "Prüfstand"\n' + JOB.read_text(encoding="utf-8"), encoding="utf-8")
    command = [sys.executable, "-m", "ballscrew", "export", job, "-o", tmp_path, "--format", "sidecar"]
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = subprocess.run(command, env=os.environ | locale, capture_output=True, text=True)
    assert (done.returncode, done.stderr.strip()[-17:]) == (2, "set PYTHONUTF8=1.")
