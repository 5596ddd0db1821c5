"""Parts and mounting interfaces, as descriptions that need no CAD kernel."""
