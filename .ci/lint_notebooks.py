"""Run ruff on the code cells of the text notebooks under the given folders."""

import subprocess
import sys
import tempfile
from pathlib import Path

import jupytext

with tempfile.TemporaryDirectory() as scratch:
    for path in (path for folder in sys.argv[1:] for path in Path(folder).rglob("*.md")):
        if (path.parent / "inputs.csv").exists() or "\n```{code-cell}" in path.read_text("utf-8"):
            notebook = jupytext.read(path, fmt="md:myst")
            jupytext.write(notebook, Path(scratch) / f"{path.parent.name}--{path.stem}.ipynb")
    config = Path(__file__).parents[1] / "pyproject.toml"
    # A notebook imports what it needs in the cell that needs it.
    options = ["--config", config, "--no-cache", "--ignore", "ANN,E402"]
    sys.exit(subprocess.run([sys.executable, "-m", "ruff", "check", *options, scratch]).returncode)
