"""A program written against any release keeps working."""

import pytest

from tests.surface.listing import FOLDER, surface

RELEASES = sorted(FOLDER.glob("*.txt"))


@pytest.fixture(scope="module")
def offered(tmp_path_factory):
    return set(surface(tmp_path_factory.mktemp("surface")))


def _requirements(lines):
    return {line for line in lines if ": requires " in line}


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_all_that_a_release_offered_is_still_there(release, offered):
    released = set(release.read_text(encoding="utf-8").splitlines())
    assert len(released) > 500
    assert sorted(released - _requirements(released) - offered) == []


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_nothing_that_a_release_offered_needs_a_new_argument(release, offered):
    released = set(release.read_text(encoding="utf-8").splitlines())
    new = _requirements(offered) - released
    assert sorted(line for line in new if line.partition(":")[0] in released) == []
