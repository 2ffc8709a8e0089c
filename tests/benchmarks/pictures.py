"""A seeded sweep of pictures that nobody here drew, through the whole of `make`.

    python -m tests.benchmarks.pictures --node-modules FOLDER [--count 1000] [--jobs 2]

The files come from Debian's openclipart-svg, tuxpaint-stamps-default and tuxpaint-data, and from
npm's @iconify-json/noto, @iconify-json/openmoji, @iconify-json/game-icons and lucide-static.
It fails if a run ends in an internal error, or outlasts its time limit.
"""

import argparse
import json
import random
import sys
import tempfile
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from nonores_ext import InputError, Options, make
from nonores_ext.documents.picture_finding import from_file
from tests.benchmarks.corpus.packages import icon_as_svg
from tests.benchmarks.measuring import header, row

GRACE = 2.0
"""Seconds past the limit, in which a run finishes its step and writes its file."""


@dataclass(frozen=True)
class Sample:
    package: str
    name: str
    content: Path | bytes

    @property
    def data(self):
        return self.content.read_bytes() if isinstance(self.content, Path) else self.content


@dataclass(frozen=True)
class Run:
    outcome: str
    seconds: float
    cpu_seconds: float
    warnings: frozenset[str] = frozenset()


def files_in(package, folder):
    files = sorted(file for file in folder.rglob("*") if file.suffix in (".svg", ".png"))
    return [Sample(package, file.name, file) for file in files if file.is_file()]


def icons_in(package, folder):
    """An Iconify set is one JSON file, with the body of each icon."""
    if not (folder / "icons.json").exists():
        return []
    icons = json.loads((folder / "icons.json").read_text("utf-8"))
    return [Sample(package, f"{name}.svg", icon_as_svg(icons, name)) for name in icons["icons"]]


def packages(share, node_modules):
    """The samples of each package that is installed."""
    found = [
        files_in("openclipart", share / "openclipart/svg"),
        files_in("stamps", share / "tuxpaint/stamps"),
        files_in("starters", share / "tuxpaint/starters"),
        files_in("lucide", node_modules / "lucide-static/icons"),
        *(
            icons_in(name, node_modules / "@iconify-json" / name)
            for name in ("noto", "openmoji", "game-icons")
        ),
    ]
    return [samples for samples in found if samples]


def drawn_from(found, count, seed):
    """From each package in turn, so that the largest does not crowd out the others."""
    rng = random.Random(seed)
    shuffled = [rng.sample(samples, len(samples)) for samples in found]
    turns = range(max(map(len, shuffled)))
    return [each[turn] for turn in turns for each in shuffled if turn < len(each)][:count]


def read(sample, options):
    source = from_file(sample.data, ())
    source.picture(options.colours)
    return "read", source.warnings


def made(sample, options):
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, sample.name)).write_bytes(sample.data)
        report = make(file, Path(folder, "puzzle.out.svg"), options)
    return report.status, report.warnings


def run(work, options, sample):
    started, cpu_started, warnings = time.perf_counter(), time.process_time(), ()
    try:
        outcome, warnings = work(sample, options)
    except InputError as error:
        outcome = f"refused: {error.problems[0].kind}"
    except Exception as error:
        outcome = f"internal-error: {error!r}"
    seconds, cpu_seconds = time.perf_counter() - started, time.process_time() - cpu_started
    return Run(outcome, seconds, cpu_seconds, frozenset(warning.kind for warning in warnings))


def print_tables(samples, runs):
    for title, names in (
        ("outcome", [each.outcome for each in runs]),
        ("warning", [kind for each in runs for kind in each.warnings]),
    ):
        header(title, "files")
        for name, count in Counter(names).most_common():
            row(name, count)
    header("package", "files", "median CPU s", "90%", "most")
    for package in dict.fromkeys(sample.package for sample in samples):
        seconds = [
            r.cpu_seconds for s, r in zip(samples, runs, strict=True) if s.package == package
        ]
        row(package, len(seconds), *np.percentile(seconds, [50, 90, 100]).tolist())


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--share", type=Path, default=Path("/usr/share"))
    parser.add_argument("--node-modules", type=Path, default=Path("node_modules"))
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--colours", default="1")
    parser.add_argument("--time-limit", type=float, default=Options().time_limit)
    parser.add_argument("--read-only", action="store_true", help="read each picture; make nothing")
    arguments = parser.parse_args()
    if not (found := packages(arguments.share, arguments.node_modules)):
        parser.error("none of the packages is installed")
    samples = drawn_from(found, arguments.count, arguments.seed)
    options = Options(colours=arguments.colours, time_limit=arguments.time_limit)
    with ProcessPoolExecutor(arguments.jobs) as pool:
        runs = list(pool.map(partial(run, read if arguments.read_only else made, options), samples))
    print_tables(samples, runs)
    failures = [
        f"{sample.package} {sample.name}: {each.outcome} after {each.seconds:.1f} s"
        for sample, each in zip(samples, runs, strict=True)
        if "internal-error" in each.outcome or each.seconds > options.time_limit + GRACE
    ]
    print("", *failures, sep="\n")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
