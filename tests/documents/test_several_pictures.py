"""Which selected objects are one picture."""

import pytest

from nonores_ext.documents.settings import Scope
from nonores_ext.documents.several_pictures import documents_of, selected_pictures
from nonores_ext.svg.document import parse
from tests.support.making import svg


def square(name, x, y=0, side=40):
    return f'<rect id="{name}" x="{x}" y="{y}" width="{side}" height="{side}"/>'


def group(name, x):
    return f'<g id="{name}">{square(name + "1", x, 0, 9)}{square(name + "2", x + 31, 31, 9)}</g>'


def pictures_in(root):
    return selected_pictures(root, Scope(tuple(each.get("id") for each in root)))


@pytest.mark.parametrize(
    ("body", "pictures"),
    [
        (group("b", 42) + group("a", 0), ["a", "b"]),
        (group("a", 0) + group("b", 30), ["ab"]),
        (square("a", 0) + square("b", 42), ["ab"]),
        (square("a", 0) + square("c", 70) + square("b", 35), ["abc"]),
        (square("c", 0, 80) + square("b", 80, -5) + square("a", 0), ["a", "b", "c"]),
        (square("a", 0) + square("b", 60, 0, 5) + square("c", 150), ["ab", "c"]),
    ],
)
def test_groups_and_loose_shapes(body, pictures):
    assert ["".join(sorted(each.ids)) for each in pictures_in(parse(svg(body)))] == pictures


def test_each_document_has_only_its_picture_and_what_is_cloned():
    root = parse(svg(square("a", 0) + square("b", 80) + '<use id="c" href="#a" x="160"/>'))
    documents = documents_of(root, pictures_in(root))
    assert ["".join(parse(data).xpath("//@id")) for data in documents] == ["a", "ab", "ac"]


def test_a_selection_with_a_part_of_a_puzzle_is_not_divided():
    curve = '<g id="b"><path class="nonores-curve" d="M90,0L130,40" stroke="#000"/></g>'
    assert pictures_in(parse(svg(square("a", 0) + curve))) == []
