"""Random sequences of commands and edits lose nothing of the designer's.

The test keeps its own list of the designer's objects, by a tag that nonores knows nothing of.
"""

import itertools
import os
import random

import numpy as np
import pytest

from nonores_ext import Options, analyze, clues, resolve, restore
from tests.support.editing import (
    BALL,
    BOW,
    KNOT,
    Document,
    is_leaf,
    matrix_of,
    optimise,
    placed,
    property_of,
    save_plain,
    sheet_of,
    shows,
)
from tests.support.sampling import sampled

TAG = "data-designer"
SEEDS = int(os.environ.get("NONORES_SEEDS", 8))


class Day:
    def __init__(self, seed, file):
        self.rng, self.file = random.Random(seed), file
        self.tags, self.puzzles, self.told = itertools.count(), 0, set()
        file.write_text(sheet_of(view="-60 -60 900 400"))
        self.add_a_puzzle()

    def claim(self, *elements):
        for leaf in (e for element in elements for e in element.iter() if is_leaf(e)):
            leaf.set(TAG, str(next(self.tags)))

    def objects(self):
        return {e.get(TAG): e for e in Document(self.file).root.iter("{*}*") if e.get(TAG)}

    def ours(self, document):
        return [e for e in document.selectable() if e.get("data-nonores-made") and not e.get(TAG)]

    def add_a_puzzle(self):
        if self.puzzles < 3:
            with Document(self.file) as document:
                body = self.rng.choice([BALL, KNOT, BOW])
                self.claim(
                    document.add(
                        document.root, placed(f"P{self.puzzles}", body, 300 * self.puzzles)
                    )
                )
            self.puzzles += 1

    def duplicate_a_clue(self):
        with Document(self.file) as document:
            if texts := document.clues():
                self.claim(twin := document.duplicate(self.rng.choice(texts)))
                if self.rng.random() < 0.5:
                    twin.text = "A title"
                    document.move([twin], y=-3)

    def back_up_the_clues(self):
        with Document(self.file) as document:
            for layer in document.layers("clues")[:1]:
                self.claim(document.duplicate(layer))

    def recolour_something_of_ours(self):
        with Document(self.file) as document:
            if ours := self.ours(document):
                self.claim(element := self.rng.choice(ours))
                paint = (
                    "fill"
                    if element.tag.endswith("text") or property_of(element, "fill-rule")
                    else "stroke"
                )
                element.set("style", f"{element.get('style', '')};{paint}:#802020".lstrip(";"))
                element.set("data-edited", "")

    def write_on_our_layer(self):
        with Document(self.file) as document:
            if layers := [e for e in document.root.xpath("*[@data-nonores-layer]") if shows(e)]:
                self.claim(document.add(self.rng.choice(layers), '<text x="5" y="-40">Mine</text>'))

    def draw_on_our_layer(self):
        """Across a corner of the first puzzle, wherever that is by now."""
        with Document(self.file) as document:
            layers = [e for e in document.root.xpath("*[@data-nonores-layer]") if shows(e)]
            frame = next(e for e in document.root.iter("{*}rect") if e.get("height") == "100")
            if layers and shows(frame):
                layer, far = self.rng.choice(layers), self.rng.uniform(3, 7)
                own = np.linalg.inv(matrix_of(layer)) @ matrix_of(frame)
                transform = f"matrix({','.join(map(str, own[:2].T.ravel()))})"
                self.claim(
                    document.add(
                        layer,
                        f'<path transform="{transform}" d="M0,{far} L{far},0" fill="none" stroke="#000" stroke-width=".5"/>',
                    )
                )

    def move_everything(self):
        with Document(self.file) as document:
            document.move(
                document.selectable(), x=self.rng.uniform(-9, 9), y=self.rng.uniform(0, 40)
            )

    def group_what_is_ours(self):
        with Document(self.file) as document:
            if texts := document.clues():
                document.group(texts[: self.rng.randint(1, 6)])

    def save_optimised(self):
        optimise(self.file, *self.rng.choice([(), ("--enable-id-stripping",)]))

    def save_plain(self):
        save_plain(self.file)

    def run(self):
        command = self.rng.choice([analyze, resolve, resolve, clues, clues, clues, restore])
        ids = [e.get("id") for e in Document(self.file).root.iter("{*}rect") if e.get("id")]
        options = Options(
            ids=self.rng.sample(ids, min(len(ids), self.rng.randint(0, 1))),
            uncross=True,
            another=self.rng.random() < 0.3,
            sheet=self.rng.choice(["none", "puzzle", "answer"]),
        )
        self.check(command, options)

    def check(self, command, options):
        before = self.objects()
        report = command(self.file, self.file, options)
        assert not any(puzzle.refused for puzzle in report.puzzles), report.problems
        after = self.objects()
        assert after.keys() == before.keys()
        for tag, element in after.items():
            for name in ("d", "x", "y", "cx", "cy", "r", "width", "height"):
                assert element.get(name) == before[tag].get(name)
            assert element.text == before[tag].text
            is_recorded = any(
                name in element.attrib for name in ("data-nonores-sheet", "data-nonores-uncrossed")
            )
            if shows(before[tag]) and not shows(element) and not is_recorded:
                assert element.get("data-edited") is not None
                assert "set-aside" in {
                    w.kind for w in report.warnings
                } or "solution" in element.get("data-nonores-seal", "")
        return report


@pytest.mark.slow
@pytest.mark.parametrize("seed", sampled(range(SEEDS), 4))
def test_nothing_is_lost(seed, out):
    day = Day(seed, out)
    edits = [
        day.add_a_puzzle,
        day.duplicate_a_clue,
        day.back_up_the_clues,
        day.recolour_something_of_ours,
        day.write_on_our_layer,
        day.draw_on_our_layer,
        day.move_everything,
        day.group_what_is_ours,
        day.save_optimised,
        day.save_plain,
    ]
    for _ in range(7):
        day.run()
        for edit in day.rng.sample(edits, 2):
            edit()
    day.check(restore, Options())
    report = day.check(clues, Options())
    assert len(report.puzzles or [report]) == day.puzzles
    assert all(shows(e) for e in day.objects().values() if e.get("data-edited") is None)
    assert len(Document(out).clues()) == len(report.clues)
    assert "stale-clues" not in {warning.kind for warning in analyze(out).warnings}
