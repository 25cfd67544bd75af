"""Runs every analysis of one exam, and collects the results for its report."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from qbank.analysis import item_analysis
from qbank.analysis.attainment import Outcome, course_outcomes, programme_levels
from qbank.analysis.class_answers import PartAnswers, StudentAnswer, read_class
from qbank.analysis.distractors import (
    CauseStatistics,
    OptionStatistics,
    cause_statistics,
    common_wrong,
    option_statistics,
)
from qbank.analysis.key_checks import KeyWarning, check_key
from qbank.analysis.paper_fit import KeyIndex, PaperFit, better_papers
from qbank.analysis.parameter_effects import ParameterEffect, parameter_effects
from qbank.analysis.similarity import SimilarPair, similar_pairs
from qbank.blueprints.labels import BlueprintLabel
from qbank.blueprints.models import ExamPlan, Paper
from qbank.marking.answer_key import AnswerKey
from qbank.marking.models import Amendment, AmendmentKind, Status, StudentMarks
from qbank.templates.template import Template


@dataclass(frozen=True)
class PartFindings:
    answers: PartAnswers
    statistics: item_analysis.ItemStatistics
    verdicts: Mapping[str, int]
    options: Sequence[OptionStatistics]
    causes: Sequence[CauseStatistics]
    key_warning: KeyWarning | None
    parameter_effect: ParameterEffect | None
    common_wrong: Sequence[Sequence[StudentAnswer]]
    """Wrong formulas or phrases that several students share."""
    amendments: Sequence[str]
    """A description of each active amendment."""


@dataclass(frozen=True)
class Findings:
    plan: ExamPlan
    maximum: Fraction
    results: Sequence[StudentMarks]
    spread: item_analysis.Spread | None
    reliability: item_analysis.Reliability
    parts: Sequence[PartFindings]
    outcomes: Sequence[Outcome]
    programme: Mapping[str, Fraction | None]
    pairs: Sequence[SimilarPair]
    paper_fits: Sequence[PaperFit]

    def count(self, status: Status) -> int:
        return sum(result.status is status for result in self.results)


def analyse(
    plan: ExamPlan,
    templates: Sequence[Template],
    answer_keys: Mapping[BlueprintLabel, AnswerKey],
    maximum: Fraction,
    results: Sequence[StudentMarks],
    papers: Mapping[str, Paper],
    amendments: Sequence[Amendment] = (),
) -> Findings:
    """``results`` are in the roster's order, and ``papers`` are by their ids."""
    columns = read_class(answer_keys, templates, results, papers)
    parts = []
    for answers, effect in zip(columns, parameter_effects(columns), strict=True):
        slot = answers.answer_key.slot
        options, causes = option_statistics(answers), cause_statistics(answers)
        verdicts = Counter(result.parts[slot.label].verdict for result in results if result.parts)
        parts.append(
            PartFindings(
                answers,
                item_analysis.item_statistics(plan, slot, results),
                verdicts,
                options,
                causes,
                check_key(answers, options, causes),
                effect,
                common_wrong(answers),
                _describe_amendments(slot.label, amendments),
            )
        )
    outcomes = course_outcomes(plan, results)
    levels = {outcome.name: outcome.level for outcome in outcomes}
    index = partial(KeyIndex, answer_keys, papers.values())
    return Findings(
        plan,
        maximum,
        results,
        item_analysis.spread(results),
        item_analysis.reliability(plan, results),
        parts,
        outcomes,
        programme_levels(levels, plan.attainment.programme),
        similar_pairs(columns, results),
        list(better_papers(answer_keys, results, index, len(results))),
    )


def _describe_amendments(label: BlueprintLabel, amendments: Sequence[Amendment]) -> list[str]:
    names: list[str] = []
    for amendment in (each for each in amendments if each.label == label):
        value = amendment.value if amendment.change is AmendmentKind.TOLERANCE else ""
        reason = amendment.reason and f"({amendment.reason})"
        names.append(" ".join(filter(None, (amendment.change, value, reason))))
        if amendment.change is AmendmentKind.RESTORE:
            names.clear()
    return names
