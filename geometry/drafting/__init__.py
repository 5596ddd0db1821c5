"""Lay a model out as a drawing, as plain marks in paper millimetres. This knows no vendor and no file format.

`sheet.draft` makes a mounting drawing, and `composing.compose` the drawing of a part from finished views.
`symbols` has datums, tolerance frames and roughness.
Only `projection` uses the CAD kernel: the layout works on the descriptions.
"""
