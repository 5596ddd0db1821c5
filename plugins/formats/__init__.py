"""File format plugins."""
