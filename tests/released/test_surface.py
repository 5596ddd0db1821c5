"""What a program may rely on is in surface.txt. Nothing goes from it, and nothing new is demanded."""

import subprocess

import pytest

from support.surface import PROMISED, ROOT, arguments, promised, surface


def broken(promises, today):
    """An argument may become optional. A call that worked may not come to need another."""
    gone = {line for line in promises - today if " needs " not in line}
    demanded = {
        line for line in today - promises if " needs " in line and line.split(" needs ")[0] in promises
    }
    return sorted(gone | demanded)


def test_all_that_was_promised_is_there():
    assert broken(promised(), surface()) == []


@pytest.mark.parametrize(
    ("later", "breaks"),
    [
        (lambda job, top=3, sort="size": None, False),
        (lambda job=None, top=3: None, False),
        (lambda job: None, True),
        (lambda job, top: None, True),
        (lambda source, top=3: None, True),
        (lambda job, sort="size", top=3: None, True),
        (lambda job, top=3, *, sort: None, True),
    ],
)
def test_the_guard_tells_an_addition_from_a_break(later, breaks):
    before = set(arguments("select", lambda job, top=3: None))
    assert bool(broken(before, set(arguments("select", later)))) is breaks


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="needs a git checkout")
def test_the_list_only_grows():
    log = ["git", "log", "--patch", "--format=", "--", PROMISED]
    lines = subprocess.run(
        log, cwd=ROOT, capture_output=True, encoding="utf-8", check=True
    ).stdout.splitlines()
    ever = {line[1:] for line in lines if line.startswith("+") and not line.startswith("+++")}
    assert sorted(ever - promised()) == []
