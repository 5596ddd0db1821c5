"""Secrets come from the environment. A target's keys that end in `_env` name the variables."""

import json
import os
import re
from urllib.parse import quote

from ballscrew.errors import InputError
from ballscrew.inputs.text import key_name
from ballscrew.job.settings import Settings


def read_secret(variable: str, key: str) -> str:
    secret = os.environ.get(variable, "").strip("\r\n")
    # Whoever wrote the secret itself in place of a variable's name must not find it in a log.
    shown = variable if re.fullmatch(r"[A-Z][A-Z0-9]*(_[A-Z0-9]+)+", variable) else "that this names"
    if not secret.strip():
        raise InputError(f"the environment variable {shown} is not set. Put the secret in it.", key)
    if not secret.isprintable():
        raise InputError(f"the environment variable {shown} holds a control character. Remove it.", key)
    return secret


def secrets_of(settings: Settings) -> list[str]:
    variables = [
        variable
        for table in settings.targets.values()
        for key, named in table.items()
        if key_name(key).endswith("_env")
        for variable in (named.values() if isinstance(named, dict) else [named])
    ]
    return [os.environ[name] for name in variables if isinstance(name, str) and name in os.environ]


def hide(text: str, secrets: list[str]) -> str:
    """The text without the secrets. A server or a plugin may repeat what it was sent.

    >>> hide("no such token: t0k/en", ["Bearer t0k/en"])
    'no such token: ***'
    """
    plain = {part for secret in secrets for part in (secret.strip(), re.sub(r"^(Bearer|Basic) ", "", secret))}
    forms = {
        form
        for secret in plain
        for form in (secret, quote(secret, safe=""), json.dumps(secret)[1:-1], repr(secret)[1:-1])
    }
    for form in sorted(filter(str.strip, forms), key=len, reverse=True):
        text = text.replace(form, "***")
    return text
