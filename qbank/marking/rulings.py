"""What a part's amendments add up to."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from qbank.marking.models import Amendment, AmendmentKind


@dataclass(frozen=True)
class ActiveAmendments:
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

    def after(self, amendment: Amendment) -> "ActiveAmendments":
        """This ruling with one more amendment applied over it."""
        value = amendment.value
        match amendment.change:
            case AmendmentKind.FULL_MARKS:
                return replace(self, full_marks=True, dropped=False)
            case AmendmentKind.DROP:
                return replace(self, full_marks=False, dropped=True)
            case AmendmentKind.TOLERANCE:
                return replace(self, tolerance=value)
            case AmendmentKind.ACCEPT | AmendmentKind.REJECT:
                others = (pair for pair in self.contents if pair[0] != value)
                return replace(
                    self, contents=(*others, (value, amendment.change == AmendmentKind.ACCEPT))
                )
            case AmendmentKind.LATEST:
                return replace(self, latest=value)
            case AmendmentKind.RESTORE:
                return ActiveAmendments()


def active_amendments(label: str, amendments: Iterable[Amendment]) -> ActiveAmendments:
    """The ruling on one part, from all of an exam's amendments in the order they were made."""
    active = ActiveAmendments()
    for amendment in amendments:
        if amendment.label == label:
            active = active.after(amendment)
    return active
