"""The record of a calculation: its terms, inputs, steps and checks, and their evaluation."""
