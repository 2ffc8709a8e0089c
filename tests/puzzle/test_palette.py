"""A drawing's fills as a palette, and how that choice lasts."""

import pytest

from nonores_ext import Options, analyze, clues, finish, resolve, tidy
from tests.support.puzzles import FRAME, LINES, LOOP, document, grid
from tests.support.sampling import sampled

RED = "#d62828"
NEARLY_RED = "#d03030"
BLUE = "#1d4ed8"
YELLOW = "#facc15"


def coloured(*rows):
    """A grid whose cells have these fills."""
    size = 200 / len(rows)
    cells = [
        f'<rect x="{c * size}" y="{r * size}" width="{size}" height="{size}" fill="{fill}" stroke="none"/>'
        for r, row in enumerate(rows)
        for c, fill in enumerate(row)
        if fill
    ]
    return grid(len(rows), len(rows)).replace(FRAME, "".join(cells) + FRAME)


FLAG = coloured([RED, RED, BLUE], [YELLOW, None, NEARLY_RED], ["#fff", BLUE, BLUE])


def lines_of(report):
    rows = (
        tuple(zip(c.runs, (report.colours[i] for i in c.colours), strict=True))
        for c in report.clues
    )
    return {min(row, row[::-1]) for row in rows}


def test_fills_become_the_palette_and_near_ones_merge(saved):
    report = clues(saved(FLAG), None, Options(colours="auto"))
    assert report.colours == (BLUE, RED, YELLOW)
    assert {((1, BLUE), (2, RED)), ((1, RED), (1, YELLOW)), ((2, BLUE),)} <= lines_of(report)
    (merged,) = [w.message for w in report.warnings if w.kind == "colours-merged"]
    assert merged.startswith(f"Took {NEARLY_RED} for {RED}.")


@pytest.mark.parametrize(
    ("other", "count"), [("#36454f", 2), ("#333", 2), ("#444", 2), ("#666", 3), ("navy", 3)]
)
def test_black_and_charcoal_are_one_pencil(other, count, saved):
    drawing = coloured(["#000", "#000"], [other, RED])
    assert len(clues(saved(drawing), None, Options(colours="auto")).colours) == count


@pytest.mark.parametrize("command", [clues, tidy, finish])
def test_colours_that_the_key_shows_apart_stay_apart(command, saved, out):
    """Earlier releases wrote such clues, with charcoal where this has grey at first."""
    clues(saved(coloured(["#000", "#000"], ["#666666", RED])), out, Options(colours="auto"))
    out.write_text(out.read_text("utf-8").replace("#666666", "#333333"), "utf-8")
    assert "stale-clues" not in {warning.kind for warning in analyze(out).warnings}
    assert command(out, out, Options(min_cell=6)).problems == ()
    assert clues(out).colours == ("#000000", "#333333", RED)


def test_no_more_colours_than_asked_for(saved):
    report = clues(saved(FLAG), None, Options(colours=2))
    assert (report.colours, report.filled_faces) == ((BLUE, RED), 7)


def test_unasked_a_drawing_is_black_and_white(saved):
    report = clues(saved(FLAG))
    assert (report.colours, report.filled_faces) == (("#000000",), 6)
    assert (
        clues(saved(grid(2, 2, [(0, 0)])), None, Options(colours="auto")).colours == report.colours
    )


def test_the_choice_lasts_until_another_is_made(saved, out):
    first = clues(saved(FLAG), out, Options(colours=3))
    assert lines_of(clues(out, out)) == lines_of(finish(out, out)) == lines_of(first)
    clues(out, out, Options(colours=1))
    assert clues(out).colours == ("#000000",)


@pytest.mark.parametrize("command", sampled([resolve, tidy, finish], 3))
def test_an_edge_between_two_colours_is_kept(command, saved, out):
    halves = f'<path d="M0,0H200V200H0Z" fill="{BLUE}" stroke="none"/>'
    knot = LOOP.replace("/>", f' fill="{RED}"/>').replace('100,200"', '100,200 L0,200"')
    drawing = document(
        LINES + LOOP, frame=halves + knot.replace("id=", 'stroke="none" data-x=') + FRAME
    )
    before = clues(saved(drawing), out, Options(colours=2))
    report = command(out, out, Options(uncross=True, min_cell=6))
    after = clues(out)
    assert before.colours == after.colours == (BLUE, RED)
    assert (report.overlap or 1) > 0.97
    assert "partly-filled" not in {warning.kind for warning in after.warnings}
