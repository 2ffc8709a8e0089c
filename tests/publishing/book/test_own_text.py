import textwrap

import pytest

from nonores_ext import InputError
from nonores_ext.publishing.book.own_text import paragraphs_of

LONG = "These are the words of a sentence that goes on and on. " * 6 + "And it ends."


@pytest.mark.parametrize(
    ("text", "paragraphs"),
    [
        ("Dear reader,\nwelcome.\n\n\nAnn", ["Dear reader,", "welcome.", "Ann"]),
        (f"{LONG}\n{LONG}", [LONG, LONG]),
        (f"{textwrap.fill(LONG, 72)}\n\n{textwrap.fill(LONG, 80)}\n", [LONG, LONG]),
        (f"{LONG[:69]}\n- one\n<b>*two*</b>", [LONG[:69].strip(), "- one", "<b>*two*</b>"]),
        (" \n", []),
    ],
)
def test_a_line_is_a_paragraph_unless_an_editor_broke_it(text, paragraphs):
    assert paragraphs_of(text, "") == paragraphs


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_follows_what_was_typed(encoding, tmp_path):
    (file := tmp_path / "a.txt").write_bytes("Grüße\r\nAnn".encode(encoding))
    assert paragraphs_of("First", str(file)) == ["First", "Grüße", "Ann"]


@pytest.mark.parametrize(
    "content", [b"Gr\xfc\xdfe", b"PK\x03\x04\0\0", b"{\\rtf1 Hi}", b"a " * 60_000], ids=len
)
def test_what_is_no_short_plain_text_is_refused(content, tmp_path):
    (file := tmp_path / "a.txt").write_bytes(content)
    with pytest.raises(InputError, match=r"a\.txt"):
        paragraphs_of("", str(file))
