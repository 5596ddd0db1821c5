"""What AM, generic and stock screws share: a screw with machined ends, a flanged nut, and support units."""
