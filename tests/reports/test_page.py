"""What the page counts and flags."""

import re
from random import Random

import pytest
from lxml import html

from tests.reports.marked_exam import CHOICES, answered, issue, page_text, simulated
from tests.sample import example, write

LETTERS = "ABCD"


def table_rows(exam, label):
    (part,) = html.fromstring(exam.report_page()).xpath(f'//*[@id="part-{label}"]')
    return [" ".join(" ".join(row.itertext()).split()) for row in part.xpath(".//tbody/tr")]


def flagged(exam):
    return re.findall(r"Question (\w+): probable wrong key", page_text(exam))


def keys(exam, label):
    return [row for row in exam.key() if row.label == label]


def test_the_page_stands_alone_and_leads_with_what_needs_attention(bank, tmp_path):
    page = html.fromstring(simulated(bank, tmp_path, 30).report_page())
    assert page.xpath("//h2/text()")[0] == "What needs attention"
    assert all(link.startswith(("#", "data:")) for link in page.xpath("//@href | //@src"))
    assert not page.xpath("//script")
    assert len(page.xpath("//figure/svg")) == 2
    assert page.xpath("//math")
    bars = page.xpath('//rect[@class="bar"]/title/text()')
    assert sum(int(bar.split()[-2]) for bar in bars) == 27  # One is absent, and two are pending.


def test_options_are_counted_by_content_and_mistakes_by_name(bank, tmp_path):
    exam = issue(bank, tmp_path, 24)
    first, plates = keys(exam, "1"), keys(exam, "6")
    wanted = next(o for o, c in zip(first[0].options, LETTERS, strict=True) if c != first[0].key)
    shown = [n for n, row in enumerate(first) if wanted in row.options]
    assert len({first[n].options.index(wanted) for n in shown[:5]}) > 1

    def change(n, cells):
        if n in shown[:5]:
            cells["1"] = LETTERS[first[n].options.index(wanted)]
        if n < 7:
            cells["6"] = str((float(plates[n].key) + plates[n].params["T_hot"].value) / 2)

    answered(exam, tmp_path, change)
    assert any(row.startswith(f"{wanted} 5 / {len(shown)} ") for row in table_rows(exam, "1"))
    assert (
        table_rows(exam, "6")[0]
        == "mid-plane : That is the temperature halfway through the plate. 7"
    )
    assert table_rows(exam, "6")[1].endswith("subtracted. 0")
    assert "Question 6: a common mistake 7 of 24 students" in page_text(exam)


def test_options_from_a_table_are_given_in_their_own_words(bank, tmp_path):
    template = """
id: cases
title: Cases
topic: modes
params:
  case: {rows: [{name: a wall, yes: flat, no: round}, {name: a pipe, yes: round, no: flat}]}
parts: [{type: mcq, ask: 'What shape is <<case>>?', right: [<<case_yes>>], wrong: [<<case_no>>]}]
"""
    bank.add(write(tmp_path / "cases.yaml", template))
    exam = issue(
        bank, tmp_path, 12, "{id: t, title: T, seed: 1, sections: [{questions: [{use: cases}]}]}"
    )
    found = table_rows(answered(exam, tmp_path, lambda n, cells: None), "1")
    assert [" ".join(row.split()[:3]).rstrip(" 0123456789") for row in found] == [
        *("Case: a pipe", "✓ round", "Case: a wall", "✓ flat")
    ]


@pytest.mark.parametrize("blueprint", [{}, {"blueprint": CHOICES}])
def test_a_sound_exam_has_no_key_or_value_flagged(bank, tmp_path, blueprint):
    exam = simulated(bank, tmp_path, 100, **blueprint)
    assert not flagged(exam)
    assert "harder with some values" not in page_text(exam)


def test_a_wrong_numerical_key_is_flagged_until_it_is_corrected(bank, tmp_path):
    spoilt = example("plate-face", ("expr: q * L / k,", "expr: 1.3 * q * L / k,"))
    bank.add(write(tmp_path / "plate.yaml", spoilt[: spoilt.index("examples:")]))
    exam = issue(bank, tmp_path, 30)
    given = [{name: value.value for name, value in row.params.items()} for row in keys(exam, "6")]
    truth = [p["T_hot"] - p["q"] * 10 * p["L"] / p["k"] for p in given]
    answered(exam, tmp_path, lambda n, cells: cells.update({"6": f"{truth[n]:.1f}"}))
    assert flagged(exam) == ["6"]
    bank.add(write(tmp_path / "plate.yaml", example("plate-face")))
    exam.amend("6", latest=True)
    assert not flagged(exam)
    part = exam.marked_paper("S000").questions[-1].parts[0]
    assert float(part.key.split()[0]) == pytest.approx(truth[0], abs=0.06)


@pytest.mark.parametrize("by_the_strong", [True, False])
def test_a_popular_option_is_flagged_only_if_the_strong_choose_it(bank, tmp_path, by_the_strong):
    exam, random = issue(bank, tmp_path, 80), Random(1)
    first = keys(exam, "1")
    wanted = next(o for o, c in zip(first[0].options, LETTERS, strict=True) if c != first[0].key)

    def change(n, cells):
        cells.update({label: "-" for label in list(cells)[1:] if random.random() > n / 80})
        if wanted in first[n].options and (n > 20 if by_the_strong else n < 60):
            cells["1"] = LETTERS[first[n].options.index(wanted)]

    answered(exam, tmp_path, change)
    assert flagged(exam) == ["1"] * by_the_strong
    if by_the_strong:
        exam.amend("1", accept=wanted)
        assert not flagged(exam)
        assert any(row.startswith(f"✓ {wanted}") for row in table_rows(exam, "1"))


def test_values_that_made_a_part_harder_are_named(bank, tmp_path):
    exam = issue(bank, tmp_path, 60)
    hard = [row.params["T_air"].value == 15 for row in keys(exam, "5b")]
    answered(exam, tmp_path, lambda n, cells: cells.update({"5b": "-"} if hard[n] else {}))
    assert f"With T_air = 15 °C , 0 of {sum(hard)} students" in page_text(exam)


def test_students_text_stays_text(bank, tmp_path):
    typed = "<img src=x> *a* $b$ [c](d) {{ 7 * 7 }}"
    exam = issue(bank, tmp_path, 12, CHOICES)
    answered(exam, tmp_path, lambda n, cells: cells.update({"5a": typed}))
    assert not html.fromstring(exam.report_page()).xpath("//img | //a[@href='d']")
    assert page_text(exam).count(typed) == 3  # In the list of answers, and twice in a key warning.
