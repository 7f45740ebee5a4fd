"""The website: a Sphinx extension for Jupyter Book, and the command that runs it."""
