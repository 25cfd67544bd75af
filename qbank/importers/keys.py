"""Parse keys as teachers type them, singly or in a table. An ambiguous key is never guessed."""

import re
from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal

from graders.units import UnitError, parse_unit
from qbank.importers.models import (
    FULL_CREDIT,
    LOOKALIKES,
    Answer,
    CannotImport,
    ImportedBand,
    ImportedChoice,
    ImportedEssay,
    ImportedNumber,
    ImportedOption,
    ImportedPhrases,
    parse_number,
    shorten,
    true_or_false,
)
from qbank.importers.rich_text.question_text import QuestionText
from qbank.messages import Message

DEFAULT_TOLERANCE = "2%"
KEY_HEADING = re.compile(
    r"\W{0,20}(?:(?:correct |key )?answers|answer[ -]?(?:keys?|sheet)|keys?|solutions)"
    r"(?: (?:to|for|of|with|and|&) [^\n:]{1,60}| ?[(–-] ?(?:unit|set|section|part|chapter) "
    r"\w{1,4}\)?)?"
    r"(?:\s*[:–.-]+|\W{0,20}$|(?=\s+1\b))",
    re.IGNORECASE,
)

_MAX_PHRASE_WORDS = 6
_LABEL = r"[(\[]?\s*(?:[a-z]|[ivx]{1,4}|[0-9]{1,2})\s*[)\]]?"
_OPTION_PREFIX = re.compile(
    r"^(?:both\s+)?(?:(?:options?|choices?|opt)[\s._:-]*(?=[(\[]|\w\b))?", re.IGNORECASE
)
_LABELS = re.compile(
    rf"{_LABEL}(?:(?:\s*(?:[,;&+|]|\band\b)\s*|\s+|(?<=\))){{1,2}}{_LABEL}){{0,25}}", re.IGNORECASE
)
_LABEL_AND_WORDS = re.compile(
    r"[(\[]?([a-z]|[ivx]{1,4}|[0-9])(\s*[)\]]|\.(?![0-9])|\s*[:–—-]\s|\s)(.+)", re.I | re.S
)
_NAMES_ANOTHER_OPTION = re.compile(
    rf"^(?:or|and|/|&|,)\s*{_LABEL}(?:$|[\s,.](?<!\w ))|(?<!\w)\(?[a-e]\)|^is (?:not|wrong"
    r"|incorrect)",
    re.IGNORECASE,
)
_VALUE = r"[-+]?(?:[0-9][0-9,]*+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_QUANTITY = re.compile(
    rf"(?P<key>{_VALUE})(?:\s*(?:to"
    rf"|\.\.|–|-)\s*(?P<high>{_VALUE}))?\s*(?P<unit>[^\d\s.,±+][^±]{{0,30}}?)??"
    rf"(?:\s*\(?(?:±|\+/?-)\s*(?P<margin>{_VALUE}\s*%?)\s*(?P<unit_too>[^\d\s.,)][^)]{{0,30}})?\)?)?"
)
_SUPERSCRIPTS = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹−", "-+0123456789-")
_TRUTH = {"true": True, "t": True, "false": False, "f": False}
_QUESTION_NUMBER = r"(?:Q\w{0,7}\.?\s?)?\(?([0-9]{1,4})"
_LETTER = r"[(\[]?[a-j][)\]]?"
_SHORT_KEY = rf"{_LETTER}(?:\s?(?:[,&/]|and|or)\s?{_LETTER}){{0,9}}|true|false"
_PAIR = re.compile(
    rf"[\s,;|.]*+{_QUESTION_NUMBER}[\s.):|,=>–—→-]*+(?:ans(?:wer)?\W{{0,3}})?({_SHORT_KEY}|(?<=[\s.-])\([1-9]\))(?![\w(])",
    re.I,
)
_ENTRY = re.compile(
    rf"[\s|]*{_QUESTION_NUMBER}(?:\s*[):|=–—]|\s*[.-](?![0-9])|\s)[\s|]*+(?:ans(?:wer)?\W{{1,3}})?(\S.*)",
    re.I,
)
_COLUMN_TITLE = re.compile(
    r"(?:questions?|ques|qn(?!o)|q|sl|s|number|no|answers?|ans|keys?|options?|correct|[\W_])*+",
    re.I,
)


# Keys that name options


def right_options(key: str, texts: Sequence[str], labels: Sequence[str]) -> frozenset[int]:
    """The indices of the options that ``key`` names, by label or by text."""
    key = " ".join(key[:2000].split())
    labels = [label.lower() for label in labels[: len(texts)]]
    by_text = options_with_text(key, texts)
    bare = _OPTION_PREFIX.sub("", key).rstrip(". ")
    if _LABELS.fullmatch(bare):
        named = re.findall(r"(?!and\b)\b\w+", bare.lower())
        if {*named} <= {*labels}:
            return frozenset(map(labels.index, named))
        if len(by_text) != 1:
            raise CannotImport(
                Message(
                    "key-not-an-option",
                    f'its key, "{shorten(key)}", is not among its options, {labels[0]} to '
                    f"{labels[-1]}. Correct it.",
                    key=key,
                    first=labels[0],
                    last=labels[-1],
                )
            )
    if len(by_text) == 1:
        return by_text
    if (found := _LABEL_AND_WORDS.fullmatch(bare)) and found[1].lower() in labels:
        place, words = labels.index(found[1].lower()), found[3].strip()
        meant = options_with_text(words, texts)
        if meant and place not in meant:
            raise CannotImport(
                Message(
                    "ambiguous-key",
                    f"its key, \"{shorten(key)}\", has one option's letter and another's words. "
                    "Correct it.",
                    key=key,
                )
            )
        if meant or (found[2].strip() and _only_explains(words, texts[place])):
            return frozenset([place])
    if (
        len(bare) > 1
        and [*bare.lower()] == [label for label in labels if label in bare.lower()]
        and bare.isalpha()
    ):
        return frozenset(map(labels.index, bare.lower()))
    raise CannotImport(
        Message(
            "ambiguous-key",
            f'its key, "{shorten(key)}", does not name just one option, or a list such as a, c. '
            "Correct it.",
            key=key,
        )
    )


def _only_explains(words: str, option: str) -> bool:
    """Whether the words after a key's label neither name another option nor give another value."""
    after_label, option_text = (re.sub(r"\W", "", text.casefold()) for text in (words, option))
    is_sentence = len(re.findall(r"[^\W\d]{2,}", words)) > 2 or after_label in ("iscorrect", "only")
    return not _NAMES_ANOTHER_OPTION.search(words) and (
        is_sentence or after_label.startswith(option_text) or option_text.startswith(after_label)
    )


def options_with_text(key: str, texts: Sequence[str]) -> frozenset[int]:
    """The indices of the options whose text is ``key``. Case matters only to tell them apart."""
    for fold in (str, str.casefold):
        wanted, *others = (fold("".join(text.split()).rstrip(".")) for text in (key, *texts))
        if wanted and wanted in others:
            return frozenset(place for place, text in enumerate(others) if text == wanted)
    return frozenset()


def make_choice(
    texts: Sequence[str], right: Collection[int], *, multiple: bool = False
) -> ImportedChoice:
    options = tuple(
        ImportedOption(text, FULL_CREDIT * (place in right)) for place, text in enumerate(texts)
    )
    is_truth = [text.lower() for text in texts] == ["true", "false"]
    return ImportedChoice(options, multiple or len(right) > 1, shuffle=not is_truth)


# Keys of questions without options


def open_answer(key: str, converter: QuestionText, tolerance: str = "", unit: str = "") -> Answer:
    """The answer to a question without options. A long key is an essay's model answer."""
    key = " ".join(key.split())
    bare = key.rstrip(". ")
    if bare.lower() in _TRUTH:
        return true_or_false(_TRUTH[bare.lower()])
    if re.match(r"(?:option )?(?:[(\[]?[a-h][)\]]?(?:$|,)|\([a-h]\))", bare, re.IGNORECASE):
        raise CannotImport(
            Message(
                "question-without-options",
                f'its key is "{shorten(key)}", but no options were found. '
                "Label them (a), (b) and so on.",
                key=key,
            )
        )
    if found := numerical(bare, converter, tolerance, unit):
        return found
    if any(len(phrase.split()) > _MAX_PHRASE_WORDS for phrase in key.split("|")) or "\ufffc" in key:
        converter.note(
            Message(
                "answer-became-essay",
                "its answer is too long to mark by machine, and is now the solution of an essay.",
            )
        )
        return ImportedEssay()
    return phrases(bare)


def phrases(key: str) -> ImportedPhrases:
    return ImportedPhrases(
        tuple(ImportedOption(text.strip(), FULL_CREDIT) for text in re.split("[|;]", key))
    )


def numerical(
    key: str, converter: QuestionText, tolerance: str = "", unit: str = ""
) -> ImportedNumber | None:
    """``42.5 W``, ``15.2 to 15.9`` or ``9.8 ± 0.1 m/s²``; None for anything else."""
    key = re.sub(
        r"\s*[x×*]\s*10(?:\^\(?([-−]?\d+)\)?|([⁻⁰¹²³⁴-⁹]+))",
        lambda f: "e" + (f[1] or f[2]).translate(_SUPERSCRIPTS),
        key[:200],
    )
    found = _QUANTITY.fullmatch(key.translate(LOOKALIKES))
    if not found:
        return None
    if key_unit := (found["unit"] or found["unit_too"] or "").strip():
        try:
            parse_unit(key_unit)
        except UnitError:
            return None
        if found["unit"] and (found["unit_too"] or key_unit).strip() != key_unit:
            return None
    value = _parse_value(found["key"])
    if found["high"]:
        return ImportedNumber(
            (ImportedBand.between(value, _parse_value(found["high"])),), key_unit or unit
        )
    if len(ends := tolerance.split(" to ")) == 2:
        low, high = (parse_number(end, "the end of the range") for end in ends)
        if not low <= value <= high:
            raise CannotImport(
                Message(
                    "conflicting-keys",
                    f"its key, {value}, is outside its range, so the two conflict.",
                    key=str(value),
                )
            )
        return ImportedNumber((ImportedBand(value, low, high),), key_unit or unit)
    if not (tolerance := found["margin"] or tolerance.lstrip("±+/- ")):
        converter.note(
            Message(
                "default-tolerance-used",
                f"it gave no tolerance, and has the usual {DEFAULT_TOLERANCE}. "
                "Set 0 for a count or a year.",
                tolerance=DEFAULT_TOLERANCE,
            )
        )
        tolerance = DEFAULT_TOLERANCE
    is_percentage = tolerance.endswith("%") and (key_unit or unit) != "%"
    margin = parse_number(
        tolerance.removesuffix("%").removesuffix(key_unit or unit), "the tolerance"
    )
    band = ImportedBand.around(value, value * margin / 100 if is_percentage else margin)
    return ImportedNumber((band,), key_unit or unit, is_relative=is_percentage)


def _parse_value(text: str) -> Decimal:
    """Drop thousands and lakh separators, but refuse 1,500 alone, which might mean 1.5."""
    if re.fullmatch(r"[-+]?[1-9]\d{0,2}(?:(?:,\d{2,3})+,\d{3}(?:\.\d+)?|,\d{3}\.\d+)", text):
        text = text.replace(",", "")
    elif re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
        raise CannotImport(
            Message(
                "ambiguous-key",
                f'the comma in its key, "{text}", could be a decimal one. '
                "Leave it out, or use a point.",
                key=text,
            )
        )
    return parse_number(text, "the key")


# The table of keys at the end of a list


def table_keys(lines: Sequence[str]) -> Iterator[tuple[int, str]]:
    """Yield each question's number and key, with whatever follows the key on its line.

    The table may read ``1. b``, ``1-b, 2-c``, or a row of numbers above a row of letters.
    """
    lines = [line for line in lines if not _COLUMN_TITLE.fullmatch(line)]
    skip_next = False
    for line, below in zip(lines, [*lines[1:], ""], strict=False):
        if skip_next:
            skip_next = False
        elif pairs := key_pairs(line):
            yield from pairs
        elif is_key_grid(line, below):
            numbers, keys, skip_next = _cells(line), _cells(below), True
            if len(numbers) == len(keys):  # Otherwise it is unclear which key is missing.
                yield from (
                    (int(re.sub(r"\D", "", n)), key) for n, key in zip(numbers, keys, strict=True)
                )
        else:
            yield from _free_form_keys(line)


def key_pairs(line: str) -> list[tuple[int, str]]:
    """The numbers and keys on a line that holds nothing else."""
    pairs, at = [], 0
    while found := _PAIR.match(line, at):
        pairs.append((int(found[1]), found[2]))
        at = found.end()
    return [] if line[at:].strip(" \t,;|.") else pairs


def is_key_grid(above: str, below: str) -> bool:
    """Whether these are a row of question numbers and a row of keys."""
    numbers = [re.sub(r"^[Qq]\.?|[.)]$", "", cell) for cell in _cells(above)]
    if len(numbers) < 2 or not all(re.fullmatch("[0-9]{1,4}", cell) for cell in numbers):
        return False
    is_counting = [int(cell) - n for n, cell in enumerate(numbers)] == [int(numbers[0])] * len(
        numbers
    )
    return is_counting and bool(_cells(below))


def _free_form_keys(line: str) -> Iterator[tuple[int, str]]:
    cells = _cells(line) if re.search("[\t|]", line) else []
    numbers = [re.fullmatch(_QUESTION_NUMBER + "[.)]?", cell) for cell in cells[::2]]
    if cells and len(cells) % 2 == 0 and all(numbers):
        yield from ((int(n[1]), key) for n, key in zip(numbers, cells[1::2], strict=True) if n)
        return
    for piece in re.split(
        r"(?:\s\s|\t|[,;]\s)(?=[0-9]{1,4}(?:[.)]\s|\s?[-–]\s?\(?[a-zA-Z]))", line
    ):
        if found := _ENTRY.match(piece):
            yield int(found[1]), found[2].strip(" \t|,;")


def _cells(line: str) -> list[str]:
    line = line.strip(" |")
    cells = [
        cell.strip()
        for cell in (re.split("[\t|]", line) if re.search("[\t|]", line) else line.split())
    ]
    while cells and not cells[-1]:
        cells.pop()
    while cells and (
        not cells[0]
        or ((len(cells[0]) > 1 or cells[0] in "Qq") and _COLUMN_TITLE.fullmatch(cells[0]))
    ):
        cells.pop(0)
    return cells
