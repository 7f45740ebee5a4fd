"""What each column of a schedule holds: a key's values, the rows' names, or something to carry."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property, lru_cache

from calclib.base.errors import CalcError, located, unknown
from calclib.base.headings import column_unit
from calclib.base.units import Unit, to_si, unit
from calclib.base.values import split_value
from calclib.chapter.chapters import Chapter
from calclib.core.lookups import place_of
from calclib.core.record import Record

NAME = "name"
NAMES = (NAME, "mark", "tag", "id", "označení", "název", "bezeichnung", "item", "pos", "no", "nr")
REMARKS = ("note", "notes", "comment", "comments", "remark", "remarks", "description")
# The words of an office's own columns, whose numbers or letters are no inputs.
_CLERICAL = re.compile(
    rf"{'|'.join(NAMES)}|qty|quantity|pcs|off|ks|počet|stück|anzahl|position|rev|revision|number"
    "|by|date|drawing|dwg|sheet|level|floor|grid|checked|approved|job|project|page"
)
_REMARK = re.compile(rf"({'|'.join(REMARKS)}|pozn\w*|bemerkung\w*)\b", re.IGNORECASE)
_OF_A_PART = {"material", "materiál", "werkstoff", "grade", "size", "profile", "thk"}
_WIDE = str.maketrans("（）［］", "()[]")
_UNIT_AT_END = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\))|(.+?)(?:,| /| in)? (\S+)")


@dataclass
class Columns:
    """Each by its place in a row."""

    headings: list[str]
    keys: dict[int, str] = field(default_factory=dict)
    units: dict[int, str] = field(default_factory=dict)  # of the keys, as the headings state them
    name: int | None = None
    supplied: int | None = None  # where it says yes, a row supplies a figure that it repeats
    warnings: list[str] = field(default_factory=list)

    @cached_property
    def labels(self) -> dict[int, str]:
        """A heading of its own for each column that the summary repeats."""
        labels: dict[int, str] = {}
        for i, heading in enumerate(self.headings):
            if heading.lower() in (*REMARKS, self.keys.get(i)):
                heading = heading.lower()
            if not heading or heading in labels.values():
                heading = f"{heading} (column {i + 1})".strip()
            if i != self.name:
                labels[i] = heading
        return labels


def split_heading(heading: str) -> tuple[str, str]:
    """'Sling load (kN)' as ('Sling_load', 'kN'), and so with [kN], ', kN' or a bare kN."""
    words, stated = heading.translate(_WIDE).strip(" :*"), ""
    if match := _UNIT_AT_END.fullmatch(words):
        with suppress(CalcError):
            last = match[2] or match[3] or match[5] or ""
            # In 'Pin A' or 'Thickness t', the letter is no ampere and no tonne.
            if match[2] is not None or column_unit(last) and not (match[5] and last in "AKVWhglLs"):
                words, stated = match[1] or match[4] or "", last
    return "_".join(re.findall(r"\w+", words)), stated


def key_in(record: Record, heading: str) -> tuple[str, str] | None:
    """The key that a heading names, and its unit."""
    for words, stated in (("_".join(heading.split()), ""), split_heading(heading)):
        keys = [*record.inputs, *record.entries]
        if words.lower() in map(str.lower, keys) and (
            words in record.inputs or words.lower() not in REMARKS
        ):
            with suppress(CalcError):
                return record.key_of(words), stated
    return None


def is_clerical(heading: str) -> bool:
    words, stated = split_heading(heading)
    is_plain = all(map(_CLERICAL.fullmatch, f"{words}_{stated}".lower().strip("_").split("_")))
    return is_plain or bool(_REMARK.match(heading))


@lru_cache(maxsize=4096)
def quantity_in(text: str) -> Unit | None:
    """The unit of a cell that holds a value; None if it holds none."""
    with suppress(CalcError):
        return split_value(re.sub(r"(?<=\d)[.,](?=\d{3})", "", text))[1]
    return None


def read_columns(chapter: Chapter, headings: list[str], rows: Sequence[list[str]]) -> Columns:
    record, found = chapter.record, Columns(headings)
    for place, heading in enumerate(headings):
        if named := key_in(record, heading):
            key, found.units[place] = named
            if key in found.keys.values():
                raise CalcError(f"the column '{key}' is repeated")
            found.keys[place] = key
            if named[1] and not record.names_of(key):
                with located(heading):
                    to_si(1.0, column_unit(named[1])[1], record.variable(key).unit)
    if not found.keys:
        raise CalcError(f"none of the headings {', '.join(filter(None, headings))} is a key")
    others = {i: split_heading(h)[0].lower() for i, h in enumerate(headings) if i not in found.keys}
    found.supplied = next((i for i, words in others.items() if words == "supplied"), None)
    for place, words in others.items():
        heading = headings[place]
        if place == found.supplied or words in record.checks or not (heading or place):
            continue
        # A merged number stands in the next column too.
        cells = {r[place] for r in rows[:200] if r[place] not in ("", heading or r[place - 1])}
        if _may_be_an_input(chapter, heading, cells, list(found.keys.values())):
            named_so = f"'{heading}' is no key" if heading else f"{place + 1} has no heading"
            found.warnings.append(f"the column {named_so}, and is not read")
    places = [i for name in NAMES for i, words in others.items() if words.split("_")[0] == name]
    found.name = next(iter(places), 0 if 0 in others and others[0] not in REMARKS else None)
    return found


def _may_be_an_input(chapter: Chapter, heading: str, cells: set[str], given: list[str]) -> bool:
    """Whether a column holds values or a choice's names. One that looks like a slip is refused."""
    if is_clerical(heading):
        return False
    words, stated = split_heading(heading)
    left = {key: item for key, item in chapter.inputs.items() if key not in given}
    units = [found for found in map(quantity_in, cells) if found]
    stated = stated or next((found.text for found in units if found.text), "")
    meant = get_close_matches(words.lower(), list(left), cutoff=0.8)
    if stated and cells:
        with suppress(CalcError):
            own = column_unit(stated)[1].dimension
            kinds = {
                own,
                own.times(unit("m/s**2").dimension) if own == unit("t").dimension else own,
            }
            main = chapter.settings.get("main_input")
            for key, item in left.items():
                shares_a_word = set(words.lower().split("_")) & set(key.split("_"))
                if (
                    item.unit.text
                    and item.unit.dimension in kinds
                    and (shares_a_word or main in (key, None))
                ):
                    meant.append(key)
    if meant:
        raise CalcError(
            f"{unknown('key', words, [])}; did you mean '{meant[0]}'? "
            f"If the column is no input, head it 'note: {heading}'"
        )
    choices = [item.names for item in left.values() if item.names]
    is_named = any(_is_among(cell, names) for names in choices for cell in cells)
    # PL8 under 'Plate' is a size, though it is no number.
    of_inputs = {word for key in left for word in key.split("_") if len(word) > 3} | _OF_A_PART
    has_digits = any(re.search(r"\d", cell) for cell in cells)
    is_a_size = has_digits and not of_inputs.isdisjoint(words.lower().split("_"))
    return is_named or is_a_size or 2 * len(units) >= len(cells) > 0


def _is_among(cell: str, names: Sequence[str]) -> bool:
    """S355 may be meant as S355J0."""
    with suppress(CalcError):
        return place_of(cell, names) >= 0
    return len(cell) > 2 and any(name.lower().startswith(cell.lower()) for name in names)
