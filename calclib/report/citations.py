"""The works in a chapter's .bib files, numbered as its notebooks first cite them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from calclib.base.errors import unknown
from calclib.base.files import is_litter
from calclib.page.showing import shown
from calclib.page.words import for_later, say
from calclib.report.bibtex import fields_of, people_in, plain, read_entries
from calclib.report.places import Unprintable

ROLES = ("cite", "cite:p", "cite:t", "cite:ps", "cite:ts")
_CITATION = re.compile(r"\{cite(?::[pt]s?)?\}`([^`]+)`")
_PARTS = re.compile(r"(?:\{([^{}]*)\})?([^{}]+)(?:\{([^{}]*)\})?")  # {see}key,other{p. 12}
_DETAILS = {
    "journal": "{}",
    "booktitle": for_later("in {}"),
    "edition": for_later("{} edition"),
    "type": "{}",
    "volume": for_later("vol. {}"),
    "number": for_later("no. {}"),
    "chapter": for_later("chapter {}"),
    "pages": for_later("pp. {}"),
    **dict.fromkeys(("howpublished", "school", "institution", "organization", "publisher"), "{}"),
    **dict.fromkeys(("address", "year", "date", "note"), "{}"),
    "isbn": "ISBN {}",
    "doi": "doi:{}",
    "url": "{}",
}


@dataclass(frozen=True)
class Work:
    number: int
    authors: str  # as a sentence names them
    entry: str  # as the list of works gives it, with its number


@dataclass
class Library:
    folder: Path
    notebooks: Iterable[Path] = ()

    @cached_property
    def works(self) -> dict[str, Work]:
        """Those that are cited, by key."""
        included = sorted(self.folder.glob("_*.md"))
        texts = [path.read_text("utf-8", "replace") for path in (*self.notebooks, *included)]
        cited = [_PARTS.fullmatch(found) for text in texts for found in _CITATION.findall(text)]
        keys = dict.fromkeys(key for parts in cited if parts for key in _keys(parts[2]))
        known = [key for key in keys if key in self._entries]
        return {
            key: _work(n, self._entries[key], self._entries) for n, key in enumerate(known, start=1)
        }

    @cached_property
    def _entries(self) -> dict[str, Any]:
        paths = [path for path in sorted(self.folder.glob("*.bib")) if not is_litter(path.name)]
        return {key: entry for path in paths for key, entry in read_entries(path).items()}

    def cited(self, role: str, content: str) -> tuple[str, list[Work]]:
        """What a citation prints, such as [1, 2] or Shigley [1, p. 12], and its works."""
        parts = _PARTS.fullmatch(content)
        if not parts:
            raise Unprintable("write a citation as {cite}`key` or {cite}`key{p. 12}`", content)
        before, keys, after = parts.groups("")
        works = [self._cited(key, content) for key in _keys(keys)]
        ends = [""] * (len(works) - 1) + [f", {after}" if after else ""]
        marks = [(work, f"{work.number}{end}") for work, end in zip(works, ends, strict=False)]
        before = f"{before} " if before else ""
        if role.startswith("cite:t"):
            return before + ", ".join(f"{w.authors} [{mark}]".strip() for w, mark in marks), works
        return f"[{before}{', '.join(mark for _, mark in marks)}]", works

    def _cited(self, key: str, typed: str) -> Work:
        if key in self.works:
            return self.works[key]
        if key in self._entries:
            raise Unprintable(f"cite '{key}' in a notebook's own text too, to number it", typed)
        hint = (
            "" if self._entries else f"; put its BibTeX entry in {self.folder / 'references.bib'}"
        )
        raise Unprintable(unknown("citation", key, self._entries) + hint, typed)


def _keys(listed: str) -> list[str]:
    return [key.strip().lower() for key in listed.split(",") if key.strip()]


def _work(number: int, entry: Any, entries: dict[str, Any]) -> Work:
    typed = fields_of(entry, entries)
    people = people_in(typed.get("author") or typed.get("editor", ""))
    surnames = [plain(" ".join(person.prelast_names + person.last_names)) for person in people]
    names = [
        " ".join([*(f"{plain(name)[:1]}." for name in person.bibtex_first_names), surname])
        for person, surname in zip(people, surnames, strict=True)
    ]
    fields = {
        name: plain(rf"\url{{{tex}}}" if name in ("url", "doi") and "{" not in tex else tex)
        for name, tex in typed.items()
        if name in (*_DETAILS, "title")
    }
    if fields.get("edition", "").isdigit():
        digits = fields["edition"]
        endings = {} if digits[-2:-1] == "1" else {"1": "st", "2": "nd", "3": "rd"}
        is_english = shown().language in ("", "en")
        fields["edition"] += endings.get(digits[-1], "th") if is_english else "."
    details = [
        say(form).format(fields[name]) for name, form in _DETAILS.items() if fields.get(name)
    ]
    both = f" {say('and')} "
    listed = both.join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
    parts = [listed.replace(f"{both}others", " et al."), fields.get("title", ""), *details]
    is_many = len(people) > 2 or "others" in surnames
    authors = f"{surnames[0]} et al." if is_many else both.join(surnames)
    return Work(number, authors, f"[{number}] {', '.join(filter(None, parts)).rstrip('.')}.")
