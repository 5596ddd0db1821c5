"""`[plm]`, plugins and ballscrew.toml decide what a bundle is called and what it says about itself."""

import json
from pathlib import Path

import pytest

import ballscrew
from ballscrew.release import verify
from support.bundles import contents, exported, job, plugin
from support.jobs import ROOT, run


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def settings(text, folder=Path(), encoding="utf-8"):
    folder.mkdir(exist_ok=True)
    (folder / "ballscrew.toml").write_text(text, encoding=encoding)


def plm_of(bundle):
    return json.loads((bundle / "manifest.json").read_bytes())["plm"]


def test_the_job_comes_first_and_each_plugin_sees_the_one_before(plugins):
    seen = []

    def second(job):
        seen.append(job.plm.author)
        return {"author": "second", "company": "second", "attributes": {"a": "second", "c": "second"}}

    first = {"part_number": "first", "author": "first", "attributes": {"a": "first", "b": "first"}}
    plugins.register(plugin(metadata=second), "b")
    plugins.register(plugin(metadata=lambda: first), "a")
    assert plm_of(exported("out", plm={"attributes": {"b": "job"}})) == {
        "part_number": "100-4711",
        "author": "first",
        "company": "second",
        "attributes": {"a": "first", "b": "job", "c": "second"},
    }
    assert seen == ["first"]


@pytest.mark.parametrize(
    "hook", [lambda: 1 / 0, lambda: {"partnumber": "1"}, lambda: "100-1", lambda: exit(0)]
)
def test_a_plugin_that_cannot_give_its_metadata_stops_the_export(plugins, hook):
    plugins.register(plugin(metadata=hook), "numbering")
    with pytest.raises(ballscrew.RefusedError, match="plugin numbering failed in ballscrew_metadata"):
        exported("out")
    assert not Path("out").exists()


def test_values_are_mapped_to_the_plm_systems_names(caplog):
    settings(
        '[attributes]\nLength = "L_mm"\nverdict = "Status"\nProject = "PRJ"\ntitle = "T"\nmas = "Weight"'
    )
    bundle = exported("out", plm={"attributes": {"project": "P7", "L_mm": "stale"}})
    assert plm_of(bundle)["attributes"] == {"project": "P7", "L_mm": "1283", "Status": "pass", "PRJ": "P7"}
    assert "attributes.mas: this unit has no such value" in caplog.text


def test_the_pattern_names_folder_and_files_and_the_sidecar_gives_them_again(plugins):
    settings('File-Name = "{Part Number}_{revision} {name}"\n# Größe', encoding="utf-16")
    plugins.register(plugin(metadata=lambda: {"revision": "B"}), "revision")
    bundle = exported("out", plm={"part_number": "../12:3"})
    assert contents(Path("out")).keys() == {
        "-12-3_B axis/manifest.json",
        "-12-3_B axis/-12-3_B axis.sizing.json",
    }
    assert verify(bundle).ok
    again = ballscrew.export(next(bundle.glob("*.sizing.json")), "again", formats="sidecar")
    assert contents(again.path) == contents(bundle)


def test_the_settings_beside_the_job_win_and_the_variable_wins_over_all(monkeypatch):
    settings('file_name = "here-{name}"')
    settings('file_name = "project-{name}"', Path("project"))
    settings('file_name = "named-{name}"', Path("elsewhere"))
    Path("project/jobs").mkdir()
    Path("project/jobs/axis.json").write_text(json.dumps(job()), encoding="utf-8")
    assert ballscrew.export("project/jobs/axis.json", "out", formats="sidecar").path.name == "project-axis"
    assert exported("out").name == "here-axis"
    monkeypatch.setenv("BALLSCREW_SETTINGS", "elsewhere/ballscrew.toml")
    assert ballscrew.export("project/jobs/axis.json", "out", formats="sidecar").path.name == "named-axis"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('filename = "{name}"', "filename: unknown key. Did you mean file_name?"),
        ('file_name = "axis"', "file_name: 'axis' is not a pattern"),
        ('file_name = "{name}_{revision"', "is not a pattern"),
        ('file_name = "{part_numbr}"', "Did you mean part_number?"),
        ('file_name = "{name.__class__}"', "has no value or attribute"),
        ('file_name = "{author}"', "has no author. Give it in [plm]"),
        ('file_name = "../{name}"', "cannot name a file"),
        ('file_name = "nul.{name}"', "reserved on Windows"),
        ('[attributes]\nmass = "W"\nlength = "W"', "attributes.length: 'W' is empty or taken"),
        ("[targets.plm]\n[targets.PLM]", "targets.PLM: is given twice"),
        ("[targets]\nplm = 'vault'", "targets.plm: is not a table"),
        ("file_name = ", "is not valid TOML"),
    ],
)
def test_bad_settings_are_bad_input(text, message):
    settings(text)
    result = run("export", ROOT / "examples/aok-handling.toml", "-o", "out", "--format", "sidecar")
    assert result.status == 2
    assert "ballscrew.toml: " in result.err and message in result.err
    assert not Path("out").exists()


def test_metadata_reaches_every_file_alike(plugins):
    import ezdxf

    settings('attributes.length = "cut_length"')
    assigned = {"part_number": "200-0815", "author": "Design office", "attributes": {"plant": "North works"}}
    plugins.register(plugin(metadata=lambda: assigned), "company")
    stated = {"revision": "K7", "title": "Lift axis", "date": "2026-03-31", "attributes": {"project": "P-77"}}
    bundle = exported("out", "step,dxf,bom", plm={"part_number": None, **stated})
    sheet = ezdxf.readfile(bundle / "axis.dxf")
    texts = {
        "step": (bundle / "axis.step").read_text(encoding="ascii").replace("\n", ""),
        "title block": " ".join(
            each.plain_text() for block in sheet.blocks for each in block.query("TEXT MTEXT")
        ),
        "bom": (bundle / "axis.bom.csv").read_text(encoding="utf-8-sig"),
        "sidecar": (bundle / "axis.sizing.json").read_text(encoding="utf-8"),
        "manifest": (bundle / "manifest.json").read_text(encoding="utf-8"),
    }
    words = (
        "200-0815",
        "K7",
        "Lift axis",
        "Design office",
        "2026-03-31",
        "North works",
        "P-77",
        "cut_length",
    )
    assert [(file, word) for file, text in texts.items() for word in words if word not in text] == []
