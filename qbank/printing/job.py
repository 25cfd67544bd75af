"""A print job: the exam, its papers and the names to print on them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from qbank.blueprints.models import ExamPlan, Paper
from qbank.templates.template import Template

if TYPE_CHECKING:
    from qbank.marking.engine import Marker

Progress = Callable[[int, int], None]
"""Called with the number done and the total."""


@dataclass(frozen=True)
class PrintJob:
    """An exam's papers. ``papers`` is read once, a few at a time, so it may be a generator."""

    plan: ExamPlan
    templates: Sequence[Template]
    """One for each of `ExamPlan.items`."""
    papers: Iterable[Paper]
    count: int
    names: Mapping[str, str]
    """Students' names, by roll number."""
    sets: bool = False
    """Whether the papers are sets, on which students write their own names and roll numbers."""
    marker: "Marker | None" = None
    """Given if there are amendments. They change the marking scheme, but never the papers."""

    def candidate(self, paper: Paper) -> tuple[str, str]:
        """The name and roll number in a paper's heading. Empty ones are filled in by hand."""
        return ("", "") if self.sets else (self.names.get(paper.id, ""), paper.id)

    def owner(self, paper: Paper) -> str:
        """The text that identifies a paper on every page: ``Roll No. ME001`` or ``Set A``."""
        return f"Set {paper.id}" if self.sets else f"Roll No. {paper.id}"
