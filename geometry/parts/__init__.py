"""Parts as described solids with their interfaces. Nothing here loads the CAD kernel.

An argument typed `Value` is dimensioned on the drawing and keeps its origin. A plain float only shapes the
model.
"""
