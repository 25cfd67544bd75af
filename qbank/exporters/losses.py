"""What an export leaves out or changes, and the report of it for the teacher."""

from collections.abc import Iterable, Iterator
from enum import IntEnum
from textwrap import fill
from typing import Any, NamedTuple

from qbank.messages import Message
from qbank.util.text import truncated

_MAX_NAMED = 6
_WIDTH = 100


class Severity(IntEnum):
    LEFT_OUT = 1
    MARKING = 2
    """The question is asked or marked in another way."""
    DETAIL = 3
    """The question is marked the same way, but something that goes with it is missing."""


class Loss(NamedTuple):
    """One thing that a format cannot keep. The message begins with the severity's heading."""

    severity: Severity
    message: Message

    @property
    def code(self) -> str:
        return self.message.code

    def __str__(self) -> str:
        return str(self.message)


def left_out(code: str, what: str, /, **fields: Any) -> Loss:
    return Loss(Severity.LEFT_OUT, Message(code, f"Left out: {what}", **fields))


def changed(code: str, what: str, /, **fields: Any) -> Loss:
    return Loss(Severity.MARKING, Message(code, f"Changed: {what}", **fields))


def lost(code: str, what: str, /, **fields: Any) -> Loss:
    return Loss(Severity.DETAIL, Message(code, f"Lost: {what}", **fields))


def report(losses: Iterable[tuple[str, Iterable[Loss]]], *, in_full: bool = False) -> Iterator[str]:
    """Each loss once, with its templates under it.

    Unless ``in_full``, a loss that changes no mark names only the first few of many templates.
    """
    templates: dict[Loss, list[str]] = {}
    for template, its_losses in losses:
        for loss in its_losses:
            templates.setdefault(loss, []).append(template)
    for loss in sorted(templates, key=lambda loss: loss.severity):
        ids = templates[loss]
        names = ", ".join(ids)
        if loss.severity is Severity.DETAIL and len(ids) > 2 * _MAX_NAMED and not in_full:
            names = Message("losses-truncated", truncated(ids, _MAX_NAMED), count=len(ids))
        yield fill(str(loss), _WIDTH, subsequent_indent="  ")
        yield fill(
            names,
            _WIDTH,
            initial_indent="    ",
            subsequent_indent="    ",
            break_on_hyphens=False,
            break_long_words=False,
        )
