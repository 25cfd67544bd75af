import pytest

from tests.importers.support import (
    BOX,
    PNG,
    assessment,
    equals,
    imported,
    item,
    labels,
    material,
    when,
    zipped,
)

CHOICE = item("multiple_choice", "Which?", labels("P", "Q"), when(equals(2)))


def between(low, high):
    return f"<vargte>{low}</vargte><varlte>{high}</varlte>"


def test_every_type(load):
    two = labels("x", "y", ident="r1", lead="one") + labels("x", "y", "z", ident="r2", lead="two")
    scored = when(equals(2, "r1"), 50) + when(equals(1, "r2"), 50)
    ticks = f"<and>{equals(1)}<not>{equals(2)}</not>{equals(3)}</and>"
    says = (
        f"<respcondition><conditionvar>{equals(1)}</conditionvar>"
        '<displayfeedback linkrefid="1_fb"/></respcondition>'
    )
    feedback = "".join(
        f'<itemfeedback ident="{name}">{material(text)}</itemfeedback>'
        for name, text in (("1_fb", "Not P."), ("general_fb", "Think."))
    )
    one, many, phrase, pairs, lists, blanks, essay = load(
        assessment(
            item(
                "multiple_choice",
                "?",
                labels("P", "Q"),
                says + when(equals(2)),
                feedback,
                points_possible=3,
            ),
            item("multiple_answers", "?", labels("P", "Q", "R", many=True), when(ticks)),
            item("short_answer", "?", BOX, when(equals("fin") + equals("rib"))),
            item("matching", "?", two, scored),
            item("multiple_dropdowns", "[two] before [one] here", two, scored),
            item("fill_in_multiple_blanks", "[one], [two] here", two, scored),
            item("essay", "?", BOX),
        )
    )
    assert (one.right, one.part.weight, one.spec.solution, one.spec.topic) == (
        ["Q"],
        3,
        "Think.",
        "fins",
    )
    assert one.part.options[0].says == "Not P."
    assert many.right == ["P", "R"]
    assert phrase.part.accept == ("fin", "rib")
    assert (pairs.spec.parts[0].pairs, pairs.spec.parts[0].spare) == (
        (("one", "y"), ("two", "x")),
        ("z",),
    )
    assert [part.key_text for part in lists.variant.parts] == ["x", "y"]
    assert [part.accept for part in blanks.variant.parts] == [("x", "y"), ("x", "y", "z")]
    assert essay.part.type == "descriptive"


@pytest.mark.parametrize(
    ("condition", "key", "low", "high"),
    [
        (between(1, 22), 11.5, 1, 22),
        (f"<or>{equals(9.13)}<and>{between(9.08, 9.180000000000001)}</and></or>", 9.13, 9.08, 9.18),
        (f"<or>{equals(-5)}<and>{between(-8, -4)}</and></or>", -5, -8, -4),
        ('<varequal margintype="percent" margin="20">200</varequal>', 200, 160, 240),
        ('<varequal precisiontype="decimals" precision="1">2.5</varequal>', 2.5, 2.45, 2.55),
    ],
)
def test_the_shapes_of_a_number(load, condition, key, low, high):
    sat = load(assessment(item("numerical", "?", BOX, when(condition)))).one
    (band,) = sat.part.accepted
    assert (band.value, band.low, band.high) == pytest.approx((key, low, high))


@pytest.mark.parametrize(
    ("faulty", "reason"),
    [
        (item("multiple_choice", "?", labels("P", "Q")), "no key"),
        (item("multiple_choice", "?", labels("P", "Q"), when(equals(7))), "not just one of its"),
        (item("numerical", "?", BOX, when("<vargte>1</vargte>")), "two ends"),
        (
            item("numerical", "?", BOX, when(f"<or>{equals(5)}<and>{between(1, 2)}</and></or>")),
            "conflict",
        ),
        (item("text_only", "Read.", ""), "asks nothing"),
        (item("hot_spot", "?", BOX), "no counterpart"),
        (
            "<section><selection_ordering><selection><sourcebank_ref>b9</sourcebank_ref>"
            "</selection></selection_ordering></section>",
            "a bank that is not in the file",
        ),
    ],
)
def test_what_cannot_be_imported_is_listed(load, faulty, reason):
    result = load(assessment(CHOICE, faulty))
    assert (len(result), len(result.skipped)) == (1, 1)
    assert reason in result.reasons


def test_a_package_zipped_or_not(load, tmp_path):
    picture = '<img src="%24IMS-CC-FILEBASE%24/Uploaded%20Media/fin.png?canvas_download=1">'
    own = item("multiple_choice", picture, labels("P", "Q"), when(equals(1)), ident="i2")
    copy = item(
        "multiple_choice",
        "Which?",
        labels("P", "Q"),
        when(equals(2)),
        ident="i3",
        assessment_question_identifierref="i1",
    )
    files = {
        "imsmanifest.xml": "<manifest/>",
        "a1/assessment_qti.xml": assessment(own, copy),
        "a1/assessment_meta.xml": '<quiz identifier="a1"><shuffle_answers>true</shuffle_answers>'
        "</quiz>",
        "non_cc_assessments/a1.xml.qti": assessment(own, copy),
        "non_cc_assessments/b1.xml.qti": "<questestinterop><objectbank "
        f'ident="b1">{CHOICE}</objectbank></questestinterop>',
        "web_resources/Uploaded Media/fin.png": PNG,
    }
    pictured, banked = result = load(zipped(files), "course.imscc")
    assert list(pictured.variant.files.values()) == [PNG]
    assert (pictured.part.fixed_order, banked.part.fixed_order) == (False, True)
    for name, content in files.items():
        (path := tmp_path / "course" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    unpacked = imported(tmp_path / "course", tmp_path / "unpacked")
    assert [sat.template.text for sat in unpacked] == [sat.template.text for sat in result]


def test_later_versions_of_qti_are_refused_by_name(load):
    assert (
        "QTI 2 or 3"
        in load(zipped({"imsmanifest.xml": "<m/>", "q.xml": "<assessmentItem />"})).reasons
    )
