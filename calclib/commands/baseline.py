"""Declare that a folder's quoted figures hold for its present inputs and tables."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from calclib.base.files import replacing
from calclib.chapter.chapters import load


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", metavar="FOLDER", type=Path, help="a chapter folder")


def main(arguments: Namespace) -> int:
    chapter = load(arguments.folder.resolve())
    path = chapter.folder / "baseline.csv"
    with replacing(path) as draft:
        draft.write_text(chapter.baseline_text(), "utf-8")
    print(f"Wrote {path}")
    for key, item in chapter.inputs.items():
        if item.kind == "quoted":
            print(f"  {key} is now taken to hold for these inputs")
    return 0
