"""A vault on the disk. VAULT/PART/REVISION/ is an exact copy of a bundle, and there is no index."""

import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Literal
from urllib.parse import quote, unquote

from ballscrew.inputs.disk import long_path
from ballscrew.inputs.text import read_bytes
from ballscrew.records.bundle import MANIFEST, SIDECAR_SUFFIX, Bundle, existing_bundle, parse_record, sha256
from ballscrew.records.revisions import revision_order
from ballscrew.sizing.sidecar import Record

MARKER = "vault.json"
MAX_FOLDER_BYTES = 64

_DEVICE = re.compile(r"(CON|PRN|AUX|NUL|COM[0-9¹²³]|LPT[0-9¹²³])(\..*)?")


class Marker(Record):
    format_version: Literal[1] = 1


@dataclass(frozen=True)
class Revision:
    name: str
    path: Path
    bundle: Bundle | None  # None: its manifest is damaged
    holds_a_bundle: bool = True

    @property
    def part_number(self) -> str:
        if self.bundle is None:
            return unquote(self.path.parent.name)
        return self.bundle.manifest.plm.part_number or self.bundle.manifest.name


def has_marker(vault: Path) -> bool:
    """Whether the folder is a vault. Raises an error if a later version of ballscrew made it."""
    if not os.path.lexists(long_path(vault / MARKER)):
        return False
    parse_record(Marker, read_bytes(vault / MARKER), vault / MARKER)
    return True


def folder_name(text: str) -> str:
    """A name for any file system. Texts that differ in more than case get different ones.

    >>> [folder_name(text) for text in ("100-4711", "ax/7 ä", "..", "nul")]
    ['100-4711', 'AX%2F7%20Ä', '%2E%2E', '%4EUL']
    """
    capitals = "".join(each.upper() if len(each.upper()) == 1 else each for each in text)
    name = "".join(each if each.isalnum() else quote(each, safe="").replace("~", "%7E") for each in capitals)
    name = re.sub(r"^\.|\.$", "%2E", name)
    if _DEVICE.fullmatch(name) or name == MARKER.upper():
        name = f"%{ord(name[0]):02X}{name[1:]}"
    if len(name.encode()) > MAX_FOLDER_BYTES:
        start = name.encode()[: MAX_FOLDER_BYTES - 17].decode(errors="ignore")
        return f"{start}~{sha256(name.encode())[:16].upper()}"
    return name


def revisions_of(part: Path, *, emptied: bool = False) -> list[Revision]:
    """The part's revisions, the oldest first. `emptied` adds folders that are named as revisions but hold no bundle."""
    revisions = []
    for folder in folders_in(part):
        if _holds_a_bundle(folder):
            bundle = existing_bundle(folder)
            stated = bundle.manifest.plm.revision if bundle else None
            name = stated if stated and folder_name(stated) == folder.name else unquote(folder.name)
            revisions.append(Revision(name, folder, bundle))
        elif emptied and folder.name == folder_name(unquote(folder.name)):
            revisions.append(Revision(unquote(folder.name), folder, None, holds_a_bundle=False))
    return sorted(revisions, key=lambda revision: (revision_order(revision.name), revision.name))


def folders_in(folder: Path) -> list[Path]:
    place = long_path(folder)
    return sorted(folder / item.name for item in place.iterdir() if item.is_dir()) if place.is_dir() else []


def _holds_a_bundle(folder: Path) -> bool:
    return any(item.name.endswith((MANIFEST, SIDECAR_SUFFIX)) for item in long_path(folder).iterdir())
