"""How even small puzzles of the corpus's clip art are, judged on the written file."""

import math
import os
import statistics
from itertools import cycle, product
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

from nonores_ext import Options, make
from tests.benchmarks.corpus.pictures import pictures
from tests.benchmarks.measuring import SCRATCH, header, row
from tests.support.second_reading import ColourPuzzle

SIZES = (40, 60, 80, 100, 150, 50, 120)


def main():
    clip_art = [picture for picture in pictures("final") if picture.kind == "clip art"]
    cases = list(zip(product((1, "auto"), clip_art), cycle(SIZES)))
    out, even, overlaps = Path(SCRATCH.name, "out.svg"), 0, []
    for (colours, picture), cells in cases:
        report = make(picture.path, out, Options(cells=cells, colours=colours, time_limit=1000))
        if report.status == "finished":
            puzzle = ColourPuzzle(out)
            is_roomy = puzzle.smallest_cell >= 30 / math.sqrt(len(puzzle.faces))
            even += is_roomy and puzzle.crowding <= 2.5
            overlaps.append(report.overlap)
    header("cases", "finished", "even", "median overlap")
    row(len(cases), len(overlaps), even, statistics.median(overlaps))


if __name__ == "__main__":
    main()
