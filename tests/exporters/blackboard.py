"""Blackboard's upload of tab-delimited questions, as its help pages describe it."""

import re
from decimal import Decimal

from tests.exporters.model import Field, Item


def read(path):
    items = []
    for line in re.split(r"\r\n|\n|\r", path.read_bytes().decode()):
        type, html, *rest = line.split("\t")
        assert html and all(rest) and "<img" not in line
        guide = "".join(rest) if type == "ESS" else ""
        items.append(Item(html, [_field(type, rest)], guide=guide))
    return items


def _field(type, rest):
    firsts, seconds = rest[::2], rest[1::2]
    if type == "NUM":
        key, tolerance = map(Decimal, rest)
        return Field("number", None, lambda typed: (abs(Decimal(typed) - key) <= tolerance, ""))
    if type in ("MC", "MA"):
        assert len(firsts) == len(seconds) and {*seconds} <= {"correct", "incorrect"}
        right = {place for place, word in enumerate(seconds) if word == "correct"}
        kind = "choice" if type == "MC" else "choices"
        return Field(kind, None, lambda ticked: ({*ticked} == right, ""), firsts)
    if type == "MAT":
        assert len({*seconds}) == len(seconds) == len(firsts), "repeated matches are mis-graded"
        key = list(range(len(firsts)))
        return Field("pairs", None, lambda chosen: (chosen == key, ""), seconds, firsts)
    if type == "FIB":
        assert len(rest) <= 100
        phrases = {phrase.lower() for phrase in rest}
        return Field("phrase", None, lambda typed: (typed.lower() in phrases, ""))
    assert type == "ESS" and len(rest) <= 1
    return Field("essay", None)
