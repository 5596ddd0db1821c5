import csv
import json
import os
import signal
import subprocess
import sys
import time

import pytest

import ballscrew
from support.jobs import ROOT, run

HEADER = "name,product,screw,stroke,speed\n"
# A format that kills its process for one name, and hangs for another while a file says so.
PLUGIN = """
import os, pathlib, time
import ballscrew
from ballscrew.sdk import Exporter

def write(design):
    if design.job.name == "fatal":
        os._exit(9)
    while design.job.name == "slow" and pathlib.Path(__file__).with_name("hold").exists():
        time.sleep(0.05)
    return b"done"

@ballscrew.hookimpl
def ballscrew_exporters():
    return [Exporter(name="risky", suffix=".txt", write=write)]
"""


def table(tmp_path, *rows):
    (tmp_path / "axes.csv").write_text(HEADER + "\n".join(rows), encoding="utf-8")
    return tmp_path / "axes.csv"


def summary(folder):
    with (folder / "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def risky_batch(tmp_path):
    (tmp_path / "risky.py").write_text(PLUGIN, encoding="utf-8")
    info = tmp_path / "risky-1.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Name: risky\nVersion: 1\n", encoding="utf-8")
    (info / "entry_points.txt").write_text("[ballscrew]\nrisky = risky\n", encoding="utf-8")
    command = [
        sys.executable,
        "-m",
        "ballscrew",
        "batch",
        "axes.csv",
        "-o",
        "out",
        "--format",
        "risky",
        "--jobs",
        "2",
    ]
    started = []

    def start():
        started.append(
            subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        )
        return started[-1]

    # A shell's background job ignores Ctrl-C, and its children would inherit that.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield start
    signal.signal(signal.SIGINT, handler)
    for process in started:
        process.kill()
        process.communicate()


def test_the_example_gives_the_same_bundles_as_export(tmp_path):
    status, out, _ = run("batch", ROOT / "examples" / "axes.csv", "-o", tmp_path / "all", "--json")
    assert (status, len(json.loads(out)["rows"])) == (0, 4)
    for row in summary(tmp_path / "all"):
        alone = ballscrew.export(
            tmp_path / "all" / row["Name"] / f"{row['Name']}.sizing.json", tmp_path / "one"
        )
        assert files(alone.path) == files(tmp_path / "all" / row["Name"])


def test_a_bad_row_costs_that_row_only(tmp_path):
    rows = ["good,aok,32x20,500,0.5", "lead,aok,32x25,500,", "fast,aok,32x5,500,2", "../up,aok,32x5,500,"]
    rows += ["GOOD,aok,40x5,100,", "=1+1,aok,,500,0.5", "Summary.CSV,aok,40x5,100,"]
    status, out, err = run("batch", table(tmp_path, *rows), "-o", tmp_path / "out", "--format", "sidecar")
    found = summary(tmp_path / "out")
    assert status == 2
    assert [row["Status"] for row in found] == [
        "pass",
        "bad input",
        "fail",
        "bad input",
        "bad input",
        "pass",
        "bad input",
    ]
    assert "row 3: unit.screw: AOK-032 has no lead 25." in err
    assert "'GOOD' collides with that of row 2" in found[4]["Message"]
    assert (found[2]["Governing check"], found[2]["Utilisation [%]"], found[5]["Name"]) == (
        "speed",
        "800",
        "'=1+1",
    )
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == [
        "=1+1",
        "fast",
        "good",
        "summary.csv",
    ]
    assert ballscrew.size(tmp_path / "out" / "good" / "good.sizing.json").job["unit"]["screw"] == "32x20"
    assert "2 pass, 4 bad input, 1 fail" in out


def test_a_name_collides_with_an_earlier_runs_by_case(tmp_path):
    for name, status in (("axis", "pass"), ("Axis", "bad input")):
        (result,) = ballscrew.batch(
            table(tmp_path, f"{name},aok,32x20,500,"), tmp_path / "out", formats="sidecar"
        )
        assert result.status == status


def test_what_would_spoil_every_row_stops_the_batch_at_once(tmp_path):
    axes = table(tmp_path, "a,aok,32x20,500,")
    assert "cannot be written" in run("batch", axes, "-o", axes / "out").err
    (tmp_path / "summary.csv").write_text("the user's own", encoding="utf-8")
    assert "would replace it" in run("batch", axes, "-o", tmp_path).err
    assert (
        "--scheduler: no Dask scheduler"
        in run("batch", axes, "-o", tmp_path / "o", "--scheduler", "no://127.0.0.1:1").err
    )


def test_a_worker_that_dies_costs_its_row_only(tmp_path, risky_batch):
    table(tmp_path, *(f"{name},aok,32x20,500," for name in ("a", "fatal", "b", "c", "d")))
    process = risky_batch()
    _, err = process.communicate(timeout=120)
    assert [row["Status"] for row in summary(tmp_path / "out")] == ["pass", "error", "pass", "pass", "pass"]
    assert (process.returncode, "row 3: Its worker process died" in err) == (1, True)


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
def test_a_second_run_finishes_an_interrupted_one(tmp_path, risky_batch, how):
    table(tmp_path, *(f"{name},aok,32x20,500," for name in ("first", "slow")))
    (tmp_path / "hold").touch()
    process, first = risky_batch(), tmp_path / "out" / "first" / "manifest.json"
    while not first.exists() and process.poll() is None:
        time.sleep(0.05)
    process.send_signal(getattr(signal, how))
    # This returns only once the workers, which share the pipes, are gone.
    _, err = process.communicate(timeout=120)
    assert "Traceback" not in err
    if how == "SIGINT":
        assert (process.returncode, summary(tmp_path / "out")[1]["Status"]) == (130, "not run")
    written = first.stat().st_mtime_ns
    (tmp_path / "hold").unlink()
    risky_batch().communicate(timeout=120)
    assert [row["Status"] for row in summary(tmp_path / "out")] == ["pass", "pass"]
    assert first.stat().st_mtime_ns == written
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["first", "slow", "summary.csv"]


def test_each_row_can_be_published(tmp_path):
    axes = tmp_path / "axes.csv"
    axes.write_text(
        "part_number,product,screw,stroke\n100-1,aok,32x20,500\n100-2,aok,32x20,9000", encoding="utf-8"
    )
    for expected in ("published", "unchanged"):
        status, _, _ = run(
            "batch", axes, "-o", tmp_path / "out", "--format", "bom", "--publish", tmp_path / "vault"
        )
        assert (status, [row["Published"] for row in summary(tmp_path / "out")]) == (1, [expected, "refused"])


def test_open_points_show_wherever_a_rows_verdict_does(tmp_path):
    words = ("batch", table(tmp_path, "a,generic,16x5,500,"), "-o", tmp_path / "out", "--format", "sidecar")
    (row,) = json.loads(
        run(*words, "--json", "--publish", tmp_path / "v", "--accept-provisional", "--complete").out
    )["rows"]
    assert {"motor", "life"} < {point["topic"] for point in row["open_points"]}
    assert (row["published"], "open" in row["message"]) == ("refused", True)
    assert "life, motor" in summary(tmp_path / "out")[0]["Open points"]
    out = run(*words).out
    assert "motor" in out and "1 with open points" in out
    assert "Give --publish too" in run(*words, "--complete").err


def test_a_folder_that_denies_files_is_tried_once(tmp_path, monkeypatch):
    axes, real, tries = table(tmp_path, "a,aok,32x20,500,"), os.open, []

    def deny(path, *more):
        if str(tmp_path / "out") not in str(path):
            return real(path, *more)
        tries.append(path)
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(os, "open", deny)
    assert "cannot be written: Access is denied" in run("batch", axes, "-o", tmp_path / "out").err
    assert len(tries) == 1


def test_a_cluster_without_a_shared_disk_gives_the_same_bytes(tmp_path, monkeypatch):
    from distributed import LocalCluster

    for folder in ("nodes", "desk"):
        (tmp_path / folder).mkdir()
    monkeypatch.chdir(tmp_path / "nodes")
    with LocalCluster(n_workers=1, threads_per_worker=2, host="127.0.0.1", dashboard_address=None) as cluster:
        monkeypatch.chdir(tmp_path / "desk")  # the workers cannot resolve the relative paths below
        (tmp_path / "desk" / "sheets.toml").write_text(
            '[aok."32x20"]\ndynamic_rating = 9000', encoding="utf-8"
        )
        (tmp_path / "desk" / "axes.csv").write_text(
            "name,product,screw,stroke,datasheets\na,aok,32x20,500,sheets.toml\nb,aok,,700,\nc,aok,32x25,1,",
            encoding="utf-8",
        )
        results = ballscrew.batch("axes.csv", "remote", scheduler=cluster.scheduler_address, jobs=2)
    assert [result.status for result in results] == ["pass", "pass", "bad input"]
    ballscrew.batch("axes.csv", "local", jobs=1)
    assert files(tmp_path / "desk" / "remote") == files(tmp_path / "desk" / "local")
    assert list((tmp_path / "nodes").iterdir()) == []
