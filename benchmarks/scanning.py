"""Reading simulated scans: the answers misread or sent to review, the speed and the memory.

With the argument ``speed``, only the speed and the memory are measured.
"""

import argparse
import io
import pickle
import shutil
from collections import Counter, defaultdict
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import NamedTuple

import cv2
import pypdfium2
from loky import ProcessPoolExecutor
from PIL import Image

from benchmarks import measuring
from qbank import Bank
from qbank.bank import workspace_of
from qbank.omr import page_images
from qbank.omr.page_reader import PageReader, PageTask
from qbank.services.bubble_sheets import frozen_sheets
from qbank.util.workers import open_executor
from tests.omr import trial
from tests.omr.distortions import FURTHER_KINDS, KINDS
from tests.omr.exam import issue, printed_in

_DPIS = [100] * 5 + [150] * 7 + [200] * 9 + [300] * 2
_IN_A_FILE = 4
_SUFFIXES = ("pdf", "tif", "png", "jpg")
_TIMED = 40
_TRUTH = "bubbled.pickle"


class Sheet(NamedTuple):
    page: int
    msq: str
    kind: str
    dpi: int
    seed: str


def scan(work: tuple[Path, Path, list[Sheet]]) -> list[dict[str, str | None]]:
    """Write some pages as one file, or as one each. Returns what was bubbled on them."""
    folder, path, sheets = work
    cv2.setNumThreads(1)
    images, cells = zip(
        *(trial.simulated_page(printed_in(folder), *s) for s in sheets), strict=True
    )
    if path.suffix in (".pdf", ".tif"):
        options = {"quality": 85} if path.suffix == ".pdf" else {"compression": "tiff_lzw"}
        images[0].save(path, save_all=True, append_images=images[1:], **options)
    else:
        for number, image in enumerate(images):
            exif = Image.Exif()
            exif[0x0112] = 1 + 2 * number
            own = path.with_stem(f"{path.stem}-{number}")
            image.save(own, quality=90, compress_level=1, exif=exif)
    return list(cells)


def simulate(folder: Path, each: int, seed: int) -> None:
    """Issue the exam, and write its scans and what was bubbled on them."""
    kinds = [*KINDS] * each + [*FURTHER_KINDS] * (each // 4 * 2)
    random = Random(seed)
    random.shuffle(kinds)
    with Bank(folder / "qbank.db") as bank:
        exam = issue(bank, folder, len(kinds) // 2)
        printed, moved = printed_in(folder), trial.orders(exam)
        sheets = []
        for (page, paper), kind in zip(printed.papers.items(), kinds, strict=True):
            dpi = 600 if kind in ("copier", "bilevel") and page % 8 == 0 else random.choice(_DPIS)
            dpi = 200 if kind == "fax" else dpi
            sheets.append(Sheet(page, trial.several(moved[paper]), kind, dpi, f"{seed} {page}"))
        random.shuffle(sheets)
        (scans := folder / "scans").mkdir()
        batches = (
            (folder, scans / f"{n}.{_SUFFIXES[n // _IN_A_FILE % 4]}", sheets[n : n + _IN_A_FILE])
            for n in range(0, len(sheets), _IN_A_FILE)
        )
        with open_executor() as executor:
            bubbled = [cells for batch in executor.map(scan, batches) for cells in batch]
    truth = [(tuple(s), printed.papers[s.page], c) for s, c in zip(sheets, bubbled, strict=True)]
    (folder / _TRUTH).write_bytes(pickle.dumps(truth))


def accuracy(folder: Path) -> None:
    with Bank(shutil.copy(folder / "qbank.db", folder / "graded.db")) as bank:
        exam = bank.exam("scanned")
        exam.grade(folder / "scans")
        marks = trial.marks_as_printed(exam)
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for fields, paper, cells in pickle.loads((folder / _TRUTH).read_bytes()):
        sheet, own = Sheet(*fields), marks[paper]
        outcomes = {label: trial.outcome(cell, own.get(label)) for label, cell in cells.items()}
        for name in (sheet.kind, "ALL USUAL" if sheet.kind in KINDS else "ALL HARSHER"):
            counts[name].update(outcomes.values())
            counts[name].update(pages=1, lost="refused" in outcomes.values())
        for label, outcome in outcomes.items():
            if outcome in ("misread", "light lost"):
                print(f"{outcome}: {sheet}, {label}: {cells[label]!r} as {own[label].response!r}")
    print(
        f"{'simulated':22}pages  refused  answers  misread  clean to review  unclear to review"
        "  faint strokes lost"
    )
    for name in (*KINDS, "ALL USUAL", *FURTHER_KINDS, "ALL HARSHER"):
        n = counts[name]
        light, misread = n["light kept"] + n["light lost"], n["misread"] + n["light lost"]
        read = n["right"] + n["reviewed"] + n["unclear"] + n["light kept"] + misread
        share = n["reviewed"] / max(n["right"] + n["reviewed"], 1)
        print(
            f"{name:22}{n['pages']:5}{n['lost']:9}{read:9}{misread:9}"
            f"{n['reviewed']:9} ({share:6.2%}){n['unclear']:19}{n['light lost']:13} of {light:3}"
        )
    print("A faint tick or cross that is lost also counts as misread.")
    print("Targets: none misread, and under 1% of clean answers sent to review.")


def speed(folder: Path) -> None:
    with Bank(folder / "qbank.db") as bank:
        exam = issue(bank, folder, _TIMED // 2)
        with workspace_of(exam).store.reading() as db:
            sheets = frozen_sheets(db, exam.id)
    assert sheets
    copies = [
        Sheet(page, trial.several(sheets.papers[paper]), "copier", 200, str(page))
        for page, paper in printed_in(folder).papers.items()
    ]
    scan((folder, folder / "few.pdf", copies))
    reader = PageReader(sheets.layout, list(sheets.papers.values()))
    seconds = measuring.cpu_seconds(
        lambda: [reader(PageTask(page)) for page in page_images.split(folder / "few.pdf")]
    )
    print(f"One core, a grey PDF at 200 dpi: {seconds / _TIMED:.3f} s a page (target 0.15 s)")
    many = pypdfium2.PdfDocument.new()
    for _ in range(5):
        many.import_pages(pypdfium2.PdfDocument(folder / "few.pdf"))
    many.save(content := io.BytesIO())
    (folder / "many.pdf").write_bytes(content.getvalue())
    del many, content
    for name, count in (("few.pdf", _TIMED), ("many.pdf", 5 * _TIMED)):
        with ProcessPoolExecutor(1) as small:  # A command inherits its parent's peak memory.
            run = small.submit(measuring.qbank, folder, "grade", exam.id, name).result()
        print(
            f"qbank grade, {count} pages on all cores: {run.seconds:.1f} s, "
            f"{run.megabytes:.0f} MB in its largest process (target: no growth)"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="?", choices=["accuracy", "speed"])
    parser.add_argument("--each", type=int, default=46, help="pages for each usual distortion")
    parser.add_argument("--seed", type=int, default=2)
    parser.add_argument("--keep", type=Path, help="a folder in which to keep the pages for reuse")
    options = parser.parse_args()
    if options.only != "speed":
        with TemporaryDirectory() as temporary:
            folder = (options.keep or Path(temporary)) / f"{options.each}-{options.seed}"
            if not (folder / _TRUTH).exists():
                shutil.rmtree(folder, ignore_errors=True)
                folder.mkdir(parents=True)
                simulate(folder, options.each, options.seed)
            accuracy(folder)
    if options.only != "accuracy":
        with TemporaryDirectory() as temporary:
            speed(Path(temporary))


if __name__ == "__main__":
    main()
