"""Typed values, units, tables and files: all that knows nothing of a calculation."""
