"""The report's plots, drawn in the browser."""

from itertools import cycle
from typing import Any

from nicegui import ui

from ballscrew.views.plots import Plot, Series

_LINE_COLOURS = ("#1f5fa8", "#d2692f", "#2b8c7e")
_LIMIT_COLOURS = ("#c0392b", "#b8740a", "#66707a")
_SHORT_LEGEND = 3


class Charts(ui.element):
    def __init__(self) -> None:
        super().__init__()
        self.classes("plots")
        self._shown: list[Plot] | None = None

    def show(self, plots: list[Plot]) -> None:
        if plots == self._shown:
            return
        self._shown = plots
        with self.clear():
            if not plots:
                ui.label("There is nothing to plot for this unit and axis.").classes("remark")
            for plot in plots:
                with ui.element("figure"):
                    ui.label(plot.title).classes("caption")
                    # On a canvas, ECharts drops corners within 2 px, so a small step would become a slope.
                    chart = ui.echart(_options(plot), renderer="svg")
                    chart.classes("tall" * (len(plot.series) > _SHORT_LEGEND))
                    if plot.moves:
                        names = (f"{number} {name}" for number, (_, name) in enumerate(plot.moves, 1))
                        ui.label(" · ".join(names)).classes("remark")
                    ui.label(plot.note).classes("remark")


def _options(plot: Plot) -> dict[str, Any]:
    lines, limits = cycle(_LINE_COLOURS), cycle(_LIMIT_COLOURS)
    colours = {
        one.name: next(lines if one.kind == "line" else limits)
        for one in plot.series
        if one.kind in ("line", "limit")
    }

    def colour(series: Series) -> str:
        """The colour of a series. A band has the colour of the line after which it is named."""
        named = colours.get(series.name) or colours.get(series.name.partition(",")[0], _LINE_COLOURS[0])
        return "#111820" if series.kind == "point" else named

    legend_lines = (len(plot.series) + 1) // 2 if len(plot.series) > _SHORT_LEGEND else len(plot.series) > 1
    ends = {"max": "dataMax", "axisLabel": {"showMaxLabel": False}} if plot.units[0] in ("s", "%") else {}
    axis = {
        "splitNumber": 4,
        "type": "value",
        "nameLocation": "middle",
        "axisLabel": {":formatter": "String", "hideOverlap": True},
    }
    return {
        "animation": False,
        "grid": {"left": 54, "right": 14, "top": 14, "bottom": 38 + 17 * legend_lines},
        "legend": {"show": legend_lines > 0, "bottom": 0, "itemHeight": 8, "itemWidth": 16, "itemGap": 6}
        | {"textStyle": {"fontSize": 11}},
        "tooltip": {"trigger": "none", "axisPointer": {"type": "cross"}},
        "xAxis": axis | {"name": plot.x_label, "nameGap": 24} | ends,
        "yAxis": axis | {"name": plot.y_label, "nameGap": 42},
        "series": [*(_series(series, colour(series)) for series in plot.series), *_moves(plot)],
    }


def _moves(plot: Plot) -> list[dict[str, Any]]:
    """A dotted line with its number where each move begins. The names stand below the plot."""
    starts = [{"xAxis": at, "name": str(number)} for number, (at, _) in enumerate(plot.moves, 1)]
    lines = {
        "silent": True,
        "symbol": "none",
        "lineStyle": {"type": "dotted", "color": "#66707a"},
        "label": {"formatter": "{b}", "distance": 1, "fontSize": 10},
        "data": starts,
    }
    return [{"type": "line", "data": [], "markLine": lines}] if starts else []


def _series(series: Series, colour: str) -> dict[str, Any]:
    looks: dict[str, dict[str, Any]] = {
        "line": {},
        "limit": {"lineStyle": {"type": "dashed", "width": 1.5}},
        "band": {
            "symbol": "rect",
            "showSymbol": False,
            "lineStyle": {"width": 0},
            "areaStyle": {"opacity": 0.2},
        },
        "point": {"type": "scatter", "symbol": "circle", "symbolSize": 9, "z": 5},
    }
    plain = {"type": "line", "name": series.name, "data": series.points, "symbol": "none", "color": colour}
    return plain | looks[series.kind]
