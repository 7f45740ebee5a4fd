"""Formulas by subject. They know ropes and bearings, but no particular machine.

A formula's docstring is one sentence, a blank line, and a line "name: meaning" for each argument.
"""
