"""The manual's commands run, its links lead somewhere, and its lists are complete."""

import re
import runpy
import shlex
import shutil
import subprocess
import sys
import typing

import pytest
import typer
from pydantic import BaseModel

import ballscrew
from ballscrew.cli import build_app
from ballscrew.host import host
from ballscrew.job.job import Job
from ballscrew.job.settings import Settings
from ballscrew.sizing.traits import COMMON
from support.jobs import ROOT, run

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(page for page in DOCS.rglob("*.md") if page.name != "index.md")]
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
    for name, job in re.findall(r"^`(\w+\.toml)`:\n\n```toml\n(.*?)^```", text(page), re.M | re.S):
        (checkout / name).write_text(job, encoding="utf-8")
    for line, shown in commands(page):
        command, _, target = line.partition(" > ")
        status, out, err = run(*shlex.split(command, comments=True)[1:])
        assert status == 0, f"{line}\n{err}"
        assert [each for each in shown if not is_shown(each, out + err)] == [], f"{line}\n{out}{err}"
        if target:
            (checkout / target).write_text(out, encoding="utf-16")  # as Windows PowerShell redirects


def test_each_job_of_the_tutorial_is_whole_and_is_run():
    tutorial = DOCS / "tutorial.md"
    names = re.findall(r"^`(\w+\.toml)`:$", text(tutorial), re.MULTILINE)
    words = {word for line, _ in commands(tutorial) for word in line.split()}
    assert len(names) == len(blocks(tutorial, "toml")) and set(names) <= words
    assert "[unit.guide]" in blocks(tutorial, "toml")[-1]
    assert not [word for word in words if word.startswith("examples/")]


def test_each_inch_size_in_the_manual_is_lintechs_screw():
    (row,) = re.findall(r"^\| Inch screws .*", text(DOCS / "reference" / "files.md"), re.MULTILINE)
    sizes = re.findall(r"`(\d[^`]*)`", row)
    jobs = [{"unit": {"product": "lintech", "screw": size, "length": "30 in"}} for size in sizes]
    assert {ballscrew.size(job).designation[:8] for job in jobs} == {"RS062020"}


def test_the_script_of_the_python_api_runs(checkout):
    (script,) = blocks(DOCS / "reference" / "python.md", "python")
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
def test_the_readme_leads_to_each_products_page(name):
    assert re.search(rf"^\| `{name}` .*\(docs/reference/products/\w+\.md\)", text(PAGES[0]), re.MULTILINE)


def models_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for inner in typing.get_args(annotation):
        yield from models_in(inner)


def keys_of(model, table=""):
    """From the fields that validate the input. The page is made another way, from the JSON Schema."""
    for key, field in model.model_fields.items():
        name = f"{table}.{key}".lstrip(".")
        yield name
        if name not in ("application.trace", "drawing.frame"):  # the program fills these from a file
            for inner in models_in(field.annotation):
                yield from keys_of(inner, name)


def listed_keys(chapter, owner=None):
    """The keys under one `##` heading of keys.md, each with its table. `owner` picks one type of target."""
    chapters = text(DOCS / "reference" / "keys.md").split("\n## ")
    (found,) = [each for each in chapters if chapter in each.partition("\n")[0]]
    keys = set()
    for section in found.split("\n### "):
        table, kind = re.match(r"(?:`\[+(.*?)\]+`)?(?: of the type `(\w+)`)?", section).groups("")
        if kind in ("", owner):
            keys |= {f"{table}.{key}".lstrip(".") for key in re.findall(r"^\| `(\w+)`", section, re.M)}
    return keys


@pytest.mark.parametrize("name", sorted(host().products))
def test_the_list_of_keys_has_every_key_of_a_job_and_no_other(name):
    accepted = {*keys_of(Job), *keys_of(host().product(name).options, "unit"), "unit.product", "unit.code"}
    assert {"application.log.speed.unit", "unit.transmission.belt_pull", "unit.datasheet.span"} <= accepted
    own = listed_keys(f"`{name}`")
    assert own <= accepted <= own | listed_keys("A job")


@pytest.mark.parametrize("name", sorted(host().by_name("ballscrew_publishers")))
def test_the_list_of_keys_has_every_setting(name):
    target = keys_of(host().by_name("ballscrew_publishers")[name].options, "targets.NAME")
    accepted = {*keys_of(Settings), *target, "targets.NAME.type", "targets.NAME.complete"}
    assert listed_keys("ballscrew.toml", name) == accepted


def test_every_key_says_what_it_means():
    assert re.findall(r"^\| (`\w+`).*\|  \|$", text(DOCS / "reference" / "keys.md"), re.MULTILINE) == []


def test_the_reference_has_every_command():
    page = text(DOCS / "reference" / "commands.md")
    assert set(re.findall(r"^## `ballscrew (\w+)", page, re.MULTILINE)) == set(
        typer.main.get_command(build_app()).commands
    )


def test_the_reference_has_every_common_check():
    ballscrew.size(ROOT / "examples" / "router-axis.toml")  # loads the steps, which declare the checks
    page = text(DOCS / "reference" / "checks.md")
    assert "guideway_length" in COMMON and [name for name in COMMON if f"`{name}`" not in page] == []


def test_the_reference_has_every_public_name():
    page = text(DOCS / "reference" / "python.md")
    assert [name for name in ballscrew.__all__ if f"`{name}" not in page] == []


@pytest.mark.parametrize("name", ["commands.md", "corrections.md", "keys.md"])
def test_a_generated_page_is_that_of_the_code(name):
    page = runpy.run_path(str(DOCS / "generate.py"))["PAGES"][name]()
    assert text(DOCS / "reference" / name) == page, "run: python docs/generate.py"
