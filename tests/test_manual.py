"""The manual's commands run, its links lead somewhere, and its lists are complete."""

import re
import runpy
import shlex
import shutil
import subprocess
import sys

import pytest

import ballscrew
from ballscrew.job.application import Application
from ballscrew.job.datasheet import Datasheet
from ballscrew.job.motor import MotorTable
from ballscrew.job.options import Options
from support.jobs import ROOT, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
# These keep running, or change the user's installation. Their own tests start them.
TESTED_ELSEWHERE = re.compile(r"ballscrew (serve|freecad)\b|.*examples/plugin")


def text(page):
    return page.read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text(page), re.MULTILINE | re.DOTALL)


def commands(page):
    lines = re.findall(r"^(?:\$ | {4})?(ballscrew .*)", text(page), re.MULTILINE)
    return [line for line in lines if not TESTED_ELSEWHERE.match(line)]


def page_id(page):
    return page.relative_to(ROOT).as_posix()


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], ids=page_id)
def test_every_command_runs(page, checkout):
    for line in commands(page):
        command, _, target = line.partition(" > ")
        status, out, err = run(*shlex.split(command, comments=True)[1:])
        assert status == 0, f"{line}\n{err}"
        if target:
            (checkout / target).write_text(out, encoding="utf-16")  # as Windows PowerShell redirects


def test_the_tutorials_script_runs(checkout):
    (script,) = blocks(ROOT / "docs" / "tutorial.md", "python")
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.stderr, done.stdout.split()[-1]) == ("", "True")


@pytest.mark.parametrize("page", PAGES, ids=page_id)
def test_every_link_leads_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text(page)):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", text(path), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]


def test_the_readme_lists_every_page():
    assert [page for page in PAGES[1:] if f"({page_id(page)})" not in text(PAGES[0])] == []


@pytest.mark.parametrize("table", [Application, Options, Datasheet, MotorTable])
def test_the_job_reference_has_every_key(table):
    reference = text(ROOT / "docs" / "job.md")
    assert [
        key for key in table.model_fields if not re.search(rf"`{key}`|^{key} =", reference, re.MULTILINE)
    ] == []


def test_the_tutorial_has_every_public_name():
    assert [name for name in ballscrew.__all__ if f"`{name}" not in text(ROOT / "docs" / "tutorial.md")] == []


def test_the_corrections_page_is_that_of_the_data():
    page = runpy.run_path(str(ROOT / "docs" / "corrections.py"))["page"]()
    assert text(ROOT / "docs" / "corrections.md") == page, "run: python docs/corrections.py"
