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
from ..wording import command_name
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
        rounds=given.effort.rounds if given.effort else None,
        look_aheads=given.effort.look_aheads if given.effort else None,
    )


def curve_clues(plane: Plane, layout: Layout) -> tuple[CurveClue, ...]:
    found = []
    for slot in layout.slots:
        start, end = ((at.real, at.imag) for at in plane.curve_points(slot.curve)[[0, -1]].tolist())
        if slot.backwards:
            start, end = end, start
        found += [
            CurveClue(
                slot.curve,
                label.clue.side,
                label.clue.runs,
                start,
                end,
                label.is_left_out,
                tuple(colour - 1 for colour in label.clue.colours),
            )
            for label in slot.labels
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
    if given.is_cut_short:
        what = f"There was no time to make the puzzle {given.wish}, so all clues are given"
        yield problem_at("difficulty", what, allow_more_time())
    elif given.wish != "easy" and given.difficulty not in (given.wish, None):
        what = f"The puzzle is {given.difficulty}, not {given.wish}"
        # The seed only chooses among the clues that can go, and does not change the difficulty.
        mend = "Leaving out other clues would not make it harder."
        if given.difficulty in ("hard", "very hard"):
            mend = f"It needs more curves: use {command_name('finish')}."
        yield problem_at("difficulty", what, mend)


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
