"""Signs that a key is wrong: above all, that the stronger students agree on something else."""

import math
import statistics
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from qbank.analysis.class_answers import PartAnswers, StudentAnswer
from qbank.analysis.distractors import CauseStatistics, OptionStatistics, common_wrong
from qbank.analysis.item_analysis import FEWEST
from qbank.templates.variant import Entry

_FEWEST_AGREEING = 5
_HARDLY_ANY = 0.05
_AGREEMENT = 0.01


@dataclass(frozen=True)
class KeyWarning:
    """Why a part's key is probably wrong.

    ``kind`` is what the students did instead: ``chose``, ``left`` (a right option unchosen),
    ``cause``, ``wrote``, ``ratio`` or ``offset``. Or they agree on nothing, but the key is
    ``unreached``, or is ``reversed``: reached by the weaker students rather than the stronger.
    """

    kind: str
    content: str
    """Markdown, except for ``wrote``, where it is a student's own text."""
    group: str
    against: int
    keyed: int


class _Contest(NamedTuple):
    kind: str
    content: str
    against: Sequence[StudentAnswer]
    keyed: Sequence[StudentAnswer]
    group: str = ""


def doubt(
    answers: PartAnswers, choices: Sequence[OptionStatistics], causes: Sequence[CauseStatistics]
) -> KeyWarning | None:
    answer_key = answers.answer_key
    tried = [a for a in answers.given if a.read.verdict != "blank"]
    if len(tried) < FEWEST or answer_key.active.full_marks:
        return None
    standings = [answer.standing for answer in tried if answer.standing is not None]
    middle = statistics.median(standings) if standings else 0.0
    # Full marks for an error carried forward say nothing for the key.
    keyed = [a for a in tried if a.share == 1 and a.mark.cause != "carried-forward"]
    wrong = [a for a in tried if a.share is None or a.share <= 0]
    contests = [
        *_among_choices(answers, choices),
        *(
            _Contest("cause", cause.says, cause.students, keyed)
            for cause in causes
            if cause.name.startswith(("mistake:", "slip:")) and not choices
        ),
        *_among_typed(answers, wrong, keyed),
    ]
    lost = [contest for contest in contests if _key_loses(contest, middle)]
    if lost:
        kind, content, against, for_key, group = max(lost, key=lambda c: len(c.against))
        return KeyWarning(kind, content, group, len(against), len(for_key))
    wrong = [answer for answer in wrong if answer.share is not None]
    if (
        len(wrong) >= FEWEST
        and len(keyed) <= _HARDLY_ANY * len(wrong)
        and _lead(keyed, wrong) < 1.5
    ):
        return KeyWarning("unreached", "", "", len(wrong), len(keyed))
    if min(len(wrong), len(keyed)) >= _FEWEST_AGREEING and _lead(wrong, keyed) > 3:
        return KeyWarning("reversed", "", "", len(wrong), len(keyed))
    return None


def _among_choices(answers: PartAnswers, choices: Sequence[OptionStatistics]) -> Iterator[_Contest]:
    slot = answers.answer_key.slot
    each_alone = slot.entry is Entry.LETTERS or answers.answer_key.part.options_combine
    right: dict[str, set[int]] = defaultdict(set)
    for choice in choices:
        if choice.right:
            right[choice.group].update(answer.student for answer in choice.chosen)
    for choice in choices:
        took = {answer.student for answer in choice.chosen}
        others = [answer for answer in choice.shown if answer.student not in took]
        if choice.right and each_alone:
            yield _Contest("left", choice.text, [a for a in others if a.share != 1], choice.chosen)
        elif not choice.right and not choice.catch_all:
            keyed = [a for a in others if each_alone or a.student in right[choice.group]]
            against = [answer for answer in choice.chosen if answer.share != 1]
            yield _Contest("chose", choice.text, against, keyed, choice.group)


def _among_typed(
    answers: PartAnswers, wrong: Sequence[StudentAnswer], keyed: Sequence[StudentAnswer]
) -> Iterator[_Contest]:
    answer_key = answers.answer_key
    for same in common_wrong(answers):
        yield _Contest("wrote", same[0].mark.response, same, keyed)
    if not answer_key.numerical:
        return
    numbers = [
        (answer, answer.number, answer.draw.parts[answer_key.slot.part].value or 0.0)
        for answer in wrong
        if answer.number is not None
    ]
    ratio, own = _densest([(number / key, a) for a, number, key in numbers if key])
    yield _Contest("ratio", f"{ratio:.3g}", own, keyed)
    offset, own = _densest([(number - key, a) for a, number, key in numbers])
    yield _Contest("offset", f"{offset:.3g}", own, keyed)


def _densest(points: list[tuple[float, StudentAnswer]]) -> tuple[float, list[StudentAnswer]]:
    """The most answers whose values agree closely, and the middle of those values."""
    points = sorted(points, key=lambda point: point[0])
    best, start = range(0), 0
    for end, (value, _) in enumerate(points):
        while value - points[start][0] > 2 * _AGREEMENT * abs(value):
            start += 1
        best = max(best, range(start, end + 1), key=len)
    return (points[best[len(best) // 2]][0] if best else 0.0), [points[n][1] for n in best]


def _key_loses(contest: _Contest, middle: float) -> bool:
    """A popular misconception does not beat the key, as those who resist it are the stronger."""
    if len(contest.against) < _FEWEST_AGREEING:
        return False
    against, keyed = (
        sum(answer.standing is None or answer.standing >= middle for answer in side)
        for side in (contest.against, contest.keyed)
    )
    lead = _lead(contest.against, contest.keyed)
    if against - keyed > 2 * math.sqrt(against + keyed):
        return lead > -1.5
    return against > keyed and lead > 3


def _lead(one: Sequence[StudentAnswer], other: Sequence[StudentAnswer]) -> float:
    """By how many standard errors one group did better than another on the rest of the paper."""
    first, second = ([a.standing for a in side if a.standing is not None] for side in (one, other))
    if not first or not second or len({*first, *second}) == 1:
        return 0.0
    mean = statistics.fmean(first + second)
    variance = statistics.fmean((value - mean) ** 2 for value in first + second)
    error = math.sqrt(variance * (1 / len(first) + 1 / len(second)))
    return (statistics.fmean(first) - statistics.fmean(second)) / error
