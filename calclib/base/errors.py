"""The one error that calclib raises for bad input."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class CalcError(ValueError):
    """Bad input or an impossible design. The message is written for the user."""


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put a file, row or key in front of any error raised inside."""
    try:
        yield
    except CalcError as error:
        raise CalcError(f"{place}: {error}") from None


def unknown(what: str, name: str, known: Iterable[str]) -> str:
    """A message for a misspelt name, with the nearest known one."""
    nearest = get_close_matches(name.lower(), list(known), n=1, cutoff=0.5)
    return f"unknown {what} '{name}'" + (f"; did you mean '{nearest[0]}'?" if nearest else "")
