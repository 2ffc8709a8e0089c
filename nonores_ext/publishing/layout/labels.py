"""How a curve's two clues are set along its leader. Sizes are in font sizes."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from string import ascii_lowercase

import numpy as np

from nonores_core import Clue

from ...geometry.arrays import Indices, Numbers, Points
from ...geometry.polyline import cross, dot

LEFT_OUT = "?"
"""The sign for a clue that the puzzle does not give."""

HIDDEN = "?"
"""The sign in place of a run's length, if that is hidden."""


DIGIT = 0.6
"""A digit's width, in font sizes. It is a little tight, so that two read as one number."""

HEIGHT = 0.74
"""A digit's height, in font sizes."""


_FROM_RAIL = 0.15
"""The room before the number that is nearest the frame, in font sizes."""


_WIDEST_WAY = np.exp(1.1j)
"""About the direction out of the frame in which upright numbers need the most room."""

_STEEPEST_ROW = 1.2
"""The slope of the way out of the frame up to which a clue is a row, and not a column.

Rows are the narrower of the two.
"""


@dataclass(frozen=True)
class Spacing:
    """The room that numbers take, and the gaps between them.

    A number takes up its digits and the `padding` in width, and `height`. Clues are rows or
    columns, unless they `slant` straight away from the frame.
    """

    height: float
    padding: float
    across_gap: float
    down_gap: float
    beside_leader: float
    between_slots: float
    slant: bool = False

    def heading(self, outward: Points | complex) -> Points:
        """The direction of a leader between its clues. `outward` leads away from the frame."""
        if self.slant:
            return np.asarray(outward)
        is_row = np.abs(outward.imag) <= _STEEPEST_ROW * np.abs(outward.real)
        return np.where(is_row, np.sign(outward.real), 1j * np.sign(outward.imag))

    def widths(self, letters: Indices) -> Numbers:
        return DIGIT * letters + self.padding

    def gap(self, heading: Points | complex) -> Numbers | float:
        return self.across_gap * heading.real**2 + self.down_gap * heading.imag**2

    def along(self, widths: Numbers, heading: Points | complex) -> Numbers:
        """How much of a leader's length upright numbers take."""
        return widths * np.abs(heading.real) + self.height * np.abs(heading.imag)

    def across(self, widths: Numbers, heading: Points | complex) -> Numbers:
        return widths * np.abs(heading.imag) + self.height * np.abs(heading.real)


PLAIN = Spacing(HEIGHT, 0, across_gap=0.8, down_gap=0.36, beside_leader=0.24, between_slots=0.6)
"""The spacing in black and white. Across, the gap is wider than a digit: 1 10 1 is not 1 1 0 1."""


ON_CHIPS = Spacing(1.1, 0.26, across_gap=0.12, down_gap=0.1, beside_leader=0.12, between_slots=0.6)
"""The spacing in colour, where each number stands on a chip that also sets it apart."""


def letter_of(colour: int) -> str:
    """The letter that follows each number of this colour, for those who cannot see the colour."""
    return ascii_lowercase[colour - 1]


@dataclass(frozen=True, eq=False)
class Label:
    """A clue in reading order: its `words`, and the centre of each."""

    clue: Clue
    words: tuple[str, ...]
    centres: Points

    @property
    def is_left_out(self) -> bool:
        return self.words == (LEFT_OUT,) and not self.clue.hidden

    @property
    def has_chips(self) -> bool:
        return self.words[0][-1].isalpha()


@dataclass(frozen=True, eq=False)
class Slot:
    """A curve's two labels in their place, with their leader.

    `leader` runs from the curve's end, between the labels. They follow the curve from that end if
    `starts_here`, and against its darts if `backwards`.
    """

    curve: int
    leader: Points
    labels: tuple[Label, ...]
    starts_here: bool
    backwards: bool


@dataclass(frozen=True)
class Pair:
    """The left and the right clue of one curve, and the words of each."""

    clues: tuple[Clue, Clue]
    words: tuple[tuple[str, ...], tuple[str, ...]]
    spacing: Spacing

    def backwards(self) -> Pair:
        (left, right), (left_words, right_words) = self.clues, self.words
        clues = right.backwards(), left.backwards()
        return Pair(clues, (right_words[::-1], left_words[::-1]), self.spacing)

    @cached_property
    def most_letters(self) -> int:
        return max(len(word) for own in self.words for word in own)

    def lead_in(self, outward: complex) -> complex:
        """The step from the rail to where the clues begin.

        Where the rail runs at a slant to them, the clue on the inner side has to get clear of it.
        """
        heading = complex(self.spacing.heading(outward))
        half = _half_widths(self.spacing, np.array(self.most_letters), heading)
        return complex(heading * half * abs(cross(heading, outward)) / dot(heading, outward))

    def tip(self, outward: complex) -> complex:
        """The step from the rail to where the longer clue ends."""
        heading = complex(self.spacing.heading(outward))
        length = max(float(_far_edges(own, heading, self.spacing)[-1]) for own in self.words)
        return self.lead_in(outward) + length * heading


def are_coloured(clues: Sequence[Clue]) -> bool:
    return any(colour > 1 for clue in clues for colour in clue.colours)


def pairs_of(clues: Sequence[Clue], left_out: Collection[Clue]) -> list[Pair]:
    is_coloured = are_coloured(clues)
    spacing = ON_CHIPS if is_coloured else PLAIN

    def words(clue: Clue) -> tuple[str, ...]:
        if clue in left_out:
            return (LEFT_OUT,)
        lengths = [HIDDEN if run in clue.hidden else str(n) for run, n in enumerate(clue.runs)]
        if is_coloured and clue.runs:
            runs = zip(lengths, clue.colours, strict=True)
            return tuple(length + letter_of(colour) for length, colour in runs)
        return tuple(lengths or ["0"])

    return [
        Pair((left, right), (words(left), words(right)), spacing)
        for left, right in zip(clues[::2], clues[1::2], strict=True)
    ]


def slot_widths(pairs: Sequence[Pair], outward: Points | complex = _WIDEST_WAY) -> Numbers:
    """The length of rail that each pair takes.

    A slot is centred on its leader, so the widest number on either side counts.
    """
    spacing = pairs[0].spacing
    heading = spacing.heading(outward)
    half = _half_widths(spacing, np.array([pair.most_letters for pair in pairs]), heading)
    return (2 * half + spacing.between_slots) / dot(heading, outward)


def _half_widths(spacing: Spacing, letters: Indices, heading: Points | complex) -> Numbers:
    return spacing.across(spacing.widths(letters), heading) + spacing.beside_leader


def set_slot(pair: Pair, leader: Points, outward: complex, at_stop: bool, font: float) -> Slot:
    """Set a pair of clues at the end of a leader that reaches the rail.

    The leader comes from the curve's stop if `at_stop`, and else from its start. Clues read from
    left to right or from the top down. On every side, the number farthest from the frame is the run
    nearest this end of the curve.
    """
    heading = complex(pair.spacing.heading(outward))
    reads_outward = _reads_outward(heading)
    backwards = reads_outward != at_stop
    if backwards:
        pair = pair.backwards()
    reading = heading if reads_outward else -heading
    start = leader[-1] + font * pair.lead_in(outward)
    labels = []
    for clue, words, side in zip(pair.clues, pair.words, (-1j, 1j), strict=True):
        if reads_outward:
            offsets = _offsets(words, heading, side * reading, pair.spacing)
        else:
            offsets = _offsets(words[::-1], heading, side * reading, pair.spacing)[::-1]
        labels.append(Label(clue, words, start + font * offsets))
    leader = np.append(leader, leader[-1] + font * pair.tip(outward))
    return Slot(pair.clues[0].curve, leader, tuple(labels), not reads_outward, backwards)


def _reads_outward(heading: complex) -> bool:
    if abs(heading.real) >= abs(heading.imag):
        return heading.real > 0
    return heading.imag > 0


def _offsets(words: tuple[str, ...], heading: complex, aside: complex, spacing: Spacing) -> Points:
    """The steps from a clue's start to the centres of its words, which follow outwards."""
    widths = spacing.widths(np.array([len(word) for word in words]))
    out = _far_edges(words, heading, spacing) - spacing.along(widths, heading) / 2
    return out * heading + aside * (spacing.beside_leader + spacing.across(widths, heading) / 2)


@lru_cache(maxsize=1024)
def _far_edges(words: tuple[str, ...], heading: complex, spacing: Spacing) -> Numbers:
    widths, gap = spacing.widths(np.array([len(word) for word in words])), spacing.gap(heading)
    return _FROM_RAIL + np.cumsum(spacing.along(widths, heading) + gap) - gap
