"""The Python door. docs/api.md is the guide."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from nonores_core.clock import Clock, Progress

from .. import limits
from ..caller import Caller
from ..catalogue import commands
from ..catalogue.command import Command
from ..documents.arranging import arrange_drawing
from ..documents.painted import read_paint
from ..files.disk import read_failure
from ..geometry.arrays import Points
from ..geometry.bezier import straight
from ..geometry.polyline import without_repeats
from ..geometry.shapes import Pen, Shape
from ..operations.resolve import resolve as resolve_puzzle
from ..operations.stopwatch import Stopwatch
from ..options import Options
from ..reporting.findings.counts import reading_report
from ..reporting.findings.reasons import cut_short
from ..reporting.findings.resolving import beziers
from ..reporting.problems import InputError, problem_at
from ..reporting.report import Report
from ..steps.resolving import report_resolution, resolving_of
from ..svg.reading.doubts import out_of_range
from ..svg.reading.reader import Drawing
from .running import run
from .settings import settings_of
from .usage import files_in

File = str | os.PathLike[str]
Polyline = Sequence[Sequence[float]]

_DEFAULTS = Options()
_HAIR = 1e-6
"""The width of a polyline, as a share of the frame: it has no ink that could join its ends."""


def make(
    picture: File | Iterable[File] | None,
    output: File | None = None,
    options: Options = _DEFAULTS,
    progress: Progress | None = None,
) -> Report:
    """Make a finished puzzle from an SVG or an image; see `Report.status`. Raises InputError.

    Several pictures, or a folder, give a page each. For `Options.text`, the picture is None.
    """
    given = [] if picture is None else list(map(Path, _one_or_more(picture)))
    try:
        pictures, _ = files_in(given, commands.MAKE)
    except OSError as error:
        raise read_failure(error.filename, error) from None
    return _run(commands.MAKE, pictures, output, options, progress)


def prepare(picture: File, output: File, options: Options = _DEFAULTS) -> Report:
    """Draw up to four readings of a picture, to edit and to give to `make`. Raises InputError."""
    return _run(commands.PREPARE, [picture], output, options)


def analyze(source: File, output: File | None = None, options: Options = _DEFAULTS) -> Report:
    """Count a puzzle's faces and highlight the popular ones. Raises InputError."""
    return _run(commands.ANALYZE, [source], output, options)


def resolve(
    source: File,
    output: File | None = None,
    options: Options = _DEFAULTS,
    progress: Progress | None = None,
) -> Report:
    """Add curves until no face is popular; see `Report.status`. Raises InputError."""
    return _run(commands.RESOLVE, [source], output, options, progress)


def clues(source: File, output: File | None = None, options: Options = _DEFAULTS) -> Report:
    """Add the clues of the picture, and test them for a second solution. Raises InputError."""
    return _run(commands.CLUES, [source], output, options)


def tidy(
    source: File,
    output: File | None = None,
    options: Options = _DEFAULTS,
    progress: Progress | None = None,
) -> Report:
    """Move the lines until the puzzle is legible; see `Report.status`. Raises InputError."""
    return _run(commands.TIDY, [source], output, options, progress)


def finish(
    source: File,
    output: File | None = None,
    options: Options = _DEFAULTS,
    progress: Progress | None = None,
) -> Report:
    """Make a puzzle basic, solvable and legible, and add its clues. Raises InputError."""
    return _run(commands.FINISH, [source], output, options, progress)


def play(
    source: File | Iterable[File],
    output: File,
    options: Options = _DEFAULTS,
    progress: Progress | None = None,
) -> Report:
    """Write one HTML page on which to solve the documents' puzzles. Raises InputError."""
    return _run(commands.PLAY, _one_or_more(source), output, options, progress)


def book(
    sources: File | Iterable[File],
    output: File,
    options: Options = _DEFAULTS,
    progress: Progress | None = None,
) -> Report:
    """Write a PDF or SVG book of all the documents' puzzles. Raises InputError if there is none."""
    return _run(commands.BOOK, _one_or_more(sources), output, options, progress)


def printable(
    source: File | Iterable[File],
    output: File,
    options: Options = _DEFAULTS,
    progress: Progress | None = None,
) -> Report:
    """Write a puzzle and its answer as a PDF, or a shop's picture as PNG. Raises InputError."""
    return _run(commands.PRINTABLE, _one_or_more(source), output, options, progress)


def restore(source: File, output: File, options: Options = _DEFAULTS) -> Report:
    """Show again what uncrossing or a sheet has hidden. Raises InputError."""
    return _run(commands.RESTORE, [source], output, options)


def resolve_polylines(
    curves: Iterable[Polyline],
    frame: Polyline,
    options: Options = _DEFAULTS,
    progress: Progress | None = None,
) -> Report:
    """Resolve a puzzle given as lists of (x, y), with no SVG. Raises InputError.

    A closed curve repeats its first point. The curves' ids, for `Options.avoid` and in
    problems, are "0", "1" and so on.
    """
    watch, clock = Stopwatch(), Clock(options.time_limit, progress)
    outline = _points("frame", frame)
    named = {"frame": without_repeats(np.append(outline, outline[0]))}
    named |= {str(number): _points(str(number), curve) for number, curve in enumerate(curves)}
    if unknown := [name for name in options.avoid if name not in named]:
        raise InputError(problem_at("unknown-id", "No curve has this number", "", None, unknown))
    pen = Pen(width=float(abs(outline - outline[0]).max()) * _HAIR)
    paths = {name: (straight(points),) for name, points in named.items()}
    shapes = tuple(
        Shape(name, path, path, pen, members_of=frozenset([name])) for name, path in paths.items()
    )
    drawing = Drawing(shapes, {}, None, ())
    settings = settings_of(options).with_scope(ids=(), frame="frame")
    arrangement = arrange_drawing(drawing, settings.scope, shapes)
    with np.errstate(all="ignore"):
        before = reading_report(commands.RESOLVE.name, arrangement, drawing)
        painted = read_paint(drawing, arrangement, settings.paint)
        watch.switch("draw")
        result = resolve_puzzle(painted.puzzle, resolving_of(settings, drawing), clock, watch)
        report = report_resolution(before, drawing, painted, result, settings, clock)
        report = report.warning_of(*cut_short(clock))
    report = replace(report, seconds=watch.seconds())
    if not result.uncrossed:
        return report
    change = result.uncrossed.reconnection
    kept = [shape for shape in shapes[1:] if shape not in change.replaced]
    return replace(
        report, reconnected=tuple(beziers(shape.strokes[0]) for shape in [*kept, *change.strokes])
    )


def _one_or_more(sources: File | Iterable[File]) -> Iterable[File]:
    return [sources] if isinstance(sources, str | os.PathLike) else sources


def _run(
    command: Command,
    sources: Iterable[File],
    output: File | None,
    options: Options,
    progress: Progress | None = None,
) -> Report:
    paths, target = [Path(file) for file in sources], None if output is None else Path(output)
    report = run(command, paths, target, options, Caller(progress)).report
    if report.refused:
        raise InputError(*report.problems, *(w for w in report.warnings if w.kind == "not-written"))
    return report


def _points(name: str, polyline: Polyline) -> Points:
    try:
        pairs = np.array(list(polyline), float, order="C")
    except (TypeError, ValueError):
        pairs = np.zeros(0)
    is_usable = pairs.ndim == 2 and pairs.shape[1] == 2 and np.isfinite(pairs).all()
    if is_usable and (abs(pairs) > limits.COORDINATE).any():
        what = f"A polyline has a coordinate beyond the limit of {limits.COORDINATE:g}"
        raise InputError(problem_at("bad-value", what, out_of_range().mend, None, [name]))
    if not is_usable or len(points := without_repeats(pairs.view(complex).ravel())) < 2:
        what = "A polyline needs two or more different points, each a pair of finite numbers"
        raise InputError(problem_at("bad-value", what, "", None, [name]))
    return points
