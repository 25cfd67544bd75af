"""Telling the asterisks of arithmetic, as in ``2*3*4``, from those of emphasis."""

import re
from collections.abc import Iterator

_RUN = re.compile(r"\\.|(`+)[^`]+\1|(?P<stars>\*+)|(?P<gap>\n[ \t]*\n)", re.DOTALL)
# The last range holds the stand-ins for maths and tags.
_ENDS_OPERAND = re.compile("(?:[^\\W_]['′!]*|[)\\]}°%∞\U00100000-\U0010ffff])\\Z")
_STARTS_OPERAND = re.compile("[^\\W_]|[(\\[{√∞\U00100000-\U0010ffff]|[-−.]\\d")
_ARITHMETIC = re.compile(r"[=+*/^]")
_BOLD_INSIDE_WORD = re.compile(r"(?<=[^\W\d_])\*\*[^\W\d_]{2,}\*\*(?=[^\W\d_])")


def arithmetic_asterisks(text: str) -> Iterator[tuple[int, int]]:
    """The spans of the asterisks that stand between two operands.

    One is left out if emphasis needs it, as in ``*k*A`` and ``2*x*``, whose other end is free.
    """
    opened: list[re.Match[str]] = []
    between: list[re.Match[str]] = []
    for run in _RUN.finditer(text):
        if run["gap"]:
            yield from _unpaired(opened, between)
            opened, between = [], []
        if not run["stars"]:
            continue
        before, after = text[max(run.start() - 4, 0) : run.start()], text[run.end() : run.end() + 2]
        can_close, can_open = bool(before[-1:].strip()), bool(after[:1].strip())
        if _ENDS_OPERAND.search(before) and _STARTS_OPERAND.match(after):
            between.append(run)
        elif can_close and opened and not after[:1].isalnum():
            opened.pop()
        elif can_open and not _ENDS_OPERAND.search(before):
            opened.append(run)
        elif can_close and between and _emphasises(between[-1], run, spaces=len(run[0]) > 1):
            between.pop()
    yield from _unpaired(opened, between)


def _unpaired(
    opened: list[re.Match[str]], between: list[re.Match[str]]
) -> Iterator[tuple[int, int]]:
    for opener in opened:
        first = next((run for run in between if run.start() > opener.start()), None)
        if first and _emphasises(opener, first, spaces=True):
            between.remove(first)
    runs = iter(between)
    for run in runs:
        if _BOLD_INSIDE_WORD.match(run.string, run.start()):
            next(runs, None)
        else:
            yield run.span()


def _emphasises(opener: re.Match[str], closer: re.Match[str], *, spaces: bool) -> bool:
    inside = opener.string[opener.end() : closer.start()]
    if opener[0] != closer[0]:
        return False
    return " " not in inside or (spaces and not _ARITHMETIC.search(inside))
