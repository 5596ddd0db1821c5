"""Put the routes, the page and the guard together, and listen."""

import ipaddress
import socket
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

import uvicorn
from fastapi import FastAPI
from nicegui import ui

from ballscrew.errors import InputError, quoted
from ballscrew.plugins.web.guard import MAX_REQUEST_BYTES, Guard
from ballscrew.plugins.web.page import Page
from ballscrew.plugins.web.rendering import Renderer
from ballscrew.plugins.web.routes import json_routes

_LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")


def serve(host: str, port: int, allowed: list[str], browser: bool) -> None:
    with _listen(host, port) as listener:
        address, port = listener.getsockname()[:2]
        bound = ipaddress.ip_address(address)
        name = "localhost" if bound.is_unspecified else f"[{host}]" if ":" in host else host
        guarded = Guard(_application(), (*_LOOPBACK_NAMES, name, *allowed))
        config = uvicorn.Config(
            guarded, log_level="warning", ws_max_size=MAX_REQUEST_BYTES, timeout_graceful_shutdown=3
        )
        if not bound.is_loopback:
            print("warning: whoever can reach this port can use it. There is no login.", file=sys.stderr)
        url = f"http://{name}:{port}/"
        print(f"Serving at {url}  Ctrl-C stops.", flush=True)
        if browser:
            threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])


def _listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        # An empty host would mean every address.
        return socket.create_server((host or "127.0.0.1", port), family=family)
    except (OSError, ValueError, TypeError) as error:
        reason = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        raise InputError(
            f"cannot listen on port {port} of {quoted(host)}: {reason}. Choose another --port or --host."
        ) from None


def _application() -> FastAPI:
    renderer = Renderer()

    @asynccontextmanager
    async def lifespan(_: FastAPI) -> AsyncIterator[None]:
        yield
        renderer.close()

    application = json_routes(renderer, lifespan)

    @ui.page("/", response_timeout=30)
    async def configurator() -> None:
        await Page(renderer).start()

    # A tab in the background may stay silent for a while, and must not lose its entries.
    ui.run_with(
        application,
        title="ballscrew",
        favicon="🔩",
        tailwind=False,
        reconnect_timeout=600,
        show_welcome_message=False,
    )
    return application
