"""A catalogue's headings as makers write them, and the footnotes under it."""

import re
from contextlib import suppress
from functools import cache

from calclib.base.errors import CalcError
from calclib.base.units import LOWERED, Unit, unit

FOOTNOTE = re.compile(r"(\s*[*†‡]+|\s*⁽?[¹²³⁴⁵⁶⁷⁸⁹]⁾|\s+\(?[1-9a-f]\))$")  # 12*, 12¹⁾, 12 a)
TOTAL = re.compile(r"$|.*\b((sub)?totals?|sum|celkem|součet|summe|gesamt\w*|σ)\b|∑", re.I)
_NUMBER = re.compile(r"[-+−]?[\d.,/ ]*[\d¼-¾⅛-⅞]([eE][-+]?\d+)?( ?%)?")
_NOTE = re.compile(r"[*†‡#`⁽¹²³]|\(?[1-9a-f]\) |(notes?|source|pozn\w*|zdroj|quelle)[:.]", re.I)
_POWER = r"10(?:(?:\^|\*\*)\(?([-−]?\d\d?)\)?|(⁻?[⁰¹²³⁴-⁹]{1,2}))"


@cache
def column_unit(text: str) -> tuple[float, Unit]:
    """'10^3 mm^4' as (1000, mm⁴), and 'kg/100m' as (0.01, kg/m)."""
    times = re.fullmatch(rf"[x×]?\s*{_POWER}\s*[x×·*]?(?P<unit>.*)", text.strip())
    if times := times or re.fullmatch(rf"(?P<unit>.*?)\s*[x×]\s*{_POWER}", text.strip()):
        power = next(p for p in re.findall(_POWER, text)[0] if p)
        return 10.0 ** int(power.translate(LOWERED)), unit(times["unit"])
    if per := re.fullmatch(r"(.+/)\s*(10+)\s*([a-z]+)", text.strip()):
        return 1 / int(per[2]), unit(per[1] + per[3])
    return 1.0, unit(text)


def _is_unit(text: str) -> bool:
    with suppress(CalcError):
        return bool(column_unit(text)[1].text) or text == "-"
    return False


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(FOOTNOTE.sub("", cell)))


def bracketed(names: list[str], below: list[list[str]]) -> tuple[list[str], bool]:
    """The headings with each unit as `d [mm]`, and whether the first row below held the units."""
    # A heading that is merged over both rows is no unit.
    under = ["" if [x] == names[i : i + 1] else x for row in below[:1] for i, x in enumerate(row)]
    second = [re.sub(r"^[\[(](.*)[\])]$", r"\1", cell).strip() for cell in under]
    # Most lines that are tried as the header are data, or were split at the wrong delimiter.
    is_data = any(map(is_number, second)) or (len(second) == 1 and "," in second[0])
    if is_data and not any("(" in name or "]" in name for name in names):
        return names, False
    numeric = {i for row in below for i, cell in enumerate(row) if _NUMBER.match(cell)}
    units = {i: text for i, text in enumerate(second) if i in numeric and text not in "-–—"}
    known = [text for text in units.values() if _is_unit(text)]
    # In a row of symbols, h and t are no hour and no tonne.
    are_units = 2 * len(known) >= len(units) + all(len(text) == 1 for text in known)
    has_units = are_units and not any(map(is_number, second))
    headings = []
    for i, name in enumerate(FOOTNOTE.sub("", name) if "]" in name else name for name in names):
        match = re.fullmatch(r"(\D.*?) ?\((.+)\)", FOOTNOTE.sub("", name))
        if match and i in numeric and len(list(filter(None, names))) > 1 and _is_unit(match[2]):
            name = f"{match[1]} [{match[2]}]"
        elif has_units and name and "[" not in name and i in units and (i or _is_unit(units[i])):
            name = f"{name} [{units[i]}]"
        headings.append(name)
    return headings, has_units


def is_note(cells: list[str]) -> bool:
    """Whether a line under the last row is a remark. A part with no figures is none."""
    is_sentence = len(re.findall(r"\b[a-z]{2,}", cells[0])) > 2 and not any(cells[1:])
    is_marked = _NOTE.match(cells[0]) and not any(map(is_number, cells))
    return bool(is_marked or (is_sentence and cells[0].endswith(".")))
