"""The Word report: pandoc writes it with native equations, then it gets its styles and margins."""

import io
import re
from collections.abc import Mapping
from pathlib import Path
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from calclib.report import lines
from calclib.report.outline import Cover
from calclib.report.pandoc import Node, convert, node, paragraph, rewritten, style_of, workshop

LINE_WIDTH = 39  # in ems, with room for LibreOffice's larger equations
_STYLES = Path(__file__).with_name("styles.xml")
_FORMULAS = ("Formula", "FormulaMore", "Check", "CheckMore")
_WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_SECTION = (
    '<w:sectPr><w:headerReference w:type="default" r:id="header"/>'
    '<w:footerReference w:type="default" r:id="footer"/><w:pgSz w:w="11906" w:h="16838"/>'
    '<w:pgMar w:top="1304" w:right="1134" w:bottom="1247" w:left="1134" w:header="624" '
    'w:footer="624" w:gutter="0"/></w:sectPr>'
)
_TAB = "<w:r><w:tab/></w:r>"
_SPACE = "\u00a0"
_UPRIGHT = re.compile(r'(?:<m:r><m:rPr><m:sty m:val="p" ?/></m:rPr><m:t>[A-Za-z]+</m:t></m:r>)+')


def document(body: list[Node], images: Mapping[str, bytes], cover: Cover) -> bytes:
    with workshop(images) as folder:
        written = convert(rewritten(body, _for_word), {"lang": "en-GB"}, "docx", folder)
    with ZipFile(io.BytesIO(written)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}

    def change(name: str, pattern: str, new: str) -> None:
        parts[name] = re.sub(pattern, lambda _: new, parts[name].decode(), flags=re.S).encode()

    parts["word/styles.xml"] = _STYLES.read_bytes()
    parts["word/document.xml"] = _UPRIGHT.sub(
        _as_word, parts["word/document.xml"].decode()
    ).encode()
    change("word/document.xml", r"<w:sectPr\s*/>|<w:sectPr>.*?</w:sectPr>", _SECTION)
    change("word/document.xml", '(?<=<m:oMathParaPr><m:jc m:val=")center', "left")
    for name, value in (("title", cover.title), ("creator", cover.author)):
        field = f"<dc:{name}>{escape(value)}</dc:{name}>"
        change("docProps/core.xml", rf"<dc:{name}\s*/>|<dc:{name}>.*?</dc:{name}>", field)
    for name, (tag, content) in _margins(cover).items():
        parts[f"word/{name}1.xml"] = (
            f'<w:{tag} xmlns:w="{_WORD}"><w:p><w:pPr><w:pStyle w:val="Margin"/></w:pPr>'
            f"{content}</w:p></w:{tag}>"
        ).encode()
        relation = f'<Relationship Id="{name}" Type="{_RELATION}/{name}" Target="{name}1.xml"/>'
        change("word/_rels/document.xml.rels", "(?=</Relationships>)", relation)
        kind = f"application/vnd.openxmlformats-officedocument.wordprocessingml.{name}+xml"
        override = f'<Override PartName="/word/{name}1.xml" ContentType="{kind}"/>'
        change("[Content_Types].xml", "(?=</Types>)", override)
    packed = io.BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return packed.getvalue()


def _margins(cover: Cover) -> dict[str, tuple[str, str]]:
    def run(words: str, style: str = "Mark") -> str:
        look = f'<w:rPr><w:rStyle w:val="{style}"/></w:rPr>'
        return f'<w:r>{look}<w:t xml:space="preserve">{escape(words)}</w:t></w:r>'

    page, pages = (
        f'<w:fldSimple w:instr="{name}">{run("1")}</w:fldSimple>' for name in ("PAGE", "NUMPAGES")
    )
    return {
        "header": ("hdr", run(cover.title) + _TAB + run(cover.verdict, cover.status.capitalize())),
        "footer": ("ftr", run(cover.stamp) + _TAB + run("Page ") + page + run(" of ") + pages),
    }


def _for_word(item: Node) -> list[Node]:
    style = style_of(item)
    content = item["c"][1] if style else []
    if style == "Bar":
        return []
    if style == "Right":
        return [node("RawInline", "openxml", _TAB), *content]
    if style in ("Display", "Result", "Verdict"):
        return content
    if style in _FORMULAS:
        tex = " ".join(part["c"][1] for part in content[0]["c"])
        style = "FormulaSmall" if lines.width(tex) > 1.2 * LINE_WIDTH else style
        return [paragraph(style, [node("Math", node("DisplayMath"), _complete(tex))])]
    if style in ("Grid", "ShortGrid"):  # Word would join two tables that touch
        return [*content, paragraph("Gap", [node("Str", _SPACE)])]
    return [item]


def _complete(tex: str) -> str:
    """LibreOffice drops spaces, parts mm³ into m and m³, and wants text before a first sign."""
    tex = re.sub(r"(?<![\\A-Za-z])([A-Za-z]{2,})\^", r"{\1}^", tex)
    tex = tex.replace(r"\ \mathrm{1/", rf"\text{{{_SPACE * 2}}}\mathrm{{1/")
    tex = re.sub(r"\\(q?)quad(?![a-z])", lambda m: rf"\text{{{_SPACE * (8 if m[1] else 4)}}}", tex)
    return re.sub(
        r"^(?=[=<>+]|\\(?:cdot|[lg]eq?|approx|Rightarrow)\b)", rf"\\text{{{_SPACE}}}", tex
    )


def _as_word(letters: re.Match[str]) -> str:
    """Pandoc sets MPa as three upright letters, which LibreOffice shows as three variables."""
    word = "".join(re.findall(r"<m:t>(.*?)</m:t>", letters[0]))
    return f"<m:r><m:rPr><m:nor/></m:rPr><m:t>{word}</m:t></m:r>"
