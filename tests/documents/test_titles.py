import pytest
from lxml import etree

from nonores_ext import Options, book, make
from nonores_ext.documents.titles import as_typed, in_words
from nonores_ext.svg.document import load
from tests.support.making import POINTS, svg

TYPED = [
    "3D",
    "fa-la-la is sung",
    "emoji-free zone",
    "iPhone",
    "Screenshot of a cat",
    "Jack-o'-lantern",
    "the 3 bears",
    "R2-D2",
    "ינשוף",
]
OLD_FRAME = etree.Element("rect")
NEW_FRAME = etree.Element("rect", {"data-nonores-provenance": "{}"})


@pytest.mark.parametrize(
    ("name", "title"),
    [
        ("mdi-sail_boat-2.svg", "Sail boat"),
        ("Red_Fox", "Red Fox"),
        ("owl", "Owl"),
        ("my cat (1).PNG", "My cat"),
        ("whale-svgrepo-com", "Whale"),
        ("IMG_20240131", ""),
        ("Screenshot 2024-01-31 at 10.15", ""),
        ("drawing-1", ""),
    ],
)
def test_a_file_s_name_is_put_into_words_also_where_format_3_kept_it(name, title):
    assert in_words(name) == as_typed(name, [OLD_FRAME]) == title


@pytest.mark.parametrize("title", TYPED)
def test_a_typed_title_stays_in_any_format(title):
    assert as_typed(title, [OLD_FRAME]) == as_typed(title, [NEW_FRAME]) == title


@pytest.mark.slow
@pytest.mark.parametrize(("title", "caption"), [("", "1. Old house"), ("my_house", "1. my_house")])
def test_the_caption_is_the_title_as_typed_or_the_file_s_name_in_words(
    title, caption, tmp_path, out
):
    (picture := tmp_path / "old-house.svg").write_bytes(
        svg(f'<polygon points="{POINTS}"><title>{title}</title></polygon>')
    )
    make(picture, out, Options(cells=40))
    book([out], tmp_path / "book.svg")
    assert caption in ["".join(e.itertext()) for e in load(tmp_path / "book.svg").iter("{*}text")]
