import pytest
from lxml import etree

from nonores_ext.documents.writing.canvas import Canvas
from nonores_ext.svg.values import Box
from tests.support.editing import property_of, sheet_of
from tests.support.second_reading import inherited


@pytest.mark.parametrize(
    ("css", "own"), [("", None), ("<style>text{font-weight:bold}</style>", "normal")]
)
def test_a_style_is_shared_unless_a_style_sheet_could_overrule_it(css, own):
    root = etree.fromstring(sheet_of(css))
    root.set("font-weight", "900")
    canvas = Canvas(root, Box(0, 0, 100, 100))
    canvas.share_style(layer := canvas.annotation("clues", "Clues"))
    text = canvas.text(layer, "3", 5j, 2)
    assert (property_of(text, "font-weight"), inherited(text, "font-weight", "")) == (own, "normal")
