"""What to try after each failure. A remedy gives the next plan, or None to give up."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from ..puzzle.crowding import KNOTTED
from .judge.judging import Judged
from .outline.outlining import Manner, price_for_coarser
from .plans import Attempt, Plan, Work
from .simplify.dots import FEW_DOTS, count_dots, room_for_dots
from .values import failures
from .values.failures import Failure
from .weave.weaving import curves_for

History = Sequence[Attempt]

_COARSER = 1.4  # factor: a step that joins parts, but not all at once
_COARSEST = 8.0  # in all: beyond it, gaps of a sixth of the frame would close
_FEWER_DOTS = 0.75  # share of the dots that is tried next
_WORTH_MORE_CELLS = 0.8  # share of what a smaller size misses that a larger one may still miss
_DRAFTS = 3  # of one outline: a fourth is seldom better
_SPARING = 0.93  # share of its curves that the outline keeps after a failed start, for more room
_SPARING_IF_SMALL = 0.87  # likewise in a small puzzle, where that would not be one curve fewer
_MOST_UNLIKE = 2  # puzzles that may come out unlike the picture before the best is taken
_MOST_KNOTTED = 3  # likewise with a knot, which chance removes more often


def simplify_further(history: History) -> Plan | None:
    """Thin the dots out, or else make the picture coarser.

    The dots come first, since those that are alike would all vanish at one coarseness.
    """
    last = history[-1]
    plan = last.plan
    assert last.work.simple and isinstance(last.failure, failures.TooIntricate)
    if (dots := plan.most_dots or count_dots(last.work.simple)) > FEW_DOTS:
        fitting = min(_FEWER_DOTS * dots, room_for_dots(curves_for(plan.cells)))
        return replace(plan, most_dots=max(FEW_DOTS, int(fitting)))
    if plan.coarseness > _COARSEST:
        return use_more_cells(history) if plan.most_missed < math.inf else settle(history)
    manner = replace(plan.manner, price=price_for_coarser(last.failure.price))
    return replace(plan, coarseness=plan.coarseness * _COARSER, manner=manner)


def use_more_cells(history: History) -> Plan | None:
    """Trace the picture for the next larger size. After the last, go on with the best."""
    plan, best = history[-1].plan, None
    for attempt in history:
        if attempt.work.traced and attempt.work.missed < _to_beat(best):
            best = attempt
    if plan.larger:
        cells, *larger = plan.larger
        most_missed = min(plan.most_missed, _to_beat(best))
        manner = Manner(keeps_detail=True)
        return Plan(cells, tuple(larger), most_missed, manner=manner, starts_left=plan.starts_left)
    return replace(best.plan, kept=best.work) if best else None


def weave_again(history: History) -> Plan | None:
    """Weave another draft of the same outline. After a few, go on with the least popular."""
    last = history[-1]
    of_outline = [each for each in history if each.work.traced is last.work.traced]
    drafts = [each for each in of_outline if not isinstance(each.failure, failures.DetailLost)]
    is_spoiled = not isinstance(last.failure, failures.TooPopular)
    if last.plan.kept.draft or (last.plan.has_fallback and is_spoiled):
        return start_over(history)
    if len(drafts) < _DRAFTS:
        return replace(last.plan, kept=replace(last.work, draft=None))
    if usable := [each for each in drafts if isinstance(each.failure, failures.TooPopular)]:
        return replace(last.plan, kept=min(usable, key=_popular_faces).work)
    return start_over(history)


def make_room(history: History) -> Plan | None:
    """Weave again. If fewer curves have not helped either, take a larger size if one is allowed."""
    plan = history[-1].plan
    larger = tuple(cells for cells in plan.larger if cells > plan.cells)
    if not larger or plan.curve_share == 1 or plan.has_fallback:
        return weave_again(history)
    manner = Manner(keeps_detail=True)
    return Plan(larger[0], larger[1:], manner=manner, starts_left=plan.starts_left)


def start_over(history: History) -> Plan | None:
    """Trace the outline anew with fewer curves, which leaves more room for the others.

    Its hoops are opened too, since a closed one may be what made the puzzle unsolvable. If a
    flawed puzzle is in hand, that is taken: where tries fail, a better one is dear and unlikely.
    """
    plan = _fresh_start(history)
    if plan is None or plan.has_fallback:
        return settle(history)
    return replace(_with_fewer_curves(plan), manner=replace(plan.manner, opens_hoops=True))


def try_for_better(history: History) -> Plan | None:
    """Start over for a puzzle without the flaw. After a few, settle for the best."""
    flaws = [type(each.failure) for each in history if each.work.judged]
    most = _MOST_KNOTTED if failures.Knotted in flaws else _MOST_UNLIKE
    plan = _fresh_start(history) if len(flaws) < most else None
    return plan or settle(history)


def untie(history: History) -> Plan | None:
    """Try for a puzzle without the knot. A small one gives up the details that tied it."""
    if not history[-1].plan.is_small:
        return try_for_better(history)
    if (plan := _fresh_start(history)) is None:
        return settle(history)
    return replace(_with_fewer_curves(plan), coarseness=plan.coarseness * _COARSER)


def settle(history: History) -> Plan | None:
    """Take the best of the finished puzzles, flawed as it is."""
    if not (candidates := _fallbacks(history)):
        return None
    best = max(_good_enough(history) or candidates, key=lambda judged: judged.merit)
    work = next(each.work for each in history if each.work.judged is best)
    return replace(history[-1].plan, kept=work, has_fallback=False)


def take_next_best(history: History) -> Plan | None:
    """Go on with another finished puzzle, or else start over."""
    return settle(history) or _fresh_start(history)


REMEDIES: dict[type[Failure], Callable[[History], Plan | None]] = {
    failures.TooIntricate: simplify_further,
    failures.DetailLost: use_more_cells,
    failures.Tangled: weave_again,
    failures.TooFewCells: weave_again,
    failures.TooManyCells: make_room,
    failures.Blank: weave_again,
    failures.TooPopular: weave_again,
    failures.Unsolvable: start_over,
    failures.Illegible: start_over,
    failures.Lost: try_for_better,
    failures.Unlike: try_for_better,
    failures.Knotted: untie,
    failures.Misread: take_next_best,
    failures.TooEasy: take_next_best,
    failures.OutOfTime: settle,
}


def _to_beat(best: Attempt | None) -> float:
    return _WORTH_MORE_CELLS * best.work.missed if best else math.inf


def _popular_faces(attempt: Attempt) -> int:
    assert attempt.work.draft
    return len(attempt.work.draft.map.popular_rings)


def _with_fewer_curves(plan: Plan) -> Plan:
    sparing = _SPARING_IF_SMALL if plan.is_small else _SPARING
    return replace(plan, curve_share=plan.curve_share * sparing)


def _fresh_start(history: History) -> Plan | None:
    plan = history[-1].plan
    if not plan.starts_left:
        return None
    return replace(
        plan,
        most_missed=math.inf,
        starts_left=plan.starts_left - 1,
        has_fallback=bool(_good_enough(history)),
        kept=Work(),
    )


def _good_enough(history: History) -> list[Judged]:
    """The flawed puzzles that would do. A small one with a knot is only a last resort."""
    if history[-1].plan.is_small:
        return [judged for judged in _fallbacks(history) if judged.crowding <= KNOTTED]
    return _fallbacks(history)


def _fallbacks(history: History) -> list[Judged]:
    """The flawed puzzles that show the picture, and have not been settled for before."""
    tried = [each.plan.kept.judged for each in history]
    flawed = (failures.Unlike, failures.Knotted)
    found = (each.work.judged for each in history if isinstance(each.failure, flawed))
    return [judged for judged in found if judged and judged not in tried]
