"""The report's figures and findings in words. Sentences are Markdown unless they say otherwise."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from qbank.analysis.findings import Findings, PartFindings
from qbank.analysis.item_analysis import FEWEST, ItemStatistics, Reliability
from qbank.analysis.key_checks import KeyWarning
from qbank.analysis.parameter_effects import ParameterEffect
from qbank.blueprints.models import AttainmentRules
from qbank.marking.models import Status, decimal
from qbank.markup.plain import escape
from qbank.util.text import listed

BLOOM = ("Remember", "Understand", "Apply", "Analyse", "Evaluate", "Create")
HARD, EASY, WEAK = 0.25, 0.9, 0.1
_FEWEST_TO_CALL_WEAK = 30
_COMMON_MISTAKE = 0.25
_MOST_NAMED = 8


class ReportNotice(NamedTuple):
    """Something that needs attention. ``title`` is plain text, and ``anchor`` an id on the page."""

    urgent: bool
    title: str
    text: str
    anchor: str = ""


def figure(value: float | Fraction | None, places: int = 2) -> str:
    if value is None:
        return "–"
    return f"{round(float(value), places) + 0.0:.{places}f}".replace("-", "−")


def percent(share: float | Fraction | None) -> str:
    return "–" if share is None else f"{figure(100 * share, 0)}%"


def exact_percent(share: Fraction) -> str:
    """To two places, so that 59.6% is not taken for 60%."""
    return f"{decimal(round(share * 100, 2))}%"


def students(count: int) -> str:
    return f"{count:,} student{'' if count == 1 else 's'}"


def attainment_rule(rules: AttainmentRules) -> str:
    """Plain text."""
    several = len(rules.levels) > 1
    return (
        f"A student reaches an outcome with at least {exact_percent(rules.threshold)} of its marks "
        "in the questions that counted for them. At least "
        f"{listed([exact_percent(level) for level in rules.levels])} of the class "
        f"{'give levels' if several else 'gives level'} "
        f"{listed([str(n) for n in range(1, len(rules.levels) + 1)])}."
    )


def discrimination(item: ItemStatistics) -> float | None:
    """As the page shows it."""
    return item.discrimination if item.correlated >= FEWEST else None


def missing(item: ItemStatistics) -> str:
    """Why a part lacks a statistic, if it does."""
    if item.dropped:
        return "This part was dropped, so it has no statistics."
    if not item.attempts:
        return "Its marks are all pending." if item.waiting else "Nobody chose this question."
    if item.correlated < FEWEST:
        return ""  # `too_few` says it once for all.
    if item.discrimination is None:
        return "It has no discrimination: its marks, or the rest of the total, do not vary."
    return ""


def too_few(findings: Findings) -> str:
    """Which parts lack a discrimination for want of students, if any do."""
    items = [
        p.statistics for p in findings.parts if p.statistics.attempts and not p.statistics.dropped
    ]
    labels = [item.label for item in items if item.correlated < FEWEST]
    if not labels:
        return ""
    which = "any part" if len(labels) == len(items) else listed(labels)
    return (
        f"Too few students for the discrimination of {which}: it needs {FEWEST} with a final total."
    )


def reliability(found: Reliability) -> str:
    if found.students < FEWEST:
        return (
            f"Too few students for reliability: it needs {FEWEST} with a final total, "
            f"and this exam has {found.students}."
        )
    if found.alpha is None:
        why = "every total is the same" if found.items > 1 else "it needs two parts or more"
        return f"Reliability cannot be worked out: {why}."
    meaning = (
        "the parts rank students consistently"
        if found.alpha >= 0.7
        else "a rough ranking, as is usual in a short test"
        if found.alpha >= 0.5
        else "the total alone is a weak guide to any one student"
    )
    return (
        f"Cronbach's alpha is {figure(found.alpha)}, over {found.items} items and "
        f"{students(found.students)}: {meaning}."
    )


def doubt(found: KeyWarning) -> str:
    keyed = f"{found.keyed} agreed with the key"
    if found.kind == "unreached":
        return f"Of {found.against + found.keyed} who answered, {found.keyed} reached the key."
    if found.kind == "reversed":
        return (
            f"The {found.against} who were marked wrong did clearly better on the rest of the "
            f"paper than the {found.keyed} who were marked right."
        )
    did = {
        "chose": f"chose “{found.content}”",
        "left": f"did not take “{found.content}” as right",
        "cause": f"gave what the template calls a mistake (“{found.content}”)",
        "wrote": f"wrote “{escape(' '.join(found.content.split())[:200])}”",
        "ratio": f"gave about {found.content} times their key",
        "offset": f"gave their key plus about {found.content}",
    }[found.kind]
    context = f" for “{found.group}”" if found.group else ""
    return f"{students(found.against)}, the stronger among them, {did}{context}; {keyed}."


def harder(found: ParameterEffect) -> str:
    conditions = [
        escape(f"{c.name} {c.relation} {c.value if isinstance(c.value, str) else f'{c.value:g}'}")
        + escape(f" {c.unit}".rstrip())
        for c in found.conditions[:4]
    ]
    return (
        f"With **{listed(conditions)}**, {found.passed} of {found.students} students "
        f"({percent(found.passed / found.students)}) earned at least half of the marks, against "
        f"{percent(found.others_passed / found.others)} of the other {found.others}."
    )


def odds(chance: float) -> str:
    """``1 in 300``, rounded so as never to overstate the case."""
    if chance < 1e-9:
        return "1 in a billion"
    power = 10 ** (len(str(int(1 / chance))) - 1)
    return f"1 in {int(1 / chance) // power * power:,}"


def notices(findings: Findings) -> list[ReportNotice]:
    """What needs attention, the most pressing first."""
    found = [*_of_class(findings), *(n for p in findings.parts for n in _of_part(findings, p))]
    found += _of_paper(findings.parts)
    return sorted(found, key=lambda notice: not notice.urgent)


def _some(names: Sequence[str]) -> str:
    return escape(listed(names, _MOST_NAMED))


def _of_class(findings: Findings) -> Iterator[ReportNotice]:
    if pending := [r.roll for r in findings.results if r.status is Status.PENDING]:
        labels = [part.statistics.label for part in findings.parts if part.statistics.waiting]
        yield ReportNotice(
            True,
            f"{students(len(pending))} pending",
            f"Marks are not settled for {_some(pending)}, in {_some(labels)}. What is pending is "
            f"left out of every figure. Settle it under Review in the browser, or see "
            f"`qbank review {findings.plan.id}` at the command line. Then make the report again.",
        )
    if pairs := [f"{pair.roll} with {pair.other}" for pair in findings.pairs]:
        text = f"Wrong numbers fit another paper more closely than chance explains: {_some(pairs)}."
        yield ReportNotice(True, "Shared answers to look into", text, "copying")
    for outcome in findings.outcomes:
        if outcome.level == 0 and outcome.share is not None:
            yield ReportNotice(
                False,
                f"{outcome.name} is not attained",
                f"{outcome.reached} of {students(outcome.students)} reached it "
                f"({exact_percent(outcome.share)}). Level 1 needs "
                f"{exact_percent(findings.plan.attainment.levels[0])}.",
                "outcomes",
            )


def _of_part(findings: Findings, part: PartFindings) -> Iterator[ReportNotice]:
    item = part.statistics
    anchor, amend = f"part-{item.label}", f"`qbank amend {findings.plan.id} {item.label}`"
    if part.doubt:
        text = f"{doubt(part.doubt)} Check the key; {amend} corrects it for the whole class."
        yield ReportNotice(True, f"Question {item.label}: probable wrong key", text, anchor)
    if part.harder:
        text = f"{harder(part.harder)} Check the key for those values."
        yield ReportNotice(True, f"Question {item.label} was harder with some values", text, anchor)
    for cause in part.causes:
        count = len(cause.students)
        is_common = count >= max(3, _COMMON_MISTAKE * item.attempts)
        if is_common and cause.name.startswith(("mistake:", "slip:")) and not part.doubt:
            text = f"{count} of {students(item.attempts)} made it. {cause.says}"
            yield ReportNotice(False, f"Question {item.label}: a common mistake", text, anchor)


def _of_paper(parts: Sequence[PartFindings]) -> Iterator[ReportNotice]:
    items = [part.statistics for part in parts if not part.doubt]
    if hard := [item.label for item in items if is_hard(item)]:
        text = f"The class earned under {percent(HARD)} of the marks in {_some(hard)}."
        yield ReportNotice(False, "Hard questions", text, "questions")
    if weak := [item.label for item in items if is_weak(item)]:
        text = f"Stronger students did little better than weaker ones in {_some(weak)}."
        yield ReportNotice(False, "Questions that tell little", text, "questions")


def is_hard(item: ItemStatistics) -> bool:
    return item.attempts >= FEWEST and item.facility is not None and item.facility < HARD


def is_weak(item: ItemStatistics) -> bool:
    if item.discrimination is None or item.correlated < _FEWEST_TO_CALL_WEAK:
        return False
    return item.discrimination < WEAK and (item.facility or 0) < EASY
