"""Long work, done in the background while a page shows how far it has got."""

import logging
import secrets
import shutil
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, TypeVar

from qbank.errors import QbankError

T = TypeVar("T")

_KEPT = 60
_running = threading.local()


@dataclass
class Task(Generic[T]):
    id: str
    title: str
    folder: Path
    """The task's own, for what it writes. It goes when the task is forgotten."""
    stage: tuple[str, int, int] = ("", 0, 0)
    ended: threading.Event = field(default_factory=threading.Event)
    value: T | None = None
    error: QbankError | None = None
    ending: Any = None
    """What to show when it has ended, for a task that is not asked for again by its key."""

    def result(self) -> T:
        """What the work returned, or its error raised."""
        if self.error:
            raise self.error
        return self.value  # type: ignore[return-value]


def report_progress(name: str, done: int, total: int) -> None:
    """The bank's ``progress``: it reaches the task on whose thread it is called."""
    if task := getattr(_running, "task", None):
        task.stage = (name, done, total)


class Tasks:
    def __init__(self, scratch: Path) -> None:
        self._scratch = scratch
        self._tasks: dict[str, Task[Any]] = {}
        self._lock = threading.Lock()

    def start(self, title: str, work: Callable[[Path], T], key: str = "") -> Task[T]:
        """Begin some work, unless that of the same key is running or done."""
        with self._lock:
            id = secrets.token_hex(8)
            task = self._tasks.pop(key, None)
            if task is None or (task.ended.is_set() and not task.folder.is_dir()):
                task = Task[T](id, title, self._scratch / id)
                task.folder.mkdir(parents=True)
                threading.Thread(target=_run, args=(task, work), daemon=True).start()
            self._tasks[key or id] = task
            for old in [name for name, t in self._tasks.items() if t.ended.is_set()][:-_KEPT]:
                shutil.rmtree(self._tasks.pop(old).folder, ignore_errors=True)
            return task

    def find(self, id: str) -> Task[Any] | None:
        with self._lock:
            return next((task for task in self._tasks.values() if task.id == id), None)

    def forget(self, key: str) -> None:
        with self._lock:
            self._tasks.pop(key, None)


def _run(task: Task[T], work: Callable[[Path], T]) -> None:
    _running.task = task
    try:
        task.value = work(task.folder)
    except QbankError as error:
        task.error = error
    except Exception as error:
        logging.getLogger("qbank").exception("%s failed.", task.title)
        task.error = QbankError(unexpected(error))
    finally:
        task.ended.set()


def unexpected(error: Exception) -> str:
    if isinstance(error, OSError) and error.strerror:
        return f"a file could not be read or written ({error.strerror})."
    return (
        'qbank met a fault of its own. The window in which you ran "qbank serve" has the details.'
    )
