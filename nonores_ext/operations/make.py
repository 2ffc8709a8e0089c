"""Draft puzzles from a picture until one is finished."""

from __future__ import annotations

import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from nonores_core import PlanarMap, level
from nonores_core.clock import Clock
from nonores_core.resolving.one_curve import Settings

from ..curves.relaxation.anchors import Stiffness
from ..curves.relaxation.relaxation import goals_for, relax
from ..curves.relaxation.spacing import is_sound
from ..geometry.placement import Placement
from ..geometry.raster import Raster
from ..geometry.regions import agreement
from ..geometry.shapes import Pen, flat_paint
from ..pictures.picture import Picture
from ..puzzle.palette import with_used_colours
from ..puzzle.puzzle import Fill, Puzzle
from ..puzzle.sketch import SegmentStyle
from ..stopwatch import Stopwatch
from .complete import complete
from .fit import fit
from .making.drafting import Traced, trace, woven
from .making.filling import labels_of_faces
from .making.framing import SIDE, Ground, new_frame, to_hundredths
from .making.levels import with_level
from .making.simplifying import PIXEL
from .making.weaving import curves_for
from .settings import Making, Resolving

PEN = Pen(width=0.26)
"""In hundredths of the frame: 0.4 mm in print."""

_GREY = "#555555"
"""For a picture in black and white: dark, and still the curves show on it."""

_SIZES = (330, 450, 600)
"""The cells of a square frame. The first hides an upright picture. The others are only for one
that would be ruined, and that more cells save."""

_RUINOUS_LOSS = 0.2
"""As a share of the picture's area."""

_GOOD_OVERLAP, _RUINED = 0.85, 0.5
"""Below the first, a better puzzle is looked for. Below the second, it is another picture."""

_CELLS_MISSED, _CELLS_FOR_DETAIL = 0.15, 0.25
"""By what share a puzzle may miss the number of cells, and pass one that nobody asked for."""


_ATTEMPTS, _DOUBTFUL = 8, 2
"""In all; and how many may come out too unlike the picture before the better is taken."""

_SPARING = 0.93
"""Each failed attempt leaves the outline this share of its curves, so that it has more room."""

_FEW_POPULAR, _DRAFTS = 3, 3
"""A curve that resolves more faces wobbles, so another of up to so many drafts is woven."""

_STIFFNESS = Stiffness(outline=10.0, other=0.001, free=0.001, bends=0.7, bending=150.0, firm=0.3)
"""The outline stays. All other lines are ours, and go wherever the cells are more even."""


_EVENNESS, _SETTLING = 0.05, 12
"""How hard cells are evened out, and for how many rounds once they are legible."""


@dataclass(frozen=True, eq=False)
class Made:
    """`placement` leads from the source to the puzzle. `palette` is the source's, of which the
    puzzle may lack a colour."""

    puzzle: Puzzle
    placement: Placement
    overlap: float
    palette: tuple[str, ...]


class Maker:
    """`ground` is the designer's own frame and curves, in the picture's units, if she gave any."""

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
        self._traced: dict[int, Traced] = {}

    def puzzles(self, clock: Clock) -> Iterator[Made]:
        """Finished ones, of the level and size asked for. Raises GaveUp when time runs out."""
        cells = self._settings.cells or self.cells_needed() or self._sizes()[0]
        doubtful: list[Made] = []
        for attempt in range(_ATTEMPTS):
            clock.check()
            draft = self._best_draft(cells, _SPARING**attempt, clock)
            if not (draft and (puzzle := self._finished(draft, cells, attempt, clock))):
                continue
            made = Made(puzzle, self._placement, self._overlap(puzzle), self._picture.palette)
            if made.overlap >= _GOOD_OVERLAP:
                yield made
            elif len(doubtful := [*doubtful, made]) == _DOUBTFUL:
                break
        yield from sorted((m for m in doubtful if m.overlap > _RUINED), key=lambda m: -m.overlap)

    def cells_needed(self) -> int | None:
        """None if no number is enough."""
        area = self._picture.silhouette.area
        for cells in self._sizes():
            if self._trace(curves_for(cells)).outline.loss < _RUINOUS_LOSS * area:
                return cells
        return None

    def _sizes(self) -> list[int]:
        return [round(cells * self._ground.frame.polygon.area / SIDE**2) for cells in _SIZES]

    def _trace(self, curves: int) -> Traced:
        if curves not in self._traced:
            free = max(3, curves - len(self._ground.lines))
            self._traced[curves] = trace(self._raster, self._ground, free, self._rng)
        return self._traced[curves]

    def _overlap(self, puzzle: Puzzle) -> float:
        """With the part of the picture that the frame holds."""
        frame = puzzle.frame.polygon
        wanted = [region.intersection(frame) for region in self._picture.regions]
        return agreement(wanted, puzzle.regions_in(self._picture.palette))

    def _best_draft(self, cells: int, share: float, clock: Clock) -> Puzzle | None:
        traced = self._trace(round(share * curves_for(cells)))
        drafts = []
        for _ in range(_DRAFTS if traced.lines else 0):
            if draft := self._draft(traced, cells, clock):
                drafts.append(draft)
                if len(draft.map.popular_rings) <= _FEW_POPULAR or self._settings.level != "basic":
                    break
        return min(drafts, key=lambda draft: len(draft.map.popular_rings), default=None)

    def _draft(self, traced: Traced, cells: int, clock: Clock) -> Puzzle | None:
        sketch = woven(traced, self._ground, cells, SegmentStyle(PEN), self._rng, clock)
        if not (sketch and self._has_cells(sketch.map, cells)):
            return None
        labels = labels_of_faces(sketch, traced.raster, traced.lines, traced.followed).tolist()
        if not any(labels):
            return None
        palette = self._picture.palette
        fills = [Fill(), *(Fill(n, flat_paint(c)) for n, c in enumerate(palette or [_GREY], 1))]
        return with_used_colours(Puzzle(sketch, [fills[label] for label in labels], palette))

    def _finished(self, draft: Puzzle, cells: int, attempt: int, clock: Clock) -> Puzzle | None:
        settings = self._settings
        resolving = Resolving(Settings(seed=settings.seed + attempt), settings.limits.gap)
        is_basic = settings.level == "basic"
        completed = complete(draft, resolving, clock, Stopwatch(), resolves=is_basic)
        if not is_basic:
            levelled = with_level(completed.puzzle, settings.level)
            completed = complete(levelled, resolving, clock, Stopwatch(), resolves=False)
        puzzle = completed.puzzle
        is_right = level(puzzle.map) == settings.level and self._has_cells(puzzle.map, cells)
        if not (is_right and completed.is_solvable and is_sound(puzzle.sketch)):
            return None
        goals = replace(goals_for(settings.limits, puzzle.plane), evenness=_EVENNESS)
        relaxed = relax(puzzle, goals, _STIFFNESS, clock, _SETTLING)
        fitted = fit(relaxed, settings.limits, settings.snap / 100, clock)
        return fitted.puzzle if fitted and not fitted.legibility.flaws else None

    def _has_cells(self, planar: PlanarMap, cells: int) -> bool:
        most = _CELLS_MISSED if self._settings.cells else _CELLS_FOR_DETAIL
        return -_CELLS_MISSED < len(planar.faces) / cells - 1 < most
