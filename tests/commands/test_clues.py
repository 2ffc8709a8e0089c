import random
from itertools import groupby

import numpy as np
import pytest
import shapely
from lxml import etree

from nonores_ext import InputError, Options, analyze, clues, resolve, restore
from tests.support import checks
from tests.support.puzzles import EXAMPLES, EYE, LINES, document, grid
from tests.support.sampling import sampled


def runs(bits):
    return tuple(len(list(group)) for bit, group in groupby(bits) if bit)


def written_clues(file):
    """Each clue's numbers, and a box for each, with glyphs as wide as DejaVu Sans's."""
    for text in checks.elements(file, "nonores-clue"):
        scale, slant, _, _, x, y = map(float, text.get("transform")[7:-1].split(","))
        assert (slant, scale > 0) == (0, True)
        words = "".join(text.itertext()).split()
        widths = 6.2 * np.array([len(word) for word in words])
        starts = np.cumsum(widths + 7.8) - widths - 7.8 + 0j
        starts -= (starts[-1] + widths[-1]) * ("text-anchor:end" in text.get("style"))
        starts = [complex(float(s.get("x")), float(s.get("y"))) for s in text] or starts
        boxes = [
            shapely.box(
                x + scale * s.real,
                y + scale * (s.imag - 7.3),
                x + scale * (s.real + w),
                y + scale * s.imag,
            )
            for s, w in zip(starts, widths, strict=True)
        ]
        yield tuple(int(word) for word in words if word != "0"), boxes


@pytest.mark.parametrize("seed", range(5))
def test_straight_grids_give_the_classic_clues(seed, saved, out):
    rng = random.Random(seed)
    cells = [[rng.random() < 0.5 for _ in range(5)] for _ in range(4)]
    picture = [(r, c) for r in range(4) for c in range(5) if cells[r][c]]
    report = clues(saved(grid(4, 5, picture)), out)
    assert (report.filled_faces, len(report.clues)) == (len(picture), 2 * (3 + 4))
    written = list(written_clues(out))
    assert sorted(numbers for numbers, *_ in written) == sorted(clue.runs for clue in report.clues)
    for numbers, boxes in written:
        x, y = shapely.get_coordinates(shapely.centroid(boxes)).T
        if x[0] < 0:
            assert (np.diff(x) > 0).all()
            assert numbers == runs(cells[int(y[0] // 50)])
        else:
            assert (np.diff(y) > 0).all()
            assert numbers == runs(row[int(x[0] // 40)] for row in cells)
    for clue in report.clues:
        if clue.start[1] == pytest.approx(clue.end[1]):
            assert clue.runs == runs(cells[round(clue.start[1] / 50) - (clue.side == "left")])


def test_a_face_counts_each_time_it_touches(saved):
    body = '<path d="M0,0 H200 V100 H0 Z" fill="#000" stroke="none"/><path d="M0,100 H200"/><circle cx="99" cy="100" r="30"/>'
    report = clues(saved(document(body)))
    assert (report.filled_faces, [clue.runs for clue in report.clues]) == (2, [(3,), ()])


OUTER = "M50,50 H150 V150 H50 Z"
INNER = "M80,80 H120 V120 H80 Z"


@pytest.mark.parametrize(
    ("body", "filled"),
    [
        (f'<path d="{OUTER}{INNER}" fill="gray"/>', 4),
        (f'<path d="{OUTER}{INNER}" fill="gray" fill-rule="evenodd"/>', 2),
        (f'<path d="{OUTER} M80,80 V120 H120 V80 Z" fill="navy"/>', 2),
        (f'<path d="{OUTER}" fill="gray"/><path d="{INNER}" fill="white"/>', 2),
        (f'<path d="{INNER}" fill="white"/><path d="{OUTER}" fill="gray"/>', 4),
        (f'<path d="{OUTER}" fill="yellow"/><path d="{INNER}" style="fill:rgb(9,9,9)"/>', 2),
        (f'<path d="{OUTER}" fill="#000" opacity=".1"/><path d="{INNER}" fill="red"/>', 2),
        (
            f'<path d="{OUTER}"/><path d="{INNER}"/><path d="M80.3,80.3 h39.4 v19.4 h-39.4z" fill="#000" stroke="none"/>',
            1,
        ),
    ],
)
def test_the_topmost_paint_decides(body, filled, saved):
    report = clues(saved(document(body + '<path d="M0,100 H200"/>')))
    assert report.filled_faces == filled
    assert "partly-filled" not in {warning.kind for warning in report.warnings}


def test_doubts_are_pointed_out(saved, out):
    body = (
        LINES
        + '<circle cx="95" cy="95" r="9" fill="#000"/><rect width="30" height="30" fill="#000" stroke="none"/>'
    )
    report = clues(saved(document(body)), out)
    places = {warning.kind: (warning.x, warning.y) for warning in report.warnings}
    assert report.unique is False
    assert places["unreached-face"] == pytest.approx((95, 95), abs=1)
    assert max(places["partly-filled"]) < 55
    assert len(checks.layers(out)["Faces that a second solution changes"]) == 1


def test_a_second_solution(saved):
    report = clues(saved(grid(2, 2, [(0, 0), (1, 1)])))
    assert (report.unique, report.line_solvable) == (False, False)
    assert [warning.kind for warning in report.warnings].count("ambiguous-face") == 4
    assert clues(saved(grid(2, 2, [(0, 0), (1, 1)])), None, Options(time_limit=0)).unique is None


def test_no_picture(saved):
    with pytest.raises(InputError, match="paint bucket"):
        clues(saved(document(LINES)))


FAN = "".join(
    f'<path d="M0,{1 + i * 1.5} L{1 + i * 1.5},0"/><path d="M0,{95 + i} L200,{96 + i}"/>'
    for i in range(14)
)
DOT = '<circle cx="100" cy="100" r="40" fill="#000"/>'


@pytest.mark.parametrize(
    "svg",
    sampled(
        [
            document(DOT + FAN + LINES),
            document(DOT + LINES, '<circle cx="100" cy="100" r="99"/>'),
            grid(30, 30, [(r, c) for r in range(30) for c in range(30) if (r * r + c) % 3 == 0]),
        ],
        3,
    ),
    ids=["crowded", "round", "dense"],
)
def test_clues_overlap_nothing_and_fit_the_page(svg, saved, out):
    clues(saved(svg), out, Options(time_limit=1))
    boxes = [box for _, own in written_clues(out) for box in own]
    x, y, width, height = map(float, etree.parse(out).getroot().get("viewBox").split())
    assert all(shapely.box(x, y, x + width, y + height).contains(box) for box in boxes)
    assert not any(read_frame(svg).intersects(box) for box in boxes)
    assert len(shapely.STRtree(boxes).query(boxes, "intersects")[0]) == len(boxes)


def test_clues_of_40_curves_are_7_points_on_a4(saved, out):
    cells = [(r, c) for r in range(21) for c in range(21) if (r * r // 3 + c) % 5 < 2 or c < 11]
    assert clues(saved(grid(21, 21, cells)), out, Options(time_limit=0)).curves == 40
    _, _, width, height = map(float, etree.parse(out).getroot().get("viewBox").split())
    millimetres = min(190 / width, 277 / height)
    sizes = [
        10 * float(t.get("transform")[7:].split(",")[0])
        for t in checks.elements(out, "nonores-clue")
    ]
    assert min(sizes) * millimetres * 72 / 25.4 >= 7


def read_frame(svg):
    return checks.BOX if 'id="frame"' in svg else shapely.Point(100, 100).buffer(99)


@pytest.mark.parametrize("frame", ["", '<rect width="100%" height="100%"/>'])
def test_growing_the_page_leaves_the_puzzle_and_its_scale(frame, saved, out):
    source = saved(document(DOT + LINES, frame, 'width="10cm" height="10cm" viewBox="0 0 200 200"'))
    first = clues(source, out)
    assert "page-grown" in {warning.kind for warning in first.warnings}
    root = etree.parse(out).getroot()
    assert float(root.get("viewBox").split()[2]) / float(root.get("width")[:-2]) == pytest.approx(
        20
    )
    again = clues(out, out)
    assert [clue.runs for clue in again.clues] == [clue.runs for clue in first.clues]
    assert "page-grown" not in {warning.kind for warning in again.warnings}


def test_unreadable_sizes_do_not_stop_the_page_from_growing(saved, out):
    svg = document(DOT + LINES, root='height="e" viewBox="0 0 200 200"', after='<text x="a%"/>')
    assert "page-grown" in {warning.kind for warning in clues(saved(svg), out).warnings}


def shown_layers(file):
    return {
        name
        for name, layer in checks.layers(file).items()
        if "display:none" not in layer.get("style", "")
    }


def test_sheets(out):
    resolve(EXAMPLES / "fish.svg", out)
    plain = clues(out, out, Options(sheet="puzzle"))
    assert shown_layers(out) == {"Puzzle", "Resolving curve", "Sheet", "Clues"}
    drawn = [*checks.layers(out)["Puzzle"], *checks.layers(out)["Resolving curve"]]
    assert all("display:none" in element.get("style") for element in drawn)
    assert len({line.get("style") for line in checks.layers(out)["Sheet"][:-1]}) == 1
    assert analyze(out).level == "basic"

    assert clues(out, out, Options(sheet="answer")).clues == plain.clues
    assert "Solution" in shown_layers(out)
    assert len(checks.layers(out)["Solution"]) == 1
    restore(out, out)
    assert shown_layers(out) == {"Puzzle", "Resolving curve", "Clues"}
    assert not any(
        "display" in element.get("style", "") for element in checks.layers(out)["Puzzle"]
    )


def test_resolve_reports_uniqueness_and_stale_clues(saved, out):
    clues(saved(document(LINES + EYE.replace("/>", ' fill="#000"/>'))), out)
    report = resolve(out, out)
    assert (report.unique_before, report.unique) == (True, clues(out).unique)
    assert "stale-clues" in {warning.kind for warning in report.warnings}


def test_a_difficulty_that_there_was_no_time_for_is_named_as_such():
    report = clues(EXAMPLES / "fish.svg", None, Options(difficulty="medium", time_limit=0))
    assert not any(clue.left_out for clue in report.clues)
    assert any(w.kind == "difficulty" and "--time-limit" in w.message for w in report.warnings)
