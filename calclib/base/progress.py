"""A line on standard error for work that turns out to be long."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

QUIET_SECONDS = 2.0


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """A function to call with the state of the work, as often as is convenient."""
    in_place, due, width = sys.stderr.isatty(), time.monotonic() + QUIET_SECONDS, 0

    def report(state: str) -> None:
        nonlocal due, width
        if time.monotonic() >= due:
            line = f"calclib: {state}"
            print(line, end="\r" if in_place else "\n", file=sys.stderr, flush=True)
            due, width = time.monotonic() + (0.2 if in_place else QUIET_SECONDS), len(line)

    try:
        yield report
    finally:
        if in_place and width:
            print(" " * width, end="\r", file=sys.stderr, flush=True)
