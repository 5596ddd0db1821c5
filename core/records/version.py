"""The version that a manifest names. Raise it before any result changes: see docs/contributing.md."""

__version__ = "0.3.0"
