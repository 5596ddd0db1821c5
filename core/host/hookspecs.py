"""Every hook that a plugin can implement, in the order in which a job meets them."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import pluggy

if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping
    from pathlib import Path

    from typer import Typer

    from ballscrew.host.exporter import Format
    from ballscrew.host.publisher import Publisher
    from ballscrew.job.job import Job
    from ballscrew.job.motor_library import LibraryMotor
    from ballscrew.records.bundle import Bundle
    from ballscrew.records.release import Receipt, Release
    from ballscrew.sizing.checks import Check
    from ballscrew.sizing.product import AnyProduct
    from ballscrew.sizing.sidecar import Sizing
    from ballscrew.values import Value

hookspec = pluggy.HookspecMarker("ballscrew")
hookimpl = pluggy.HookimplMarker("ballscrew")


class Deferred(NamedTuple):
    """Stands for a product until it is needed, so that sizing one does not import them all."""

    name: str
    path: str  # of its class, as "package.module:Class"


@hookspec
def ballscrew_commands(app: Typer) -> None:
    """Add commands to the command line."""


@hookspec
def ballscrew_products(makers: Mapping[str, Path | None]) -> Iterable[AnyProduct | Deferred]:
    """Return the plugin's products. `makers` are the folders of tables that ballscrew.toml names.

    A maker without a folder is one whose rows the job holds under `unit.tables`.
    """
    raise NotImplementedError


@hookspec
def ballscrew_motors() -> Iterable[LibraryMotor | Mapping[str, Any]]:
    """Return motors for the library, each with the keys of a row in a company's table of motors."""
    raise NotImplementedError


@hookspec
def ballscrew_motor_name(typed: str) -> str | None:
    """Return the library's name for a type code or another spelling that the library does not know."""


@hookspec
def ballscrew_guides() -> Iterable[Any]:
    """Return runner blocks, each with the keys of a row in a company's table of guides."""
    raise NotImplementedError


@hookspec
def ballscrew_checks(
    job: Job, values: Mapping[str, Value], checks: tuple[Check, ...]
) -> Iterable[Check] | None:
    """Return a company's own checks. Runs for every sizing, also for each candidate of a search."""


@hookspec
def ballscrew_exporters() -> Iterable[Format]:
    """Return the plugin's file formats."""
    raise NotImplementedError


@hookspec
def ballscrew_metadata(job: Job, sizing: Sizing) -> Mapping[str, object] | None:
    """Return keys of `[plm]` to fill in before files are written. What the job states itself stays."""


@hookspec
def ballscrew_after_export(bundle: Bundle) -> None:
    """Act on a finished bundle."""


@hookspec
def ballscrew_publishers() -> Iterable[Publisher[Any]]:
    """Return the plugin's kinds of PLM target."""
    raise NotImplementedError


@hookspec
def ballscrew_before_publish(release: Release) -> str | None:
    """Return a reason to veto the release, or None. A crash is a veto too. Runs also for a dry run."""


@hookspec
def ballscrew_after_publish(release: Release, receipt: Receipt) -> None:
    """Act on the receipt, also where the target had the content already. Does not run for a dry run."""
