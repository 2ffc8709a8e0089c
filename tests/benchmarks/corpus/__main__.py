"""Run `make` on the corpus, and print how it did."""

import argparse
import json
import sys
from dataclasses import asdict
from importlib.util import find_spec
from pathlib import Path

from tests.benchmarks.corpus.figures import largest_changes, least_alike
from tests.benchmarks.corpus.pictures import pictures
from tests.benchmarks.corpus.running import MODES, cases_of, run
from tests.benchmarks.corpus.sheets import write_sheets
from tests.benchmarks.corpus.store import CorpusError
from tests.benchmarks.corpus.table import table
from tests.benchmarks.corpus.trees import ROOT, tree_of

EXTRA = ("torch", "transformers", "resvg_py")


def parsed(words):
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks.corpus", description=__doc__)
    parser.set_defaults(set="tuning")
    sets = parser.add_mutually_exclusive_group()
    for name, meaning in {
        "quick": "three pictures of each kind, from the tuning set",
        "final": "the pictures for final checks, in place of the tuning set",
    }.items():
        sets.add_argument(f"--{name}", dest="set", action="store_const", const=name, help=meaning)
    add = parser.add_argument
    add(
        "--tree", default=ROOT, metavar="REV|FOLDER", help="what to measure; else this working tree"
    )
    add("--against", metavar="REV|FOLDER", help="what to compare it with")
    add("--only", action="append", metavar="TEXT", help="pictures with this in their kind or name")
    add("--colours", choices=MODES, help="this mode alone")
    add("--seed", type=int, default=0, help="for make")
    add("--jobs", type=int, default=1, help="processes at work")
    add("--afresh", action="store_true", help="run both trees anew and in turn, to compare times")
    add("--sheets", type=Path, metavar="FOLDER", help="else build/corpus, or none with --final")
    add("--json", type=Path, metavar="FILE", help="write the result of each case")
    add("--list", action="store_true", help="print each picture's kind, name and file, and stop")
    arguments = parser.parse_args(words)
    if arguments.jobs < 1:
        parser.error("--jobs must be at least 1")
    if not arguments.sheets and arguments.set != "final":
        arguments.sheets = ROOT / "build" / "corpus"
    return arguments


def chosen_pictures(set_name, texts):
    chosen = [
        picture
        for picture in pictures(set_name)
        if not texts or any(text in picture.kind or text in picture.name for text in texts)
    ]
    if not chosen:
        raise CorpusError(f"No picture of the {set_name} set matches {' or '.join(texts)}.")
    return chosen


def show_progress(done, total, result):
    print(f"{done}/{total} {result.picture}, colours: {result.mode}", file=sys.stderr, flush=True)


def measure(chosen, arguments):
    if missing := [name for name in EXTRA if not find_spec(name)]:
        raise CorpusError(f'The corpus needs {", ".join(missing)}: pip install ".[corpus]"')
    names = {"against": arguments.against, "results": arguments.tree}
    trees = {role: tree_of(name) for role, name in names.items() if name}
    cases = cases_of(chosen, [arguments.colours] if arguments.colours else MODES)
    runs = run(
        list(trees.values()), cases, arguments.seed, arguments.jobs, arguments.afresh, show_progress
    )
    print(table(*runs))
    if arguments.json:
        records = {role: list(map(asdict, each)) for role, each in zip(trees, runs, strict=True)}
        arguments.json.parent.mkdir(parents=True, exist_ok=True)
        arguments.json.write_text(json.dumps(records, indent=1))
    if arguments.sheets:
        print("", *sheets(runs, arguments.sheets), sep="\n")


def sheets(runs, folder):
    if len(runs) == 1:
        return write_sheets([[result] for result in least_alike(*runs)], folder, "worst")
    return write_sheets(largest_changes(*runs), folder, "changes")


def main(words=None):
    arguments = parsed(words)
    try:
        chosen = chosen_pictures(arguments.set, arguments.only)
        if arguments.list:
            for picture in chosen:
                print(picture.kind, picture.name, picture.path, sep="\t")
        else:
            measure(chosen, arguments)
    except (CorpusError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
