"""The Sphinx extension that gives each page of a chapter its live inputs."""

from typing import Any

from sphinx.application import Sphinx

from calclib.site.extension import reported, site_of, source_of
from calclib.site.live_data import export, packed

# In the order in which they run. Sphinx puts each file's checksum in its address.
SCRIPTS = (
    "live-numbers.js",
    "live-record.js",
    "live-reliance.js",
    "live-outcome.js",
    "live-math.js",
    "live-page.js",
    "live-panel.js",
    "live.js",
)
STYLE = "live.css"
BEFORE_MATHJAX = 400  # a linked design's verdict does not wait for the largest script


def _add_to_page(app: Sphinx, docname: str, template: str, context: Any, doctree: Any) -> None:
    if doctree is None:  # the search page
        return
    source = source_of(app, docname)
    with reported():
        pages = site_of(app).pages_of(source)
        if pages is None:
            return
        data = export(pages.chapter, pages.blocks(source.stem))
    # Within the page, the data cannot be older or newer than the numbers beside it.
    text = packed(data).replace("<", r"\u003c")
    app.add_js_file(None, BEFORE_MATHJAX, body=text, id="calc-live-data", type="application/json")
    for name in SCRIPTS:
        app.add_js_file(name, BEFORE_MATHJAX, loading_method="defer")
    app.add_css_file(STYLE)


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("html-page-context", _add_to_page)
    return {"parallel_read_safe": True}
