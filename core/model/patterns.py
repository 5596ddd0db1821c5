"""What the data-sheet fields of a hole pattern can mean. `Model.hole_fields` names a field for each role."""

ROLES = {
    "diameter": "of plain holes",
    "thread": "of tapped holes",
    "depth": "of blind holes",
    "counterbore_diameter": "at the holes' mouths",
    "counterbore_depth": "at the holes' mouths",
    "bolt_circle": "the diameter on which the holes lie",
    "count": "of holes on that circle",
    "angles": "of the holes on that circle, from +Y towards +Z",
    "across": "from hole to hole, across the screw and in the face",
    "up": "from hole to hole along Z, for holes that run along the screw",
    "along": "from hole to hole along the screw",
    "inset": "from the part's own x = 0 to the first row; without it the pattern is centred",
    "count_across": "of holes across the screw",
    "count_along": "of holes along the screw",
}
