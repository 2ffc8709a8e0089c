"""What a run has been asked for, in small records. A function takes only the one that it needs."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal, NamedTuple

from ..operations.giving import Wish, most_rounds_for
from ..operations.settings import Making
from ..options import DEFAULTS, aspect_ratio, ramp_stars
from ..puzzle.legibility import Limits
from ..puzzle.puzzle import Pencil


@dataclass(frozen=True)
class Scope:
    """Which lines of a document are read as a puzzle. Objects are named by id or label."""

    ids: tuple[str, ...] = ()
    """The selection."""

    frame: str | None = None

    snap: float = DEFAULTS["snap"] / 100
    """How near a loose end must be to be joined, as a share of the frame's shorter side."""

    other_ids: tuple[str, ...] = ()
    """Objects that other settings name, which the reader has to find too."""


@dataclass(frozen=True)
class PaintRules:
    """Which fills are the picture, and in at most how many colours."""

    picture: Literal["auto", "dark", "all"] = DEFAULTS["picture"]
    colours: int | Literal["keep", "auto"] = DEFAULTS["colours"]

    @property
    def is_black_and_white(self) -> bool:
        return self.colours in ("keep", 1)


@dataclass(frozen=True)
class CurveRules:
    """What may be done to resolve popular faces. No added curve crosses an object to `avoid`."""

    shape: Literal["auto", "open", "closed"]
    max_curves: int
    engine: Literal["auto", "low-space", "table"]
    uncross: bool
    avoid: tuple[str, ...]
    another: bool


@dataclass(frozen=True)
class ClueRules:
    """Which clues to give, whether with aids, and which sheet to make of the puzzle.

    `difficulty` is a wish, or "keep" for that of the clues that the document has.
    """

    difficulty: Wish
    aids: Literal["keep", "on", "off"]
    sheet: Literal["none", "puzzle", "answer"]


@dataclass(frozen=True)
class Design:
    """The kind of puzzle to make from a picture. `aspect` is as it was typed.

    `palette` only names the box of pencils, without its folder. `paper` is that of the book
    in which the puzzle must be legible, if one is named.
    """

    cells: int
    level: str
    tilt: float
    aspect: str
    ground: Literal["auto", "white", "tint"]
    read_as: Literal["auto", "colours", "black", "silhouette", "lines", "swapped"]
    palette: str
    paper: str | None


class Message(NamedTuple):
    """The `text` to make a puzzle of, if any, and the file or the name of its `font`."""

    text: str
    font: str


class OwnText(NamedTuple):
    """A text that was `typed`, and the name of a `file` with more. Either may be empty."""

    typed: str
    file: str


@dataclass(frozen=True)
class Words:
    """What a page or a book says, apart from its puzzles."""

    language: str
    language_file: str
    title: str
    subtitle: str
    author: str
    copyright: str
    introduction: OwnText
    back_text: OwnText
    has_credit: bool


@dataclass(frozen=True)
class Binding:
    """How a book's pages are filled. `paper` is their width and height in millimetres."""

    paper: tuple[float, float]
    for_print: bool
    per_page: int
    order: Literal["given", "difficulty"]
    style: Literal["classic", "children", "large-print"]
    may_turn: bool


@dataclass(frozen=True)
class Printing:
    """Who prints a book and on what, and where its cover goes.

    The `spine` is in millimetres. That and the `cover_puzzle` are 0 if they are left to us.
    """

    printer: Literal["none", "kdp", "lulu", "ingram"]
    stock: Literal["white", "cream", "colour"]
    cover: Path | None
    spine: float
    cover_puzzle: int


@dataclass(frozen=True)
class Settings:
    """All the records of one run, as a command gets them. `time_limit` is in seconds."""

    scope: Scope
    paint: PaintRules
    limits: Limits
    curves: CurveRules
    clues: ClueRules
    design: Design
    pencils: tuple[Pencil, ...]
    message: Message
    words: Words
    binding: Binding
    printing: Printing
    undo: Literal["all", "sheet"]
    ramp: str
    seed: int
    time_limit: float
    processes: int

    @property
    def making(self) -> Making:
        design = self.design
        aspect = aspect_ratio(design.aspect)
        kind = design.cells, design.level, design.tilt, aspect
        rounds = most_rounds_for(self.clues.difficulty)
        return Making(*kind, self.seed, self.limits, self.scope.snap, rounds)

    def on_ramp(self, place: int, count: int) -> Settings:
        """The settings for one of so many pictures, counted from 0."""
        stars = ramp_stars(self.ramp, place, count)
        return replace(self, clues=replace(self.clues, difficulty=stars)) if stars else self

    def with_scope(self, **changes: Any) -> Settings:
        return replace(self, scope=replace(self.scope, **changes))
