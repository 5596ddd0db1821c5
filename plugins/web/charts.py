"""The report's plots, drawn in the browser."""

from itertools import cycle
from typing import Any

from nicegui import ui

from ballscrew.views.plots import Plot, Series

_LINE_COLOURS = ("#1f5fa8", "#2b8c7e", "#7a5aa6")
_LIMIT_COLOURS = ("#c0392b", "#b8740a", "#66707a")


def show_plots(plots: list[Plot]) -> None:
    if not plots:
        ui.label("There is nothing to plot for this unit and axis.").classes("remark")
    with ui.element().classes("plots"):
        for plot in plots:
            with ui.element("figure"):
                ui.label(plot.title).classes("caption")
                ui.echart(_options(plot))
                if plot.moves:
                    names = (f"{number} {name}" for number, (_, name) in enumerate(plot.moves, 1))
                    ui.label(" · ".join(names)).classes("remark")
                ui.label(plot.note).classes("remark")


def _options(plot: Plot) -> dict[str, Any]:
    lines, limits = cycle(_LINE_COLOURS), cycle(_LIMIT_COLOURS)
    colours = {"line": lines, "limit": limits, "band": cycle(["#9db8d9"]), "point": cycle(["#111820"])}
    axis = {
        "type": "value",
        "nameLocation": "middle",
        "axisLabel": {":formatter": "String", "hideOverlap": True},
    }
    return {
        "animation": False,
        "grid": {"left": 58, "right": 16, "top": 14, "bottom": 72},
        "legend": {"bottom": 0, "itemHeight": 8, "itemGap": 6, "textStyle": {"fontSize": 11}},
        "tooltip": {"trigger": "none", "axisPointer": {"type": "cross"}},
        "xAxis": axis | {"name": plot.x_label, "nameGap": 24},
        "yAxis": axis | {"name": plot.y_label, "nameGap": 46},
        "series": [*(_series(series, next(colours[series.kind])) for series in plot.series), *_moves(plot)],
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
            "areaStyle": {"opacity": 0.4},
        },
        "point": {"type": "scatter", "symbol": "circle", "symbolSize": 9, "z": 5},
    }
    plain = {"type": "line", "name": series.name, "data": series.points, "symbol": "none", "color": colour}
    return plain | looks[series.kind]
