"""The errors that qbank raises for bad input."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from qbank.messages import UNKNOWN, Message


@dataclass(frozen=True, init=False)
class Problem:
    """One thing that is wrong, and where it is, such as ``answers.xlsx, row 14``."""

    message: Message
    place: str

    def __init__(self, message: Message, place: str = "") -> None:
        coded = message if isinstance(message, Message) else Message(UNKNOWN, message)
        object.__setattr__(self, "message", coded)
        object.__setattr__(self, "place", place)

    @property
    def code(self) -> str:
        """A stable name for this kind of problem, such as ``exam-not-found``."""
        return self.message.code

    @property
    def fields(self) -> Mapping[str, Any]:
        """The values that the message speaks of, by name."""
        return self.message.fields

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else str(self.message)


class QbankError(Exception):
    """Something that the user can fix. It lists every problem found, and nothing was changed."""

    def __init__(self, *problems: Problem | Message) -> None:
        self.problems = tuple(p if isinstance(p, Problem) else Problem(p) for p in problems)
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))
