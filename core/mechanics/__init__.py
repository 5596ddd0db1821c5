"""Vendor-neutral formulas, in mm, m/s, rpm, N, N·m and kg·m²."""
