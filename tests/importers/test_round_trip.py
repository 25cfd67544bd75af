"""Exporting and importing again keeps text, keys and tolerances.

The expected values are the variants that the export drew, as a paper would print them.
"""

import os
import re

import pytest

from qbank.exporters import pipeline
from qbank.markup.plain import features, to_plain
from qbank.templates.variant import Entry
from tests.importers.support import imported

FORMATS = {"moodle": "xml", "gift": "txt", "canvas": "zip", "aiken": "txt"}
SHARES = int(os.environ.get("QBANK_ROUND_TRIP_SHARES", "6"))
"""To save time, each format tests a different slice of the bank. At 1, each tests all of it."""


def words(*texts):
    """Text without its layout. A formula is compared as it reads."""
    return re.sub(r"[\s|;]", "", "".join(map(to_plain, texts)))


@pytest.fixture
def exported(monkeypatch):
    """Each exported question's variant and parts, in the order of the file."""
    found, make = [], pipeline._pool

    def watched(source, variants, group, fitter, seed):
        pool = make(source, variants, group, fitter, seed)
        if not pipeline._refusal(pool, fitter.format):
            found.extend((variant, [variant.parts[n] for n in group]) for variant in variants)
        return pool

    monkeypatch.setattr(pipeline, "_pool", watched)
    return found


@pytest.mark.parametrize("format", FORMATS)
def test_the_bank_comes_back(full_bank, exported, tmp_path, format):
    ids = [summary.id for summary in full_bank.templates()][
        [*FORMATS].index(format) % SHARES :: SHARES
    ]
    file = tmp_path / f"bank.{FORMATS[format]}"
    full_bank.export(format, file, ids, variants=1, seed=1)
    result = imported(file, tmp_path / "again")
    assert (result.format, result.skipped) == (format, [])
    assert len(result) == len(exported) > len(ids) / 2
    for (variant, parts), sat in zip(exported, result, strict=True):
        again = sat.variant
        whole = words(again.text, *(part.ask for part in again.parts))
        pictureless = re.sub(r"!\[.*\]\(.*\)", "", variant.text)
        for text in (*pictureless.split("\n\n"), *(part.ask for part in parts)):
            assert words(text) in whole, sat.path.name
        if format != "aiken":
            assert words(variant.solution) in words(again.solution), sat.path.name
            assert len(features(again.text).images) == len(features(variant.text).images)
        if len(parts) == 1 or Entry.PAIRS not in [part.entry for part in parts]:
            for before, after in zip(parts, again.parts, strict=True):
                compare(before, after, format)


def compare(before, after, format):
    assert after.entry is (Entry.WRITTEN if before.entry is Entry.FORMULA else before.entry)
    if format == "moodle" and before.entry is not Entry.NUMBER:
        assert after.weight % before.weight == 0
    if before.options:
        assert marked(after) == marked(before)
        assert after.fixed_order or not before.fixed_order or format in ("gift", "aiken")
    elif before.entry is Entry.PAIRS:
        compare_pairs(before.lists, after.lists)
    elif before.entry is Entry.PHRASE:
        assert set(before.accept) <= set(after.accept)
    elif before.entry is Entry.NUMBER:
        compare_numbers(before, after, format)


def marked(part):
    return {
        (re.sub(r"^\([a-h]\)", "", words(o.text), count=1).removeprefix("("), o.right)
        for o in part.options
    }


def compare_pairs(before, after):
    def pairs(lists, right):
        return {words(left): right[n] for left, n in zip(lists.left, lists.matches, strict=True)}

    by_number = pairs(before, [str(n + 1) for n in range(len(before.right))])
    by_text = pairs(before, list(map(words, before.right)))
    assert pairs(after, list(map(words, after.right))) in (by_text, by_number)


def compare_numbers(before, after, format):
    key, scale = before.accepted[0], 1.0
    if not key.low <= after.accepted[0].value <= key.high:  # Asked for in units of 10⁻³ or so.
        scale = next(
            s for s in (1e3, 1e6, 1e9, 1e12) if key.low <= after.accepted[0].value / s <= key.high
        )
    else:
        assert after.unit_text == before.unit_text

    def accepts(part, value, scale=1.0):
        return any(band.low <= value * scale <= band.high for band in part.accepted)

    for band in before.accepted:
        # Canvas keeps four decimals of a typed number, and its ranges allow for that.
        hair = (band.high - band.low) * 1e-5 + 5.1e-5 / scale * (format == "canvas")
        for value in (band.low - hair, band.low + hair, band.high - hair, band.high + hair):
            assert accepts(after, value, scale) == accepts(before, value)
