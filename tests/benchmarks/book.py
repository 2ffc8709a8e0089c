"""A book of 100 puzzles, end to end: python -m tests.benchmarks.book [FOLDER [OTHER_TREE]]

The puzzles are those in the folder, or else made from the examples' pictures, and are repeated
until there are 100. The memory is the most that the run and its workers held together, with
shared pages counted once. Linux only.

If another source tree is named, such as that of a release, it sets the same puzzles too, so that
the times can be compared. It must be able to read them.
"""

import contextlib
import os
import subprocess
import sys
import time
from itertools import cycle, islice
from pathlib import Path

from nonores_ext import Options, make
from tests.benchmarks.measuring import SCRATCH, header, row
from tests.support.puzzles import EXAMPLES

PUZZLES = 100
SEEDS = 2
BETWEEN_LOOKS = 0.2
"""Seconds."""


def made_puzzles():
    for picture in sorted((EXAMPLES / "pictures").iterdir()):
        for seed in range(SEEDS):
            file = Path(SCRATCH.name, f"{picture.stem}-{seed}.svg")
            make(picture, file, Options(seed=seed, colours="auto"))
            yield file


def megabytes(process):
    with contextlib.suppress(OSError, IndexError):
        own = int(Path(f"/proc/{process}/smaps_rollup").read_text().split("Pss:")[1].split()[0])
        children = "".join(f.read_text() for f in Path(f"/proc/{process}/task").glob("*/children"))
        return own / 1000 + sum(map(megabytes, children.split()))
    return 0


def measured(arguments, tree=None):
    """Seconds on the clock and of the processors, and the peak of memory."""
    started, before, peak = time.perf_counter(), os.times(), 0
    command = [sys.executable, "-m", "nonores_ext", "book", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, cwd=tree) as run:
        while run.poll() is None:
            peak = max(peak, megabytes(run.pid))
            time.sleep(BETWEEN_LOOKS)
    assert run.returncode == 0
    after = os.times()
    worked = (
        after.children_user + after.children_system - before.children_user - before.children_system
    )
    return time.perf_counter() - started, worked, round(peak)


if __name__ == "__main__":
    files = (
        sorted(Path(sys.argv[1]).resolve().glob("*.svg")) if sys.argv[1:] else list(made_puzzles())
    )
    arguments = [*islice(cycle(files), PUZZLES), "-o", Path(SCRATCH.name, "book.pdf")]
    arguments += ["--for-print", "--paper", "8x10in"]
    header("Tree", "Jobs", "Seconds", "Processor seconds", "MB")
    for tree in [None, *sys.argv[2:]]:
        for jobs in (2, 1):
            row(tree or "this", jobs, *measured([*arguments, "--jobs", jobs], tree))
