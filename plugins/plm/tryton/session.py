"""Tryton's JSON-RPC, as far as publishing needs it."""

import base64
import json
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any
from urllib.parse import quote

from ballscrew.errors import RefusedError
from ballscrew.inputs.fields import Text
from ballscrew.plugins.plm.endpoint import Endpoint, excerpt
from ballscrew.release.secrets import hide, read_secret

Row = dict[str, Any]
Domain = list[Any]

TESTED_SERIES = (8, 2)

_ADVICE = {
    401: "Check the user and the password.",
    403: "Check that the user may change products and BOMs.",
    404: "Check the url and the database.",
    429: "There were too many failed logins. Wait, and check the password.",
}


class TrytonOptions(Endpoint):
    database: Text
    """The name of Tryton's database."""
    user: Text
    """The name with which to log in."""
    password_env: str
    """The environment variable with the user's password."""


class RejectedError(RefusedError):
    """Tryton refused the call and changed nothing, for example because a code is taken."""


class Session:
    def __init__(self, options: TrytonOptions) -> None:
        self._options = options
        self._url = f"{options.url.rstrip('/')}/{quote(options.database, safe='')}/rpc/"
        self._headers: dict[str, str] = {}
        self._secrets: list[str] = []
        self._sequences: dict[str, bool] = {}
        self.has_written = False

    def log_in(self) -> None:
        password = read_secret(self._options.password_env, "password_env")
        self._secrets.append(password)
        granted = self.call("common.db.login", self._options.user, {"password": password})
        if not isinstance(granted, list) or len(granted) < 2:
            raise RefusedError(f"{self._options.origin} is not a Tryton server. Check the url.")
        user_id, token = granted[0], str(granted[1])
        credentials = base64.b64encode(f"{self._options.user}:{user_id}:{token}".encode()).decode()
        self._secrets += [token, credentials]
        self._headers["Authorization"] = f"Session {credentials}"

    def call(self, method: str, *parameters: object) -> Any:
        body = json.dumps({"id": 1, "method": method, "params": parameters}, default=_encode_bytes).encode()
        answer = self._options.post_json(self._url, body, self._headers)
        if answer.status != 200:
            older = not self._headers and answer.status in (404, 405) and self._older_series()
            advice = older or _ADVICE.get(answer.status, "")
            raise RefusedError(f"{self._options.origin} answered {answer.summary}. {advice}".strip())
        with suppress(ValueError, RecursionError, LookupError, TypeError):
            reply = json.loads(answer.body, object_hook=_decode_bytes)
            if "error" not in reply:
                return reply["result"]
            kind, detail = reply["error"][:2]
            # A user's error has its message second. Any other has the server's traceback there.
            said = detail[0] if isinstance(detail, list) else kind
            raise RejectedError(f"Tryton refused {method}: {excerpt(hide(str(said), self._secrets))}")
        raise RefusedError(f"the answer of {self._options.origin} is cut off, or it is not a Tryton server.")

    def _older_series(self) -> str:
        """Advice if the server is too old. It has its RPC at another address, but tells its version without a login."""
        body = json.dumps({"id": 1, "method": "common.server.version", "params": []}).encode()
        for place in ("/rpc/", "/"):
            with suppress(RefusedError, ValueError, RecursionError, LookupError, TypeError):
                answer = self._options.post_json(self._options.url.rstrip("/") + place, body, {})
                if series := re.match(r"([0-9]{1,3})\.([0-9]{1,3})", json.loads(answer.body)["result"]):
                    older = (int(series[1]), int(series[2])) < TESTED_SERIES
                    needed = "{}.{}".format(*TESTED_SERIES)
                    return f"It is Tryton {series[0]}, and publishing needs {needed}." if older else ""
        return ""

    def has_sequence(self, model: str) -> bool:
        """Whether Tryton gives the model's records their codes itself, and refuses ours."""
        if model not in self._sequences:
            defaults = self.model(model, "default_get", ["code_readonly"])
            self._sequences[model] = bool(defaults.get("code_readonly"))
        return self._sequences[model]

    def require_access(self, *models: str) -> None:
        access = self.model("ir.model.access", "get_access", models)
        if closed := [model for model in models if not access[model]["create"]]:
            raise RefusedError(
                f"Tryton refused {self._options.user}, who is not allowed to create {', '.join(closed)}. "
                "Give the user the groups Product Administration and Production Administration."
            )

    def model(self, model: str, method: str, *parameters: object) -> Any:
        """Call a model's method. Deactivated records are included, because their revisions are still taken."""
        return self.call(f"model.{model}.{method}", *parameters, {"active_test": False})

    def find(self, model: str, domain: Domain, *fields: str) -> list[Row]:
        rows: list[Row] = self.model(model, "search_read", domain, 0, None, [["id", "ASC"]], ["id", *fields])
        return rows

    def create(self, model: str, values: Row) -> None:
        self.model(model, "create", [values])
        self.has_written = True

    def write(self, model: str, id: int, values: Row) -> None:
        self.model(model, "write", [id], values)
        self.has_written = True

    def ensure(self, model: str, domain: Domain, values: Row) -> int:
        """Find or create a record that Tryton does not keep unique. If two are made at once, the first is kept."""
        if not (rows := self.find(model, domain)):
            self.create(model, values)
            rows = self.find(model, domain)
            if rows[1:]:
                with suppress(RejectedError):  # the other publisher was quicker
                    self.model(model, "delete", [row["id"] for row in rows[1:]])
        return int(rows[0]["id"])


@contextmanager
def logged_in(options: TrytonOptions) -> Iterator[Session]:
    session = Session(options)
    session.log_in()
    try:
        yield session
    finally:
        with suppress(RefusedError):
            session.call("common.db.logout")


def _encode_bytes(data: bytes) -> dict[str, str]:
    return {"__class__": "bytes", "base64": base64.b64encode(data).decode()}


def _decode_bytes(table: dict[str, Any]) -> object:
    return base64.b64decode(table["base64"]) if table.get("__class__") == "bytes" else table
