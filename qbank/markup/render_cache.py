"""A cache for rendering texts that differ only in their numbers, as variants do.

A text's skeleton is what is left when its numbers are taken out.
"""

import re
from collections.abc import Callable
from functools import lru_cache

from qbank.errors import QbankError

# Digits that may affect parsing stay in the skeleton: list numbers, entities, scripts, names.
_NUMBERED_LINE = re.compile(r"^[ \t>*+\-0-9.)]*[0-9][.)](?:\s|$)", re.MULTILINE)
_SCRIPT = r"[\^_]\{"
_SLOT = re.compile(rf"(?<![0-9^_#a-zA-Z])(?<!{_SCRIPT})(?<!{_SCRIPT}-)([0-9]+)")
_PROBE = re.compile(r"7(\d{3})8093")
_MAX_SLOTS = 1000
_MAX_SKELETONS = 8192

_Skeleton = tuple[str, ...]


def cached_ignoring_numbers(render: Callable[[str], str]) -> Callable[[str], str]:
    """Wrap ``render`` in a cache that gives the same results.

    The second time that a skeleton is seen, it is rendered with a marker for each number, to make
    a format string. That is kept only if it reproduces ``render``'s result for the current text.
    """
    patterns: dict[_Skeleton, str | None] = {}
    seen: set[_Skeleton] = set()

    @lru_cache(maxsize=4096)
    def fast(text: str) -> str:
        skeleton, numbers = _split(text)
        if pattern := patterns.get(skeleton):
            return pattern.format(*numbers)
        result = render(text)
        if len(seen) > _MAX_SKELETONS:
            seen.clear()
            patterns.clear()
        if skeleton in seen and skeleton not in patterns:
            pattern = _pattern(render, skeleton)
            patterns[skeleton] = pattern if pattern and pattern.format(*numbers) == result else None
        seen.add(skeleton)
        return result

    return fast


def _split(text: str) -> tuple[_Skeleton, list[str]]:
    pieces = _SLOT.split(text)
    if "\r" in text:
        return (text,), []
    if not _NUMBERED_LINE.search(text):
        return tuple(pieces[::2]), pieces[1::2]
    fixed = {at for found in _NUMBERED_LINE.finditer(text) for at in range(*found.span())}
    slots = [found for found in _SLOT.finditer(text) if found.start() not in fixed]
    edges = [0, *(edge for found in slots for edge in found.span()), len(text)]
    between = zip(edges[::2], edges[1::2], strict=True)
    return tuple(text[start:end] for start, end in between), [found[0] for found in slots]


def _pattern(render: Callable[[str], str], skeleton: _Skeleton) -> str | None:
    slots = len(skeleton) - 1
    if slots > _MAX_SLOTS or any("8093" in piece for piece in skeleton):
        return None
    probe = "".join(f"{piece}7{at:03}8093" for at, piece in enumerate(skeleton[:-1]))
    try:
        rendered = render(probe + skeleton[-1])
    except QbankError:
        return None
    if {int(at) for at in _PROBE.findall(rendered)} != set(range(slots)):
        return None
    literal = rendered.replace("{", "{{").replace("}", "}}")
    return _PROBE.sub(lambda found: f"{{{int(found[1])}}}", literal)
