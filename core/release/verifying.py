"""Verifying that a bundle is as it was exported, and that its sizing still holds."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

from ballscrew.errors import BallscrewError, InputError
from ballscrew.inputs.disk import long_path
from ballscrew.job.job import Plm
from ballscrew.records.bundle import (
    MANIFEST,
    SIDECAR_SUFFIX,
    Bundle,
    ListedFile,
    Manifest,
    parse_record,
    read_manifest,
)
from ballscrew.release.changes import Change
from ballscrew.release.resizing import Resized, recorded_open_points
from ballscrew.sizing.checks import OpenPoint, Verdict
from ballscrew.sizing.sidecar import Record, Sizing

# What file managers leave in a folder, and what CAD and office programs keep beside a file while it is open.
_SYSTEM_FILES = re.compile(
    r"\.ds_store|thumbs\.db|desktop\.ini|\._.*|~\$.*|\.~lock\..*#|.*\.(dwl2?|lck|lock|rhl|swp|sv\$|ac\$)",
    re.IGNORECASE,
)


class Verification(Record):
    ok: bool
    path: str
    verdict: Verdict
    """The verdict that the manifest states. A failing design can be intact."""
    changed: tuple[str, ...]
    missing: tuple[str, ...]
    extra: tuple[str, ...]
    results: tuple[Change, ...]
    """The results that sizing the stored job today would change."""
    problems: tuple[str, ...]
    """Any other problem, such as a manifest that contradicts the sidecar."""
    open_points: tuple[OpenPoint, ...] = ()
    """The open points that sizing the job finds today, also if the bundle names none."""
    cautions: tuple[str, ...] = ()
    """Doubts, BOM lines and closer figures that today's version adds to a bundle that still holds."""

    @property
    def findings(self) -> list[str]:
        return [
            *(f"{kind}: {name}" for kind in ("changed", "missing", "extra") for name in getattr(self, kind)),
            *self.problems,
            *(f"sized again, {change}" for change in self.results),
        ]


@dataclass(frozen=True)
class Snapshot:
    """A bundle read once, so that what gets published is what was verified."""

    bundle: Bundle
    files: dict[str, bytes]  # those that are as listed, and the manifest

    @classmethod
    def take(cls, path: Path) -> "Snapshot":
        folder = bundle_folder(path)
        manifest = read_manifest(folder)
        bundle = Bundle(folder, parse_record(Manifest, manifest, folder / MANIFEST))
        files = {file.name: data for file in bundle.manifest.files if (data := bundle.read(file)) is not None}
        return cls(bundle, {**files, MANIFEST: manifest})

    @property
    def sidecar(self) -> ListedFile:
        for file in self.bundle.manifest.files:
            if file.name.endswith(SIDECAR_SUFFIX):
                return file
        raise InputError(
            "lists no sidecar. Export the bundle again.", "files", str(self.bundle.path / MANIFEST)
        )

    def sizing(self) -> Sizing:
        path = self.bundle.path / self.sidecar.name
        if path.name not in self.files:
            raise InputError("is changed or missing. Restore it, or export again.", file=str(path))
        return parse_record(Sizing, self.files[path.name], path)


def bundle_folder(path: Path) -> Path:
    """The folder of a bundle, which may also be named by its manifest or its sidecar."""
    is_file = os.path.isfile(long_path(path))  # noqa: PTH113
    return path.parent if is_file and path.name.endswith((MANIFEST, SIDECAR_SUFFIX)) else path


def verify(path: str | os.PathLike[str]) -> Verification:
    """Check a bundle's files against its manifest, and size its job again with today's catalog data."""
    return verify_snapshot(Snapshot.take(Path(path)))[0]


def verify_snapshot(snapshot: Snapshot) -> tuple[Verification, Resized | None]:
    folder, manifest = snapshot.bundle.path, snapshot.bundle.manifest
    listed = [file.name for file in manifest.files]
    unsound = [name for name in listed if name not in snapshot.files]
    extra = _extra_files(folder, {MANIFEST, *listed})
    resized, problems = None, []
    if snapshot.sidecar.name in snapshot.files:
        stored = snapshot.sizing()
        problems = contradictions(manifest, stored)
        try:
            resized = Resized.of(stored, folder)
        except BallscrewError as error:
            problems.append(f"the stored job cannot be sized today: {error}")
    results = resized.corrections if resized else []
    verification = Verification(
        ok=not (unsound or extra or results or problems),
        path=str(folder),
        verdict=manifest.verdict,
        changed=tuple(name for name in unsound if os.path.lexists(long_path(folder / name))),
        missing=tuple(name for name in unsound if not os.path.lexists(long_path(folder / name))),
        extra=extra,
        results=tuple(results),
        problems=tuple(problems),
        open_points=resized.open_points if resized else (),
        cautions=tuple(resized.cautions if resized else ()),
    )
    return verification, resized


def _extra_files(folder: Path, listed: set[str]) -> tuple[str, ...]:
    try:
        names = sorted({item.name for item in long_path(folder).iterdir()} - listed)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}.", file=str(folder)) from None
    return tuple(
        name if name.isprintable() else ascii(name) for name in names if not _SYSTEM_FILES.fullmatch(name)
    )


def contradictions(manifest: Manifest, stored: Sizing) -> list[str]:
    """The places where the manifest differs from the sidecar. No checksum covers the manifest itself."""
    keys = [
        key
        for key in ("name", "product", "designation", "verdict")
        if getattr(manifest, key) != getattr(stored, key)
    ]
    recorded = recorded_open_points(stored)
    if None not in (manifest.open_points, recorded) and manifest.open_points != recorded:
        keys.append("open_points")
    try:
        if manifest.plm != Plm.read(stored.job.get("plm", {})):
            keys.append("plm")
    except InputError:
        keys.append("plm")
    return [f"changed: {MANIFEST}, whose {key} is not the sidecar's" for key in keys]
