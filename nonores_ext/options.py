"""Every option, defined once.

The command line, the batch action and the API follow from this table. The dialogs in inx/ are
written by hand, and tests hold them to it.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Literal

from .reporting.problems import InputError, problem_at
from .reporting.wording import either

MOST_SNAP = 10
"""In percent. Farther than this, an end could have been meant for anywhere."""

LEAST_CELLS = 30
"""Fewer show no picture."""

USUAL_CELLS = 330
"""About so many has a puzzle, unless its picture needs more."""

MOST_CELLS = 900
"""More cannot all be legible round a picture."""

MOST_COLOURS = 6
"""A box of pencils has no more that anybody can tell apart in a small number."""

_MOST_ASPECT = 3
"""A longer frame has curves so long that no page holds their clues."""

USUAL_PAPER = "a4"
"""That of a book for which none is named."""

_PAPERS = {"a4": (210.0, 297.0), "a5": (148.0, 210.0), "letter": (215.9, 279.4)}
"""Width and height, in millimetres."""

_MILLIMETRES = {"mm": 1.0, "in": 25.4}
"""How many there are in each unit."""

_LEAST_PAPER = 100
"""In millimetres: the side of a pocket book, which just holds the rules."""

_MOST_SPINE = 100
"""In millimetres. The thickest book that a printer binds has half as much."""

_MOST_PAPER = 1200
"""In millimetres: the side of a poster."""

_READING = ("analyze", "resolve", "tidy", "clues", "finish")
_RESOLVING = ("resolve", "finish")
_MEASURING = ("analyze", "tidy", "finish")
_ALL = (*_READING, "restore")
_FROM_PICTURES = ("make", "prepare")
_PRINTING = ("book", "printable")
_PUBLISHING = ("play", *_PRINTING)


@dataclass(frozen=True)
class Spec:
    """How the doors offer an option. A `repeated` one collects a tuple. The dialogs show it as
    `label`; `choice_labels` are needed where a message names a choice."""

    flag: str
    commands: tuple[str, ...]
    help: str
    kind: Callable[[str], Any] = str
    metavar: str | None = None
    choices: tuple[str | int, ...] = ()
    least: float = 0
    most: float = math.inf
    repeated: bool = False
    names_a_file: bool = False
    """Whether its value is the name of a file to read."""

    may_name_a_file: bool = False
    """Whether its value is that, if there is such a file, and else a name of another kind."""

    label: str = ""
    choice_labels: tuple[str, ...] = ()
    other_flags: tuple[str, ...] = ()
    check: Callable[[Any], str | None] | None = None
    """Says what a value should have been, if it is not."""


def _number_or_word(text: str) -> int | str:
    return int(text) if text.isdecimal() else text


def aspect_ratio(text: str) -> float | None:
    """Width over height, for "W:H"; None for anything else."""
    match = re.fullmatch(r"\s*(\d{1,6}(?:\.\d+)?)\s*:\s*(\d{1,6}(?:\.\d+)?)\s*", text)
    return float(match[1]) / float(match[2]) if match and float(match[2]) else None


def _unmet_aspect(text: Any) -> str | None:
    ratio = aspect_ratio(str(text))
    if text == "auto" or (ratio and 1 / _MOST_ASPECT <= ratio <= _MOST_ASPECT):
        return None
    return f"auto, or a width and a height from 1:{_MOST_ASPECT} to {_MOST_ASPECT}:1, such as 3:2"


def paper_size(text: str) -> tuple[float, float] | None:
    """Width and height in millimetres, for a paper's name or "WxH" with its unit; else None."""
    text = "".join(text.lower().split()).replace(",", ".")
    number = r"(\d{1,6}(?:\.\d+)?)"
    if match := re.fullmatch(rf"{number}[x\u00d7]{number}(in|mm)", text):
        return float(match[1]) * _MILLIMETRES[match[3]], float(match[2]) * _MILLIMETRES[match[3]]
    return _PAPERS.get(text)


class _UnnamedPaper(str):
    """The paper of `Options` in which none is named. Books take it, but `make` heeds no paper."""


def named_paper(paper: str | None) -> str | None:
    return None if isinstance(paper, _UnnamedPaper) else paper


def _unmet_paper(text: Any) -> str | None:
    size = paper_size(str(text))
    if text is None or (size and all(_LEAST_PAPER <= side <= _MOST_PAPER for side in size)):
        return None
    sizes = f"a size such as 8x10in or 170x240mm, with sides of {_LEAST_PAPER} to {_MOST_PAPER} mm"
    return f"{', '.join(_PAPERS)}, or {sizes}"


def _ends_of_ramp(text: str) -> tuple[int, int] | None:
    match = re.fullmatch(r"\s*([1-5])\s*:\s*([1-5])\s*", text)
    return (int(match[1]), int(match[2])) if match else None


def _unmet_ramp(text: Any) -> str | None:
    if text == "" or _ends_of_ramp(str(text)):
        return None
    return "the stars of the first puzzle and of the last, from 1 to 5, such as 1:4"


def ramp_stars(ramp: str, place: int, count: int) -> int | None:
    """The stars of one of so many puzzles, counted from 0. None if there is no ramp.

    Each number of stars gets an equal share. With too few puzzles for that, both ends are kept.
    """
    if not (ends := _ends_of_ramp(ramp)):
        return None
    first, last = ends
    rise = abs(last - first)
    steps = place * (rise + 1) // count if count > rise else round(place * rise / max(1, count - 1))
    return first + steps if last > first else first - steps


def _option(default: Any, *spec: Any, **details: Any) -> Any:
    return field(default=default, metadata={"spec": Spec(*spec, **details)})


@dataclass(frozen=True, kw_only=True)
class Options:
    """docs/scripting.md describes each. Percentages are of the frame's shorter side."""

    ids: tuple[str, ...] = _option(
        (),
        "id",
        (*_ALL, *_FROM_PICTURES, "play", "printable"),
        "read only this object, group or layer, by id or label (repeatable)",
        metavar="ID",
        repeated=True,
    )
    frame: str | None = _option(
        None,
        "frame",
        (*_READING, "play", "printable", "make"),
        "the frame (default: the outermost outline, else the page; for make, a new one)",
        metavar="ID",
        label="Frame",
    )
    snap: float = _option(
        0.5,
        "snap",
        (*_READING, *_PUBLISHING),
        "join loose ends this close to the frame or each other",
        float,
        "PERCENT",
        most=MOST_SNAP,
        label="Join loose ends within",
    )
    picture: Literal["auto", "dark", "all"] = _option(
        "auto",
        "picture",
        (*_READING, *_PUBLISHING),
        "which fills are the picture; auto: the dark ones if there are any, else all",
        choices=("auto", "dark", "all"),
        label="The picture is",
        choice_labels=("Dark fills, or else all", "Dark fills only", "All fills"),
    )
    shape: Literal["auto", "open", "closed"] = _option(
        "auto",
        "shape",
        _RESOLVING,
        "auto: open if possible, else closed",
        choices=("auto", "open", "closed"),
        label="Shape",
    )
    max_curves: int = _option(
        3,
        "max-curves",
        _RESOLVING,
        "add at most this many curves",
        int,
        "N",
        least=1,
        label="Add at most this many curves",
    )
    uncross: bool = _option(
        False,
        "uncross",
        _RESOLVING,
        "reconnect curves that cross themselves",
        bool,
        label="Uncross curves that cross themselves",
    )
    min_gap: float = _option(
        1.0,
        "min-gap",
        (*_MEASURING, "resolve", "make"),
        "the narrowest legible gap between crossings and lines",
        float,
        "PERCENT",
        most=50,
        label="Smallest gap",
    )
    min_cell: float = _option(
        1.8,
        "min-cell",
        (*_MEASURING, "make"),
        "the narrowest legible cell",
        float,
        "PERCENT",
        most=20,
        label="Smallest cell",
    )
    min_angle: float = _option(
        30.0,
        "min-angle",
        _MEASURING,
        "the flattest legible crossing",
        float,
        "DEGREES",
        most=60,
        label="Smallest angle",
    )
    avoid: tuple[str, ...] = _option(
        (),
        "avoid",
        _RESOLVING,
        "never cross this object (repeatable)",
        metavar="ID",
        repeated=True,
        label="Do not cross",
    )
    engine: Literal["auto", "low-space", "table"] = _option(
        "auto",
        "engine",
        _RESOLVING,
        "which of the paper's algorithms runs",
        choices=("auto", "low-space", "table"),
        label="Algorithm",
        choice_labels=("Automatic", "Low space", "Table"),
    )
    seed: int = _option(
        0,
        "seed",
        (*_RESOLVING, "clues", "make"),
        "another seed offers another result",
        int,
        "N",
        label="Variation",
    )
    another: bool = _option(
        False,
        "another",
        ("resolve",),
        "replace the curves added earlier with others",
        bool,
        label="Replace the curves added earlier",
    )
    time_limit: float = _option(
        20.0,
        "time-limit",
        (*_READING[1:], "make", *_PUBLISHING),
        "stop searching after this long",
        float,
        "SECONDS",
        label="Time limit",
    )
    sheet: Literal["none", "puzzle", "answer"] = _option(
        "none",
        "sheet",
        ("clues", "finish", "make"),
        "make a sheet to print",
        choices=("none", "puzzle", "answer"),
        label="Make a sheet",
    )
    stars: int | Literal["keep"] = _option(
        "keep",
        "stars",
        ("clues", "finish", "make"),
        "how much thought it takes; keep: as before, and at first all clues",
        _number_or_word,
        "1..5|keep",
        choices=("keep", 1, 2, 3, 4, 5),
        label="Difficulty",
        choice_labels=(
            "As before",
            "1 star: for beginners",
            "2 stars: light",
            "3 stars: takes thought",
            "4 stars: hard",
            "5 stars: needs looking ahead",
        ),
    )
    difficulty: Literal["keep", "easy", "medium", "hard"] = _option(
        "keep",
        "difficulty",
        ("clues", "finish", "make"),
        "in place of stars: how many clues to leave out",
        choices=("keep", "easy", "medium", "hard"),
        label="Difficulty",
    )
    aids: Literal["keep", "on", "off"] = _option(
        "keep",
        "aids",
        ("clues", "finish", "make", *_PUBLISHING),
        "counts, beads and letters that help to follow a curve; keep: as before, and at first on",
        choices=("keep", "on", "off"),
        label="Counting aids",
        choice_labels=("As before", "On", "Off"),
    )
    colours: int | Literal["keep", "auto"] = _option(
        "keep",
        "colours",
        ("clues", "finish", *_FROM_PICTURES),
        "at most so many; auto: as the picture needs, up to 4; keep: as before, and at first 1",
        _number_or_word,
        "1..6|auto",
        choices=("keep", 1, "auto", *range(2, MOST_COLOURS + 1)),
        label="Colours",
        choice_labels=(
            "As before",
            "Black and white",
            "As the picture needs",
            *(f"Up to {count}" for count in range(2, MOST_COLOURS + 1)),
        ),
        other_flags=("colors",),
    )
    cells: int = _option(
        0,
        "cells",
        _FROM_PICTURES,
        "about how many cells; 0 suits the picture",
        int,
        "N",
        most=MOST_CELLS,
        label="Cells",
    )
    level: Literal["basic", "advanced", "expert"] = _option(
        "basic",
        "level",
        ("make",),
        "advanced has popular faces, and expert curves that cross themselves",
        choices=("basic", "advanced", "expert"),
        label="Level",
    )
    tilt: float = _option(
        0.0,
        "tilt",
        ("make",),
        "turn the picture this far, either way, to hide it",
        float,
        "DEGREES",
        least=-180,
        most=180,
        label="Tilt",
    )
    aspect: str = _option(
        "auto",
        "aspect",
        ("make",),
        "the frame's width to its height; auto: the picture's, from 2:3 to 3:2",
        metavar="auto|W:H",
        label="Shape of the frame",
        check=_unmet_aspect,
    )
    ground: Literal["auto", "white", "tint"] = _option(
        "auto",
        "ground",
        _FROM_PICTURES,
        "what lies round the picture; auto: tinted where a white body needs it",
        choices=("auto", "white", "tint"),
        label="Ground",
        choice_labels=("As the picture needs", "White", "Tinted"),
    )
    read_as: Literal["auto", "colours", "black", "silhouette", "lines", "swapped"] = _option(
        "auto",
        "read-as",
        _FROM_PICTURES,
        "one of the readings that prepare shows; auto: as suits the colours",
        choices=("auto", "colours", "black", "silhouette", "lines", "swapped"),
        label="Read as",
        choice_labels=(
            "Automatic",
            "Colours",
            "Black and white",
            "Silhouette",
            "Lines",
            "Light and dark swapped",
        ),
    )
    palette: str = _option(
        "",
        "palette",
        _FROM_PICTURES,
        "your own pencils, as a GIMP palette; pencils: twelve common ones",
        metavar="FILE.gpl|pencils",
        label="Pencils",
        may_name_a_file=True,
    )
    text: str = _option(
        "",
        "text",
        ("make",),
        "a name or a short message, in place of a picture",
        metavar="TEXT",
        label="Text",
    )
    font: str = _option(
        "",
        "font",
        ("make",),
        "for that text: a font's file or its name (default: Poppins Bold)",
        metavar="FILE|NAME",
        label="Font",
        may_name_a_file=True,
    )
    ramp: str = _option(
        "",
        "ramp",
        ("make",),
        "in place of stars: spread them evenly over several pictures, from A to B",
        metavar="A:B",
        label="Rising stars",
        check=_unmet_ramp,
    )
    title: str = _option(
        "",
        "title",
        _PUBLISHING,
        "the title of the page or the book",
        metavar="TEXT",
        label="Title",
    )
    language: str = _option(
        "en",
        "language",
        _PUBLISHING,
        "of the rules and all other words; the translations are model-written",
        choices=("en", "de", "fr", "es", "nl"),
        label="Language",
        choice_labels=("English", "Deutsch", "Français", "Español", "Nederlands"),
    )
    language_file: str = _option(
        "",
        "language-file",
        _PUBLISHING,
        "your own words, in place of that language's",
        metavar="FILE.json",
        label="Own language file",
        names_a_file=True,
    )
    subtitle: str = _option(
        "",
        "subtitle",
        _PRINTING,
        "under the title (default: how many puzzles there are)",
        metavar="TEXT",
        label="Subtitle",
    )
    author: str = _option(
        "",
        "author",
        _PRINTING,
        "for the title page and the copyright page",
        metavar="TEXT",
        label="Author",
    )
    copyright: str = _option(
        "",
        "copyright",
        _PRINTING,
        "more for the copyright page, such as the year, an ISBN or credits",
        metavar="TEXT",
        label="Copyright page",
    )
    introduction: str = _option(
        "",
        "introduction",
        _PRINTING,
        "your own words before the rules; in a printable, under the answer",
        metavar="TEXT",
        label="Introduction",
    )
    introduction_file: str = _option(
        "",
        "introduction-file",
        _PRINTING,
        "a longer introduction, as plain text",
        metavar="FILE.txt",
        label="Introduction from a file",
        names_a_file=True,
    )
    no_credit: bool = _option(
        False,
        "no-credit",
        _PRINTING,
        'leave out the line "Made with nonores"',
        bool,
        label="Leave out “Made with nonores”",
    )
    style: Literal["classic", "children", "large-print"] = _option(
        "classic",
        "style",
        _PRINTING,
        "the faces, colours and sizes",
        choices=("classic", "children", "large-print"),
        label="Style",
        choice_labels=("Classic", "Children", "Large print"),
    )
    turn: Literal["auto", "never"] = _option(
        "auto",
        "turn",
        _PRINTING,
        "auto: print blanks turned, to fill the page and to hide their pictures",
        choices=("auto", "never"),
        label="Turn the puzzles",
        choice_labels=("To fill the page and hide the picture", "Never"),
    )
    paper: str | None = _option(
        _UnnamedPaper(USUAL_PAPER),
        "paper",
        ("make", *_PRINTING),
        "the size of the book's pages: a4, a5, letter, or such as 8x10in or 170x240mm",
        metavar="SIZE",
        label="Paper",
        check=_unmet_paper,
    )
    for_print: bool = _option(
        False,
        "for-print",
        _PRINTING,
        "meet the rules of printers on demand",
        bool,
        label="For print on demand",
    )
    printer: Literal["none", "kdp", "lulu", "ingram"] = _option(
        "none",
        "printer",
        _PRINTING,
        "meet the rules of printers on demand, and this one's own limits",
        choices=("none", "kdp", "lulu", "ingram"),
        label="Printer",
        choice_labels=("None", "Amazon KDP", "Lulu", "IngramSpark"),
    )
    stock: Literal["white", "cream", "colour"] = _option(
        "white",
        "stock",
        _PRINTING,
        "the printer's paper and ink",
        choices=("white", "cream", "colour"),
        label="Stock",
        choice_labels=("White, black ink", "Cream, black ink", "White, in colour"),
    )
    cover: str = _option(
        "",
        "cover",
        _PRINTING,
        "also write the wrap-round cover, for this very number of pages",
        metavar="FILE.pdf|FILE.svg",
        label="Save the cover as",
    )
    spine: float = _option(
        0.0,
        "spine",
        _PRINTING,
        "the spine's width; 0 works it out for the printer",
        float,
        "MM",
        most=_MOST_SPINE,
        label="Spine",
    )
    cover_puzzle: int = _option(
        0,
        "cover-puzzle",
        _PRINTING,
        "the number of the puzzle that the cover shows; 0 takes the most striking",
        int,
        "N",
        label="Puzzle on the cover",
    )
    back_text: str = _option(
        "",
        "back-text",
        _PRINTING,
        "your own words for the back of the cover",
        metavar="TEXT",
        label="Text on the back",
    )
    back_text_file: str = _option(
        "",
        "back-text-file",
        _PRINTING,
        "a longer text for the back, as plain text",
        metavar="FILE.txt",
        label="Text on the back from a file",
        names_a_file=True,
    )
    order: Literal["given", "difficulty"] = _option(
        "given",
        "order",
        _PRINTING,
        "of the puzzles",
        choices=("given", "difficulty"),
        label="Order",
        choice_labels=("As in the document", "From easy to hard"),
    )
    jobs: int = _option(
        1,
        "jobs",
        ("make", "book"),
        "processes that share the work",
        int,
        "N",
        least=1,
        label="Processors to use",
    )
    per_page: int = _option(
        1,
        "per-page",
        _PRINTING,
        "puzzles on each page",
        int,
        choices=(1, 2),
        least=1,
        most=2,
        label="Puzzles on a page",
    )
    undo: Literal["all", "sheet"] = _option(
        "all",
        "undo",
        ("restore",),
        "sheet: leave the sheet, but keep the rest",
        choices=("all", "sheet"),
    )

    def __post_init__(self) -> None:
        for name in ("colours", "stars"):
            if isinstance(value := getattr(self, name), str):
                object.__setattr__(self, name, _number_or_word(value))
        for name, spec in SPECS.items():
            value = getattr(self, name)
            if spec.repeated:
                object.__setattr__(self, name, (value,) if isinstance(value, str) else tuple(value))
            elif wanted := _unmet(spec, value):
                raise InputError(
                    problem_at("usage", f"{option_name(name)} must be {wanted}, not {value!r}")
                )
        if 0 < self.cells < LEAST_CELLS:
            what = f"{option_name('cells')} must be {LEAST_CELLS} or more, not {self.cells}"
            raise InputError(problem_at("usage", what))
        if "keep" not in (self.stars, self.difficulty):
            what = f"{option_name('stars')} and {option_name('difficulty')} do not go together"
            raise InputError(problem_at("usage", what, "Give only one of them."))


SPECS: dict[str, Spec] = {option.name: option.metadata["spec"] for option in fields(Options)}
DEFAULTS: dict[str, Any] = {option.name: option.default for option in fields(Options)}
DEFAULTS["paper"] = named_paper(DEFAULTS["paper"])


def checked(values: Mapping[str, Any]) -> dict[str, Any]:
    """The values of some options, as `Options` would hold them. Raises InputError."""
    options = Options(**values)
    return {name: getattr(options, name) for name in values}


def takes_option(command: str, name: str) -> bool:
    return command in SPECS[name].commands


def option_name(name: str) -> str:
    """What a message calls the option: --seed, or in Inkscape “Variation”."""
    spec = SPECS[name]
    return either(f"--{spec.flag}", f"“{spec.label or spec.flag}”")


def option_set_to(name: str, value: str | float) -> str:
    """Likewise with a value: --cells 400, or “Cells” set to 400."""
    spec = SPECS[name]
    typed = shown = value if isinstance(value, str) else f"{value:.3g}"
    if spec.choice_labels:
        shown = f"“{spec.choice_labels[spec.choices.index(value)]}”"
    return either(f"--{spec.flag} {typed}", f"“{spec.label}” set to {shown}")


def _unmet(spec: Spec, value: Any) -> str | None:
    """What the value should have been, if it is not."""
    if spec.check:
        return spec.check(value)
    if spec.choices and value not in spec.choices:
        return "one of " + ", ".join(map(str, spec.choices))
    if spec.kind in (int, float):
        is_number = hasattr(value, "__index__" if spec.kind is int else "__float__")
        if not (is_number and spec.least <= value <= spec.most and value < math.inf):
            span = f"from {spec.least:g} " + (f"to {spec.most:g}" if spec.most < math.inf else "up")
            return f"a whole number {span}" if spec.kind is int else f"a number {span}"
    return None
