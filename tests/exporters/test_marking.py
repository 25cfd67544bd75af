"""Every exported variant is marked by its LMS as it is by us."""

import pytest

from tests.exporters.lms_student import FORMATS, check_marking


@pytest.mark.parametrize("format", FORMATS)
def test_the_whole_bank(whole, full_bank, format):
    done = whole(format)
    assert check_marking(done) > 200
    for summary in full_bank.templates():
        assert summary.id in done.result.templates or "Left out" in done.losses(summary.id)
        assert summary.id in done.result.templates or format in ("aiken", "blackboard")
    assert len(done.items) == done.result.questions


@pytest.mark.parametrize("format", FORMATS)
def test_awkward_keys_and_texts(all_awkward, format):
    assert check_marking(all_awkward(format)) > 30
