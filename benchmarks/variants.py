"""Sweeps of the hook block: against bare NumPy, at ten times the size, and their memory."""

import re
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import calclib
from benchmarks import bare
from benchmarks.measuring import Row, at_most, best_of, python, under
from calclib.chapter.chapters import Chapter

# Each key's ends in SI, and their unit. The load and the speed both reach nearly every formula.
ENDS = {
    "rated_mass": (10_000, 20_000, "kg"),
    "hoist_speed": (0.1, 0.5, "m/s"),
    "trunnion_diameter": (0.06, 0.16, "m"),
}
GRIDS = {"a million loads": (10**6,), "100 loads × 100 speeds × 100 trunnions": (100, 100, 100)}


def grid(chapter: Chapter, counts: tuple[int, ...]) -> Any:
    axes = zip(ENDS.items(), counts, strict=False)
    return calclib.sweep(chapter, **{k: f"{a} {u}:{b} {u}:{n}" for (k, (a, b, u)), n in axes})


def with_calclib(chapter: Chapter, counts: tuple[int, ...]) -> tuple[dict[str, Any], Any]:
    designs = grid(chapter, counts)
    return designs.arrays(), designs.passed


def with_numpy(chapter: Chapter, counts: tuple[int, ...]) -> tuple[dict[str, Any], Any]:
    axes = [np.linspace(a, b, n) for (a, b, _), n in zip(ENDS.values(), counts, strict=False)]
    inputs = {key: item.si for key, item in chapter.inputs.items()}
    return bare.hook_block(inputs | dict(zip(ENDS, np.ix_(*axes), strict=False)))


def verdicts(chapter: Chapter, counts: tuple[int, ...]) -> Any:
    return grid(chapter, counts).passed


def million() -> Iterator[Row]:
    chapter = calclib.load("hook-block")
    for name, counts in GRIDS.items():
        sides = (partial(side, chapter, counts) for side in (with_calclib, with_numpy))
        ours, theirs = best_of(40, *sides, cpu=True)
        yield at_most(f"All results of {name}", ours, "bare NumPy", theirs, 1.5)
    yield under("Peak memory, a million loads", _peak("with_calclib", 10**6), 1000, "MB")


def ten_million() -> Iterator[Row]:
    chapter = calclib.load("hook-block")

    ours, theirs = best_of(9, *(partial(verdicts, chapter, (n,)) for n in (10**7, 10**6)), cpu=True)
    yield at_most("Verdicts of ten million loads", ours, "of one million", theirs, 12)
    yield under("Peak memory, ten million loads", _peak("verdicts", 10**7), 1000, "MB")


def _peak(function: str, count: int) -> float:
    """The most memory, in MB, that a new process holds while it does this alone."""
    work = f"v.{function}(calclib.load('hook-block'), ({count},))"
    return float(python("-c", f"import calclib, benchmarks.variants as v; {work}; print(v.held())"))


def held() -> float:
    status = Path("/proc/self/status")
    # On Linux, getrusage starts from the peak of the parent process.
    if status.exists():
        return int(re.findall(r"VmHWM:\s*(\d+)", status.read_text())[0]) * 1024 / 1e6
    if sys.platform == "win32":
        import psutil

        return psutil.Process().memory_info().peak_wset / 1e6
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
