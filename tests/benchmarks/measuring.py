"""Timing, weighing, and printing tables."""

import statistics
import subprocess
import sys
import tempfile
import time
import tracemalloc
from pathlib import Path

SCRATCH = tempfile.TemporaryDirectory()


def saved(svg, name="in.svg"):
    file = Path(SCRATCH.name, name)
    file.write_text(svg)
    return file


def row(*cells):
    print(
        "| " + " | ".join(f"{c:.3g}" if isinstance(c, float) else str(c) for c in cells) + " |",
        flush=True,
    )


def header(*names):
    print()
    row(*names)
    row(*["---"] * len(names))


def timed(work, repeats=3):
    """The median seconds."""
    seconds = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - started)
    return statistics.median(seconds)


def peak_megabytes(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def in_a_process(*arguments):
    """The seconds, peak megabytes and output of a command, with its start-up. Linux only."""
    script = "import sys; from nonores_ext.doors.cli import main; main(sys.argv[1:]); print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    started = time.perf_counter()
    printed = subprocess.check_output(
        [sys.executable, "-c", script, *map(str, arguments)], text=True
    )
    *lines, kilobytes = printed.splitlines()
    return time.perf_counter() - started, int(kilobytes) // 1000, "\n".join(lines)
