"""Messages to the user, as data: a code, fields, and a statement of what happened.

Programs go by the code and the fields, and never by the words. A remedy that names a command or a
button is no part of the statement: each front end has a table of its own remedies, by code.
"""

from collections.abc import Callable, Mapping
from typing import Any, Self

from qbank.remedies import COMMAND_LINE

Remedies = Mapping[str, str | Callable[..., str]]
"""By code, a format string or a function. Either is given the message's fields by name."""

UNKNOWN = "error"
"""The code of a message that was given as plain text."""


class Message(str):
    """The text of a problem or a note. As a string, it ends with the command line's remedy.

    >>> note = Message("totals-changed", "3 totals changed.", count=3)
    >>> note, note.code, note.fields
    ('3 totals changed.', 'totals-changed', {'count': 3})
    """

    code: str
    statement: str
    fields: Mapping[str, Any]

    def __new__(cls, code: str, statement: str, /, **fields: Any) -> Self:
        self = super().__new__(cls, _worded(COMMAND_LINE, code, statement, fields))
        self.code, self.statement, self.fields = code, statement, fields
        return self

    def __getnewargs_ex__(self) -> tuple[tuple[str, str], dict[str, Any]]:
        """Messages are pickled on their way back from worker processes."""
        return (self.code, self.statement), dict(self.fields)

    def worded(self, remedies: Remedies) -> str:
        """The statement, followed by another front end's remedy."""
        return _worded(remedies, self.code, self.statement, self.fields)

    def restated(self, statement: str, /, **more: Any) -> "Message":
        """The same message with another statement, such as one that begins with a field's name."""
        return Message(self.code, statement, **{**self.fields, **more})

    def at(self, place: str) -> "Message":
        """The same message as a note that begins with a place, kept in the field ``place``."""
        return self.restated(f"{place}: {self.statement}".rstrip(), place=place)


def message_of(error: BaseException, code: str) -> Message:
    """The message that an exception was raised with, or else its text under ``code``."""
    given = error.args[0] if len(error.args) == 1 else None
    return given if isinstance(given, Message) else Message(code, str(error))


def _worded(remedies: Remedies, code: str, statement: str, fields: Mapping[str, Any]) -> str:
    remedy = remedies.get(code, "")
    advice = remedy.format_map(fields) if isinstance(remedy, str) else remedy(**fields)
    return " ".join(filter(None, (statement, advice)))
