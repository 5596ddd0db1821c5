"""Nothing is timed here: this holds that the baseline of the benchmarks still does its work."""

import runpy

import ezdxf

import ballscrew
from ballscrew.batches.table import read_axes
from support.jobs import ROOT


def test_the_baseline_writes_every_configuration(tmp_path):
    benchmark, baseline = (
        runpy.run_path(str(ROOT / "benchmarks" / name)) for name in ("run.py", "baseline.py")
    )
    count = len(benchmark["CONFIGURATIONS"])
    baseline["main"](benchmark["axis_list"](tmp_path, count), tmp_path / "out")
    for number in range(count):
        assert b"MANIFOLD_SOLID_BREP" in (tmp_path / "out" / f"axis-{number}.step").read_bytes()
        assert len(ezdxf.readfile(tmp_path / "out" / f"axis-{number}.dxf").modelspace()) > 50


def test_the_varied_list_repeats_no_screw_and_the_traces_can_be_sized(tmp_path):
    benchmark = runpy.run_path(str(ROOT / "benchmarks" / "run.py"))
    units = [row.job.unit for row in read_axes(benchmark["varied_list"](tmp_path, 200))]
    assert len({(unit["product"], unit["screw"]) for unit in units}) == 200
    named, _ = benchmark["trace_jobs"](tmp_path, 10_000)
    assert ballscrew.size(named).job["application"]["trace"]["rows"] == 10_000
