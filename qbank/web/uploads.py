"""Uploaded files, each saved in a new folder under a sanitised name."""

import re
import secrets
import shutil
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from pathlib import Path

from starlette.datastructures import UploadFile

from qbank.errors import Problem, QbankError
from qbank.messages import Message

_DEVICE = re.compile(r"(con|prn|aux|nul|com.|lpt.)\s*(\.|$)", re.IGNORECASE)


def original_name(upload: UploadFile) -> str:
    """The file's name on the teacher's machine, without any folders."""
    return re.split(r"[/\\]", upload.filename or "")[-1]


def _safe_name(upload: UploadFile) -> str:
    """A name that is safe on any system, and close to the original, as messages show it."""
    name = (
        re.sub(r"[^\w\u0900-\u0dff ().,-]+", "_", original_name(upload))[-60:].strip(" .") or "file"
    )
    return f"_{name}" if _DEVICE.match(name) else name


@dataclass(frozen=True)
class UploadBatch:
    """The files of one upload. They are kept while a page may offer to use them again."""

    folder: Path

    @classmethod
    def save(cls, scratch: Path, uploads: Sequence[UploadFile]) -> "UploadBatch":
        if not uploads:
            raise QbankError(
                Message("no-file-chosen", "no file was chosen. Choose one, and try again.")
            )
        batch = cls(scratch / f"upload-{secrets.token_hex(8)}")
        try:
            for number, upload in enumerate(uploads):
                (own := batch.folder / f"{number:04}").mkdir(parents=True)
                with (own / _safe_name(upload)).open("wb") as file:
                    shutil.copyfileobj(upload.file, file)
        except OSError as error:
            batch.discard()
            statement = f"the upload could not be kept ({error.strerror})."
            raise QbankError(Message("upload-not-saved", statement, cause=error.strerror)) from None
        return batch

    @classmethod
    def find(cls, scratch: Path, name: str) -> "UploadBatch":
        if not re.fullmatch(r"upload-[0-9a-f]{16}", name) or not (scratch / name).is_dir():
            statement = "those files are no longer here. Upload them again."
            raise QbankError(Message("upload-expired", statement))
        return cls(scratch / name)

    @property
    def files(self) -> list[Path]:
        return sorted(self.folder.glob("*/*"))

    def discard(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)

    def shorten(self, message: Message) -> Message:
        """The message, with the folders left out of each field that holds an upload's path."""
        statement, fields = message.statement, dict(message.fields)
        for name, value in message.fields.items():
            for path in value if isinstance(value, tuple) else [value]:
                if isinstance(path, str | Path) and (short := self._short_path(path)) != str(path):
                    statement = statement.replace(str(path), short)
                    fields[name] = (
                        tuple(map(self._short_path, value)) if path is not value else short
                    )
        return message.restated(statement, **fields)

    def _short_path(self, path: str | Path) -> str:
        """A path or a place, without the scratch folders that the teacher never saw."""
        return re.sub(rf"{re.escape(str(self.folder))}[/\\]\d{{4}}[/\\]", "", str(path))

    @contextmanager
    def short_names(self) -> Iterator[list[Path]]:
        """The files. An error raised in the block names them without their folders."""
        try:
            yield self.files
        except QbankError as error:
            problems = (
                Problem(self.shorten(problem.message), self._short_path(problem.place))
                for problem in error.problems
            )
            raise QbankError(*problems) from None

    @contextmanager
    def used_once(self) -> Iterator[list[Path]]:
        """The files, which are deleted at the end of the block."""
        try:
            with self.short_names() as files:
                yield files
        finally:
            self.discard()


def temporary_files(
    scratch: Path, uploads: Sequence[UploadFile]
) -> AbstractContextManager[list[Path]]:
    """The uploads as files, for the length of a block."""
    return UploadBatch.save(scratch, uploads).used_once()
