"""From a design to its bundle."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from ballscrew import __version__
from ballscrew.bundle import Bundle, ListedFile, Manifest, existing_bundle, sha256, write_bundle
from ballscrew.design import Design
from ballscrew.errors import InputError, RefusedError, either, naming, quoted
from ballscrew.exporter import Exporter
from ballscrew.fingerprint import code_fingerprint
from ballscrew.host import host
from ballscrew.inputs.text import fold, match
from ballscrew.job import Plm

Formats = str | Iterable[str] | None


def export_design(design: Design, folder: Path, formats: Formats = None) -> Bundle:
    """Write `folder/NAME/`. An intact bundle that would come out the same is left as it is."""
    exporters = pick_exporters(formats)
    design = with_metadata(design)
    path = folder / design.job.name
    bundle = existing_bundle(path)
    if not (bundle and bundle.manifest.fingerprint == fingerprint(design, exporters) and bundle.is_intact()):
        bundle = write_bundle(path, *render(design, exporters))
    host().call("ballscrew_after_export", bundle=bundle)
    return bundle


def pick_exporters(formats: Formats) -> list[Exporter]:
    known = host().exporters
    if formats is None:
        return [exporter for exporter in known.values() if exporter.default or exporter.always]
    wanted = set()
    for name in formats.split(",") if isinstance(formats, str) else formats:
        found = match(name, [*known, "all"])
        if found is None and fold(name):
            raise InputError(f"{quoted(name)} is not a format. Choose {either([*known, 'all'])}.", "--format")
        wanted.add(found)
    return [exporter for name, exporter in known.items() if wanted & {name, "all"} or exporter.always]


def with_metadata(design: Design) -> Design:
    """Let plugins fill in what `[plm]` leaves open. The job comes first, then the plugins in their order."""
    plm = design.job.plm.plain()
    for answer in host().call("ballscrew_metadata", job=design.job, sizing=design.sizing):
        try:
            added = Plm.read(dict(answer) if isinstance(answer, Mapping) else answer, "plm").plain()
        except InputError as error:
            raise RefusedError(f"a ballscrew_metadata hook returned bad data: {error}") from None
        plm = added | plm | {"attributes": added["attributes"] | plm["attributes"]}
    return design.with_plm(Plm.read(plm))


def fingerprint(design: Design, exporters: list[Exporter]) -> str:
    names = ",".join(exporter.name for exporter in exporters)
    return sha256("\n".join((design.sizing.to_json(), names, code_fingerprint())).encode())


def render(design: Design, exporters: list[Exporter]) -> tuple[Manifest, dict[str, bytes]]:
    """The bundle's manifest and files, in memory."""
    files, listed = {}, []
    for exporter in exporters:
        name = design.job.name + exporter.suffix
        with naming(design.job.file):
            data = files[name] = exporter.write(design)
        listed.append(ListedFile(name=name, format=exporter.name, sha256=sha256(data), size=len(data)))
    manifest = Manifest(
        tool_version=__version__,
        name=design.job.name,
        product=design.sizing.product,
        designation=design.sizing.designation,
        verdict=design.sizing.verdict,
        plm=design.job.plm,
        fingerprint=fingerprint(design, exporters),
        files=tuple(listed),
    )
    return manifest, files
