"""The same job gives the same bytes in every format: in any process, folder, hour and order of work."""

import datetime
import os
import subprocess
import sys

import pytest

import ballscrew
from ballscrew.host import host
from support.jobs import EXAMPLES

JOBS = list({ballscrew.size(path).product: path for path in EXAMPLES}.values())  # one of each product
REPEATED = 2
SCRIPT = """
import sys, time
shift, real = float(sys.argv[1]), time.time
time.time = lambda: real() + shift
from ballscrew.cli import main
for folder, job in zip(sys.argv[2::2], sys.argv[3::2]):
    try:
        main(["export", job, "-o", folder, "--format", "all"])
    except SystemExit as stop:
        assert stop.code in (0, None), job
"""


def files(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.glob("*/*")}


def differing(first, second):
    return sorted(name for name in first | second if first.get(name) != second.get(name))


@pytest.fixture(scope="module")
def exports(tmp_path_factory):
    """What two processes wrote and printed. The second works backwards, so it reuses what the first builds anew."""
    here, there = tmp_path_factory.mktemp("here"), tmp_path_factory.mktemp("dört und da")
    first = [("first", job) for job in JOBS] + [("again", job) for job in JOBS[:REPEATED]]
    second = [("second", job) for job in reversed(JOBS)]
    processes = [
        subprocess.Popen(
            [sys.executable, "-c", SCRIPT, shift, *(str(word) for pair in work for word in pair)],
            cwd=folder,
            env=os.environ | {"PYTHONHASHSEED": seed, "TZ": zone},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
        )
        for folder, work, seed, zone, shift in (
            (here, first, "1", "WEST+12", "0"),
            (there, second, "4711", "EAST-14", "1e8"),
        )
    ]
    outputs = [process.communicate() for process in processes]
    assert [process.returncode for process in processes] == [0, 0], outputs
    written = {
        "first": files(here / "first"),
        "again": files(here / "again"),
        "second": files(there / "second"),
    }
    return written | {"printed": outputs[1][0].decode()}


def test_all_writes_every_format_and_prints_only_verdicts_and_files(exports):
    suffixes = [exporter.suffix for name, exporter in host().exporters.items() if name != "parts"]
    assert {".step", ".glb", ".report.html", ".bom.csv", ".sizing.json"} <= set(suffixes)
    names = [ballscrew.read_job(job).name for job in JOBS]
    expected = {f"{name}/{name}{suffix}" for name in names for suffix in suffixes}
    expected |= {
        f"{name}/{name}.{line.to_make}.{ending}"
        for name, job in zip(names, JOBS, strict=True)
        for line in ballscrew.size(job).bom
        for ending in ("step", "dxf")
        if line.to_make
    }
    assert exports["first"].keys() == expected | {f"{name}/manifest.json" for name in names}
    verdicts = [f"{sizing.designation}: {sizing.outcome}" for sizing in map(ballscrew.size, reversed(JOBS))]
    assert [line for line in exports["printed"].splitlines() if not line.startswith("second")] == verdicts


def test_two_processes_with_other_hash_seeds_clocks_and_folders(exports):
    assert differing(exports["first"], exports["second"]) == []


def test_a_second_export_in_one_process_reuses_its_work_and_gives_the_same(exports):
    again = exports["again"]
    assert len(again) == len(exports["first"]) / len(JOBS) * REPEATED
    assert differing({name: exports["first"][name] for name in again}, again) == []


def test_no_file_carries_the_day_of_its_export(exports):
    days = [datetime.date.today() + datetime.timedelta(offset) for offset in (-1, 0, 1)]
    dates = {ballscrew.read_job(job).plm.date for job in JOBS}
    stamps = [
        day.strftime(form).encode() for day in days if day not in dates for form in ("%Y-%m-%d", "D:%Y%m%d")
    ]
    assert [name for name, data in exports["first"].items() if any(stamp in data for stamp in stamps)] == []
