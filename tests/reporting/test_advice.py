"""Every piece of advice that names an option or a command is followed, and has to help."""

import ast
import re
from collections.abc import Callable
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

import pytest

import nonores_ext
from nonores_core.resolving import planning
from nonores_core.snesc import solver
from nonores_ext import Options, make
from nonores_ext.making import stages as making
from nonores_ext.making.values.failures import Tangled
from nonores_ext.options import SPECS
from nonores_ext.steps import redrawing
from tests.making.read.sources import encoded, painted
from tests.support import checks
from tests.support.advice import PATIENT, as_arguments, ways_in
from tests.support.dialogs import parameters
from tests.support.making import BARE, POINTS, svg
from tests.support.puzzles import (
    EXAMPLES,
    EYE,
    LINES,
    LOOP,
    document,
    grid,
    paths,
    roaming_curves,
    wavy_curves,
)

HOUSE = f'<polygon points="{POINTS}"/>'
SQUARE = '<rect x="9" y="9" width="80" height="80"/>'
TRIANGLES = "".join(
    f'<path d="M{x},{y}h17l-8,16z"/>' for x in range(4, 100, 26) for y in range(4, 100, 26)
)
COMB = '<path d="M0,80H100V100H0z"/>' + "".join(
    f'<path d="M{x},0h5v81h-5z"/>' for x in range(0, 96, 10)
)
QUARTERS = "".join(
    f'<path transform="rotate({90 * n} 50 50)" d="M50,50V10L90,50z" fill="{colour}"/>'
    for n, colour in enumerate(["#d33", "#38c", "#c70", "#394"])
)
PENCILS = ["#d22", "#23c", "#ec0", "#192", "#111", "#c6e"]
STRIPES = "".join(
    f'<rect x="{5 + 15 * n}" y="10" width="15" height="80" fill="{colour}"/>'
    for n, colour in enumerate(PENCILS)
)
FAN = '<path d="M0,0L200,200M0,20L200,180M0,40L200,160M0,200L200,0"/>'
FENCE = '<path id="fence" d="M100,60H185V130H100Z" stroke="none" fill="#fff"/>'

FISH = (EXAMPLES / "fish.svg").read_text()
ONE_CELL = grid(3, 3, [(0, 0)])
AMBIGUOUS = grid(2, 2, [(0, 0), (1, 1)])


def tangle(seed):
    curves = wavy_curves(seed, 3 + seed % 3, 0.9, blobs=seed % 3) + roaming_curves(seed, seed % 2)
    return document(paths(curves))


def with_more(drawing, body):
    return drawing.replace("</g>", f"{body}</g>")


def in_colours(colours):
    cells = (
        f'<rect x="{50 * n}" width="50" height="50" fill="{colour}" stroke="none"/>'
        for n, colour in enumerate(colours)
    )
    return grid(4, 4).replace("<path", "".join(cells) + "<path", 1)


SLIVER = with_more(grid(2, 2, [(0, 0)]), '<path d="M0,101 H200"/>')
FINE = with_more(grid(12, 12, [(0, 0)]), '<path d="M0,104 H200"/>')
TOO_HARD = grid(5, 5, [(0, 2), (0, 3), (1, 1), (1, 4), (4, 1), (4, 2), (4, 4)])
SMALL_PRINT = "--for-print --paper a5"


def found_in(report, kind):
    return [p["message"] for p in report["problems"] + report["warnings"] if p["kind"] == kind]


def is_gone(kind, before, code, after):
    return code == 0 and not found_in(after, kind)


def is_less(kind, before, code, after):
    return code != 2 and len(found_in(after, kind)) < len(found_in(before, kind))


def overlaps_more(kind, before, code, after):
    return code == 0 and after["overlap"] > before["overlap"] + 0.02


@dataclass(frozen=True)
class Case:
    """`line` is run on `source`, and gives a message of this `kind` that `says` so. `sites` are the
    places in the code that word it, each a function and what it names.

    Another command that the advice names is run on the same source, or on the file that
    `other_reads`. If it `prepares`, the first line is then run on what it wrote."""

    sites: str
    source: str | bytes
    line: str
    kind: str
    says: str
    helped: Callable = is_gone
    names: dict = field(default_factory=dict)
    made_by: str = ""
    other_reads: str = "source"
    prepares: bool = False
    is_slow: bool = False


CASES = {
    "make: cells too wide for their number": Case(
        "limits_set_to:name", svg(HOUSE), "make --cells 100 --min-cell 12", "not-made", "--min-cell"
    ),
    "make: gaps too wide": Case(
        "", svg(HOUSE), "make --cells 60 --min-gap 15", "not-made", "Use --min-gap"
    ),
    "make: cells too wide for the usual number": Case(
        "_too_many_cells:cells",
        svg(HOUSE),
        "make --min-cell 6",
        "not-made",
        "or --cells",
        is_slow=True,
    ),
    "make: cells that might have fitted": Case(
        "", svg(HOUSE), "make --cells 60 --min-cell 11.5", "not-made", "--min-cell", is_slow=True
    ),
    "make: too few cells": Case(
        "_too_few_cells:cells",
        svg(TRIANGLES),
        "make --cells 60",
        "not-made",
        "Try --cells",
        is_slow=True,
    ),
    "make: too few cells, and too wide for more": Case(
        "",
        svg(TRIANGLES),
        "make --cells 60 --min-cell 3.5",
        "not-made",
        "and --min-cell",
        is_slow=True,
    ),
    "make: too easy": Case(
        "_cause:difficulty",
        svg(SQUARE),
        "make --cells 30 --difficulty hard",
        "not-made",
        "too easy",
        is_slow=True,
    ),
    "make: no time": Case(
        "allow_more_time:time_limit _cause:time",
        svg(HOUSE),
        "make --cells 60 --time-limit 0",
        "timeout",
        "Raise",
    ),
    "make: colours": Case(
        "with_making:colours", svg(QUARTERS), "make --cells 60", "has-colours", "--colours auto"
    ),
    "make: an edge between colours": Case(
        "_more_colours:colours", svg(QUARTERS), "make --cells 60", "detail-lost", "--colours auto"
    ),
    "make: a plain shape": Case(
        "", svg(QUARTERS), "make --cells 60", "picture-changed", "--colours auto"
    ),
    "make: an edge between further colours": Case(
        "", svg(STRIPES), "make --cells 80 --colours 2", "detail-lost", "--colours 6", is_slow=True
    ),
    "make: a detail that more cells keep": Case(
        "_more_cells:cells",
        svg(COMB),
        "make --cells 80",
        "detail-lost",
        "--cells",
        is_less,
        is_slow=True,
    ),
    "make: a picture that more cells keep": Case(
        "", svg(COMB), "make --cells 80", "picture-changed", "--cells", overlaps_more, is_slow=True
    ),
    "make: a frame that was left out": Case(
        "_left_out:frame",
        svg(f'<circle id="ring" cx="50" cy="50" r="70" {BARE}/>{HOUSE}', "-50 -50 200 200"),
        "make --cells 80",
        "left-out",
        "--frame",
        names={"--frame": "ring"},
    ),
    "make: only a puzzle": Case(
        "_no_picture:finish",
        svg(HOUSE),
        "make",
        "no-picture",
        "nonores finish",
        made_by="make --cells 60",
    ),
    "resolve: a self-crossing": Case(
        "_problems:uncross", document(LINES + LOOP), "resolve", "self-crossing", "--uncross"
    ),
    "resolve: no passage": Case(
        "_more_curves:max_curves",
        tangle(0),
        "resolve --max-curves 1",
        "uncut-curtains",
        "--max-curves",
    ),
    "resolve: three times": Case(
        "", tangle(20), "resolve --max-curves 1", "three-times", "--max-curves"
    ),
    "resolve: curves used up": Case(
        "", tangle(28), "resolve --max-curves 2", "popular-face", "--max-curves", is_slow=True
    ),
    "resolve: the wrong shape": Case(
        "_other_way:shape", tangle(27), "resolve --shape closed", "popular-face", "--shape auto"
    ),
    "resolve: a face that is avoided": Case(
        "_other_way:avoid",
        document(FENCE + LINES + EYE),
        "resolve --avoid fence --max-curves 1",
        "no-route",
        "without --avoid",
    ),
    "resolve: a face that is avoided, with curves to spare": Case(
        "",
        document(FENCE + LINES + EYE),
        "resolve --avoid fence",
        "popular-face",
        "without --avoid",
    ),
    "resolve: no time": Case(
        "_after_timeout:time", tangle(0), "resolve --time-limit 0", "timeout", "Raise"
    ),
    "resolve: a longer route": Case(
        "_tight_spots:finish", tangle(10), "resolve", "longer-route", "nonores finish", is_slow=True
    ),
    "tidy: no time": Case(
        "timeout:time", FISH, "tidy --min-cell 4 --time-limit 0", "timeout", "Raise"
    ),
    "tidy: too many cells": Case(
        "read_whole:min_cell", grid(10, 10), "tidy --min-cell 15", "too-many-cells", "--min-cell"
    ),
    "tidy: no room for a cell": Case(
        "flaws_left:name", grid(6, 6), "tidy --min-cell 17.5", "small-cell", "--min-cell"
    ),
    "tidy: no room for a gap": Case("", grid(6, 6), "tidy --min-gap 20", "narrow-gap", "--min-gap"),
    "tidy: no room for an angle": Case(
        "", document(FAN), "tidy --min-angle 60", "flat-angle", "--min-angle"
    ),
    "tidy: loose paint": Case(
        "_partly_covered:finish",
        with_more(SLIVER, '<circle cx="150" cy="150" r="22" fill="#000" stroke="none"/>'),
        "tidy",
        "partly-filled",
        "nonores finish",
    ),
    "finish: no time": Case(
        "_unsolved:time", AMBIGUOUS, "finish --time-limit 0", "not-solvable", "Raise"
    ),
    "finish: clue curves are avoided": Case(
        "_unsolved:avoid",
        AMBIGUOUS.replace(
            "<rect x", '<path id="all" d="M0,0H200V200H0Z" stroke="none" fill="#fff"/><rect x', 1
        ),
        "finish --avoid all",
        "not-solvable",
        "without --avoid",
    ),
    "finish: too few colours": Case(
        "", in_colours(PENCILS[:3]), "finish --colours 2", "colours-merged", "nonores finish"
    ),
    "clues: too few colours": Case(
        "merged_colours:colours merged_colours:command",
        in_colours(PENCILS[:3]),
        "clues --colours 2",
        "colours-merged",
        "--colours 6",
    ),
    "clues: no time": Case(
        "_missed_difficulty:time",
        AMBIGUOUS,
        "clues --difficulty medium --time-limit 0",
        "difficulty",
        "Raise",
    ),
    "clues: cut short": Case(
        "cut_short:time", AMBIGUOUS, "clues --time-limit 0", "cut-short", "Raise"
    ),
    "clues: a light fill": Case(
        "ignored_fills:picture",
        with_more(
            ONE_CELL,
            '<rect x="133.4" y="133.4" width="66.6" height="66.6" fill="#fe8" stroke="none"/>',
        ),
        "clues",
        "ignored-fill",
        "--picture all",
    ),
    "analyze: a loose end": Case(
        "_gap:snap",
        document(LINES + '<path d="M0,20 L196,20"/>'),
        "analyze",
        "loose-end",
        "would close",
    ),
    "analyze: a thin frame": Case(
        "_arranged:frame",
        document(LINES + '<rect id="thin" y="-5" width="200" height=".1"/>'),
        "analyze --frame thin",
        "bad-frame",
        "--frame",
        names={"--frame": "frame"},
    ),
    "analyze: a picture": Case(
        "_nothing_drawn:make", svg(HOUSE), "analyze", "only-fills", "nonores make", is_slow=True
    ),
    "analyze: an image": Case(
        "parse:make",
        encoded(painted("RGB", "white", "black")),
        "analyze",
        "not-svg",
        "nonores make",
        is_slow=True,
    ),
    "book: untidy": Case(
        "puzzle_flaws:tidy", SLIVER, "book", "not-legible", "nonores tidy", prepares=True
    ),
    "book: small paper": Case(
        "_what_would_fit:paper _bolder:tidy _bolder:min_cell _bolder:min_gap",
        FINE,
        f"book {SMALL_PRINT}",
        "not-legible",
        "--paper.*nonores tidy",
        prepares=True,
    ),
    "book: two on a page": Case(
        "_what_would_fit:per_page",
        FINE,
        "book --per-page 2",
        "not-legible",
        "--per-page 1",
        prepares=True,
    ),
    "book: too many cells": Case(
        "_bolder:make _bolder:cells",
        svg(HOUSE),
        "book --paper 110x160mm",
        "not-legible",
        "nonores make",
        made_by="make",
        other_reads="original",
        prepares=True,
        is_slow=True,
    ),
    "book: two solutions": Case(
        "_doubts:finish", AMBIGUOUS, "book", "not-unique", "nonores finish", prepares=True
    ),
    "book: no time": Case("_doubts:time", FISH, "book --time-limit 0", "not-unique", "Raise"),
    "play: two solutions": Case(
        "run:finish", AMBIGUOUS, "play", "not-unique", "nonores finish", prepares=True
    ),
}

TESTED_BELOW = {
    "_cause:seed",
    "_after_timeout:engine",
    "_after_timeout:time_limit",
    "_add_curves:finish",
    "none_to_replace:resolve",
    "redraw:restore",
    "unexpected:jobs",
    "check_output:book",
    "check_printing:spine",
    "printer_flaws:stock",
}
"""These need more than a row of the table."""

NO_ADVICE = {
    "__post_init__:difficulty",
    "__post_init__:stars",
    "__post_init__:name",
    "__post_init__:cells",
    "check_output:command.name",
    "overruled:name",
}
"""These only name what the user typed, or what was kept."""


def parsed(line):
    command, *words = line.split(" --")
    pairs = (f"--{word}".partition(" ") for word in words)
    return command, {"--time-limit": PATIENT} | {flag: value or None for flag, _, value in pairs}


@pytest.fixture
def call(run, tmp_path):
    """Run a command into a new file. Gives the exit code, the report and that file."""
    written = []

    def call(command, source, options):
        suffix = {"book": "pdf", "play": "html"}.get(command, "svg")
        written.append(output := tmp_path / f"out{len(written)}.{suffix}")
        if command not in SPECS["time_limit"].commands:
            options = {flag: value for flag, value in options.items() if flag != "--time-limit"}
        code, report = run(command, source, "-o", output, *as_arguments(options))
        return code, {"problems": [], "warnings": []} | report, output

    return call


@pytest.mark.slow
@pytest.mark.parametrize(
    "case",
    [
        pytest.param(case, id=name, marks=[pytest.mark.slow] if case.is_slow else [])
        for name, case in CASES.items()
    ],
)
def test_each_way_that_is_advised_helps(case, call, saved):
    files = {"original": saved(case.source)}
    files["source"] = files["original"]
    if case.made_by:
        maker, options = parsed(case.made_by)
        files["source"] = call(maker, files["original"], options)[2]
    command, options = parsed(case.line)
    _, before, files["output"] = call(command, files["source"], options)
    messages = [each for each in found_in(before, case.kind) if re.search(case.says, each)]
    assert messages, before["problems"] + before["warnings"]
    ways = ways_in(messages[0])
    assert ways

    for way in ways:
        in_dialog = {f"--{name}" for name in parameters(way.command or command)}
        # Only a script can ask for a difficulty in words, and so be told of another.
        assert in_dialog.union({"--difficulty"} & options.keys()).issuperset(way.flags)
        if way.command in (None, command):
            code, after, _ = call(command, files["source"], way.applied_to(options, case.names))
        else:
            own = way.applied_to({"--time-limit": PATIENT}, case.names)
            code, after, result = call(way.command, files[case.other_reads], own)
            if case.prepares:
                code, after, _ = call(command, result, options)
        left = after["problems"] + after["warnings"]
        assert case.helped(case.kind, before, code, after), (way.words, left)


def only_way(report, kind):
    (way,) = ways_in(found_in(report, kind)[0])
    return way


@pytest.mark.slow
def test_another_seed_is_advised_where_chance_was_the_cause(call, saved, monkeypatch):
    """Make hardly ever fails by chance, so the first seed's drafts are declared unlucky."""
    unlucky, woven = set(), making.woven

    def woven_unless_unlucky(*arguments):
        sketch = woven(*arguments)
        lines = tuple(line.wkb for line in sketch.segment_lines)
        if is_first_run:
            unlucky.add(lines)
        if lines in unlucky:
            raise Tangled("it is unlucky")
        return sketch

    monkeypatch.setattr(making, "woven", woven_unless_unlucky)
    monkeypatch.setattr(making, "_NEW_STARTS", 1)
    source, (command, options) = saved(svg(HOUSE)), parsed("make --cells 40")
    is_first_run = True
    way = only_way(call(command, source, options)[1], "not-made")
    is_first_run = False
    assert call(command, source, options)[0] == 1
    assert call(command, source, way.applied_to(options, {}))[0] == 0


def test_restore_is_advised_for_a_result_that_reads_differently(call, saved, monkeypatch):
    """No drawing is known that causes this, so the check is made to fail."""
    monkeypatch.setattr(redrawing, "_is_as_planned", lambda *_: False)
    source = saved(SLIVER)
    _, report, tidied = call("tidy", source, {"--time-limit": PATIENT})
    restored = call(only_way(report, "changed").command, tidied, {})[2]
    gaps = [call("analyze", file, {})[1]["smallest_gap"] for file in (source, restored, tidied)]
    assert gaps[0] == gaps[1] != gaps[2]


def test_another_engine_is_advised_where_the_table_is_full(call, saved, monkeypatch):
    monkeypatch.setattr(solver, "TABLE_STATES", 1)
    # The rough search would else find a curve in the table's place.
    monkeypatch.setattr(planning, "several_curves", lambda start, *_: start)
    source = saved(FISH)
    command, options = parsed("resolve --engine table --max-curves 1")
    way = ways_in(found_in(call(command, source, options)[1], "timeout")[0])[0]
    assert call(command, source, way.applied_to(options, {}))[0] == 0


def test_finish_is_advised_for_a_puzzle_that_is_too_hard(call, saved):
    source, (command, options) = saved(TOO_HARD), parsed("clues --difficulty medium")
    way = only_way(call(command, source, options)[1], "difficulty")
    assert call(way.command, source, options)[1]["difficulty"] == "medium"


@pytest.mark.slow
def test_curves_that_were_tidied_are_replaced_by_way_of_the_originals(call, saved):
    patient = {"--time-limit": PATIENT}
    again = patient | {"--another": None}
    finished = call("finish", saved(FISH), patient)[2]
    way = only_way(call("resolve", finished, again)[1], "no-other-curve")
    resolved = call(way.command, call("restore", finished, {})[2], patient)[2]
    code, report, replaced = call("resolve", resolved, again)
    assert (code, found_in(report, "no-other-curve")) == (0, [])
    assert checks.added_paths(replaced) != checks.added_paths(resolved)


def test_one_process_is_advised_where_a_worker_was_stopped(call, saved, monkeypatch):
    def stopped(*_):
        raise BrokenProcessPool

    monkeypatch.setattr(ProcessPoolExecutor, "map", stopped)
    source, (command, options) = saved(ONE_CELL), parsed("book --jobs 2")
    way = only_way(call(command, source, options)[1], "internal-error")
    assert call(command, source, way.applied_to(options, {}))[0] == 0


def test_book_is_advised_for_a_pdf(run, saved, tmp_path):
    source, pdf = saved(ONE_CELL), tmp_path / "puzzle.pdf"
    way = ways_in(found_in(run("clues", source, "-o", pdf)[1], "usage")[0])[-1]
    assert run(way.command, source, "-o", pdf)[0] == 0
    assert pdf.read_bytes().startswith(b"%PDF")


@pytest.mark.slow
def test_a_spine_and_a_stock_are_advised_where_a_printer_needs_them(run, saved, tmp_path):
    source, cover = saved(in_colours(["#d22", "#23c"])), tmp_path / "c.pdf"
    run("clues", source, "-o", source, "--colours", "auto")
    line = ["book", source, "-o", tmp_path / "b.pdf", "--printer", "ingram", "--cover", cover]
    assert "--spine" in found_in(run(*line)[1], "printer-limit")[0]
    assert "--stock colour" in found_in(run(*line, "--spine", 3)[1], "no-colour")[0]
    code, report = run(*line, "--spine", 3, "--stock", "colour")
    assert (code, found_in(report, "no-colour")) == (0, [])


USELESS = {
    "colours that are too near": (
        in_colours(["#d22", "#d32", "#23c"]),
        "clues --colours 2",
        "colours-merged",
        "--colours",
    ),
    "a seed, where no clue can go": (
        grid(1, 3, [(0, 0)]),
        "clues --difficulty hard",
        "difficulty",
        "--seed",
    ),
    "the engine that is in use": (tangle(0), "resolve --time-limit 0", "timeout", "--engine"),
    "time, where there was enough": (tangle(27), "resolve --shape closed", "popular-face", "time"),
}


@pytest.mark.parametrize(("source", "line", "kind", "words"), USELESS.values(), ids=USELESS)
def test_what_would_not_help_is_not_advised(source, line, kind, words, call, saved):
    command, options = parsed(line)
    messages = found_in(call(command, saved(source), options)[1], kind)
    assert messages and not any(words in message for message in messages)


@pytest.mark.slow
def test_more_cells_are_not_advised_where_the_limits_leave_no_room(call, saved):
    command, options = parsed("make --cells 80 --min-cell 3")
    messages = found_in(call(command, saved(svg(COMB)), options)[1], "detail-lost")
    assert messages and not any(map(ways_in, messages))


def _sites_in(tree):
    """Calls that word an option or a command, as the function round them and what they name."""
    for function in ast.walk(tree):
        if not isinstance(function, ast.FunctionDef):
            continue
        for node in ast.walk(function):
            called = isinstance(node, ast.Call) and ast.unparse(node.func).rpartition(".")[2]
            if called == "allow_more_time":
                yield f"{function.name}:time"
            elif called in ("option_name", "option_set_to", "command_name"):
                named = ast.unparse(node.args[0]).strip("'")
                yield f"{function.name}:{named}"


@pytest.mark.slow
def test_all_advice_has_a_case():
    """New advice needs a row in CASES, with its site."""
    files = Path(nonores_ext.__file__).parent.rglob("*.py")
    in_code = {site for file in files for site in _sites_in(ast.parse(file.read_text("utf-8")))}
    in_table = {site for case in CASES.values() for site in case.sites.split()}
    assert in_code == in_table | TESTED_BELOW | NO_ADVICE


def test_limits_out_of_reach_are_named_without_a_search(saved, out):
    report = make(saved(svg(HOUSE)), out, Options(cells=100, min_cell=12, time_limit=0))
    assert [way.flags for way in ways_in(report.problems[0].message)] == [["--min-cell"]]
