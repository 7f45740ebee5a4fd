"""A .bib file as a reference manager exports it."""

import pytest

from calclib import CalcError
from calclib.report.citations import Library

BIB = r"""
@string{jme = "J. Mech. Eng."}
@article{known, author = {Roe, Jane}, title = {Notches}, journal = jme, month = June, year = 2001}
@article{flawed, title = {T}, journal = nowhere, month = Sept}
@article{modern, title = {Limits of $\sigma_a$, $K_{Ic}$ and $10^{7}$}, journaltitle = {Fatigue}}
@inproceedings{part, author = {Roe, Jane}, title = {Ropes}, crossref = {Whole}, pages = {1--9}}
@proceedings{whole, title = {Cranes}, year = 1999, publisher = {Dock Press}}
@misc{page, title = {50% at \$5}, howpublished = {\url{https://example.org/~a_b/c%20d}}}
@misc{bare, title = {B}, note = {see https://example.org/~a\_b}, url = {https://example.org/~c}}
@misc{twice, title = {A}}
@misc{twice, title = {B}}
@misc{crowd, author = {Smith, J., Jones, K., Lee, M.}, title = {C}}
@misc{maths, title = {The $\sqrt{area}$ model as $R \rightarrow \frac{a}{b + 1}$}}
@misc{orphan, title = {O}, crossref = {lost}}
"""


def entry(folder, key, text=BIB):
    (folder / "works.bib").write_text(text, "utf-8")
    (folder / "1.md").write_text(f"{{cite}}`{key}`")
    return Library(folder, [folder / "1.md"]).works[key].entry


@pytest.mark.parametrize(
    ("key", "printed"),
    [
        ("known", "J. Roe, Notches, J. Mech. Eng., 2001."),
        ("modern", "Limits of σₐ, K_Ic and 10⁷, Fatigue."),
        ("part", "J. Roe, Ropes, in Cranes, pp. 1–9, Dock Press, 1999."),
        ("page", "50% at $5, https://example.org/~a_b/c%20d."),
        ("maths", "The √area model as R → a/(b + 1)."),
        ("orphan", "O."),
        ("bare", "B, see https://example.org/~a_b, https://example.org/~c."),
    ],
)
def test_a_cited_entry_is_whole_whatever_the_others_lack(tmp_path, key, printed):
    assert entry(tmp_path, key) == f"[1] {printed}"


@pytest.mark.parametrize(
    ("key", "text", "message"),
    [
        ("flawed", BIB, "uses the string 'nowhere'"),
        ("twice", BIB, "repeated bibliography entry"),
        ("crowd", BIB, "Too many commas"),
        ("known", "@book{open, title = {T\n" + BIB, "cannot be read as BibTeX"),
    ],
)
def test_a_flaw_that_would_be_printed_is_refused(tmp_path, key, text, message):
    with pytest.raises(CalcError, match=message):
        entry(tmp_path, key, text)
