"""A key that stays the same while the numbers change is never passed over in silence."""

from pathlib import Path

import pytest

from qbank import Bank
from qbank.templates.fixed_keys import fixed_key_warnings
from tests.templates.support import HEAD, template
from tests.web.support import running

WALL = (
    "params: {L: {from: 200, to: 300, step: 10, unit: mm}}\n"
    "steps: {old: 840 * watt, Q: 210 * watt * metre / L, same: Q * L / metre}\n"
)
FIXED = "{type: numerical, answer: old, unit: W}"
WORKED = "{type: numerical, answer: Q, unit: W}"
CHOICE = "{type: mcq, right: 840 W, wrong: [420 W, 210 W]}"


def wall(*parts, text="A wall is <<L>> thick."):
    return f"{HEAD}{WALL}text: {text}\nparts: [{', '.join(parts)}]\n"


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        (wall(FIXED), [0]),
        (wall(FIXED.replace("old", "same")), [0]),
        (wall(FIXED.replace("}", ", form: mcq}")), [0]),
        (wall(WORKED, FIXED), [1]),
        (wall(CHOICE), [0]),
        (wall(CHOICE.replace("420 W", "<<Q>>")), [0]),
        (wall("{type: text, accept: thick}", "{type: descriptive}"), [0]),
        (wall(FIXED, text="It loses <<Q>>."), [0]),
        (wall(FIXED.replace("}", ", ask: Take <<L>>.}"), text="A wall."), [0]),
        (wall(WORKED), []),
        (wall(WORKED, CHOICE), []),
        (wall(CHOICE.replace("840 W", "<<Q>>")), []),
        (wall("{type: descriptive}"), []),
        (wall(FIXED.replace("}", ", fixed_key: true}")), []),
        (wall(FIXED, text="A wall is 250 mm thick."), []),
        (wall(FIXED, WORKED.replace("}", ", ask: Take <<L>>.}"), text="A wall."), []),
    ],
)
def test_the_parts_that_are_warned_of(text, parts):
    assert [error.location[1] for error in fixed_key_warnings(template(text))] == parts


def test_check_add_and_issue_warn_unless_the_number_is_pinned(cli):
    Path("t.yaml").write_text(wall(FIXED))
    for id, pinned in (("varied", ""), ("pinned", ", params: {L: 250}")):
        Path(f"{id}.yaml").write_text(
            f"id: {id}\ntitle: Quiz\nsections: [{{questions: [{{use: t{pinned}}}]}}]"
        )
    runs = [cli("check", "t.yaml"), cli("add", "t.yaml")]
    runs += [
        cli("issue", f"{id}.yaml", "--sets", 2, "--no-pdf", "--out", id)
        for id in ("varied", "pinned")
    ]
    warning = "<<L>> varies, but the key of part (a) never does"
    assert [warning in run.out + run.err for run in runs] == [True, True, True, False]


def test_the_editor_asks_before_saving(tmp_path):
    with Bank(tmp_path / "q.db") as bank, running(bank, tmp_path / "scratch") as teacher:
        asked = teacher.open("/editor").press("save", {"text": wall(FIXED)}, status=422)
        assert "Is that what you mean?" in asked.text
        assert asked.text.count("the key of part (a) never does") == 1
        assert not bank.templates()
        assert "Added to the bank" in asked.press("Yes, save it").text
        meant = wall(FIXED.replace("}", ", fixed_key: true}"))
        assert "new version" in teacher.open("/editor?edit=t").press("save", {"text": meant}).text
