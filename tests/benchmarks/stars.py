"""How puzzles solve at each number of stars, judged on the written file by the second solver."""

import argparse
import os
import statistics
import time
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from nonores_ext import Options, clues, make
from nonores_ext.operations import giving
from tests.benchmarks.measuring import SCRATCH, header, row
from tests.support.as_printed import PrintedPuzzle
from tests.support.puzzles import EXAMPLES

NO_LIMIT = 1000
"""Seconds, so that the clock changes nothing."""

COLUMNS = (
    "depth",
    "settled after two rounds, %",
    "numbers in a clue",
    "numbers over 9, %",
    "numbers hidden, %",
    "clues shown, %",
    "choosing, s",
)


def timed_choosing(spent):
    choose = giving.choose_clues

    def timed(*arguments):
        started = time.process_time()
        choice = choose(*arguments)
        spent.append(time.process_time() - started)
        return choice

    giving.choose_clues = timed


def figures(puzzle, depth, seconds):
    numbers = puzzle.numbers
    told = [number for number in numbers if number]
    return (
        depth,
        100 * puzzle.shares[:2][-1],
        len(numbers) / len(puzzle.shown),
        100 * sum(number > 9 for number in told) / max(1, len(told)),
        100 * (1 - len(told) / len(numbers)),
        100 * len(puzzle.shown) / len(puzzle.rows),
        seconds,
    )


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks.stars", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=EXAMPLES / "pictures")
    parser.add_argument("--colours", default="keep")
    parser.add_argument("--stars", type=int, nargs="+", default=[1, 2, 3, 4, 5])
    arguments = parser.parse_args()
    pictures, spent = sorted(arguments.folder.glob("*.svg")), []
    timed_choosing(spent)
    found, misses = {stars: [] for stars in arguments.stars}, []
    first, out = Path(SCRATCH.name, "first.svg"), Path(SCRATCH.name, "out.svg")
    for picture in pictures:
        make(picture, first, Options(colours=arguments.colours, time_limit=NO_LIMIT))
        for stars, reached in found.items():
            spent.clear()
            report = clues(first, out, Options(stars=stars, time_limit=NO_LIMIT))
            if report.stars != stars:
                spent.clear()
                options = Options(stars=stars, colours=arguments.colours, time_limit=NO_LIMIT)
                report = make(picture, out, options)
            puzzle = PrintedPuzzle(out)
            if puzzle.stars == stars and (stars == 5 or len(puzzle.shares) == report.depth):
                reached.append(figures(puzzle, report.depth, sum(spent)))
            else:
                misses.append(
                    f"{picture.name}: {stars} asked, {report.stars} told, {puzzle.stars} read"
                )
    header("stars", "reached", *COLUMNS)
    for stars, reached in found.items():
        medians = map(statistics.median, zip(*reached, strict=True))
        row(stars, f"{len(reached)}/{len(pictures)}", *(round(float(each), 1) for each in medians))
    print("", *misses, sep="\n")


if __name__ == "__main__":
    main()
