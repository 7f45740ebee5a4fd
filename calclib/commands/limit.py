"""Find the range of one input over which every design check passes. Exits with 1 if none does."""

import json
from argparse import ArgumentParser, Namespace

from calclib.commands import add_design_arguments, read_design


def add_arguments(parser: ArgumentParser) -> None:
    add_design_arguments(parser)
    parser.add_argument("key", metavar="KEY", help="an input, or a result to take as given")
    parser.add_argument("--json", action="store_true", help="print the answer as JSON")


def main(arguments: Namespace) -> int:
    from calclib.explore.limits import find_limit
    from calclib.explore.text import limit_text, warn, warn_stale

    found = find_limit(*read_design(arguments), arguments.key.strip())
    print(json.dumps(found.to_json(), indent=1) if arguments.json else limit_text(found))
    warn(found.warnings)
    warn_stale(found.stale)
    return 0 if found.passed else 1
