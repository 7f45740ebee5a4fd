"""How a row of a table is named in the keys of its results."""

import re


def _plain(name: str) -> str:
    return re.sub("[^a-z0-9]", "", name.lower())


def cask(name: str) -> str:
    """440/84 is cask440."""
    return "cask" + _plain(name.split("/")[0])


def profile(name: str) -> str:
    """HEM 1000 is hem1000. A key starts with a letter, so 914x305 is profile914x305."""
    return re.sub(r"^(?=\d)", "profile", _plain(name))
