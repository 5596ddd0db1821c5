"""A version stands for one set of results, so that a manifest tells which release made its verdict."""

import json
import subprocess
import sys
from pathlib import Path

from packaging.version import Version

import ballscrew
from support.jobs import ROOT

RAISE_IT = "Raise the version in core/records/version.py."


def version_of(bundle):
    return Version(json.loads((bundle / "manifest.json").read_bytes())["tool_version"])


BUNDLES = sorted(manifest.parent for manifest in Path(__file__).parent.rglob("manifest.json"))


def results(sidecar):
    """What a sidecar concludes, without the sentences, which may be reworded within a version."""
    return {
        "verdict": sidecar["verdict"],
        "designation": sidecar["designation"],
        "open points": " ".join(sorted({point["topic"] for point in sidecar.get("open_points", ())})),
        **{f"check {check['id']}": check["status"] for check in sidecar["checks"]},
        **{f"value {name}": f"{value['value']:.6g}" for name, value in sidecar["values"].items()},
    }


def gives_other_results(bundle):
    (path,) = bundle.glob("*.sizing.json")
    stored = json.loads(path.read_bytes())
    today = json.loads(ballscrew.size(stored).to_json())
    return results(today) != results(stored)


def outdated(bundles, version):
    """The bundles that a development version of this release wrote, and whose results are others today."""
    ours = [bundle for bundle in bundles if version_of(bundle).release == Version(version).release]
    return [bundle for bundle in ours if gives_other_results(bundle)]


def test_the_version_is_newer_than_that_of_every_stored_file():
    assert Version(ballscrew.__version__) > max(map(version_of, BUNDLES)), RAISE_IT


def test_the_results_do_not_change_within_a_version():
    assert outdated(BUNDLES, ballscrew.__version__) == [], RAISE_IT


def test_the_guard_would_have_refused_to_call_these_results_0_1_0():
    feed = Path(__file__).parent / "format-1-moves" / "vault" / "FEED" / "A"
    assert outdated([feed], "0.1.0") == [feed]


def test_the_files_of_a_release_get_a_development_version_and_meet_the_guard(tmp_path):
    export = ["export", ROOT / "examples" / "router-axis.toml", "-o", tmp_path, "--format", "sidecar"]
    subprocess.run([sys.executable, "-P", ROOT / "tests" / "support" / "prerelease.py", *export], check=True)
    bundle = tmp_path / "router-axis"
    assert version_of(bundle) == Version(f"{ballscrew.__version__}.dev0")
    assert not gives_other_results(bundle)
