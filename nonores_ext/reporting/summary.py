"""A report in plain sentences."""

from __future__ import annotations

import textwrap

from .report import AddedCurve, Report
from .wording import counted

_MOST_WARNINGS = 12
"""How many warnings are spelt out, so that the outcome stays on the screen."""

_ALWAYS_SHOWN = (
    "not-unique",
    "not-legible",
    "not-cmyk",
    "not-written",
    "overwritten",
    "set-aside",
    "stale-clues",
)
_ABOUT_THE_ANSWER = ("picture-changed", "detail-lost", "picture-cut", "left-out")
"""The kinds of warning for which the designer should look at a made puzzle's answer."""

_OTHER_FAULTS = {
    "usage": "Cannot run as asked",
    "printer-limit": "Cannot run as asked",
    "unwritable": "Cannot write the result",
    "file-exists": "Cannot write the result",
    "set-up": "Cannot run with this installation",
    "internal-error": "Cannot finish the work",
}
"""The headings for the kinds of refusal that are not the input's fault."""


def headline(report: Report) -> str:
    """What was done, in a sentence or two."""
    return _outcome(report) + (f" Saved as {report.saved_as}" if report.saved_as else "")


def _outcome(report: Report) -> str:
    if report.command == "book" and not report.refused:
        printed = sum(not puzzle.refused for puzzle in report.puzzles)
        left_out = (
            f"; {len(report.puzzles) - printed} left out" if printed < len(report.puzzles) else ""
        )
        book = f"Wrote a book of {counted(printed, 'puzzle')} on {report.pages} pages{left_out}."
        cover = f" Its cover, with a spine of {report.spine:.2f} mm, is" if report.cover else ""
        return f"{book}{cover} {report.cover}." if cover else book
    if report.puzzles and report.command == "make":
        return _making_many(report)
    if report.puzzles and report.command != "book":
        failed = sum(bool(puzzle.exit_code) for puzzle in report.puzzles)
        return (
            f"{len(report.puzzles)} puzzles, {f'{failed} with problems' if failed else 'all done'}."
        )
    if report.refused:
        return f"{_refusal_heading(report)}: {counted(len(report.problems), 'problem')}."
    if report.status == "timeout":
        return "Undecided: the work reached its limit."
    if report.command == "restore":
        return (
            f"Restored {counted(report.restored, 'object')}."
            if report.restored
            else "Nothing to restore."
        )
    if report.command == "prepare":
        what = f"Prepared {counted(len(report.readings), 'reading')}: {', '.join(report.readings)}."
        return f"{what} Edit one if you like, and make the puzzle from it."
    if report.command == "clues":
        clues, faces = (
            counted(len(report.clues), "clue"),
            counted(report.filled_faces, "filled face"),
        )
        return f"{clues} for {faces}. {_solutions(report)}"
    if report.command == "play":
        return f"Wrote a page to play, with {counted(report.faces, 'cell')}. {_solutions(report)}"
    if report.command == "printable":
        return f"{_printable(report)} {_solutions(report)}"
    if report.command == "tidy":
        done = {"tidied": "Tidied.", "already-legible": "Nothing to tidy."}
        return f"{done.get(report.status or '', 'Not fully tidied.')} {_legibility(report)}"
    if report.command == "make":
        if report.status != "finished":
            return "No puzzle was made."
        return (
            f"Made a puzzle of {report.faces} cells and {report.curves} curves"
            f"{_in_colour(report)}: "
            f"{report.level}, {_difficulty(report)}. "
            f"Its picture overlaps the source by {report.overlap:.2f}."
        )
    if report.command == "finish":
        return _finishing(report)
    if report.command == "analyze":
        return f"{_counts(report)} {_legibility(report)}"
    return _resolution(report)


def _making_many(report: Report) -> str:
    failed = [str(each.number) for each in report.puzzles if each.exit_code]
    doubtful = [
        str(each.number)
        for each in report.puzzles
        if any(warning.kind in _ABOUT_THE_ANSWER for warning in each.warnings)
    ]
    made = len(report.puzzles) - len(failed)
    sentences = [f"Made {counted(made, 'puzzle')} of {len(report.puzzles)} pictures."]
    if failed:
        sentences.append(f"Not made: {', '.join(failed)}.")
    if doubtful:
        sentences.append(f"Answers to look at: {', '.join(doubtful)}.")
    elif made:
        sentences.append("No answer has a warning.")
    return " ".join(sentences)


def worth_telling(report: Report) -> list[tuple[int, Report]]:
    """The report's puzzles with their numbers. Of many that were made, only those with remarks."""
    return [
        (number, each)
        for number, each in enumerate(report.puzzles, 1)
        if report.command != "make" or each.problems or each.warnings
    ]


def _printable(report: Report) -> str:
    cells = counted(report.faces, "cell")
    if report.turn is not None:
        return f"Wrote a printable of {cells}, with its answer."
    return f"Wrote a picture for a shop, of {cells}." if report.number else "Not shown."


def _refusal_heading(report: Report) -> str:
    headings = (_OTHER_FAULTS[p.kind] for p in report.problems if p.kind in _OTHER_FAULTS)
    return next(headings, "Cannot use this input")


def brief(report: Report) -> str:
    """The outcome and its first reason, for a message box."""
    more = len(report.problems) - 1
    if report.command in ("restore", "play", "book", "printable"):
        return "\n".join(problem.message for problem in report.problems[:3])
    rest = [f"The note has {more} more."] if more > 0 else []
    return "\n".join(
        [headline(report), *(problem.message for problem in report.problems[:1]), *rest]
    )


def summary(report: Report) -> str:
    lines = [headline(report)]
    if report.puzzles and report.command != "book":
        for number, puzzle in worth_telling(report):
            x, y, *_ = puzzle.bounds or (0, 0)
            is_a_picture = report.command == "make" and puzzle.file
            lines += [
                f"Puzzle {number}, {puzzle.file if is_a_picture else f'at ({x:.6g}, {y:.6g})'}:",
                textwrap.indent(summary(puzzle), "  "),
            ]
        return "\n".join(lines + [f"Warning: {warning.message}" for warning in report.own_warnings])
    if report.command in ("resolve", "clues", "finish") and report.faces:
        lines.insert(0, _counts(report))
    for number, curve in enumerate(report.added_curves, 1):
        lines.append(f"Curve {number}: {_curve(curve)}")
    if report.command == "resolve" and report.status == "resolved" and report.added_curves:
        lines.append(_claims(report))
    if report.command == "resolve" and report.filled_faces:
        before, after = _answer(report.unique_before), _answer(report.unique)
        lines.append(f"Unique solution: {before} before, {after} after.")
    lines += [f"{number}. {problem.message}" for number, problem in enumerate(report.problems, 1)]
    shown = [w for w in report.warnings if w.kind in _ALWAYS_SHOWN]
    shown += [w for w in report.warnings if w.kind not in _ALWAYS_SHOWN][
        : max(0, _MOST_WARNINGS - len(shown))
    ]
    lines += [f"Warning: {warning.message}" for warning in shown]
    if more := len(report.warnings) - len(shown):
        lines.append(f"And {counted(more, 'more warning')}; --json lists them.")
    return "\n".join(lines)


def _in_colour(report: Report) -> str:
    return f" in {len(report.colours)} colours" if len(report.colours) > 1 else ""


def _counts(report: Report) -> str:
    crossings = report.self_crossings
    crossed = f", {counted(crossings, 'self-crossing')}" if crossings else ""
    return (
        f"{counted(report.faces, 'face')}, {counted(report.curves, 'curve')}, "
        f"{counted(report.popular_faces, 'popular face')}{crossed}: the puzzle is {report.level}."
    )


def _legibility(report: Report) -> str:
    verdict = (
        "It is legible"
        if report.legible
        else f"It is not legible in {counted(len(report.illegible), 'place')}"
    )
    return (
        f"{verdict}: the smallest cell is {report.smallest_cell:.2g}%, "
        f"angle {report.smallest_angle:.0f} degrees, gap {report.smallest_gap:.2g}%."
    )


def _finishing(report: Report) -> str:
    deeds, verdicts = _deeds(report), [_legibility(report)]
    if report.overlap is not None:
        deeds.append("tidied")
    if report.clues:
        deeds.append(f"wrote {counted(len(report.clues), 'clue')}")
        verdicts.append(_solutions(report))
    word = {"finished": "Finished", "resolved": "Basic"}.get(report.status or "", "Not finished")
    return f"{word}: {', '.join(deeds) or 'added nothing'}. {' '.join(verdicts)}"


def _deeds(report: Report) -> list[str]:
    deeds = []
    if report.uncrossings:
        deeds.append(f"uncrossed {counted(len(report.uncrossings), 'spot')}")
    if report.added_curves:
        crossings = counted(sum(curve.crossings for curve in report.added_curves), "crossing")
        deeds.append(f"added {counted(len(report.added_curves), 'curve')} with {crossings}")
    return deeds


def _resolution(report: Report) -> str:
    deeds = _deeds(report)
    done, left = " and ".join(deeds), counted(report.popular_faces_left, "popular face")
    return {
        "already-basic": "Already basic: nothing to add.",
        "resolved": f"Resolved: {done}. The puzzle is now basic.",
        "partial": f"Not resolved: {done or 'found no curve that helps'}; {left} left.",
        "impossible": "Impossible with these options.",
    }[report.status or ""]


def _curve(curve: AddedCurve) -> str:
    return (
        f"{'closed' if curve.closed else 'open'}, {counted(curve.crossings, 'crossing')}; "
        f"smallest angle {curve.smallest_angle:.0f} degrees, gap {curve.smallest_gap:.2g}%, "
        f"face {curve.smallest_face:.2g}%."
    )


def _claims(report: Report) -> str:
    if len(report.added_curves) == 1:
        return (
            "No route of this shape with as much room has fewer crossings."
            if report.fewest_crossings
            else "A curve with fewer crossings may exist."
        )
    return "Fewer curves cannot do it." if report.fewest_curves else "Fewer curves might do it."


def _solutions(report: Report) -> str:
    if report.unique is None:
        return "Whether the solution is unique is undecided."
    if not report.unique:
        return "The clues have more than one solution."
    way = (
        "one clue at a time finds it"
        if report.line_solvable
        else "one clue at a time does not find it"
    )
    return f"The solution is unique; {way}." + (
        f" Difficulty: {_difficulty(report)}." if report.difficulty else ""
    )


def _difficulty(report: Report) -> str:
    return counted(report.stars, "star") if report.stars else str(report.difficulty)


def _answer(value: bool | None) -> str:
    return {True: "yes", False: "no", None: "undecided"}[value]
