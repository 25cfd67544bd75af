"""Backing a store up, and bringing a backup back."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from qbank.errors import Problem, QbankError
from qbank.store import backup as copying
from qbank.store import engines, errors
from qbank.store.database import Store
from qbank.util.files import SQLITE_HEADER, PathLike, first_bytes, replacing, unused

_STORE_ENDINGS = (".db", ".sqlite", ".sqlite3")
_UNFIT = {
    errors.FOREIGN: 'this is not a backup. Name a file that "qbank backup" wrote.',
    errors.MISSING: 'this file is empty. Name a file that "qbank backup" wrote.',
    errors.DAMAGED: "this backup is damaged, so nothing was restored. Try an earlier one.",
    errors.NEWER: "this backup was made by a newer qbank. Upgrade qbank to restore it.",
}


def back_up(store: Store, path: PathLike | None) -> Path:
    """Write to a file, or under a dated name in a folder: by default, the store's own."""
    home = copying.base_path(store)
    target = home.parent if path is None else Path(path)
    if target.is_dir() or str(path).endswith(("/", "\\")):
        target = _dated(target / home.name, "backup")
    copying.write_backup(store, target)
    return target


def restore(backup: Path, location: PathLike | None) -> Path | None:
    """Make the store hold just what ``backup`` does. Returns the copy of what it held, if any."""
    path = engines.path_of(engines.url_of(location))
    if path is not None and path.is_file() and backup.is_file() and path.samefile(backup):
        raise QbankError(Problem("this is the store itself. Name a backup of it.", str(backup)))
    with _checked(backup) as source:
        if path is not None and (not path.exists() or _is_damaged(path)):
            return _put_in_place(source, path)
        with Store(location, create=True) as store, store.writing() as db:
            kept = None
            if not copying.is_empty(db):
                kept = _dated(copying.base_path(store), "before-restore")
                copying.write_backup(store, kept)
            with source.engine.connect() as rows:
                copying.overwrite(rows, db)
    return kept


def _dated(home: Path, what: str) -> Path:
    return unused(home.with_name(f"{home.stem}-{what}-{datetime.now():%Y-%m-%d-%H%M%S}.db"))


@contextmanager
def _checked(backup: Path) -> Iterator[Store]:
    """A sound copy of a backup at today's revision. The backup itself is only read."""
    first_bytes(backup, 1)
    with TemporaryDirectory(prefix="qbank-", ignore_cleanup_errors=True) as scratch:
        try:
            copying.copy_file(backup, copy := Path(scratch, "backup.db"))
            with Store(copy, create=False) as source:
                if source.is_damaged():
                    raise source.error(errors.DAMAGED)
                with source.writing() as db:  # Which makes a store of the backup.
                    if db.exec_driver_sql("PRAGMA foreign_key_check").first():
                        raise source.error(errors.DAMAGED)
                    copying.is_empty(db)  # Every table and column must be there.
        except QbankError as error:
            message = error.problems[0].message
            raise QbankError(Problem(_UNFIT.get(message, message), str(backup))) from error
        yield source


def _is_damaged(path: Path) -> bool:
    """Whether a file was a store and can no longer serve. Any other file is refused."""
    try:
        with Store(path, create=True) as store:
            with store.reading() as db:
                copying.is_empty(db)
            return store.is_damaged()
    except QbankError as error:
        message = error.problems[0].message
        if message.startswith(errors.DAMAGED):
            return True
        # With its start wiped, only its name tells a store from some other file.
        is_named_so = message == errors.FOREIGN and path.suffix.lower() in _STORE_ENDINGS
        if is_named_so and first_bytes(path, len(SQLITE_HEADER)) != SQLITE_HEADER:
            return True
        raise


def _put_in_place(source: Store, path: Path) -> Path | None:
    kept = _dated(path, "damaged")
    with replacing(path, over_database=True) as partial:
        shutil.copyfile(source.name, partial)
        # A journal that stayed would be played back into the restored file, and ruin it.
        for ending in ("", "-journal", "-wal", "-shm"):
            if (file := Path(f"{path}{ending}")).exists():
                file.rename(f"{kept}{ending}")
    return kept if kept.exists() else None
