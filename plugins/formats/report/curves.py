"""The name under which the configurator imports the plots."""

from ballscrew.views.plots import plots

__all__ = ["plots"]
