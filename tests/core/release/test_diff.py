import json

import pytest

import ballscrew
from ballscrew.release import diff
from support.bundles import edit_sidecar, exported
from support.jobs import EXAMPLES, run


@pytest.fixture
def old(tmp_path):
    return exported(tmp_path / "old", "bom")


def changes(difference):
    return {(change.section, change.name): (change.old, change.new) for change in difference.changes}


def test_equal_bundles(old, tmp_path):
    result = run("diff", old, exported(tmp_path, "bom"), "--strict")
    assert result.status == 0 and "Nothing changed." in result.out and "Interchangeable" in result.out


def test_another_load_preload_and_revision_are_interchangeable(old, tmp_path):
    difference = diff(old, exported(tmp_path, mass=80, unit={"preload": "C2"}, plm={"revision": "B"}))
    found = changes(difference)
    assert difference.interchangeable and not difference.cautions
    assert found["job", "application.mass"] == (60, 80)
    assert found["plm", "revision"] == (None, "B")
    assert found["values", "peak_force"][1] - found["values", "peak_force"][0] == pytest.approx(20 * 5)
    assert found["bom", "Nut FEM-E-S, preload C1"] == (1, None)
    assert found["files", "bom"][1] is None


def test_a_longer_unit_needs_a_new_part_number(old, tmp_path):
    new = exported(tmp_path, stroke=1100)
    found = changes(diff(old, new))
    assert found["interfaces", "unit.length"] == (1283, 1383)
    before, after = found["interfaces", "floating_block.holes.mounting.centres"]
    assert after == [[x + 100, y, z] for x, y, z in before]
    assert not [name for _, name in found if name.startswith(("fixed_block", "nut_housing"))]
    text, strict = run("diff", old, new), run("diff", old, new, "--strict", "--json")
    assert (text.status, strict.status) == (0, 1)
    assert "needs a new part number" in text.out and json.loads(strict.out)["interchangeable"] is False


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_where_the_model_shows_the_nut_does_not_count(tmp_path, example):
    job = ballscrew.size(example).job
    moved = job | {"unit": job["unit"] | {"position": 12.3}}
    old, new = (
        ballscrew.export(j, tmp_path / str(n), formats="sidecar").path for n, j in enumerate([job, moved])
    )
    assert [str(change) for change in diff(old, new).changes if change.section == "interfaces"] == []


@pytest.mark.parametrize(
    "change",
    [
        lambda face: face["holes"][0].update(thread="M12"),
        lambda face: face["holes"][0].update(depth=5),
        lambda face: face["holes"][0]["centres"].pop(),
        lambda face: face["holes"].insert(0, face["holes"][0] | {"thread": "M4"}),
        lambda face: face["dimensions"][0].update(tolerance="±1"),
        lambda face: face.update(normal=[0, 1, 0]),
    ],
)
def test_every_feature_of_an_interface_counts(old, tmp_path, change):
    new = exported(tmp_path)
    edit_sidecar(
        new,
        lambda sidecar: change(next(face for face in sidecar["interfaces"] if face["name"] == "nut_housing")),
    )
    assert not diff(old, new).interchangeable


def test_a_unit_that_fits_but_fails_or_is_geared_otherwise_gets_cautions(old, tmp_path):
    assert diff(old, exported(tmp_path, life="1e8 h")).cautions == ("The verdict is now fail.",)
    new = exported(tmp_path)
    edit_sidecar(new, lambda sidecar: sidecar["values"]["lead"].update(value=10))
    assert "new parameters" in diff(old, new).cautions[0]


def test_damage_is_not_passed_over(old, tmp_path):
    new = exported(tmp_path, "bom")
    (new / "axis.bom.csv").write_bytes(b"")
    assert "axis.bom.csv is changed or missing" in diff(old, new).cautions[0]
    (new / "axis.sizing.json").write_bytes(b"{}")
    with pytest.raises(ballscrew.InputError, match=r"axis\.sizing\.json: is changed or missing"):
        diff(old, new)
