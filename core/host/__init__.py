"""The hooks, what a plugin implements, and loading."""

from ballscrew.host.loading import host

__all__ = ["host"]
