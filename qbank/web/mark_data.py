"""The JSON that the marking screen's script reads. Only ``why`` is HTML; the rest is plain text."""

from fractions import Fraction
from typing import Any

from markupsafe import escape

from qbank.marking.comments import Comment
from qbank.marking.models import Award
from qbank.services.marking_screen import Booklet, BookletPart, ListedStudent, Outline
from qbank.web.jinja import markdown

Json = dict[str, Any]


def _number(marks: Fraction | None) -> float | None:
    return None if marks is None else float(marks)


def outline_data(outline: Outline) -> Json:
    questions = [
        {
            "number": question.number,
            "title": question.title,
            "section": question.section,
            "choice": question.choice,
            "needed": question.needed,
            "parts": [
                {
                    "label": x.label,
                    "minimum": float(-x.marks * x.negative),
                    "maximum": float(x.marks),
                }
                for x in question.slots
            ],
        }
        for question in outline.questions
    ]
    return {"keys": outline.revision, "maximum": float(outline.maximum), "questions": questions}


def student_data(student: ListedStudent) -> Json:
    roll, name, paper, status, total = student.result
    unmarked = "absent" if student.is_absent else "unmarked"
    return {
        "roll": roll,
        "name": name,
        "paper": paper,
        "status": unmarked if total is None else status.value,
        "total": _number(total),
    }


def booklet_data(booklet: Booklet) -> Json:
    parts = {label: _part(part) for label, part in booklet.parts.items()}
    for label in booklet.absence_notes:
        parts[label]["response"] = ""
    return student_data(booklet.student) | {"keys": booklet.keys_revision, "parts": parts}


def _part(part: BookletPart) -> Json:
    state, mark = part.state, part.mark
    return {
        "printed": part.printed,
        "revision": state.revision,
        "open": part.is_open,
        "attempted": part.is_attempted,
        "response": state.response.text,
        "verdict": mark.verdict if mark else "pending",
        "marks": _number(mark.marks) if mark else None,
        "counted": mark.counted if mark else True,
        "why": _why(part),
        "award": _award(state.award) if state.award else None,
    }


def _why(part: BookletPart) -> str:
    """The reason for an automatic mark."""
    if (mark := part.mark) is None or part.state.award:
        return ""
    if not mark.response.strip() and mark.verdict != "review" and mark.cause != "amended":
        return ""
    if part.reason_is_markdown:
        return markdown(str(mark.reason), inline=True)
    return escape(str(mark.reason))


def _award(award: Award) -> Json:
    details, before = award.details, award.details.before_deductions
    return {
        "kind": "unchosen" if details.automatic else award.kind.value,
        "before": float(award.marks if before is None else before),
        "reason": award.reason,
        "ticks": details.ticks,
        "comments": details.comments,
        "questionComments": details.question_comments,
        "values": dict(details.values),
    }


def comment_data(comment: Comment) -> Json:
    return {
        "id": comment.id,
        "text": comment.text,
        "deduction": comment.exact_deduction,
        "line": comment.line,
        "retired": comment.retired,
    }
