"""The report's CSV files. A statistic that cannot be computed is an empty cell."""

from fractions import Fraction

from qbank.analysis.findings import Findings
from qbank.spreadsheets.writer import Value

_PLACES = 6


def csv_tables(found: Findings) -> dict[str, tuple[list[str], list[list[Value]]]]:
    """Each file's header and rows, by its name."""
    items = [part.statistics for part in found.parts]
    return {
        "items.csv": (
            ["label", "template", "attempts", "facility", "discrimination"],
            [
                [i.label, i.template, i.attempts, _rounded(i.facility), _rounded(i.discrimination)]
                for i in items
            ],
        ),
        "outcomes.csv": (
            ["outcome", "students", "reached", "share", "level"],
            [[o.name, o.students, o.reached, _rounded(o.share), o.level] for o in found.outcomes],
        ),
        "copying.csv": (
            ["roll", "other", "labels", "chance"],
            [
                [p.roll, p.other, " ".join(a.label for a in p.agreements), f"{p.chance:.2g}"]
                for p in found.pairs
            ],
        ),
    }


def _rounded(value: float | Fraction | None) -> float | None:
    return None if value is None else round(float(value), _PLACES) + 0.0
