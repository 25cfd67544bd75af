"""A list of questions as teachers type it, with an answer line, a star or a key at the end."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from qbank.importers.keys import keyed, open_answer, right_options, with_words
from qbank.importers.list_outline import (
    ANSWER,
    EXPLANATION,
    NUMBERED,
    ListLine,
    QuestionBlock,
    blocks_of,
)
from qbank.importers.models import (
    Answer,
    CannotImport,
    Entry,
    ImportedEssay,
    ImportedPart,
    ImportedQuestion,
    attempt,
    brief,
    paragraphs,
)
from qbank.importers.option_labels import LabelledOptions, find_options, starts_options
from qbank.importers.rich_text.question_text import MAX_TEXT_CHARACTERS, QuestionText
from qbank.importers.source import ImportSource
from qbank.importers.styled_text import StyledText

_MARKS = re.compile(
    r"[(\[]\s?(?:([0-9]{1,2}(?:\.[0-9]+)?)\s?(?:(?i:marks?)|M(?=\]))"
    r"|(?i:marks?):?\s?([0-9]{1,2}))\s?[)\]]$",
    re.M,
)
_ONLY_A_LABEL = re.compile(r"(?:option )?[(\[]?[a-j][)\]]?\.?", re.IGNORECASE)

Pictures = Callable[[str], bytes | None]


def recognises(source: ImportSource) -> bool:
    lines = [line[:2000] for line in source.text.split("\n")]
    if source.text.lstrip().startswith("<"):
        return False
    return any(ANSWER.search(line) for line in lines) or (
        any(map(NUMBERED.match, lines))
        and any(starts_options(line) or "(a)" in line.lower() for line in lines)
    )


def read(source: ImportSource) -> Iterator[Entry]:
    lines = enumerate(map(_undecorated, source.text.split("\n")), 1)
    return read_lines(
        [ListLine(source.place(n), StyledText(text)) for n, text in lines],
        source.picture,
        wrapped=True,
    )


def _undecorated(line: str) -> str:
    """Without what Markdown, or copying from a web page, puts around a list."""
    line = line.replace("\f", "").rstrip()
    if re.fullmatch(r"<br ?/?>|(?:View|Show) Answer|[-=]{3,}", line.strip(), re.IGNORECASE):
        return ""
    return (
        line.replace("**", "", 2)
        if line.lstrip().startswith("**") and line.count("**") > 1
        else line
    )


def read_lines(lines: Sequence[ListLine], find: Pictures, *, wrapped: bool) -> Iterator[Entry]:
    """``wrapped`` says that a line may end in the middle of a sentence."""
    for block in blocks_of(lines):
        place = block.place if block.number is None else f"{block.place} (question {block.number})"
        yield attempt(place, _question, block, QuestionText(find, single_dollars=True), wrapped)


def _question(
    place: str, block: QuestionBlock, prose: QuestionText, wrapped: bool
) -> ImportedQuestion:
    def markdown(typed: StyledText) -> str:
        return (typed.unwrapped() if wrapped else typed).markdown(prose)

    whole = StyledText.joined(block.lines, "\n")
    if len(whole.text) > MAX_TEXT_CHARACTERS:
        raise CannotImport(
            f"it runs on for over {MAX_TEXT_CHARACTERS:,} characters. Number each question."
        )
    body, answers, remarks = _apart(whole)
    options = find_options(body)
    if options.stray:
        prose.note(f'"{brief(options.stray)}", below its options, was left out.')
    keys = [*answers, *map(StyledText, block.keys)]
    answer: Answer
    if options.texts:
        texts = [StyledText(re.sub("(?<!\n)\n(?!\n)", " ", t.text), t.looks) for t in options.texts]
        answer = keyed([text.markdown(prose) for text in texts], _right(options, keys))
        remarks = [key for key in keys if _explains(key.reading, options)] + remarks
    elif not keys:
        raise CannotImport(
            "it has no options and no key. Add them, or a line such as Answer: 42 W."
        )
    elif len({key.reading.casefold() for key in keys}) > 1:
        raise CannotImport("it has two different keys. Keep one.")
    else:
        answer = open_answer(keys[0].reading, prose)
        remarks = keys[:1] * isinstance(answer, ImportedEssay) + remarks
    stem, marks = options.stem, Decimal(1)
    if found := _MARKS.search(stem.text):
        stem = StyledText.joined([stem.cut(0, found.start()), stem.cut(found.end())], "\n")
        marks = Decimal(found[1] or found[2])
    text = paragraphs(markdown(StyledText.joined(block.shared, "\n")), markdown(stem))
    question = ImportedQuestion(
        place, text, (ImportedPart(answer, marks),), solution=paragraphs(*map(markdown, remarks))
    )
    return prose.finish(replace(question, category=(block.heading,) * bool(block.heading)))


def _apart(whole: StyledText) -> tuple[StyledText, list[StyledText], list[StyledText]]:
    """The question with its options, what each answer line says, and the explanations."""
    marks = sorted(
        [*ANSWER.finditer(whole.text), *EXPLANATION.finditer(whole.text)],
        key=lambda found: found.start(),
    )
    last_option = max(
        (f.start() for f in re.finditer(r"^.+", whole.text, re.M) if starts_options(f[0])),
        default=0,
    )
    body, answers, remarks = [whole.cut(0, marks[0].start() if marks else None)], [], []
    for mark, end in zip(marks, [*(m.start() for m in marks[1:]), len(whole.text)], strict=False):
        said = whole.cut(mark.end(), end)
        first = said.text.partition("\n")[0]
        if mark.re is ANSWER or _ONLY_A_LABEL.fullmatch(first):
            is_bracketed = mark[0].lstrip()[:1] in "([" and first.rstrip().endswith((")", "]"))
            answers.append(said.cut(0, len(first.rstrip()) - is_bracketed))
            said = said.cut(len(first))
            if starts_options(first) and len(first) > 6 and starts_options(said.text):
                raise CannotImport(
                    "its answer has parts, so it is not a choice. Write it as a template."
                )
        if mark.start() < last_option < end and not any(
            starts_options(line) for line in body[0].text.split("\n")
        ):
            body.append(said)  # The answer or a hint stood above the options.
        else:
            remarks.append(said)
    return StyledText.joined(body, "\n"), [answer for answer in answers if answer.text], remarks


def _right(options: LabelledOptions, keys: list[StyledText]) -> frozenset[int]:
    texts = [text.reading for text in options.texts]
    found = {right_options(key.reading, texts, options.labels) for key in keys}
    found |= {options.starred} if options.starred else set()
    if not found:
        raise CannotImport("it has no key. Add a line such as Answer: b, or star the right option.")
    if len(found) > 1:
        named = sorted(", ".join(options.labels[place] for place in sorted(key)) for key in found)
        raise CannotImport(f"it has conflicting keys: {' and '.join(named)}. Keep one.")
    return found.pop()


def _explains(key: str, options: LabelledOptions) -> bool:
    """Whether an answer line says more than which option is right."""
    texts = [text.reading for text in options.texts]
    rest = key.partition(" ")[2]
    return len(re.findall(r"\w{4,}", rest)) > 1 and not (
        with_words(rest, texts) or with_words(key, texts)
    )
