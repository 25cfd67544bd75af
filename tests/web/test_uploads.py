"""Messages about uploads name the files as the teacher knows them."""

from qbank.messages import Message
from qbank.web.uploads import UploadBatch


def test_paths_are_shortened_in_fields_and_the_code_is_kept(tmp_path):
    first, second = (f"{tmp_path / n / 'scan.pdf'}, page 1" for n in ("0000", "0001"))
    note = Message("page-repeated", f"as is {first}.", other_places=(first,), count=2).at(second)
    short = UploadBatch(tmp_path).shorten(note)
    assert short == "scan.pdf, page 1: as is scan.pdf, page 1."
    assert short.code == "page-repeated"
    assert short.fields == {
        "other_places": ("scan.pdf, page 1",),
        "count": 2,
        "place": "scan.pdf, page 1",
    }
