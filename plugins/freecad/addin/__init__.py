"""The part of the add-in that runs in FreeCAD's own Python, 3.8 or later.

It is installed under the name `ballscrew_addin`, so its modules import each other relatively, and nothing else
of `ballscrew`.
"""

PROTOCOL = 4  # of the requests to the worker; raise it when they or their answers change
