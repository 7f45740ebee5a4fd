"""The PDF: pandoc writes Typst, and template.typ gives each style its look."""

import json
import re
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path

import matplotlib
import typst

from calclib.base.errors import CalcError
from calclib.report import lines
from calclib.report.outline import Cover
from calclib.report.pandoc import Node, convert, math, node, rewritten, style_of, workshop

LINE_WIDTH = 45  # in ems; the template shrinks a line that is still too wide
_TEMPLATE = Path(__file__).with_name("template.typ")
_OTHER_SCRIPTS = re.compile("[\u0900-\u1cff\u2e80-\ud7ff\U0001f000-\U0002ffff]")


def document(body: list[Node], images: Mapping[str, bytes], cover: Cover) -> bytes:
    with workshop(images) as folder:
        source = as_typst(body, folder)
        (folder / "report.typ").write_text(_TEMPLATE.read_text("utf-8") + source, "utf-8")
        # Typst brings the text and mathematics fonts, and Matplotlib the one with ✓ and ✗.
        fonts = typst.Fonts(
            include_system_fonts=bool(_OTHER_SCRIPTS.search(source)),
            font_paths=[Path(matplotlib.get_data_path()) / "fonts" / "ttf"],
        )
        try:
            inputs = {"cover": json.dumps(asdict(cover))}
            return typst.compile(
                folder / "report.typ", root=folder, font_paths=fonts, sys_inputs=inputs
            )
        except typst.TypstError as error:
            raise CalcError(f"the PDF cannot be typeset: {error.message}") from None


def as_typst(body: list[Node], folder: Path) -> str:
    source = convert(rewritten(body, _as_call), {}, "typst-smart", folder).decode()
    return source.replace('cases(delim: "{", upright("stacked") & 0,', "stacked(")


def _unambiguous(tex: str) -> str:
    """Pandoc writes a simple fraction as a / b, and so a over (b over c) as a / b / c.

    An empty group in the numerator makes it write frac(a, b). It has no form for lines stacked
    inside a formula, so those travel as marked cases.
    """
    tex = re.sub(r"\\[dt]?frac\s*\{", r"\\frac{{}", tex)
    if lines.STACK in tex and tex.count(lines.STACK) == tex.count(lines.END_STACK):
        tex = tex.replace(lines.STACK, r"\begin{cases}\text{stacked} & 0 \\ ")
        tex = tex.replace(lines.END_STACK, r"\end{cases}")
    return re.sub(r"(?:^|(?<=\\quad ))[-+] ", r"\g<0>\\: ", tex)  # spaced as between two terms


def _as_call(item: Node) -> list[Node]:
    """A style becomes a call of the template's function of that name, and text a string."""
    style = style_of(item)
    if item["t"] == "Math":
        return [math(_unambiguous(item["c"][1]))]
    if item["t"] == "Str" and not item["c"].isalpha():
        # Pandoc's own escaping misses some markup, such as a dash that would begin a list.
        return [node("RawInline", "typst", f"#{json.dumps(item['c'], ensure_ascii=False)};")]
    if item["t"] == "Span" and not style:  # an anchor: a label needs something to stand on
        return [node("RawInline", "typst", "#metadata(none)"), item]
    if not style:
        return [item]
    content = item["c"][1]
    if item["t"] == "Span":
        return [
            node("RawInline", "typst", f"#{style}["),
            *content,
            node("RawInline", "typst", "];"),
        ]
    if [block["t"] for block in content] == ["Para"]:
        call = node("Span", item["c"][0], content[0]["c"])
        return [node("Plain", _as_call(call))]
    return [node("RawBlock", "typst", f"#{style}["), *content, node("RawBlock", "typst", "]")]
