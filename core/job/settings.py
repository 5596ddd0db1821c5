"""A project's settings, ballscrew.toml: file names, PLM attributes and targets, and the company's own tables."""

import os
import re
from pathlib import Path, PureWindowsPath
from typing import Any

from pydantic import PrivateAttr, field_validator

from ballscrew.errors import naming, quoted
from ballscrew.inputs.fields import Table, Text, field_error
from ballscrew.inputs.text import fold
from ballscrew.job.jobfile import read_document

SETTINGS = "ballscrew.toml"
SETTINGS_VARIABLE = "BALLSCREW_SETTINGS"
PLACEHOLDER = re.compile(r"\{([^{}]+)\}")


class Settings(Table):
    """The keys of ballscrew.toml."""

    file_name: Text = "{name}"
    """The pattern for the names of each bundle and its files, as in "{part_number}_{revision}"."""
    attributes: dict[Text, Text] = {}  # noqa: RUF012
    """For each of our values, the name of the attribute that gets it in the PLM system."""
    targets: dict[Text, dict[str, Any]] = {}  # noqa: RUF012
    """The PLM targets, by the name that `publish --to` takes. Each has a `type`, and that type's keys."""
    makers: dict[Text, Text] = {}  # noqa: RUF012
    """A company's own makers of stock screws: the product's name, and the folder of its tables."""
    motors: Text | None = None
    """The table of a company's own motors, for the library."""
    transmissions: Text | None = None
    """The table of a company's own couplings, belts and gearboxes."""
    guides: Text | None = None
    """The table of a company's own runner blocks and rails."""
    datasheets: Text | None = None
    """The file of the company's data sheets that `audit` applies."""

    _file: str = PrivateAttr("")

    @field_validator("file_name")
    @classmethod
    def _has_placeholders(cls, pattern: str) -> str:
        if not PLACEHOLDER.search(pattern) or set(PLACEHOLDER.sub("", pattern)) & set("{}"):
            raise ValueError(
                f'{quoted(pattern)} is not a pattern. Write it as "{{part_number}}_{{revision}}".'
            )
        return pattern

    @field_validator("attributes")
    @classmethod
    def _names_each_attribute_once(cls, attributes: dict[str, str]) -> dict[str, str]:
        taken = {""}
        for ours, theirs in attributes.items():
            if theirs in taken:
                raise field_error(ours, f"{quoted(theirs)} is empty or taken. Give each value its own name.")
            taken.add(theirs)
        return attributes

    @field_validator("targets", mode="before")
    @classmethod
    def _tells_targets_apart(cls, targets: object) -> object:
        taken = set()
        for name, table in targets.items() if isinstance(targets, dict) else ():
            if not isinstance(table, dict):  # the usual message would quote it, and it may be a secret
                raise field_error(name, "is not a table. Write [targets.NAME], and its keys below that.")
            if fold(name) in taken:
                raise field_error(name, "is given twice. Remove one.")
            taken.add(fold(name))
        return targets

    @property
    def file(self) -> str:
        """The path of the settings. It is empty where the project has none."""
        return self._file

    def path(self, written: str) -> Path:
        """A path in the settings counts from their own folder."""
        return Path(self.file).parent / PureWindowsPath(written).as_posix()


def stamp(path: Path) -> tuple[int, int] | None:
    """The time and size of a company's table. They tell whether it has changed since it was read."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None  # reading it will say why
    return status.st_mtime_ns, status.st_size


def find_settings(*folders: Path) -> Settings:
    """The file that BALLSCREW_SETTINGS names, or else the nearest one in or above each folder in turn."""
    if named := os.environ.get(SETTINGS_VARIABLE):
        return read_settings(Path(named))
    for folder in folders:
        start = Path(os.path.abspath(folder))  # noqa: PTH100 (resolve() would leave the project through links)
        for place in (start, *start.parents):
            if os.path.lexists(place / SETTINGS):
                return read_settings(place / SETTINGS)
    return Settings()


def read_settings(path: Path) -> Settings:
    with naming(str(path)):
        settings = Settings.read(read_document(path))
    settings._file = str(path)
    return settings
