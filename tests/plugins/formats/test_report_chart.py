from hypothesis import given
from hypothesis import strategies as st

from ballscrew.plugins.formats.report.chart import chart, ticks
from ballscrew.views.plots import Plot, Series


@given(st.floats(-1e9, -1e-6) | st.just(0), st.floats(1e-6, 1e9) | st.just(0))
def test_ticks_are_few_even_and_enclose_the_range(low, high):
    found = ticks(low, high)
    slack = (found[1] - found[0]) * 1e-6
    assert 3 <= len(found) <= 10
    assert found[0] <= low + slack and high - slack <= found[-1]
    assert 0 in found


def test_a_point_is_drawn_where_the_axes_say():
    series = (Series("curve", "line", ((0, -3.5), (100, 7))), Series("here", "point", ((40, 2),)))
    drawn = chart(Plot("", "", "", series))
    across, up = ({tick.text: tick.at for tick in axis} for axis in (drawn.x_ticks, drawn.y_ticks))
    assert drawn.marks[1].points == [(across["40"], up["2"])]
    assert up["2"] < up["−2"]
