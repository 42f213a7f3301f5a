"""Odd values: cells that cannot be read as they stand, or that may not mean what they seem to."""
