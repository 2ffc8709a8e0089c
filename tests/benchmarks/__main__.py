"""Print the tables of docs/performance.md."""

import argparse
import json
import os
import random
import statistics
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np

from nonores_core import check_uniqueness, resolve_map
from nonores_ext import InputError, Options, analyze, resolve
from tests.benchmarks.instances import with_faces, with_popular_faces
from tests.benchmarks.making import edits, frames, making
from tests.benchmarks.measuring import (
    SCRATCH,
    header,
    in_a_process,
    peak_megabytes,
    row,
    saved,
    timed,
)
from tests.benchmarks.page import page
from tests.benchmarks.whole_puzzles import finish_rate, finishing, thin_faces, time_limit
from tests.support.puzzles import EXAMPLES, grid, random_puzzle, read

PAPER = Options(shape="open", min_gap=0, max_curves=1, time_limit=120)
SIZES = [
    (4, 12),
    (6, 14),
    (8, 20),
    (10, 24),
    (12, 24),
    (14, 24),
    (16, 34),
    (18, 24),
    (22, 34),
    (26, 34),
    (30, 34),
    (30, 40),
    (36, 40),
]


def solver(arguments):
    from tests.benchmarks import cp_sat

    if folder := arguments.folder:
        files = sorted(folder.glob("*.svg"))
        listing = folder / "expected.json"
        expected = json.loads(listing.read_text()) if listing.exists() else {}
    else:
        files, expected = (saved(with_popular_faces(*size)) for size in SIZES), {}
    header("k", "faces", "engine", "crossings", "solve s", "MB", "CP-SAT s", "ratio")
    for file in files:
        reports = [resolve(file, None, PAPER) for _ in range(5)]
        report, planar = reports[0], read(file.read_bytes()).map
        seconds = statistics.median(each.seconds["solve"] for each in reports)
        crossings = report.added_curves[0].crossings if report.fewest_crossings else None
        memory = peak_megabytes(
            lambda planar=planar: resolve_map(planar, shape="open", max_curves=1)
        )
        proved, rival = cp_sat.fewest_crossings(planar, arguments.cp_sat_limit)
        others = {proved, expected.get(file.name, {}).get("fewest_open")} - {None}
        answer = crossings if others <= {crossings} else f"{crossings} DIFFERS FROM {others}"
        over = ">" * (proved is None)
        row(
            report.popular_faces,
            report.faces,
            report.engine,
            answer,
            seconds,
            memory,
            f"{over}{rival:.3g}",
            f"{over}{rival / seconds:.0f}",
        )


def low_space(_):
    from nonores_core.snesc import solver as engine

    recover, spent = engine.recover, []

    def timed_recover(*arguments):
        started = time.perf_counter()
        path = recover(*arguments)
        spent.append(time.perf_counter() - started)
        return path

    def timed_decision(*arguments):
        spent.append(timed(lambda: decide(*arguments), 1))
        return decide(*arguments)

    decide = engine.shortest_nonzero
    header("k", "faces", "solve s", "MB", "recovery / one pass")
    for k in (8, 10, 12, 14, 16, 18, 20):
        planar = read(with_popular_faces(k, 24)).map

        def solve(planar=planar):
            return resolve_map(planar, shape="open", max_curves=1, engine="low-space")

        seconds, memory = timed(solve), peak_megabytes(solve)
        engine.recover, engine.shortest_nonzero = timed_recover, timed_decision
        solve()
        engine.recover, engine.shortest_nonzero = recover, decide
        row(k, len(planar.faces), seconds, memory, spent[-1] / spent[-2])


def pipeline(_):
    header("faces", "k", "read s", "solve s", "draw and check s", "whole call s")
    for k, curves in ((4, 18), (6, 18), (8, 18), (8, 60)):
        file, output = saved(with_popular_faces(k, curves)), Path(SCRATCH.name, "out.svg")
        reports = []
        whole = timed(lambda f=file, o=output, r=reports: r.append(resolve(f, o)), 9)
        stages = (
            statistics.median(r.seconds[s] for r in reports) for s in ("read", "solve", "draw")
        )
        row(reports[0].faces, k, *stages, whole)

    header("faces", "analyze s", "ms per face", "process MB")
    for faces in (100, 1000, 10000):
        file = saved(with_faces(faces))
        seconds, count = timed(lambda file=file: analyze(file)), analyze(file).faces
        row(count, seconds, 1000 * seconds / count, in_a_process("analyze", file)[1])

    header("command", "s, with start-up")
    for words in (
        ["--help"],
        ["resolve", EXAMPLES / "fish.svg", "-o", Path(SCRATCH.name, "out.svg")],
    ):
        command = [sys.executable, "-m", "nonores_ext", *words]
        row(words[0], timed(lambda command=command: subprocess.check_output(command), 5))


def rate(arguments):
    outcomes, seconds, curves = Counter(), [], []
    output = Path(SCRATCH.name, "out.svg")
    for seed in range(arguments.first_seed, arguments.first_seed + 100):
        file = saved(random_puzzle(seed))
        started = time.perf_counter()
        try:
            report = resolve(file, output, Options(uncross=True))
        except InputError:
            outcomes["refused"] += 1
            continue
        seconds.append(time.perf_counter() - started)
        is_basic = analyze(output).level == "basic"
        outcomes[f"basic, {len(report.added_curves)} added" if is_basic else report.status] += 1
        outcomes["(crossed themselves)"] += bool(report.self_crossings)
        curves += report.added_curves
    header("outcome", "puzzles")
    for outcome in sorted(outcomes):
        row(outcome, outcomes[outcome])
    header("measure", "least", "10%", "median", "90%", "most")
    for name, values in {
        "seconds per puzzle": seconds,
        "smallest angle, degrees": [curve.smallest_angle for curve in curves],
        "smallest gap, %": [curve.smallest_gap for curve in curves],
        "Béziers per face": [len(c.beziers) / (c.crossings + 1 - c.closed) for c in curves],
    }.items():
        row(name, *np.percentile(values, [0, 10, 50, 90, 100]).tolist())


def uniqueness(_):
    header("puzzles", "faces", "unique", "undecided", "median s", "most s")
    kinds = {
        "wavy": lambda seed: with_popular_faces(8, 25, seed % 4),
        "straight grid": lambda _: grid(14, 14),
    }
    for name, make in kinds.items():
        maps, verdicts, seconds = [read(make(seed)).map for seed in range(4)], [], []
        for seed in range(100):
            rng, planar = random.Random(seed), maps[seed % 4]
            density = rng.uniform(0.15, 0.65)
            filled = [face for face in range(len(planar.faces)) if rng.random() < density]
            started = time.perf_counter()
            verdicts.append(check_uniqueness(planar, filled, time_limit=20).unique)
            seconds.append(time.perf_counter() - started)
        row(
            f"100 {name}",
            len(planar.faces),
            verdicts.count(True),
            verdicts.count(None),
            statistics.median(seconds),
            max(seconds),
        )


BENCHMARKS = {
    each.__name__.replace("_", "-"): each
    for each in (
        solver,
        low_space,
        pipeline,
        rate,
        uniqueness,
        thin_faces,
        time_limit,
        finishing,
        finish_rate,
        making,
        frames,
        edits,
        page,
    )
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks")
    parser.add_argument("benchmark", choices=BENCHMARKS)
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        help="solver, making, frames, edits: these files instead of our own",
    )
    parser.add_argument("--cp-sat-limit", type=float, default=30, metavar="SECONDS")
    parser.add_argument(
        "--first-seed", type=int, default=0, help="the rates: the first of 100 seeds"
    )
    parser.add_argument("--options", default="", help="making: as --options='--colours auto'")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="making: for the puzzles")
    chosen = parser.parse_args()
    BENCHMARKS[chosen.benchmark](chosen)
