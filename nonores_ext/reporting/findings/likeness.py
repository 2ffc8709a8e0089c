"""How well the answer of a made puzzle shows its source."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from ...documents.picture_finding import SourcePicture
from ...geometry.arrays import Points
from ...geometry.placement import Placement
from ...geometry.polyline import as_points
from ...geometry.regions import agreement
from ...making.judge import comparing
from ...making.judge.judging import RUINED
from ...making.judge.resemblance import resemblance
from ...making.preview import Preview
from ...making.values.picture import Picture
from ...options import MOST_COLOURS, option_set_to
from ..problems import Problem, problem_at

_LIKE = 0.92
"""The resemblance below which the designer is told that the picture has changed. It parts the
corpus's good answers from its bad ones best; docs/performance.md has the figures."""

_DETAILS_NAMED = 8
"""How many lost details get a warning of their own. More would bury the other warnings."""

_COST_OF_EDGES = 0.5
"""The share of the overlap that an answer would lose if none of the source's edges were read."""

_FEATURES = 0.08
"""A source has features if a plain answer misses this share of its edges."""

_CLEARLY_BETTER = 0.03
"""A gain in resemblance that is worth another run. Other seeds give up to so much by chance."""


def likeness(
    source: SourcePicture,
    answer: Picture,
    side: float,
    with_more_cells: Callable[[], Preview | None] = lambda: None,
) -> tuple[float, list[Problem]]:
    """The overlap, and all warnings about the picture.

    The answer and the places are in the source's units, and so is `side`, the shorter side of the
    frame. An answer that looks like its source is told only of whole parts that it lacks.
    """
    scale = 100 / side
    present = _Comparison(source, answer, scale)
    remedies = _Remedies(present, with_more_cells)
    warnings = list(source.warnings)
    if present.is_featureless:
        what = "The answer is a plain shape, without the features of the picture"
        warnings.append(problem_at("picture-changed", what, remedies.for_whole()))
    elif present.is_unlike:
        what = "The picture had to be changed so much that it may be hard to recognise"
        warnings.append(problem_at("picture-changed", what, remedies.for_whole()))
    places = present.missing_parts
    if present.is_featureless or present.is_unlike:
        places = comparing.distinct([*present.too_small, *comparing.lost_edges(present.unread)])
    for at in places[:_DETAILS_NAMED]:
        if at in present.missing_parts or at in present.too_small:
            what, mend = "A detail of the picture is too small to keep", remedies.for_detail(at)
        else:
            what, mend = "An edge or line of the picture does not show", remedies.for_edge(at)
        warnings.append(problem_at("detail-lost", what, mend, at / scale))
    if len(places) > _DETAILS_NAMED:
        what = f"{len(places) - _DETAILS_NAMED} more details are lost"
        warnings.append(problem_at("detail-lost", what))
    return present.overlap, warnings


class _Comparison:
    """An answer beside its source.

    `scale` takes both to percent of the frame, in which `wanted` is the picture that was read, and
    `kept` the answer.
    """

    def __init__(self, source: SourcePicture, answer: Picture, scale: float) -> None:
        self.source, self.scale = source, scale
        wanted = _picture_for(source, answer)
        self.resemblance = resemblance(source.reading.figure, answer, wanted.figure is not None)
        if wanted.figure is not None:
            wanted, answer = wanted.without_tint(), answer.without_tint()
        self.wanted, self.kept = wanted.placed(Placement(scale)), answer.placed(Placement(scale))
        self._edges = source.reading.edges * scale
        self._is_missed = comparing.is_unfollowed(self._edges, self.kept)

    @cached_property
    def unread(self) -> Points:
        """The points on the source's strong edges that neither picture follows."""
        return self._edges[self._is_missed & comparing.is_unfollowed(self._edges, self.wanted)]

    @cached_property
    def overlap(self) -> float:
        """The share of their area on which the two pictures agree.

        It is lowered for the unread edges, of which an icon has none.
        """
        unread_share = len(self.unread) / max(1, len(self._edges))
        shared = agreement(self.wanted.regions, self.kept.regions)
        return shared * (1 - _COST_OF_EDGES * unread_share)

    @cached_property
    def is_featureless(self) -> bool:
        misses_edges = self._is_missed.sum() > _FEATURES * len(self._edges)
        has_features = self.source.reading.has_features or misses_edges
        return bool(has_features and comparing.is_plain(self.kept))

    @property
    def is_unlike(self) -> bool:
        return self.resemblance < _LIKE or self.overlap < RUINED

    @cached_property
    def missing_parts(self) -> list[complex]:
        return comparing.distinct(comparing.lost_dots(self.wanted, self.kept))

    @cached_property
    def too_small(self) -> list[complex]:
        return comparing.lost_parts(self.wanted, self.kept)

    def is_better_than(self, other: _Comparison) -> bool:
        if other.is_featureless:
            return not self.is_featureless
        return self.resemblance > other.resemblance + _CLEARLY_BETTER

    def keeps_detail(self, at: complex) -> bool:
        """Whether the answer has the right colour there, and lacks nothing nearby."""
        pairs = zip(self.wanted.regions, self.kept.regions, strict=True)
        spot = as_points([at])[0]
        is_right = all(wanted.covers(spot) == kept.covers(spot) for wanted, kept in pairs)
        return is_right and all(len(comparing.distinct([at, lost])) > 1 for lost in self.too_small)

    def follows_edge(self, at: complex) -> bool:
        return not comparing.is_unfollowed(np.array([at]), self.kept).any()


class _Remedies:
    """Advice that names an option only once the answer that it would give is seen to be better.

    Those answers are worked out when a warning first needs them.
    """

    def __init__(self, present: _Comparison, with_more_cells: Callable[[], Preview | None]) -> None:
        self._present, self._with_more_cells = present, with_more_cells

    def for_whole(self) -> str:
        for setting, other in self._all():
            if other.is_better_than(self._present):
                return f"Try {setting}."
        return "Use a bolder picture with a more telling outline."

    def for_detail(self, at: complex) -> str:
        for setting, other in self._more_cells:
            if other.keeps_detail(at):
                return f"To keep it, try {setting}."
        return "To keep it, draw it larger."

    def for_edge(self, at: complex) -> str:
        for setting, other in self._more_colours:
            if other.follows_edge(at):
                return f"Try {setting}."
        return ""

    def _all(self) -> Iterator[tuple[str, _Comparison]]:
        yield from self._more_colours
        yield from self._more_cells

    @cached_property
    def _more_cells(self) -> list[tuple[str, _Comparison]]:
        if not (preview := self._with_more_cells()):
            return []
        return [(option_set_to("cells", preview.cells), self._compared(preview.answer))]

    @cached_property
    def _more_colours(self) -> list[tuple[str, _Comparison]]:
        source, palette = self._present.source, self._present.kept.palette
        choice: str | int
        if not palette and source.colour_count > 1:
            choice = "auto"
        elif palette and len(source.reading.palette(MOST_COLOURS)) > len(palette):
            choice = MOST_COLOURS
        else:
            return []
        return [(option_set_to("colours", choice), self._compared(source.picture(choice)))]

    def _compared(self, answer: Picture) -> _Comparison:
        return _Comparison(self._present.source, answer, self._present.scale)


def _picture_for(source: SourcePicture, answer: Picture) -> Picture:
    """The picture that the answer was made from."""
    counts = range(max(1, len(answer.palette)), MOST_COLOURS + 1)
    return source.picture(next(n for n in counts if source.reading.palette(n) == answer.palette))
