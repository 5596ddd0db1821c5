"""Writing a design's bundle."""
