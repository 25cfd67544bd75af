import re
from fractions import Fraction
from pathlib import Path

import jsonschema
import pytest
from ruamel.yaml import YAML

from qbank.blueprints.loader import BlueprintSpec, parse_blueprint, read_blueprint
from qbank.blueprints.models import AttainmentRules, Heading, MarkingRules
from qbank.errors import QbankError
from qbank.util.files import packaged
from tests.blueprints.synthetic import exam

EXAMPLES = Path(__file__).parent.parent / "examples"
LOGO = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><circle r="4"/></svg>'
HEADINGS = """
title: Test 2
institution: A College
course: {code: 007, name: Heat}
date: 2027-02-15
duration: 1 hour
instructions: Answer all.
data_sheet: $g = 9.81$
paper_size: Letter
columns: [marks, bloom]
attainment: {threshold: 50%, levels: [0.5, 3/4], programme: {CO1: {PO1: 3}}}
"""


def test_every_setting_reaches_the_plan_values(tmp_path):
    marking = """marking:
      {unit_penalty: 1/4, partial_msq: true, partial_pairs: true, partial_tolerance: 7.5%,
       partial_credit: 0.4, carried_forward: 50%}"""
    text = exam("{use: a}", head=f"{HEADINGS}logo: crest.svg\nseed: 3\navoid: old\n{marking}")
    (tmp_path / "crest.svg").write_bytes(LOGO)
    (tmp_path / "exam.yaml").write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
    blueprint = read_blueprint(tmp_path / "exam.yaml")
    assert (blueprint.id, blueprint.seed, blueprint.avoid) == ("exam", 3, ("old",))
    assert blueprint.heading == Heading(
        "Test 2", "A College", "007", "Heat", "2027-02-15", "1 hour", ("Answer all.",),
        "$g = 9.81$", "crest.svg", "letter", ("marks", "bloom"), {"crest.svg": LOGO},
    )  # fmt: skip
    half = Fraction(1, 2)
    assert blueprint.rules == MarkingRules(Fraction(1, 4), True, True, "7.5%", Fraction(2, 5), half)
    assert blueprint.attainment == AttainmentRules(
        half, (half, Fraction(3, 4)), {"CO1": {"PO1": 3}}
    )
    assert parse_blueprint(text, files=blueprint.files).heading == blueprint.heading


def test_defaults_are_those_of_the_plan():
    blueprint = parse_blueprint(exam("{use: a}"))
    assert blueprint.seed is None
    assert blueprint.heading == Heading("exam")
    assert (blueprint.rules, blueprint.attainment) == (MarkingRules(), AttainmentRules())


@pytest.mark.parametrize(
    ("question", "words"),
    [
        ("{use: a, mark: 1}", "Did you mean marks?"),
        ("{marks: 1}", "none of them"),
        ("{use: a, pick: 1}", "use and pick"),
        ("{use: a, topic: fins}", "narrows a pick"),
        ("{use: a, marks: 0}", "above 0"),
        ("{use: a, negative: -1/3}", "without the sign"),
        ("{use: a, bloom: 7}", "6"),
        ("{use: a, form: pair}", "Did you mean pairs?"),
        ("{pick: 0, marks: 1}", "1"),
        ("{pick: 1, type: numeric, marks: 1}", "Did you mean numerical?"),
        ("{pick: 1, difficulty: eazy, marks: 1}", "Did you mean easy?"),
        ("{pick: 1, type: text, form: pairs, marks: 1}", "is for match"),
        ("{pick: 1, params: {L: 1 m}, marks: 1}", "beside a use"),
        ("{pick: 1, parts: 3, marks: [1, 2]}", "listed for 2 parts"),
        ("{group: []}", "empty"),
        ("{group: [{either: [{use: a}, {use: b}]}]}", "only use and pick"),
        ("{either: [{use: a}]}", "two sides"),
        ("{either: [{use: a}, {either: [{use: a}, {use: b}]}]}", "cannot hold another"),
        ("{use: a, outcome: C01}", "Did you mean CO1?"),
    ],
)
def test_an_invalid_question_is_named_by_its_line(question, words):
    with pytest.raises(QbankError) as caught:
        parse_blueprint(exam("{use: a}", question, head="outcomes: {CO1: fins}"), "exam.yaml")
    (problem,) = caught.value.problems
    assert problem.place == "exam.yaml, line 5"
    assert words in problem.message


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("format: 2", "Upgrade"),
        ("seed: -1", "seed"),
        ("avoid: [exam]", "this exam itself"),
        ("logo: crest.png", "crest.png"),
        ("targets: {bloom: {3: [40, 60]}}", "Write it as 40%"),
        ("targets: {bloom: {3: [60%, 40%]}}", "least share"),
        ("targets: {outcomes: {CO9: [0%, 40%]}}", 'no outcome "CO9"'),
        ("attainment: {levels: [80%, 70%]}", "higher share"),
        ("marking: {partial_credit: 1/4}", "partial_tolerance: 5%"),
    ],
)
def test_an_invalid_setting_is_named_by_its_line(setting, words):
    with pytest.raises(QbankError, match="line 6") as caught:
        parse_blueprint(exam("{use: a}", head=setting))
    assert words in str(caught.value)


def test_errors_are_reported_together():
    text = exam("{group: [{use: a}]}", "{pick: 1, type: x}", section="shuffle: true")
    with pytest.raises(QbankError) as caught:
        parse_blueprint(text + "    answer_any: 3")
    assert sorted(p.place[-1] for p in caught.value.problems) == ["4", "5", "7"]


@pytest.mark.parametrize("name", ["../up", "a/b", "a b", "'a:b'", "CON", "nul.txt", "a.", "x" * 65])
def test_an_id_must_be_safe_as_a_file_name(name):
    with pytest.raises(QbankError, match="line 1"):
        parse_blueprint(exam("{use: a}").replace("exam", name))


USE = "{use: a, marks: 2, negative: 1/2, params: {L: 10 cm}}"
PICK = "{pick: 2, type: [mcq, msq], topic: fins, marks: 1}"


def fingerprint(*questions, **more):
    return parse_blueprint(exam(*questions, **more)).fingerprint


def test_the_fingerprint_ignores_spelling_seed_and_headings():
    assert fingerprint(USE, PICK, head="targets: {bloom: {2: 50%}}") == fingerprint(
        "{negative: 0.5, params: {L: 10.0cm}, marks: [2.0], use: a}  # a comment",
        "{pick: 2, type: [msq, mcq], topic: [fins], marks: 1}",
        section="title: Part A\n    instructions: Be brief.\n    shuffle: false",
        head=f"{HEADINGS}format: 1\nseed: 9\nmarking: {{carried_forward: 100%}}\n"
        "targets: {bloom: {L2: [1/2, 0.5]}}",
    )


def test_the_fingerprint_sees_every_other_change():
    prints = [
        fingerprint(USE, PICK),
        fingerprint(PICK, USE),
        *(
            fingerprint(USE.replace(a, b), PICK)
            for a, b in [("1/2", "0"), ("10", "11"), ("cm", "m")]
        ),
        *(fingerprint(USE, PICK.replace(": 1", f": {m}")) for m in (3, [1, 2], [2, 1])),
        *(fingerprint(USE, PICK, section=s) for s in ("shuffle: true", "answer_any: 2")),
        *(
            fingerprint(USE, PICK, head=head)
            for head in (
                "avoid: old",
                "outcomes: {CO1: fins}",
                "marking: {unit_penalty: 0}",
                "targets: {bloom: {2: [0, 50%]}}",
            )
        ),
    ]
    assert len(set(prints)) == len(prints)


def test_the_fingerprint_is_the_same_in_every_release():
    # sha256 of {"id": "exam", "sections": [{"questions": [{"marks": ["5/2"], "use": "a"}]}]}
    assert fingerprint("{use: a, marks: 2.5}").startswith("c095a7f1ea15351c7d48c412")


def test_the_json_schema_describes_every_field_and_accepts_real_blueprints():
    schema = BlueprintSpec.model_json_schema()
    models = [schema, *schema["$defs"].values()]
    assert all("description" in f for m in models for f in m.get("properties", {}).values())
    for path in [*EXAMPLES.glob("*.yaml"), *(packaged("data") / "blueprints").glob("*.yaml")]:
        data = YAML(typ="safe").load(path)
        data["date"] = str(data.get("date", ""))
        jsonschema.validate(data, schema)


def test_a_spec_survives_being_edited_as_plain_data():
    spec = read_blueprint(EXAMPLES / "choices.yaml").spec
    assert parse_blueprint(spec.model_dump_json()).spec == spec


def test_the_manual_names_every_field():
    manual = (Path(__file__).parents[2] / "docs" / "blueprints.md").read_text(encoding="utf-8")
    schema = BlueprintSpec.model_json_schema()
    fields = {name for m in (schema, *schema["$defs"].values()) for name in m.get("properties", {})}
    assert not [name for name in fields if not re.search(rf"[`. ]{name}[`:]", manual)]
    assert parse_blueprint(manual.split("```yaml")[1].split("```")[0]).id == "me301-test-1"
