"""Problems and notes are data, and each front end words its own remedy."""

import ast
import pickle
import re
from pathlib import Path

import pytest

import qbank
from qbank import QbankError
from qbank.errors import Problem
from qbank.messages import Message
from qbank.remedies import COMMAND_LINE
from qbank.web.remedies import PAGES

PACKAGE = Path(qbank.__file__).parent
FOR_A_TERMINAL = re.compile(r'(?<![\w-])--[a-z]{2}|["`]qbank [a-z]')


def statements():
    """The literal text of each `Message(...)` outside the command line and the demo."""
    for path in PACKAGE.rglob("*.py"):
        if path.parent.name not in ("cli", "demo") and path.parent != PACKAGE / "web":
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Message":
                    yield from (ast.unparse(statement) for statement in node.args[1:])


def test_no_statement_names_a_command_or_a_flag():
    found = list(statements())
    assert len(found) > 200
    assert [text for text in found if FOR_A_TERMINAL.search(text)] == []


def test_the_pages_have_their_own_remedy_for_each_of_the_command_lines():
    assert sorted(COMMAND_LINE.keys() - PAGES.keys()) == []
    assert [x for x in PAGES.values() if isinstance(x, str) and FOR_A_TERMINAL.search(x)] == []


def test_an_error_has_a_code_and_fields(bank):
    with pytest.raises(QbankError) as raised:
        bank.exam("quiz-9")
    (problem,) = raised.value.problems
    assert (problem.code, problem.fields["exam"]) == ("exam-not-found", "quiz-9")


def test_an_error_comes_back_whole_from_a_worker():
    error = QbankError(Problem(Message("too-long", "it is too long.", limit=3), "a.csv, row 2"))
    (problem,) = pickle.loads(pickle.dumps(error)).problems
    assert (str(problem), problem.code) == ("a.csv, row 2: it is too long.", "too-long")
    assert problem.fields == {"limit": 3}
