import codecs

import pytest

from qbank.errors import QbankError
from qbank.util.files import decode, read_bytes, replacing, write_bytes

WESTERN = ["77 °C", "5 W/m²K", "3 µm", "2×10³", "½", "José Müller", "“B” – 5 W/(m²·°C)", "Søren"]
WESTERN += ["B" + "\xa0" * 20, "……………… ×"]


@pytest.mark.parametrize("text", WESTERN)
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_a_short_western_file_is_read_in_every_encoding(text, encoding):
    assert decode(f"roll,1\r\nME1,{text}\r".encode(encoding)) == f"roll,1\nME1,{text}\n"


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp850", "1,77 °C,5 m²"),
        ("mac-roman", "1,77 °C,3 µm"),
        ("cp1251", "1,Студент Первый\n2,Студентка Вторая"),
        ("cp1253", "1,Φοιτητής Πρώτος\n2,Φοιτήτρια Δεύτερη"),
        ("cp1256", "1,الطالب الأول\n2,الطالب الثاني"),
        ("cp932", "1,学生 いちばん\n2,学生 にばん"),
        ("utf-16-le", "1,विद्यार्थी एक\n2,विद्यार्थी दो"),
    ],
)
def test_other_code_pages_are_recognised(encoding, text):
    assert decode(f"roll,name\n{text}".encode(encoding)) == f"roll,name\n{text}"


@pytest.mark.parametrize("mark", [b"", codecs.BOM_UTF8])
def test_a_windows_row_pasted_into_utf8_spoils_neither(mark):
    content = mark + "5 m², 3 µm\n".encode() + "77 °C".encode("cp1252")
    assert decode(content) == "5 m², 3 µm\n77 °C"


def test_a_file_that_cannot_be_had_is_explained(tmp_path):
    (tmp_path / "big").write_bytes(b"12345")
    for name, cause in [("none", "no such file"), (".", "a folder"), ("big", "larger than")]:
        with pytest.raises(QbankError, match=cause):
            read_bytes(tmp_path / name, limit=4)


def test_a_failed_write_leaves_the_earlier_file(tmp_path):
    path = write_bytes(tmp_path / "new" / "marks.csv", b"earlier")
    with pytest.raises(QbankError, match="cannot be written"), replacing(path) as partial:
        partial.write_bytes(b"half")
        raise PermissionError
    assert [file.read_bytes() for file in path.parent.iterdir()] == [b"earlier"]
