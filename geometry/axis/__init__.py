"""A whole axis around a drive: rails, blocks, the parts to make, and their screws.

It is built from the drive's interfaces alone, so it serves every product that stands on pillow blocks.
"""
