"""Path data to cubic Béziers and back."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence

import numpy as np
from svgpathtools import Arc, parse_path

from ..geometry.arrays import Beziers, Points
from ..geometry.bezier import DIGITS, elliptic, straight
from .values import NUMBER, check_size, finite, numbers

_RUN = re.compile(r"[Mm][^A-DF-Za-df-z]*|[Zz]|[Aa][^A-DF-Za-df-z]*|[^MmZzAa]+")
_OTHER_THAN_CUBICS = re.compile(r"[^C0-9., -]")
_PLAIN_STEPS = re.compile(r"l[0-9. -]+")
_GAP = r"[\s,]*"
_ARC = re.compile(
    _GAP + _GAP.join([f"({NUMBER})"] * 3 + ["([01])"] * 2 + [f"({NUMBER})"] * 2) + _GAP
)
_LETTER = re.compile(_GAP + "([MmZzLlHhVvCcSsQqTtAa])")
_ARGUMENTS = {"A": _ARC} | {
    command: re.compile(rf"{_GAP}{NUMBER}(?![0-9])" * count)
    for command, count in zip("ZHVMLTSQC", (0, 1, 1, 2, 2, 2, 4, 4, 6), strict=True)
}


def parse(data: str) -> list[Beziers]:
    """The subpaths that draw something. Bad data raises ValueError.

    svgpathtools reads each run of drawing commands. Moves and closes are followed here,
    because it merges subpaths that touch and raises on an arc from a point to itself.
    """
    data = data.strip()
    if data in ("", "none"):
        return []
    check_size(data)
    if stray := re.search(r"[^MmZzLlHhVvCcSsQqTtAa\s,0-9.eE+-]+|(?<![0-9.])[eE]", data):
        raise ValueError(f"{data[stray.start() :][:20]!r} is not a command or a finite number")
    if data[0] not in "Mm":
        raise ValueError("the path data does not begin with a move")
    subpaths: list[list[Beziers]] = []
    start = here = 0j
    for run in _RUN.findall(re.sub(r"(?<=[0-9])\.(?![0-9])", ".0", data)):
        command = run[0]
        pieces: Beziers | list[Sequence[complex]] = []
        if command in "Mm":
            values = numbers(run[1:])
            if not values or len(values) % 2:
                raise ValueError("a move lacks a coordinate")
            points = np.array(values).view(complex)
            points = here + np.cumsum(points) if command == "m" else points
            start = here = complex(points[0])
            subpaths.append([])
            pieces = straight(points)
        elif command in "Zz":
            subpaths[-1].append(straight([here, start]))
            subpaths.append([])
            here = start
        elif command in "Aa":
            pieces = list(_arcs(run, here))
        elif _PLAIN_STEPS.fullmatch(run) and (steps := numbers(run[1:])) and not len(steps) % 2:
            pieces = straight(here + np.cumsum(np.array([0, 0, *steps], float).view(complex)))
        elif (cubics := _plain_cubics(run, here)) is not None:
            pieces = cubics
        elif run.strip(" \t\r\n,"):
            pieces = [_cubic(segment.bpoints()) for segment in _segments(run, here)]
        if len(pieces):
            subpaths[-1].append(np.asarray(pieces, complex))
            here = complex(pieces[-1][3])
    arrays = (np.concatenate(runs) for runs in subpaths if runs)
    drawn = (pieces[(pieces != pieces[:, :1]).any(axis=1)] for pieces in arrays)
    return [pieces for pieces in drawn if len(pieces)]


def before_the_error(data: str) -> str:
    """What Inkscape draws of bad data. It holds each piece back until it has read the next."""
    position, kept, command = 0, 0, ""
    while True:
        if letter := _LETTER.match(data, position):
            command, start = letter[1].upper(), letter.end()
        else:
            command, start = command.replace("M", "L").replace("Z", ""), position
        if not (command and (arguments := _ARGUMENTS[command].match(data, start))):
            return data[:kept] if data.lstrip()[:1] in "Mm" else ""
        kept, position = arguments.end() if command == "Z" else position, arguments.end()


def _plain_cubics(run: str, here: complex) -> Beziers | None:
    """A quick way for nothing but absolute cubics, as we write them; None for any other run."""
    if not run.startswith("C") or _OTHER_THAN_CUBICS.search(run):
        return None
    commands = [each.replace(",", " ").split() for each in run.split("C")[1:]]
    if any(len(words) != 6 for words in commands):
        return None
    try:
        points = np.array(commands, float).view(complex)
    except ValueError:
        return None
    return np.column_stack([np.append(here, points[:-1, 2]), points])


def _segments(run: str, here: complex) -> list[Arc]:
    try:
        return list(parse_path(run, here))
    except (ValueError, IndexError):
        raise ValueError(
            f"the path data {run.strip()[:30]!r} lacks a number or a command"
        ) from None


def _cubic(points: Sequence[complex]) -> Sequence[complex]:
    first, last = points[0], points[-1]
    if len(points) == 2:
        return first, (2 * first + last) / 3, (first + 2 * last) / 3, last
    if len(points) == 3:
        return first, (first + 2 * points[1]) / 3, (last + 2 * points[1]) / 3, last
    return points


def _arcs(run: str, here: complex) -> Iterator[Sequence[complex]]:
    position = 1
    while position < len(run) or position == 1:
        match = _ARC.match(run, position)
        if not match:
            raise ValueError(f"the arc {run[:30]!r} lacks a number")
        position = match.end()
        x_radius, y_radius, tilt, large, sweep, x, y = map(finite, match.groups())
        stop = complex(x, y) + (here if run[0] == "a" else 0)
        radii, chord = complex(abs(x_radius), abs(y_radius)), abs(stop - here)
        least = min(radii.real, radii.imag)
        if least <= 1e-12 * chord or not chord or (chord < 1e-6 * least and not large):
            pieces = straight([here, stop])
        else:
            try:
                arc = Arc(0j, radii / chord, tilt, large, sweep, (stop - here) / chord)
            except (ArithmeticError, AssertionError):
                raise ValueError(f"the arc {match[0].strip()[:30]!r} is out of range") from None
            angles = map(math.radians, (tilt, arc.theta, arc.delta))
            pieces = here + chord * elliptic(arc.center, arc.radius, *angles)
            pieces[0, 0], pieces[-1, 3] = here, stop
        yield from pieces.tolist()
        here = stop


def number_text(value: float) -> str:
    return f"{value + 0.0:.{DIGITS}g}"


def _pair(point: complex) -> str:
    return f"{number_text(point.real)},{number_text(point.imag)}"


def curve_data(pieces: Beziers) -> str:
    """Exact to twelve digits. A path that ends where it began is closed."""
    commands = " ".join("C " + " ".join(map(_pair, piece[1:])) for piece in pieces.tolist())
    return f"M {_pair(pieces[0, 0])} {commands}" + (" Z" if pieces[0, 0] == pieces[-1, 3] else "")


def polyline_data(polylines: Sequence[Points], size: float) -> str:
    """For annotations: rounded to about a millionth of `size`."""
    digits = 6 - math.ceil(math.log10(size))
    return " ".join(
        "M "
        + " ".join(map(_pair, np.round(points, digits).tolist()))
        + (" Z" if points[0] == points[-1] else "")
        for points in polylines
    )
