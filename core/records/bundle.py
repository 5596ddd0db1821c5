"""A bundle: a folder of files with a manifest."""

import hashlib
import json
import os
import re
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, Literal, TypeVar

from pydantic import AfterValidator, ValidationError, field_validator

from ballscrew.errors import InputError, quoted
from ballscrew.inputs.disk import long_path
from ballscrew.inputs.text import read_bytes
from ballscrew.job.job import Plm
from ballscrew.sizing.checks import OpenPoint, Verdict
from ballscrew.sizing.sidecar import Record

MANIFEST = "manifest.json"
SIDECAR_SUFFIX = ".sizing.json"
R = TypeVar("R", bound=Record)


def _stays_in_its_folder(name: str) -> str:
    if not name.strip(". ") or re.search(r"[/\\:\x00-\x1f\x7f-\x9f]", name):
        raise ValueError(f"{quoted(name)} is not a plain file name")
    return name


class ListedFile(Record):
    name: Annotated[str, AfterValidator(_stays_in_its_folder)]
    format: str
    sha256: str
    size: int


class Manifest(Record):
    """The list of a bundle's files, which is stored as manifest.json."""

    format_version: Literal[1] = 1
    tool_version: str
    name: str
    product: str
    designation: str
    verdict: Verdict
    open_points: tuple[OpenPoint, ...] | None = None
    """The points that the verdict does not cover. Older manifests lack this key."""
    plm: Plm
    fingerprint: str
    """A digest of all that decides the files: the sizing, the formats, and the code and data that wrote them."""
    files: tuple[ListedFile, ...]

    @field_validator("files")
    @classmethod
    def _lists_each_once(cls, files: tuple[ListedFile, ...]) -> tuple[ListedFile, ...]:
        if len({MANIFEST, *(file.name.casefold() for file in files)}) <= len(files):
            raise ValueError("a file is listed twice")
        return files

    @property
    def content(self) -> str:
        """A digest of the files alone, so that an upgrade which changes none of them makes no new revision."""
        return sha256(json.dumps(sorted((file.name, file.sha256) for file in self.files)).encode())


@dataclass(frozen=True)
class Bundle:
    path: Path
    manifest: Manifest
    kept: tuple[Path, ...] = field(default=(), compare=False)  # folders with what its export would have lost

    @classmethod
    def open(cls, path: Path) -> "Bundle":
        return cls(path, parse_record(Manifest, read_manifest(path), path / MANIFEST))

    def read(self, file: ListedFile) -> bytes | None:
        """The file's bytes, if they are the listed ones."""
        path = long_path(self.path / file.name)
        with suppress(OSError, InputError):
            if path.is_file() and path.stat().st_size == file.size:
                data = read_bytes(path, file.size)
                return data if sha256(data) == file.sha256 else None
        return None

    def is_intact(self) -> bool:
        return all(self.read(file) is not None for file in self.manifest.files)


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def read_manifest(path: Path) -> bytes:
    if not os.path.isfile(long_path(path / MANIFEST)):  # noqa: PTH113 (Path.is_file raises for some names)
        problem = f"is not a bundle: it has no {MANIFEST}" if os.path.lexists(path) else "no such folder"
        raise InputError(f"{problem}. Name a folder that `ballscrew export` wrote.", file=str(path))
    return read_bytes(path / MANIFEST)


def parse_record(kind: type[R], data: bytes, file: Path) -> R:
    """Read a file that we stored. An error says whether it is damaged or has a later format."""
    with suppress(ValueError, RecursionError, LookupError, TypeError):
        version = json.loads(data)["format_version"]
        if isinstance(version, int) and version > kind.model_fields["format_version"].default:
            raise InputError(
                f"{quoted(version)} is from a later version. Upgrade ballscrew.", "format_version", str(file)
            )
    try:
        return kind.model_validate_json(data)
    except ValidationError as error:
        detail = error.errors()[0]
        reason = str(detail.get("ctx", {}).get("error", detail["msg"])).rstrip(".")
        place = ".".join(map(str, detail["loc"]))[:80]
        raise InputError(f"is damaged: {reason}. Restore it, or export again.", place, str(file)) from None


def existing_bundle(path: Path) -> Bundle | None:
    try:
        return Bundle.open(path)
    except InputError:
        return None
