"""A .bib file as reference managers write it, and its TeX as plain text."""

import calendar
import logging
import re
import unicodedata
from contextlib import suppress
from pathlib import Path
from typing import Any

from calclib.base.errors import CalcError

_UNDEFINED = "\ue000"  # before the name of a string that the file does not define
_FLAW = "calclib flaw"  # no field of a file has a space in its name
_BIBLATEX = {"journaltitle": "journal", "location": "address"}
_LOWERED = dict(zip("0123456789aehklmnopstx", "₀₁₂₃₄₅₆₇₈₉ₐₑₕₖₗₘₙₒₚₛₜₓ", strict=True))
_RAISED = dict(zip("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", strict=True))
_SIGNS = {"times": "×", "cdot": "·", "pm": "±", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥"}
_SIGNS |= {"circ": "°", "approx": "≈", "infty": "∞", "lambda": "λ", "Lambda": "Λ"}
_SIGNS |= {"sqrt": "√", "to": "→", "rightarrow": "→", "leftarrow": "←", "leftrightarrow": "↔"}
# A bare address, an address as a command, or mathematics.
_VERBATIM = re.compile(r"(https?://[^\s{}]+)|\\url\s*\{([^{}]*)\}|(?<!\\)\$([^$]+)\$")


def read_entries(path: Path) -> dict[str, Any]:
    """By their keys in lower case. A flaw within one entry does no harm until that is cited."""
    from pybtex import errors
    from pybtex.database.input.bibtex import Parser, UndefinedMacro
    from pybtex.exceptions import PybtexError
    from pybtex.scanner import PybtexSyntaxError

    try:
        text = path.read_text("utf-8-sig")
        strings = {
            word: _UNDEFINED + word for word in re.findall(r"[=#]\s*([^\W\d][\w:.-]*)", text)
        }
        for month in calendar.month_name[1:]:
            strings |= dict.fromkeys((month, month[:3], month[:4]), month)
        with errors.capture() as flaws:
            found = Parser(macros=strings, person_fields=()).parse_string(text).entries
        for flaw in flaws:
            if isinstance(flaw, PybtexSyntaxError) and not isinstance(flaw, UndefinedMacro):
                raise flaw  # it may have swallowed other entries
            for key in re.findall(
                r"(?:entry:|with key) (\S+)", str(flaw)
            ):  # it is repeated, or a field
                found[key].fields[_FLAW] = str(flaw)
    except (PybtexError, UnicodeError) as error:
        raise CalcError(f"{path}: cannot be read as BibTeX in UTF-8 ({error})") from None
    return {key.lower(): entry for key, entry in found.items()}


def fields_of(entry: Any, entries: dict[str, Any]) -> dict[str, str]:
    """As TeX, under BibTeX's own names, with those of the work in which it appears."""
    own = {_BIBLATEX.get(name.lower(), name.lower()): tex for name, tex in entry.fields.items()}
    if _FLAW in own:
        raise CalcError(f"BibTeX: {own[_FLAW]}")
    key = own.pop("crossref", "").lstrip(_UNDEFINED)
    if key and key.lower() not in entries:
        words = f"the BibTeX entry '{entry.key}' refers to '{key}', which is missing"
        logging.getLogger("calclib").warning("calclib: warning: %s", words)
    elif key:
        others = {name: each for name, each in entries.items() if each is not entry}
        whole = fields_of(entries[key.lower()], others)
        is_part = entry.type.lower().startswith("in") and "title" in whole and "title" in own
        own = ({"booktitle": whole["title"]} if is_part else {}) | whole | own
    return own


def people_in(names: str) -> list[Any]:
    from pybtex.bibtex.utils import split_name_list
    from pybtex.database import Person
    from pybtex.exceptions import PybtexError

    plain(names)  # which refuses an undefined string
    try:
        return [Person(name) for name in split_name_list(names)]
    except PybtexError as error:
        raise CalcError(f"BibTeX: {error}; put 'and' between two names") from None


def plain(tex: str) -> str:
    from pybtex.richtext import Text

    if match := re.search(rf"{_UNDEFINED}([\w:.-]*)", tex):
        raise CalcError(
            f"a cited BibTeX entry uses the string '{match[1]}'; define it with @string"
        )
    # Addresses and mathematics are set aside, since the decoder would take ~ for a space.
    kept = [m[1] or m[2] or _mathematics(m[3] or "") for m in _VERBATIM.finditer(tex)]
    # To BibTeX a bare % is text, but its decoder would take it for a comment.
    rest = re.sub(r"(?<!\\)%", r"\\%", _VERBATIM.sub(_UNDEFINED, tex))
    words = re.sub(
        r"\\(?:emph|text[a-z]{2})\s*|\\(?=\$)", "", Text.from_latex(rest).render_as("text")
    )
    unescaped = (re.sub(r"\\([_%&#])", r"\1", text) for text in kept)
    return " ".join(re.sub(_UNDEFINED, lambda _: next(unescaped), words).split())


def _mathematics(tex: str) -> str:
    """The symbols of a title: \\sigma_a as σₐ. An index that has no small letters keeps its _."""

    def command(match: re.Match[str]) -> str:
        name = match[1].removeprefix("var")
        with suppress(KeyError):
            case = "CAPITAL" if name[:1].isupper() else "SMALL"
            return _SIGNS.get(name) or unicodedata.lookup(f"GREEK {case} LETTER {name}")
        return "" if re.fullmatch(r"math\w+|text\w*|rm|left|right", name) else name

    def script(match: re.Match[str]) -> str:
        small, text = _LOWERED if match[1] == "_" else _RAISED, re.sub("[{}]", "", match[2])
        if text == "°":
            return text
        return "".join(small[x] for x in text) if set(text) <= small.keys() else match[1] + text

    def grouped(match: re.Match[str]) -> str:
        parts = (x if re.fullmatch(r"[\w\\]+", x) else f"({x})" for x in match.groups() if x)
        return "/".join(parts)

    tex = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", grouped, tex)
    tex = re.sub(r"(?<=\\sqrt)\{([^{}]*)\}", lambda match: f"{{{grouped(match)}}}", tex)
    text = re.sub(r"\\([A-Za-z]+)", command, re.sub(r"\\[,;: ]", " ", tex))
    return re.sub("[{}]", "", re.sub(r"([_^])(\{[^{}]*\}|.)", script, text))
