"""From the word after `--to` to a publisher and its options."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, get_args

from ballscrew.errors import InputError, Problem, either, quoted
from ballscrew.host import host
from ballscrew.host.publisher import Publisher
from ballscrew.inputs.fields import Flag, Table
from ballscrew.inputs.text import key_name, match
from ballscrew.job.settings import SETTINGS, Settings
from ballscrew.sizing.checks import Topic

TOPICS: tuple[Topic, ...] = get_args(Topic)


@dataclass(frozen=True)
class Target:
    name: str
    publisher: Publisher[Any]
    options: Table
    project: Path
    complete: tuple[Topic, ...] = ()  # the topics that must not be open


class _Switch(Table):
    complete: Flag


def find_target(to: str, settings: Settings) -> Target:
    publishers: dict[str, Publisher[Any]] = host().by_name("ballscrew_publishers")
    name = match(to, settings.targets)
    if name is None:
        return _folder_target(to, settings, publishers)
    table = settings.targets[name]
    kind = next((value for key, value in table.items() if key_name(key) == "type"), None)
    with in_target(name, settings):
        known = match(kind, publishers)
        if known is None:
            problem = "is missing" if kind is None else f"{quoted(kind)} is not a type of target"
            raise InputError(f"{problem}. Choose {either(publishers)}.", "type")
        publisher = publishers[known]
        keys = {key: table[key] for key in table if key_name(key) != "type"}
        is_ours = "complete" not in publisher.options.model_fields  # a publisher with such a key keeps it
        ours = [key for key in keys if key_name(key) == "complete" and is_ours]
        complete = tuple(topic for key in ours for topic in _topics(keys.pop(key)))
        options = publisher.options.read(keys)
    return Target(name, publisher, options, Path(settings.file).parent, complete)


def _topics(written: object) -> tuple[Topic, ...]:
    with suppress(InputError):
        return TOPICS if _Switch.read({"complete": written}).complete else ()
    topics = []
    for name in written if isinstance(written, list) else re.split("[,;]", str(written)):
        if (topic := match(name, TOPICS)) is None:
            advice = f"Write true, or a list of {either(TOPICS)}."
            raise InputError(f"{quoted(name)} is not a topic of open points. {advice}", "complete")
        topics.append(topic)
    return tuple(topics)


@contextmanager
def in_target(name: str, settings: Settings) -> Iterator[None]:
    """Add the settings file and the target's name to an input error that is raised inside."""
    try:
        yield
    except InputError as error:
        if not error.file and name in settings.targets:
            error.file = settings.file
            error.problems = tuple(
                Problem(f"targets.{name}.{field}".rstrip("."), message) for field, message in error.problems
            )
        raise


def _folder_target(to: str, settings: Settings, publishers: dict[str, Publisher[Any]]) -> Target:
    if not to.strip():
        raise InputError("is empty. Name a folder, or a target from the settings.", "--to")
    if re.match(r"\s*[A-Za-z][A-Za-z0-9+]+:/", to):
        raise InputError(
            f"cannot be an address. Put that in a target in {SETTINGS}, and name it here.", "--to"
        )
    # A misspelt or undefined target must not pass for a new folder while the release goes nowhere.
    kind = match(to, publishers)
    looks_like_target = settings.targets or (kind and not publishers[kind].folder_option)
    if looks_like_target and not re.search(r"[/\\]", to) and not os.path.isdir(to):  # noqa: PTH112
        advice = f"Choose {either(settings.targets)}" if settings.targets else f"Add it to {SETTINGS}"
        raise InputError(f"{quoted(to)} is not a target. {advice}, or write ./{to} for a new folder.", "--to")
    for publisher in publishers.values():
        if publisher.folder_option:
            return Target(to, publisher, publisher.options.read({publisher.folder_option: to}), Path())
    raise InputError(f"{quoted(to)} is not a target, and no plugin publishes to folders.", "--to")
