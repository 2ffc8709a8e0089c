"""Benchmarks of drawing, finishing and making."""

import time
from collections import Counter
from pathlib import Path

import numpy as np

from nonores_ext import InputError, Options, clues, finish, resolve
from tests.benchmarks.instances import with_popular_faces, with_thin_faces
from tests.benchmarks.measuring import SCRATCH, header, in_a_process, row, saved, timed
from tests.support.puzzles import FRAME, document, paths, random_painted, wavy_curves
from tests.support.second_reading import Puzzle

OUT = Path(SCRATCH.name, "out.svg")
DISC = '<circle cx="100" cy="100" r="50.3" fill="#555" stroke="none"/>'


def spread(measures):
    header("measure", "least", "median", "90%", "most")
    for name, values in measures.items():
        row(name, *np.percentile(values, [0, 50, 90, 100]).tolist())


def thin_faces(_):
    reports = [resolve(saved(with_thin_faces(seed)), OUT) for seed in range(8)]
    spread({f"{s} s": [r.seconds[s] for r in reports] for s in ("read", "solve", "draw")})


def time_limit(_):
    eyes = "".join(f'<circle cx="{x}.2" cy="{y}.3" r=".6"/>' for x, y in [(60, 70), (120, 40)])
    file = saved(document(paths(wavy_curves(0, 198, 0.15, knots=7)) + DISC + eyes))
    limits = (0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 5)
    header("command", *(f"{limit} s" for limit in limits))
    for command in (resolve, clues):
        options = (Options(time_limit=limit) for limit in limits)
        row(command.__name__, *(timed(lambda c=command, o=o: c(file, OUT, o), 1) for o in options))


def finishing(_):
    header("faces", "outcome", "call s", "with start-up s", "process MB")
    for k, curves in ((4, 18), (8, 34), (8, 60)):
        file = saved(with_popular_faces(k, curves).replace(FRAME, FRAME + DISC))
        report = finish(file, OUT)
        seconds = timed(lambda file=file: finish(file, OUT))
        row(report.faces, report.status, seconds, *in_a_process("finish", file, "-o", OUT)[:2])


def finish_rate(arguments):
    outcomes, seconds = Counter(), []
    for seed in range(arguments.first_seed, arguments.first_seed + 100):
        file, started = saved(random_painted(seed)), time.perf_counter()
        try:
            report = finish(file, OUT)
        except InputError:
            outcomes["refused"] += 1
            continue
        seconds.append(time.perf_counter() - started)
        is_false = report.status == "finished" and not Puzzle(OUT).is_finished
        changed = ", picture changed" * ((report.overlap or 1) < 0.97)
        outcomes[f"WRONG: seed {seed}" if is_false else report.status + changed] += 1
    header("outcome", "puzzles")
    for outcome in sorted(outcomes):
        row(outcome, outcomes[outcome])
    spread({"seconds": seconds})
