"""Where a job runs, and whom it tells how far it has got."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from functools import partial

from qbank.util.workers import Executor, open_executor

Progress = Callable[[str, int, int], None]
"""Called with what is being done, how many are done, and how many there are."""


@dataclass(frozen=True)
class Context:
    cluster: str | None = None
    progress: Progress | None = None
    running: Executor | None = None
    """One that is already open, for jobs in a row to share the cost of starting its workers."""

    def executor(self) -> AbstractContextManager[Executor]:
        return nullcontext(self.running) if self.running else open_executor(self.cluster)

    def task(self, name: str) -> Callable[[int, int], None]:
        return partial(self.progress, name) if self.progress else lambda done, total: None
