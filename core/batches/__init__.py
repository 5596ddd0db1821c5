"""Many axes at once: one row of a table for each."""
