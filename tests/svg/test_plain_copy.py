"""The renderer gets no link to another file, and nothing that expands without end."""

import base64

import pytest
from lxml import etree

from nonores_ext import InputError
from nonores_ext.documents import picture_scene
from nonores_ext.documents.picture_finding import from_file
from nonores_ext.svg.document import parse
from nonores_ext.svg.reading.plain_copy import PlainCopy
from nonores_ext.svg.renderer import rendered
from tests.making.read.sources import encoded, house, painted, svg

SIZE = 'width="100" height="100"'
IMAGE = f"<image {SIZE} LINK/>"


def as_image(document):
    return f'<image {SIZE} href="data:image/svg+xml;base64,{base64.b64encode(document).decode()}"/>'


def shows(root):
    return rendered(root).getbbox() is not None


@pytest.fixture
def secret(tmp_path, monkeypatch):
    (tmp_path / "secret.png").write_bytes(encoded(painted("RGB", "white", "black")))
    (tmp_path / "#secret").write_bytes(svg(house()))
    monkeypatch.chdir(tmp_path)
    return tmp_path / "secret.png"


def test_resvg_itself_would_read_a_linked_file(secret):
    assert shows(parse(svg(IMAGE.replace("LINK", f'href="{secret}"'))))


@pytest.mark.parametrize(
    "link", ['href="{}"', 'xlink:href="{}"', 'xml:href="{}"', 'href="secret.png"', 'href="#secret"']
)
@pytest.mark.parametrize(
    "body",
    [
        IMAGE,
        f'<defs><g id="a">{IMAGE}</g></defs><use href="#a"/>',
        f'<pattern id="a" width="1" height="1">{IMAGE}</pattern><rect {SIZE} fill="url(#a)"/>',
        f'<mask id="a">{IMAGE}</mask><rect {SIZE} mask="url(#a)"/>',
        f'<filter id="a"><feImage LINK/></filter><rect {SIZE} filter="url(#a)"/>',
    ],
    ids=["image", "clone", "pattern", "mask", "filter"],
)
def test_a_linked_file_is_not_read(body, link, secret):
    document = svg(body.replace("LINK", link.format(secret)))
    for each in (document, svg(as_image(document))):
        copy = PlainCopy(parse(each))
        assert b"secret" not in etree.tostring(copy.root) and not shows(copy.root)
        assert [problem.kind for problem in copy.unusable] == ["linked-image"]


def levels(first, further, last):
    """Twelve definitions, each of which uses the one before ten times."""
    steps = (further.replace("THIS", f"a{n + 1}").replace("LAST", f"a{n}") for n in range(12))
    return f"<defs>{first}{''.join(steps)}</defs>{last}"


def ten_times(tag, use, more=""):
    rect = f"<rect {SIZE} {use}/>"
    return levels(
        f'<{tag} id="a0" {more}><rect {SIZE}/></{tag}>',
        f'<{tag} id="THIS" {more}>{rect * 10}</{tag}>',
        rect.replace("LAST", "a12"),
    )


TILE = 'width="1" height="1"'
CLONES = levels(
    '<circle id="a0" r="9"/>',
    '<g id="THIS">' + '<use href="#LAST"/>' * 10 + "</g>",
    '<use href="#a12"/>',
)
ZIGZAG = '<path d="M0,0' + " 9,9 0,9" * 5 + '" marker-mid="url(#LAST)"/>'
RING = "".join(
    f'<mask id="m{n}"><rect {SIZE} fill="#fff" mask="url(#m{(n + 1) % 3})"/></mask>'
    for n in range(3)
)
ENDLESS = {
    "clones": CLONES,
    "clones in an image": as_image(svg(CLONES)),
    "patterns": ten_times("pattern", 'fill="url(#LAST)"', TILE),
    "masks": ten_times("mask", 'style="mask:url(#LAST)"'),
    "clips": ten_times("clipPath", 'clip-path="url(#LAST)"'),
    "patterns by a style sheet": ten_times("pattern", 'class="LAST"', TILE)
    + f"<style>{''.join(f'.a{n}{{fill:url(#a{n})}}' for n in range(13))}</style>",
    "markers": levels("", f'<marker id="THIS">{ZIGZAG}</marker>', ZIGZAG.replace("LAST", "a12")),
    "a ring of masks": f'{RING}<rect {SIZE} mask="url(#m0)"/>',
    "a pattern that inherits itself": f'<g fill="url(#a)"><pattern id="a" {TILE}><rect {SIZE}/></pattern><rect {SIZE}/></g>',
    "a vast tile": f'<pattern id="a" width="1e5" height="1e5" patternUnits="userSpaceOnUse">{house()}</pattern><rect {SIZE} fill="url(#a)"/>',
}


@pytest.mark.parametrize("body", ENDLESS.values(), ids=ENDLESS)
def test_what_expands_without_end_is_refused_before_it_is_drawn(body, monkeypatch):
    def drawn(root):
        assert not any(each.get("href") or "url" in str(each.values()) for each in root.iter())
        return rendered(root)

    monkeypatch.setattr(picture_scene, "rendered", drawn)
    with pytest.raises(InputError) as refusal:
        from_file(svg(body), ())
    assert refusal.value.problems[0].kind in ("too-large", "clone-loop")


def test_a_filter_that_may_take_minutes_is_left_out_with_a_word():
    grow = '<filter id="f"><feMorphology operator="dilate" radius="90"/></filter>'
    (warning,) = from_file(svg(grow + house(more='filter="url(#f)"')), ()).warnings
    assert (warning.kind, warning.ids) == ("filter", ("f",))


def test_only_what_the_objects_need_is_copied():
    root = parse(svg(f'<g id="a">{house("red")}</g><circle r="9"/><use href="#a" x="5"/>'))
    tags = [etree.QName(each).localname for each in PlainCopy(root, [root[2]]).root.iter()]
    assert "polygon" in tags and "circle" not in tags
