import pytest

from ballscrew.inputs.screws import in_inches, screw_name
from support.jobs import sized


@pytest.mark.parametrize(
    "typed",
    ["16x5", "16 × 05", "16*5", "16mm x 5mm", "Ø16 x 5 mm", "16 mm x 5", "16x5R", "16x5 RH", "16,0x5.0"],
)
def test_metric_screws(typed):
    assert (screw_name(typed), in_inches(typed)) == ("16x5", False)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("5/8 x 0.2 in", "15.875x5.08"),
        ('5/8" x .200"', "15.875x5.08"),
        ("0.625 in x 0.2 in", "15.875x5.08"),
        ("5/8 x 0.2", "15.875x5.08"),
        ("5/8 in x 5 TPI", "15.875x5.08"),
        ("5/8-5 TPI", "15.875x5.08"),
        ("0.625 x 5 tpi", "15.875x5.08"),
        ("5/8 in x 5 mm", "15.875x5"),
        ("1 1/2 x 1/4 in", "38.1x6.35"),
        ("1½ x ¼ in", "38.1x6.35"),
        ("1 x 1 in", "25.4x25.4"),
    ],
)
def test_inch_screws(typed, name):
    assert (screw_name(typed), in_inches(typed)) == (name, True)


@pytest.mark.parametrize(
    "typed", ["16", "5 TPI", "5/8 x 5", "5/0 x 1", "1 x 0 TPI", "16x5L", "16x5x3", "0x5", None]
)
def test_what_is_no_screw_is_refused(typed):
    with pytest.raises(ValueError, match="5 TPI'"):
        screw_name(typed)


@pytest.mark.parametrize(
    ("unit", "name"),
    [
        ({"screw": "5/8 x 0.2 in"}, "RS062020"),
        ({"screw": "5/8-5 TPI", "series": "PS"}, "PS062020"),
        ({"screw": 'GS 0.625" x .200"'}, "GS062020"),
        ({"screw": "15.875x25.4"}, "RS062100"),
    ],
)
def test_lintech_takes_a_size_as_the_manual_writes_it(unit, name):
    assert sized({"product": "lintech"} | unit, stroke=300).job["unit"]["screw"] == name
