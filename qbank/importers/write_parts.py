"""Each kind of answer as a template's part, with a note of whatever marks differently."""

import re
from dataclasses import replace

from graders import Phrase
from qbank.importers.models import (
    FULL,
    Answer,
    CannotImport,
    ImportedChoice,
    ImportedEssay,
    ImportedMatching,
    ImportedOption,
    ImportedPhrases,
    brief,
    spelt,
)
from qbank.importers.rich_text.inline import literal
from qbank.importers.write_numerical import NumericalFields, numerical_part, partial_credit
from qbank.markup.plain import to_plain
from qbank.templates.variant import LETTERS

_LABEL = r"(?:\(?[a-f]\)?|\([1-6]\))"
_REFERS = re.compile(
    r"\b(?:all|none|any|both|either|neither|one|two|each)\b(?: one)?(?: of)?(?: the)? "
    r"(?:above|these|them|those|mentioned|given|listed|foregoing|preceding|previous|below"
    r"|(?:\w+ )?(?:options|answers|choices))\b"
    r"|\b(?:above|previous) (?:options?|answers?|choices?)\b"
    rf"|\b(?:options?|choices?|answers?) \(?[a-f1-6]\)?(?:$|[,.]| (?:and|or|&|is|only))"
    rf"|^(?:both |either |neither |only )?{_LABEL}(?: ?(?:,|,? and|&|or|nor|\+) ?{_LABEL})+"
    r"(?: only| both| (?:are|is) .*| above)?\.?$"
    rf"|\b(?:both|either|neither) {_LABEL} (?:and|&|or|nor) {_LABEL}(?!\w)"
    r"|^(?:all|none|both|neither)(?: (?:are|is) \w+)?\.?$|\bsame as \(?[a-f]\b"
    r"|उपरोक्त|उपर्युक्त|इनमें से|ये सभी",
    re.IGNORECASE,
)


def part_fields(answer: Answer, step: str, working: NumericalFields) -> dict[str, object]:
    if isinstance(answer, ImportedChoice):
        return _choice(answer, working)
    if isinstance(answer, ImportedMatching):
        return _matching(answer, working)
    if isinstance(answer, ImportedPhrases):
        return _phrases(answer, working)
    if isinstance(answer, ImportedEssay):
        return {"type": "descriptive"}
    return numerical_part(answer, step, working)


def refers_to_others(text: str) -> bool:
    """Whether an option makes sense only in its place, as "all of the above" does."""
    return bool(_REFERS.search(" ".join(to_plain(text)[:300].split())))


def _choice(choice: ImportedChoice, working: NumericalFields) -> dict[str, object]:
    def is_right(option: ImportedOption) -> bool:
        return option.credit > 0 if choice.multiple else option.credit >= FULL

    options: dict[str, ImportedOption] = {}
    for option in choice.options:
        if not option.text and is_right(option):
            raise CannotImport("its right option is empty. Fill it in.")
        if is_right(options.setdefault(" ".join(option.text.split()), option)) != is_right(option):
            raise CannotImport(
                f'"{_quoted(option)}" is both a right and a wrong option. Remove one.'
            )
    options.pop("", None)
    right = [option for option in options.values() if is_right(option)]
    wrong = [option for option in options.values() if not is_right(option)]
    refers = any(map(refers_to_others, options))
    if not right:
        raise CannotImport("no option earns full marks, so it has no key. Mark the right one.")
    if not 2 <= len(options) <= len(LETTERS):
        raise CannotImport(
            f"a choice needs from 2 to {len(LETTERS)} options, and it has {len(options)}."
        )
    if len(options) < len(choice.options):
        if refers and [o.text for o in choice.options[: len(options)]] != list(options):
            raise CannotImport(
                "an option is empty or repeated, and another refers to it. Correct it."
            )
        working.notes.append("options that were empty or repeated were left out.")
    working.notes += _choice_notes(choice, right, wrong)
    if len(right) > 1 and not choice.multiple:
        if refers or not wrong:
            raise CannotImport(
                "one option is to be chosen, but several are marked right. Keep one key."
            )
        working.notes.append("several options earned full marks, so each paper shows one of them.")
        pools = {"right": list(map(_entry, right)), "wrong": list(map(_entry, wrong))}
        return {"type": "mcq", **pools, "show": len(wrong) + 1}
    fields: dict[str, object] = {
        "type": "msq" if choice.multiple else "mcq",
        "options": list(map(_entry, options.values())),
        "right": [option.text for option in right] if choice.multiple else right[0].text,
    }
    return fields | ({"fixed_order": True} if refers or not choice.shuffle else {})


def _choice_notes(
    choice: ImportedChoice, right: list[ImportedOption], wrong: list[ImportedOption]
) -> list[str]:
    if choice.multiple:
        is_shared = any(option.credit < FULL for option in right) or any(o.credit for o in wrong)
        return [
            "each tick earned a share; now it is all or nothing, unless a blueprint says so."
        ] * is_shared
    notes = [
        partial_credit(_quoted(option), option.credit) for option in wrong if option.credit > 0
    ]
    if any(option.credit < 0 for option in wrong):
        notes.append('wrong options lost marks. For that, give the blueprint "negative".')
    return notes


def _quoted(option: ImportedOption) -> str:
    return brief(to_plain(option.text))


def _entry(option: ImportedOption) -> object:
    return {"text": option.text, "says": option.says} if option.says else option.text


def _matching(matching: ImportedMatching, working: NumericalFields) -> dict[str, object]:
    pairs: dict[str, str] = {}
    for left, right in matching.pairs:
        if left and not right:
            raise CannotImport(f'"{brief(left)}" is matched with nothing. Give it its match.')
        if left and pairs.setdefault(left, right) != right:
            raise CannotImport(f'"{brief(left)}" has two different matches. Keep one.')
    if not 2 <= len(pairs) <= len(LETTERS):
        raise CannotImport(
            f"matching needs from 2 to {len(LETTERS)} pairs, and it has {len(pairs)}."
        )
    spare = [right for _, right in matching.pairs if right and right not in pairs.values()]
    working.notes.append(
        "each pair earned a share; now it is all or nothing, unless a blueprint says so."
    )
    fields: dict[str, object] = {"type": "match", "form": "pairs", "pairs": list(pairs.items())}
    return fields | {"show": len(pairs)} | ({"spare": list(dict.fromkeys(spare))} if spare else {})


def _phrases(phrases: ImportedPhrases, working: NumericalFields) -> dict[str, object]:
    accept: list[str] = []
    reject: list[str] = []
    for option in phrases.options:
        is_pattern = phrases.wildcards and bool(re.search(r"(?<!\\)\*", option.text))
        if phrases.wildcards:
            text = re.sub(r"^\*+|(?<![\\*])\*+$", "", option.text.strip()).replace("\\*", "*")
            option = replace(option, text=text.strip())
        if option.says:
            answer = f'"{literal(option.text)}"' if option.text else "any other answer"
            working.solution.append(f"For {answer}: {option.says}")
        if is_pattern and option.credit > 0:
            working.notes.append("* no longer stands for anything: other answers go to review.")
        if 0 < option.credit < FULL and option.text:
            earned = f"earned {spelt(round(option.credit, 1))}% of the marks"
            working.notes.append(f'"{brief(option.text)}" {earned}, and now goes to review.')
        elif option.text:
            (accept if option.credit >= FULL else reject).append(option.text)
    if not accept:
        raise CannotImport("no phrase earns full marks, so it has no key. Give it one.")
    if phrases.case_sensitive:
        working.notes.append("capitals counted, and no longer do.")
    reject = [phrase for phrase in reject if any(sign.isalnum() for sign in phrase)]
    try:
        Phrase(accept, reject=reject)
    except ValueError as error:
        raise CannotImport(f"capitals and punctuation do not count in a phrase. {error}") from None
    fields: dict[str, object] = {"type": "text", "accept": list(dict.fromkeys(accept))}
    return fields | ({"reject": list(dict.fromkeys(reject))} if reject else {})
