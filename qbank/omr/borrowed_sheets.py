"""Answers written on a sheet that was printed for another paper, such as a photocopy.

The student answered their own paper, by the labels on the sheet. In a shuffled section, the
bubbles under a label may have been printed for another kind of question.
"""

from dataclasses import replace

from graders.result import Reason
from graders.units import UnitError, parse_unit
from qbank.blueprints.labels import LabelMap
from qbank.marking.models import Response
from qbank.omr.geometry import AnswerBlock, Field, SheetLayout
from qbank.templates.variant import Entry

_LETTERS = (Entry.LETTER, Entry.LETTERS)
_UNIT_CAPTION = "in "


def for_own_paper(field: Field, layout: SheetLayout, paper: LabelMap) -> tuple[Field, bool]:
    """A field as an answer to ``paper``, and whether its bubbles can hold that answer."""
    part = paper.original(field.label)
    printed, own = field.block, layout.blocks[part]
    is_same_kind = printed.entry is own.entry or {printed.entry, own.entry} <= {*_LETTERS}
    if not is_same_kind:
        return field, False
    offered, needed = ({bubble[:2] for bubble in block.bubbles} for block in (printed, own))
    fits = needed <= offered and not _units_conflict(_unit(printed), _unit(own))
    return field._replace(block=replace(printed, entry=own.entry, unit=own.unit)), fits


def doubted(response: Response, picture: bytes) -> Response:
    """A response for review, as its bubbles may have been printed for another question."""
    marked = f' It is marked "{response.text}".' if response.text else ""
    text = f"The sheet is not this paper's, and these bubbles may not suit the question.{marked}"
    return Response(
        "", Reason("sheet-of-another-paper", text, marked=response.text), picture=picture
    )


def _unit(block: AnswerBlock) -> str:
    captions = (c.text for c in block.captions if c.text.startswith(_UNIT_CAPTION))
    return next(captions, "").removeprefix(_UNIT_CAPTION)


def _units_conflict(printed: str, own: str) -> bool:
    """Whether the student may have answered in the sheet's unit, such as mm in place of m."""
    try:
        return printed != own and parse_unit(printed).dimension == parse_unit(own).dimension
    except UnitError:
        return True
