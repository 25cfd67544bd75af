"""GIFT, read as Moodle reads it, except where that would give a key that nobody meant."""

import re
from collections.abc import Iterator
from decimal import Decimal

from qbank.importers.models import (
    FULL,
    NONE,
    Answer,
    CannotImport,
    Entry,
    ImportedBand,
    ImportedChoice,
    ImportedEssay,
    ImportedMatching,
    ImportedNumber,
    ImportedOption,
    ImportedPart,
    ImportedPhrases,
    ImportedQuestion,
    attempt,
    brief,
    number,
    true_or_false,
)
from qbank.importers.moodle import category_path
from qbank.importers.rich_text.html_tree import unescaped
from qbank.importers.rich_text.question_text import QuestionText, gaps
from qbank.importers.source import ImportSource
from qbank.messages import Message

# An escaped sign is hidden as a character that no text has, until the syntax has been read.
_SIGNS = "\\:#={}~n"
_HIDDEN = {sign: chr(0xFDD0 + index) for index, sign in enumerate(_SIGNS)}
_SHOWN = str.maketrans("".join(_HIDDEN.values()), _SIGNS.replace("n", "\n"))
_FORMAT = re.compile(r"\s*\[(html|moodle|plain|markdown)\]")
_WEIGHT = re.compile(r"\s*%(-?[0-9]{1,3}(?:[.,][0-9]{0,20})?)%")
_ANSWERS = re.compile(r"\{([^{}]*)\}")
_TEX = re.compile(r"\\\((?:[^\\]|\\[^()]){1,500}+\\\)|\$\$[^$]{1,500}+\$\$")
_TEX_ARGUMENTS = re.compile(r"(?:\\[a-zA-Z]+|[\^_])(?:\{[^{}=~#]*+\})++")
_SIGN_OF_GIFT = re.compile(
    r"^[ \t]*+(?:\$CATEGORY:|::[^\n]{0,300}::)"
    r"|(?<![\\}])\{\s*+(?:[=~#][^{}]*+|(?:TRUE|FALSE)\s*+(?:#[^{}]*+)?)\}"
    r"|(?<![\\}])\{\s*+(?:[TF]\s*+(?:#[^{}]*+)?)?\}[ .]*+$",
    re.MULTILINE,
)


def recognises(source: ImportSource) -> bool:
    text = _TEX_ARGUMENTS.sub("", source.text)
    answer_lines = len(re.findall(r"(?im)^ans(?:wer)?[ .:-]+\(?[a-e]\)?[ \t]*$", text))
    return len(_SIGN_OF_GIFT.findall(text)) > answer_lines


def read(source: ImportSource) -> Iterator[Entry]:
    category: tuple[str, ...] = ()
    for line, comments, text in _blocks(source.text):
        if text.startswith("$CATEGORY:"):
            category = category_path(_shown(text.removeprefix("$CATEGORY:")))
        else:
            yield attempt(source.place(line), _question, text, comments, category, source)


def _blocks(text: str) -> Iterator[tuple[int, str, str]]:
    """Each question's first line, comments and text.

    Besides a blank line, a category or a new ``::name::`` ends one. A blank line between two
    answers does not.
    """
    text = re.sub(r"\\([\\:#={}~n])", lambda found: _HIDDEN[found[1]], text)
    lines = [line.strip() for line in text.split("\n")]
    comments: list[str] = []
    block: list[str] = []
    start, is_open, is_parted = 0, False, False
    for index, line in enumerate([*lines, "$CATEGORY:"], 1):
        if not line:
            is_parted = True
            continue
        goes_on = (is_open and line.startswith(("=", "~", "}", "#"))) or line.startswith("{")
        is_new = line.startswith("$CATEGORY:") or (line.startswith("::") and not is_open)
        is_closed_comment = line.startswith("//") and not is_open and "}" in "".join(block[-1:])
        if block and (
            is_new
            or is_closed_comment
            or (is_parted and not goes_on)
            or block[0].startswith("$CATEGORY:")
        ):
            yield start, " ".join(comments), "\n".join(block)
            comments, block, is_open = [], [], False
        is_parted = False
        if line.startswith("//"):
            comments.append(line)
            continue
        start = start if block else index
        block.append(line)
        if "{" in line or "}" in line:
            is_open = line.rfind("{") > line.rfind("}")


def _shown(text: str) -> str:
    return text.translate(_SHOWN).strip()


def _question(
    place: str, text: str, comments: str, category: tuple[str, ...], source: ImportSource
) -> ImportedQuestion:
    title, prose = "", QuestionText(source.picture)
    if text.startswith("::") and "::" in text[2:]:
        title, _, text = text[2:].partition("::")
    text = _TEX.sub(lambda found: _protected(found[0], prose), text.strip())
    found = list(_ANSWERS.finditer(text))
    if len(found) != text.count("{") or len(found) != text.count("}"):
        raise CannotImport(
            Message(
                "question-syntax",
                "its braces do not pair up. Put the answers in { }, and write \\{ for a brace.",
            )
        )
    if not found:
        raise CannotImport(
            Message(
                "not-a-question",
                "it has no answers in { }, so it asks nothing. Add them, or {} for an essay.",
            )
        )
    if len(found) > 1 and not all(re.match(r"\s*[=~#]", answers[1]) for answers in found):
        raise CannotImport(
            Message(
                "question-syntax",
                "it has more than one pair of braces. Write \\{ and \\} for those in its text.",
            )
        )
    if len(found) > 1 and re.search(r"\}\n[^{]", text):
        raise CannotImport(
            Message(
                "question-syntax",
                "it has several sets of answers. Leave a blank line between questions.",
            )
        )
    reader = _GiftReader(prose, stated[1] if (stated := _FORMAT.match(text)) else "moodle")
    blanks = list(gaps(prose, len(found)))
    parts, solution = [], ""
    for answers, (_, ask) in zip(found, blanks, strict=True):
        body, mark, feedback = answers[1].rpartition("####")
        parts.append(ImportedPart(reader.answer((body if mark else feedback).strip()), ask=ask))
        solution += reader.text(feedback) if mark else ""
    stand_ins = [stand_in for stand_in, _ in blanks]
    after = text[found[-1].end() :]
    has_no_gap = (
        isinstance(parts[0].answer, ImportedEssay | ImportedMatching) or reader.is_true_or_false
    )
    if len(found) == 1 and (not after or has_no_gap):
        stand_ins = [" "]
    stem = reader.text(_ANSWERS.sub(lambda _: stand_ins.pop(0), text))
    tags = tuple(tag.strip() for tag in re.findall(r"\[tag:([^\]]{1,100})\]", _shown(comments)))
    title = unescaped(_shown(title))
    return prose.finish(
        ImportedQuestion(place, stem, tuple(parts), title, solution, category, tags)
    )


def _protected(formula: str, prose: QuestionText) -> str:
    """A formula whose signs were not escaped, as it was meant."""
    is_whole = formula.count("{") == formula.count("}") and not re.search(
        r"\{\s*[=~#]|\n[=~]", formula
    )
    if not is_whole or not re.search("[{}=]", formula) or (formula[0] == "$" and "~" in formula):
        return formula
    prose.note(
        Message(
            "gift-sign-not-escaped",
            "the signs in a formula were not escaped. They are taken as part of it.",
        )
    )
    formula = re.sub(_HIDDEN["n"] + r"(?=(?:u|e|eq|abla|ot)\b)", r"\\n", formula)
    return re.sub("[{}=#~]", lambda sign: _HIDDEN[sign[0]], formula)


class _GiftReader:
    def __init__(self, prose: QuestionText, format: str) -> None:
        self._prose, self._format = prose, format
        self.is_true_or_false = False

    def text(self, text: str) -> str:
        own = _FORMAT.match(text)
        return self._prose.written(
            _shown(text[own.end() :] if own else text), own[1] if own else self._format
        )

    def answer(self, body: str) -> Answer:
        if not body:
            return ImportedEssay()
        if body.startswith("#"):
            return self._number(body[1:])
        word, *feedback = (piece.strip() for piece in body.split("#", 2))
        if word.upper() in ("TRUE", "FALSE") or word in ("T", "F"):
            self.is_true_or_false = True
            wrong, right, *_ = map(self.text, [*feedback, "", ""])
            is_true = word[0] in "Tt"
            return true_or_false(is_true, *((right, wrong) if is_true else (wrong, right)))
        pieces = self._pieces(body)
        if any(piece.startswith("~") for piece in pieces):
            options = [self._option(piece, NONE) for piece in pieces]
            shown = tuple(ImportedOption(self.text(o.text), o.credit, o.says) for o in options)
            return ImportedChoice(
                shown, multiple=not any(piece.startswith("=") for piece in pieces)
            )
        if body.startswith("=") and "->" in body:
            return ImportedMatching(tuple(map(self._pair, pieces)))
        options = [self._option(piece, FULL) for piece in pieces]
        phrases = (
            ImportedOption(_shown(_FORMAT.sub("", o.text)), o.credit, o.says) for o in options
        )
        return ImportedPhrases(tuple(phrases), wildcards=True)

    def _pieces(self, body: str) -> list[str]:
        """The answers with their marks. Where each has its own line, an = inside one is text."""
        starts = re.findall(r"^[=~]%?", body, re.MULTILINE)
        if len(starts) > 1 and {"=", "=%", "~%"} & {*starts}:
            kept = re.sub(r"(?<=\S)=|(?<=[^\n])=(?=\s)", _HIDDEN["="], body)
            if kept != body:
                self._prose.note(
                    Message(
                        "gift-sign-not-escaped",
                        "an = inside an answer was not escaped. It is taken as text.",
                    )
                )
            body = kept
        return [piece.strip() for piece in re.split("(?=[=~])", body) if piece.strip()]

    def _option(self, piece: str, unmarked: Decimal) -> ImportedOption:
        """An answer whose text is still as it was written."""
        credit = {"=": FULL, "~": NONE}.get(piece[0], unmarked)
        piece = piece[1:] if piece[0] in "=~" else piece
        if weight := _WEIGHT.match(piece):
            credit, piece = Decimal(weight[1].replace(",", ".")), piece[weight.end() :]
        text, *says = re.split("(?<!&)#", piece, maxsplit=1)
        return ImportedOption(text.strip(), credit, self.text("".join(says)))

    def _pair(self, piece: str) -> tuple[str, str]:
        left, arrow, right = piece[1:].partition("->")
        if not arrow:
            raise CannotImport(
                Message(
                    "question-syntax",
                    f'the pair "{brief(_shown(piece))}" has no arrow. Write it as =left -> right.',
                    pair=_shown(piece),
                )
            )
        return self.text(left), self.text(right)

    def _number(self, body: str) -> ImportedNumber:
        bands: list[ImportedBand] = []
        for piece in self._pieces(body.strip()):
            option = self._option(piece, FULL)
            text = _shown(option.text)
            if text in ("", "*"):
                return ImportedNumber(tuple(bands), otherwise=option)
            if ".." in text:
                low, high = (number(end, "the end of the range") for end in text.split("..", 1))
                bands.append(ImportedBand.between(low, high, option.credit, option.says))
            else:
                key, _, reach = text.partition(":")
                tolerance = number(reach.strip() or "0", "the tolerance")
                bands.append(
                    ImportedBand.around(
                        number(key, "the key"), tolerance, option.credit, option.says
                    )
                )
        return ImportedNumber(tuple(bands))
