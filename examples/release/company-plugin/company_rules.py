"""A company's rules: number each axis, veto a thin margin, and keep a register of what was released.

The register is the SQLite file that COMPANY_REGISTER names, or else out/register.sqlite.
"""

from __future__ import annotations

import os
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING

from ballscrew import hookimpl

if TYPE_CHECKING:
    from ballscrew.release import Receipt, Release
    from ballscrew.sdk import Job

HIGHEST_UTILISATION = 0.85
NEEDS_NO_MARGIN = ("length", "overtravel")


@hookimpl
def ballscrew_metadata(job: Job) -> dict[str, object]:
    return {
        "part_number": job.plm.part_number or part_number_of(job.name),
        "company": "Example Machines",
        "attributes": {"procurement": "bought in"},
    }


@hookimpl
def ballscrew_before_publish(release: Release) -> str | None:
    thin = [
        f"{check.id} is at {check.utilisation:.0%}"
        for check in release.sizing.checks
        if (check.utilisation or 0) > HIGHEST_UTILISATION and check.id not in NEEDS_NO_MARGIN
    ]
    return f"{', '.join(thin)}; we release up to {HIGHEST_UTILISATION:.0%}." if thin else None


@hookimpl
def ballscrew_after_publish(receipt: Receipt) -> None:
    with closing(open_register()) as register, register:
        register.execute(
            "INSERT OR IGNORE INTO releases VALUES (?, ?, ?, ?)",
            (receipt.part_number, receipt.revision, receipt.target, receipt.content),
        )


def part_number_of(name: str) -> str:
    """The hook runs for every export, so an axis must get the number that it got before."""
    with closing(open_register()) as register, register:
        register.execute("INSERT OR IGNORE INTO parts (name) VALUES (?)", (name,))
        (number,) = register.execute("SELECT number FROM parts WHERE name = ?", (name,)).fetchone()
    return f"200-{number:04}"


def open_register() -> sqlite3.Connection:
    path = Path(os.environ.get("COMPANY_REGISTER", "out/register.sqlite"))
    path.parent.mkdir(parents=True, exist_ok=True)
    register = sqlite3.connect(path, timeout=30)
    register.executescript("""
        CREATE TABLE IF NOT EXISTS parts (number INTEGER PRIMARY KEY, name TEXT UNIQUE);
        CREATE TABLE IF NOT EXISTS releases (part_number, revision, target, content, UNIQUE (target, content));
    """)
    return register
