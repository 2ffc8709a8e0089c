"""Puzzles from pictures, measured on the written file by tests/support/second_reading.py."""

import base64
import io

import numpy as np
import pytest
import shapely
from PIL import Image, ImageDraw, ImageFilter
from shapely.affinity import affine_transform, scale

from nonores_ext import InputError, Options, analyze, clues, make, restore, tidy
from nonores_ext.documents.picture_finding import from_file
from tests.support.puzzles import EXAMPLES
from tests.support.sampling import sampled
from tests.support.second_reading import Puzzle, overlap, picture_of

WHALE = EXAMPLES / "pictures/whale.svg"
CORNERS = [(20, 90), (20, 45), (50, 12), (66, 30), (66, 16), (80, 16), (80, 90)]
HOUSE = shapely.Polygon(CORNERS)
WINDOW = shapely.box(35, 55, 55, 75)
POINTS = " ".join(f"{x},{y}" for x, y in CORNERS)


def svg(body, box="0 0 100 100"):
    return f'<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="{box}">{body}</svg>'.encode()


def painted(mode, paper, ink, zoom=4):
    image = Image.new(mode, (100 * zoom, 110 * zoom), paper)
    ImageDraw.Draw(image).polygon([(x * zoom, y * zoom) for x, y in CORNERS], ink)
    return image


def encoded(image, kind="PNG", **details):
    data = io.BytesIO()
    image.save(data, kind, **details)
    return data.getvalue()


def photograph():
    """A marker outline, not quite closed, on grainy paper that darkens to one side."""
    image = Image.new("L", (1200, 1320), 255)
    stroke = [(x * 12, y * 12) for x, y in [*CORNERS, (21.5, 90)]]
    ImageDraw.Draw(image).line(stroke, 70, 12, joint="curve")
    light = np.asarray(image.filter(ImageFilter.GaussianBlur(2))) * np.linspace(0.9, 0.35, 1200)
    grainy = light + np.random.default_rng(0).normal(0, 5, light.shape)
    return Image.fromarray(np.clip(grainy[..., None] * [1, 0.95, 0.8], 0, 255).astype("uint8"))


def outlined(corners, colour):
    image = painted("RGB", "white", colour)
    ImageDraw.Draw(image).line([*corners, corners[0]], "black", 7)
    return image


def turned():
    exif = Image.Exif()
    exif[0x0112] = 6
    return encoded(painted("RGB", "white", "black").rotate(90, expand=True), "JPEG", exif=exif)


def embedded():
    data = base64.b64encode(encoded(painted("RGB", "white", "navy"))).decode()
    return svg(f'<image width="100" height="110" xlink:href="data:image/png;base64,{data}"/>')


def in_puzzle(region, report):
    a, b, c, d, e, f = report.placement
    return affine_transform(region, [a, c, b, d, e, f])


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (f'<polygon points="{POINTS}" fill="yellow"/>', HOUSE),
        (f'<polygon points="{POINTS}" fill="none" stroke="black" stroke-width=".5"/>', HOUSE),
        (
            f'<polygon points="{POINTS}"/><rect x="35" y="55" width="20" height="20" fill="#fff"/>',
            HOUSE - WINDOW,
        ),
        (f'<rect width="100" height="100"/><polygon points="{POINTS}" fill="#fff"/>', HOUSE),
        (
            '<path d="M20,20 V80 H80" fill="none" stroke="red" stroke-width="16"/>',
            shapely.box(12, 20, 28, 88) | shapely.box(12, 72, 80, 88),
        ),
        (
            '<path d="M0,100 L40,0 L60,100Z"/><circle cx="80" cy="20" r="15" fill="orange"/>',
            shapely.Polygon([(0, 100), (40, 0), (60, 100)]) | shapely.Point(80, 20).buffer(15),
        ),
        (
            f'<path d="M0,0H100V70H0Z" fill="skyblue"/><path d="M0,100V70Q50,50 100,70V100Z" fill="green"/><polygon points="{POINTS}" fill="tan"/>',
            HOUSE,
        ),
        (f'<polygon points="{POINTS}"/><circle cx="-500" r="30"/>', HOUSE),
        (
            f'<polygon points="{POINTS}"/><rect x="1" y="1" width="98" height="98" fill="none" stroke="red"/>',
            HOUSE,
        ),
        (
            f'<ellipse cx="50" cy="90" rx="45" ry="9" opacity=".15"/><polygon points="{POINTS}"/>',
            HOUSE,
        ),
        (
            f'<polygon points="{POINTS}" opacity=".2"/><circle cx="12" cy="12" r="6"/>',
            HOUSE | shapely.Point(12, 12).buffer(6),
        ),
        (
            f'<circle cx="50" cy="50" r="50" fill="#e9ecef"/><polygon points="{POINTS}" fill="teal"/>',
            HOUSE,
        ),
    ],
    ids=[
        "pale",
        "outline",
        "hole",
        "light on dark",
        "thick stroke",
        "parts at the edge",
        "scene",
        "stray",
        "border",
        "shadow",
        "translucent body",
        "pale mount",
    ],
)
def test_the_picture_in_a_drawing(body, expected):
    assert overlap(from_file(svg(body), ()).region, expected) > 0.95


@pytest.mark.parametrize(
    ("file", "zoom"),
    [
        (lambda: encoded(painted("RGBA", (0, 0, 0, 0), "black")), 4),
        (lambda: encoded(painted("RGBA", (255, 255, 255, 0), "white")), 4),
        (lambda: encoded(painted("RGB", "black", "white")), 4),
        (lambda: encoded(painted("RGB", "white", "yellow").convert("P")), 4),
        (lambda: encoded(painted("I;16", 60000, 9000)), 4),
        (lambda: encoded(painted("RGB", "white", "black").convert("CMYK"), "JPEG"), 4),
        (lambda: encoded(photograph(), "JPEG", quality=70), 12),
        (turned, 4),
        (embedded, 1),
        (lambda: encoded(outlined([(0, 0), (399, 0), (399, 439), (0, 439)], "black")), 4),
        (lambda: encoded(outlined([(x * 4, y * 4) for x, y in CORNERS], "gold")), 4),
        (lambda: encoded(painted("P", 0, 1, 25), transparency=0), 25),
    ],
    ids=[
        "clear",
        "white on clear",
        "on dark",
        "palette",
        "deep",
        "cmyk",
        "photo",
        "exif",
        "inside",
        "border",
        "clip art",
        "large",
    ],
)
def test_the_picture_in_an_image(file, zoom):
    region = from_file(file(), ()).region
    assert overlap(region, scale(HOUSE, zoom, zoom, origin=(0, 0))) > 0.93


@pytest.mark.parametrize(
    ("file", "kind"),
    [
        (lambda: svg(""), "no-picture"),
        (lambda: svg('<text y="50">Owl</text>'), "live-text"),
        (lambda: svg('<image width="9" height="9" xlink:href="owl.png"/>'), "linked-image"),
        (lambda: encoded(Image.new("RGB", (300, 300), "white")), "no-picture"),
        (lambda: encoded(Image.effect_noise((600, 600), 80), "JPEG"), "no-shape"),
        (lambda: encoded(Image.new("1", (20000, 20000))), "too-large"),
        (lambda: encoded(painted("RGB", "white", "black"))[:300], "bad-image"),
    ],
)
def test_what_is_no_picture(file, kind, saved, out):
    with pytest.raises(InputError) as refusal:
        make(saved(file()), out)
    assert (refusal.value.problems[0].kind, out.exists()) == (kind, False)


@pytest.mark.parametrize(
    "picture", sampled(sorted(WHALE.parent.glob("*.svg")), 3), ids=lambda file: file.stem
)
def test_our_pictures_end_finished(picture, out):
    report = make(picture, out)
    puzzle, source = Puzzle(out), from_file(picture.read_bytes(), ()).region
    assert (report.status, puzzle.is_finished, len(puzzle.faces)) == (
        "finished",
        True,
        report.faces,
    )
    assert overlap(picture_of(out), in_puzzle(source, report)) > 0.9


@pytest.mark.parametrize("cells", [60, 120, pytest.param(600, marks=pytest.mark.slow)])
def test_the_number_of_cells(cells, saved, out):
    report = make(saved(svg(f'<polygon points="{POINTS}"/>')), out, Options(cells=cells, tilt=0))
    puzzle = Puzzle(out)
    assert (puzzle.is_finished, len(puzzle.faces)) == (True, pytest.approx(cells, rel=0.15))
    assert report.placement[1] == 0
    assert overlap(picture_of(out), in_puzzle(HOUSE, report)) > 0.9


@pytest.mark.parametrize("level", ["advanced", "expert"])
@pytest.mark.slow
def test_levels(level, out):
    make(WHALE, out, Options(level=level, cells=120))
    puzzle = Puzzle(out)
    assert (puzzle.is_basic, puzzle.is_legible) == (False, True)
    assert all(curve.is_simple for curve in puzzle.curves) == (level == "advanced")


@pytest.mark.parametrize("difficulty", ["medium", "hard"])
@pytest.mark.slow
def test_the_difficulty_lasts_through_clues(difficulty, out):
    made = make(WHALE, out, Options(difficulty=difficulty, cells=120))
    again = clues(out, out)
    assert (again.difficulty, again.unique) == (difficulty, True)
    assert again.line_solvable == (difficulty == "medium")
    assert 0 < sum(c.left_out for c in made.clues) == out.read_text().count(">?<")


@pytest.mark.slow
def test_a_seed_decides_the_bytes(out):
    def made(seed):
        make(WHALE, out, Options(seed=seed, cells=80))
        return out.read_bytes()

    assert made(1) == made(1) != made(2)


def test_a_lost_detail_is_named_at_its_place(saved, out):
    source = saved(svg(f'<polygon points="{POINTS}"/><circle cx="8" cy="20" r="1"/>'))
    (lost,) = make(source, out, Options(cells=80)).warnings
    assert (lost.kind, lost.x, lost.y) == (
        "detail-lost",
        pytest.approx(8, abs=1),
        pytest.approx(20, abs=1),
    )


def test_a_folder_with_one_bad_picture(run, tmp_path):
    (folder := tmp_path / "pictures").mkdir()
    (folder / "a.png").write_bytes(encoded(painted("RGB", "white", "black")))
    (folder / "b.svg").write_bytes(svg(""))
    code, report = run(
        "make", folder, "--output-dir", tmp_path / "made", "--jobs", 2, "--cells", 60
    )
    assert (code, [file["status"] for file in report["files"]]) == (2, ["finished", None])
    assert [file.name for file in (tmp_path / "made").iterdir()] == ["a.svg"]


def test_a_tiny_sprite_that_fills_its_image():
    rows = ["..#..#..", ".######.", "##.##.##", "########", ".#....#."]
    image = Image.fromarray(np.array([[sign == "." for sign in row] for row in rows]))
    assert from_file(encoded(image), ()).region.area == pytest.approx(
        "".join(rows).count("#"), rel=0.05
    )


@pytest.mark.slow
def test_restoring_after_tidying_keeps_the_clues_in_place(out):
    make(WHALE, out, Options(cells=120))
    assert tidy(out, out, Options(min_cell=3, min_angle=42)).status != "already-legible"
    assert (restore(out, out).warnings, analyze(out).warnings) == ((), ())


def test_an_image_and_a_shape_beside_it_both_count():
    both = embedded().replace(b"</svg>", b'<circle cx="12" cy="12" r="10"/></svg>')
    assert overlap(from_file(both, ()).region, HOUSE | shapely.Point(12, 12).buffer(10)) > 0.95


def test_markers_and_dashes_are_said_to_be_left_out():
    for ornament in ('marker-end="url(#head)"', 'stroke-dasharray="20"'):
        line = f'<path id="it" d="M9,9 H90" stroke="red" stroke-width="9" {ornament}/>'
        assert [w.ids for w in from_file(svg(line), ()).warnings] == [("it",)]


@pytest.mark.slow
def test_a_picture_of_many_parts_gets_the_cells_that_it_needs(saved, out):
    spots = range(14, 100, 24)
    source = saved(svg("".join(f'<circle cx="{x}" cy="{y}" r="8"/>' for x in spots for y in spots)))
    refused = make(source, out, Options(cells=100, time_limit=600))
    assert (refused.status, out.exists()) == ("impossible", False)
    assert "Try --cells" in refused.problems[0].message
    assert make(source, out, Options(time_limit=600)).overlap > 0.8
