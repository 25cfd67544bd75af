"""What students put around an answer without changing it: ∴, "Ans:", a tick, a double stroke."""

import re
from collections.abc import Callable, Iterator

from graders.result import Result, Verdict

_MAX_LENGTH = 500
_MAX_DECORATIONS = 6

_TICKS = "✓✔☑✅🗸"
_LEAD = (
    rf"(?:[∴⇒→⟹⟶{_TICKS}]\ufe0f?|=+>|-+>|\.:|(?:therefore|hence|thus)\b,?"
    r"|(?:(?:the|my|final) )*"
    r"(?:ans\b\.?|answer(?: is\b| ?(?=[:=-]))|(?:soln?|solution|result)\.? ?:))"
)
# In a number or a formula, a dash after "Ans" may be a minus sign, so both are left alone.
_BEFORE_SIGNED = re.compile(rf"{_LEAD}(?>(?: ?[:=])* ?)(?![-−–—])", re.IGNORECASE)
_BEFORE = re.compile(rf"{_LEAD}(?: ?[:=]|-(?!\d)| [-–—] )* ?", re.IGNORECASE)
# Crosses and question marks are not here, as they withdraw the answer or put it in doubt.
_AFTER = re.compile(
    rf"(?:[{_TICKS}∎■]\ufe0f?|(?<!/)//+|(?<!\|)\|\|+|‖|(?<= )[#√]"
    r"|(?:[←⇐]|<-+|\.\.+)? ?(?:\(ans(?:wer)?\.?\)|\[ans(?:wer)?\.?\]|\bans))\.?$",
    re.IGNORECASE,
)


def grade_past_decorations(grade: Callable[[str], Result], typed: str, *, signed: bool) -> Result:
    """Grade an answer as typed or, if that leaves it for review, without its decorations.

    `signed` says that the answer may begin with a minus sign.
    """
    result = grade(typed)
    if result.verdict is not Verdict.REVIEW or len(typed) > _MAX_LENGTH:
        return result
    for text in _undecorated(typed.strip(), _BEFORE_SIGNED if signed else _BEFORE):
        again = grade(text)
        if again.verdict not in (Verdict.REVIEW, Verdict.BLANK):
            return again
    return result


def without_decorations(words: str) -> str:
    """Words with no tick, "Ans:" or the like at either end."""
    return [words, *_undecorated(words, _BEFORE)][-1]


def _undecorated(text: str, before: re.Pattern[str]) -> Iterator[str]:
    """The text with one decoration fewer each time, those at its end first."""
    for _ in range(_MAX_DECORATIONS):
        if found := _AFTER.search(text):
            text = text[: found.start()].rstrip()
        elif found := before.match(text):
            text = text[found.end() :].lstrip()
        else:
            return
        yield text
