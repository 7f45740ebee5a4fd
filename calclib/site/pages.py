"""The chapters of one build, with their pages computed once and kept on disk."""

import pickle
from functools import cached_property
from pathlib import Path

from calclib.base.files import replacing
from calclib.chapter.chapters import Chapter, book_chapters
from calclib.page.blocks import Block
from calclib.page.render import render_page
from calclib.site import fingerprints


class ChapterPages:
    def __init__(self, chapter: Chapter, library: str, cache: Path, output: Path) -> None:
        self.chapter, self.cache = chapter, cache / fingerprints.digest([str(chapter.folder)])
        self.calculation = fingerprints.of_calculation(chapter, library, [output])

    def fingerprint(self, notebook: str) -> str:
        return fingerprints.digest(
            [self.calculation, self.chapter.notebooks[notebook].read_bytes()]
        )

    @cached_property
    def whole_fingerprint(self) -> str:
        return fingerprints.digest(map(self.fingerprint, self.chapter.notebooks))

    @cached_property
    def _asserted(self) -> Chapter:
        self.chapter.assert_published()
        return self.chapter

    def blocks(self, notebook: str) -> list[Block]:
        """A page is stored only after the chapter has matched published.csv."""
        path, fingerprint = self.cache / f"{notebook}.pickle", self.fingerprint(notebook).encode()
        if path.exists() and (stored := path.read_bytes()).startswith(fingerprint):
            return pickle.loads(stored[len(fingerprint) :])
        blocks = render_page(self._asserted, notebook, self.chapter.design({}))
        self.cache.mkdir(parents=True, exist_ok=True)
        with replacing(path) as draft:
            draft.write_bytes(fingerprint + pickle.dumps(blocks))
        return blocks


class Site:
    """Finds the chapter, if any, to which a source file belongs."""

    def __init__(self, cache: Path, output: Path) -> None:
        self.cache, self.output = cache, output
        self.library = fingerprints.of_library()
        self._chapters: dict[Path, ChapterPages] = {}

    def pages(self, folder: Path) -> ChapterPages:
        folder = folder.resolve()
        if folder not in self._chapters:
            pages = ChapterPages(Chapter(folder), self.library, self.cache, self.output)
            self._chapters[folder] = pages
        return self._chapters[folder]

    @cached_property
    def book(self) -> list[ChapterPages]:
        return [self.pages(chapter.folder) for chapter in book_chapters()]

    def book_fingerprint(self, folder: Path) -> str:
        """What a page in `folder` that is generated from all chapters rests on."""
        first_pages = [p.fingerprint(next(iter(p.chapter.notebooks))) for p in self.book]
        data = [path.read_bytes() for path in sorted(folder.glob("*.*")) if path.is_file()]
        return fingerprints.digest([self.library, *first_pages, *data])

    def pages_of(self, source: Path) -> ChapterPages | None:
        if not (source.parent / "inputs.csv").exists():
            return None
        pages = self.pages(source.parent)
        return pages if source.stem in pages.chapter.notebooks else None
