"""Nothing is timed here: this holds that the baseline of the benchmarks still does its work."""

import runpy

import ezdxf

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
