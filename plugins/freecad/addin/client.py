"""The line to `ballscrew`, which runs in its own Python and stays warm between requests."""

from __future__ import annotations

import contextlib
import json
import os
import subprocess
import sys
import tempfile
import threading
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import IO, Any

from . import PROTOCOL  # noqa: TID252

_PATIENCE_SECONDS = 180
# What FreeCAD sets for its own Python, libraries and kernel would break ours.
_FREECADS_OWN = ("PYTHON", "LD_LIBRARY_PATH", "LD_PRELOAD", "DYLD_", "CSF_", "MMGT_", "QT_", "FONTCONFIG_")
_REINSTALL = "Run `ballscrew freecad install` again, and restart FreeCAD."


class UnitError(Exception):
    """A message for the user."""


class NoAnswerError(UnitError):
    """`ballscrew` could not be asked, so the error says nothing about the unit."""


def worker_command(launcher: dict[str, Any], *, in_flatpak: bool) -> list[str]:
    # -P keeps files in the current folder from standing in for modules. The worker ends with its input.
    command = [launcher["python"], "-P", "-m", "ballscrew.plugins.freecad.worker"]
    if not in_flatpak:
        return command
    variables = (f"--env={name}={text}" for name, text in launcher["environment"].items())
    return [
        "flatpak-spawn",
        "--host",
        "--watch-bus",
        *variables,
        *command,
    ]  # our Python is outside the sandbox


class Client:
    def __init__(self) -> None:
        self.process: subprocess.Popen[bytes] | None = None
        self._log: IO[bytes] | None = None
        self._queue = ThreadPoolExecutor(1)

    def ask(self, action: str, **arguments: object) -> Any:
        return self.ask_later(action, **arguments).result()

    def ask_later(self, action: str, **arguments: object) -> Future[Any]:
        request = {"protocol": PROTOCOL, "action": action, "arguments": arguments}
        return self._queue.submit(self._exchange, json.dumps(request).encode("ascii") + b"\n")

    def _exchange(self, request: bytes) -> Any:
        if self.process is None or self.process.poll() is not None:
            self.process = self._start()
        process, line = self.process, b""
        assert process.stdin and process.stdout
        watchdog = threading.Timer(_PATIENCE_SECONDS, process.kill)
        watchdog.start()
        with contextlib.suppress(OSError):
            process.stdin.write(request)
            process.stdin.flush()
            line = process.stdout.readline()
        watchdog.cancel()
        try:
            answer = json.loads(line)
        except ValueError:
            process.kill()
            process.wait()
            raise NoAnswerError(
                f"ballscrew stopped without an answer. {self._last_words()}\nIf it does so again: {_REINSTALL}"
            ) from None
        if "error" in answer:
            raise UnitError(answer["error"])
        return answer["result"]

    def _start(self) -> subprocess.Popen[bytes]:
        environment = {name: text for name, text in os.environ.items() if not name.startswith(_FREECADS_OWN)}
        flags = 0
        if sys.platform == "win32":
            flags = subprocess.CREATE_NO_WINDOW
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        try:
            launcher = json.loads(Path(__file__).with_name("launcher.json").read_text(encoding="utf-8"))
            return subprocess.Popen(
                worker_command(launcher, in_flatpak=Path("/.flatpak-info").exists()),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                env={**environment, **launcher["environment"]},
                creationflags=flags,
            )
        except (OSError, ValueError, KeyError) as error:
            raise NoAnswerError(f"ballscrew cannot be started: {error}. {_REINSTALL}") from None

    def _last_words(self) -> str:
        assert self._log
        self._log.seek(0)
        return self._log.read().decode(errors="replace").strip().rpartition("\n")[2]


client = Client()
searcher = Client()  # a ranking must not hold up the checks
