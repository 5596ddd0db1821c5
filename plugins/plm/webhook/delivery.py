"""Send the manifest and the files in one signed POST. It is repeated with the same key until the gateway has it."""

import base64
import hmac
import json
import logging
import math
import re
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict
from email.utils import mktime_tz, parsedate_tz
from time import sleep
from typing import Annotated

from pydantic import Field, field_validator

from ballscrew.errors import InputError, RefusedError, quoted
from ballscrew.inputs.fields import TimeOrZero
from ballscrew.plugins.plm.endpoint import Answer, Endpoint, NoAnswerError, excerpt
from ballscrew.plugins.plm.made_parts import ListedPart
from ballscrew.records.bundle import MANIFEST, sha256
from ballscrew.release import Receipt, Release
from ballscrew.release.secrets import hide, read_secret

log = logging.getLogger("ballscrew")

_TRY_LATER = (408, 425, 429, 500, 502, 503, 504)
_OUR_HEADERS = r"content-.*|webhook-.*|idempotency-key|host|transfer-encoding|user-agent"


class WebhookOptions(Endpoint):
    secret_env: str
    """The environment variable with the signing secret."""
    headers_env: dict[str, str] = Field(default={})
    """More headers, each with the environment variable that holds its value."""
    retries: Annotated[int, Field(ge=0, le=20)] = 4
    """The number of times that a failed request is sent again, up to 20."""
    max_wait: Annotated[TimeOrZero, Field(le=3600)] = 60.0
    """The longest pause before a retry."""

    @field_validator("headers_env", mode="before")
    @classmethod
    def _names_free_headers(cls, headers: object) -> object:
        if not isinstance(headers, dict):  # the usual message would quote it, and it may be a secret
            raise ValueError('is not a table. Write it as { Authorization = "PLM_TOKEN" }.')
        for name in headers:
            if not re.fullmatch(r"[A-Za-z0-9_-]+", name) or re.fullmatch(_OUR_HEADERS, name.lower()):
                raise ValueError(f"{quoted(name)} cannot be set. Name another header.")
        return headers


def publish(release: Release, options: WebhookOptions) -> Receipt:
    secret = read_secret(options.secret_env, "secret_env")
    key, headers = _signing_key(secret), _own_headers(options)
    if not secret.startswith("whsec_"):
        log.warning(
            "%s: the secret does not start with whsec_, so its text is the key. A Standard Webhooks library "
            "would refuse the signature, unless it is given whsec_ and the Base64 of that text.",
            release.target,
        )
    if release.dry_run:
        return release.receipt(release.revision, location=options.origin)
    delivery = sha256(f"{release.part_number}\n{release.revision or ''}\n{release.content}".encode())
    body, secrets = _body(release), [secret, *headers.values(), *options.url_secrets]
    for attempt in range(options.retries + 1):
        pause = min(2.0**attempt, options.max_wait)
        try:
            answer = options.post_json(options.url, body, headers | _signed(key, delivery, body))
        except NoAnswerError as error:
            problem = str(error)
        else:
            if answer.status // 100 == 2:
                return _receipt(release, options, answer, secrets)
            said = excerpt(hide(answer.body.decode(errors="replace"), secrets))
            problem = f"{options.origin} answered {answer.summary}" + (f": {said}" if said else "")
            asked = _retry_after(answer)
            # 409 with Retry-After is how a gateway says that it is still at work on this key.
            if answer.status not in _TRY_LATER and (answer.status != 409 or asked is None):
                raise RefusedError(f"{release.target}: {problem}")
            if asked is not None and asked > options.max_wait:
                raise RefusedError(
                    f"{release.target}: {problem}. It asks for a pause of {asked:g} s, which is more than "
                    "max_wait. Publish again later."
                )
            pause = max(pause, asked or 0)
        if attempt < options.retries:
            log.warning("%s: %s. Trying again in %g s.", release.target, problem, pause)
            sleep(pause)
    raise RefusedError(
        f"{release.target}: gave up at attempt {options.retries + 1}: {problem}. "
        "Publishing again is safe: the request carries the same idempotency key."
    )


def _signing_key(secret: str) -> bytes:
    if not secret.startswith("whsec_"):
        return secret.encode()
    with suppress(ValueError):
        if key := base64.b64decode(secret.removeprefix("whsec_") + "=="):
            return key
    raise InputError(
        "the secret starts with whsec_, but the rest is not Base64. Copy it again.", "secret_env"
    )


def _own_headers(options: WebhookOptions) -> dict[str, str]:
    headers = {}
    for name, variable in options.headers_env.items():
        headers[name] = read_secret(variable, f"headers_env.{name}")
        if not headers[name].isascii():
            raise InputError("the value is not plain ASCII, as a header must be.", f"headers_env.{name}")
    return headers


def _body(release: Release) -> bytes:
    message = {
        "format_version": 1,
        "part_number": release.part_number,
        "revision": release.revision,
        "content": release.content,
        "open_points": [asdict(point) for point in release.open_points],
        "manifest": json.loads(release.files[MANIFEST]),
        "files": [
            {"name": name, "sha256": sha256(data), "data": base64.b64encode(data).decode()}
            for name, data in release.files.items()
        ],
    }
    made = [ListedPart.of(release, line)._asdict() for line in release.sizing.bom if line.to_make]
    return json.dumps(message | ({"parts_to_make": made} if made else {})).encode()


def _signed(key: bytes, delivery: str, body: bytes) -> dict[str, str]:
    """The signature headers of Standard Webhooks, so that a gateway can check them with a stock library."""
    now = str(int(time.time()))
    signature = hmac.digest(key, f"{delivery}.{now}.".encode() + body, "sha256")
    return {
        "Idempotency-Key": delivery,
        "Webhook-Id": delivery,
        "Webhook-Timestamp": now,
        "Webhook-Signature": f"v1,{base64.b64encode(signature).decode()}",
    }


def _retry_after(answer: Answer) -> float | None:
    """The pause that the server asks for, in seconds. A date is compared with the server's clock, if given."""
    asked = str(answer.headers.get("Retry-After", "")).strip()
    if re.fullmatch(r"[0-9]+(\.[0-9]*)?", asked):
        return float(asked)
    then, now = parsedate_tz(asked), parsedate_tz(str(answer.headers.get("Date", "")))
    with suppress(ValueError, OverflowError):
        if then:
            return max(0, math.ceil(mktime_tz(then) - (mktime_tz(now) if now else time.time())))
    return None


def _receipt(release: Release, options: WebhookOptions, answer: Answer, secrets: list[str]) -> Receipt:
    said: Mapping[str, str] = {}
    with suppress(ValueError, RecursionError, AttributeError):
        said = {
            key: excerpt(hide(str(value), secrets))
            for key, value in json.loads(answer.body).items()
            if type(value) in (str, int)
        }
    revision = said.get("revision") or release.revision
    renamed = release.revision and revision != release.revision
    return release.receipt(
        revision,
        new=said.get("status") != "unchanged",
        location=said.get("location") or options.origin,
        warnings=(f"The target calls it {revision}, but the files say {release.revision}.",)
        if renamed
        else (),
    )
