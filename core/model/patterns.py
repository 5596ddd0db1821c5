"""What the data-sheet fields of a hole pattern can mean. `Model.hole_fields` names a field for each role."""

ROLES = {
    "diameter": "The diameter of the plain holes.",
    "thread": "The thread of the tapped holes.",
    "depth": "The depth of the blind holes.",
    "counterbore_diameter": "The diameter of the holes' counterbores.",
    "counterbore_depth": "The depth of the holes' counterbores.",
    "bolt_circle": "The diameter of the circle on which the holes lie.",
    "count": "The number of holes on the bolt circle.",
    "angles": "The angles of the holes on the bolt circle, from +Y towards +Z.",
    "across": "The distance from hole to hole, across the screw.",
    "up": "The distance from hole to hole along Z, for holes that run along the screw.",
    "along": "The distance from hole to hole along the screw.",
    "inset": "The distance from the part's origin to the first row. Without it, the pattern is centred.",
    "count_across": "The number of holes across the screw.",
    "count_along": "The number of holes along the screw.",
}
