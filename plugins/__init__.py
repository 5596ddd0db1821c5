"""The built-in plugins. Their `__init__` modules stay light: every command loads them all."""
