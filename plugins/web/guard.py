"""The guard that checks every request, so that another site cannot use this server through a visitor's browser."""

import re
from collections.abc import Iterable

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MAX_REQUEST_BYTES = 8 * 2**20

_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([a-z0-9._-]+))(?::[0-9]{1,5})?")
_HEADERS = {
    # The browser loads nothing from elsewhere. NiceGUI's templates need inline scripts and eval.
    "Content-Security-Policy": "default-src 'self' data: blob:; frame-ancestors 'none'; "
    "script-src 'self' 'unsafe-inline' 'unsafe-eval'; style-src 'self' 'unsafe-inline'",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    """Refuses foreign Host and Origin headers, on websockets too, and bodies beyond the limit."""

    def __init__(self, app: ASGIApp, names: Iterable[str]) -> None:
        self.app = app
        self._names = {_name(name) or name.lower() for name in names}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            await self.app(scope, receive, send)
            return
        objection = self._objection(Headers(scope=scope))
        if scope["type"] == "websocket":
            await (send({"type": "websocket.close"}) if objection else self.app(scope, receive, send))
        elif objection:
            await _refusal(403, objection)(scope, receive, send)
        else:
            await self._pass_limited(scope, receive, send)

    def _objection(self, headers: Headers) -> str:
        hosts = [host.lower() for host in headers.getlist("host")]
        if len(hosts) != 1 or _name(hosts[0]) not in self._names:
            return "The Host header is not a name of this server. Add it with `ballscrew serve --allow-host`."
        own = (f"http://{hosts[0]}", f"https://{hosts[0]}")
        if any(origin.lower() not in own for origin in headers.getlist("origin")):
            return "The Origin header names another site. Only this server's own page may call it."
        return ""

    async def _pass_limited(self, scope: Scope, receive: Receive, send: Send) -> None:
        """Pass the request on unless its body is too large. A chunked body announces no length, so it is counted."""
        body, more = bytearray(), True
        while more:
            message = await receive()
            if message["type"] == "http.disconnect":
                return
            body += message.get("body", b"")
            more = message.get("more_body", False)
            if len(body) > MAX_REQUEST_BYTES:
                limit = f"The request is larger than the limit of {MAX_REQUEST_BYTES // 2**20} MB."
                await _refusal(413, limit)(scope, receive, send)
                return
        unread: list[Message] = [{"type": "http.request", "body": bytes(body)}]

        async def replay() -> Message:
            return unread.pop() if unread else await receive()

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        await self.app(scope, replay, send_with_headers)


def _name(host: str) -> str:
    found = _HOST.fullmatch(host.lower())
    return (found[1] or found[2]) if found else ""


def _refusal(status: int, message: str) -> JSONResponse:
    return JSONResponse({"errors": [{"field": "", "message": message}]}, status)
