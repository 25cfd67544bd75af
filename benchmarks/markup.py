"""Time question text on its way to HTML, Typst and one joined PDF, in CPU seconds."""

import random
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from io import BytesIO
from tempfile import TemporaryFile

from pypdf import PdfWriter

from qbank.formats.markup.check import problems
from qbank.formats.markup.html import to_html
from qbank.formats.markup.typst import to_typst
from qbank.formats.typeset import compile_pdf, join_pdfs

VARIANT = (
    "A long wire of diameter N\u00a0mm is held at N\u00a0°C in air at N\u00a0°C.\n"
    "It is sleeved with a plastic of conductivity N\u00a0W/m·K, and $h$ is N\u00a0W/m²·K.",
    "Find the heat loss per metre with that sleeve.",
    "The sum is least at $r_c = k/h = N\\,\\mathrm{mm}$. With the sleeve,\n"
    "$$q = \\frac{2\\pi\\,\\Delta T}{\\ln(r_c/r)/k + 1/(h\\,r_c)} = \\frac{N}{N + N}$$\n"
    "gives **N\u00a0W/m**, a rise of N%.",
)


def variants(count: int) -> list[list[str]]:
    rng = random.Random(count)

    def drawn(text: str) -> str:
        return "".join(f"{rng.uniform(1, 99):.2f}" if c == "N" else c for c in text)

    return [[drawn(text) for text in VARIANT] for _ in range(count)]


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def join(batch: bytes, count: int) -> None:
    with TemporaryFile() as out:
        join_pdfs([batch] * count, out)


def join_with_pypdf(batch: bytes, count: int) -> None:
    writer = PdfWriter()
    for _ in range(count):
        writer.append(BytesIO(batch))
    with TemporaryFile() as out:
        writer.write(out)


def main() -> None:
    texts = [text for variant in variants(5000) for text in variant]
    for name, render in (("HTML", to_html), ("Typst", to_typst)):
        rate = 5000 / seconds(partial(list, map(render, texts)))
        print(f"To {name}: {rate:,.0f} variants a second (a whole export must reach 2,000)")
    cost = seconds(lambda: [problems(variant, {}) for variant in variants(300)]) / 300
    print(f"Checking a variant: {cost * 1000:.1f} ms (a whole template has 100 ms)")

    questions = ["\n\n".join(map(to_typst, variant)) for variant in variants(300)]
    pages = ("\n\n".join(questions[at : at + 5]) for at in range(0, 300, 5))
    source = "\n#pagebreak()\n".join(pages)
    setting = seconds(lambda: compile_pdf(source)) / 60
    batch = compile_pdf(source)
    for name, joiner in (("qbank", join), ("pypdf", join_with_pypdf)):
        cost = seconds(partial(joiner, batch, 30)) / 1800
        print(f"Joining with {name}: {cost * 1000:.3f} ms a page (Typst: {setting * 1000:.1f} ms)")
        for count in (10, 50):
            tracemalloc.start()
            joiner(batch, count)
            peak = tracemalloc.get_traced_memory()[1] / 1e6
            tracemalloc.stop()
            print(f"  {count * 60:,} pages: {peak:.1f} MB")


if __name__ == "__main__":
    main()
