"""From an axis list to audited, published parts.

    python pipeline.py axes.csv

Nothing is published unless every axis passes with no open point. The audit then covers all that the vault holds,
also what earlier runs released, and leaves out/audit.xml for the CI system.
"""

import argparse
from pathlib import Path

from release import ballscrew


def main() -> None:
    parser = argparse.ArgumentParser(description="Export an axis list, publish it and audit the vault.")
    parser.add_argument("table")
    parser.add_argument("--format", default="step,dxf,holes", metavar="LIST")
    arguments = parser.parse_args()

    rows = ballscrew("batch", arguments.table, "-o", "out/bundles", "--format", arguments.format)["rows"]
    publishing = [
        ("publish", str(Path("out/bundles", row["bundle"])), "--to", "vault", "--complete") for row in rows
    ]
    for command in publishing:
        ballscrew(*command, "--dry-run")
    for command in publishing:
        receipt = ballscrew(*command)
        print(f"{receipt['part_number']} revision {receipt['revision']}: {receipt['status']}")
    audited = ballscrew("audit", "vault", "--junit", "out/audit.xml")["revisions"]
    print(f"{len(audited)} parts audited")


if __name__ == "__main__":
    main()
