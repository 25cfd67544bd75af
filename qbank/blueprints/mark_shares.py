"""Sharing a question's marks among its parts."""

from collections.abc import Sequence
from fractions import Fraction


def figure(value: Fraction) -> str:
    """Marks formatted for a message: ``10``, ``2.5``."""
    return f"{float(value):.6g}"


def can_share(marks: Fraction, parts: int) -> bool:
    """Whether every part can have at least half a mark, with nothing left over."""
    return parts == 1 or ((marks * 2).denominator == 1 and marks * 2 >= parts)


def share(marks: Fraction, weights: Sequence[Fraction]) -> tuple[Fraction, ...]:
    """``marks`` in half marks, as nearly in proportion to ``weights`` as leaves no part at zero.

    >>> [float(part) for part in share(Fraction(8), [2, 2, 4, 2])]
    [1.5, 1.5, 3.5, 1.5]
    """
    count = len(weights)
    if count == 1:
        return (marks,)
    if not can_share(marks, count):
        least = figure(Fraction(count, 2))
        raise ValueError(
            f"marks of {figure(marks)} cannot be shared among {count} parts in half marks. Give "
            f"a multiple of 0.5 that is at least {least}, or list the marks of each part."
        )
    total = int(marks * 2)
    due = [Fraction(total * weight, sum(weights)) for weight in weights]
    halves = [max(1, int(amount)) for amount in due]
    while sum(halves) < total:
        halves[max(range(count), key=lambda i: (due[i] - halves[i], due[i]))] += 1
    while sum(halves) > total:
        spare = [i for i in reversed(range(count)) if halves[i] > 1]
        halves[min(spare, key=lambda i: due[i] - halves[i])] -= 1
    return tuple(Fraction(amount, 2) for amount in halves)


def part_marks(marks: Sequence[Fraction], weights: Sequence[Fraction]) -> tuple[Fraction, ...]:
    """Each part's marks, from a blueprint's: none (the weights stand), a total, or a list."""
    if len(marks) == 1:
        return share(marks[0], weights)
    if marks and len(marks) != len(weights):
        raise ValueError(
            f"{len(marks)} marks are listed, but the number of parts is {len(weights)}. Give one "
            "for each part, or a single total."
        )
    return tuple(marks or weights)
