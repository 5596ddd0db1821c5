"""What the user wrote, and reading it."""
