"""How well the answer of a made puzzle shows its source."""

from __future__ import annotations

from ..documents.picture_finding import SourcePicture
from ..geometry.regions import overlap
from ..options import option_name
from ..pictures.lost_details import GOOD_OVERLAP, lost_details
from ..pictures.picture import Picture
from ..problems import Problem, problem_at

_DETAILS_NAMED = 8


def likeness(source: SourcePicture, answer: Picture, side: float) -> tuple[float, list[Problem]]:
    """The overlap, and all warnings about the picture. The answer and the places are in the
    source's units, and so is `side`, the shorter side of the frame."""
    mend = f"More {option_name('cells')} may keep it."
    scale = 100 / side
    wanted, kept = (each.transformed(scale, 0).silhouette for each in (source.picture(1), answer))
    places, shared = lost_details(wanted, kept), overlap(wanted, kept)
    what = "A detail of the picture is too small to keep"
    found = [problem_at("detail-lost", what, mend, at / scale) for at in places[:_DETAILS_NAMED]]
    if len(places) > _DETAILS_NAMED:
        found.append(
            problem_at("detail-lost", f"So are {len(places) - _DETAILS_NAMED} smaller ones")
        )
    if shared < GOOD_OVERLAP:
        what = f"The picture was simplified, and overlaps its source by {shared:.2f}"
        mend = f"Use more {option_name('cells')}, or a bolder picture."
        found.insert(0, problem_at("picture-changed", what, mend))
    return shared, [*source.warnings, *found]
