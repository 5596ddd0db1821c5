"""Release a job unattended: export it, compare it with the vault's latest revision, and publish it.

    pip install ./company-plugin
    python release.py feed-axis.toml             # to the vault
    python release.py feed-axis.toml --also erp  # and to another target of ballscrew.toml

It uses only the commands and their JSON, as a pipeline in any language would.
"""

import argparse
import json
import subprocess
import sys
from typing import Any


def ballscrew(*arguments: str) -> Any:
    """The command's result. If it fails, it has said why, and the script ends with its exit status."""
    done = subprocess.run([sys.executable, "-m", "ballscrew", *arguments, "--json"], stdout=subprocess.PIPE)
    if done.returncode:
        sys.exit(done.returncode)
    return json.loads(done.stdout)


def require_same_interfaces(bundle: str, part_number: str) -> None:
    latest = ballscrew("vault", "vault", part_number)["revisions"][-1]
    difference = ballscrew("diff", latest["path"], bundle)
    if not difference["interchangeable"]:
        moved = ", ".join(each["name"] for each in difference["changes"] if each["section"] == "interfaces")
        sys.exit(f"{part_number} needs a new part number. Changed since {latest['revision']}: {moved}")


def main() -> None:
    parser = argparse.ArgumentParser(description="Export a job and publish it.")
    parser.add_argument("job")
    parser.add_argument("--also", action="append", default=[], metavar="TARGET", help="a further target")
    parser.add_argument("--format", default="step,dxf,holes", metavar="LIST")
    arguments = parser.parse_args()

    bundle = ballscrew("export", arguments.job, "-o", "out/bundles", "--format", arguments.format)["path"]
    targets = ["vault", *arguments.also]
    # Every target is asked before any gets the bundle, so that a gate stops them all.
    plans = {target: ballscrew("publish", bundle, "--to", target, "--dry-run") for target in targets}
    if plans["vault"]["status"] == "would-publish" and plans["vault"]["previous_revision"]:
        require_same_interfaces(bundle, plans["vault"]["part_number"])
    for target in targets:
        receipt = ballscrew("publish", bundle, "--to", target)
        print(f"{target}: {receipt['part_number']} revision {receipt['revision']}: {receipt['status']}")


if __name__ == "__main__":
    main()
