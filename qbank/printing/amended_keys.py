"""One paper's keys and solutions under the exam's amendments, as the scheme prints them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from qbank.blueprints.models import Paper
from qbank.marking.rulings import Ruling
from qbank.markup.plain import escape
from qbank.printing.content import variants_of
from qbank.printing.job import PrintJob
from qbank.printing.keys import full_key, short_key
from qbank.templates.render import render
from qbank.templates.variant import LETTERS, Band, Draw, Entry, Part, Variant

if TYPE_CHECKING:
    from qbank.marking.answer_key import Judge

_NO_KEY = "*No answer is right*"


class Amended(NamedTuple):
    """All of it is Markdown."""

    short: str
    full: str
    note: str


def amended_judges(job: PrintJob) -> dict[str, "Judge"]:
    """The judges of the parts that have an amendment in force, by label."""
    judges = job.marker.judges if job.marker else {}
    return {label: judge for label, judge in judges.items() if judge.ruling != Ruling()}


def in_force(job: PrintJob, paper: Paper) -> tuple[list[Variant], Mapping[str, Amended]]:
    """A paper's variants with today's keys, and what to print for each part that was amended."""
    variants, amended = variants_of(job.templates, paper), {}
    for label, judge in amended_judges(job).items():
        slot, (draw,) = judge.slot, judge.draws([paper])
        variant = variants[slot.item]
        parts = list(variant.parts)
        if judge.ruling.latest:
            corrected = render(judge.template, draw)
            parts[slot.part] = corrected.parts[slot.part]
            variant = replace(corrected, files={**variant.files, **corrected.files})
        part = _ruled(judge, paper, draw, parts[slot.part])
        parts[slot.part] = part or replace(parts[slot.part], accepted=())
        variants[slot.item] = replace(variant, parts=tuple(parts))
        short, full = (short_key(part), full_key(part)) if part else (_NO_KEY, _NO_KEY)
        if judge.ruling.dropped or judge.ruling.full_marks:
            short = "*dropped*" if judge.ruling.dropped else "*full marks to all*"
        note = "; ".join(_changes(judge.ruling))
        amended[label] = Amended(f"{short} †".lstrip(), full, f"**† Amended:** {note}.")
    return variants, amended


def _changes(ruling: Ruling) -> Iterator[str]:
    if ruling.dropped:
        yield "dropped, so it does not count"
    if ruling.full_marks:
        yield "full marks to all"
    if ruling.latest:
        yield "the key and solution are the corrected ones"
    if ruling.tolerance:
        yield f"the tolerance is {escape(ruling.tolerance)}"
    if ruling.contents:
        yield "the answers above are those now accepted, whatever the solution says"


def _ruled(judge: "Judge", paper: Paper, draw: Draw, part: Part) -> Part | None:
    """A part with the answers that earn its marks today, or None if no answer does."""

    def is_right(cell: str) -> bool:
        return judge.grade(paper, draw, cell).credit == 1

    ruling = judge.ruling
    if not (ruling.contents or ruling.tolerance):
        return part
    if part.entry is Entry.NUMBER:
        own, *others = _bands(judge, draw, part)
        stands = is_right(f"{(own.low + own.high) / 2:.15g} {part.unit_text}".rstrip())
        bands = (own, *others) if stands else tuple(others)
        return replace(part, accepted=bands) if bands else None
    if part.entry is Entry.PHRASE:
        phrases = tuple(filter(is_right, dict.fromkeys((*part.accept, *ruling.accepted))))
        return replace(part, accept=phrases) if phrases else None
    if part.entry is Entry.FORMULA:
        texts = [part.key_text] * is_right(part.key)
        texts += map(escape, filter(is_right, ruling.accepted))
        return replace(part, key_text=" *or* ".join(texts)) if texts else None
    words = dict(zip(LETTERS, (option.text for option in part.options), strict=False))
    if part.entry is Entry.LETTER:
        letters = list(filter(is_right, words))
        key = " or ".join(letters)
    else:
        key = judge.key(paper)
        letters = key.split(",")
        free = [c for c in words if key and is_right(",".join(sorted({*letters} ^ {c})))]
        key += f" (with or without {', '.join(free)})" * bool(free)
    return replace(part, key=key, key_text="; ".join(words[c] for c in letters)) if key else None


def _bands(judge: "Judge", draw: Draw, part: Part) -> Iterator[Band]:
    """Around the key, and then around each other value that is right."""
    key, says = part.accepted[0].value, {band.name: band.says for band in part.accepted[1:]}
    yield Band(key, *judge.tolerance.bounds(key))
    for name, value in judge.other_keys(draw.parts[judge.slot.part]):
        bounds = judge.band_around(key, value).bounds(value)
        yield Band(value, *bounds, name, says.get(name.removeprefix("method:"), ""))
