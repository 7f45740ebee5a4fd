"""Copy a chapter into a folder, as a design of your own."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from calclib.chapter.chapters import load
from calclib.chapter.copying import TITLE_BLOCK, copy_chapter


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("chapter", metavar="CHAPTER", help="a chapter's name, or its folder")
    parser.add_argument("folder", metavar="FOLDER", type=Path, help="a new or an empty folder")
    parser.add_argument("--title", default="", metavar="TEXT", help="default: the machine's name")
    for field, default in TITLE_BLOCK.items():
        parser.add_argument(
            f"--{field}", default=default, metavar="TEXT", help="for the title block"
        )


def main(arguments: Namespace) -> int:
    folder = arguments.folder
    fields = {field: getattr(arguments, field) for field in TITLE_BLOCK}
    copy_chapter(load(arguments.chapter), folder, arguments.title, fields)
    print(
        f"Made {folder}. Put your figures in inputs.csv, the title block in chapter.toml, then:\n"
        f'  calclib run "{folder}"\n'
        f'  calclib report "{folder}" -o report.pdf'
    )
    return 0
