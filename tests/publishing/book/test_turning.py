"""Turned blanks: their printed clues, read by the printed rule, against the printed answers."""

import re
from itertools import groupby

import numpy as np
import pytest
import shapely

from nonores_ext import Options, book, printable
from tests.publishing.book.reading import page_with, read_pdf, xy
from tests.publishing.samples import PALETTE, sample
from tests.support.sampling import sampled

BLACK = (0,)
LEADERS = (0.502,)


def drawing_on(page, colour):
    """The curves in this colour, and the frame, which is the next thing that is stroked."""
    stroked = [each for each in page.paths if each.width]
    first = next(n for n, each in enumerate(stroked) if each.colour == colour and each.lines[3:])
    return stroked[first].lines, stroked[first + 1].lines[0]


def centre_and_size(frame):
    low, high = xy(frame).min(axis=0), xy(frame).max(axis=0)
    return complex(*(low + high) / 2), (high - low).max()


def way_to_the_answer(blank, answer):
    """The quarter turns that the blank has had, and the map from its page to the answer's."""
    (curves, frame), (faint, small) = drawing_on(blank, BLACK), drawing_on(answer, (0.839,))
    (centre, size), (other, other_size) = centre_and_size(frame), centre_and_size(small)

    def back(points, turn):
        return other + (points - centre) * other_size / size / 1j**turn

    (turn,) = (
        n for n in range(4) if abs(back(np.hstack(curves), n) - np.hstack(faint)).max() < 0.1
    )
    return turn, lambda points: back(points, turn)


def printed_clues(blank, curves):
    """By curve from its clue's end, and side: the words from the farthest to the nearest."""
    leaders = next(each.lines for each in blank.paths if each.colour == LEADERS)
    tails = shapely.linestrings([xy(leader[[-9, -1]]) for leader in leaders])
    found = {}
    for words in blank.words:
        spot = shapely.Point(xy(words.middle)[0])
        if re.fullmatch(r"\d+[a-f]?", words.text) and min(spot.distance(tails)) < 1.5 * words.size:
            assert words.way == 1
            number = int(spot.distance(tails).argmin())
            offset = (words.middle - leaders[number][-1]) / (
                leaders[number][-9] - leaders[number][-1]
            )
            found.setdefault((number, np.sign(offset.imag)), []).append((offset.real, words.text))
    for (number, side), words in found.items():
        ways = [way for curve in curves for way in (curve, curve[::-1])]
        curve = min(ways, key=lambda way: abs(way[0] - leaders[number][0]))
        yield curve, side, [text for _, text in sorted(words)]


def runs_along(curve, side, others, letter_at):
    """The clue that the answer asks for, from the colour beside each stretch between crossings."""
    line = shapely.LineString(xy(curve))
    crossings = shapely.get_parts(line.intersection(shapely.MultiLineString(list(map(xy, others)))))
    cuts = np.unique([0, *shapely.line_locate_point(line, crossings), line.length])
    middles = (cuts[1:] + cuts[:-1]) / 2
    before, after = (shapely.get_coordinates(line.interpolate(middles + d)) @ [1, 1j] for d in (-0.01, 0.01))  # fmt: skip
    letters = map(letter_at, before + 0.12j * side * (after - before) / abs(after - before))
    return [f"{len(list(run))}{letter}" for letter, run in groupby(letters) if letter is not None]


def checked_turn(blank, answer, colours):
    turn, to_answer = way_to_the_answer(blank, answer)
    curves = drawing_on(blank, BLACK)[0]
    fills = [each for each in answer.paths if not each.width and each.bounds[1] > 26]
    assert len(fills) == colours
    areas = {letter if colours > 1 else "": each.area for letter, each in zip("abcd", fills, strict=False)}  # fmt: skip

    def letter_at(point):
        spot = shapely.Point(xy(to_answer(point))[0])
        return next((letter for letter, area in areas.items() if area.contains(spot)), None)

    clues = list(printed_clues(blank, curves))
    assert len(clues) == 2 * len(curves)
    for curve, side, words in clues:
        others = [each for each in curves if curve[0] not in each[[0, -1]]]
        assert words == (runs_along(curve, side, others, letter_at) or ["0"])
    return turn


def first_blank_and_answer(source, file, **options):
    report = book(source, file, Options(aids="off", **options))
    pages = read_pdf(file)
    return report, page_with(pages, "Puzzle 1"), pages[-1]


@pytest.mark.slow
@pytest.mark.parametrize("colours", [1, 3])
def test_the_clues_of_a_blank_turned_any_way_are_those_of_its_answer(colours, saved, tmp_path):
    turns = set()
    for seed in range(7):
        source = saved(sample("square", seed, colours, curves=10)[1])
        report, blank, answer = first_blank_and_answer(source, tmp_path / "b.pdf", colours=colours)
        turns.add(turn := checked_turn(blank, answer, colours))
        assert report.puzzles[0].turn == 90 * turn
    assert turns == {1, 2, 3}


@pytest.mark.parametrize(
    ("shape", "options", "turns"),
    sampled(
        [
            ("wide", {}, {1, 3}),
            ("tall", {}, {2}),
            ("tall", {"paper": "297x210mm"}, {1, 3}),
            ("wide", {"turn": "never"}, {0}),
            ("heart", {}, {0}),
        ],
        4,
    ),
)
def test_a_frame_is_turned_to_fill_the_page(shape, options, turns, saved, tmp_path):
    source = saved(sample(shape, curves=8)[1])
    _, blank, answer = first_blank_and_answer(source, tmp_path / "b.pdf", **options)
    assert way_to_the_answer(blank, answer)[0] in turns
    has_rule = any("Which way up?" in page.text for page in read_pdf(tmp_path / "b.pdf"))
    assert has_rule == (turns != {0})


def test_the_answer_is_upright(saved, tmp_path):
    puzzle, drawing = sample("wide", colours=3, curves=8)
    _, _, answer = first_blank_and_answer(saved(drawing), tmp_path / "b.pdf", colours=3)
    centre, size = centre_and_size(drawing_on(answer, (0.839,))[1])
    red = next(p for p in answer.paths if np.allclose(p.colour[0] * 255, int(PALETTE[0][1:3], 16), atol=0.3) and not p.width)  # fmt: skip
    printed, drawn = (complex(*area.centroid.coords[0]) for area in (red.area, puzzle.regions[0]))
    assert (printed - centre) / size == pytest.approx((drawn - 100 - 99.5j) / 200, abs=0.002)


def test_a_printable_is_turned_too(saved, tmp_path):
    source = saved(sample("wide", colours=3, curves=10)[1])
    printable(source, tmp_path / "p.pdf", Options(aids="off", colours=3))
    assert checked_turn(*read_pdf(tmp_path / "p.pdf"), colours=3) in (1, 3)


def test_beads_are_turned_with_their_curves(saved, tmp_path):
    book(saved(sample("wide", curves=16)[1]), tmp_path / "b.pdf")
    blank = page_with(read_pdf(tmp_path / "b.pdf"), "Puzzle 1")
    curves = shapely.MultiLineString(list(map(xy, drawing_on(blank, BLACK)[0])))
    beads = next(each.lines for each in blank.paths if each.colour == BLACK and not each.width)
    assert len(beads) > 10
    assert max(shapely.Polygon(xy(bead)).centroid.distance(curves) for bead in beads) < 0.05
