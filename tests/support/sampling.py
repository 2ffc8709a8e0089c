"""Cases of which the quick run takes a sample, and CI the rest."""

import pytest


def sampled(cases, every):
    """For `parametrize`: all but each `every`-th case are marked slow. A tuple is a case's arguments."""
    return [
        pytest.param(
            *(case if isinstance(case, tuple) else (case,)),
            marks=[pytest.mark.slow] * bool(number % every),
        )
        for number, case in enumerate(cases)
    ]
