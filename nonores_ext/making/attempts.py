"""Draft puzzles from a picture until one is finished."""

from __future__ import annotations

import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property, partial

import numpy as np
import shapely

from nonores_core import PlanarMap, level
from nonores_core.clock import Clock, GaveUp
from nonores_core.resolving.one_curve import Settings

from ..curves.relaxation.anchors import Stiffness
from ..curves.relaxation.relaxation import goals_for, relax
from ..curves.relaxation.spacing import is_sound
from ..geometry.placement import Placement
from ..geometry.raster import Raster
from ..geometry.regions import agreement
from ..geometry.shapes import Pen, flat_paint
from ..operations.complete import complete
from ..operations.fit import fit
from ..operations.settings import Making, Resolving
from ..operations.stopwatch import Stopwatch
from ..puzzle.capacity import eased, is_out_of_reach
from ..puzzle.crowding import KNOTTED, crowding
from ..puzzle.frame import Frame
from ..puzzle.palette import with_used_colours
from ..puzzle.puzzle import Fill, Puzzle
from ..puzzle.sketch import SegmentStyle
from .outline.outlining import Manner, Traced, trace
from .polish.levels import with_level
from .preview import Preview, outlined_picture
from .simplify.simplifying import PIXEL
from .values.framing import SIDE, Ground, new_frame, to_hundredths
from .values.picture import Picture
from .weave.drafting import woven
from .weave.filling import labels_of_faces
from .weave.weaving import curves_for

PEN = Pen(width=0.26)
"""In hundredths of the frame: 0.4 mm in print."""

_GREY = "#555555"
"""For a picture in black and white: dark, and still the curves show on it."""

_SIZES = (330, 450, 600)
"""The cells of a square frame. The first is the usual size. The others are only for a picture
that would lose its details, and that more cells save."""

_FEW_MISSED, _RUINOUS = 0.045, 0.4
"""Shares of a picture's edges. Icons and plain emoji miss fewer than the first."""

_WORTH_MORE_CELLS = 0.8
"""A larger size must miss no more than this share of what the smaller one does."""

_CLEARLY_MORE = 1.3
"""A size is worth advising from so many times the present cells. Fewer only vary the picture."""

_GOOD_OVERLAP, _RUINED = 0.85, 0.5
"""Below the first, a better puzzle is looked for. Below the second, it is another picture."""

_THICKENING = 0.9
"""What a thin line gains on each side to be about as wide as the narrowest cell."""

_OVERLAP_IF_THICKENED = 0.7
"""An answer shows thin lines if it overlaps them so well once they are thickened."""

_EDGES_KEPT = 0.7
"""With less than this share of the picture's edges, an answer's lines have run together."""

_CELLS_MISSED, _CELLS_FOR_DETAIL = 0.15, 0.25
"""By what share a puzzle may miss the number of cells, and pass one that nobody asked for."""


_ATTEMPTS = 8
"""In all. The usual time limit seldom leaves room for more."""

_MOST_UNLIKE, _MOST_KNOTTED = 2, 4
"""How many may come out too unlike the picture, or with a knot, before the best is taken."""

_OVERLAP_FOR_EVENNESS = 0.02
"""What a puzzle may lose of its overlap for each unit of crowding that it is rid of."""

_TIME_FOR_BETTER = 0.5
"""After this share of the time, a flawed puzzle is taken as it is."""

_SPARING = 0.93
"""Each failed attempt leaves the outline this share of its curves, so that it has more room."""

_FEW_POPULAR, _DRAFTS = 3, 3
"""A curve that resolves more faces wobbles, so another of up to so many drafts is woven."""

_STIFFNESS = Stiffness(outline=25.0, other=0.001, free=0.001, bends=0.7, bending=150.0, firm=0.3)
"""The outline stays. All other lines are ours, and go wherever the cells are more even."""


_EVENNESS, _SETTLING = 0.05, 12
"""How hard cells are evened out, and for how many rounds once they are legible."""


class Setback(Enum):
    """Why an attempt gave no puzzle."""

    LIMITS = auto()
    """So many cells do not meet the smallest cell or gap that was asked for."""
    DETAIL = auto()
    """The picture's outline needs more cells."""
    THIN_LINES = auto()
    """The finished puzzle does not show the picture."""
    CHANCE = auto()


@dataclass(frozen=True, eq=False)
class Made:
    """`placement` leads from the source to the puzzle. `palette` is the source's, of which the
    puzzle may lack a colour. `with_more_cells` traces the picture again for a larger size, if
    there is one that the limits allow."""

    puzzle: Puzzle
    placement: Placement
    overlap: float
    palette: tuple[str, ...]
    with_more_cells: Callable[[], Preview | None]

    @cached_property
    def knots(self) -> float:
        """By how much it is too crowded."""
        return max(0.0, crowding(self.puzzle.plane) - KNOTTED)

    @property
    def merit(self) -> float:
        return self.overlap - _OVERLAP_FOR_EVENNESS * self.knots


@dataclass(frozen=True)
class _Plan:
    cells: int
    manner: Manner

    def with_hoops_opened(self) -> _Plan:
        """For use after a failed attempt, since a closed hoop may have made that unsolvable."""
        return replace(self, manner=replace(self.manner, opens_hoops=True))


class Maker:
    """`ground` is the designer's own frame and curves, in the picture's units, if she gave any.
    `cells` is the size that it aims at, and `setbacks` counts why its attempts failed."""

    def __init__(self, picture: Picture, ground: Ground | None, settings: Making) -> None:
        self._settings, silhouette = settings, picture.silhouette
        # So that one seed does not tilt every picture of a book the same way.
        fingerprint = zlib.crc32(f"{silhouette.area / silhouette.length**2:.3g}".encode())
        self._rng = np.random.default_rng([settings.seed, fingerprint])
        if ground:
            self._placement = to_hundredths(ground.frame)
            self._ground = ground.placed(self._placement)
        else:
            tilt = settings.tilt * self._rng.choice([-1, 1])
            self._ground, self._placement = new_frame(silhouette, settings.aspect, tilt)
        self._picture = picture.placed(self._placement)
        self._raster = Raster.of(self._picture.regions, self._ground.frame.polygon, PIXEL)
        self._traced: dict[tuple[int, Manner], Traced] = {}
        self.cells = settings.cells or self._sizes()[0]
        self.setbacks: Counter[Setback] = Counter()

    @property
    def frame(self) -> Frame:
        return self._ground.frame

    def puzzles(self, clock: Clock) -> Iterator[Made]:
        """Finished ones, of the level and size asked for. Raises GaveUp when time runs out."""
        if is_out_of_reach(self._settings.limits, self.frame, self.cells):
            self.setbacks[Setback.LIMITS] += 1
            return
        leisure, plan = clock.share(_TIME_FOR_BETTER), self._plan(self._settings.cells, clock)
        self.cells = plan.cells
        attempts = iter(range(_ATTEMPTS))
        for attempt in attempts:
            if not (first := self._attempt(plan, attempt, clock)):
                plan = plan.with_hoops_opened()
                continue
            tries = [first]
            with suppress(GaveUp):
                while _wants_better(tries, plan) and (further := next(attempts, None)):
                    tries += filter(None, [self._attempt(plan, further, leisure)])
            if not (usable := [made for made in tries if self._shows_picture(made)]):
                self.setbacks = Counter([self._why_unlike()])
                return
            yield from sorted(usable, key=lambda made: -made.merit)

    def _attempt(self, plan: _Plan, number: int, clock: Clock) -> Made | None:
        clock.check()
        draft = self._best_draft(plan, _SPARING**number, clock)
        outcome = draft
        if isinstance(draft, Puzzle):
            outcome = self._finished(draft, plan.cells, number, clock)
        if isinstance(outcome, Setback):
            # An attempt that was cut short says nothing about the picture or the limits.
            clock.check()
            self.setbacks[outcome] += 1
            return None
        overlap, preview = self._overlap(outcome), partial(self._preview, plan.cells)
        return Made(outcome, self._placement, overlap, self._picture.palette, preview)

    def cells_needed(self) -> int | None:
        """The next size that can carry the picture's outline. None if no number is enough."""
        plans = (_Plan(cells, Manner(keeps_detail=True)) for cells in self._above(self.cells))
        return next((plan.cells for plan in plans if self._trace(plan).missed < _RUINOUS), None)

    def can_carry_outline(self, cells: int) -> bool:
        return self._trace(self._plan(cells, Clock())).missed < _FEW_MISSED

    def _why_unlike(self) -> Setback:
        """More cells make an outline finer, but they do not make a line narrower."""
        if (cells := self.cells_needed()) is None:
            return Setback.THIN_LINES
        is_alike = agreement(self._picture.regions, self._outlined(cells).regions) > _RUINED
        return Setback.DETAIL if is_alike else Setback.THIN_LINES

    def _outlined(self, cells: int) -> Picture:
        traced = self._trace(self._plan(cells, Clock()))
        return outlined_picture(traced, self._ground, self._picture.palette)

    def _preview(self, present: int) -> Preview | None:
        limits = self._settings.limits
        allowed = [n for n in self._above(present) if eased(limits, self.frame, n) == limits]
        if not allowed:
            return None
        usual = self._sizes()[0]
        cells = usual if usual in allowed else allowed[-1]
        return Preview(cells, self._outlined(cells).placed(self._placement.inverse))

    def _above(self, cells: int) -> list[int]:
        return [size for size in self._sizes() if size >= _CLEARLY_MORE * cells]

    def _plan(self, asked: int, clock: Clock) -> _Plan:
        """Even cells at the usual size, unless that costs the picture its details. `asked` is
        the number of cells, or 0 for any."""
        usual, *larger = self._sizes()
        if asked:
            usual, larger = asked, [asked]
        best = _Plan(usual, Manner())
        for cells in larger:
            if (missed := self._trace(best).missed) < _FEW_MISSED:
                break
            clock.check()
            plan = _Plan(cells, Manner(keeps_detail=True))
            if self._trace(plan).missed < _WORTH_MORE_CELLS * missed:
                best = plan
        return best

    def _sizes(self) -> list[int]:
        return [round(cells * self._ground.frame.polygon.area / SIDE**2) for cells in _SIZES]

    def _trace(self, plan: _Plan, share: float = 1.0) -> Traced:
        """With this share of the plan's curves."""
        curves = max(3, round(share * curves_for(plan.cells)) - len(self._ground.lines))
        if (key := (curves, plan.manner)) not in self._traced:
            self._traced[key] = trace(
                self._raster, self._ground, curves, self._rng, manner=plan.manner
            )
        return self._traced[key]

    def _overlap(self, puzzle: Puzzle) -> float:
        """With the part of the picture that the frame holds."""
        frame = puzzle.frame.polygon
        wanted = [region.intersection(frame) for region in self._picture.regions]
        return agreement(wanted, puzzle.regions_in(self._picture.palette))

    def _shows_picture(self, made: Made) -> bool:
        """Thin lines have to be thickened to a cell. They overlap little then, and yet show."""
        if made.overlap > _RUINED:
            return True
        silhouette = self._picture.silhouette
        answer = shapely.union_all(made.puzzle.regions_in(self._picture.palette))
        are_apart = answer.length > _EDGES_KEPT * silhouette.length
        if not are_apart:
            return False
        return agreement([silhouette.buffer(_THICKENING)], [answer]) > _OVERLAP_IF_THICKENED

    def _best_draft(self, plan: _Plan, share: float, clock: Clock) -> Puzzle | Setback:
        traced = self._trace(plan, share)
        drafts, setback = [], Setback.DETAIL
        for _ in range(_DRAFTS if traced.lines else 0):
            draft = self._draft(traced, plan.cells, clock)
            if isinstance(draft, Setback):
                setback = draft
                continue
            drafts.append(draft)
            if len(draft.map.popular_rings) <= _FEW_POPULAR or self._settings.level != "basic":
                break
        if not drafts:
            return setback
        return min(drafts, key=lambda draft: len(draft.map.popular_rings))

    def _draft(self, traced: Traced, cells: int, clock: Clock) -> Puzzle | Setback:
        sketch = woven(traced, self._ground, cells, SegmentStyle(PEN), self._rng, clock)
        if not sketch:
            return Setback.CHANCE
        if setback := self._wrong_size(sketch.map, cells):
            return setback
        labels = labels_of_faces(sketch, traced.raster, traced.lines, traced.followed).tolist()
        if not any(labels):
            return Setback.DETAIL
        palette = self._picture.palette
        fills = [Fill(), *(Fill(n, flat_paint(c)) for n, c in enumerate(palette or [_GREY], 1))]
        return with_used_colours(Puzzle(sketch, [fills[label] for label in labels], palette))

    def _finished(self, draft: Puzzle, cells: int, attempt: int, clock: Clock) -> Puzzle | Setback:
        settings = self._settings
        resolving = Resolving(Settings(seed=settings.seed + attempt), settings.limits.gap)
        is_basic = settings.level == "basic"
        completed = complete(draft, resolving, clock, Stopwatch(), resolves=is_basic)
        if not is_basic:
            levelled = with_level(completed.puzzle, settings.level)
            completed = complete(levelled, resolving, clock, Stopwatch(), resolves=False)
        puzzle = completed.puzzle
        if setback := self._wrong_size(puzzle.map, cells):
            return setback
        is_right = level(puzzle.map) == settings.level and completed.is_solvable
        if not (is_right and is_sound(puzzle.sketch)):
            return Setback.CHANCE
        goals = replace(goals_for(settings.limits, puzzle.plane), evenness=_EVENNESS)
        relaxed = relax(puzzle, goals, _STIFFNESS, clock, _SETTLING)
        fitted = fit(relaxed, settings.limits, settings.snap, clock)
        if fitted and not fitted.legibility.flaws:
            return fitted.puzzle
        is_demanding = eased(settings.limits, self.frame, cells) != settings.limits
        return Setback.LIMITS if is_demanding else Setback.CHANCE

    def _wrong_size(self, planar: PlanarMap, cells: int) -> Setback | None:
        most = _CELLS_MISSED if self._settings.cells else _CELLS_FOR_DETAIL
        surplus = len(planar.faces) / cells - 1
        if surplus >= most:
            return Setback.DETAIL
        return Setback.CHANCE if surplus <= -_CELLS_MISSED else None


def _wants_better(tries: list[Made], plan: _Plan) -> bool:
    alike = [made for made in tries if made.overlap >= _GOOD_OVERLAP]
    if not alike:
        return len(tries) < _MOST_UNLIKE
    # The cells that keep a picture's details are bound to be crowded.
    is_knotted = not plan.manner.keeps_detail and all(made.knots for made in alike)
    return is_knotted and len(tries) < _MOST_KNOTTED
