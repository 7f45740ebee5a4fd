"""Get a solution from the cache, or else from a process of its own.

That process gives its memory back, and a crash of the mesher ends only it.
"""

import json
import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import cache as remembered
from pathlib import Path

from calclib.base.errors import CalcError
from calclib.fe import cache
from calclib.fe.model import Model, ModelError
from calclib.fe.solution import Solution

TIME_LIMIT = 1200  # seconds; a mesher can loop for ever on a bad shape
LAST_PYTHON = (3, 14)  # as in NGSolve's marker in pyproject.toml
HOW_TO_INSTALL = (
    "Install it with 'pip install ngsolve'. On a bare Debian or Ubuntu it also needs "
    "'apt install libquadmath0', though the error names libopenblas. There is no wheel for Linux "
    "on ARM; there, build it from the source at ngsolve.org."
)


class Unavailable(CalcError):
    """NGSolve cannot be imported. With CI=true that is a plain CalcError, up to LAST_PYTHON."""


def solve(model: Callable[..., Model], /, **arguments: float) -> Solution:
    """The solution of `model(**arguments)`, where `model` is a function of a Python file.

    It raises ModelError if the part cannot be built, or fails a test of `elasticity.solve`.
    """
    geometry = Path(model.__code__.co_filename).resolve()
    if not geometry.is_file() or model.__qualname__ != model.__name__:
        raise CalcError(f"'{model.__name__}' must be defined at the top level of a .py file")
    # 0.005 m and 5 mm are one model, whatever the conversion did to the last bit.
    arguments = {name: float(f"{value:.12g}") for name, value in arguments.items()}
    path = cache.entry(geometry, model.__name__, arguments, ngsolve_version())
    solution = cache.read(path)
    if solution is None:
        solution = _run_worker(geometry, model.__name__, arguments)
        cache.write(path, solution)
    return solution


def ngsolve_version() -> str:
    trial = _try_import()
    if trial.returncode == 0:
        return _last_line(trial.stdout)
    cause = _cause(trial)
    message = f"The finite-element models need NGSolve, which cannot be imported ({cause}). "
    if sys.version_info[:2] > LAST_PYTHON:  # then it was left out on purpose, in CI too
        raise Unavailable(
            f"{message}calclib installs it only up to Python {LAST_PYTHON[0]}.{LAST_PYTHON[1]}, "
            "the last for which it had a release. Use that Python, or try 'pip install ngsolve'."
        )
    in_ci = os.environ.get("CI", "").lower() not in ("", "0", "false")
    raise (CalcError if in_ci else Unavailable)(message + HOW_TO_INSTALL)


def ngsolve_state() -> str:
    """Its version, or the way in which it is missing: a page that shows a model rests on this."""
    try:
        return ngsolve_version()
    except CalcError as error:
        return type(error).__name__


@remembered
def _try_import() -> subprocess.CompletedProcess[str]:
    return _python("-c", "import netgen.occ, ngsolve; print(ngsolve.__version__)")


def _run_worker(geometry: Path, name: str, arguments: dict[str, float]) -> Solution:
    with tempfile.TemporaryDirectory() as scratch:
        answer_file = Path(scratch) / "answer"
        task = (str(geometry), name, json.dumps(arguments), str(answer_file))
        try:
            worker = _python("-m", "calclib.fe.worker", *task)
        except subprocess.TimeoutExpired:
            raise ModelError(f"it was not solved within {TIME_LIMIT} s") from None
        if worker.returncode != 0:
            raise ModelError(f"the solver stopped ({_cause(worker)})")
        answer: Solution | ModelError = pickle.loads(answer_file.read_bytes())
    if isinstance(answer, ModelError):
        raise answer
    return answer


def _python(*arguments: str) -> subprocess.CompletedProcess[str]:
    """This Python with this calclib, on one thread, so that a result repeats to the last digit."""
    paths = filter(None, [os.environ.get("PYTHONPATH"), str(Path(__file__).parents[2])])
    settings = {"PYTHONPATH": os.pathsep.join(paths)}
    settings |= {f"{library}_NUM_THREADS": "1" for library in ("OPENBLAS", "OMP", "MKL", "NGS")}
    return subprocess.run(
        [sys.executable, "-P", *arguments],
        env=os.environ | settings,
        capture_output=True,
        text=True,
        errors="replace",
        timeout=TIME_LIMIT,
    )


def _cause(process: subprocess.CompletedProcess[str]) -> str:
    return _last_line(process.stderr) or f"exit status {process.returncode}"


def _last_line(text: str) -> str:
    return text.strip().rpartition("\n")[2]
