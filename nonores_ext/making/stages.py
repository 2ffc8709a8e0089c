"""The stages of making in their order, each with the check of its result."""

from __future__ import annotations

import zlib
from collections.abc import Callable
from functools import cache, partial

import numpy as np

from nonores_core import PlanarMap, popular_faces
from nonores_core.clock import Clock

from ..geometry.raster import Raster
from ..geometry.shapes import Pen
from ..operations.settings import Making
from ..puzzle.capacity import is_out_of_reach
from ..puzzle.puzzle import Puzzle
from ..puzzle.sketch import SegmentStyle
from .attempts import attempts
from .judge.judging import judge
from .outline.contours import contours_of
from .outline.outlining import missed_points, trace
from .plans import Attempt, Plan, Work
from .polish.polishing import completed, polished, with_beziers
from .simplify.dots import room_for_dots, with_fewer_dots
from .simplify.simplifying import PIXEL, simplify_picture
from .values.failures import DetailLost, Illegible, TooFewCells, TooManyCells, TooPopular
from .values.framing import SIDE, Ground, framed
from .values.picture import Picture
from .weave.drafting import coloured, woven
from .weave.weaving import curves_for

PEN = Pen(width=0.26)  # hundredths: 0.4 mm in print
FEW_MISSED = 0.045  # share of a picture's edges: icons and plain emoji miss fewer

# Cells of a square frame. The larger are for a picture that would lose its details at the first.
_SIZES = (330, 450, 600)
_SMALL = 150  # cells up to which a puzzle is for beginners, and must have no knot
_NEW_STARTS = 7  # with more, a picture that fails would take half a minute to say so
_FEWEST_CURVES = 3  # for an outline: a triangle's
_FEW_POPULAR = 3  # faces, up to the usual size: a curve that resolves more wobbles
_CELLS_MISSED = 0.15  # share by which a puzzle may miss its number of cells
_CELLS_FOR_DETAIL = 0.25  # share by which it may pass a number that nobody asked for


class Stages:
    """The way from one picture to a puzzle.

    `own` is the designer's frame with her curves, in the picture's units, if she gave one.
    """

    def __init__(self, picture: Picture, own: Ground | None, settings: Making) -> None:
        silhouette = picture.silhouette
        # So that one seed does not tilt every picture of a book the same way.
        fingerprint = zlib.crc32(f"{silhouette.area / silhouette.length**2:.3g}".encode())
        self.settings, self._rng = settings, np.random.default_rng([settings.seed, fingerprint])
        tilt = 0 if own else settings.tilt * self._rng.choice([-1, 1])
        self.framed = framed(picture, own, settings.aspect, tilt)
        raster = Raster.of(self.framed.picture.regions, self.framed.ground.frame.polygon, PIXEL)
        self._simplified = cache(partial(simplified, raster))
        self._edges = contours_of(self._simplified(1.0, None, self.first_plan().cells))

    @property
    def sizes(self) -> list[int]:
        """The usual number of cells for the frame, and then the larger ones."""
        return [round(cells * self.framed.ground.frame.polygon.area / SIDE**2) for cells in _SIZES]

    def first_plan(self, cells: int = 0) -> Plan:
        """Even cells at the size that is given here or in the settings, or else at the usual."""
        if asked := cells or self.settings.cells:
            if asked <= _SMALL:
                return Plan(asked, starts_left=_NEW_STARTS, is_small=True)
            # It cannot grow, so its one further try is at the same size, with details kept.
            return Plan(asked, (asked,), FEW_MISSED, starts_left=_NEW_STARTS)
        first, *larger = self.sizes
        return Plan(first, tuple(larger), FEW_MISSED, starts_left=_NEW_STARTS)

    def make(self, accept: Callable[[Puzzle], None], clock: Clock) -> list[Attempt]:
        """Attempt puzzles until one is finished, and `accept` raises no Failure for it."""
        if is_out_of_reach(self.settings.limits, self.framed.ground.frame, self.first_plan().cells):
            return [Attempt(self.first_plan(), Work(), Illegible("no such cells meet the limits"))]

        def stages(plan: Plan, work: Work) -> None:
            if not work.traced:
                clock.check()
                self.outline(plan, work)
            if not work.draft:
                self._weave(plan, work, clock)
            if not work.judged:
                self._polish(plan, work, clock)
            assert work.judged
            accept(with_beziers(work.judged.puzzle, self.settings, clock))

        return attempts(stages, self.first_plan())

    def outline(self, plan: Plan, work: Work) -> None:
        """Simplify the picture, and trace its edges."""
        ground, curves = self.framed.ground, self._curves(plan)
        work.simple = self._simplified(plan.coarseness, plan.most_dots, plan.cells)
        work.traced = trace(work.simple, ground, curves, plan.coarseness, plan.manner, self._rng)
        missed, work.missed = missed_points(self._edges, work.traced)
        if work.missed >= plan.most_missed:
            raise DetailLost(f"it misses {work.missed:.0%} of the edges", next(iter(missed), None))

    def _weave(self, plan: Plan, work: Work, clock: Clock) -> None:
        assert work.traced
        ground, palette = self.framed.ground, self.framed.picture.palette
        sketch = woven(work.traced, ground, plan.cells, SegmentStyle(PEN), self._rng, clock)
        work.draft = coloured(sketch, work.traced, palette)
        self._check_size(sketch.map, plan.cells)
        if self.settings.level == "basic":
            check_popular_faces(work.draft, _FEW_POPULAR * max(1, plan.cells / _SIZES[0]))

    def _polish(self, plan: Plan, work: Work, clock: Clock) -> None:
        assert work.draft
        puzzle = completed(work.draft, self.settings, _NEW_STARTS - plan.starts_left, clock)
        self._check_size(puzzle.map, plan.cells)
        work.judged = judge(polished(puzzle, self.settings, clock), self.framed.picture)
        work.judged.check_picture_shows()
        if plan.is_small:
            work.judged.check_evenness()
        work.judged.check_likeness()
        # The cells that keep a picture's details are bound to be crowded.
        if not plan.manner.keeps_detail:
            work.judged.check_evenness()

    def _curves(self, plan: Plan) -> int:
        """How many new curves the outline may use."""
        in_all = round(plan.curve_share * curves_for(plan.cells))
        return max(_FEWEST_CURVES, in_all - len(self.framed.ground.lines))

    def _check_size(self, planar: PlanarMap, wanted: int) -> None:
        what, surplus = f"it has {len(planar.faces)} cells", len(planar.faces) / wanted - 1
        if surplus >= (_CELLS_MISSED if self.settings.cells else _CELLS_FOR_DETAIL):
            raise TooManyCells(what)
        if surplus <= -_CELLS_MISSED:
            raise TooFewCells(what)


def simplified(raster: Raster, coarseness: float, most_dots: int | None, cells: int) -> Raster:
    simple = simplify_picture(raster, coarseness, room_for_dots(curves_for(cells)))
    return with_fewer_dots(simple, most_dots) if most_dots else simple


def check_popular_faces(draft: Puzzle, most: float) -> None:
    if len(rings := draft.map.popular_rings) > most:
        face = popular_faces(draft.map)[0].face
        raise TooPopular(f"{len(rings)} faces are popular", complex(draft.plane.middles[face]))
