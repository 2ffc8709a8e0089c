"""Every way of saving or drawing one puzzle gives the same answer."""

import codecs
import gzip

import numpy as np
import pytest
import shapely
from svgpathtools import parse_path

from nonores_core import resolve_map
from nonores_ext import InputError, Options, analyze, resolve
from nonores_ext.geometry.bezier import flatten, sample
from nonores_ext.geometry.polyline import as_lines, as_points
from nonores_ext.svg import path_data
from tests.support.puzzles import EXAMPLES, EYE, FRAME, LINES, counts, document, read
from tests.support.sampling import sampled

PLAIN = LINES + EYE
STRAY = '<path {} d="M0,100 C90,0 110,200 200,100"/>'
D = '<path id="d" d="M130,0 L150,200"/>'
PAGE = 'viewBox="0 0 200 200"'


def d_as(replacement):
    return document(PLAIN.replace(D, replacement))


def eye_as(replacement):
    return document(LINES + replacement)


def lines_as_frame(*data):
    return document(PLAIN, "".join(f'<path d="{d}"/>' for d in data))


SAME = {
    "line": d_as('<line x1="130" x2="150" y2="200"/>'),
    "polyline": d_as('<polyline points="130,0 141 100,150,200"/>'),
    "relative and smooth": d_as('<path d="m130 0q9 50 10 100t5 50v20h1s2 10 4 30"/>'),
    "trailing dots": d_as('<path d="M130. 0.L1.5e2 2.e2"/>'),
    "units": d_as('<line x1="97.5pt" x2="1.5625in" y2="52.91667mm"/>'),
    "circle": eye_as('<circle cx="140" cy="95" r="22"/>'),
    "ellipse": eye_as('<ellipse cx="140" cy="95" rx="25" ry="15"/>'),
    "rounded rect": eye_as('<rect x="120" y="80" width="40" height="30" rx="50"/>'),
    "polygon": eye_as('<polygon points="120,80 160,85 150,110 125,112"/>'),
    "packed arcs": eye_as('<path d="M120 95a20 20 0 1040 0 20 20 0 10-40 0z"/>'),
    "mirrored arcs": eye_as(
        '<path transform="matrix(0 1 1 0 0 0)" d="M95 120A15 20 30 1 0 95 160A15 20 30 1 0 95 120"/>'
    ),
    "transforms": d_as(
        '<g transform="translate(10-5)scale(.5.5)"><path transform="rotate(90 0 0)" d="M10,-240 L410,-280"/></g>'
    ),
    "skewed whole": document(f'<g transform="scale(-1.3,.7) skewX(15)">{FRAME}{PLAIN}</g>', ""),
    "huge": document(f'<g transform="scale(1e6)">{FRAME}{PLAIN}</g>', ""),
    "tiny and far": document(f'<g transform="translate(5 5) scale(1e-4)">{FRAME}{PLAIN}</g>', ""),
    "clone": d_as(
        '<defs><path id="o" d="M0,0 L10,100"/></defs><use href="#o" x="65" transform="scale(2)"/>'
    ),
    "symbol": d_as(
        '<symbol id="s" viewBox="0 0 20 20"><path d="M13,0 L15,20"/></symbol><use xlink:href="#s" width="200" height="200"/>'
    ),
    "nested svg": d_as(
        '<svg x="100" width="100" height="200" viewBox="0 0 10 10" preserveAspectRatio="none"><path d="M3,0 L5,10"/></svg>'
    ),
    "link and switch": d_as(
        '<a href="x"><switch><foreignObject requiredExtensions="x"/>'
        + STRAY.format('systemLanguage="xx"')
        + D
        + STRAY.format("")
        + "</switch></a>"
    ),
    "live path effect": d_as(
        D.replace("<path", '<path inkscape:path-effect="#e" inkscape:original-d="M0,0 L9,9"')
    ),
    "css": d_as(
        "<style>#drawing > .x{stroke:none} @media print{#d{display:none}} .y{display:none!important}</style>"
        + D
        + STRAY.format('class="x" stroke="red"')
        + STRAY.format('class="y" style="display:inline"')
    ),
    "invisible things": document(
        PLAIN
        + "".join(
            STRAY.format(a)
            for a in (
                'display="none"',
                'style="visibility:hidden"',
                'opacity="0"',
                'stroke-width="0"',
                'stroke="transparent"',
                'stroke="none" fill="red"',
            )
        )
    ),
    "visible in hidden": d_as(f'<g visibility="hidden"><g visibility="visible">{D}</g></g>'),
    "not curves": document(
        PLAIN
        + f'<defs>{STRAY.format("")}</defs><marker>{STRAY.format("")}</marker><text stroke="red" x="9" y="99">7</text><image width="90" height="90"/><!-- c --><?pi x?>'
    ),
    "empty bits": document(
        PLAIN
        + '<path/><path d="M3 3Z"/><path d="M9,9 A5,5 0 0 1 9,9"/><circle/><rect width="5"/><line/><polygon/><path d="M7,7 l0,0"/>'
    ),
    "clipped away": document(
        PLAIN
        + '<clipPath id="k"><rect x="300" width="9" height="9"/></clipPath>'
        + STRAY.format('clip-path="url(#k)"')
    ),
    "clipped to the frame": document(
        f'<clipPath id="k"><use href="#frame"/></clipPath><g clip-path="url(#k)">{PLAIN.replace("M130,0 L150,200", "M120,-100 L160,300")}</g>'
    ),
    "no namespace": document(PLAIN).replace('xmlns="http://www.w3.org/2000/svg"', ""),
    "entities": '<!DOCTYPE svg [<!ENTITY ns "http://www.w3.org/2000/svg"><!ENTITY d "M130,0 L150,200">]>'
    + d_as('<path d="&d;"/>').replace('"http://www.w3.org/2000/svg"', '"&ns;"'),
    "rounded frame": document(PLAIN, FRAME.replace("/>", ' rx="12"/>')),
    "percent frame": document(PLAIN, '<rect width="100%" height="100%"/>', PAGE),
    "page as frame": document(PLAIN, "", PAGE),
    "page in pixels": document(PLAIN, "", 'width="200" height="200px"'),
    "four lines": lines_as_frame("M0,0H200", "M200,200V0", "M0,200H200", "M0,0V200"),
    "four sloppy lines": lines_as_frame(
        "M.3,0H200.4", "M200,199.7V-.2", "M0,200H200", "M0,.2V200.5"
    ),
    "four crossing lines": lines_as_frame("M-8,0H207", "M200,206V-5", "M-6,200H209", "M0,-7V204"),
    "frame twice": document(PLAIN, FRAME + '<rect width="200" height="200"/>'),
    "border round the frame": document(
        PLAIN, FRAME + '<rect x="-9" y="-9" width="218" height="218"/>'
    ),
    "logo far away": document(PLAIN + '<circle cx="9000" r="30"/>'),
}

REPAIRED = {
    "overshoot": (d_as('<path d="M129,-10 L151,210"/>'), "overshoot"),
    "undershoot": (d_as('<path d="M130,.6 L150,199.5"/>'), "gap"),
    "gap": (d_as('<path d="M130,0 L133,30"/><path d="M150,200 L133.2,30.6"/>'), "gap"),
    "ends overlap": (d_as('<path d="M130,0 L133,30.4"/><path d="M150,200 L133.1,29.8"/>'), "gap"),
    "gap at a crossing": (
        d_as('<path d="M130,0 L140,117.2"/><path d="M150,200 L140.1,117.8"/>'),
        "gap",
    ),
    "unclosed": (eye_as(EYE.replace('165,65 165,95"', '165,65 165.3,94.5"')), "gap"),
    "duplicate": (document(PLAIN + EYE.replace("eye", "twin")), "duplicate"),
    "part drawn twice": (document(PLAIN + '<path d="M135,50 L145,150"/>'), "duplicate"),
    "covered": (eye_as(EYE.replace("/>", ' fill="#fff"/>')), "covered"),
    "mask": (d_as(D.replace("<path", '<path mask="url(#m)"')), "mask"),
}


def answer(arrangement):
    return *counts(arrangement), resolve_map(arrangement.map, max_curves=1).routes[0].crossings


ANSWER = (11, 5, 2, 0, 4)


@pytest.mark.parametrize("name", sampled(SAME, 4))
def test_same_answer(name, saved, out):
    assert answer(read(SAME[name])) == ANSWER
    assert resolve(saved(SAME[name]), out).status == "resolved"
    assert analyze(out).level == "basic"


@pytest.mark.parametrize("name", sampled(REPAIRED, 4))
def test_repairs_are_listed(name, saved, out):
    svg, kind = REPAIRED[name]
    assert answer(read(svg)) == ANSWER
    assert {warning.kind for warning in resolve(saved(svg), out).warnings} == {kind}
    assert analyze(out).level == "basic"


def test_the_snap_distance_can_be_set():
    svg = d_as('<path d="M130,3 L150,200"/>')
    with pytest.raises(InputError, match="ends in the open"):
        read(svg)
    assert answer(read(svg, snap=2)) == ANSWER


@pytest.mark.parametrize(
    "frame",
    [
        '<circle cx="100" cy="100" r="90"/>',
        '<polygon points="100,2 195,70 170,190 100,175 25,190 5,70"/>',
    ],
)
def test_other_frames_clip_the_curves(frame, saved, out):
    svg = document(PLAIN, frame)
    assert counts(read(svg)) == ANSWER[:4]
    assert resolve(saved(svg), out).status == "resolved"
    assert analyze(out).level == "basic"


def test_a_frame_that_closed_curves_stick_out_of():
    assert counts(
        read(document('<circle cx="200" cy="80" r="27"/><circle cx="99" cy="205" r="27"/>'))
    ) == (3, 2, 0, 0)


def test_three_curves_through_a_point():
    curves = "".join(
        f'<path transform="rotate({a} 100 100)" d="M-50,90 C50,170 150,30 250,110"/>'
        for a in (0, 50, 110)
    )
    lines = '<path d="M0,0 L200,200"/><path d="M0,100 H200"/><path d="M33.3,200 L166.7,0"/>'
    for body in (curves, lines):
        arrangement = read(document(body))
        assert counts(arrangement) == (6, 3, 0, 0)
        assert [w.kind for w in arrangement.warnings].count("triple-point") == 1


@pytest.mark.parametrize(
    "other", ["M0,100 C60,100 150,120 200,130", "M0,100 L200,104", "M0,100 L90,0"]
)
def test_two_curves_may_end_at_one_point_of_the_frame(other):
    assert counts(
        read(document(f'<path d="M0,100 C70,100 140,90 200,99"/><path d="{other}"/>'))
    ) == (3, 2, 0, 0)


def test_a_real_face_may_be_tiny():
    lines = '<path d="M0,100 H200"/><path d="M100,0 V200"/><path d="M0.03,200 L200,0.03"/>'
    assert counts(read(document(lines))) == (7, 3, 0, 0)


def test_curves_are_traced_by_geometry():
    """Each element turns the corner, but the eye goes straight on."""
    arrangement = read(document('<path d="M0,100 H100 V0"/><path d="M200,100 H100 V200"/>'))
    ends = sorted(round(abs(np.diff(arrangement.curve_points(i)[[0, -1]]))[0]) for i in range(2))
    assert ends == [200, 200]


def test_selection_and_named_frame():
    svg = document(f'<g id="mine">{PLAIN}</g>{STRAY.format("")}')
    assert answer(read(svg, ids=["mine", "frame"])) == ANSWER
    assert answer(read(svg, ids=["mine"])) == ANSWER
    assert answer(read(svg, ids=["mine"], frame="frame")) == ANSWER
    unstroked = document(PLAIN, FRAME.replace("/>", ' stroke="none"/>'))
    assert answer(read(unstroked, frame="frame")) == ANSWER


def test_ids_may_be_one_string():
    assert Options(ids="layer1").ids == ("layer1",)


@pytest.mark.parametrize(
    "data",
    ["M9,9 A30,12 25 1 0 40,30", "M0,0 A1,2 -70 0 1 40,30", "M0,0 Q9,30 20,0 T50,9 S60,60 9,40"],
)
def test_flattening_follows_svgpathtools(data):
    (pieces,) = path_data.parse(data)
    exact = [segment.point(t) for segment in parse_path(data) for t in np.linspace(0, 1, 50)]
    line = as_lines([flatten(pieces, 1e-4)])[0]
    assert max(line.distance(point) for point in as_points(exact)) < 2e-4


@pytest.mark.slow
def test_flattening_keeps_its_tolerance_on_wild_pieces():
    rng = np.random.default_rng(0)
    for _ in range(300):
        pieces = rng.normal(size=(1, 4)) + 1j * rng.normal(size=(1, 4)) * 10 ** rng.uniform(-3, 0)
        exact = as_points(sample(pieces, np.array([997]))[0])
        assert shapely.distance(as_lines([flatten(pieces, 1e-4)]), exact).max() < 1e-4


def declared(text, encoding):
    return text.replace('encoding="UTF-8"', f'encoding="{encoding}"')


SAVED_AGAIN = {
    "utf-8 with a mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: declared(text, "UTF-16").encode("utf-16"),
    "utf-16 declared as utf-8": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-8 declared as utf-16": lambda text: declared(text, "UTF-16").encode(),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows": lambda text: declared(text, "windows-1252").replace("\n", "\r\n").encode("cp1252"),
    "old mac": lambda text: declared(text, "macintosh").replace("\n", "\r").encode("mac-roman"),
    "blank lines first": lambda text: b"\n\n" + text.encode(),
    "zipped": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.parametrize("name", SAVED_AGAIN)
@pytest.mark.parametrize("example", sampled(["fish", "cat", "mushroom"], 3))
def test_examples_saved_again(name, example, saved, out):
    source = EXAMPLES / f"{example}.svg"
    text = source.read_text("utf-8").replace("<title>", "<title>Rätsel ")
    assert analyze(saved(SAVED_AGAIN[name](text)), out) == analyze(source)
    assert "Rätsel" in out.read_text("utf-8")
