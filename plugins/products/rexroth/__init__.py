"""What the Rexroth families share. Not a plugin itself."""
