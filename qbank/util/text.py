"""Plurals, percentages and lists, as they stand in a sentence."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches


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
