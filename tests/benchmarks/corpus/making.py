"""Run `make` in a process of its own, and remember what came of it."""

import json
import os
import signal
import subprocess
import sys
from functools import cache
from importlib.metadata import version
from pathlib import Path

from tests.benchmarks.corpus.store import CorpusError, cache_folder, digest, entry

WORKER = Path(__file__).with_name("worker.py")

LIBRARIES = ("numpy", "shapely", "svgpathtools", "lxml", "pillow")
"""Another version of one of these may draw another puzzle."""

MOST_SECONDS = 300
"""Of processor time. With no time limit, a broken search might otherwise never end."""


@cache
def _environment():
    return digest(sys.version_info[:2], *map(version, LIBRARIES))


def made(tree, picture_file, options, afresh=False):
    """The worker's outcome, in which `puzzle` is the written file or None."""
    asked = json.dumps(options, sort_keys=True)
    key = digest(picture_file.name, picture_file.read_bytes(), asked, _environment())

    def write(target):
        output = target.with_name("puzzle.svg")
        outcome = _run_worker(tree, picture_file, output, asked)
        if outcome["status"] == "finished":
            # Named by content, so that trees which draw the same puzzle share its reading.
            outcome["puzzle"] = f"puzzles/{digest(output.read_bytes())}.svg"
            entry(outcome["puzzle"], output.replace)
        target.write_text(json.dumps(outcome))

    outcome = json.loads(entry(f"runs/{tree.key}/{key}.json", write, afresh).read_text())
    return outcome | {"puzzle": cache_folder() / outcome["puzzle"] if "puzzle" in outcome else None}


def _run_worker(tree, picture_file, output, asked):
    command = [sys.executable, WORKER, tree.folder, picture_file, output, asked, str(MOST_SECONDS)]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTHONHASHSEED": "0"}
    done = subprocess.run(command, capture_output=True, text=True, env=environment)
    if done.returncode == -signal.SIGXCPU:
        return {"status": "stopped", "seconds": MOST_SECONDS}
    if done.returncode:
        raise CorpusError(
            f"The worker ended with {done.returncode} on {picture_file}.\n{done.stderr}".strip()
        )
    return json.loads(done.stdout.splitlines()[-1])
