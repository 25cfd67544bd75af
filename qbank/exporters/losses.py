"""What an export leaves out or changes, in the teacher's words."""

from collections.abc import Iterable, Iterator
from enum import IntEnum
from textwrap import fill
from typing import NamedTuple

_NAMED = 6
_WIDTH = 100


class Severity(IntEnum):
    LEFT_OUT = 1
    MARKING = 2
    """The question is asked or marked in another way."""
    DETAIL = 3
    """The question is marked alike, but something that goes with it is gone."""


class Loss(NamedTuple):
    gravity: Severity
    what: str

    def __str__(self) -> str:
        return f"{_HEADINGS[self.gravity]}: {self.what}"


_HEADINGS = {Severity.LEFT_OUT: "Left out", Severity.MARKING: "Changed", Severity.DETAIL: "Lost"}


def left_out(what: str) -> Loss:
    return Loss(Severity.LEFT_OUT, what)


def changed(what: str) -> Loss:
    return Loss(Severity.MARKING, what)


def lost(what: str) -> Loss:
    return Loss(Severity.DETAIL, what)


def report(losses: Iterable[tuple[str, Iterable[Loss]]], *, in_full: bool = False) -> Iterator[str]:
    """Each loss once, with its templates under it.

    Unless ``in_full``, a loss that changes no mark names only the first few of many templates.
    """
    templates: dict[Loss, list[str]] = {}
    for template, own in losses:
        for loss in own:
            templates.setdefault(loss, []).append(template)
    for loss in sorted(templates, key=lambda loss: loss.gravity):
        ids = templates[loss]
        names = ", ".join(ids)
        if loss.gravity is Severity.DETAIL and len(ids) > 2 * _NAMED and not in_full:
            names = f"{', '.join(ids[:_NAMED])} and {len(ids) - _NAMED:,} more (see --all-losses)"
        yield fill(str(loss), _WIDTH, subsequent_indent="  ")
        yield fill(
            names,
            _WIDTH,
            initial_indent="    ",
            subsequent_indent="    ",
            break_on_hyphens=False,
            break_long_words=False,
        )
