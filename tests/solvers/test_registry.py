import re
import subprocess
import sys
from pathlib import Path

import pytest

from qbank.solvers import find_solver, registry, solver_names
from tests.solvers.examples import SOLVERS

ROOT = Path(__file__).parents[2]


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Install, as pip would, a package that holds the manual's example and a rival `biot`."""
    manual = (ROOT / "docs" / "solvers.md").read_text(encoding="utf-8")
    source = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)[-1]
    source += "\n@solver\ndef biot(x: Length) -> Length:\n    return x\n"
    (tmp_path / "strength_solvers.py").write_text(source, encoding="utf-8")
    info = tmp_path / "strength-1.0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Name: strength\nVersion: 1.0\n", encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    registry._installed.cache_clear()
    yield lambda lines: (info / "entry_points.txt").write_text(
        f"[qbank.solvers]\n{lines}\n", encoding="utf-8"
    )
    registry._installed.cache_clear()
    sys.modules.pop("strength_solvers", None)


def test_every_solver_is_found_under_a_name_of_its_own():
    assert [s.name for s in SOLVERS if find_solver(s.name) is not s] == []
    assert find_solver("no_such_solver") is None


def test_every_module_of_solvers_is_a_topic():
    files = (ROOT / "qbank" / "solvers").glob("*.py")
    declaring = {file.stem for file in files if "\n@solver" in file.read_text(encoding="utf-8")}
    assert declaring == set(registry.TOPICS)


@pytest.mark.parametrize("target", ["strength_solvers", "strength_solvers:hoop_stress"])
def test_another_package_adds_solvers(install, target):
    install(f"strength = {target}")
    values, refused, why = find_solver("hoop_stress").evaluate(2e6, 0.5, [0.01, 0.1])
    assert (values[0], refused.tolist()) == (1e8, [False, True])
    assert why == "hoop_stress: r/t is 5, but must be at least 10"
    assert "hoop_stress" in solver_names()


def test_a_built_in_wins_without_loading_other_packages(install):
    install("strength = strength_solvers")
    assert find_solver("biot").unit == ""
    assert "strength_solvers" not in sys.modules
    assert solver_names().count("biot") == 1


def test_a_broken_package_is_reported_and_the_rest_load(install):
    install("broken = not_installed_anywhere\nstrength = strength_solvers")
    with pytest.warns(RuntimeWarning, match='"broken".*could not be loaded'):
        assert find_solver("hoop_stress") is not None


def test_scipy_is_not_imported_until_a_solver_needs_it():
    code = "import sys, qbank.solvers as s; s.find_solver('biot'); sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=False).returncode == 0
