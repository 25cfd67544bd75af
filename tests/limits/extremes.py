"""Inputs at each limit and just past it, and inputs that are made to be slow.

Run as a program, it caps its own memory and CPU time, tries each, and prints what it saw as JSON.
"""

import io
import json
import sys
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

from graders import Choice, Formula, Match, Numeric, Phrase
from graders.units import parse_unit
from qbank.blueprints.loader import parse_blueprint
from qbank.errors import QbankError
from qbank.importers.source import ImportSource
from qbank.markup.check import problems as typesetter
from qbank.spreadsheets.reader import parse_tables
from qbank.templates.expressions import parse
from qbank.templates.loader import parse_template
from qbank.templates.validation import check
from qbank.util.files import read_bytes
from qbank.util.yaml_document import Document

MEMORY, CPU_SECONDS = 2 << 30, 60

X = "{x: {from: 1, to: 90000, step: 1}}"
ASKS = "[{type: numerical, answer: s0, allow_close: true}]"
PNG = b"\x89PNG\r\n\x1a\n"


def each(form, count):
    return ", ".join(form.replace("#", str(n)) for n in range(count))


def read(files=None, **fields):
    usual = {"id": "t", "title": "t", "topic": "modes", "params": X, "text": "<<x>>"}
    fields = usual | {"parts": "[{type: descriptive}]"} | fields
    return parse_template("\n".join(f"{k}: {v}" for k, v in fields.items()), files=files)


def proved(**fields):
    if problems := check(read(**fields), typesetter).problems:
        raise QbankError(*problems)


def graded(grader, text):
    if (result := grader.grade(text)).verdict != "correct":
        raise ValueError(f"{result.verdict}: {result.reason}")


def zipped(members):
    with zipfile.ZipFile(content := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


def workbook(cells, text="x"):
    """An XLSX file in which each of ``cells`` shows the same text."""
    links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    rows = "".join(f'<row><c r="{cell}" t="s"><v>0</v></c></row>' for cell in cells)
    members = {
        "_rels/.rels": f'<Relationships><Relationship Id="w" Type="{links}/officeDocument" '
        'Target="xl/workbook.xml"/></Relationships>',
        "xl/workbook.xml": f'<workbook xmlns:r="{links}"><sheets><sheet name="A" r:id="a"/>'
        "</sheets></workbook>",
        "xl/_rels/workbook.xml.rels": f'<Relationships><Relationship Id="a" Type="{links}'
        '/worksheet" Target="worksheets/a.xml"/></Relationships>',
        "xl/sharedStrings.xml": f"<sst><si><t>{text}</t></si></sst>",
        "xl/worksheets/a.xml": f"<worksheet><sheetData>{rows}</sheetData></worksheet>",
    }
    return parse_tables(zipped(members), "a.xlsx")


def file_of(size):
    with TemporaryDirectory() as folder:
        with (path := Path(folder, "big")).open("wb") as file:
            file.truncate(size)
        read_bytes(path)


def pictured(count, size=10):
    files = dict.fromkeys((f"{n}.png" for n in range(count)), PNG.ljust(size))
    read(files, text=f"'{each('![](#.png)', count)}'")


def questions(count):
    picks = f"{{pick: 500, marks: 1}}, {{pick: 400, marks: 1}}, {{pick: {count - 900}, marks: 1}}"
    parse_blueprint(f"id: b\nsections: [{{questions: [{picks}]}}]")


def chain(count, first="2 * x"):
    return f"{{s0: '{first}', {', '.join(f's{n}: s{n - 1} + x' for n in range(1, count))}}}"


def mistakes(count):
    return f"{{{each('m#: {steps: {s0: (# + 3) * x}}', count)}}}"


def ranges(count, top):
    return f"{{x: {{value: 1}}, {each(f'p#: {{from: 1, to: {top}, step: 1}}', count)}}}"


# The limit, a word of the refusal past it, and what tries an input of a given size.
LIMITS = {
    "input file": (200_000_000, "larger than", file_of),
    "YAML characters": (1_000_000, "longer than", lambda n: Document("a" * n, "t")),
    "YAML depth": (30, "nested", lambda n: Document("[" * n + "a" + "]" * n, "t")),
    "YAML values": (100_000, "values", lambda n: Document(f"[{'a,' * (n - 1)}]", "t")),
    "parameters": (100, "at most", lambda n: proved(params=ranges(n - 1, 99))),
    "range": (1_000_000, "larger step", lambda n: proved(params=ranges(1, n))),
    "all ranges": (4, "values in all", lambda n: proved(params=ranges(n, 10**6))),
    "steps": (200, "at most", lambda n: proved(steps=chain(n), parts=ASKS)),
    "mistakes": (50, "at most", lambda n: proved(steps=chain(2), mistakes=mistakes(n), parts=ASKS)),
    "work": (  # Each of the 200 steps is worked out again for each mistake.
        9,
        "operations",
        lambda n: proved(steps=chain(200), mistakes=mistakes(n), parts=ASKS),
    ),
    "conditions": (100, "at most", lambda n: proved(require=f"[{each('x > -#', n)}]")),
    "parts": (26, "at most", lambda n: proved(parts=f"[{each('{type: descriptive}', n)}]")),
    "options": (
        1000,
        "entries",
        lambda n: proved(parts=f"[{{type: msq, right: [{each('r#', n)}], wrong: [a, b]}}]"),
    ),
    "pairs": (
        1000,
        "entries",
        lambda n: proved(parts=f"[{{type: match, pairs: [{each('[a#, b#]', n)}]}}]"),
    ),
    "printed words": (
        198,
        "would print",
        lambda n: read(params=f"{{x: {{value: {'w' * 1000}}}}}", text="<<x>>" * n),
    ),
    "pictures": (200, "pictures", pictured),
    "bytes of pictures": (10_000_000, "MB in all", lambda n: pictured(5, n)),
    "expression": (2000, "longer than", lambda n: parse("x" + " " * (n - 1))),
    "expression depth": (60, "nested", lambda n: parse("-" * n + "x")),
    "maths": (5000, "longer than", lambda n: proved(text=f"${'a' * n}$")),
    "maths depth": (30, "nested", lambda n: proved(text=f"${'{' * n}a{'}' * n}$")),
    "unit": (80, "not a unit", lambda n: parse_unit("W" + " " * (n - 3) + "/m")),
    "questions": (1000, "at most", questions),
    "typed number": (200, "review", lambda n: graded(Numeric("2"), "2.".ljust(n, "0"))),
    "typed formula": (
        500,
        "review",
        lambda n: graded(Formula("k/h", symbols=["k", "h"]), "k".ljust(n - 2) + "/h"),
    ),
    "typed brackets": (
        20,
        "nested",
        lambda n: graded(Formula("k", symbols=["k"]), "(" * n + "k" + ")" * n),
    ),
    "typed letters": (4000, "review", lambda n: graded(Choice("A,C"), "A".ljust(n - 1) + "C")),
    "typed pairs": (500, "review", lambda n: graded(Match("A-2,B-1"), "2".ljust(n - 1) + "1")),
    "typed phrase": (2000, "review", lambda n: graded(Phrase(["a b"]), "a".ljust(n - 1) + "b")),
    "text in cells": (
        200,
        "characters",
        lambda n: workbook([f"A{row + 1}" for row in range(n)], "x" * 1_000_000),
    ),
    "files in a package": (
        20_000,
        "files",
        lambda n: ImportSource("a.zip", zipped(dict.fromkeys(map(str, range(n)), ""))),
    ),
}


def figure(inside):
    return read(figure=f"'<svg {inside}></svg>'")


_ALIASES = "a0: &a0 [x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(60))
_SERIES = "transient_cylinder_fourier(x, 0.5) + "

# Each would take minutes or gigabytes if it were read in the plain way.
HOSTILE = {
    "aliases that double": lambda: Document(_ALIASES, "t"),
    "brackets never closed": lambda: Document("[" * 900_000, "t"),
    "a tower of powers": lambda: proved(steps="{s0: x ** 9 ** 9 ** 9 ** 9}", parts=ASKS),
    "slow solvers in every mistake": lambda: proved(
        steps=chain(200, _SERIES * 20 + "1"), mistakes=mistakes(50), parts=ASKS
    ),
    "values in every option": lambda: proved(
        parts=f"[{{type: mcq, right: a, wrong: [{each('w# <<x>>', 1000)}]}}]"
    ),
    "values among formulas": lambda: read(text="$a$ <<x>> " * 19_000),
    "pictures never closed": lambda: read(text=f"'{'![' * 100_000}{'![](< ' * 100_000}'"),
    "figures never closed": lambda: figure("<svg " * 150_000),
    "space in a figure's link": lambda: figure(f'style="url({" " * 900_000}#a)"'),
    "a far-off cell": lambda: workbook(["A1", "XFD1048576"]),
    "one long text in every cell": lambda: workbook(
        [f"A{row + 1}" for row in range(20_000)], "x" * 1_000_000
    ),
    "a typed tower": lambda: graded(Formula("k", symbols=["k"]), "k^" * 19 + "9^9^9^9"),
    "a typed power of ten": lambda: graded(Numeric("2"), "10^" + "9" * 190),
}


def _tried(attempt, *size):
    """The refusal, if there is one."""
    try:
        attempt(*size)
    except (QbankError, ValueError) as error:
        return str(error)[:300]
    return ""


if __name__ == "__main__":
    import resource

    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS))
    if sys.platform == "linux":  # macOS does not enforce it.
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    seen = {name: [_tried(f, n), _tried(f, n + 1)] for name, (n, _, f) in LIMITS.items()}
    print(json.dumps(seen | {name: [_tried(f)] for name, f in HOSTILE.items()}))
