"""Product plugins. No product imports another."""
