"""Parametric parts and drafting. This package knows no vendor."""
