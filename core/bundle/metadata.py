"""The names and numbers of a design for the files and the PLM system, from its job, plugins and settings."""

import logging
import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from ballscrew.errors import InputError, RefusedError, naming, suggest, with_type
from ballscrew.host import host
from ballscrew.inputs.text import key_name
from ballscrew.job.job import Plm, check_file_name
from ballscrew.job.settings import PLACEHOLDER, Settings, find_settings
from ballscrew.records.design import Design

log = logging.getLogger("ballscrew")


def with_metadata(design: Design) -> Design:
    """Fill in what `[plm]` leaves open, plugin by plugin, and then add the attributes that the settings map."""
    settings = _settings(design)
    for plugin, _ in host().implementations("ballscrew_metadata", job=design.job, sizing=design.sizing):
        design = design.with_plm(_completed_by(plugin, design))
    facts, mapped = _facts(design), {}
    for ours, theirs in settings.attributes.items():
        if key_name(ours) not in facts:
            _warn_once(f"{settings.file}: attributes.{ours}: this unit has no such value. It is left out.")
        elif fact := facts[key_name(ours)]:
            mapped[theirs] = fact
    plm = design.job.plm.plain()
    with naming(settings.file):
        # A job taken from an older sidecar carries the figures of its day, so the mapped ones win.
        return design.with_plm(Plm.read(plm | {"attributes": plm["attributes"] | mapped}))


def bundle_name(design: Design) -> str:
    """The name of the bundle's folder and files, for a design that has been through `with_metadata`."""
    settings, facts = _settings(design), _facts(design)

    def fill(placeholder: re.Match[str]) -> str:
        key = key_name(placeholder[1])
        if key not in facts:
            raise ValueError(f"{design.job.name} has no value or attribute {key}. {suggest(key, facts)}")
        if not facts[key]:
            raise ValueError(f"{design.job.name} has no {key}. Give it in [plm], or change the pattern.")
        return re.sub(r'[<>:"/\\|?*]', "-", facts[key])

    try:
        return check_file_name(PLACEHOLDER.sub(fill, settings.file_name).strip(". "))
    except ValueError as error:
        raise InputError(str(error), "file_name", settings.file) from None


def _settings(design: Design) -> Settings:
    return find_settings(Path(design.job.file).parent, Path())


def _completed_by(plugin: str, design: Design) -> Plm:
    """The `[plm]` table with one plugin's answer. It sees the earlier answers, so that it takes no second number."""
    call = dict(host().implementations("ballscrew_metadata", job=design.job, sizing=design.sizing))[plugin]
    try:
        answer = call()
        added = Plm.read(dict(answer) if isinstance(answer, Mapping) else answer or {}, "plm").plain()
        stated = {key: value for key, value in design.job.plm.plain().items() if value != ""}
        return Plm.read(added | stated | {"attributes": added["attributes"] | stated["attributes"]}, "plm")
    except (Exception, SystemExit) as error:
        raise RefusedError(f"plugin {plugin} failed in ballscrew_metadata: {with_type(error)}") from error


def _facts(design: Design) -> dict[str, str]:
    """Every fact that a pattern or a mapping can name. Figures are in the sidecar's units."""
    sizing, plm = design.sizing, design.job.plm
    return {
        **{key_name(name): text for name, text in plm.attributes.items()},
        **{name: f"{value.value:.8g}" for name, value in sizing.values.items()},
        **{key: str(getattr(plm, key) or "") for key in Plm.model_fields if key != "attributes"},
        **{key: getattr(sizing, key) for key in ("name", "product", "designation", "verdict")},
    }


@cache
def _warn_once(message: str) -> None:
    log.warning("%s", message)
