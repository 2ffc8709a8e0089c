"""How well the answer of a made puzzle shows its source."""

from __future__ import annotations

from ..documents.picture_finding import SourcePicture
from ..geometry.placement import Placement
from ..geometry.regions import agreement
from ..options import MOST_COLOURS, option_name, option_set_to
from ..pictures import comparing
from ..pictures.picture import Picture
from ..problems import Problem, problem_at

GOOD_OVERLAP = 0.9
"""With less, the designer is told that the picture has changed."""

_DETAILS_NAMED = 8

_COST_OF_EDGES = 0.5
"""The share of the overlap that an answer would lose if none of the source's edges were read."""

_FEATURES = 0.08
"""A source has features if a plain answer misses this share of its edges."""


def likeness(source: SourcePicture, answer: Picture, side: float) -> tuple[float, list[Problem]]:
    """The overlap, and all warnings about the picture. The answer and the places are in the
    source's units, and so is `side`, the shorter side of the frame.

    The overlap is the share of their area on which the answer and the picture that was read agree.
    It is lowered for the source's strong edges that neither follows, of which an icon has none.
    """
    scale = 100 / side
    wanted, kept = (
        each.placed(Placement(scale)) for each in (_picture_for(source, answer), answer)
    )
    edges = source.reading.edges * scale
    is_missed = comparing.is_unfollowed(edges, kept)
    unread = edges[is_missed & comparing.is_unfollowed(edges, wanted)]
    unread_share = len(unread) / max(1, len(edges))
    shared = agreement(wanted.regions, kept.regions) * (1 - _COST_OF_EDGES * unread_share)

    warnings = list(source.warnings)
    has_features = source.reading.has_features or is_missed.sum() > _FEATURES * len(edges)
    if has_features and comparing.is_plain(kept):
        what = "The answer is a plain shape, without the features of the picture"
        warnings.append(problem_at("picture-changed", what, _advice(source, answer)))
    elif shared < GOOD_OVERLAP:
        what = f"The picture was simplified, and overlaps its source by {shared:.2f}"
        warnings.append(problem_at("picture-changed", what, _advice(source, answer)))
    too_small = comparing.lost_parts(wanted, kept)
    places = comparing.distinct([*too_small, *comparing.lost_edges(unread)])
    for at in places[:_DETAILS_NAMED]:
        if at in too_small:
            what = "A detail of the picture is too small to keep"
            mend = f"More {option_name('cells')} may keep it."
        else:
            what, mend = (
                "An edge or line of the picture does not show",
                _colour_advice(source, answer),
            )
        warnings.append(problem_at("detail-lost", what, mend, at / scale))
    if len(places) > _DETAILS_NAMED:
        what = f"{len(places) - _DETAILS_NAMED} more details are lost"
        warnings.append(problem_at("detail-lost", what))
    return shared, warnings


def _picture_for(source: SourcePicture, answer: Picture) -> Picture:
    """The one that the answer was made from."""
    counts = range(max(1, len(answer.palette)), MOST_COLOURS + 1)
    return source.picture(next(n for n in counts if source.reading.palette(n) == answer.palette))


def _advice(source: SourcePicture, answer: Picture) -> str:
    mend = f"Use more {option_name('cells')}, or a bolder picture with a more telling outline."
    return f"{_colour_advice(source, answer)} {mend}".strip()


def _colour_advice(source: SourcePicture, answer: Picture) -> str:
    """Nothing, unless the picture has more colours to give."""
    if not answer.palette and source.colour_count > 1:
        return f"Try {option_set_to('colours', 'auto')}."
    if answer.palette and len(source.reading.palette(MOST_COLOURS)) > len(answer.palette):
        return f"Try {option_set_to('colours', MOST_COLOURS)}."
    return ""
