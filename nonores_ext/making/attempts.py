"""The one loop of making: attempt a plan, and let a failure's remedy give the next."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from nonores_core.clock import GaveUp

from .plans import Attempt, Plan, Work
from .remedies import REMEDIES
from .values.failures import Failure, OutOfTime


def attempts(stages: Callable[[Plan, Work], None], first: Plan) -> list[Attempt]:
    """All attempts, in order. The last has no failure, unless no remedy was left.

    `stages` fills in what the work still lacks, and raises a Failure if a result will not do.
    """
    history: list[Attempt] = []
    plan: Plan | None = first
    while plan is not None:
        work = replace(plan.kept)
        try:
            stages(plan, work)
        except GaveUp:
            failure: Failure = OutOfTime("time ran out")
        except Failure as error:
            failure = error.with_traceback(None)
        else:
            return [*history, Attempt(plan, work)]
        history.append(Attempt(plan, work, failure))
        plan = REMEDIES[type(failure)](history)
    return history
