"""The key at the end of a list: ``1. b``, ``1-b, 2-c``, or a row of numbers over one of letters."""

import re
from collections.abc import Iterator, Sequence

HEADING = re.compile(
    r"\W{0,20}(?:(?:correct |key )?answers|answer[ -]?(?:keys?|sheet)|keys?|solutions)"
    r"(?: (?:to|for|of|with|and|&) [^\n:]{1,60}| ?[(–-] ?(?:unit|set|section|part|chapter) "
    r"\w{1,4}\)?)?"
    r"(?:\s*[:–.-]+|\W{0,20}$|(?=\s+1\b))",
    re.IGNORECASE,
)
_NUMBER = r"(?:Q\w{0,7}\.?\s?)?\(?([0-9]{1,4})"
_LETTER = r"[(\[]?[a-j][)\]]?"
_KEY = rf"{_LETTER}(?:\s?(?:[,&/]|and|or)\s?{_LETTER}){{0,9}}|true|false"
_PAIR = re.compile(
    rf"[\s,;|.]*+{_NUMBER}[\s.):|,=>–—→-]*+(?:ans(?:wer)?\W{{0,3}})?({_KEY}|(?<=[\s.-])\([1-9]\))(?![\w(])",
    re.I,
)
_ENTRY = re.compile(
    rf"[\s|]*{_NUMBER}(?:\s*[):|=–—]|\s*[.-](?![0-9])|\s)[\s|]*+(?:ans(?:wer)?\W{{1,3}})?(\S.*)",
    re.I,
)
_TITLE = re.compile(
    r"(?:questions?|ques|qn(?!o)|q|sl|s|number|no|answers?|ans|keys?|options?|correct|[\W_])*+",
    re.I,
)


def pairs_in(line: str) -> list[tuple[int, str]]:
    """The numbers and keys on a line that holds nothing else."""
    pairs, at = [], 0
    while found := _PAIR.match(line, at):
        pairs.append((int(found[1]), found[2]))
        at = found.end()
    return [] if line[at:].strip(" \t,;|.") else pairs


def is_grid(above: str, below: str) -> bool:
    """Whether a row of question numbers stands over a row of keys."""
    numbers = [re.sub(r"^[Qq]\.?|[.)]$", "", cell) for cell in _cells(above)]
    if len(numbers) < 2 or not all(re.fullmatch("[0-9]{1,4}", cell) for cell in numbers):
        return False
    is_counting = [int(cell) - n for n, cell in enumerate(numbers)] == [int(numbers[0])] * len(
        numbers
    )
    return is_counting and bool(_cells(below))


def entries(lines: Sequence[str]) -> Iterator[tuple[int, str]]:
    """Each question's number and key, with whatever follows the key on its line."""
    lines = [line for line in lines if not _TITLE.fullmatch(line)]
    is_used = False
    for line, below in zip(lines, [*lines[1:], ""], strict=False):
        if is_used:
            is_used = False
        elif pairs := pairs_in(line):
            yield from pairs
        elif is_grid(line, below):
            numbers, keys, is_used = _cells(line), _cells(below), True
            if len(numbers) == len(keys):  # Otherwise nobody can tell which one is missing.
                yield from (
                    (int(re.sub(r"\D", "", n)), key) for n, key in zip(numbers, keys, strict=True)
                )
        else:
            yield from _loose(line)


def _loose(line: str) -> Iterator[tuple[int, str]]:
    cells = _cells(line) if re.search("[\t|]", line) else []
    numbers = [re.fullmatch(_NUMBER + "[.)]?", cell) for cell in cells[::2]]
    if cells and len(cells) % 2 == 0 and all(numbers):
        yield from ((int(n[1]), key) for n, key in zip(numbers, cells[1::2], strict=True) if n)
        return
    for piece in re.split(
        r"(?:\s\s|\t|[,;]\s)(?=[0-9]{1,4}(?:[.)]\s|\s?[-–]\s?\(?[a-zA-Z]))", line
    ):
        if found := _ENTRY.match(piece):
            yield int(found[1]), found[2].strip(" \t|,;")


def _cells(line: str) -> list[str]:
    line = line.strip(" |")
    cells = [
        cell.strip()
        for cell in (re.split("[\t|]", line) if re.search("[\t|]", line) else line.split())
    ]
    while cells and not cells[-1]:
        cells.pop()
    while cells and (
        not cells[0] or ((len(cells[0]) > 1 or cells[0] in "Qq") and _TITLE.fullmatch(cells[0]))
    ):
        cells.pop(0)
    return cells
