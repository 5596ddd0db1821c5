"""Run a script inside a real FreeCAD that has a home folder of its own."""

import json
import os
import subprocess
import sys
from pathlib import Path

from support import acme_slide
from support.outside import program

_SCRIPTS = Path(__file__).parents[1] / "plugins" / "freecad" / "inside"
_HOW = "apt-get install freecad xvfb xauth libgl1-mesa-dri"
# Without the start page, which is a web browser.
_PREFERENCES = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""
# FreeCAD exits 0 after an exception, so the outcome goes to a file.
_DRIVER = """
import json, os, pathlib, runpy, sys, traceback

def drive():
    folder, seen = pathlib.Path({folder!r}), {{}}
    sys.dont_write_bytecode = True
    sys.path.append(os.path.dirname({script!r}))
    try:
        runpy.run_path({script!r})["main"](seen, folder)
    except BaseException:
        seen["traceback"] = traceback.format_exc()
    (folder / "seen.json").write_text(json.dumps(seen), encoding="utf-8")
    sys.stdout.flush()
    os._exit(0)

if {gui}:
    from PySide import QtCore
    QtCore.QTimer.singleShot(0, drive)
else:
    drive()
"""


class FreeCad:
    def __init__(self, folder):
        self.folder = folder
        own = ("XDG_", "FREECAD_", "QT_", "PYTHON")
        self.environment = {name: text for name, text in os.environ.items() if not name.startswith(own)}
        self.environment |= {"HOME": str(folder), "XDG_RUNTIME_DIR": str(folder), "LC_ALL": "C.UTF-8"}

    def install_addin(self):
        """From an installation that also has a third party's product."""
        plugin = acme_slide.install(self.folder / "site")
        command = [sys.executable, "-m", "ballscrew", "freecad", "install"]
        subprocess.run(command, env=self.environment | {"PYTHONPATH": str(plugin)}, check=True, timeout=120)
        return self

    def run(self, script, *, gui=False):
        """What the script noted in `seen`, with all that FreeCAD printed as `output`."""
        driver, result = self.folder / "driver.py", self.folder / "seen.json"
        text = _DRIVER.format(folder=str(self.folder), script=str(_SCRIPTS / script), gui=gui)
        driver.write_text(text, encoding="utf-8")
        result.unlink(missing_ok=True)
        preferences = self.folder / "user.cfg"
        preferences.write_text(_PREFERENCES, encoding="utf-8")
        screen = [program("xvfb-run", _HOW), "-a", "-s", "-screen 0 1920x1200x24 -dpi 96"] if gui else []
        command = [*screen, program("freecad" if gui else "freecadcmd", _HOW), "-u", preferences, driver]
        done = subprocess.run(
            command,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=600,
            check=False,
        )
        output = (done.stdout + done.stderr).decode(errors="replace")
        assert result.exists(), output
        seen = json.loads(result.read_text(encoding="utf-8"))
        assert "traceback" not in seen, seen["traceback"] + output
        return seen | {"output": output}
