import os
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import count, islice

import pytest

from qbank.errors import Problem, QbankError
from qbank.markup.typeset import compile_pdf
from qbank.util import workers as module
from qbank.util.workers import open_executor


def test_results_come_in_order_and_items_are_taken_lazily():
    taken = count()

    def use():
        with open_executor(workers=2) as executor:
            return list(islice(executor.map(lambda n: (n * n, os.getpid()), taken), 10))

    with ThreadPoolExecutor() as threads:
        results = threads.submit(use).result()
    assert [square for square, _ in results] == [n * n for n in range(10)]
    assert os.getpid() not in {process for _, process in results}
    assert next(taken) <= 15


def test_one_item_needs_no_process():
    with open_executor(workers=2) as executor:
        assert list(executor.map(lambda _: os.getpid(), [1])) == [os.getpid()]
        assert list(executor.map(str, [])) == []


def assert_errors_pass_through(executor):
    def refuse(_):
        raise QbankError(Problem("too faint", "scan.pdf, page 2"), "and more")

    with pytest.raises(QbankError) as raised:
        list(executor.map(refuse, [1, 2]))
    assert raised.value.problems == (Problem("too faint", "scan.pdf, page 2"), Problem("and more"))


def test_errors_pass_through_intact():
    with open_executor(workers=2) as executor:
        assert_errors_pass_through(executor)


def test_the_work_of_a_dead_worker_is_done_again(tmp_path):
    def work(n):
        if n == 3 and not (tmp_path / "died").exists():
            (tmp_path / "died").touch()
            os._exit(1)
        return n

    with open_executor(workers=2) as executor:
        assert list(executor.map(work, range(9))) == list(range(9))
    assert (tmp_path / "died").exists()


def test_workers_that_always_die_give_a_clear_error():
    with open_executor(workers=2) as executor, pytest.raises(QbankError, match="died 3 times"):
        list(executor.map(os._exit, [1, 1]))


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from qbank.util.workers import open_executor\n"
        "print('start')\n"
        "with open_executor(workers=2) as executor:\n"
        "    print(list(executor.map(abs, [-1, -2, -3])))\n",
        encoding="utf-8",
    )
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, env=environment)
    assert (done.stdout, done.stderr) == ("start\n[1, 2, 3]\n", "")


def test_a_cluster_without_dask_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(QbankError, match=r"qbank\[cluster\]"), open_executor("scheduler"):
        pass


def test_an_unreachable_cluster_is_named(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(module, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(QbankError, match=f"{address}: no Dask"), open_executor(address):
            pass


def test_a_cluster_gives_the_same_output_when_a_worker_is_killed(tmp_path):
    distributed = pytest.importorskip("distributed")
    sources = [f"Paper {n}" for n in range(16)]

    def typeset(source):
        if source == "Paper 7" and not (tmp_path / "died").exists():
            (tmp_path / "died").touch()
            os._exit(1)
        return compile_pdf(source)

    with (
        distributed.LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            local_directory=tmp_path,
        ) as cluster,
        open_executor(cluster.scheduler_address) as executor,
    ):
        assert list(executor.map(typeset, sources)) == [compile_pdf(s) for s in sources]
        assert_errors_pass_through(executor)
    assert (tmp_path / "died").exists()
