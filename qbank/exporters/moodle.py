"""Moodle XML: a category for each pool, from which a quiz takes a random question."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from graders.units import parse_unit
from qbank.exporters import moodle_rules as rules
from qbank.exporters.format import Capability, Format
from qbank.exporters.html_writer import XML_DECLARATION, HtmlWriter, as_xml
from qbank.exporters.models import AnswerKind, Block, LmsAnswer, LmsQuestion, Picture, Quiz, number
from qbank.exporters.moodle_cloze import cloze_text
from qbank.exporters.pictures import in_base64

_TYPES = {
    AnswerKind.NUMBER: "numerical",
    AnswerKind.CHOICE: "multichoice",
    AnswerKind.CHOICES: "multichoice",
    AnswerKind.PAIRS: "matching",
    AnswerKind.PHRASE: "shortanswer",
    AnswerKind.ESSAY: "essay",
}
_FAMILIES = (
    ("µm", "mm", "cm", "m", "km"),
    ("mW", "W", "kW", "MW"),
    ("J", "kJ", "MJ"),
    ("Pa", "kPa", "MPa", "bar"),
    ("g", "kg"),
    ("s", "min", "h"),
)


def write(quiz: Quiz) -> bytes:
    pieces = [XML_DECLARATION, "<quiz>\n"]
    for pool in quiz.pools:
        path = as_xml(rules.category(pool))
        pieces.append(f'<question type="category"><category><text>{path}</text></category>')
        pieces.append("</question>\n")
        tags = "".join(f"<tag><text>{as_xml(tag)}</text></tag>" for tag in pool.tags)
        pieces += [_question(question, f"<tags>{tags}</tags>") for question in pool.questions]
    return "".join([*pieces, "</quiz>\n"]).encode()


class _Fields:
    """Writes a question's text fields, each with its own copy of the pictures that it shows."""

    def __init__(self, question: LmsQuestion) -> None:
        self.html = HtmlWriter(question, _address)

    def content(self, html: str) -> str:
        shown = self.html.shown
        files = "".join(
            f'<file name="{name}" path="/" encoding="base64">{in_base64(shown.pop(name))}</file>'
            for name in list(shown)
        )
        return f"<text>{as_xml(html)}</text>{files}"

    def field(self, tag: str, blocks: Iterable[Block]) -> str:
        return f'<{tag} format="html">{self.content(self.html.blocks(blocks))}</{tag}>'

    def inline(self, text: str) -> str:
        return self.content(self.html.inline(text))


def _address(shown: Picture) -> str:
    return f"@@PLUGINFILE@@/{shown.name}"


def _question(question: LmsQuestion, tags: str) -> str:
    fields, answer = _Fields(question), question.answers[0]
    if len(question.answers) > 1:
        type, text, rest = "cloze", fields.content(cloze_text(question, fields.html)), []
    else:
        type = _TYPES[answer.kind]
        text = fields.content(fields.html.blocks((question.stem, *answer.prompt)))
        rest = list(_answers(answer, fields))
    lines = [
        f'<question type="{type}">',
        f"<name><text>{as_xml(question.name)}</text></name>",
        f'<questiontext format="html">{text}</questiontext>',
        fields.field("generalfeedback", [question.solution, *question.working]),
        f"<defaultgrade>{number(question.marks)}</defaultgrade>",
        f"<idnumber>{question.id}</idnumber>",
        *rest,
        tags,
    ]
    return "\n  ".join(lines) + "\n</question>\n"


def _answers(answer: LmsAnswer, fields: _Fields) -> Iterator[str]:
    shuffle = f"<shuffleanswers>{int(not answer.fixed_order)}</shuffleanswers>"
    match answer.kind:
        case AnswerKind.NUMBER:
            for each in answer.ranges:
                yield (
                    f'<answer fraction="{rules.percent(each.credit)}" format="html">'
                    f"<text>{number(each.middle)}</text>{fields.field('feedback', [each.feedback])}"
                    f"<tolerance>{number(each.half_width)}</tolerance></answer>"
                )
            yield _units(answer.unit)
        case AnswerKind.CHOICE | AnswerKind.CHOICES:
            yield f"<single>{str(answer.kind is AnswerKind.CHOICE).lower()}</single>"
            yield f"{shuffle}<answernumbering>abc</answernumbering>"
            for choice, percent in zip(answer.choices, rules.percents(answer.choices), strict=True):
                yield (
                    f'<answer fraction="{percent}" format="html">{fields.inline(choice.text)}'
                    f"{fields.field('feedback', [choice.feedback])}</answer>"
                )
        case AnswerKind.PAIRS:
            yield shuffle
            for text, right in answer.pairs.rows():
                yield (
                    f'<subquestion format="html">{fields.inline(text)}'
                    f"<answer><text>{as_xml(right)}</text></answer></subquestion>"
                )
        case AnswerKind.PHRASE:
            yield "<usecase>0</usecase>"
            for phrase in answer.phrases:
                text = as_xml(rules.literal(phrase))
                yield f'<answer fraction="100" format="html"><text>{text}</text></answer>'
        case AnswerKind.ESSAY:
            yield "<responseformat>editor</responseformat><responserequired>0</responserequired>"
            yield "<responsefieldlines>15</responsefieldlines><attachments>1</attachments>"
            yield fields.field("graderinfo", answer.guide)


@lru_cache(maxsize=256)
def _units(text: str) -> str:
    """Units are optional, since Moodle would penalise a bare number and any unlisted spelling.

    The usual multiples are listed, so that 500 cm is right for a key of 5 m and 5 cm is not.
    """
    unit = parse_unit(text)
    if not unit.pretty or unit.pretty[0].isdigit():  # Moodle would read "5 1/m" as 51.
        return "<unitgradingtype>0</unitgradingtype><showunits>3</showunits>"
    (symbol, power), multipliers = unit.factors[0], {unit.pretty: 1.0}
    if power > 0 and unit.pretty.startswith(symbol.printed):
        for other in next((family for family in _FAMILIES if symbol.printed in family), ()):
            name = other + unit.pretty.removeprefix(symbol.printed)
            multipliers[name] = (symbol.scale / parse_unit(other).scale) ** float(power)
    listed = "".join(
        f"<unit><multiplier>{multiplier:.12g}</multiplier>"
        f"<unit_name>{as_xml(name.replace(' ', ''))}</unit_name></unit>"
        for name, multiplier in multipliers.items()
    )
    return f"<units>{listed}</units><unitgradingtype>0</unitgradingtype><showunits>0</showunits>"


FORMAT = Format(
    "Moodle XML",
    ".xml",
    frozenset(Capability)
    - {
        Capability.ESSAY_AMONG_PARTS,
        Capability.FRACTIONAL_PARTS,
        Capability.RICH_MATCHES,
        Capability.SVG,
    }
    - {Capability.ALL_OR_NOTHING_CHOICES, Capability.ALL_OR_NOTHING_PAIRS},
    write,
    credits=rules.CREDITS,
    min_tolerance=rules.MIN_TOLERANCE,
)
