"""HTTP for the targets that are servers: no redirects, a hard time limit, and no secret in a message.

urllib follows the proxy settings and the certificate store of Windows, which company gateways rely on.
"""

import http.client
import ipaddress
import queue
import re
import ssl
import threading
import urllib.error
import urllib.request
from collections.abc import Mapping
from dataclasses import dataclass
from email.message import Message
from typing import Annotated, Self
from urllib.parse import parse_qsl, urlsplit

from pydantic import Field, field_validator, model_validator

from ballscrew.errors import RefusedError
from ballscrew.inputs.fields import Flag, Table, Time, field_error
from ballscrew.records.version import __version__

MAX_ANSWER_BYTES = 128 * 2**20


class NoAnswerError(RefusedError):
    """The server gave no answer. The request may have arrived, and another try may succeed."""


@dataclass(frozen=True)
class Answer:
    status: int
    headers: Message
    body: bytes

    @property
    def summary(self) -> str:
        """The status in our own words, because the server's reason and `Location` may repeat a secret."""
        text = f"HTTP {self.status} {http.client.responses.get(self.status, '')}".strip()
        return (
            f"{text}; redirects are not followed, so give the final url" if self.status // 100 == 3 else text
        )


class Endpoint(Table):
    url: str = Field(repr=False)
    """The address of the server. Redirects are not followed."""
    timeout: Annotated[Time, Field(le=3600)] = 60.0
    """The longest time for each request, from connecting to the last byte of the answer."""
    allow_http: Flag = False
    """Send files and secrets unencrypted to another machine."""

    @field_validator("url")
    @classmethod
    def _is_an_address(cls, url: str) -> str:
        try:
            parts = urlsplit(url.strip())
            sound = parts.hostname and parts.hostname.encode("idna") and parts.port != 0
        except ValueError:
            sound = False
        if not sound or not re.fullmatch(r"(?i:https?)://[!-~]+", url.strip()):
            raise ValueError("is not an address. Write it as https://plm.example.com/path, in plain ASCII.")
        if "@" in parts.netloc:
            raise ValueError("holds a user or a password. Secrets come from the environment; leave them out.")
        return url.strip()

    @model_validator(mode="after")
    def _is_encrypted(self) -> Self:
        if urlsplit(self.url).scheme == "http" and not (self.allow_http or self.is_local):
            raise field_error("url", "is not encrypted. Use https, or set allow_http = true.")
        return self

    @property
    def origin(self) -> str:
        """The part of the address that a message may show. The path or the query could hold a secret."""
        parts = urlsplit(self.url)
        return f"{parts.scheme}://{parts.netloc}"

    @property
    def url_secrets(self) -> list[str]:
        """The parts of the address that may be secrets. They are hidden if the server repeats them."""
        parts = urlsplit(self.url)
        return [parts.query, *(value for _, value in parse_qsl(parts.query) if len(value) >= 8)]

    @property
    def is_local(self) -> bool:
        name = urlsplit(self.url).hostname or ""
        try:
            return ipaddress.ip_address(name).is_loopback
        except ValueError:
            return name == "localhost"

    def post_json(self, url: str, body: bytes, headers: Mapping[str, str]) -> Answer:
        """Send a request. A thread enforces the time limit, because a socket's time-out restarts with every byte."""
        ours = {"Content-Type": "application/json", "User-Agent": f"ballscrew/{__version__}"}
        request = urllib.request.Request(url, body, {**headers, **ours})
        outcomes = queue.SimpleQueue[Answer | RefusedError]()
        threading.Thread(target=lambda: outcomes.put(self._exchange(request)), daemon=True).start()
        try:
            outcome = outcomes.get(timeout=self.timeout)
        except queue.Empty:
            outcome = self._failure(TimeoutError())
        if isinstance(outcome, RefusedError):
            raise outcome
        return outcome

    def _exchange(self, request: urllib.request.Request) -> Answer | RefusedError:
        # Not from build_opener, so that it lacks the handlers for redirects and for other schemes.
        opener = urllib.request.OpenerDirector()
        opener.add_handler(urllib.request.ProxyHandler({} if self.is_local else None))
        opener.add_handler(urllib.request.HTTPHandler())
        opener.add_handler(urllib.request.HTTPSHandler())
        try:
            with opener.open(request, timeout=self.timeout) as response:
                body = response.read(MAX_ANSWER_BYTES)
                if response.length:
                    raise http.client.IncompleteRead(b"")
                return Answer(response.status, response.headers, body)
        except urllib.error.URLError as error:
            return self._failure(error.reason)
        except Exception as error:
            return self._failure(error)

    def _failure(self, error: object) -> RefusedError:
        if isinstance(error, ssl.SSLCertVerificationError):
            return RefusedError(
                f"the certificate of {self.origin} is not trusted: {error.verify_message}. "
                "Install your company's root certificate, or name its file in SSL_CERT_FILE."
            )
        if isinstance(error, TimeoutError):
            return NoAnswerError(f"{self.origin} gave no answer within {self.timeout:g} s")
        reason = error.strerror if isinstance(error, OSError) and error.strerror else type(error).__name__
        return NoAnswerError(f"the connection to {self.origin} failed: {reason}")


def excerpt(text: str) -> str:
    """A server's text, cut short and on one line. Hide secrets first, because a cut secret is not recognised."""
    line = " ".join("".join(each if each.isprintable() else " " for each in text[:2000]).split())
    return line if len(line) <= 300 else f"{line[:297]}..."
