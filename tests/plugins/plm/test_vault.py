import errno
import itertools
import json
import os
import re
import shutil
import stat
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ballscrew
from ballscrew.plugins.plm.vault.layout import folder_name
from ballscrew.release import diff, publish, verify
from support.bundles import (
    KILLED,
    at_once,
    contents,
    disturbed,
    edit_manifest,
    exported,
    kill,
    names,
    needs_fork,
    status_of,
)
from support.bundles import fork as in_another_process
from support.jobs import run

PART = Path("vault/100-4711")


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def released(**changes):
    receipt = publish(exported("out", **changes), "vault")
    return receipt.revision, receipt.status


def revisions(part=PART):
    return {folder.name: contents(folder) for folder in part.glob("*")}


def listed(*arguments):
    return json.loads(run("vault", *arguments, "--json").out)["revisions"]


def test_a_revision_is_the_bundle_and_is_read_only():
    bundle = exported("out", "bom")
    assert run("publish", bundle, "--to", "vault").out.startswith("Published 100-4711 revision A to vault")
    assert revisions() == {"A": contents(bundle)}
    assert verify(PART / "A").ok
    assert not any(file.stat().st_mode & stat.S_IWUSR for file in (PART / "A").iterdir())


def test_the_same_content_changes_nothing_and_other_content_gets_the_next_revision():
    assert [released(), released(), released(mass=70)] == [
        ("A", "published"),
        ("A", "unchanged"),
        ("B", "published"),
    ]
    stored = contents(Path("vault"))
    again = publish(exported("out"), "vault")
    assert (again.revision, again.status) == ("A", "unchanged") and "which is B" in again.warnings[0]
    assert contents(Path("vault")) == stored
    assert diff(PART / "A", PART / "B").interchangeable


def test_an_upgrade_that_changes_no_file_makes_no_revision():
    released()
    edit_manifest(Path("out/axis"), lambda manifest: manifest.update(tool_version="9", fingerprint="other"))
    assert publish("out/axis", "vault").status == "unchanged"


@pytest.mark.parametrize("revision", ["C", "c"])
def test_a_stated_revision_with_other_content_is_refused(revision):
    assert [released(plm={"revision": "C"}) for _ in range(2)] == [("C", "published"), ("C", "unchanged")]
    stored = contents(Path("vault"))
    with pytest.raises(ballscrew.RefusedError, match=r'has a revision C with other content.*revision = "D"'):
        released(mass=70, plm={"revision": revision})
    assert contents(Path("vault")) == stored


@pytest.mark.parametrize(
    ("stated", "following"),
    [
        (["Z"], "AA"),
        (["10", "9"], "11"),
        (["007"], "008"),
        (["02", "A"], "B"),
        (["-"], "A"),
        (["r/1"], "r/2"),
    ],
)
def test_the_count_goes_on_from_the_highest_stated_revision(stated, following):
    for revision in stated:
        released(plm={"revision": revision})
    assert released() == (following, "published")
    assert released()[1] == "unchanged"


def test_a_revision_that_does_not_fit_is_published_with_a_warning():
    released()
    assert "not interchangeable with revision A" in publish(exported("out", stroke=500), "vault").warnings[0]


def test_the_listing():
    released(plm={"revision": "10", "title": "[bold]Lift"})
    released(plm={"revision": "9"})
    released(plm={"part_number": None})
    assert [(each["part_number"], each["revision"]) for each in listed("vault")] == [
        ("100-4711", "9"),
        ("100-4711", "10"),
        ("axis", "A"),
    ]
    assert [each["path"] for each in listed("vault", "Axis")] == [str(Path("vault/AXIS/A"))]
    assert re.search(r"100-4711 +10 +pass +\[bold\]Lift +AOK-032", run("vault", "vault").out)
    assert [run("vault", *wrong).status for wrong in (["out"], ["vault", "100-9"])] == [2, 2]


@pytest.mark.parametrize("name", ["axis.sizing.json", "manifest.json"])
def test_a_damaged_revision_is_shown_and_never_passes_for_published(name):
    released(plm={"revision": "A"})
    (PART / "A" / name).chmod(0o644)
    (PART / "A" / name).unlink()
    result = run("vault", "vault")
    assert result.status == 1 and "damaged" in result.out
    with pytest.raises(ballscrew.RefusedError):
        released(plm={"revision": "A"})
    assert released(mass=70) == ("B", "published")


@pytest.mark.parametrize("number", ["../../x", "CON", "a:b*?", "ü" * 400, "vault.json", ".staging", "50%2F"])
def test_any_part_number_stays_in_the_vault_and_reads_back(number):
    assert released(plm={"part_number": number, "revision": ".."})[1] == "published"
    (entry,) = listed("vault", number)
    assert (entry["part_number"], entry["revision"]) == (number, "..")
    assert Path(entry["path"]).resolve().parents[1] == Path("vault").resolve()


@given(
    st.lists(
        st.text(min_size=1) | st.text("conulCONUL1.%~ 2E", min_size=1, max_size=5), min_size=2, max_size=2
    )
)
def test_folder_names_suit_windows_and_keep_parts_apart(texts):
    first, second = map(folder_name, texts)
    assert not re.search(r'[<>:"/\\|?*\x00-\x20]|^\.|\.$|^(CON|NUL|PRN|AUX|COM\d|LPT\d)(\.|$)', first, re.I)
    assert len(first.encode()) <= 64
    assert first.lower() != second.lower() or texts[0].upper() == texts[1].upper()
    assert folder_name(texts[0].encode().swapcase().decode()) == first


def test_what_cannot_be_a_vault_or_a_revision_is_left_alone():
    bundle = exported("out", name="100-4711")
    Path("file").write_bytes(b"mine")
    Path("later").mkdir()
    Path("later/vault.json").write_bytes(b'{"format_version": 2}')
    (PART / "A").mkdir(parents=True)
    (PART / "A" / "notes.txt").write_bytes(b"mine")
    before = contents(Path())
    for to, message in {
        "out": "inside a bundle",
        bundle: "inside a bundle",
        "file/below": "a file in the place of a folder",
        "later": "Upgrade ballscrew",
        "vault": "is in the way",
    }.items():
        with pytest.raises(ballscrew.BallscrewError, match=message):
            publish(bundle, to)
    with pytest.raises(ballscrew.RefusedError, match="too long for a revision"):
        publish(exported("long", plm={"revision": "x" * 100}), "vault")
    shutil.rmtree("long")
    assert contents(Path()) == before


def test_a_drive_that_is_not_there_is_named():
    letter = next(each for each in "QRSTUVWXYZ" if not Path(f"{each}:/").exists())
    bundle = exported("out")
    for options in ([], ["--dry-run"]):
        result = run("publish", bundle, "--to", f"{letter}:\\cad\\vault", *options)
        assert result.status == 2 and re.search(rf"the drive or share {letter}:\\? is not there", result.err)
    assert names(Path()) == ["out"]


def test_a_share_without_any_folder_above_it_is_named(monkeypatch):
    bundle, exists = exported("out"), os.path.exists
    missing = {Path("vault/100-4711").resolve(), *Path("vault/100-4711").resolve().parents}
    monkeypatch.setattr(os.path, "exists", lambda path: Path(path) not in missing and exists(path))
    with pytest.raises(ballscrew.InputError, match=r"is not there\. Connect it"):
        publish(bundle, "vault")


@needs_fork
def test_publishers_at_once_each_get_a_revision_and_equal_ones_share_it():
    bundles = [exported(f"out{mass}", "bom", mass=mass) for mass in (50, 60, 70)]
    for attempt in range(4):
        vault = f"vault{attempt}"
        assert at_once([lambda b=bundle, v=vault: publish(b, v) for bundle in bundles * 2]) == [0] * 6
        stored = revisions(Path(vault, "100-4711"))
        assert stored.keys() == {"A", "B", "C"}
        assert all(contents(bundle) in stored.values() for bundle in bundles)


@needs_fork
@pytest.mark.parametrize("stated", [None, "A"])
def test_another_publisher_can_come_between_any_two_steps(stated):
    mine, theirs = (exported(f"out{mass}", mass=mass, plm={"revision": stated}) for mass in (50, 60))
    publish(mine, "warm")
    winners = []
    for step in itertools.count():
        vault, came = f"vault{step}", Path(f"came{step}")

        def come_between(vault=vault, came=came):
            came.write_bytes(bytes([status_of(in_another_process(lambda: publish(theirs, vault)))]))

        status = disturbed(lambda vault=vault: publish(mine, vault), step, come_between)
        if not came.exists():
            break
        stored = revisions(Path(vault, "100-4711"))
        i_won = stored["A"] == contents(mine)
        first, second = (contents(mine), contents(theirs))[:: 1 if i_won else -1]
        assert stored == ({"A": first} if stated else {"A": first, "B": second})
        assert (status, *came.read_bytes()) == ((0, 0) if not stated else (0, 1) if i_won else (1, 0))
        winners.append(i_won)
    assert set(winners) == {False, True}


@needs_fork
@pytest.mark.parametrize("first_release", [True, False])
def test_a_kill_or_a_full_disk_at_any_step_leaves_every_revision_whole_or_absent(first_release):
    Path("vault").mkdir()
    if not first_release:
        released(mass=50)
    bundle, before, outcomes = exported("out", "bom"), revisions(), set()
    after = before | {"A" if first_release else "B": contents(bundle)}

    def fill_disk():
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    for step in itertools.count():
        for disturb in (fill_disk, kill):
            vault = Path(shutil.copytree("vault", f"{disturb.__name__}{step}"))
            status = disturbed(
                lambda v=vault: os._exit(run("publish", bundle, "--to", v).status), step, disturb
            )
            whole = [before, after].index(revisions(vault / "100-4711"))
            outcomes.add((disturb, status, whole))
            assert publish(bundle, vault).status == ("unchanged" if whole else "published")
            assert revisions(vault / "100-4711") == after and len(listed(vault)) == len(after)
        if status != KILLED:
            break
    assert outcomes == {
        (kill, KILLED, 0),
        (kill, KILLED, 1),
        (kill, 0, 1),
        (fill_disk, 2, 0),
        (fill_disk, 0, 1),
    }


@needs_fork
def test_a_write_that_the_system_cuts_short_leaves_nothing():
    import resource

    def publish_with_little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))
        os._exit(run("publish", bundle, "--to", "vault").status)

    bundle = exported("out", "bom")
    assert status_of(in_another_process(publish_with_little_room)) == 2
    assert contents(Path("vault")) == {}


def test_what_a_killed_publisher_left_is_cleared_once_it_is_old():
    for name in ("abandoned", "at-work"):
        Path("vault/.staging", name, "revision").mkdir(parents=True)
    os.utime("vault/.staging/abandoned", (0, 0))
    released()
    assert names(Path("vault/.staging")) == ["at-work"]
