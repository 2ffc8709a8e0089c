"""Drawings that are only as exact as a hand and a pen."""

import os
import re

import pytest

from nonores_ext import InputError, Options, analyze, clues, resolve, restore
from tests.support.by_hand import outcome, unsteady
from tests.support.outside import FOLDER, each
from tests.support.puzzles import EXAMPLES, EYE, FRAME, LINES, counts, document, read
from tests.support.sampling import sampled

COPIES = int(os.environ.get("NONORES_SEEDS", 4))
ROOF = '<path d="M0,160 L100,80 L200,160"/>'


def kinds(report):
    return {warning.kind for warning in report.warnings} - {"page-grown"}


@pytest.mark.slow
@each([*sorted(EXAMPLES.glob("*.svg")), *sorted(FOLDER.glob("painted/*.svg"))])
def test_unsteady_copies_read_as_the_exact_drawing(file, saved):
    exact = outcome(file)[0]
    for seed in range(COPIES):
        assert outcome(saved(unsteady(file, seed, handles=seed % 2)))[0] == exact, seed


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_every_command_works_on_the_drawing_as_read(seed, saved, out):
    source = saved(unsteady(EXAMPLES / "mushroom.svg", seed))
    assert resolve(source, out, Options(uncross=True)).status == "resolved"
    report = clues(out, out, Options(sheet="puzzle"))
    assert (report.level, report.unique, kinds(report)) == ("basic", True, {"gap"})
    restore(out, out)
    assert outcome(out)[0] == outcome(source)[0]


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("100,79.7", "100,79.7"),
        ("100,80.3", "100,80.3"),
        ("100.4,80.3", "99.6,80.3"),
        ("99.3,79.6", "100.8,79.5"),
        ("100,80", "100.3,80.6"),
        ("100.6,79.6", "99.4,80.5"),
    ],
)
def test_ends_join_a_corner_short_of_it_past_it_or_beside_it(left, right):
    arms = f'<path d="M{left} L0,10"/><path d="M200,10 L{right}"/>'
    assert counts(read(document(ROOF + arms))) == (4, 2, 0, 0)


def test_a_thick_pen_reaches_farther_than_the_snap_distance():
    svg = document(
        f'<g stroke-width="5">{ROOF}<path d="M98,78 L0,10"/><path d="M103,79 L200,10"/></g>'
    )
    assert counts(read(svg, snap=0)) == (4, 2, 0, 0)


def test_a_curve_with_a_gap_that_passes_a_node_goes_on():
    body = '<path d="M0,100 L100,100 L200,100"/><path d="M0,40 Q60,99.2 99.8,99.2"/><path d="M100.2,99.2 Q140,99.2 200,40"/>'
    assert counts(read(document(body))) == (3, 2, 0, 0)


def test_ends_aimed_at_one_point_of_the_frame():
    body = '<path d="M0.1,100.2 L200,40"/><path d="M-0.1,99.8 L200,160"/>'
    assert counts(read(document(body))) == (3, 2, 0, 0)


SHORT = LINES.replace("M130,0 L150,200", "M130,2.5 L150,197.5") + EYE
LONG = (
    re.sub(r"M0,(\d+) (.*?) 200,", r"M-2,\1 \2 202,", LINES).replace(
        "M130,0 L150,200", "M130,-2 L150,202"
    )
    + EYE
)
FRAMES = {
    "thick filled outline": document(
        LINES + EYE, '<path stroke="none" fill="#000" d="M-4,-4H204V204H-4ZM4,4V196H196V4Z"/>'
    ),
    "white on black": document(
        LINES + EYE,
        '<rect x="-6" y="-6" width="212" height="212" fill="#000" stroke="none"/><rect width="200" height="200" fill="#fff" stroke="none"/>',
    ),
    "thick": document(SHORT, FRAME.replace("/>", ' stroke-width="6"/>')),
    "bordered": document(LONG, FRAME + '<rect x="-6" y="-6" width="212" height="212"/>'),
    "ends on the border": document(LONG, FRAME + '<rect x="-2" y="-2" width="204" height="204"/>'),
    "inside the page": document(
        LINES + EYE, '<rect x="4" y="4" width="192" height="192"/>', 'viewBox="0 0 200 200"'
    ),
    "filled outline": document(
        LINES + EYE, '<path stroke="none" fill="#000" d="M-1,-1H201V201H-1ZM1,1V199H199V1Z"/>'
    ),
}


@pytest.mark.parametrize("name", sampled(FRAMES, 4))
def test_frames(name, saved, out):
    assert counts(read(FRAMES[name])) == (11, 5, 2, 0)
    resolve(saved(FRAMES[name]), out)
    assert analyze(out).level == "basic"


@pytest.mark.parametrize("stop", ["150,196.7", "149,190"])
def test_a_refusal_gives_the_snap_that_closes_the_gap(stop, saved):
    source = saved(document(LINES.replace("150,200", stop)))
    with pytest.raises(InputError, match="The gap to the frame is") as refused:
        analyze(source)
    snap = float(re.search(r"--snap ([\d.]+) would", str(refused.value))[1])
    assert analyze(source, None, Options(snap=snap)).faces == 9
    with pytest.raises(InputError):
        analyze(source, None, Options(snap=0.9 * snap))


@pytest.mark.parametrize(("height", "kind"), [(170.1, "tiny-face"), (169.8, "tiny-gap")])
def test_what_is_too_small_to_see_is_pointed_out(height, kind, saved):
    body = f'<circle cx="100" cy="180" r="10"/><path d="M0,{height} H200"/>'
    (warning,) = analyze(saved(document(body))).warnings
    assert (warning.kind, warning.x, warning.y) == (
        kind,
        pytest.approx(100, abs=1),
        pytest.approx(170, abs=1),
    )


@pytest.mark.parametrize(
    ("body", "kind"),
    [
        ('<path id="x" d="M0,180H200v1H0Z" stroke="none" fill="#000"/>', "filled-line"),
        ('<path id="x" d="M0,180H200" stroke="#fdfdfd"/>', "unseen-stroke"),
        (
            '<path id="x" d="M164.6,95 C164.6,124.6 115.4,124.6 115.4,95 C115.4,65.4 164.6,65.4 164.6,95" fill="#333"/>',
            "outlined-fill",
        ),
    ],
)
def test_what_is_no_curve_is_named(body, kind, saved):
    report = analyze(saved(document(body + LINES + EYE)))
    assert (report.faces, [(w.kind, w.ids) for w in report.warnings]) == (11, [(kind, ("x",))])


def test_white_lines_on_black_are_curves():
    svg = document(f'<rect width="200" height="200" fill="#000"/><g stroke="#fff">{LINES}</g>', "")
    assert counts(read(svg))[:2] == (9, 4)


def painted(*colours):
    spots = ('cx="140" cy="95" r="20"', 'cx="50" cy="95" r="20"')
    return (
        "".join(f'<circle id="p{i}" {spots[i]} fill="{c}"/>' for i, c in enumerate(colours)) + LINES
    )


@pytest.mark.parametrize(
    "colour", sampled(["gold", "orange", "skyblue", "lightgray", "#e6e6e6"], 4)
)
def test_a_light_picture(colour, saved):
    cream = '<rect x="-9" y="-9" width="218" height="218" fill="#fff3d0" stroke="none"/>'
    alone = saved(document(cream + painted(colour)))
    assert (clues(alone).filled_faces, kinds(clues(alone))) == (2, set())
    with pytest.raises(InputError, match="--picture all"):
        clues(alone, None, Options(picture="dark"))
    mixed = saved(document(painted(colour, "#000")))
    assert [(w.kind, w.ids) for w in clues(mixed).warnings][:1] == [("ignored-fill", ("p0",))]
    assert [clues(mixed, None, Options(picture=p)).filled_faces for p in ("auto", "all")] == [2, 4]


def test_a_colour_that_cannot_be_read_is_named(saved):
    report = clues(saved(document(painted("#000", "blurple"))))
    assert (report.filled_faces, report.warnings[0].kind, report.warnings[0].ids) == (
        2,
        "bad-value",
        ("p1",),
    )


OUTSIDE = {
    "corner-miss-*": (4, 2, 0),
    "fish-corners-*": (52, 10, 4),
    "*-inside-[td]*": (11, 5, 2),
    "rect-rx-*": (19, 7, 0),
    "tangent-*": (8, 3, 3),
} | dict.fromkeys(
    ["figma-*", "bucket-*", "frame-*", "white-*", "hairline-*", "illustrator-*", "stroke-*"],
    (20, 7, 2),
)


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        (file, expected)
        for name, expected in OUTSIDE.items()
        for file in sorted(FOLDER.glob(f"faults/reading/{name}"))
    ],
)
def test_outside_faults(file, expected):
    assert counts(read(file.read_bytes()))[:3] == expected
