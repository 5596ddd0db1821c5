"""The version that a manifest names."""

__version__ = "0.1.0"
