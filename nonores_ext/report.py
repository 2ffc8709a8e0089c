"""What a command found and did, for programs. docs/scripting.md describes the keys."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field
from typing import Any

from .problems import Problem

Point = tuple[float, float]
Bezier = tuple[Point, Point, Point, Point]


@dataclass(frozen=True)
class AddedCurve:
    """The angle is in degrees, the gap in percent of the frame's shorter side, and the face in
    percent of the frame's area."""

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
    """`side` is as seen when following the curve from `start` to `end`, the order of `runs`."""

    curve: int
    side: str
    runs: tuple[int, ...]
    start: Point
    end: Point


def _of(*commands: str, default: Any = None) -> Any:
    return field(default=default, metadata={"commands": commands})


@dataclass(frozen=True, kw_only=True)
class Report:
    """The counts and the level are those of the input; None if it was `refused`."""

    command: str
    refused: bool = False
    faces: int | None = None
    curves: int | None = None
    popular_faces: int | None = None
    self_crossings: int | None = None
    level: str | None = None
    problems: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()

    status: str | None = _of("resolve")
    added_curves: tuple[AddedCurve, ...] = _of("resolve", default=())
    uncrossings: tuple[UncrossedSpot, ...] = _of("resolve", default=())
    popular_faces_left: int | None = _of("resolve")
    fewest_curves: bool = _of("resolve", default=False)
    fewest_crossings: bool = _of("resolve", default=False)
    error_bound: float = _of("resolve", default=0.0)
    engine: str | None = _of("resolve")
    seconds: dict[str, float] | None = _of("resolve")
    unique_before: bool | None = _of("resolve")
    reconnected: tuple[tuple[Bezier, ...], ...] = _of(default=())
    """Only from `resolve_polylines`, after uncrossing: all the puzzle's own curves."""

    filled_faces: int | None = _of("resolve", "clues")
    unique: bool | None = _of("resolve", "clues")
    clues: tuple[CurveClue, ...] = _of("clues", default=())
    line_solvable: bool | None = _of("clues")

    restored: int | None = _of("restore")

    @property
    def exit_code(self) -> int:
        return 2 if self.refused else int(self.status in ("partial", "impossible", "timeout"))

    def as_dict(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        fields = self.__dataclass_fields__
        return {
            key: value
            for key, value in asdict(self).items()
            if self.command in fields[key].metadata.get("commands", [self.command])
        }


def refusal(command: str, *problems: Problem) -> Report:
    return Report(command=command, refused=True, problems=problems)
