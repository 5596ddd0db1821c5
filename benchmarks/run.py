"""Measure the commands side by side, against K: the time of the whole process `python -c "import cadquery"`.

Usage: run.py [--quick]   (--quick leaves out the batches, which take several minutes)
"""

import compileall
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import cycle, islice
from pathlib import Path

import psutil
from rich.console import Console
from rich.table import Table

import ballscrew
from ballscrew import catalogs, geometry, plugins

HERE = Path(__file__).resolve().parent
JOB, INCH_JOB, OPEN_JOB = (
    HERE.parent / "examples" / f"{name}.toml"
    for name in ("aok-handling", "lintech-drill", "search/open-axis")
)
BALLSCREW = shutil.which("ballscrew", path=Path(sys.executable).parent) or "ballscrew"
REPEATS = 7
# product, screw, drive, motor: a part library holds a few such configurations in many lengths.
CONFIGURATIONS = (
    "aok,20x20,MF01,MSK 040C",
    "aok,32x10,MF01,MSK 060C",
    "aok,32x20,RV01,MSK 060C",
    "aok,40x40,OF01,",
    "agk,32x20,MF01,MSK 060C",
    "agk,40x20,RV04,MSK 076C",
    "far,40x20,RV,MSK 076C",
    "tkk,32x20,MF01,MSK 060C",
    "lintech,RS100050,,",
    "am,50x20,,",
)


def seconds(*command: str | Path) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


def side_by_side(runs: dict[str, Callable[[int], float]]) -> dict[str, float]:
    """Medians of runs that take turns, so that a busy moment slows all of them alike."""
    rounds = [{name: run(turn) for name, run in runs.items()} for turn in range(REPEATS + 1)]
    return {name: statistics.median(each[name] for each in rounds[1:]) for name in runs}


def warm_export(folder: Path, turn: int) -> float:
    job = ballscrew.read_job(JOB).plain()
    job["application"]["stroke"] += 37 * (turn + 1)
    start = time.perf_counter()
    ballscrew.export(job, folder / f"warm-{turn}")
    return time.perf_counter() - start


def axis_list(folder: Path, count: int) -> Path:
    """No two rows have the same stroke; the strokes lie evenly between 500 and 2500 mm."""
    rows = [
        f"axis-{number},{configuration},{500 + number * 2000 // count}"
        for number, configuration in enumerate(islice(cycle(CONFIGURATIONS), count))
    ]
    path = folder / f"{count}.csv"
    path.write_text("\n".join(["name,product,screw,drive,motor,stroke", *rows]), encoding="utf-8")
    return path


def batch(folder: Path, count: int) -> tuple[float, list[float]]:
    """Seconds for each unit, and the largest worker's memory in MB, sampled twice a second."""
    out, start, memory = folder / f"batch-{count}", time.perf_counter(), []
    command = [BALLSCREW, "batch", axis_list(folder, count), "-o", out, "--jobs", "2"]
    process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while True:
        try:
            process.wait(0.5)
            break
        except psutil.TimeoutExpired:
            memory.append(max((resident(child) for child in process.children()), default=0) / 2**20)
    taken, written = time.perf_counter() - start, len(list(out.glob("*/manifest.json")))
    if written != count:
        sys.exit(f"the batch wrote {written} of {count} bundles")
    shutil.rmtree(out)
    return taken / count, memory


def resident(process: psutil.Process) -> int:
    try:
        return process.memory_info().rss
    except psutil.NoSuchProcess:
        return 0


def main(folder: Path) -> None:
    for package in (ballscrew, catalogs, geometry, plugins):
        compileall.compile_dir(Path(package.__file__).parent, quiet=1)  # as pip does, and has for CadQuery
    table = Table("Work", "Measured", "Ratio", "Target", "Holds", box=None)

    def row(work: str, measured: str, ratio: str, target: str, holds: bool) -> None:
        table.add_row(work, measured, ratio, target, "yes" if holds else "NO")

    runs: dict[str, tuple[float, Callable[[int], float]]] = {
        "K": (1, lambda _: seconds(sys.executable, "-c", "import cadquery")),
        "--help": (0.12, lambda _: seconds(BALLSCREW, "--help")),
        "size": (0.3, lambda _: seconds(BALLSCREW, "size", JOB)),
        "size, in inches": (0.3, lambda _: seconds(BALLSCREW, "size", INCH_JOB)),
        "select": (0.6, lambda _: seconds(BALLSCREW, "select", OPEN_JOB)),
        "export, first time": (1.3, lambda turn: seconds(BALLSCREW, "export", JOB, "-o", folder / str(turn))),
        "export, unchanged": (0.3, lambda turn: seconds(BALLSCREW, "export", JOB, "-o", folder / str(turn))),
        "warm bundle, new length": (0.1, lambda turn: warm_export(folder, turn)),
    }
    times = side_by_side({name: run for name, (_, run) in runs.items()})
    floor = times.pop("K")
    for name, taken in times.items():
        target = runs[name][0]
        row(name, f"{taken:.2f} s", f"{taken / floor:.3f} K", f"<= {target} K", taken <= target * floor)
    if "--quick" not in sys.argv:
        plain = seconds(sys.executable, HERE / "baseline.py", axis_list(folder, 200), folder / "plain") / 200
        (short, _), (long, memory) = batch(folder, 200), batch(folder, 2000)
        row(
            "batch of 200",
            f"{short:.3f} s a unit",
            f"{plain / short:.2f} x baseline",
            ">= 2.5 x",
            plain / short >= 2.5,
        )
        row(
            "batch of 2000",
            f"{long:.3f} s a unit",
            f"{long / short:.2f} x 200",
            "<= 1.15 x",
            long <= 1.15 * short,
        )
        half, peak = max(memory[: len(memory) // 2]), max(memory)
        holds = peak < 1024 and peak <= 1.1 * half
        row("a worker's memory", f"{peak:.0f} MB", f"{peak / half:.2f} x half-way", "flat, < 1 GB", holds)
        table.caption = f"baseline: {plain:.3f} s a unit"
    table.title = f"K = {floor:.2f} s, {os.cpu_count()} cores"
    Console(width=110).print(table)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
