"""Put the clues, and all that is in doubt about them, into a report."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from nonores_core import Uniqueness

from ...documents.painted import Painted
from ...operations.giving import Given
from ...options import MOST_COLOURS, option_set_to
from ...publishing.layout.clue_layout import Layout
from ...puzzle.arrangement import Arrangement
from ...puzzle.palette import colour_faces
from ...puzzle.places import face_problem
from ...puzzle.plane import Plane
from ...puzzle.puzzle import Puzzle
from ..problems import Problem, problem_at
from ..report import CurveClue, Report
from ..wording import command_name, counted
from .counts import ignored_fills
from .reasons import allow_more_time

_NAMED = 8
"""How many colours a warning names."""


def with_difficulty(report: Report, puzzle: Puzzle, given: Given) -> Report:
    return replace(
        report,
        filled_faces=len(puzzle.filled),
        colours=puzzle.palette or ("#000000",),
        unique=given.verdict.unique,
        line_solvable=given.verdict.line_solvable,
        difficulty=given.difficulty,
        stars=given.rating.stars,
        depth=given.rating.depth,
        rounds=given.effort.rounds if given.effort else None,
        look_aheads=given.effort.look_aheads if given.effort else None,
    )


def curve_clues(plane: Plane, given: Given, layout: Layout) -> tuple[CurveClue, ...]:
    """Each curve's left clue and then its right one, followed in the order of their text."""
    backwards = {slot.curve for slot in layout.slots if slot.backwards}
    found, clues, left_out = [], given.clues, given.left_out
    for left, right in zip(clues[::2], clues[1::2], strict=True):
        start, end = ((at.real, at.imag) for at in plane.curve_points(left.curve)[[0, -1]].tolist())
        sides = [(left, left in left_out), (right, right in left_out)]
        if left.curve in backwards:
            start, end = end, start
            sides = [(clue.backwards(), is_left_out) for clue, is_left_out in reversed(sides)]
        found += [
            CurveClue(
                curve=clue.curve,
                side=clue.side,
                runs=clue.runs,
                start=start,
                end=end,
                left_out=is_left_out,
                colours=tuple(colour - 1 for colour in clue.colours),
                hidden=clue.hidden,
                length=len(clue.faces),
            )
            for clue, is_left_out in sides
        ]
    return tuple(found)


def clue_warnings(painted: Painted, given: Given) -> list[Problem]:
    arrangement = painted.puzzle.arrangement
    return [
        *merged_colours(painted, "clues"),
        *_partly_filled(painted),
        *ignored_fills(painted.picture, arrangement),
        *_doubts(arrangement, given.verdict),
        *_missed_difficulty(given),
    ]


def merged_colours(painted: Painted, command: str) -> Iterator[Problem]:
    """Warnings of colours that were taken for others.

    `command` is the one with which to choose the colours again.
    """
    if not painted.merged:
        return
    at_best = colour_faces(painted.picture, painted.puzzle.arrangement, MOST_COLOURS)
    for main in painted.puzzle.palette or painted.regions:
        if not (others := [colour for colour, taken in painted.merged.items() if taken == main]):
            continue
        if len({at_best.merged.get(colour, colour) for colour in (main, *others)}) > 1:
            most = option_set_to("colours", MOST_COLOURS)
            mend = f"To keep more of them apart, use {command_name(command)} with {most}."
        else:
            mend = f"To keep them apart, use up to {MOST_COLOURS} colours that differ clearly."
        yield problem_at("colours-merged", f"Took {', '.join(others[:_NAMED])} for {main}", mend)


def _partly_filled(painted: Painted) -> Iterator[Problem]:
    puzzle, mend = painted.puzzle, "Fill all of it or none."
    for face in painted.partly:
        names = ("empty", *(puzzle.palette or ["filled"]))
        what = f"A partly covered face counts as {names[puzzle.fills[face].colour]}"
        yield face_problem(puzzle.arrangement, face, "partly-filled", what, mend)


def _missed_difficulty(given: Given) -> Iterator[Problem]:
    wish = given.wish
    if given.is_cut_short:
        goal = f"of {counted(wish, 'star')}" if isinstance(wish, int) else f"that is {wish}"
        what = f"There was no time to make a puzzle {goal}, so all clues are given"
        yield problem_at("difficulty", what, allow_more_time())
    elif given.is_as_wished or given.difficulty is None:
        return
    elif isinstance(wish, int):
        yield _missed_stars(wish, given.rating.stars)
    elif wish != "easy":
        what = f"The puzzle is {given.difficulty}, not {given.wish}"
        # The seed only chooses among the clues that can go, and does not change the difficulty.
        mend = "Leaving out other clues would not make it harder."
        if given.difficulty in ("hard", "very hard"):
            mend = _add_curves()
        yield problem_at("difficulty", what, mend)


def _missed_stars(wish: int, stars: int | None) -> Problem:
    if stars is None:
        what = f"The puzzle needs guessing, so it cannot have {counted(wish, 'star')}"
        return problem_at("difficulty", what, _add_curves())
    why = "Even with every clue, it takes more thought."
    if stars < wish:
        why = "No choice of its clues was found that takes more thought."
    return problem_at("difficulty", f"The puzzle has {counted(stars, 'star')}, not {wish}", why)


def _add_curves() -> str:
    return f"It needs more curves: use {command_name('finish')}."


def _doubts(arrangement: Arrangement, verdict: Uniqueness) -> list[Problem]:
    unreached = ("unreached-face", "No clue reaches a face", "Draw an open curve through it.")
    differing = (
        "ambiguous-face",
        "A second solution changes a face",
        "Draw a curve through it, or change the picture.",
    )
    return [
        face_problem(arrangement, face, *(unreached if face in verdict.unreached else differing))
        for face in verdict.differing
    ]
