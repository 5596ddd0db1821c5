"""PLM target plugins."""
