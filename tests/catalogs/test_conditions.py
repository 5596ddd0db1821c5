"""Every condition in the catalogs' data is applied.

conditions/CATALOG.toml has for each a job that breaks it, as [NAME.application] and [NAME.unit]. [NAME.within]
has the keys that bring that job within the condition, unless it is a note that every unit gets.
"""

import tomllib
from pathlib import Path

import pytest

import ballscrew
from ballscrew.catalogs import catalog
from support.jobs import ROOT

CONDITIONS = [
    (index.parent.name, name)
    for index in sorted(ROOT.glob("catalogs/*/tables.toml"))
    for name in catalog(index.parent.name).conditions
]


def effects(message, *tables):
    """How a job's result shows the message."""
    job = {
        key: {k: v for table in tables for k, v in table.get(key, {}).items()}
        for key in ("application", "unit")
    }
    try:
        sizing = ballscrew.size(job)
    except ballscrew.InputError as error:
        if message not in str(error):
            raise
        return {"refused"}
    remarks = (*sizing.notes, *(point.message for point in sizing.open_points))
    noted = {"note" for remark in remarks if message in remark}
    return noted | {check.status for check in sizing.checks if message in check.message}


@pytest.mark.parametrize(("folder", "name"), CONDITIONS)
def test_a_job_that_breaks_the_condition_is_told(folder, name):
    condition = catalog(folder).conditions[name]
    case = tomllib.loads((Path(__file__).parent / "conditions" / f"{folder}.toml").read_text("utf-8"))[name]
    assert condition.effect in effects(condition.message, case)
    if condition.effect != "note" or "within" in case:
        assert effects(condition.message, case, case["within"]) == set()
