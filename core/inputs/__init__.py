"""Reading what people type and save: encodings, numbers, units, names and tables."""
