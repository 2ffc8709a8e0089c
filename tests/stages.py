"""Draw every stage of making one picture side by side, and list the attempts.

    python -m tests.stages PICTURE -o stages.png [--colours auto] [--cells N] [--seed N]

It watches a real run of `make`. The first panel in which the picture goes wrong names the folder or
the module of nonores_ext/making that is at fault. In the second, what is no part of the figure
is light blue, and its penwork is magenta.
"""

import argparse
from contextlib import contextmanager, suppress
from pathlib import Path
from unittest.mock import patch

import numpy as np
import shapely
from PIL import Image, ImageColor, ImageDraw, ImageFont

from nonores_ext import InputError, Options, make
from nonores_ext.documents.picture_finding import SourcePicture
from nonores_ext.geometry.lab import to_hex
from nonores_ext.geometry.raster import Raster
from nonores_ext.making.read import focusing
from nonores_ext.making.stages import Stages

TILE = 300  # pixels: the side of a panel
CAPTION = 24  # pixels above a panel
COLUMNS = 4
ZOOM = 3  # a panel is drawn so many times as large and then reduced, which smooths its lines
PATIENCE = 3600  # seconds, so that the clock changes nothing
GREY = "#555555"
RED = "#d7263d"


@contextmanager
def watching(owner, name):
    """Collects the first argument and the result of each call."""
    calls, real = [], getattr(owner, name)

    def watched(*arguments):
        calls.append((arguments[0], real(*arguments)))
        return calls[-1][1]

    with patch.object(owner, name, watched):
        yield calls


def stages_of(picture, options):
    """The panels by their captions, as far as the run gets, and the lines of its log."""
    with (
        watching(focusing, "figure_in") as paintings,
        watching(SourcePicture, "picture") as readings,
        watching(Stages, "make") as searches,
    ):
        try:
            report = make(picture, None, options)
            remarks = [each.message for each in (*report.problems, *report.warnings)]
        except InputError as error:
            remarks = [str(error)]
    panels = {"read/painting": as_painted(paintings[-1][0])} if paintings else {}
    if readings:
        panels |= reading_panels(readings[0][0].reading)
    if searches:
        panels |= making_panels(*searches[0])
        remarks = [*map(described, *zip(*enumerate(searches[0][1], 1), strict=True)), *remarks]
    return panels, remarks


def described(number, attempt):
    plan, failure = attempt.plan, attempt.failure
    aims = [f"{plan.cells} cells", f"coarseness {plan.coarseness:.2g}"]
    aims += [f"{plan.curve_share:.0%} of the curves"] * (plan.curve_share < 1)
    aims += [f"{plan.most_dots} dots"] * bool(plan.most_dots)
    kept = [name for name in ("traced", "draft", "judged") if getattr(plan.kept, name)]
    aims += [f"from an earlier {kept[-1]} value"] if kept else []
    outcome = "finished" if failure is None else f"{type(failure).__name__}: {failure}"
    if failure and failure.at is not None:
        outcome += f", at ({failure.at.real:.0f}, {failure.at.imag:.0f})"
    return f"{number}. {', '.join(aims)}: {outcome}"


def as_painted(painting):
    pixels = painting.pixels.astype(int)
    return Image.fromarray((pixels[..., :3] + 255 - pixels[..., 3:]).clip(0, 255).astype(np.uint8))


def reading_panels(reading):
    figure, patches = reading.figure, reading.patches
    tones, numbers = np.unique(figure.colours.reshape(-1, 3).round(), axis=0, return_inverse=True)
    colours = np.array(labelled(numbers.reshape(figure.ink.shape), map(to_hex, tones)))
    colours[~figure.ink] = ImageColor.getrgb("#bfe0ff")
    colours[reading.penwork.lines] = ImageColor.getrgb("magenta")
    parts = np.array(labelled(patches.labels, map(to_hex, patches.colours)))
    parts[1:][patches.labels[1:] != patches.labels[:-1]] = 0
    parts[:, 1:][patches.labels[:, 1:] != patches.labels[:, :-1]] = 0
    return {
        "read/figure, showing, penwork": Image.fromarray(colours),
        "read/patches": Image.fromarray(parts),
    }


def making_panels(stages, history):
    picture, frame = stages.framed.picture, stages.framed.ground.frame.polygon
    colours, work = ["#ffffff", *(picture.palette or [GREY])], history[-1].work
    panels = {"read/colouring, inner_lines": drawn(frame, picture.regions, colours)}
    if work.simple:
        panels["simplify"] = labelled(work.simple.labels, colours)
    if work.traced:
        panels["outline"] = drawn(frame, [], colours, work.traced.lines)
    for name, puzzle in (("weave", work.draft), ("polish", work.judged and work.judged.puzzle)):
        if puzzle:
            regions = puzzle.regions_in(picture.palette)
            panels[name] = drawn(frame, regions, colours, puzzle.plane.network.segments)
    *_, last = panels.values()
    mark_failures(last, frame, history)
    return panels


def labelled(labels, colours):
    return Image.fromarray(np.array(list(map(ImageColor.getrgb, colours)), np.uint8)[labels])


def drawn(frame, regions, colours, lines=()):
    left, top, right, bottom = frame.bounds
    pixel = max(right - left, bottom - top) / (ZOOM * TILE)
    image = labelled(Raster.of(regions, frame, pixel).labels, colours)
    for line in [*lines, shapely.get_coordinates(frame.exterior) @ [1, 1j]]:
        points = (line - complex(left, top)) / pixel
        ImageDraw.Draw(image).line(list(zip(points.real, points.imag, strict=True)), "black", ZOOM)
    return image


def mark_failures(image, frame, history):
    """The number of each failed attempt that has a place, at that place."""
    left, top, right, _ = frame.bounds
    scale, pen = image.width / (right - left), ImageDraw.Draw(image)
    for number, attempt in enumerate(history, 1):
        if attempt.failure and attempt.failure.at is not None:
            at = (attempt.failure.at - complex(left, top)) * scale
            style = {"font": font(image.width // 20), "stroke_width": 2, "stroke_fill": "white"}
            pen.text((at.real, at.imag), str(number), RED, anchor="mm", **style)


def font(size):
    with suppress(TypeError):
        return ImageFont.load_default(size)
    return ImageFont.load_default()


def side_by_side(panels):
    rows = -(-len(panels) // COLUMNS)
    sheet = Image.new("RGB", (COLUMNS * TILE, rows * (TILE + CAPTION)), "white")
    for number, (caption, image) in enumerate(panels.items()):
        left, top = TILE * (number % COLUMNS), (TILE + CAPTION) * (number // COLUMNS)
        scale = (TILE - 12) / max(image.size)
        small = image.resize([round(scale * side) for side in image.size], Image.LANCZOS)
        sheet.paste(small, (left + (TILE - small.width) // 2, top + CAPTION))
        ImageDraw.Draw(sheet).text(
            (left + 6, top + 2), f"{number + 1}. {caption}", "black", font(16)
        )
    return sheet


def main(argv=None):
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("picture", type=Path)
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="STAGES.png")
    parser.add_argument("--colours", default="1")
    parser.add_argument("--cells", type=int, default=0)
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args(argv)
    options = Options(
        colours=given.colours, cells=given.cells, seed=given.seed, time_limit=PATIENCE
    )
    panels, log = stages_of(given.picture, options)
    print("\n".join(log))
    if panels:
        side_by_side(panels).save(given.output)


if __name__ == "__main__":
    main()
