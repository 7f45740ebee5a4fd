"""The calclib command. Each module of calclib.commands is one subcommand."""

import argparse
import io
import os
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn, TextIO

import calclib
from calclib import commands
from calclib.base.errors import CalcError

BAD_INPUT = 2


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise CalcError(f"{message} (see '{self.prog} --help')")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="calclib", description=calclib.__doc__)
    parser.add_argument("--version", action="version", version=f"calclib {calclib.__version__}")
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND")
    for found in pkgutil.iter_modules(commands.__path__):
        module = import_module(f"{commands.__name__}.{found.name}")
        subparser = subparsers.add_parser(
            found.name, help=module.__doc__, description=module.__doc__
        )
        module.add_arguments(subparser)
        subparser.set_defaults(main=module.main)
    return parser


def _keep_signs(stream: TextIO) -> None:
    """Redirected, Windows writes in a code page that may lack the ² of mm²."""
    if isinstance(stream, io.TextIOWrapper):
        encoding = stream.encoding if stream.isatty() else "utf-8"
        stream.reconfigure(encoding=encoding, errors="backslashreplace")


def main(argv: Sequence[str] | None = None) -> int:
    _keep_signs(sys.stdout)
    _keep_signs(sys.stderr)
    try:
        arguments = _parser().parse_args(argv)
        return arguments.main(arguments)
    except CalcError as error:
        print(f"calclib: {error}", file=sys.stderr)
    except BrokenPipeError:  # piped into head; Python would complain again on leaving
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        print(f"calclib: {error.filename or 'error'}: {error.strerror or error}", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    return BAD_INPUT
