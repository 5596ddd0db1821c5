"""From a model to a laid-out sheet, as plain marks in paper millimetres. Knows no vendor and no file format.

`sheet.draft` is the way in. Only `projection` uses the CAD kernel: the layout works on the descriptions.
"""
