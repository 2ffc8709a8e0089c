"""How a curve's two clues are set along its leader. Sizes are in font sizes."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from string import ascii_lowercase

import numpy as np

from nonores_core import Clue

from ...geometry.arrays import Indices, Numbers, Points
from ...geometry.polyline import cross, dot
from .aids import Ring

HIDDEN = "?"
"""The sign in place of a run's length, if that is hidden."""


DIGIT = 0.6
"""A digit's width, in font sizes. It is a little tight, so that two read as one number."""

HEIGHT = 0.74
"""A digit's height, in font sizes."""

CAPITAL = 0.85
"""The width that is kept for a capital letter, in font sizes. Only M and W are a little wider."""


ARROW = 0.7
"""The length of an arrowhead, in font sizes."""

_IN_THE_RING = 0.12
"""The room between the corners of a count and its ring, in sizes of the count's font."""

_BEFORE_LETTER = 0.25
"""The room between a leader's tip and its letter, in font sizes."""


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

    def heading_of(self, outward: complex) -> complex:
        """The same for one leader, for which arrays are many times slower."""
        if self.slant:
            return complex(outward)
        if abs(outward.imag) <= _STEEPEST_ROW * abs(outward.real):
            return complex(math.copysign(1, outward.real))
        return complex(0, math.copysign(1, outward.imag))

    def widths(self, letters: Indices | Numbers) -> Numbers:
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


def letter_of(colour: int, letters: str = "") -> str:
    """The letter that follows each number of this colour, for those who cannot see the colour."""
    return (letters or ascii_lowercase)[colour - 1]


@dataclass(frozen=True, eq=False)
class Label:
    """A clue in reading order: its `words`, and the centre of each."""

    clue: Clue
    words: tuple[str, ...]
    centres: Points

    @property
    def has_chips(self) -> bool:
        return self.words[0][-1].isalpha()


@dataclass(frozen=True, eq=False)
class Slot:
    """The labels of a curve's shown clues in their place, with their leader.

    `leader` runs from the curve's end, between the labels. They follow the curve from that end if
    `starts_here`, and against its darts if `backwards`. `ring`, `letter_at` and `arrow_at`
    are where the leader's trim stands, if it has any.
    """

    curve: int
    leader: Points
    labels: tuple[Label, ...]
    starts_here: bool
    backwards: bool
    ring: Ring | None = None
    letter_at: complex = 0j
    arrow_at: complex = 0j

    @property
    def is_at_stop(self) -> bool:
        """Whether it stands at the curve's stop, and not at its start."""
        return self.backwards == self.starts_here

    @property
    def strokes(self) -> list[Points]:
        """The lines to draw for the leader, which leave its ring clear."""
        if not self.ring:
            return [self.leader]
        tip, centre = self.leader[-1], self.ring.centre
        step = self.ring.radius * (tip - centre) / abs(tip - centre)
        return [np.append(self.leader[:-1], centre - step), np.array([centre + step, tip])]


@dataclass(frozen=True)
class Trim:
    """What a leader carries besides clues: a ringed `count`, an arrow, and a `letter` at its tip.

    Any may be missing. `size` is that of their type.
    """

    count: int = 0
    letter: str = ""
    size: float = 1.0
    has_arrow: bool = False

    @property
    def radius(self) -> float:
        """The ring's radius. One digit gets as much as two, so that the rings look alike."""
        if not self.count:
            return 0.0
        diagonal = abs(complex(DIGIT * max(2, len(str(self.count))), HEIGHT))
        return self.size * (diagonal / 2 + _IN_THE_RING)

    @property
    def length(self) -> float:
        """How much of the leader the ring and the arrow take, before the clues."""
        return 2 * self.radius + (ARROW if self.has_arrow else 0)

    @property
    def letter_size(self) -> complex:
        """The width and the height of the letter."""
        return self.size * complex(CAPITAL * len(self.letter), HEIGHT) if self.letter else 0j

    def letter_length(self, heading: complex) -> float:
        """How far the letter reaches beyond the leader's tip."""
        size = self.letter_size
        along = size.real * abs(heading.real) + size.imag * abs(heading.imag)
        return _BEFORE_LETTER + along if self.letter else 0.0

    def to_letter(self, heading: complex) -> complex:
        """The step from the leader's tip to the middle of the letter."""
        return heading * (_BEFORE_LETTER + self.letter_length(heading)) / 2


@dataclass(frozen=True)
class Pair:
    """The left and the right clue of one curve, and the words of each: none if it is left out."""

    clues: tuple[Clue, Clue]
    words: tuple[tuple[str, ...], tuple[str, ...]]
    spacing: Spacing
    trim: Trim = Trim()

    def backwards(self) -> Pair:
        (left, right), (left_words, right_words) = self.clues, self.words
        clues = right.backwards(), left.backwards()
        return replace(self, clues=clues, words=(right_words[::-1], left_words[::-1]))

    @cached_property
    def most_letters(self) -> int:
        return max((len(word) for own in self.words for word in own), default=0)

    @cached_property
    def measures(self) -> tuple[float, float, float, float, float]:
        """What its width depends on: the most letters on each side, the ring and the letter."""
        left, right = (self.most_letters if own else 0 for own in self.words)
        letter = self.trim.letter_size
        return left, right, self.trim.radius, letter.real, letter.imag

    def lead_in(self, outward: complex) -> complex:
        """The step from the rail to where the ring, or else the clues, begin.

        Where the rail runs at a slant to them, the clue on the inner side has to get clear of it.
        """
        heading = self.spacing.heading_of(outward)
        if heading == outward or not (slant := abs(cross(heading, outward))):
            return 0j
        return complex(heading * side_widths([self], heading).max() * slant / dot(heading, outward))

    def tip(self, outward: complex) -> complex:
        """The step from the rail to where the longer clue ends."""
        heading = self.spacing.heading_of(outward)
        lengths = (float(far_edges(own, heading, self.spacing)[-1]) for own in self.words if own)
        return self.lead_in(outward) + (self.trim.length + max(lengths, default=0)) * heading

    def reach(self, outward: complex) -> complex:
        """The step from the rail to where the slot ends, with its letter."""
        heading = self.spacing.heading_of(outward)
        return self.tip(outward) + self.trim.letter_length(heading) * heading


def are_coloured(clues: Sequence[Clue]) -> bool:
    return any(colour > 1 for clue in clues for colour in clue.colours)


def pairs_of(clues: Sequence[Clue], left_out: Collection[Clue], letters: str = "") -> list[Pair]:
    """`letters` has one for each colour. Without them, they go by the alphabet."""
    is_coloured = are_coloured(clues)
    spacing = ON_CHIPS if is_coloured else PLAIN

    def words(clue: Clue) -> tuple[str, ...]:
        if clue in left_out:
            return ()
        lengths = [HIDDEN if run in clue.hidden else str(n) for run, n in enumerate(clue.runs)]
        if is_coloured and clue.runs:
            runs = zip(lengths, clue.colours, strict=True)
            return tuple(length + letter_of(colour, letters) for length, colour in runs)
        return tuple(lengths or ["0"])

    return [
        Pair((left, right), (words(left), words(right)), spacing)
        for left, right in zip(clues[::2], clues[1::2], strict=True)
    ]


def slot_widths(pairs: Sequence[Pair], outward: Points | complex = _WIDEST_WAY) -> Numbers:
    """The length of rail that each pair takes."""
    spacing = pairs[0].spacing
    heading = spacing.heading(outward)
    return (side_widths(pairs, heading).sum(axis=0) + spacing.between_slots) / dot(heading, outward)


def side_widths(pairs: Sequence[Pair], heading: Points | complex) -> Numbers:
    """How far each pair reaches from its leader: a row for the left sides, and one for the right.

    If both clues are shown, the widest number of either counts for both.
    """
    spacing, measures = pairs[0].spacing, np.array([pair.measures for pair in pairs]).T
    letters, (radii, widths, heights) = measures[:2], measures[2:]
    of_clues = spacing.across(spacing.widths(letters), heading) + spacing.beside_leader
    of_letter = (widths * np.abs(heading.imag) + heights * np.abs(heading.real)) / 2
    return np.maximum(np.where(letters > 0, of_clues, 0), np.maximum(radii, of_letter))


def set_slot(pair: Pair, leader: Points, outward: complex, at_stop: bool, font: float) -> Slot:
    """Set a pair of clues at the end of a leader that reaches the rail.

    The leader comes from the curve's stop if `at_stop`, and else from its start. Clues read from
    left to right or from the top down. On every side, the number farthest from the frame is the run
    nearest this end of the curve.
    """
    heading, trim = pair.spacing.heading_of(outward), pair.trim
    reads_outward = _reads_outward(heading)
    backwards = reads_outward != at_stop
    if backwards:
        pair = pair.backwards()
    reading = heading if reads_outward else -heading
    foot = complex(leader[-1]) + font * pair.lead_in(outward)
    start, radius = foot + font * trim.length * heading, font * trim.radius
    labels = []
    for clue, words, side in zip(pair.clues, pair.words, (-1j, 1j), strict=True):
        if not words:
            continue
        if reads_outward:
            offsets = word_offsets(words, heading, side * reading, pair.spacing)
        else:
            offsets = word_offsets(words[::-1], heading, side * reading, pair.spacing)[::-1]
        labels.append(Label(clue, words, start + font * offsets))
    tip = leader[-1] + font * pair.tip(outward)
    return Slot(
        pair.clues[0].curve,
        np.append(leader, tip) if tip != leader[-1] else leader,
        tuple(labels),
        not reads_outward,
        backwards,
        Ring(foot + radius * heading, radius, trim.count) if trim.count else None,
        complex(tip + font * trim.to_letter(heading)),
        foot + 2 * radius * heading,
    )


def _reads_outward(heading: complex) -> bool:
    if abs(heading.real) >= abs(heading.imag):
        return heading.real > 0
    return heading.imag > 0


@lru_cache(maxsize=1024)
def word_offsets(
    words: tuple[str, ...], heading: complex, aside: complex, spacing: Spacing
) -> Points:
    """The steps from a clue's start to the centres of its words, which follow outwards."""
    widths = spacing.widths(np.array([len(word) for word in words]))
    out = far_edges(words, heading, spacing) - spacing.along(widths, heading) / 2
    return out * heading + aside * (spacing.beside_leader + spacing.across(widths, heading) / 2)


@lru_cache(maxsize=1024)
def far_edges(words: tuple[str, ...], heading: complex, spacing: Spacing) -> Numbers:
    widths, gap = spacing.widths(np.array([len(word) for word in words])), spacing.gap(heading)
    return _FROM_RAIL + np.cumsum(spacing.along(widths, heading) + gap) - gap
