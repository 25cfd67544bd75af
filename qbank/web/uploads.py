"""Uploaded files, each put in a fresh folder under a name of our own making."""

import re
import secrets
import shutil
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path

from starlette.datastructures import UploadFile

from qbank.errors import Problem, QbankError

_DEVICE = re.compile(r"(con|prn|aux|nul|com.|lpt.)\s*(\.|$)", re.IGNORECASE)


def shown_name(upload: UploadFile) -> str:
    """What the teacher calls a file. It is never a path."""
    return re.split(r"[/\\]", upload.filename or "")[-1]


def _plain_name(upload: UploadFile) -> str:
    """As like the file's name as is harmless on any system, since messages and the log give it."""
    name = re.sub(r"[^\w\u0900-\u0dff ().,-]+", "_", shown_name(upload))[-60:].strip(" .") or "file"
    return f"_{name}" if _DEVICE.match(name) else name


@dataclass(frozen=True)
class Batch:
    """The files of one upload. They are kept while a page may offer to use them again."""

    folder: Path

    @classmethod
    def save(cls, scratch: Path, uploads: Sequence[UploadFile]) -> "Batch":
        if not uploads:
            raise QbankError("no file was chosen. Choose one, and try again.")
        batch = cls(scratch / f"upload-{secrets.token_hex(8)}")
        try:
            for number, upload in enumerate(uploads):
                (own := batch.folder / f"{number:04}").mkdir(parents=True)
                with (own / _plain_name(upload)).open("wb") as file:
                    shutil.copyfileobj(upload.file, file)
        except OSError as error:
            batch.discard()
            raise QbankError(f"the upload could not be kept ({error.strerror}).") from None
        return batch

    @classmethod
    def find(cls, scratch: Path, name: str) -> "Batch":
        if not re.fullmatch(r"upload-[0-9a-f]{16}", name) or not (scratch / name).is_dir():
            raise QbankError("those files are no longer here. Upload them again.")
        return cls(scratch / name)

    @property
    def files(self) -> list[Path]:
        return sorted(self.folder.glob("*/*"))

    def discard(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)

    def plainly(self, text: str) -> str:
        """A message without the folders that the teacher never saw."""
        return re.sub(rf"{re.escape(str(self.folder))}[/\\]\d{{4}}[/\\]", "", text)

    @contextmanager
    def named_plainly(self) -> Iterator[list[Path]]:
        try:
            yield self.files
        except QbankError as error:
            plain = (
                Problem(
                    p.message.restated(self.plainly(p.message.statement)), self.plainly(p.place)
                )
                for p in error.problems
            )
            raise QbankError(*plain) from None

    @contextmanager
    def used_once(self) -> Iterator[list[Path]]:
        """The files, which are deleted at the end of the block."""
        try:
            with self.named_plainly() as files:
                yield files
        finally:
            self.discard()


def saved(scratch: Path, uploads: Sequence[UploadFile]) -> AbstractContextManager[list[Path]]:
    """The uploads as files, for the length of a block."""
    return Batch.save(scratch, uploads).used_once()
