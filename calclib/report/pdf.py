"""The PDF: pandoc writes Typst, and template.typ gives each style its look."""

import json
import re
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path

import matplotlib
import typst

from calclib.errors import CalcError
from calclib.report.outline import Cover
from calclib.report.pandoc import Node, convert, node, rewritten, style_of, workshop

LINE_WIDTH = 45  # in ems; the template shrinks a line that is still too wide
_TEMPLATE = Path(__file__).with_name("template.typ")
_OTHER_SCRIPTS = re.compile("[\u0900-\u1cff\u2e80-\ud7ff\U0001f000-\U0002ffff]")


def document(body: list[Node], images: Mapping[str, bytes], cover: Cover) -> bytes:
    with workshop(images) as folder:
        source = convert(rewritten(body, _as_call), {}, "typst-smart", folder)
        (folder / "report.typ").write_bytes(_TEMPLATE.read_bytes() + source)
        # Typst brings the text and mathematics fonts, and Matplotlib the one with ✓ and ✗.
        fonts = typst.Fonts(
            include_system_fonts=bool(_OTHER_SCRIPTS.search(source.decode())),
            font_paths=[Path(matplotlib.get_data_path()) / "fonts" / "ttf"],
        )
        try:
            inputs = {"cover": json.dumps(asdict(cover))}
            return typst.compile(
                folder / "report.typ", root=folder, font_paths=fonts, sys_inputs=inputs
            )
        except typst.TypstError as error:
            raise CalcError(f"the PDF cannot be typeset: {error.message}") from None


def _as_call(item: Node) -> list[Node]:
    """A style becomes a call of the template's function of that name."""
    style = style_of(item)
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
