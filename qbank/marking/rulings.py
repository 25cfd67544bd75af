"""What a part's amendments add up to."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from qbank.marking.models import Amendment, Change


@dataclass(frozen=True)
class Ruling:
    """The amendments that are in force for one part."""

    full_marks: bool = False
    dropped: bool = False
    tolerance: str | None = None
    contents: tuple[tuple[str, bool], ...] = ()
    """Each option, phrase or formula that was ruled on, in order, and whether it is accepted."""
    latest: str = ""
    """The digest of the corrected template."""

    @property
    def accepted(self) -> tuple[str, ...]:
        return tuple(content for content, accepted in self.contents if accepted)

    @property
    def rejected(self) -> tuple[str, ...]:
        return tuple(content for content, accepted in self.contents if not accepted)

    def after(self, amendment: Amendment) -> "Ruling":
        """This ruling with one more amendment applied over it."""
        value = amendment.value
        match amendment.change:
            case Change.FULL_MARKS:
                return replace(self, full_marks=True, dropped=False)
            case Change.DROP:
                return replace(self, full_marks=False, dropped=True)
            case Change.TOLERANCE:
                return replace(self, tolerance=value)
            case Change.ACCEPT | Change.REJECT:
                others = (pair for pair in self.contents if pair[0] != value)
                return replace(self, contents=(*others, (value, amendment.change == Change.ACCEPT)))
            case Change.LATEST:
                return replace(self, latest=value)
            case Change.RESTORE:
                return Ruling()


def ruling_for(label: str, amendments: Iterable[Amendment]) -> Ruling:
    """The ruling on one part, from all of an exam's amendments in the order they were made."""
    ruling = Ruling()
    for amendment in amendments:
        if amendment.label == label:
            ruling = ruling.after(amendment)
    return ruling
