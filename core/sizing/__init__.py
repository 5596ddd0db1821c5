"""A unit's ratings, the worksheet and its steps, the checks and the sidecar."""
