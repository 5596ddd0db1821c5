"""A bundle: a folder of files with a manifest, which appears whole or not at all."""

import hashlib
import os
import shutil
import uuid
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal

from pydantic import AfterValidator, ValidationError

from ballscrew.checks import Verdict
from ballscrew.errors import InputError
from ballscrew.inputs.text import read_bytes
from ballscrew.job import Plm
from ballscrew.sizing import Record

MANIFEST = "manifest.json"


def _stays_in_its_folder(name: str) -> str:
    if name in ("", ".", "..") or set(name) & set("/\\:\0"):
        raise ValueError("is not a plain file name")
    return name


class ListedFile(Record):
    name: Annotated[str, AfterValidator(_stays_in_its_folder)]
    format: str
    sha256: str
    size: int


class Manifest(Record):
    """manifest.json."""

    format_version: Literal[1] = 1
    tool_version: str
    name: str
    product: str
    designation: str
    verdict: Verdict
    plm: Plm
    fingerprint: str
    """Of all that decides the files: the sizing, the formats, and the code and data that wrote them."""
    files: tuple[ListedFile, ...]


@dataclass(frozen=True)
class Bundle:
    path: Path
    manifest: Manifest

    @classmethod
    def open(cls, path: Path) -> "Bundle":
        file = path / MANIFEST
        try:
            return cls(path, Manifest.model_validate_json(read_bytes(file)))
        except ValidationError as error:
            detail = error.errors()[0]
            advice = "Export the bundle again, or upgrade ballscrew if a later version wrote it."
            field = ".".join(map(str, detail["loc"]))
            raise InputError(f"{detail['msg']}. {advice}", field, str(file)) from None

    def is_intact(self) -> bool:
        try:
            return all(
                sha256((self.path / file.name).read_bytes()) == file.sha256 for file in self.manifest.files
            )
        except OSError:
            return False


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def existing_bundle(path: Path) -> Bundle | None:
    try:
        return Bundle.open(path)
    except InputError:
        return None


def write_bundle(path: Path, manifest: Manifest, files: Mapping[str, bytes]) -> Bundle:
    """Write the folder beside its place, then move it in. A user's own files in an old bundle are kept."""
    tag = uuid.uuid4().hex[:12]
    staged, retired = path.with_name(f".{tag}.new"), path.with_name(f".{tag}.old")
    try:
        keep = _files_to_keep(path, files)
        staged.mkdir(parents=True)
        for name, data in {**files, MANIFEST: manifest.to_json().encode()}.items():
            _write_durably(staged / name, data)
        for item in keep:
            (shutil.copytree if item.is_dir() else shutil.copy2)(item, staged / item.name)
        _swap(staged, path, retired)
    except OSError as error:
        raise InputError(
            f"cannot be written: {error.strerror or error}. "
            "Choose a folder that you can write to, and close any program that has the files open.",
            file=str(path),
        ) from None
    finally:
        shutil.rmtree(staged, ignore_errors=True)
    shutil.rmtree(retired, ignore_errors=True)
    return Bundle(path, manifest)


def _files_to_keep(path: Path, files: Mapping[str, bytes]) -> list[Path]:
    if not path.exists():
        return []
    present = sorted(path.iterdir())
    old = existing_bundle(path)
    ours = {MANIFEST, *files, *(file.name for file in (old.manifest.files if old else ()))}
    if present and old is None and not {item.name for item in present} <= ours:
        raise InputError("exists and is not a bundle. Choose another folder or name.", file=str(path))
    return [item for item in present if item.name not in ours]


def _write_durably(path: Path, data: bytes) -> None:
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _swap(staged: Path, path: Path, retired: Path) -> None:
    # Windows cannot rename onto a folder, so the old one steps aside first.
    if path.exists():
        path.rename(retired)
    try:
        staged.rename(path)
    except BaseException:
        if retired.exists() and not path.exists():
            retired.rename(path)
        raise
