"""What every front end shows, as plain data."""
