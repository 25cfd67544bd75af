"""Typesetting in constant memory: workers compile batches of papers, and the PDFs are joined."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from qbank.markup.fonts import missing_fonts
from qbank.markup.typeset import compile_pdf, join_pdfs
from qbank.messages import Message
from qbank.printing.typst_source import Fragment
from qbank.util.files import PathLike, replacing
from qbank.util.workers import Executor

if TYPE_CHECKING:  # Workers import this module, and should not load the template engine.
    from qbank.printing.job import Progress

BATCH = 15_000
"""Characters of source in a batch. Larger batches need more memory in Typst; smaller ones make a
larger file, because each embeds its own copy of the fonts. The size does not depend on the number
of cores, so that every machine writes the same bytes."""


class BatchTypesetter:
    """Typesets ``total`` fragments, reporting progress and recording which characters they use.

    Fragments are made in this process, as they are needed. Workers run only Typst.
    """

    def __init__(self, executor: Executor, total: int, progress: "Progress | None" = None) -> None:
        self._executor = executor
        self._total = total
        self._progress = progress
        self._done = 0
        self._characters: set[str] = set()

    def pdfs(
        self, prelude: Fragment, fragments: Iterable[Fragment], size: int = BATCH
    ) -> Iterator[bytes]:
        """A PDF for each batch, which is ``prelude`` and about ``size`` characters of fragments.

        With a ``size`` of 0, each fragment is a batch.
        """
        self._advance(0)
        batches = map(self._record_characters, documents(prelude, fragments, size))
        for pdf, count in self._executor.map(_compile, batches):
            yield pdf
            self._advance(count)

    def warnings(self) -> list[Message]:
        """Warnings about missing fonts, for everything typeset so far."""
        return [*missing_fonts(["".join(self._characters)])]

    def _record_characters(self, batch: tuple[Fragment, int]) -> tuple[Fragment, int]:
        self._characters.update(batch[0].source)
        return batch

    def _advance(self, count: int) -> None:
        self._done += count
        if self._progress:
            self._progress(min(self._done, self._total), self._total)


def write_joined(path: PathLike, pdfs: Iterable[bytes]) -> Path:
    """Write PDFs from a `BatchTypesetter` as one file, atomically."""
    with replacing(path) as partial, partial.open("wb") as out:
        join_pdfs(pdfs, out)
    return Path(path)


def documents(
    prelude: Fragment, fragments: Iterable[Fragment], size: int = BATCH
) -> Iterator[tuple[Fragment, int]]:
    """Each batch as a whole Typst document, with the number of fragments in it."""
    for batch in _batches_by_length(fragments, size):
        pieces = (prelude, *batch)
        files = {name: data for piece in pieces for name, data in piece.files.items()}
        yield Fragment("".join(piece.source for piece in pieces), files), len(batch)


def _batches_by_length(fragments: Iterable[Fragment], size: int) -> Iterator[list[Fragment]]:
    batch: list[Fragment] = []
    length = 0
    for fragment in fragments:
        batch.append(fragment)
        length += len(fragment.source)
        if length >= size:
            yield batch
            batch, length = [], 0
    if batch:
        yield batch


def _compile(work: tuple[Fragment, int]) -> tuple[bytes, int]:
    document, count = work
    return compile_pdf(document.source, document.files), count
