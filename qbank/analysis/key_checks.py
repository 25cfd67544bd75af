"""Detecting wrong keys. The main sign is that the stronger students agree on another answer."""

import math
import statistics
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from qbank.analysis.class_answers import PartAnswers, StudentAnswer
from qbank.analysis.distractors import CauseStatistics, OptionStatistics, common_wrong
from qbank.analysis.item_analysis import MIN_STUDENTS
from qbank.templates.variant import Entry

_MIN_AGREEING = 5
_HARDLY_ANY = 0.05
_AGREEMENT = 0.01


@dataclass(frozen=True)
class KeyWarning:
    """Why a part's key is probably wrong.

    ``kind`` is what the students did instead: ``chose``, ``left`` (a right option unchosen),
    ``cause``, ``wrote``, ``ratio`` or ``offset``. If they agree on nothing, it is ``unreached``
    (hardly anyone matched the key) or ``reversed`` (mainly the weaker students did).
    """

    kind: str
    content: str
    """Markdown, except for ``wrote``, where it is a student's own text."""
    group: str
    against: int
    """How many students disagreed with the key in this way."""
    keyed: int
    """How many agreed with the key."""


class _Alternative(NamedTuple):
    """Another answer that may be the right one, with the students for it and for the key."""

    kind: str
    content: str
    against: Sequence[StudentAnswer]
    keyed: Sequence[StudentAnswer]
    group: str = ""


def check_key(
    answers: PartAnswers, options: Sequence[OptionStatistics], causes: Sequence[CauseStatistics]
) -> KeyWarning | None:
    answer_key = answers.answer_key
    attempts = [a for a in answers.responses if a.graded.verdict != "blank"]
    if len(attempts) < MIN_STUDENTS or answer_key.active.full_marks:
        return None
    rest_shares = [answer.rest_share for answer in attempts if answer.rest_share is not None]
    median = statistics.median(rest_shares) if rest_shares else 0.0
    # Full marks for an error carried forward are no evidence that the key is right.
    keyed = [a for a in attempts if a.share == 1 and a.mark.cause != "carried-forward"]
    wrong = [a for a in attempts if a.share is None or a.share <= 0]
    alternatives = [
        *_option_alternatives(answers, options),
        *(
            _Alternative("cause", cause.description, cause.students, keyed)
            for cause in causes
            if cause.name.startswith(("mistake:", "slip:")) and not options
        ),
        *_typed_alternatives(answers, wrong, keyed),
    ]
    winners = [alternative for alternative in alternatives if _beats_key(alternative, median)]
    if winners:
        kind, content, against, for_key, group = max(winners, key=lambda c: len(c.against))
        return KeyWarning(kind, content, group, len(against), len(for_key))
    wrong = [answer for answer in wrong if answer.share is not None]
    if (
        len(wrong) >= MIN_STUDENTS
        and len(keyed) <= _HARDLY_ANY * len(wrong)
        and _z_score(keyed, wrong) < 1.5
    ):
        return KeyWarning("unreached", "", "", len(wrong), len(keyed))
    if min(len(wrong), len(keyed)) >= _MIN_AGREEING and _z_score(wrong, keyed) > 3:
        return KeyWarning("reversed", "", "", len(wrong), len(keyed))
    return None


def _option_alternatives(
    answers: PartAnswers, options: Sequence[OptionStatistics]
) -> Iterator[_Alternative]:
    slot = answers.answer_key.slot
    independent = slot.entry is Entry.LETTERS or answers.answer_key.part.options_combine
    right: dict[str, set[int]] = defaultdict(set)
    for option in options:
        if option.right:
            right[option.group].update(answer.student for answer in option.chosen)
    for option in options:
        chose = {answer.student for answer in option.chosen}
        others = [answer for answer in option.shown if answer.student not in chose]
        if option.right and independent:
            yield _Alternative(
                "left", option.text, [a for a in others if a.share != 1], option.chosen
            )
        elif not option.right and not option.catch_all:
            keyed = [a for a in others if independent or a.student in right[option.group]]
            against = [answer for answer in option.chosen if answer.share != 1]
            yield _Alternative("chose", option.text, against, keyed, option.group)


def _typed_alternatives(
    answers: PartAnswers, wrong: Sequence[StudentAnswer], keyed: Sequence[StudentAnswer]
) -> Iterator[_Alternative]:
    answer_key = answers.answer_key
    for same in common_wrong(answers):
        yield _Alternative("wrote", same[0].mark.response, same, keyed)
    if not answer_key.numerical:
        return
    numbers = [
        (answer, answer.number, answer.draw.parts[answer_key.slot.part].value or 0.0)
        for answer in wrong
        if answer.number is not None
    ]
    ratio, cluster = _largest_cluster([(number / key, a) for a, number, key in numbers if key])
    yield _Alternative("ratio", f"{ratio:.3g}", cluster, keyed)
    offset, cluster = _largest_cluster([(number - key, a) for a, number, key in numbers])
    yield _Alternative("offset", f"{offset:.3g}", cluster, keyed)


def _largest_cluster(
    points: list[tuple[float, StudentAnswer]],
) -> tuple[float, list[StudentAnswer]]:
    """The median and the members of the largest cluster of answers with nearly equal values."""
    points = sorted(points, key=lambda point: point[0])
    best, start = range(0), 0
    for end, (value, _) in enumerate(points):
        while value - points[start][0] > 2 * _AGREEMENT * abs(value):
            start += 1
        best = max(best, range(start, end + 1), key=len)
    return (points[best[len(best) // 2]][0] if best else 0.0), [points[n][1] for n in best]


def _beats_key(alternative: _Alternative, median: float) -> bool:
    """Whether an alternative beats the key. A popular error does not: strong students avoid it."""
    if len(alternative.against) < _MIN_AGREEING:
        return False
    against, keyed = (
        sum(answer.rest_share is None or answer.rest_share >= median for answer in side)
        for side in (alternative.against, alternative.keyed)
    )
    z_score = _z_score(alternative.against, alternative.keyed)
    if against - keyed > 2 * math.sqrt(against + keyed):
        return z_score > -1.5
    return against > keyed and z_score > 3


def _z_score(one: Sequence[StudentAnswer], other: Sequence[StudentAnswer]) -> float:
    """By how many standard errors one group did better than another on the rest of the paper."""
    first, second = (
        [a.rest_share for a in side if a.rest_share is not None] for side in (one, other)
    )
    if not first or not second or len({*first, *second}) == 1:
        return 0.0
    mean = statistics.fmean(first + second)
    variance = statistics.fmean((value - mean) ** 2 for value in first + second)
    error = math.sqrt(variance * (1 / len(first) + 1 / len(second)))
    return (statistics.fmean(first) - statistics.fmean(second)) / error
