"""From a design to its bundle."""

import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from ballscrew.bundle.fingerprint import code_fingerprint
from ballscrew.bundle.metadata import bundle_name as bundle_name
from ballscrew.bundle.metadata import with_metadata as with_metadata
from ballscrew.bundle.writing import tidy_up, write_bundle
from ballscrew.errors import BallscrewError, InputError, RefusedError, either, naming, quoted, with_type
from ballscrew.host import host
from ballscrew.host.exporter import FileSet, Format, Writers
from ballscrew.inputs.text import fold, match
from ballscrew.records.bundle import Bundle, ListedFile, Manifest, existing_bundle, sha256
from ballscrew.records.design import Design
from ballscrew.records.version import __version__

log = logging.getLogger("ballscrew")

Formats = str | Iterable[str] | None
Contents = dict[str, dict[str, bytes]]  # by the format's name, and then by the file's suffix


def export_design(design: Design, folder: Path, formats: Formats = None) -> Bundle:
    """Write `folder/NAME/`. An intact bundle that would come out the same is left as it is."""
    exporters = pick_exporters(formats)
    design = with_metadata(design)
    explain_missing(design, exporters)
    bundle = current_bundle(design, exporters, folder) or write_bundle(
        folder / bundle_name(design), *render(design, exporters)
    )
    host().call("ballscrew_after_export", bundle=bundle)
    return bundle


def current_bundle(design: Design, exporters: list[Format], folder: Path) -> Bundle | None:
    """The design's bundle in `folder`, if it is intact and exporting again would give the same."""
    name = bundle_name(design)
    bundle = existing_bundle(folder / name)
    if bundle is None:
        return None
    listed = bundle.manifest.files
    if (
        [(file.name, file.format) for file in listed]
        != [(name + suffix, each.name) for each in exporters for suffix in _writers(design, each)]
        or bundle.manifest != _manifest(design, exporters, listed)
        or not bundle.is_intact()
    ):
        return None
    return replace(bundle, kept=tidy_up(bundle.path))


def pick_exporters(formats: Formats) -> list[Format]:
    known = host().exporters
    if formats is None:
        return [exporter for exporter in known.values() if exporter.default or exporter.always]
    wanted = set()
    for name in formats.split(",") if isinstance(formats, str) else formats:
        found = match(name, [*known, "all"])
        if found is None and fold(name):
            raise InputError(f"{quoted(name)} is not a format. Choose {either([*known, 'all'])}.", "--format")
        if found in known and known[found].unavailable:
            raise InputError(f"{found} {known[found].unavailable}", "--format")
        wanted.add(found)
    picked = [exporter for name, exporter in known.items() if wanted & {name, "all"} or exporter.always]
    for exporter in picked:
        if exporter.unavailable:
            log.warning("--format all leaves out %s: it %s", exporter.name, exporter.unavailable)
    return [
        # Whoever asks for all formats misses none that does not apply.
        replace(each, why_none=None) if isinstance(each, FileSet) and each.name not in wanted else each
        for each in picked
        if not each.unavailable
    ]


def fingerprint(design: Design, exporters: list[Format]) -> str:
    names = ",".join(exporter.name for exporter in exporters)
    return sha256("\n".join((design.sizing.to_json(), names, code_fingerprint(exporters))).encode())


def explain_missing(design: Design, exporters: list[Format]) -> None:
    """Say why a format that the user has named gives no file for this design."""
    for exporter in exporters:
        if isinstance(exporter, FileSet) and exporter.why_none and not _writers(design, exporter):
            reason = exporter.why_none(design)
            log.warning("%s: the format %s writes no file. %s", design.job.name, exporter.name, reason)


def render(design: Design, exporters: list[Format]) -> tuple[Manifest, dict[str, bytes]]:
    """The bundle's manifest and files, in memory."""
    return bundled(design, exporters, write_contents(design, exporters))


def write_contents(design: Design, exporters: list[Format]) -> Contents:
    contents = {}
    for exporter in exporters:
        with _blamed_on(exporter, design):
            contents[exporter.name] = {suffix: write() for suffix, write in exporter.files(design).items()}
    return contents


def bundled(design: Design, exporters: list[Format], contents: Contents) -> tuple[Manifest, dict[str, bytes]]:
    """The manifest for contents that are written already, and those contents by their file names."""
    stem, files, listed = bundle_name(design), {}, []
    for format_name, written in contents.items():
        for suffix, data in written.items():
            if (name := stem + suffix) in files:
                raise InputError(
                    f"two formats write {name}. Leave out {format_name} or the other.", "--format"
                )
            files[name] = data
            listed.append(ListedFile(name=name, format=format_name, sha256=sha256(data), size=len(data)))
    return _manifest(design, exporters, tuple(listed)), files


def _writers(design: Design, exporter: Format) -> Writers:
    with _blamed_on(exporter, design):
        return exporter.files(design)


@contextmanager
def _blamed_on(exporter: Format, design: Design) -> Iterator[None]:
    try:
        with naming(design.job.file):
            yield
    except BallscrewError:
        raise
    except Exception as error:
        raise RefusedError(f"format {exporter.name} failed: {with_type(error)}") from error


def _manifest(design: Design, exporters: list[Format], files: tuple[ListedFile, ...]) -> Manifest:
    return Manifest(
        tool_version=__version__,
        name=design.job.name,
        product=design.sizing.product,
        designation=design.sizing.designation,
        verdict=design.sizing.verdict,
        open_points=design.sizing.open_points,
        plm=design.job.plm,
        fingerprint=fingerprint(design, exporters),
        files=files,
    )
