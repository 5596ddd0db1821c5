"""The drawing of a part to make, for the workshop that mills and inspects it."""
