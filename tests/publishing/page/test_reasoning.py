"""The page's solver, run by Node.js, against the core's."""

import random
from functools import reduce
from itertools import groupby, product
from operator import and_

import pytest

from nonores_core import Clue
from nonores_core.clock import Clock
from nonores_core.solving.choosing import choose_clues
from nonores_core.solving.clues import runs_of
from nonores_core.solving.difficulty import spare_clues
from nonores_core.solving.line_solver import LineSolver, is_settled
from nonores_core.solving.looking_ahead import MOST_CLUES
from nonores_core.solving.solver import Solver
from nonores_core.solving.steps import taught_steps
from tests.publishing.page.scripts import in_node
from tests.publishing.samples import clues_of, sample


def as_data(clue):
    runs = [0 if run in clue.hidden else length for run, length in enumerate(clue.runs)]
    return {"faces": clue.faces, "runs": runs, "colours": clue.colours}


def some_clue(rng, picture, faces):
    clue = Clue(0, "left", tuple(faces), *runs_of(picture[face] for face in faces))
    return clue.hiding(run for run in range(len(clue.runs)) if rng.random() < 0.3)


def marked_rows(count, most_cells, most_colours):
    """Clues with hidden runs, each with its colours and a row of right marks, or None where open."""
    rng = random.Random(1)
    for _ in range(count):
        colours, picture = rng.randint(1, most_colours), []
        for _ in range(cells := rng.randint(1, most_cells)):
            picture += [rng.randint(0, colours)] * rng.randint(1, 4)
        picture, share = picture[:cells], rng.random()
        row = [colour if rng.random() < share else None for colour in picture]
        yield some_clue(rng, picture, range(cells)), colours, row


def values_of(row, colours):
    return [(2 << colours) - 1 if colour is None else 1 << colour for colour in row]


def test_hidden_runs_are_narrowed_and_met_as_trying_every_row_shows():
    def meets(clue, row):
        found = [(colour, len(list(run))) for colour, run in groupby(row) if colour]
        return [colour for colour, _ in found] == list(clue.colours) and all(
            run in clue.hidden or length == clue.runs[run] for run, (_, length) in enumerate(found)
        )

    cases, wanted = [], []
    for clue, colours, row in marked_rows(400, 7, 2):
        choices = [range(colours + 1) if colour is None else [colour] for colour in row]
        ways = [way for way in product(*choices) if meets(clue, way)]
        values = [sum({1 << colour for colour in place}) for place in zip(*ways, strict=True)]
        cases.append([as_data(clue), values_of(row, colours)])
        wanted.append([values, ways == [tuple(colour or 0 for colour in row)]])
    ask = "([clue, row]) => [[...reasoning.narrow(clue, row).values()], reasoning.isComplete(clue, row)]"
    assert in_node(ask, cases, "reasoning") == wanted


@pytest.mark.slow
def test_the_taught_steps_are_the_core_s():
    cases, wanted = [], []
    for clue, colours, row in marked_rows(2500, 45, 3):
        cases.append([as_data(clue), values_of(row, colours)])
        steps = taught_steps(LineSolver(clue), row)
        wanted.append({place: (step.name, 1 << step.colour) for place, step in steps.items()})
    found = [
        {place: (step["name"], step["value"]) for step in steps[::-1] for place in step["places"]}
        for steps in in_node("([clue, row]) => steps.taughtSteps(clue, row)", cases, "steps")
    ]
    assert found == wanted
    assert len({name for steps in wanted for name, _ in steps.values()}) == 5


@pytest.mark.parametrize(
    ("words", "marks", "said"),
    [
        ("7", "..........", "Overlap. 7 in 10 cells: the middle 4 are filled."),
        ("2", "x...", "Overlap. 2 in 3 cells: the middle one is filled."),
        ("3", "x...", "Overlap. 3 fits in only one place, from cell 2 on."),
        ("?", "#.#.", "Overlap. However long the run ? is, it covers cell 2."),
        ("3 1", "#.......", "The run at cell 1 can grow only one way, and needs at least 3 cells."),
        ("2 1", ".##.....", "Finished run. The run 2 at cell 2 is complete"),
        ("2", ".##...", "This clue has all its runs"),
        ("0", "...", "Zero."),
        ("3", "..x......", "No run fits into the 2 cells from cell 1 on"),
        ("2", "....#.", "No run can reach 3 of the cells, such as cell 1"),
    ],
)
def test_a_hint_names_its_step_with_the_numbers(words, marks, said):
    runs = [int(word.replace("?", "0")) for word in words.split() if word != "0"]
    clue = {"faces": [*range(len(marks))], "runs": runs, "colours": [1] * len(runs)}
    values = [" x#.".index(mark) for mark in marks]
    ask = """([clue, marks]) =>
        hint_words.hintInWords({}, hints.findHint([clue], marks, marks.map(() => 3)), false)"""
    (found,) = in_node(ask, [[clue | {"words": words.split()}, values]], "hints", "hint_words")
    assert said in found


def test_one_clue_says_the_same_to_both():
    """With faces that count twice, and with marks that cannot be right."""
    rng, cases, wanted = random.Random(0), [], []
    for _ in range(1500):
        colours, count = rng.randint(1, 4), rng.randint(1, 9)
        picture = [rng.randint(0, colours) for _ in range(count)]
        faces = (*range(count), *rng.choices(range(count), k=rng.choice([0, 0, 1, 3])))
        clue = some_clue(rng, picture, faces)
        values = [
            rng.randrange(1, 2 << colours) | (1 << own if rng.random() < 0.9 else 0)
            for own in picture
        ]
        found = LineSolver(clue).narrow(values, Clock())
        cases.append([as_data(clue), values])
        wanted.append(found and [list(pair) for pair in found.items()])
    assert 100 < wanted.count(None) < 1000
    assert (
        in_node(
            "([clue, values]) => { const found = reasoning.narrow(clue, values); return found && [...found] }",
            cases,
            "reasoning",
        )
        == wanted
    )


@pytest.fixture(scope="module")
def puzzles():
    """With as few clues as one at a time can solve, so that colours have to be ruled out."""
    found = []
    for seed, colours in enumerate([1, 2, 3, 4, 4, 6]):
        puzzle, _ = sample("square", seed, colours, curves=14, patches=60)
        faces, clues = len(puzzle.fills), clues_of(puzzle)
        spare = spare_clues(faces, clues, puzzle.colours, False, seed, Clock())
        given = [clue for clue in clues if clue not in spare]
        found.append((given, Solver(faces, given, puzzle.colours, Clock())))
    return found


@pytest.fixture
def five_stars():
    puzzle, _ = sample("square", 1, 1, curves=18, patches=60)
    faces = len(puzzle.fills)
    choice = choose_clues(faces, clues_of(puzzle), puzzle.colours, 5, 0, Clock())
    given = [clue for clue in choice if clue]
    return given, Solver(faces, given, puzzle.colours, Clock())


def test_whole_puzzles_come_as_far_in_both(puzzles):
    cases, wanted = [], []
    for given, solver in puzzles:
        for kept in (len(given), len(given) - 3):
            cases.append([list(map(as_data, given[:kept])), [solver.unknown] * len(solver.picture)])
            wanted.append(solver.without(solver.lines[kept:]).by_lines())
    assert (
        in_node(
            "([clues, values]) => (reasoning.propagate(clues, values), values)", cases, "reasoning"
        )
        == wanted
    )


PLAY = """([clues, marks, answer]) => {
    const found = [];
    for (let hint; (hint = hints.findHint(clues, marks, answer)); ) {
        found.push({...hint, clues: hint.clues.map((clue) => clues.indexOf(clue))});
        for (const face of hint.faces) marks[face] = answer[face];
    }
    return found;
}"""


def hinted(puzzles):
    """Each hint of a whole solve, with the core's solver and the marks before it."""
    cases = [
        [list(map(as_data, given)), [s.unknown] * len(s.picture), s.picture] for given, s in puzzles
    ]
    for hints, (_, solver) in zip(in_node(PLAY, cases, "hints"), puzzles, strict=True):
        marks = [solver.unknown] * len(solver.picture)
        for hint in hints:
            yield hint, solver, marks
            for face in hint["faces"]:
                marks[face] = solver.picture[face]
        assert marks == solver.picture


@pytest.mark.slow
def test_each_hint_follows_from_the_clues_that_it_names(puzzles, five_stars):
    kinds = set()
    for hint, solver, marks in hinted([*puzzles, five_stars]):
        kinds.add(kind := hint["kind"])
        by_lines = list(marks)
        solver.propagate(by_lines, range(len(marks)))
        is_stuck = sum(map(is_settled, by_lines)) == sum(map(is_settled, marks))
        assert is_stuck == (kind in ("ahead", "given"))
        row = [value.bit_length() - 1 if is_settled(value) else None for value in marks]
        is_taught = any(taught_steps(line, [row[f] for f in line.faces]) for line in solver.lines)
        assert is_taught == (kind == "step")
        for face in () if is_stuck else hint["faces"]:
            told = (solver.lines[clue].narrow(marks, Clock())[face] for clue in hint["clues"])
            assert by_lines[face] == solver.picture[face]
            assert is_settled(reduce(and_, told)) == (kind != "chain")
            assert kind == "chain" or (len(hint["clues"]) == 1) == (kind in ("step", "line"))
    assert kinds >= {"step", "line", "together", "chain", "ahead"}


def test_five_stars_are_hinted_by_short_look_aheads_that_end_in_a_contradiction(five_stars):
    lengths = []
    for hint, solver, marks in hinted([five_stars]):
        assert hint["kind"] != "given"
        if supposed := hint.get("supposed"):
            values = list(marks)
            values[supposed["face"]] = supposed["value"]
            *first, last = (solver.lines[clue] for clue in hint["clues"])
            for line in first:
                for face, value in line.narrow(values, Clock()).items():
                    values[face] = value
            assert last.narrow(values, Clock()) is None
            lengths.append(len(hint["clues"]))
    assert lengths and max(lengths) <= MOST_CLUES
