"""Paint is the truth: finishing draws curves along it."""

import numpy as np
import pytest
import shapely

from nonores_ext import Options, finish, make, restore
from tests.support.editing import Document
from tests.support.making import POINTS, delete_a_curve, paint_a_shape, share_kept, svg
from tests.support.puzzles import FRAME, LINES, document, grid
from tests.support.sampling import sampled
from tests.support.second_reading import ColourPuzzle, Puzzle, colours_of, overlap, picture_of

COTTAGE = f'<polygon points="{POINTS}" fill="#c92a2a"/><path d="M20,62H80V90H20Z" fill="#1c7ed6"/>'


@pytest.fixture(scope="module", params=[1, 2], ids=["black and white", "colour"])
def made(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("made")
    (folder / "picture.svg").write_bytes(svg(COTTAGE))
    make(folder / "picture.svg", folder / "made.svg", Options(cells=130, colours=request.param))
    return (folder / "made.svg").read_bytes()


def kinds(report):
    return {warning.kind for warning in report.warnings}


@pytest.mark.slow
@pytest.mark.parametrize("seed", sampled(range(4), 4))
def test_a_painted_shape_gets_its_curves(made, seed, saved, out):
    source = saved(made)
    before, shape = (
        Puzzle(source),
        paint_a_shape(source, np.random.default_rng(seed), erases=seed % 2),
    )
    assert finish(source, out).status == "finished"
    after, wanted = ColourPuzzle(out), colours_of(source)
    assert after.is_finished and share_kept(before, after) > 0.8
    for colour, region in colours_of(out).items():
        assert (region ^ wanted[colour]).intersection(shape).area < 0.25 * shape.area


@pytest.mark.slow
def test_a_deleted_curve_comes_back(made, saved, out):
    delete_a_curve(source := saved(made), np.random.default_rng(0))
    report = finish(source, out)
    assert (report.status, "partly-filled" in kinds(report)) == ("finished", False)
    assert overlap(picture_of(source), picture_of(out)) > 0.985


@pytest.mark.slow
def test_a_recoloured_cell_stays_so_and_adds_no_curve(made, saved, out):
    source = saved(made)
    puzzle = Puzzle(source)
    face = max(puzzle.faces[puzzle.filled], key=lambda face: face.area)
    data = "M" + " ".join(f"{x},{y}" for x, y in face.buffer(-0.3).exterior.coords) + "Z"
    with Document(source) as drawing:
        drawing.add(drawing.root, f'<path d="{data}" fill="#2f9e44"/>')
    report = finish(source, out, Options(colours=3))
    assert (report.status, report.added_curves, "#2f9e44" in report.colours) == (
        "finished",
        (),
        True,
    )


@pytest.mark.slow
def test_a_whole_picture_behind_a_few_lines_is_hidden_among_many(saved, out):
    house = f'<polygon points="{POINTS}" transform="scale(2)" fill="#555" stroke="none"/>'
    report = finish(saved(document(LINES, frame=house + FRAME)), out)
    puzzle = Puzzle(out)
    assert (report.status, puzzle.is_finished, len(puzzle.faces) > 120) == ("finished", True, True)
    assert report.overlap > 0.95
    assert restore(out, out).restored == 5


def test_the_slivers_of_a_sloppy_fill_are_no_shapes(saved, out):
    sloppy = '<path d="M51,48.5H101.5V99H51Z M51,101H99V151.5H51Z" fill="#000" stroke="none"/>'
    report = finish(saved(grid(4, 4).replace(FRAME, sloppy + FRAME)), out)
    assert (report.status, report.added_curves, kinds(report) - {"page-grown"}) == (
        "finished",
        (),
        set(),
    )


def test_a_detail_that_no_cell_holds_is_named_at_its_place(saved, out):
    speck = '<circle cx="25" cy="175" r=".8" fill="#000" stroke="none"/>'
    report = finish(saved(grid(4, 4, [(1, 1), (1, 2)]).replace(FRAME, speck + FRAME)), out)
    (lost,) = [w for w in report.warnings if w.kind == "detail-lost"]
    assert (lost.x, lost.y) == pytest.approx((25, 175), abs=1)


def test_a_frame_that_cuts_the_paint_says_where(saved, out):
    tail = '<path d="M100,50H230V100H100Z" fill="#000" stroke="none"/>'
    report = finish(saved(grid(4, 4).replace(FRAME, tail + FRAME)), out)
    (cut,) = [w for w in report.warnings if w.kind == "picture-cut"]
    assert (cut.x, 50 < cut.y < 100) == (pytest.approx(200), True)


def test_a_face_that_two_shapes_fill_together_keeps_its_paint(saved, out):
    bars = '<path d="M0,0H50V16H0Z" fill="#000" stroke="none"/><path d="M0,16H140V34H0Z" fill="#000" stroke="none"/>'
    drawing = grid(4, 4, [(2, 1), (2, 2), (3, 3)]).replace("<rect x=", bars + "<rect x=", 1)
    assert finish(saved(drawing), out).status == "finished"
    assert picture_of(out).contains(shapely.Point(25, 25))


@pytest.mark.slow
def test_a_painted_eye_stays_round(made, saved, out):
    """One that grazes a line has to give way a little, so it is tried at three places."""
    overlaps = []
    for aside in (-9, 0, 9):
        source = saved(made)
        unit, middle = Puzzle(source).unit, picture_of(source).centroid
        eye = shapely.Point(middle.x + aside * unit, middle.y - 8 * unit).buffer(5 * unit)
        with Document(source) as drawing:
            data = " ".join(f"{x},{y}" for x, y in eye.exterior.coords)
            drawing.add(drawing.root, f'<path d="M{data}Z" fill="#fff"/>')
        assert finish(source, out).status == "finished"
        overlaps.append(overlap(eye, eye.buffer(3 * unit) - picture_of(out)))
    assert min(overlaps) > 0.85 and np.median(overlaps) > 0.95
