"""Helpers that build files to import, import them, and answer the resulting templates."""

import io
import zipfile
from base64 import b64decode
from xml.sax.saxutils import escape

import numpy as np

from qbank.errors import QbankError
from qbank.markup.plain import to_plain
from qbank.services.imports import import_questions
from qbank.templates.loader import read_template
from qbank.templates.render import render
from qbank.templates.sampling import draw
from qbank.util.workers import Workers

PNG_64 = (
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk"
    "+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
)
PNG = b64decode(PNG_64)


class SampleVariant:
    """One variant of an imported template."""

    def __init__(self, path, seed=0):
        self.path, self.template = path, read_template(path)
        self.spec = self.template.spec
        self.draw = draw(self.template, 1, np.random.default_rng(seed))[0]
        self.variant = render(self.template, self.draw)
        self.part = self.variant.parts[0]
        self.text = to_plain(self.variant.text)

    def again(self, seed):
        return SampleVariant(self.path, seed)

    @property
    def options(self):
        """In the order of the file."""
        return [to_plain(option.text) for option in self.spec.parts[0].options]

    @property
    def right(self):
        return sorted(to_plain(option.text) for option in self.part.options if option.right)

    def verdict(self, typed, part=0):
        return str(self.template.parts[part].grader(self.draw).grade(str(typed)).verdict)

    def accepts(self, value, part=0):
        return any(
            self.template.parts[part].tolerance.contains(band.value, value)
            for band in self.variant.parts[part].accepted
        )


class ImportResult(list):
    def __init__(self, files=(), skipped=(), notes=(), format=None):
        super().__init__(map(SampleVariant, files))
        self.skipped, self.format = list(map(str, skipped)), format
        self.reasons, self.notes = "\n".join(self.skipped), "\n".join(map(str, notes))

    @property
    def one(self):
        assert len(self) == 1, self.reasons
        assert not self.skipped
        return self[0]


def imported(path, out, **options):
    try:
        result = import_questions(Workers(), path, out, **options)
    except QbankError as error:
        assert not out.exists()
        return ImportResult(skipped=error.problems)
    return ImportResult(result.files, result.skipped, result.notes, result.format)


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def quiz(*questions):
    return '<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n' + "\n".join(questions) + "\n</quiz>"


def question(type, text, *rest, name="Sample", files=""):
    return (
        f'<question type="{type}"><name><text>{name}</text></name><questiontext format="html">'
        f"<text>{escape(text)}</text>{files}</questiontext>{''.join(rest)}</question>"
    )


def answer(text, fraction=100, says="", **fields):
    own = "".join(f"<{name}>{value}</{name}>" for name, value in fields.items())
    return (
        f'<answer fraction="{fraction}"><text>{escape(str(text))}</text>'
        f"<feedback><text>{escape(says)}</text></feedback>{own}</answer>"
    )


def datasets(**variables):
    """Each variable is its least and greatest value, its decimals, and its items."""
    definitions = []
    for name, (low, high, decimals, values) in variables.items():
        items = "".join(
            f"<dataset_item><number>{n}</number><value>{value}</value></dataset_item>"
            for n, value in enumerate(values, 1)
        )
        definitions.append(
            f"<dataset_definition><name><text>{name}</text></name><minimum><text>{low}</text>"
            f"</minimum><maximum><text>{high}</text></maximum><decimals><text>{decimals}</text>"
            f"</decimals><dataset_items>{items}</dataset_items></dataset_definition>"
        )
    return f"<dataset_definitions>{''.join(definitions)}</dataset_definitions>"


def material(html):
    return f'<material><mattext texttype="text/html">{escape(html)}</mattext></material>'


def labels(*texts, ident="response1", lead="", many=False):
    shown = "".join(
        f'<response_label ident="{n}">{material(text)}</response_label>'
        for n, text in enumerate(texts, 1)
    )
    return (
        f'<response_lid ident="{ident}" rcardinality="{"Multiple" if many else "Single"}">'
        f"{lead and material(lead)}<render_choice>{shown}</render_choice></response_lid>"
    )


def equals(value, ident="response1"):
    return f'<varequal respident="{ident}">{value}</varequal>'


def when(condition, score=100):
    return (
        f"<respcondition><conditionvar>{condition}</conditionvar>"
        f'<setvar varname="SCORE">{score}</setvar></respcondition>'
    )


BOX = '<response_str ident="response1"><render_fib/></response_str>'


def item(type, text, responses, rules="", rest="", ident="i1", **fields):
    own = "".join(
        f"<qtimetadatafield><fieldlabel>{name}</fieldlabel><fieldentry>{value}</fieldentry>"
        "</qtimetadatafield>"
        for name, value in {"question_type": f"{type}_question", **fields}.items()
    )
    return (
        f'<item ident="{ident}" title="Question"><itemmetadata><qtimetadata>{own}</qtimetadata>'
        f"</itemmetadata><presentation>{material(text)}{responses}</presentation>"
        f"<resprocessing>{rules}</resprocessing>{rest}</item>"
    )


def assessment(*items, ident="a1"):
    return (
        f'<questestinterop><assessment ident="{ident}" title="Fins"><section>{"".join(items)}'
        "</section></assessment></questestinterop>"
    )
