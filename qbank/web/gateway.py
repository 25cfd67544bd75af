"""The pages' one way in: the bank's own API and, for what that lacks, the jobs behind it."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, Concatenate, ParamSpec, TypeVar

from qbank.bank import Bank
from qbank.services.draft_files import Drafts
from qbank.util.workers import Workers

P = ParamSpec("P")
T = TypeVar("T")


class Gateway:
    def __init__(self, bank: Bank) -> None:
        self.bank = bank
        path = bank._store.path
        self.store_name = path.name if path else bank.location
        self.drafts = Drafts(
            path.with_name(f"{path.stem}-drafts") if path else Path("qbank-drafts").resolve()
        )

    def ask(self, job: Callable[Concatenate[Any, P], T], *args: P.args, **kwargs: P.kwargs) -> T:
        """Call a job that takes the store."""
        return job(self.bank._store, *args, **kwargs)

    def work(
        self, job: Callable[Concatenate[Workers, Any, P], T], *args: P.args, **kwargs: P.kwargs
    ) -> T:
        """Call a job that also reports its progress."""
        return job(self.bank._context, self.bank._store, *args, **kwargs)
