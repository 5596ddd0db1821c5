import re
import tomllib
from dataclasses import replace

import pytest

from ballscrew.search.citing import merged
from ballscrew.views.open_fields import open_fields, with_figures
from ballscrew.views.template import line_for
from support.jobs import EXAMPLES, at_length, example


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_estimates_typed_in_leave_none_that_a_listed_field_could_settle(path):
    found = at_length(path, "as-written")
    fields = open_fields(found)
    assert len({field.letter for field in fields}) == len(fields)
    asked = {key for value in found.choice.worksheet.values.values() for key in value.settled_by}
    sheet = found.choice.unit.options.datasheet
    assert {key for key in asked if getattr(sheet, key, 0) is None} <= {field.key for field in fields}
    figures = {field.key: field.estimate.value for field in fields if field.estimate}
    after = with_figures(found, figures)
    assert not {key for value in after.worksheet.values.values() for key in value.settled_by} & figures.keys()


@pytest.mark.parametrize("units", ["mm", "in"])
@pytest.mark.parametrize("name", ["lintech-drill", "am-milling", "tkk-table"])
def test_each_line_is_read_back_in_the_unit_that_it_shows(name, units):
    found = example(name)
    found = replace(found, job=found.job.model_copy(update={"units": units}))
    estimated = [field for field in open_fields(found) if field.estimate]
    assert estimated
    for field in estimated:
        line = line_for(field, units)
        shown = re.search(r"Estimate: (\S+?)\.?(?: |$)", line)[1]
        typed = tomllib.loads(line[2:].replace("...", shown, 1))
        read = type(found.choice.unit.options.datasheet).read(typed)
        assert getattr(read, field.key) == pytest.approx(field.estimate.value, rel=0.006), line


def test_a_figure_keeps_the_source_of_its_own_table():
    company = {"source": "Catalog, p. 3", "span": 1, "backlash": 2}
    assert merged(company, {}) == company
    assert merged(company, {"span": 5}) == {"span": 5, "backlash": 2, "source": {"backlash": "Catalog, p. 3"}}
    both = merged(company, {"source": "Offer", "span": 5})
    assert both["source"] == {"span": "Offer", "backlash": "Catalog, p. 3"}


def test_a_length_that_follows_from_a_field_is_not_shown_as_its_estimate():
    found = example("am-milling")
    (field,) = (field for field in open_fields(found) if field.key == "nut_length")
    assert 100 < field.estimate.value < 400  # a double nut for 50x20; its screw is 1.8 m long
