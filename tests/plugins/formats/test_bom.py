import codecs
import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ballscrew
from ballscrew.plugins.formats.bom.file import bom_file
from ballscrew.search.designing import design
from ballscrew.views.spreadsheet import as_text
from support.jobs import EXAMPLES, at_length, example


def rows(data):
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline=""), strict=True))


def bom_with(plm):
    return bom_file(
        design(ballscrew.read_job({"unit": {"product": "aok", "screw": "20x5", "length": 500}, "plm": plm}))
    )


def test_the_unit_comes_first_and_printed_part_numbers_follow():
    data = bom_file(example("aok-handling"))
    assert data.startswith(codecs.BOM_UTF8 + b"Item,Quantity,Description,Vendor part number,")
    assert data.count(b"\n") == data.count(b"\r\n")
    whole, *items = rows(data)
    expected = {"Item": "0", "Description": "Handling axis X", "Part number": "100-4711", "Revision": "A"}
    assert whole.items() >= (expected | {"Verdict": "pass", "Date": ""}).items()
    assert whole["Order code"].startswith("AOK-032-NN-1, 1283 mm/")
    numbers = {item["Description"]: item["Vendor part number"] for item in items}
    assert (numbers["Motor MSK 060C"], numbers["Ball screw 32x20"]) == ("R911306052", "")


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_example_lists_the_sidecars_items_in_a_rectangular_table(path):
    unit = at_length(path, "as-written")
    table = rows(bom_file(unit))
    assert all(None not in row and None not in row.values() for row in table)
    listed = [(int(row["Item"]), int(row["Quantity"]), row["Description"]) for row in table[1:]]
    assert listed == [(line.item, line.quantity, line.description) for line in unit.sizing.bom]


def test_users_text_reads_back_and_cannot_take_one_of_our_columns():
    title = 'Größe 軸, "X"; Jo\'s'
    whole, *_ = rows(
        bom_with({"title": title, "date": "2026-03-31", "attributes": {"Quantity": 5, "Ort": "Köln"}})
    )
    assert (whole["Title"], whole["Date"], whole["Ort"]) == (title, "2026-03-31", "Köln")
    assert (whole["Quantity"], whole["Quantity (attribute)"]) == ("1", "5")


@given(st.text('=+-@;," a1(', min_size=1, max_size=8).filter(str.strip))
def test_no_cell_starts_a_formula_with_either_list_separator(text):
    data = bom_with({"title": text, "revision": text, "attributes": {text: text}}).decode("utf-8-sig")
    for separator in ",;":
        cells = [
            cell for row in csv.reader(io.StringIO(data, newline=""), delimiter=separator) for cell in row
        ]
        assert [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))] == []


@pytest.mark.parametrize(
    "text", ["01", "1234567890123456", "12E3", "1.10", "1,5", "3-4", "10-4711", "1/2", "MAR-1"]
)
def test_what_excel_would_turn_into_another_number_or_a_date_is_guarded(text):
    assert as_text(text) == "'" + text


@pytest.mark.parametrize("text", ["A", "0", "4711", "100-4711", "R911306052", "Marker 1", "a = b", ""])
def test_ordinary_text_is_left_alone(text):
    assert as_text(text) == text
