"""The pipeline over many templates, in batches that another process can take."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from qbank.exporters.losses import Loss
from qbank.exporters.models import QuestionPool
from qbank.exporters.pipeline import ExportSource, pools_of
from qbank.exporters.registry import format_named
from qbank.templates.template import restore

Unread = tuple[str, str, tuple[tuple[str, bytes], ...]]
"""The arguments of `restore`. Reading a template is much of the work, so it is left till here."""


class Fitted(NamedTuple):
    template: str
    pools: list[QuestionPool]
    losses: list[Loss]


def fit(
    format_name: str, count: int, seed: int, batch: Sequence[ExportSource | Unread]
) -> list[Fitted]:
    format = format_named(format_name)
    sources = (
        each if isinstance(each, ExportSource) else ExportSource(restore(*each)) for each in batch
    )
    with uncollected():
        return [Fitted(s.template.id, *pools_of(s, format, count, seed)) for s in sources]


@contextmanager
def uncollected() -> Iterator[None]:
    """Pause the garbage collector, which would search the growing export over and over."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
