"""The validation page's examples. The finite-element ones have their own tests."""

import pytest

from calclib import CalcError
from calclib.chapter.chapters import BOOK
from calclib.site.generated.validation import compare, read_examples

EXAMPLES = [
    pair for pair in read_examples(BOOK / "reference") if pair[0]["topic"] != "finite elements"
]


@pytest.mark.parametrize(
    ("example", "function"), EXAMPLES, ids=[e["computed_by"] for e, _ in EXAMPLES]
)
def test_a_published_example_is_reproduced(example, function):
    gaps = [abs(comparison.gap) for comparison in compare(example, function)]
    assert len(gaps) == len(example["expected"]) and max(gaps) <= example["rel_tol"]


def test_a_figure_outside_its_tolerance_stops_the_build():
    example, function = EXAMPLES[0]
    with pytest.raises(CalcError, match="L10h: expected 201.h, computed 199.42"):
        list(compare(example | {"expected": {"L10h": "201 h"}}, function))
