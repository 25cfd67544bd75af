"""Where a job runs, and whom it tells how far it has got."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import partial

from qbank.executor import Executor, open_executor

Progress = Callable[[str, int, int], None]
"""Called with what is being done, how many are done, and how many there are."""


@dataclass(frozen=True)
class Context:
    cluster: str | None = None
    progress: Progress | None = None

    def executor(self) -> AbstractContextManager[Executor]:
        return open_executor(self.cluster)

    def task(self, name: str) -> Callable[[int, int], None]:
        return partial(self.progress, name) if self.progress else lambda done, total: None
