"""What a written puzzle holds, according to the second reading and not to the product."""

import json
from functools import cache
from pathlib import Path

from tests.benchmarks.corpus import images
from tests.benchmarks.corpus.store import digest, entry
from tests.support import second_reading


@cache
def _method():
    """A change to the code that reads and draws makes its cached results void."""
    files = (__file__, images.__file__, second_reading.__file__)
    return digest(*(Path(file).read_bytes() for file in files))


def source_image(picture_file):
    """The PNG file of a picture, as the model sees it."""
    data = picture_file.read_bytes()

    def write(target):
        images.framed(images.rendered(picture_file.name, data)).save(target)

    return entry(f"sources/{digest(data, _method())}.png", write)


def read(puzzle_file):
    """A puzzle's `finished`, `cells` and `crowding`, and the PNG file of its `answer`."""

    def write(folder):
        folder.mkdir()
        puzzle = second_reading.ColourPuzzle(puzzle_file)
        figures = {
            "finished": bool(puzzle.is_finished),
            "cells": len(puzzle.faces),
            "crowding": round(float(puzzle.crowding), 3),
        }
        (folder / "figures.json").write_text(json.dumps(figures))
        answer = images.painted(second_reading.colours_of(puzzle_file))
        images.framed(answer).save(folder / "answer.png")

    folder = entry(f"readings/{digest(puzzle_file.read_bytes(), _method())}", write)
    return json.loads((folder / "figures.json").read_text()) | {"answer": folder / "answer.png"}
