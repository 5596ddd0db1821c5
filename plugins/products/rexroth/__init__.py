"""What the Rexroth families share. This package is not a plugin itself."""
