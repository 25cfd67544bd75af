import json

import pytest
from jsonschema import Draft202012Validator
from ruamel.yaml import YAML

from qbank import Bank, QbankError
from qbank.services import templates
from qbank.services.starters import json_schema, starter
from qbank.templates.parts import PART_TYPES
from qbank.util.files import packaged
from tests.sample import EXAMPLES, example, write


def test_a_changed_template_is_a_new_version(bank, tmp_path):
    assert len(bank.add(EXAMPLES / "templates").unchanged) == 7
    added = bank.add(write(tmp_path / "t.yaml", example("fin-choice", ("bloom: 2", "bloom: 5"))))
    assert added.changed == ("example-fin-choice",)
    assert [summary.id for summary in bank.templates(bloom=5)] == ["example-fin-choice"]


def test_one_faulty_file_stops_them_all(bank, tmp_path):
    write(tmp_path / "a.yaml", example("fin-choice", ("example-fin-choice", "good")))
    write(tmp_path / "b.yaml", example("plate-face", ("50 degC", "60 degC")))
    write(tmp_path / "c.yaml", example("lumped-reason", ("example-lumped-reason", "good")))
    with pytest.raises(QbankError, match=r"(?s)c\.yaml.*also used by.*b\.yaml, line 48"):
        bank.add(tmp_path)
    assert len(bank.templates()) == 7


def test_init_brings_corrections_but_spares_edits_and_removals(tmp_path, monkeypatch):
    (tmp_path / "fins").mkdir()
    monkeypatch.setattr(templates, "packaged", lambda _: tmp_path)

    def ship(title, *ids):
        for id in ids:
            text = example("fin-choice", ("example-fin-choice", id), ("What makes", title))
            write(tmp_path / "fins" / f"{id}.yaml", text)

    with Bank(tmp_path / "q.db") as bank:
        ship("Old", "kept", "edited", "removed")
        bank.init()
        copy = bank.copy("edited", tmp_path / "mine")
        bank.add(write(copy, copy.read_text().replace("Old", "Mine")))
        bank.remove("removed")
        ship("New", "kept", "edited", "removed", "fresh")
        assert bank.init().spared == ("edited", "removed")
        titles = {summary.id: summary.title.split()[0] for summary in bank.templates()}
    assert titles == {"edited": "Mine", "fresh": "New", "kept": "New"}


def test_a_copy_brings_its_figure(bank, tmp_path):
    (tmp_path / "pictures").mkdir()
    write(tmp_path / "pictures" / "pin.svg", '<svg width="9" height="9"><circle r="4"/></svg>')
    bank.add(write(tmp_path / "t.yaml", example("fin-choice") + "\nfigure: pictures/pin.svg"))
    (proof,) = bank.check(bank.copy("example-fin-choice", tmp_path / "mine"))
    assert proof.passed


def test_filters(bank):
    assert len(bank.templates(topic="steady-conduction")) == 2
    assert len(bank.templates(type=["mcq", "match"], difficulty="easy")) == 2
    assert [summary.id for summary in bank.templates(search="ROCK biot")] == [
        "example-lumped-reason"
    ]
    assert bank.templates(search="%'--") == []
    with pytest.raises(QbankError, match="Did you mean radiation"):
        bank.templates(topic="radation")


@pytest.mark.parametrize("kind", PART_TYPES)
def test_each_starter_is_a_sound_template_of_its_type(bank, tmp_path, kind):
    assert bank.add(write(tmp_path / "t.yaml", starter(kind))).notes == ()
    assert bank.show(f"my-{kind}").parts[0].type == kind


def test_the_schemas_accept_real_files_and_refuse_a_misspelling():
    data = packaged("data")
    for kind, files in {
        "template": [*(EXAMPLES / "templates").iterdir(), *(data / "fins").glob("*.yaml")],
        "blueprint": [*EXAMPLES.glob("*.yaml"), *(data / "blueprints").glob("*.yaml")],
    }.items():
        validator = Draft202012Validator(json_schema(kind))
        for file in files:
            content = json.loads(json.dumps(YAML(typ="safe").load(file), default=str))
            validator.validate(content)
        assert not validator.is_valid(content | {"titel": "x"})
