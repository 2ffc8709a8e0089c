"""What a command found and did, for programs. docs/scripting.md describes the keys."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from .problems import Problem

Point = tuple[float, float]
Bezier = tuple[Point, Point, Point, Point]


@dataclass(frozen=True)
class AddedCurve:
    """A curve that was added, and how much room it leaves.

    The angle is in degrees, the gap in percent of the frame's shorter side, and the face in percent
    of the frame's area.
    """

    closed: bool
    crossings: int
    smallest_angle: float
    smallest_gap: float
    smallest_face: float
    beziers: tuple[Bezier, ...]


@dataclass(frozen=True)
class UncrossedSpot:
    x: float
    y: float
    gap: float


@dataclass(frozen=True)
class CurveClue:
    """The clue of one side of a curve.

    `side` is as seen when following the curve from `start` to `end`, the order of `runs`.
    """

    curve: int
    side: str
    runs: tuple[int, ...]
    start: Point
    end: Point
    left_out: bool = False
    colours: tuple[int, ...] = ()
    """For each run, an index into the report's `colours`."""

    hidden: tuple[int, ...] = ()
    """The indices into `runs` that show as "?"."""

    length: int = 0
    """How many cells lie along it."""


_FINISHING = ("finish", "make")
_MEASURING = ("analyze", "tidy", *_FINISHING)
_CLUED = ("clues", *_FINISHING)
_PRINTING = ("book", "printable")
_PUBLISHING = ("play", *_PRINTING)
_SOLVING = (*_CLUED, *_PUBLISHING)
_MENDED_BY_REDRAWING = ("gap", "overshoot", "tiny-face", "tiny-gap", "covered")


def _of(*commands: str, default: Any = None) -> Any:
    return field(default=default, metadata={"commands": commands})


@dataclass(frozen=True, kw_only=True)
class Report:
    """What a command found and did.

    The counts and the level are those of the input; None if it was `refused`.
    """

    command: str
    refused: bool = False
    faces: int | None = None
    curves: int | None = None
    popular_faces: int | None = None
    self_crossings: int | None = None
    level: str | None = None
    problems: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()

    status: str | None = _of("resolve", "tidy", *_FINISHING)
    added_curves: tuple[AddedCurve, ...] = _of("resolve", "finish", default=())
    uncrossings: tuple[UncrossedSpot, ...] = _of("resolve", "finish", default=())
    popular_faces_left: int | None = _of("resolve", "finish")
    fewest_curves: bool = _of("resolve", default=False)
    fewest_crossings: bool = _of("resolve", default=False)
    error_bound: float = _of("resolve", default=0.0)
    engine: str | None = _of("resolve")
    seconds: dict[str, float] | None = _of("resolve", "finish")
    unique_before: bool | None = _of("resolve")
    reconnected: tuple[tuple[Bezier, ...], ...] = _of(default=())
    """Only from `resolve_polylines`, after uncrossing: all the puzzle's own curves."""

    legible: bool | None = _of(*_MEASURING)
    smallest_cell: float | None = _of(*_MEASURING)
    smallest_angle: float | None = _of(*_MEASURING)
    smallest_gap: float | None = _of(*_MEASURING)
    illegible: tuple[Problem, ...] = _of(*_MEASURING, default=())
    overlap: float | None = _of("tidy", *_FINISHING)
    exposure: float | None = _of("make")
    placement: tuple[float, ...] | None = _of("make")

    filled_faces: int | None = _of("resolve", *_SOLVING)
    colours: tuple[str, ...] = _of(*_SOLVING, default=())
    unique: bool | None = _of("resolve", *_SOLVING)
    clues: tuple[CurveClue, ...] = _of(*_CLUED, default=())
    line_solvable: bool | None = _of(*_SOLVING)
    difficulty: str | None = _of(*_SOLVING)
    stars: int | None = _of(*_SOLVING)
    depth: int | None = _of(*_SOLVING)
    rounds: int | None = _of(*_SOLVING)
    look_aheads: int | None = _of(*_SOLVING)

    readings: tuple[str, ...] = _of("prepare", default=())

    restored: int | None = _of("restore")

    saved_as: str | None = _of(*_PUBLISHING)
    pages: int | None = _of(*_PRINTING)
    cover: str | None = _of("book")
    spine: float | None = _of("book")
    turn: int | None = _of(*_PRINTING)
    number: int | None = _of("make", *_PUBLISHING)
    file: str | None = _of("make", *_PUBLISHING)

    puzzles: tuple[Report, ...] = _of(default=())
    """If several puzzles were done, the report of each."""

    bounds: tuple[float, float, float, float] | None = _of()
    """In `puzzles`: the x, y, width and height of the frame."""

    @property
    def exit_code(self) -> int:
        if self.puzzles:
            return max(puzzle.exit_code for puzzle in self.puzzles)
        return 2 if self.refused else int(self.status in ("partial", "impossible", "timeout"))

    @property
    def own_warnings(self) -> tuple[Problem, ...]:
        """The warnings about the whole run, which follow those of its `puzzles`."""
        return self.warnings[sum(len(puzzle.warnings) for puzzle in self.puzzles) :]

    def as_dict(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        fields = self.__dataclass_fields__
        keys = {
            key: value
            for key, value in asdict(replace(self, puzzles=())).items()
            if self.command in fields[key].metadata.get("commands", [self.command])
        }
        if self.bounds or self.file or (self.number and self.command == "make"):
            keys |= {"bounds": self.bounds, "exit": self.exit_code}
        if self.puzzles:
            keys["puzzles"] = [puzzle.as_dict() for puzzle in self.puzzles]
        return keys

    def warnings_that_outlast_redrawing(self) -> tuple[Problem, ...]:
        return tuple(
            warning for warning in self.warnings if warning.kind not in _MENDED_BY_REDRAWING
        )

    def failing_with(self, *problems: Problem) -> Report:
        return replace(self, problems=(*self.problems, *problems))

    def warning_of(self, *warnings: Problem) -> Report:
        return replace(self, warnings=(*self.warnings, *warnings))


def refusal(command: str, *problems: Problem) -> Report:
    return Report(command=command, refused=True, problems=problems)


_MILD_TO_GRAVE = {
    "level": ("basic", "advanced", "expert"),
    "status": (
        "already-basic",
        "already-legible",
        "finished",
        "tidied",
        "resolved",
        "partial",
        "timeout",
        "impossible",
    ),
    "difficulty": ("easy", "medium", "hard", "very hard"),
}


def combined(reports: Sequence[Report]) -> Report:
    """The report that sums up those of several puzzles."""
    puzzles, used = tuple(reports), [report for report in reports if not report.refused]
    totals = {
        name: _total(name, [getattr(r, name) for r in used]) for name in Report.__annotations__
    }
    totals |= {
        "command": puzzles[0].command,
        "refused": not used,
        "problems": tuple(problem for puzzle in puzzles for problem in puzzle.problems),
        "warnings": tuple(warning for puzzle in puzzles for warning in puzzle.warnings),
        "puzzles": puzzles,
        **dict.fromkeys(("bounds", "number", "file", "turn", "exposure", "placement")),
    }
    totals["colours"], totals["clues"] = _joined_palettes(used)
    return Report(**{name: value for name, value in totals.items() if value is not None})


def alone_or_combined(reports: Sequence[Report]) -> Report:
    """The report on a file of puzzles: the only puzzle's own, or else the sum of all."""
    if len(reports) > 1:
        return combined(reports)
    return replace(reports[0], bounds=None)


def _joined_palettes(reports: Sequence[Report]) -> tuple[tuple[str, ...], tuple[CurveClue, ...]]:
    """All colours, each once, and all clues with their indices into those."""
    palette = tuple(dict.fromkeys(colour for report in reports for colour in report.colours))
    clues = (
        replace(clue, colours=tuple(palette.index(report.colours[i]) for i in clue.colours))
        for report in reports
        for clue in report.clues
    )
    return palette, tuple(clues)


def _total(name: str, values: list[Any]) -> Any:
    """One key's value for several puzzles together.

    Counts add up, lists join, a claim holds if it holds for all, and else the worst counts.
    """
    known = [value for value in values if value is not None]
    if not known:
        return None
    if name in _MILD_TO_GRAVE:
        return max(known, key=_MILD_TO_GRAVE[name].index)
    if name.startswith("smallest_") or name == "overlap":
        return min(known)
    if name in ("stars", "depth"):
        return max(known) if len(known) == len(values) else None
    if isinstance(known[0], bool):
        return all(known) and (len(known) == len(values) or None)
    if isinstance(known[0], dict):
        return {key: round(sum(each[key] for each in known), 4) for key in known[0]}
    return known[0] if isinstance(known[0], str) else sum(known[1:], known[0])
