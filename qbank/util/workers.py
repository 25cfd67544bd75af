"""Running heavy work in parallel, on this machine's cores or on a Dask cluster."""

import os
import pickle
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Future
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice
from typing import Any, Protocol, TypeVar

from qbank.errors import Problem, QbankError
from qbank.messages import Message

Item = TypeVar("Item")
Result = TypeVar("Result")

_IN_FLIGHT_PER_WORKER = 2
_ATTEMPTS = 3
_CONNECT_SECONDS = 10
_WORKER_WAIT_SECONDS = 60

Progress = Callable[[str, int, int], None]
"""Called with the task's name, the number of items done, and the total."""


class Executor(Protocol):
    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        """Each result, in order. Only a few items are taken ahead of the result being read.

        An item whose worker dies is run again, so ``function`` must be safe to repeat.
        """
        ...


@contextmanager
def open_executor(cluster: str | None = None, *, workers: int | None = None) -> Iterator[Executor]:
    """Local processes, one per core unless ``workers`` says otherwise, or Dask at ``cluster``."""
    if workers is not None and workers < 1:
        statement = f"The number of workers must be at least 1, not {workers}."
        raise QbankError(Message("worker-count-invalid", statement, workers=workers))
    executor = _Cluster(cluster, workers) if cluster else _Local(workers)
    with closing(executor):
        yield executor


class _Local:
    """Loky starts processes without importing ``__main__``, so scripts need no main guard."""

    def __init__(self, workers: int | None) -> None:
        self._workers = workers
        self._pool: Any = None

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        rest = iter(items)
        first = list(islice(rest, 2))
        rest = chain(first, rest)
        if len(first) < 2 or self._size() == 1:
            yield from map(function, rest)
            return
        del first
        window = self._size() * _IN_FLIGHT_PER_WORKER
        pending = deque((item, self._submit(function, item)) for item in islice(rest, window))
        while pending:
            result = self._next_result(function, pending)
            pending.extend((item, self._submit(function, item)) for item in islice(rest, 1))
            yield result

    def close(self) -> None:
        if self._pool is not None:
            self._pool.shutdown(kill_workers=True)
            self._pool = None

    def _size(self) -> int:
        if self._workers is None:
            from loky import cpu_count

            self._workers = int(cpu_count())
        return min(self._workers, 60)  # Windows can wait on no more processes than this.

    def _submit(self, function: Callable[[Item], Result], item: Item) -> Future[Result]:
        from loky import ProcessPoolExecutor

        if self._pool is None:
            # The processes fill the cores already, so libraries should not add threads.
            names = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS")
            single = {name: os.environ.get(name, "1") for name in names}
            self._pool = ProcessPoolExecutor(self._size(), env=single)
        future: Future[Result]
        try:
            future = self._pool.submit(function, item)
        except BrokenExecutor as error:
            future = Future()
            future.set_exception(error)
        return future

    def _next_result(
        self, function: Callable[[Item], Result], pending: deque[tuple[Item, Future[Result]]]
    ) -> Result:
        for attempt in range(_ATTEMPTS):
            if attempt:
                self.close()
                for index, (item, future) in enumerate(list(pending)):
                    if not future.done() or future.exception():
                        pending[index] = item, self._submit(function, item)
            try:
                result = pending[0][1].result()
            except BrokenExecutor as error:
                cause = error
            else:
                pending.popleft()
                return result
        raise QbankError(
            Message(
                "worker-died",
                f"A worker process died {_ATTEMPTS} times on the same work, perhaps for lack of "
                "memory. Close other programs and try again.",
            )
        ) from cause


class _Cluster:
    """Dask itself retries a dead worker's items on the other workers."""

    def __init__(self, address: str, workers: int | None) -> None:
        self._address = address
        self._workers = workers
        try:
            import distributed
        except ImportError:
            raise self._error("cluster-extra-missing", "a cluster needs Dask.") from None
        self._dask: Any = distributed
        try:
            self._client = self._dask.Client(
                address, timeout=_CONNECT_SECONDS, set_as_default=False
            )
        except (OSError, ValueError) as error:
            raise self._error(
                "cluster-unreachable", "no Dask scheduler answers at this address."
            ) from error

    def map(self, function: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        rest = iter(items)
        pending: deque[Any] = deque()
        window = _IN_FLIGHT_PER_WORKER * (self._workers or max(self._threads(), 2))
        while True:
            for item in islice(rest, window - len(pending)):
                # Wrapped, so that Dask does not search the item for tasks of its own.
                pending.append(
                    self._request(self._client.submit, _Call(function, item), pure=False)
                )
            if not pending:
                return
            yield self._result(pending.popleft())

    def close(self) -> None:
        self._client.close()

    def _error(self, code: str, statement: str, **fields: object) -> QbankError:
        message = Message(code, statement, address=self._address, **fields)
        return QbankError(Problem(message, self._address))

    def _request(self, method: Callable[..., Any], *arguments: object, **options: object) -> Any:
        try:
            return method(*arguments, **options)
        except Exception as error:
            if self._client.status == "running" and not isinstance(error, OSError):
                raise
            raise self._connection_lost() from error

    def _connection_lost(self) -> QbankError:
        return self._error(
            "cluster-lost", "the Dask scheduler has stopped answering. Restart it and try again."
        )

    def _threads(self) -> int:
        return sum(self._request(self._client.nthreads).values())

    def _result(self, future: Any) -> Any:
        while True:
            try:
                return future.result(timeout=_WORKER_WAIT_SECONDS)
            except TimeoutError:
                if future.done():
                    return future.result()
                if not self._threads():
                    raise self._error(
                        "cluster-has-no-workers", "the cluster has no workers."
                    ) from None
            except self._dask.KilledWorker as error:
                raise self._error(
                    "worker-died",
                    "several workers died on the same work. Give them more memory and try again.",
                ) from error
            except (CancelledError, self._dask.comm.CommClosedError) as error:
                raise self._connection_lost() from error
            except ModuleNotFoundError as error:
                raise self._error(
                    "worker-lacks-module",
                    f"a worker lacks {error.name}. Install the same qbank on every worker.",
                    module=error.name,
                ) from error


class _Call:
    """A function and its item, pickled together so that only the worker need import them."""

    def __init__(self, function: Callable[[Item], object], item: Item) -> None:
        import cloudpickle

        self._work = cloudpickle.dumps((function, item))

    def __call__(self) -> object:
        function, item = pickle.loads(self._work)
        return function(item)


@dataclass(frozen=True)
class Workers:
    """Where a service runs its heavy work, and how it reports progress."""

    cluster: str | None = None
    progress: Progress | None = None
    running: Executor | None = None
    """An open executor, so that several tasks in a row start the workers only once."""

    def executor(self) -> AbstractContextManager[Executor]:
        return nullcontext(self.running) if self.running else open_executor(self.cluster)

    def task(self, name: str) -> Callable[[int, int], None]:
        return partial(self.progress, name) if self.progress else lambda done, total: None
