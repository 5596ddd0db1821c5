"""Bundles to release, and ways to damage and interrupt them."""

import hashlib
import json
import os
import sys
import tomllib
import types

import pytest

import ballscrew
from support.jobs import ROOT

KILLED = 9
DRIVE = {"product": "tbi", "screw": "SFU1605", "support_units": "BK12", "motor": "HG-KR43"}

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="forks the test process")


def job(name="axis", plm=None, unit=None, **application):
    """The AOK of the catalog's worked example, as part 100-4711 without a revision."""
    data = tomllib.loads((ROOT / "examples" / "aok-handling.toml").read_text(encoding="utf-8"))
    return {
        "name": name,
        "application": data["application"] | application,
        "unit": data["unit"] | (unit or {}),
        "plm": {"part_number": "100-4711"} | (plm or {}),
    }


def bracket_job(name="axis", **tables):
    """A small drive with one part to make."""
    application = {"stroke": 300, "mass": 10, "speed": 0.1}
    return {"name": name, "application": application, "unit": DRIVE | {"motor_bracket": True}, **tables}


def exported(folder, formats="sidecar", **changes):
    return ballscrew.export(job(**changes), folder, formats=formats).path


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def plugin(**hooks):
    return types.SimpleNamespace(**{f"ballscrew_{name}": ballscrew.hookimpl(f) for name, f in hooks.items()})


def edit_manifest(bundle, change):
    manifest = json.loads((bundle / "manifest.json").read_bytes())
    change(manifest)
    (bundle / "manifest.json").write_text(json.dumps(manifest), encoding="utf-8")


def edit_sidecar(bundle, change):
    """With a manifest that agrees, as if another version had exported it."""
    (path,) = bundle.glob("*.sizing.json")
    sidecar = json.loads(path.read_bytes())
    change(sidecar)
    data = json.dumps(sidecar).encode()
    path.write_bytes(data)

    def relist(manifest):
        manifest["verdict"] = sidecar.get("verdict", "pass")
        (listed,) = [file for file in manifest["files"] if file["name"] == path.name]
        listed.update(sha256=hashlib.sha256(data).hexdigest(), size=len(data))

    edit_manifest(bundle, relist)


def fork(action):
    """Start the action in a process of its own, which has this one's plugins and ends with status 0 or 1."""
    child = os.fork()
    if child == 0:
        try:
            action()
            os._exit(0)
        except BaseException as error:
            print(repr(error), file=sys.stderr, flush=True)
            os._exit(1)
    return child


def status_of(child):
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def at_once(actions):
    """The exit statuses of processes that all start at the same moment."""
    gate, opener = os.pipe()
    children = [fork(lambda action=action: (os.read(gate, 1), action())) for action in actions]
    os.write(opener, bytes(len(children)))
    statuses = [status_of(child) for child in children]
    os.close(gate)
    os.close(opener)
    return statuses


def disturbed(action, step, disturb):
    """Run the action in another process, and call `disturb` just before its `step`-th change to the disk."""

    def watched():
        steps = iter(range(10**6))

        def watch(event, arguments):
            writes = event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)
            changes = event in ("os.mkdir", "os.rename", "os.remove", "os.rmdir", "os.chmod", "test.fsync")
            if (writes or changes) and next(steps) == step:
                disturb()

        sys.dont_write_bytecode = True
        os.fsync = lambda descriptor: sys.audit("test.fsync")
        sys.addaudithook(watch)
        action()

    return status_of(fork(watched))


def kill():
    """As abrupt as SIGKILL: no handler and no `finally` runs."""
    os._exit(KILLED)
