"""What AM and generic screws share: a screw with machined ends and a flanged nut, known from a data sheet."""
