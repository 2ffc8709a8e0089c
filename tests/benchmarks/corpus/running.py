"""From pictures and trees to results: make, read, and score."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from tests.benchmarks.corpus.likeness import likeness_of_files
from tests.benchmarks.corpus.making import made
from tests.benchmarks.corpus.reading import read, source_image

MODES = {"1": 1, "auto": "auto"}
"""By name, the value of `--colours`."""


@dataclass(frozen=True)
class Result:
    """One picture in one mode. `source`, `puzzle` and `answer` are files in the cache.

    `status`, `warnings`, `message` and `overlap` are the product's word; `finished` is the second
    reading's. Without a puzzle, the likeness is 0, so that giving up never improves a figure.
    """

    picture: str
    kind: str
    mode: str
    seed: int
    status: str
    seconds: float
    source: str
    finished: bool = False
    likeness: float = 0.0
    crowding: float | None = None
    cells: int | None = None
    overlap: float | None = None
    warnings: tuple[str, ...] = ()
    message: str = ""
    puzzle: str | None = None
    answer: str | None = None


def cases_of(pictures, modes=MODES):
    return [(picture, mode) for picture in pictures for mode in modes]


def result_of(tree, picture, mode, seed=0, afresh=False):
    source = source_image(picture.path)
    found = made(tree, picture.path, {"colours": MODES[mode], "seed": seed}, afresh)
    found["warnings"] = tuple(found.get("warnings", ()))
    if found["puzzle"]:
        found |= read(found["puzzle"])
        found["likeness"] = likeness_of_files(source, found["answer"])
        found |= {"puzzle": str(found["puzzle"]), "answer": str(found["answer"])}
    return Result(picture.name, picture.kind, mode, seed, source=str(source), **found)


def run(trees, cases, seed=0, jobs=1, afresh=False, progress=None):
    """For each tree, a list with the result of each case, which is a picture and a mode.

    The trees take turns, and turns to go first, so that a drift in the machine's speed hits all
    alike. `afresh` runs `make` even where the cache has its outcome. `progress` is called with
    the number of results so far, the number of all, and the latest.
    """
    for picture, _ in cases:
        # Before the threads start, each of which would fetch the same package.
        source_image(picture.path)
    turns = []
    for number, case in enumerate(cases):
        places = range(len(trees))
        turns += [(place, case) for place in (reversed(places) if number % 2 else places)]

    def take(turn):
        place, (picture, mode) = turn
        return place, result_of(trees[place], picture, mode, seed, afresh)

    results, pool = [[] for _ in trees], ThreadPoolExecutor(jobs)
    try:
        for done, (place, result) in enumerate(pool.map(take, turns), 1):
            results[place].append(result)
            if progress:
                progress(done, len(turns), result)
    finally:
        pool.shutdown(cancel_futures=True)
    return results
