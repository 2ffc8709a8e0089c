"""Draft puzzles from a picture until one is finished."""

from __future__ import annotations

import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from shapely.geometry.base import BaseGeometry

from nonores_core import level
from nonores_core.clock import Clock
from nonores_core.resolving.one_curve import Settings

from ..curves.relaxation.anchors import Stiffness
from ..curves.relaxation.relaxation import goals_for, relax
from ..curves.relaxation.spacing import is_sound
from ..geometry.regions import overlap, valid_area
from ..geometry.shapes import Pen
from ..puzzle.puzzle import Puzzle
from ..stopwatch import Stopwatch
from .complete import complete
from .fit import fit
from .making.drafting import sketch_of, traced
from .making.exposure import exposure
from .making.levels import with_level
from .making.silhouette import Placement, placed
from .making.weaving import Weave
from .settings import Making, Resolving

PEN = Pen(width=0.26)
"""In percent of the frame: 0.4 mm in print."""

_USUAL_CELLS, _CELLS_FOR_DETAIL = 205, 260
"""An hour with a pencil; and what a picture gets whose outline needs more."""

_SIZES = {_USUAL_CELLS: 0.94, _CELLS_FOR_DETAIL: 0.8, 400: 0.8, 600: 0.8}
"""The default is the first whose traced outline has this overlap: only a picture that would be
ruined, and that more cells save, gets many more."""


_GOOD_OVERLAP, _RUINED = 0.9, 0.5
"""Below the first, a better puzzle is looked for. Below the second, it is another picture."""

_CELLS_MISSED = 0.12
_HIDDEN = 0.68
"""The exposure that ends the search for a better draft."""

_DRAFTS, _ATTEMPTS = 3, 8
_HOLDS = Stiffness(outline=2.5, other=0.001, free=0.001, bends=0.5, stiffness=90.0)
_EVENNESS = 0.05


@dataclass(frozen=True, eq=False)
class Made:
    """`picture` is the source in the frame."""

    puzzle: Puzzle
    placement: Placement
    picture: BaseGeometry
    overlap: float
    exposure: float


def puzzles_from(region: BaseGeometry, settings: Making, clock: Clock) -> Iterator[Made]:
    """Finished ones, of the level and size asked for. Raises GaveUp when time runs out."""
    # So that one seed does not tilt every picture of a book the same way.
    fingerprint = zlib.crc32(f"{region.area / region.length**2:.3g}".encode())
    rng = np.random.default_rng([settings.seed, fingerprint])
    placement = placed(region, settings.tilt * rng.choice([-1, 1]))
    picture = valid_area(placement.of(region))
    cells = settings.cells or _suited(picture, rng) or _CELLS_FOR_DETAIL
    doubtful: list[Made] = []
    for attempt in range(_ATTEMPTS):
        clock.check()
        sketch = _draft(picture, cells, attempt // 2, settings.level, rng, clock)
        if sketch is None or not (puzzle := _finished(sketch, cells, settings, attempt, clock)):
            continue
        made = Made(puzzle, placement, picture, overlap(picture, puzzle.picture), exposure(puzzle))
        if made.overlap >= _GOOD_OVERLAP:
            yield made
        elif len(doubtful := [*doubtful, made]) == 2:
            break
    yield from sorted((m for m in doubtful if m.overlap > _RUINED), key=lambda m: -m.overlap)


def cells_needed(region: BaseGeometry, settings: Making) -> int | None:
    """None if no number is enough."""
    picture = valid_area(placed(region, settings.tilt).of(region))
    return _suited(picture, np.random.default_rng(settings.seed))


def _suited(picture: BaseGeometry, rng: np.random.Generator) -> int | None:
    for cells, least in _SIZES.items():
        if overlap(picture, traced(picture, cells, 0, rng)[0].region) >= least:
            return cells
    return None


def _draft(
    picture: BaseGeometry,
    cells: int,
    sparing: int,
    wanted: str,
    rng: np.random.Generator,
    clock: Clock,
) -> Puzzle | None:
    """Of a few, the first that needs no resolving and hides the picture, or else the best."""
    outline, chains = traced(picture, cells, sparing, rng)
    drafts: list[tuple[bool, int, float, Puzzle]] = []
    while outline.arcs and len(drafts) < _DRAFTS:
        curves = Weave(chains, outline.arcs, cells, rng).run(clock)
        sketch = sketch_of(curves, outline, PEN)
        is_usable = (
            sketch.filled
            and is_sound(sketch.sketch)
            and not sketch.map.self_crossings
            and abs(len(sketch.map.faces) / cells - 1) < _CELLS_MISSED
        )
        popular = len(sketch.map.popular_rings) if wanted == "basic" else 0
        drafts.append(
            (not is_usable, popular, max(_HIDDEN, exposure(sketch)) if is_usable else 1, sketch)
        )
        if drafts[-1][:3] == (False, 0, _HIDDEN) or (
            len(drafts) > 1 and min(d[:2] for d in drafts) == (False, 0)
        ):
            break
    best = min(drafts, key=lambda draft: draft[:3], default=None)
    return None if best is None or best[0] else best[3]


def _finished(
    puzzle: Puzzle, cells: int, settings: Making, attempt: int, clock: Clock
) -> Puzzle | None:
    resolving = Resolving(Settings(seed=settings.seed + attempt), settings.limits.gap)
    is_basic = settings.level == "basic"
    completed = complete(puzzle, resolving, clock, Stopwatch(), resolves=is_basic)
    if not is_basic:
        puzzle = with_level(completed.puzzle, settings.level)
        completed = complete(puzzle, resolving, clock, Stopwatch(), resolves=False)
    puzzle = completed.puzzle
    is_right = level(puzzle.map) == settings.level and abs(len(puzzle.fills) / cells - 1) < 0.15
    if not (is_right and completed.is_solvable and is_sound(puzzle.sketch)):
        return None
    # More cells press harder on the outline.
    holds = replace(_HOLDS, outline=_HOLDS.outline * max(1, cells / _USUAL_CELLS) ** 1.7)
    goals = replace(goals_for(settings.limits, puzzle.plane), evenness=_EVENNESS)
    relaxed = relax(puzzle, goals, holds, clock, settling=14)
    fitted = fit(relaxed, settings.limits, settings.snap / 100, clock)
    return fitted.puzzle if fitted and not fitted.legibility.flaws else None
