"""The usual ways of typing a phrase, for systems that compare text exactly."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, islice

from graders import Phrase, Verdict

MAX_SPELLINGS = 100
"""Blackboard's limit on the answers to one question."""

_ARTICLE = re.compile(r"^(?:the|an|a)\s+", re.IGNORECASE)


@lru_cache(maxsize=512)
def spellings(accept: tuple[str, ...]) -> tuple[str, ...]:
    """The accepted phrases, then other spellings of them that the grader also marks right."""
    listed = [" ".join(phrase.split()) for phrase in accept]
    bare = [other for phrase in listed for other in _punctuation_variants(_ARTICLE.sub("", phrase))]
    worded = [phrase for phrase in bare if phrase[:2].isalpha()]
    others = chain(
        bare,
        (f"the {phrase}" for phrase in worded),
        (f"{'an' if phrase[0].lower() in 'aeiou' else 'a'} {phrase}" for phrase in worded),
        (f"{phrase}." for phrase in bare if phrase[-1:].isalpha()),
    )
    grader, found = Phrase(accept), {phrase.lower(): phrase for phrase in listed}
    limit = max(MAX_SPELLINGS, len(found))
    for other in others:
        if other.lower() not in found and grader.grade(other).verdict is Verdict.CORRECT:
            found[other.lower()] = other
    return tuple(islice(found.values(), limit))


def _punctuation_variants(phrase: str) -> Iterator[str]:
    for apostrophe in ("'", "’", ""):
        for hyphen in ("-", " ", ""):
            yield re.sub("[-‐‑–—]", hyphen, re.sub("['’]", apostrophe, phrase))
    if phrase.count(" ") == 1:
        yield phrase.replace(" ", "-")
