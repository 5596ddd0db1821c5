import pytest

from ballscrew.catalogs import Catalog, CatalogError, catalog
from support.jobs import ROOT

INDEX = """
document = "ACME 1"
[tables.nuts]
source = "page 3"
key = ["screw"]
columns = { screw = "size", length_in = "L", rating_lbf = "C" }
[[corrections]]
table = "nuts"
rows = [["b"]]
column = "length_in"
where = "page 3"
printed = "30"
used = "3.0"
why = "The point is missing."
"""
NUTS = "screw,length_in,rating_lbf\na,2,100\nb,30,\n"


def nuts(tmp_path, index=INDEX, table=NUTS):
    (tmp_path / "tables.toml").write_text(index, encoding="utf-8")
    (tmp_path / "nuts.csv").write_text(table, encoding="utf-8")
    return Catalog(tmp_path)["nuts"]


def test_cells_are_converted_and_know_their_source(tmp_path):
    first, second = nuts(tmp_path)
    assert (first.length, first.rating) == (50.8, pytest.approx(444.82, abs=0.01))
    assert (first.value("length").origin, first.value("length").source) == ("catalog", "ACME 1, page 3: L")
    assert (second.length, second.value("length").origin, second.get("rating")) == (76.2, "derived", None)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("a,2,100", "a,2", "has 2 cells, not 3"),
        ("a,2,100", "a,two,100", "could not convert"),
        ("a,2,100", "a,nan,100", "not a finite number"),
        ("a,2,100", "b,30,", "stands twice"),
        ("b,30,", "b,31,", "its correction expects '30'"),
        ("b,30,", "c,30,", "a correction names a cell that is not there"),
        ("screw,length_in", "screw,length_mm", "the columns are not those of tables.toml"),
        ('source = "page 3"', "", "source"),
        ('table = "nuts"', 'table = "nut"', "no table nut to correct"),
    ],
)
def test_a_faulty_table_is_refused_on_loading(tmp_path, old, new, message):
    with pytest.raises(CatalogError, match=message):
        nuts(tmp_path, INDEX.replace(old, new), NUTS.replace(old, new))


@pytest.mark.parametrize(
    "index", sorted((ROOT / "catalogs").glob("*/tables.toml")), ids=lambda path: path.parent.name
)
def test_every_built_in_table_is_described_and_loads(index):
    found = catalog(index.parent.name)
    assert sorted(found.names) == sorted(path.stem for path in index.parent.glob("*.csv"))
    assert all(list(found[name]) for name in found.names)
