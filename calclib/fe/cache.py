"""Solved models on disk, each under a digest of all that its solution rests on."""

import hashlib
import json
import os
import pickle
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

from calclib.base.errors import CalcError
from calclib.base.files import replacing
from calclib.fe.solution import Solution

# An edit to the other files, which only draw or call, needs no new solution.
SOLVER_FILES = ("elasticity", "lattice", "meshing", "model", "sampling", "solution", "worker")


def folder() -> Path:
    if chosen := os.environ.get("CALCLIB_CACHE"):
        return Path(chosen) / "fe"
    return user_cache_path("calclib", appauthor=False, opinion=False) / "fe"


def entry(geometry: Path, name: str, arguments: dict[str, float], version: str) -> Path:
    sources = [geometry, *(Path(__file__).with_name(f"{stem}.py") for stem in SOLVER_FILES)]
    digest = hashlib.sha256(json.dumps([name, arguments, version], sort_keys=True).encode())
    for source in sources:
        digest.update(source.read_bytes())
    return folder() / f"{name}-{digest.hexdigest()[:24]}.pickle"


def read(path: Path) -> Solution | None:
    try:
        solution = pickle.loads(path.read_bytes())
    except Exception:  # missing, or damaged in any of the ways a pickle can be: solve again
        return None
    return solution if isinstance(solution, Solution) else None


def write(path: Path, solution: Solution) -> None:
    with suppress(OSError, CalcError):  # a cache that cannot be written only costs time
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as draft:
            draft.write_bytes(pickle.dumps(solution))
