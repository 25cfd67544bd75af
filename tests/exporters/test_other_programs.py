"""Third-party programs read and mark the exported files as intended."""

import json
import shutil
import subprocess
from pathlib import Path
from zipfile import ZipFile

import pytest

from qbank.templates.render import render
from qbank.templates.variant import Entry
from tests.exporters.lms_student import export
from tests.sample import QUIZ

PARSE = """
const questions = require(process.argv[1]).parse(require("fs").readFileSync(0, "utf8"));
console.log(JSON.stringify(questions));
"""
GIFT_TYPES = {
    "number": "Numerical",
    "choice": "MC",
    "choices": "MC",
    "pairs": "Matching",
    "phrase": "Short",
    "essay": "Essay",
}


def program(*names):
    return next(filter(None, map(shutil.which, names)), None) or pytest.skip(f"no {names[0]}")


def test_gift_pegjs(node_modules, whole, all_awkward):
    for done in (whole("gift"), all_awkward("gift")):
        command = [program("node"), "-e", PARSE, node_modules / "gift-pegjs"]
        run = subprocess.run(command, input=done.path.read_bytes(), capture_output=True, check=True)
        questions = [each for each in json.loads(run.stdout) if each["type"] != "Category"]
        for question, field in zip(questions, done.fields, strict=True):
            assert question["type"] == GIFT_TYPES[field.kind]
            entries = question.get("choices", [])
            if field.kind == "number":
                for entry in (entry for entry in entries if entry["weight"] is None):
                    key, reach = entry["text"]["number"], entry["text"].get("range", 0)
                    assert {field.score(repr(key + k * reach)) for k in (-0.999, 0.999)} == {1}
            elif question["type"] == "MC":
                earning = [(e["weight"] or 100 * e["isCorrect"]) > 0 for e in entries]
                assert earning == [field.score({n}) > 0 for n in range(len(field.options))]
            elif field.kind == "pairs":
                assert {pair["subanswer"] for pair in question["matchPairs"]} == {*field.options}


@pytest.fixture(scope="module")
def play(node_modules):
    from playwright.sync_api import sync_playwright

    script = (Path(__file__).parent / "play.js").read_text(encoding="utf-8")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program("chromium", "google-chrome"))
        page = browser.new_context(offline=True).new_page()
        page.add_script_tag(path=node_modules / "@citolab/qti-components/cdn/index.global.js")
        yield lambda xml, attempts: page.evaluate(script, [xml, attempts])
        browser.close()


def items_of(done):
    with ZipFile(done.path) as archive:
        names = [name for name in archive.namelist() if name.startswith("q")]
        return [archive.read(name).decode() for name in names]


def responses(part, suffix):
    """A part's key, another right response, and a wrong one."""
    if part.entry is Entry.NUMBER:
        band, top = part.accepted[0], max(band.high for band in part.accepted)
        reach = (band.high - band.low) / 2
        values = (float(part.key), band.low + reach / 1000, top + (reach or 1) / 1000)
        return [f"{value:.15g}" for value in values]
    if part.entry is Entry.PHRASE:
        return part.accept[0], part.accept[-1].upper(), "something else"
    if part.entry is Entry.PAIRS:
        matches, count = part.lists.matches, len(part.lists.right)
        key, wrong = (
            [f"L{n}{suffix} R{(m + shift) % count + 1}{suffix}" for n, m in enumerate(matches, 1)]
            for shift in (0, 1)
        )
        return key, key[::-1], wrong
    if not part.options:
        return None, None, None
    key = [letter + suffix for letter in part.key.split(",")]
    every = [chr(65 + place) + suffix for place in range(len(part.options))]
    wrong = every if part.entry is Entry.LETTERS else sorted({*every} - {*key})[:1]
    return key, key[::-1], wrong


def test_citolab_marks_each_kind_of_question(play, all_awkward, whole):
    played = 0
    for done, step in ((all_awkward("qti3"), 1), (whole("qti3"), 12)):
        variants = [render(template, draw) for template, draws in done.drawn for draw in draws]
        for xml, variant in list(zip(items_of(done), variants, strict=True))[::step]:
            parts = variant.parts
            each = [responses(p, f"_{n}" * (len(parts) > 1)) for n, p in enumerate(parts, 1)]
            marks = sum(p.weight for p, own in zip(parts, each, strict=True) if own[0] is not None)
            scores = play(xml, [list(attempt) for attempt in zip(*each, strict=True)])
            assert scores == pytest.approx([marks, marks, 0]), variant.template
            played += 1
    assert played > 50


def test_citolab_takes_marks_for_a_wrong_letter_but_not_for_a_blank(play, bank, tmp_path):
    xml = items_of(export(bank, "qti3", tmp_path, blueprint=QUIZ))[0]
    *letters, blank = play(xml, [[[letter]] for letter in "ABCD"] + [[None]])
    assert sorted(letters) == pytest.approx([-1 / 3] * 3 + [1]) and blank == 0
