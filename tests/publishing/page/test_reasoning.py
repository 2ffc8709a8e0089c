"""The page's solver, run by Node.js, against the core's."""

import json
import random
import subprocess
from functools import reduce
from operator import and_
from pathlib import Path

import pytest

from nonores_core import Clue
from nonores_core.clock import Clock
from nonores_core.solving.clues import runs_of
from nonores_core.solving.difficulty import spare_clues
from nonores_core.solving.line_solver import LineSolver, is_settled
from nonores_core.solving.solver import Solver
from nonores_ext.publishing import page
from tests.publishing.samples import clues_of, sample
from tests.support.rendering import need

FOLDER = Path(page.__file__).parent.as_uri()


def in_node(function, cases):
    need("node")
    script = f"""
        import * as reasoning from "{FOLDER}/reasoning.js";
        import {{ findHint }} from "{FOLDER}/hints.js";
        import {{ readFileSync }} from "node:fs";
        console.log(JSON.stringify(JSON.parse(readFileSync(0)).map({function})));
    """
    command = ["node", "--input-type=module", "--eval", script]
    return json.loads(subprocess.check_output(command, input=json.dumps(cases), text=True))


def as_data(clue):
    return {"faces": clue.faces, "runs": clue.runs, "colours": clue.colours}


def test_one_clue_says_the_same_to_both():
    """With faces that count twice, and with marks that cannot be right."""
    rng, cases, wanted = random.Random(0), [], []
    for _ in range(1500):
        colours, count = rng.randint(1, 4), rng.randint(1, 9)
        picture = [rng.randint(0, colours) for _ in range(count)]
        faces = (*range(count), *rng.choices(range(count), k=rng.choice([0, 0, 1, 3])))
        clue = Clue(0, "left", faces, *runs_of(picture[face] for face in faces))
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


def test_whole_puzzles_come_as_far_in_both(puzzles):
    cases, wanted = [], []
    for given, solver in puzzles:
        for kept in (len(given), len(given) - 3):
            cases.append([list(map(as_data, given[:kept])), [solver.unknown] * len(solver.picture)])
            wanted.append(solver.without(solver.lines[kept:]).by_lines())
    assert (
        in_node("([clues, values]) => (reasoning.propagate(clues, values), values)", cases)
        == wanted
    )


def test_each_hint_follows_from_the_clues_that_it_names(puzzles):
    play = """([clues, marks, answer]) => {
        const hints = [];
        for (let hint; (hint = findHint(clues, marks, answer)); marks[hint.face] = answer[hint.face])
            hints.push([hint.kind, hint.face, hint.clues.map((clue) => clues.indexOf(clue))]);
        return hints;
    }"""
    cases = [
        [list(map(as_data, given)), [s.unknown] * len(s.picture), s.picture] for given, s in puzzles
    ]
    kinds = set()
    for hints, (_, solver) in zip(in_node(play, cases), puzzles, strict=True):
        marks = [solver.unknown] * len(solver.picture)
        for kind, face, named in hints:
            kinds.add(kind)
            by_lines = list(marks)
            solver.propagate(by_lines, range(len(marks)))
            is_stuck = sum(map(is_settled, by_lines)) == sum(map(is_settled, marks))
            assert is_stuck == (kind in ("ahead", "given"))
            if not is_stuck:
                left = reduce(
                    and_, (solver.lines[clue].narrow(marks, Clock())[face] for clue in named)
                )
                assert by_lines[face] == solver.picture[face]
                assert is_settled(left) == (kind != "chain")
                assert kind == "chain" or (len(named) == 1) == (kind == "line")
            marks[face] = solver.picture[face]
        assert marks == solver.picture
    assert kinds >= {"line", "together", "chain", "ahead"}
