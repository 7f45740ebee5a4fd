"""The catalogues of calclib's own words."""

import ast
import re
from functools import cache
from pathlib import Path

import pytest
from babel.messages.pofile import read_po

import calclib
from calclib.page.showing import shown_in
from calclib.page.verdicts import unverified_words
from calclib.page.words import CATALOGUES

MARKERS = {"say": 1, "for_later": 1, "say_counted": 2}  # with the number of forms that each takes
FORMS = {"cs": 3, "de": 2}


@cache
def marked():
    """Babel's own extractor does not look inside an f-string on Python 3.11."""
    found = []
    for path in sorted(Path(calclib.__file__).parent.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in MARKERS:
                forms = node.args[: MARKERS[node.func.id]]
                if all(isinstance(form, ast.Constant) for form in forms):
                    found.append(tuple(form.value for form in forms))
    return list(dict.fromkeys(found))


def places(message):
    return set(re.findall(r"\{\w*\}|%s", message))


@pytest.mark.parametrize("language", FORMS)
def test_every_marked_message_is_translated_with_its_placeholders(language):
    with (CATALOGUES / f"{language}.po").open("rb") as file:
        catalogue = read_po(file, abort_invalid=True)
    assert len(marked()) > 250 and list(catalogue.check()) == []
    assert [forms[0] for forms in marked() if forms[0] not in catalogue] == []
    for forms in marked():
        entry = catalogue[forms[0]]
        strings = entry.string if len(forms) > 1 else [entry.string]
        assert len(strings) == (FORMS[language] if len(forms) > 1 else 1), forms
        for string in strings:
            assert string and not entry.fuzzy and places(string) == places(forms[-1]), forms


@pytest.mark.parametrize(
    ("language", "count", "words"),
    [
        ("en", 1, ", with 1 check not verified"),
        ("en", 2, ", with 2 checks not verified"),
        ("cs", 1, "; 1 posouzení není ověřeno"),
        ("cs", 4, "; 4 posouzení nejsou ověřena"),
        ("cs", 5, "; 5 posouzení není ověřeno"),
        ("de", 1, "; 1 Nachweis ist nicht bestätigt"),
        ("de", 2, "; 2 Nachweise sind nicht bestätigt"),
    ],
)
def test_a_count_takes_its_plural(language, count, words):
    with shown_in(language=language):
        assert unverified_words(count) == words
