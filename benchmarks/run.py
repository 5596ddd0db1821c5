"""Measure the commands side by side, against K: the time of the whole process `python -c "import cadquery"`.

Usage: run.py [--quick]   (--quick leaves out the browser and the batches, which take several minutes)
"""

import compileall
import os
import runpy
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from itertools import cycle, islice, pairwise
from pathlib import Path

import numpy as np
import psutil
from rich.console import Console
from rich.table import Table

import ballscrew
from ballscrew import catalogs, geometry, plugins
from ballscrew.host import host

HERE = Path(__file__).resolve().parent
JOB, INCH_JOB, OPEN_JOB, WHOLE_AXIS = (
    HERE.parent / "examples" / f"{name}.toml"
    for name in ("aok-handling", "lintech-drill", "search/open-axis", "router-axis")
)
BALLSCREW = shutil.which("ballscrew", path=Path(sys.executable).parent) or "ballscrew"
REPEATS = 7
IMPOSSIBLE_LIFT = """
[application]
stroke = 1500
speed = 1.2
acceleration = 5
dwell = 0.5
mass = 1500
orientation = "vertical"
life = 20000

[unit]
motor_series = "any"
"""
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


def seconds(*command: str | Path, status: int = 0) -> float:
    start = time.perf_counter()
    done = subprocess.run(command, check=False, capture_output=True)
    if done.returncode != status:
        sys.exit(f"{command} ended with status {done.returncode}, not {status}")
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


def whole_axis_export(folder: Path) -> float:
    """The default formats, and the files of the four parts to make."""
    return seconds(BALLSCREW, "export", WHOLE_AXIS, "-o", folder, "--format", "step,dxf,holes,parts")


def axis_list(folder: Path, count: int) -> Path:
    """No two rows have the same stroke; the strokes lie evenly between 500 and 2500 mm."""
    rows = [
        f"axis-{number},{configuration},{500 + number * 2000 // count}"
        for number, configuration in enumerate(islice(cycle(CONFIGURATIONS), count))
    ]
    path = folder / f"{count}.csv"
    path.write_text("\n".join(["name,product,screw,drive,motor,stroke", *rows]), encoding="utf-8")
    return path


def varied_list(folder: Path, count: int) -> Path:
    """Every row has another screw or nut, taken evenly from all that the products list."""
    screws = [
        (name, screw)
        for name, product in host().products.items()
        for screw in product.choices().get("screw", ())
    ]
    rows = []
    for name, screw in screws:
        with suppress(ballscrew.InputError):  # of another edition
            ballscrew.size({"application": {"stroke": 500}, "unit": {"product": name, "screw": screw}})
            rows.append(f"{name},{screw},,")
    picked = [f"axis-{n},{rows[n * len(rows) // count]},{500 + n * 500 // count}" for n in range(count)]
    path = folder / "varied.csv"
    path.write_text("\n".join(["name,product,screw,drive,motor,stroke", *picked]), encoding="utf-8")
    return path


def trace_jobs(folder: Path, rows: int) -> tuple[Path, Path]:
    """A job that names a unit and one that leaves it open, on a noisy trace of round trips at 1 kHz."""
    time_, noise = np.arange(rows) / 1000, np.random.default_rng(1).normal(size=(2, rows))
    speed = np.interp(
        time_ % 5, [0, 0.2, 1.5, 1.7, 2.5, 2.7, 4, 4.2, 5], [0, 0.4, 0.4, 0, 0, -0.4, -0.4, 0, 0]
    )
    force = 45 * np.gradient(speed, time_) + 60 * np.sign(speed)
    table = np.column_stack([time_, speed + 0.001 * noise[0], force + 2 * noise[1]])
    np.savetxt(folder / f"trace-{rows}.csv", table, "%.4f", ",", header="timestamp,speed,force", comments="")
    axis = f'[application]\nstroke = 650\nmass = 40\nlife = 20000\nphases = "trace-{rows}.csv"\n'
    named, left_open = folder / f"named-{rows}.toml", folder / f"open-{rows}.toml"
    named.write_text(
        f'{axis}[unit]\nproduct = "aok"\nscrew = "32x10"\nmotor = "MSK 060C"\n', encoding="utf-8"
    )
    left_open.write_text(axis, encoding="utf-8")
    return named, left_open


def moves_job(folder: Path, count: int) -> Path:
    """A job without a unit, whose moves have a jerk limit and differ in distance, speed, force, mass and dwell."""
    random = np.random.default_rng(1)
    places = [0, *random.choice(np.arange(10, 800), count - 1, replace=False), 0]
    lines = ["[application]\nfriction_coefficient = 0.01\nlife = 20000\nacceleration = 4\njerk = 100"]
    for start, end in pairwise(places):
        speed, force, mass, dwell = random.uniform((0.1, 0, 30, 0), (0.4, 300, 45, 0.5))
        figures = f"speed = {speed:.3f}\nforce = {force:.0f}\nmass = {mass:.1f}\ndwell = {dwell:.2f}"
        lines.append(f"[[application.moves]]\ndistance = {end - start}\n{figures}")
    path = folder / f"moves-{count}.toml"
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def with_peak_memory(*command: str | Path) -> tuple[float, float]:
    """Seconds, and the most memory in MB, sampled every 10 ms."""
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(command, stdout=subprocess.DEVNULL)
    while process.poll() is None:
        peak = max(peak, resident(process))
        time.sleep(0.01)
    if process.returncode:
        sys.exit(f"{command} failed")
    return time.perf_counter() - start, peak / 2**20


def batch(table: Path, count: int) -> tuple[float, list[float]]:
    """Seconds for each unit, and the largest worker's memory in MB, sampled twice a second."""
    out, start, memory = table.with_suffix(".out"), time.perf_counter(), []
    command = [BALLSCREW, "batch", table, "-o", out, "--jobs", "2"]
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

    (traced, open_traced), any_motor = trace_jobs(folder, 100_000), folder / "any-motor.toml"
    any_motor.write_text(f'{OPEN_JOB.read_text("utf-8")}[unit]\nmotor_series = "any"\n', encoding="utf-8")
    few_moves, many_moves, too_heavy = moves_job(folder, 40), moves_job(folder, 400), folder / "lift.toml"
    too_heavy.write_text(IMPOSSIBLE_LIFT, encoding="utf-8")
    runs: dict[str, tuple[float, Callable[[int], float]]] = {
        "K": (1, lambda _: seconds(sys.executable, "-c", "import cadquery")),
        "--help": (0.06, lambda _: seconds(BALLSCREW, "--help")),
        "size": (0.2, lambda _: seconds(BALLSCREW, "size", JOB)),
        "size, in inches": (0.2, lambda _: seconds(BALLSCREW, "size", INCH_JOB)),
        "select": (0.5, lambda _: seconds(BALLSCREW, "select", OPEN_JOB)),
        "select, any motor": (0.8, lambda _: seconds(BALLSCREW, "select", any_motor)),
        "select, nothing passes": (1.2, lambda _: seconds(BALLSCREW, "select", too_heavy, status=1)),
        "select, 40 moves": (0.6, lambda _: seconds(BALLSCREW, "select", few_moves)),
        "select, 400 moves": (1.2, lambda _: seconds(BALLSCREW, "select", many_moves)),
        "size, trace of 100,000": (0.6, lambda _: seconds(BALLSCREW, "size", traced)),
        "select, trace of 100,000": (1.2, lambda _: seconds(BALLSCREW, "select", open_traced)),
        "export, first time": (1.1, lambda turn: seconds(BALLSCREW, "export", JOB, "-o", folder / str(turn))),
        "export, unchanged": (0.17, lambda turn: seconds(BALLSCREW, "export", JOB, "-o", folder / str(turn))),
        "export, whole axis with parts": (2, lambda turn: whole_axis_export(folder / f"whole-{turn}")),
        "warm bundle, new length": (0.1, lambda turn: warm_export(folder, turn)),
    }
    times = side_by_side({name: run for name, (_, run) in runs.items()})
    floor = times.pop("K")

    def against_k(work: str, taken: float, target: float) -> None:
        row(work, f"{taken:.2f} s", f"{taken / floor:.3f} K", f"<= {target} K", taken <= target * floor)

    def against_baseline(work: str, axes: Path, count: int, target: float) -> float:
        plain = seconds(sys.executable, HERE / "baseline.py", axes, axes.with_suffix(".plain")) / count
        taken, _ = batch(axes, count)
        measured = f"{taken:.3f} s a unit, baseline {plain:.3f} s"
        row(work, measured, f"{plain / taken:.2f} x baseline", f">= {target} x", plain / taken >= target)
        return taken

    for name, taken in times.items():
        against_k(name, taken, runs[name][0])
    _, peak = with_peak_memory(BALLSCREW, "select", many_moves)
    row("select, 400 moves: memory", f"{peak:.0f} MB", "", "< 300 MB", peak < 300)
    taken, peak = with_peak_memory(BALLSCREW, "size", trace_jobs(folder, 1_000_000)[0])
    growth = taken / times["size, trace of 100,000"]
    holds = growth <= 10 and peak < 500
    row(
        "size, trace of 1,000,000",
        f"{taken:.2f} s, {peak:.0f} MB",
        f"{growth:.1f} x 100,000",
        "linear, < 500 MB",
        holds,
    )
    if "--quick" not in sys.argv:
        against_k(
            "keystroke to checks", runpy.run_path(str(HERE / "keystroke.py"))["keystroke_seconds"](), 0.05
        )
        against_baseline("batch of 200 screws", varied_list(folder, 200), 200, 1.2)
        short = against_baseline("batch of 200, ten screws", axis_list(folder, 200), 200, 2.5)
        long, memory = batch(axis_list(folder, 2000), 2000)
        holds = long <= 1.15 * short
        row(
            "batch of 2000, ten screws",
            f"{long:.3f} s a unit",
            f"{long / short:.2f} x 200",
            "<= 1.15 x",
            holds,
        )
        half, peak = max(memory[: len(memory) // 2]), max(memory)
        holds = peak < 1024 and peak <= 1.1 * half
        row("a worker's memory", f"{peak:.0f} MB", f"{peak / half:.2f} x half-way", "flat, < 1 GB", holds)
    table.title = f"K = {floor:.2f} s, {os.cpu_count()} cores"
    Console(width=120).print(table)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
