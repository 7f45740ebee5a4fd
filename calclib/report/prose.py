"""A notebook's Markdown as pandoc's tree, read by the parser that the site uses."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode as Element
from mdit_py_plugins.colon_fence import colon_fence_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.footnote import footnote_plugin
from mdit_py_plugins.myst_blocks import myst_block_plugin
from mdit_py_plugins.myst_role import myst_role_plugin

from calclib.report.grids import grid
from calclib.report.pandoc import (
    PLAIN,
    Node,
    group,
    math,
    node,
    paragraph,
    paragraph_if_any,
    printable,
    text,
)

_PARSER = MarkdownIt("commonmark").enable("table").use(dollarmath_plugin).use(colon_fence_plugin)
_PARSER.use(myst_role_plugin).use(myst_block_plugin).use(footnote_plugin)
_OPTIONS = re.compile(r"\A(?:---\n(?:.*\n)*?---\n|(?::[\w-]+:.*\n)*)")
_WRAPPERS = {"em": "Emph", "strong": "Strong", "sub": "Subscript", "sup": "Superscript"}


def verbatim(source: str) -> Node:
    return node("CodeBlock", PLAIN, printable(source.rstrip("\n")))


@dataclass(frozen=True)
class Reader:
    values: Mapping[str, str]
    equation: Callable[[str], list[Node]]
    image: Callable[[str, str], list[Node]]  # from its address and its description

    def read(self, markdown: str) -> list[Node]:
        return self._blocks(Element(_PARSER.parse(markdown)))

    def line(self, markdown: str) -> list[Node]:
        return self._inlines(Element(_PARSER.parseInline(markdown)))

    def _blocks(self, parent: Element) -> list[Node]:
        return [block for element in parent.children for block in self._block(element)]

    def _block(self, element: Element) -> list[Node]:
        match element.type:
            case "paragraph":
                return [node("Para", self._inlines(element))]
            case "heading":
                return [node("Header", int(element.tag[1]), PLAIN, self._inlines(element))]
            case "bullet_list":
                return [node("BulletList", [self._blocks(item) for item in element.children])]
            case "ordered_list" | "footnote_block":
                numbering = element.attrs.get("start", 1), node("Decimal"), node("Period")
                return [node("OrderedList", numbering, list(map(self._blocks, element.children)))]
            case "blockquote":
                return [group("Remark", self._blocks(element))]
            case "table":
                rows = [row for part in element.children for row in part.children]
                header, *body = ([self._inlines(cell) for cell in row.children] for row in rows)
                return [grid(header, body)]
            case "math_block" | "math_block_label":
                return self.equation(element.content.strip())
            case "fence" | "colon_fence" if found := re.match(r"\s*\{(.+?)\}(.*)", element.info):
                return self._directive(found[1], found[2].strip(), element.content)
            case "fence" | "code_block":
                return [verbatim(element.content)]
            case "html_block":
                shown = re.sub(r"<!--.*?-->", "", element.content, flags=re.DOTALL).strip()
                return [node("Para", text(shown))] if shown else []
        return self._blocks(element)

    def _directive(self, name: str, argument: str, content: str) -> list[Node]:
        body = _OPTIONS.sub("", content)
        if name == "math":
            return self.equation(f"{argument} {body}".strip())
        if name in ("image", "figure"):
            picture = paragraph("Picture", self.image(argument, body.strip()))
            return [picture, group("Caption", self.read(body))]
        if name in ("code", "code-block"):
            return [verbatim(body)]
        if name in ("toctree", "contents", "raw"):
            return []
        return [remark(self.line(argument or name.capitalize()), self.read(body))]

    def _inlines(self, parent: Element) -> list[Node]:
        return [inline for element in parent.children for inline in self._inline(element)]

    def _inline(self, element: Element) -> list[Node]:
        match element.type:
            case "text":
                return text(element.content)
            case "softbreak":
                return [node("Space")]
            case "hardbreak":
                return [node("LineBreak")]
            case "code_inline":
                return [node("Code", PLAIN, printable(element.content))]
            case "math_inline":
                return [math(element.content.strip())]
            case "em" | "strong":
                return [node(_WRAPPERS[element.type], self._inlines(element))]
            case "myst_role":
                return self._role(element.meta["name"], element.content)
            case "footnote_ref":
                return [node("Superscript", text(str(element.meta["id"] + 1)))]
            case "image":
                return self.image(str(element.attrs["src"]), element.content)
            case "link" if re.match("https?://", address := str(element.attrs["href"])):
                return [node("Link", PLAIN, self._inlines(element), (address, ""))]
            case "html_inline" if re.fullmatch(r"<br\s*/?>", element.content):
                return [node("LineBreak")]
            case "html_inline" if not element.content.startswith("<!--"):
                return text(element.content)
        return self._inlines(element)

    def _role(self, name: str, content: str) -> list[Node]:
        if name == "math":
            return [math(content)]
        if name in _WRAPPERS:
            return [node(_WRAPPERS[name], text(content))]
        if name == "value":
            return text(self.values.get(content, content))
        return text(re.sub(r"\s*<.*>$", "", content))  # a cross-reference, by its words


def remark(title: list[Node], blocks: list[Node]) -> Node:
    return group("Remark", paragraph_if_any("RemarkHead", title) + blocks)
