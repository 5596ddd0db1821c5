"""What the data-sheet fields of a hole pattern can mean. `Model.hole_fields` names a field for each role."""

ROLES = {
    "diameter": "Of the plain holes.",
    "thread": "Of the tapped holes.",
    "depth": "Of the blind holes.",
    "counterbore_diameter": "At the holes' mouths.",
    "counterbore_depth": "From the holes' mouths.",
    "bolt_circle": "The diameter on which the holes lie.",
    "count": "Of holes on the bolt circle.",
    "angles": "Of the holes on the bolt circle, from +Y towards +Z.",
    "across": "From hole to hole, across the screw.",
    "up": "From hole to hole along Z, for holes that run along the screw.",
    "along": "From hole to hole along the screw.",
    "inset": "From the part's own origin to the first row. Without it, the pattern is centred.",
    "count_across": "Of holes across the screw.",
    "count_along": "Of holes along the screw.",
}
