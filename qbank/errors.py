"""The errors that qbank raises for bad input, and the pieces that their messages are made of."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One fault: its cause and remedy, and where it is, such as ``answers.xlsx, row 14``."""

    message: str
    place: str = ""

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else self.message


class QbankError(Exception):
    """Something that the user can mend. It lists every problem found, and nothing was changed."""

    def __init__(self, *problems: Problem | str) -> None:
        self.problems = tuple(Problem(p) if isinstance(p, str) else p for p in problems)
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))
