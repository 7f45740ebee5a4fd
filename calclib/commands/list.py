"""List the chapters of the book."""

from argparse import ArgumentParser, Namespace

from calclib.chapter.chapters import book_chapters


def add_arguments(parser: ArgumentParser) -> None:
    """It takes none."""


def main(arguments: Namespace) -> int:
    for chapter in book_chapters():
        print(f"{chapter.name:<16}{chapter.title}")
    return 0
