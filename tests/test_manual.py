"""The manual's commands run, its links lead somewhere, and its lists are complete."""

import re
import runpy
import shlex
import shutil
import subprocess
import sys

import pytest

import ballscrew
from ballscrew.host import host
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
    """Each command with the lines of its output that the page shows. "..." stands for what it leaves out."""
    found = re.findall(
        r"^\$ (ballscrew .*)\n((?:(?!\$ |```).*\n)*)|^(?: {4})?(ballscrew .*)", text(page), re.MULTILINE
    )
    lines = [(prompted or plain, shown.splitlines()) for prompted, shown, plain in found]
    return [(line, shown) for line, shown in lines if not TESTED_ELSEWHERE.match(line)]


def is_shown(line, output):
    pattern = ".*".join(re.escape(" ".join(piece.split())) for piece in line.split("..."))
    return any(
        re.fullmatch(pattern, " ".join(each.split())) for each in output.replace("\\", "/").splitlines()
    )


def page_id(page):
    return page.relative_to(ROOT).as_posix()


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], ids=page_id)
def test_every_command_runs_and_prints_what_the_page_shows(page, checkout):
    for line, shown in commands(page):
        command, _, target = line.partition(" > ")
        status, out, err = run(*shlex.split(command, comments=True)[1:])
        assert status == 0, f"{line}\n{err}"
        assert [each for each in shown if not is_shown(each, out + err)] == [], f"{line}\n{out}{err}"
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


@pytest.mark.parametrize("name", sorted(host().products))
def test_a_products_page_has_each_of_its_own_options(name):
    page = text(
        ROOT
        / re.search(rf"^\| `{name}` .*?\((docs/reference/products/\w+\.md)\)", text(PAGES[0]), re.MULTILINE)[
            1
        ]
    )
    own = host().product(name).options.model_fields.keys() - Options.model_fields.keys()
    linked = "".join(
        text(ROOT / "docs" / "reference" / "products" / other) for other in re.findall(r"\]\((\w+\.md)", page)
    )
    assert sorted(key for key in own if not re.search(rf"`(unit\.)?{key}\b", page + linked)) == []


def test_the_tutorial_has_every_public_name():
    assert [name for name in ballscrew.__all__ if f"`{name}" not in text(ROOT / "docs" / "tutorial.md")] == []


@pytest.mark.parametrize("name", ["corrections.md", "keys.md"])
def test_a_generated_page_is_that_of_the_code(name):
    page = runpy.run_path(str(ROOT / "docs" / "generate.py"))["PAGES"][name]()
    assert text(ROOT / "docs" / "reference" / name) == page, "run: python docs/generate.py"
