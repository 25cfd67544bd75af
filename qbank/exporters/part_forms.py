"""Choosing, for each part, the form that a format can mark without wronging a student."""

from collections.abc import Collection
from typing import Any

from qbank.exporters.format import Format, Holds
from qbank.exporters.losses import Loss, changed
from qbank.templates.parts.base import PartType
from qbank.templates.template import Template
from qbank.templates.variant import Entry

_NO_ALGEBRA = changed(
    "an LMS cannot tell that two formulas are equal, so the formula is chosen from among the "
    "template's wrong ones."
)
_NO_NUMBERS = changed("a number cannot be typed, so it is chosen from four.")
_ONE_RANGE = changed(
    "only one range can be right, and another right method gives a value outside it, so the "
    "number is chosen from four."
)
_CODES = changed("these lists cannot be paired off one by one, so a code is chosen from four.")


def reformed(
    template: Template, format: Format, *, as_printed: bool, scattered: Collection[int] = ()
) -> tuple[Template, list[Loss]]:
    """``template`` with each part in its nearest native form, and what that changes.

    With ``as_printed``, a match keeps the codes that its paper has. ``scattered`` are the
    numerical parts whose right answers do not make one range.
    """
    parts, losses, old_form = list(template.parts), [], None
    for part in template.parts:
        entry, loss = part.entry, None
        if part.entry is Entry.FORMULA:
            entry, loss = Entry.LETTER, _NO_ALGEBRA
        elif part.entry is Entry.NUMBER and Holds.ANY_ANSWER not in format.holds:
            entry, loss = Entry.LETTER, _NO_NUMBERS
        elif part.index in scattered:
            entry, loss = Entry.LETTER, _ONE_RANGE
        elif part.entry is Entry.PAIRS and not _can_pair(part, format):
            entry, loss = Entry.LETTER, _CODES
        elif _can_pair(part, format) and len(parts) == 1:
            entry = entry if as_printed or "form" in part.spec.model_fields_set else Entry.PAIRS
        if entry is not part.entry and (form := part.form_for(entry)):
            parts[part.index] = type(part)(part.spec, part.index, part.calculation, form)
            losses += [loss] if loss else []
            old_form = part.form
    if old_form is None:
        return template, []
    copy = template.configured(old_form)
    copy.parts = tuple(parts)
    return copy, losses


def _can_pair(part: PartType[Any], format: Format) -> bool:
    fits = part.one_to_one or Holds.SPARE_MATCHES in format.holds
    return Holds.ANY_ANSWER in format.holds and fits
