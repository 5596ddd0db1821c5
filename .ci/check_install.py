"""Install the wheel, built from the sdist, and the git URL into clean environments, and export every product."""

import json
import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SUFFIXES = (".step", ".dxf", ".holes.dxf", ".sizing.json", ".pdf", ".svg", ".glb", ".report.html", ".bom.csv")
PRODUCTS = {"agk", "am", "aok", "far", "generic", "hiwin", "lintech", "tbi", "thk", "tkk"}
# A provisional design names its open checks, and a plain install lacks the extras. Neither is a fault.
EXPECTED = ("provisional: ", "warning: --format all leaves out aas")


def run(*command: str | Path, folder: Path, quiet: bool = False) -> str:
    """Run it outside the checkout. With `quiet`, anything on standard error counts as a failure."""
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, encoding="utf-8")
    noise = [line for line in done.stderr.splitlines() if quiet and not line.startswith(EXPECTED)]
    if done.returncode or noise:
        sys.exit(f"{' '.join(map(str, command))} exited {done.returncode}\n{done.stdout}\n{done.stderr}")
    return done.stdout


def check(requirement: str, folder: Path) -> None:
    venv.create(folder / "env", with_pip=True)
    scripts = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    run(scripts / "python", "-m", "pip", "install", "--quiet", requirement, folder=folder)
    ballscrew = scripts / "ballscrew"
    products = [
        entry["name"] for entry in json.loads(run(ballscrew, "products", "--json", folder=folder, quiet=True))
    ]
    if set(products) != PRODUCTS:
        sys.exit(f"{requirement} has the products {products}")
    for product in products:
        job = folder / f"{product}.toml"
        job.write_text(run(ballscrew, "init", product, folder=folder, quiet=True), encoding="utf-8")
        run(ballscrew, "export", job, "-o", "out", "--format", "all", folder=folder, quiet=True)
        run(ballscrew, "verify", f"out/{product}", folder=folder, quiet=True)
        if missing := [
            end for end in SUFFIXES if not (folder / "out" / product / f"{product}{end}").is_file()
        ]:
            sys.exit(f"{requirement} wrote no {missing} for {product}")
    print(f"{requirement}: exported {', '.join(products)}")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        run(sys.executable, "-m", "build", "--outdir", folder / "dist", ROOT, folder=folder)
        (wheel,) = (folder / "dist").glob("*.whl")
        for name, requirement in (("wheel", str(wheel)), ("git", f"git+{ROOT.as_uri()}")):
            (folder / name).mkdir()
            check(requirement, folder / name)


if __name__ == "__main__":
    main()
