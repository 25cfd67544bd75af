"""A template's statistics. They are worked from the stored marks, so they are never stale."""

from qbank.analysis.template_statistics import PartStatistics, template_statistics
from qbank.services import search
from qbank.services.exams import find_exam
from qbank.store import exams, responses
from qbank.store.database import Store


def statistics(store: Store, template: str) -> list[PartStatistics]:
    with store.reading() as db:
        used = exams.using(db, template)
        if not used:
            search.version_of(db, template)
        sat = (
            (find_exam(db, exam).plan, responses.amendments(db, exam), responses.marks(db, exam))
            for exam in used
        )
        return template_statistics(template, sat)
