import pytest

from tests.importers.support import imported


@pytest.fixture
def load(tmp_path):
    """Imports some text or bytes as a file of the given name."""
    runs = iter(range(1000))

    def run(content, name="bank.txt", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return imported(path, tmp_path / f"out-{next(runs)}", **options)

    return run
