"""What a stage raises if its result will not do. remedies.py says what is tried next."""

from __future__ import annotations


class Failure(Exception):
    """What went wrong in words, and the place `at` which, if it has one."""

    def __init__(self, what: str, at: complex | None = None) -> None:
        super().__init__(what)
        self.at = at


class TooIntricate(Failure):
    """The curves cannot carry the picture's edges at any `price` up to this one."""

    def __init__(self, what: str, at: complex | None, price: float) -> None:
        super().__init__(what, at)
        self.price = price


class DetailLost(Failure):
    """The outline misses so much of the picture that more cells may be better."""


class Tangled(Failure):
    """A woven curve crosses itself, or meets others where it must not."""


class TooFewCells(Failure):
    """The curves cross less often than was planned."""


class TooManyCells(Failure):
    """The outline's own curves make more cells than were asked for."""


class Blank(Failure):
    """No cell has a colour."""


class TooPopular(Failure):
    """So many faces are popular that a curve through them all would wobble."""


class Unsolvable(Failure):
    """Added curves did not give the puzzle its level and one solution."""


class Illegible(Failure):
    """A cell, a gap or an angle stays too small."""


class Lost(Failure):
    """The answer is another picture."""


class Unlike(Failure):
    """The answer shows the picture, but poorly."""


class Knotted(Failure):
    """Small cells crowd together."""


class Misread(Failure):
    """The puzzle reads differently once it is written."""


class TooEasy(Failure):
    """The puzzle has only this `difficulty`, whichever clues are left out."""

    def __init__(self, difficulty: str) -> None:
        super().__init__(f"it is only {difficulty}")
        self.difficulty = difficulty


class OutOfTime(Failure):
    """The clock ended the attempt."""
