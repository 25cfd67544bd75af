"""Plurals, percentages and lists, as they stand in a sentence."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from fractions import Fraction


def plural(count: float | Fraction, noun: str, nouns: str = "") -> str:
    """The noun as it follows ``count``. Give ``nouns`` if adding an s is wrong."""
    return noun if count == 1 else nouns or f"{noun}s"


def counted(count: int, noun: str, nouns: str = "") -> str:
    """``1 student`` or ``1,200 students``."""
    return f"{count:,} {plural(count, noun, nouns)}"


def percent(share: float | Fraction, figures: int | None = None) -> str:
    """A share as a whole percentage, ``33%``, or to so many significant figures, ``33.33%``."""
    return f"{float(share):.0%}" if figures is None else f"{float(share) * 100:.{figures}g}%"


def suggest(word: str, known: Iterable[str]) -> str:
    """`` Did you mean X?`` for the known word nearest to ``word``, or nothing if none is near."""
    by_folded = {name.casefold(): name for name in known}
    nearest = get_close_matches(word.casefold(), by_folded, n=1)
    return f" Did you mean {by_folded[nearest[0]]}?" if nearest else ""


def listed(words: Sequence[str], most: int | None = None) -> str:
    """``1, 2 and 4``. If several lie past the first ``most``, they are counted instead."""
    if most is not None and len(words) > most + 1:
        words = [*words[:most], f"{len(words) - most} more"]
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))


def truncated(
    words: Sequence[str], most: int, separator: str = ", ", *, grouped: bool = True
) -> str:
    """The first ``most`` words, and a count of any others: ``1, 2, 3 and 7 more``.

    The count has thousands separators if it is ``grouped``.
    """
    more = f" and {len(words) - most:{',' if grouped else ''}} more" if len(words) > most else ""
    return separator.join(words[:most]) + more
