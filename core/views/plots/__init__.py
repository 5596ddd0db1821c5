"""What the plots show, as plain points in the design's units. It needs no CAD kernel."""

from ballscrew.records.design import Design
from ballscrew.views.plots.cycle import cycle_plots
from ballscrew.views.plots.data import Plot, Series
from ballscrew.views.plots.limits import limit_plots
from ballscrew.views.plots.motor import motor_plots

__all__ = ["Plot", "Series", "plots"]


def plots(design: Design) -> list[Plot]:
    """The duty cycle, the motor's curves, then the limits over length. What the job gives no data for is left out."""
    return [*cycle_plots(design), *motor_plots(design), *limit_plots(design)]
