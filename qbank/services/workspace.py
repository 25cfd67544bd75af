"""The workspace: what every service is given to work on."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Self

from qbank.store.database import Store
from qbank.util.files import PathLike
from qbank.util.workers import Progress, Workers


@dataclass
class Workspace:
    """An open store, and the workers that do its slow work.

    Front ends pass it to the services, and never use the store themselves.
    """

    store: Store
    workers: Workers = field(default_factory=Workers)

    @classmethod
    def open(
        cls, db: PathLike | None, *, create: bool, cluster: str | None, progress: Progress | None
    ) -> Self:
        return cls(Store(db, create=create), Workers(cluster, progress))

    def close(self) -> None:
        self.store.close()

    @property
    def location(self) -> str:
        """The store's path, or its URL without the password."""
        return self.store.name

    @property
    def name(self) -> str:
        """The store's file name or, for a database server, its location."""
        return self.store.path.name if self.store.path else self.location

    @contextmanager
    def shared_workers(self) -> Iterator[None]:
        """Start the worker processes once for all the services called in a block."""
        workers = self.workers
        with workers.executor() as executor:
            self.workers = replace(workers, running=executor)
            try:
                yield
            finally:
                self.workers = workers
