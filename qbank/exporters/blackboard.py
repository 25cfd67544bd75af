"""Blackboard's upload file: a line for each question, with tabs between its fields."""

from collections.abc import Iterator

from qbank.exporters.format import Capability, Format
from qbank.exporters.html_writer import HtmlWriter, as_xml
from qbank.exporters.models import AnswerKind, LmsAnswer, LmsQuestion, Quiz, number
from qbank.markup.plain import to_plain

_TYPES = {
    AnswerKind.NUMBER: "NUM",
    AnswerKind.CHOICE: "MC",
    AnswerKind.CHOICES: "MA",
    AnswerKind.PAIRS: "MAT",
    AnswerKind.PHRASE: "FIB",
    AnswerKind.ESSAY: "ESS",
}
_ON_ONE_LINE = str.maketrans({"\t": " ", "\n": "<br/>"})


def write(quiz: Quiz) -> bytes:
    """The last line has no line break, since a blank line is an error."""
    return "\r\n".join(_row(q) for pool in quiz.pools for q in pool.questions).encode()


def _row(question: LmsQuestion) -> str:
    (answer,), html = question.answers, HtmlWriter(question, lambda shown: "", _maths)
    stem = html.blocks((question.stem, *answer.prompt)) or "<p>Answer this.</p>"
    fields = [_TYPES[answer.kind], stem, *_fields(answer, question.solution, html)]
    return "\t".join(field.translate(_ON_ONE_LINE) for field in fields)


def _fields(answer: LmsAnswer, solution: str, html: HtmlWriter) -> Iterator[str]:
    def marked_up(text: str) -> str:
        """A field that starts with a quotation mark might be read as a quoted one."""
        written = html.inline(text)
        return "&quot;" + written[1:] if written.startswith('"') else written

    match answer.kind:
        case AnswerKind.NUMBER:
            (only,) = answer.ranges
            yield from (number(only.middle), number(only.half_width))
        case AnswerKind.CHOICE | AnswerKind.CHOICES:
            for choice in answer.choices:
                yield from (marked_up(choice.text), "correct" if choice.right else "incorrect")
        case AnswerKind.PAIRS:
            for left, right in answer.pairs.rows():
                yield from (marked_up(left), right)
        case AnswerKind.PHRASE:
            yield from answer.phrases
        case AnswerKind.ESSAY:
            if model := html.blocks((solution, *answer.guide)):
                yield model


def _maths(latex: str, display: bool) -> str:
    text = as_xml(to_plain(f"$${latex}$$"))
    return f"<br/>{text}<br/>" if display else text


FORMAT = Format(
    "Blackboard's upload file",
    ".txt",
    frozenset(
        {
            Capability.ANY_ANSWER,
            Capability.ALL_OR_NOTHING_CHOICES,
            Capability.TABLES,
            Capability.ORDER,
        }
    ),
    write,
    min_tolerance=1e-6,
    max_questions=250,
)
