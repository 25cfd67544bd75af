"""Writing out the pictures, cut from scans, of the responses that wait for the teacher."""

from pathlib import Path

from qbank.files import write_bytes
from qbank.formats.printing.filenames import FileNames
from qbank.jobs.deciding import waiting
from qbank.store import scripts
from qbank.store.database import Store


def write(store: Store, exam: str, folder: Path) -> dict[tuple[str, str], Path]:
    parts = waiting(store, exam)
    rolls = dict.fromkeys(part.roll for part in parts)
    names = FileNames(rolls)
    stems = {roll: names.stem(roll) for roll in rolls}
    files = {}
    with store.reading() as db:
        for roll, label, *_ in parts:
            if picture := scripts.picture(db, exam, roll, label):
                files[roll, label] = write_bytes(folder / f"{stems[roll]}-{label}.png", picture)
    return files
