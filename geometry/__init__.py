"""Parametric parts and drafting. Knows no vendor."""
