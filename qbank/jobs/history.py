"""A template's statistics. They are worked from the stored marks, so they are never stale."""

from qbank.analysis.history import PartStatistics, template_statistics
from qbank.jobs import finding
from qbank.jobs.sitting import find_exam
from qbank.store import exams, scripts
from qbank.store.database import Store


def statistics(store: Store, template: str) -> list[PartStatistics]:
    with store.reading() as db:
        used = exams.using(db, template)
        if not used:
            finding.version_of(db, template)
        sat = (
            (find_exam(db, exam).plan, scripts.amendments(db, exam), scripts.marks(db, exam))
            for exam in used
        )
        return template_statistics(template, sat)
