"""Benchmarks of making puzzles from pictures, and of steering them."""

import json
import shlex
import time
from collections import Counter
from pathlib import Path

import numpy as np
import shapely
from lxml import etree

from nonores_ext import InputError, Options, finish, make
from tests.benchmarks.measuring import SCRATCH, header, in_a_process, row
from tests.benchmarks.whole_puzzles import OUT, spread
from tests.support.making import BARE, HEART, delete_a_curve, paint_a_shape, share_kept, svg
from tests.support.puzzles import EXAMPLES
from tests.support.second_reading import ColourPuzzle, colours_of

FRAMES = {
    "circle": f'<circle id="frame" cx="50" cy="50" r="72" {BARE}/>',
    "heart": f'<path id="frame" d="{HEART}" transform="translate(-10,-12) scale(1.2)" {BARE}/>',
}


def pictures(arguments):
    files = (arguments.folder or EXAMPLES / "pictures").iterdir()
    return sorted(file for file in files if file.suffix in (".svg", ".png", ".jpg"))


def making(arguments):
    """Each in a process of its own, and judged on the written file."""
    files, runs = pictures(arguments), []
    for picture in files:
        out = arguments.keep / f"{picture.stem}.svg" if arguments.keep else OUT
        out.unlink(missing_ok=True)
        words = ["make", picture, "-o", out, "--json", *shlex.split(arguments.options)]
        seconds, megabytes, printed = in_a_process(*words)
        if out.exists() and (puzzle := ColourPuzzle(out)).is_finished:
            report = json.loads(printed)
            runs.append((report["faces"], report["overlap"], puzzle.crowding, seconds, megabytes))
        else:
            print(f"Not finished: {picture.name}")
    cells, overlaps, crowding, seconds, megabytes = np.array(runs).T
    header("pictures", "finished", "overlap of 0.9", "crowding under 2.5")
    row(len(files), len(runs), int((overlaps >= 0.9).sum()), int((crowding < 2.5).sum()))
    spread(
        {
            "cells": cells,
            "overlap": overlaps,
            "crowding": crowding,
            "seconds": seconds,
            "MB": megabytes,
        }
    )


def frames(arguments):
    """Twenty pictures, each nested in a drawing with a frame round it."""
    files, source = (
        [f for f in pictures(arguments) if f.suffix == ".svg"][::2][:20],
        Path(SCRATCH.name, "in.svg"),
    )
    header("frame", "pictures", "finished")
    for name, frame in FRAMES.items():
        finished = 0
        for file in files:
            picture = etree.parse(str(file)).getroot()
            if not picture.get("viewBox"):
                picture.set("viewBox", f"0 0 {picture.get('width')} {picture.get('height')}")
            picture.attrib.update({"x": "0", "y": "0", "width": "100", "height": "100"})
            source.write_bytes(
                svg(frame + etree.tostring(picture, encoding="unicode"), "-60 -60 220 220")
            )
            report = make(source, OUT, Options(frame="frame"))
            finished += report.status == "finished" and ColourPuzzle(OUT).is_finished
        row(name, len(files), finished)


def edits(arguments):
    """A hundred edits of ten made puzzles, half of them in colour."""
    files, made, outcomes, seconds, kept = pictures(arguments), [], Counter(), [], []
    for number in range(10):
        options = Options(seed=number, colours="auto" if number % 2 else 1)
        make(files[number * 7 % len(files)], OUT, options)
        made.append(OUT.read_bytes())
    source = Path(SCRATCH.name, "edited.svg")
    for seed in range(arguments.first_seed, arguments.first_seed + 100):
        rng, edit = np.random.default_rng(seed), ("paint", "erase", "delete")[seed % 3]
        source.write_bytes(made[seed % 10])
        before = ColourPuzzle(source)
        if edit == "delete":
            delete_a_curve(source, rng)
            place = shapely.union_all(list(colours_of(source).values()))
        else:
            place = paint_a_shape(source, rng, erases=edit == "erase")
        outcome = _outcome(source, before, place, 0.03 if edit == "delete" else 0.25, seconds, kept)
        outcomes[edit, outcome] += 1
        if outcome != "right":
            print(f"Seed {seed}: {outcome}")
    header("edit", "outcome", "puzzles")
    for key in sorted(outcomes):
        row(*key, outcomes[key])
    spread({"seconds": seconds, "line work kept": kept})


def _outcome(source, before, place, most_wrong, seconds, kept):
    started = time.perf_counter()
    try:
        status = finish(source, OUT).status
    except InputError:
        return "refused"
    seconds.append(time.perf_counter() - started)
    if status != "finished" or not (after := ColourPuzzle(OUT)).is_finished:
        return "not finished"
    wanted, shown = colours_of(source), colours_of(OUT)
    wrong = shapely.union_all(
        [region ^ shown.get(colour, shapely.Polygon()) for colour, region in wanted.items()]
    )
    if wrong.intersection(place).area > most_wrong * place.area:
        return "edit not in the answer"
    kept.append(share_kept(before, after))
    return "right" if kept[-1] >= 0.8 else "lines moved"
