"""Writing a part's amendments into a template, for the bank or for an export."""

from copy import deepcopy
from typing import Any

from graders.tolerance import Tolerance
from qbank.errors import QbankError
from qbank.marking.answer_key import AnswerKey
from qbank.templates.loader import parse_template
from qbank.templates.parts.correction import Correction
from qbank.templates.template import Template
from qbank.templates.variant import Entry
from qbank.util.yaml_document import Document
from qbank.util.yaml_editing import edited_yaml


def with_amendments(template: Template, answer_key: AnswerKey) -> Template:
    """A version of the part's template, given the amended key. Itself, if it has that already.

    The result has no form or pinned parameters. Raises ValueError, saying why, if the amendments
    cannot be written.
    """
    data = corrected_data(template, answer_key)
    if data is None:
        return template
    try:
        return parse_template(edited_yaml(template.text, data), template.id, template.files)
    except QbankError as error:
        raise ValueError(f"it would not be valid: {error.problems[0].message.statement}") from None


def corrected_data(template: Template, answer_key: AnswerKey) -> dict[str, Any] | None:
    """What the template's YAML must hold to give the amended key, or None if it gives it."""
    active, index = answer_key.active, answer_key.slot.part
    if not active.changes_key:
        return None
    if [part.type for part in template.parts] != [part.type for part in answer_key.issued.parts]:
        raise ValueError("it has been edited, and has other parts.")
    part, before = template.parts[index], Document(template.text, template.id).data
    data = deepcopy(before)
    number, tolerance = part.numerical, active.tolerance
    if number and tolerance and Tolerance.parse(tolerance, number.unit) != number.tolerance:
        data["parts"][index]["tolerance"] = tolerance
    if active.contents:
        varying = frozenset(x for axis in template.axes if len(axis) > 1 for x in axis.columns)
        decisions, own = dict(active.contents), data["parts"][index]
        correction = Correction(decisions, active.required, data, own, varying)
        # Options are named as they were issued, and typed answers as in the version in force.
        is_lettered = answer_key.slot.entry in (Entry.LETTER, Entry.LETTERS)
        part.correct(answer_key.issued.parts[index] if is_lettered else answer_key.part, correction)
    return None if data == before else data
