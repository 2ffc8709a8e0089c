"""A written puzzle, solved from the words of its clues by code that shares nothing with nonores.

A clue is its cells in order, and its runs: each a length, or None for "?", and a colour's letter.
An empty cell has the colour "", and a filled one in black and white "#".
"""

import re
from functools import cache, cached_property

import numpy as np
import shapely
from lxml import etree

from tests.support.second_reading import ColourPuzzle, subpaths

EMPTY = ""


@cache
def fitting(cells, runs):
    """Each cell's colours in all ways to lay the runs, or None. A cell is a set of colours."""

    @cache
    def from_(place, run, before):
        """The (place, colour) of all ways to go on after a cell of the colour `before`."""
        if place == len(cells):
            return frozenset() if run == len(runs) else None
        ways = []
        if EMPTY in cells[place] and (rest := from_(place + 1, run, EMPTY)) is not None:
            ways.append(rest | {(place, EMPTY)})
        if run < len(runs) and runs[run][1] != before:
            length, colour = runs[run]
            for stop in range(place + 1, len(cells) + 1):
                if colour not in cells[stop - 1]:
                    break
                rest = from_(stop, run + 1, colour) if length in (None, stop - place) else None
                if rest is not None:
                    ways.append(rest | {(each, colour) for each in range(place, stop)})
        return frozenset().union(*ways) if ways else None

    if (found := from_(0, 0, EMPTY)) is None:
        return None
    return [frozenset(c for c in cell if (place, c) in found) for place, cell in enumerate(cells)]


def blank(count, clues):
    return [frozenset({EMPTY, *(colour for _, runs in clues for _, colour in runs)})] * count


def by_pencil(count, clues):
    """The cells when no clue settles another, and the share that is settled after each round."""
    cells, shares = blank(count, clues), []
    while True:
        news = {
            cell: colours
            for row, runs in clues
            for cell, colours in zip(row, fitting(tuple(cells[c] for c in row), runs), strict=True)
            if len(colours) == 1 < len(cells[cell])
        }
        if not news:
            return cells, shares
        cells = [news.get(cell, colours) for cell, colours in enumerate(cells)]
        shares.append(sum(len(colours) == 1 for colours in cells) / count)


def remembering(cells, clues, changed=None):
    """The cells when no clue rules out another colour, or None if one cannot be met."""
    cells, changed = list(cells), set(range(len(cells)) if changed is None else changed)
    while changed:
        concerned, changed = [clue for clue in clues if changed.intersection(clue[0])], set()
        for row, runs in concerned:
            if (found := fitting(tuple(cells[cell] for cell in row), runs)) is None:
                return None
            for cell, colours in zip(row, found, strict=True):
                if colours != cells[cell]:
                    cells[cell] = colours
                    changed.add(cell)
    return cells


def looking_ahead(count, clues):
    """The cells when no look-ahead rules out another colour, and how many did."""
    cells, used = remembering(blank(count, clues), clues), 0
    while True:
        refuted = (
            (cell, colour)
            for cell, colours in enumerate(cells)
            for colour in sorted(colours)
            if len(colours) > 1
            and not remembering(
                [*cells[:cell], frozenset([colour]), *cells[cell + 1 :]], clues, [cell]
            )
        )
        if (found := next(refuted, None)) is None:
            return cells, used
        cells[found[0]] -= {found[1]}
        cells, used = remembering(cells, clues, found[:1]), used + 1


class PrintedPuzzle(ColourPuzzle):
    @cached_property
    def shown(self):
        """The clues that the file shows."""
        open_curves = [curve for curve in self.curves if not curve.is_closed]
        ends = shapely.points([curve.coords[end] for curve in open_curves for end in (0, -1)])
        clues = []
        for pair in etree.parse(str(self.file)).iterfind(".//{*}g[@class='nonores-clue-pair']"):
            leader = pair.find("{*}path[@data-curve]")
            line = shapely.MultiLineString(subpaths(leader))
            curve, end = divmod(int(shapely.distance(line, ends).argmin()), 2)
            for text in pair.iterfind(".//{*}text[@class='nonores-clue']"):
                is_forwards = (end == 0) == (text.get("data-starts") == "here")
                is_left = (text.get("data-side") == "left") == is_forwards
                row = self.rows[2 * curve + (not is_left)]
                words = re.findall(r"(\d+|\?)([a-z]?)", " ".join(text.itertext()))
                runs = [(None if n == "?" else int(n), c or "#") for n, c in words if n != "0"]
                clues.append((tuple(row if is_forwards else row[::-1]), tuple(runs)))
        return clues

    @cached_property
    def shares(self):
        """The share of the cells that a pencil has settled after each round."""
        return by_pencil(len(self.faces), self.shown)[1]

    @cached_property
    def solved(self):
        """The cells, and the look-aheads that it took. If all are settled, no other way fits."""
        return looking_ahead(len(self.faces), self.shown)

    @property
    def has_only_its_picture(self):
        cells = self.solved[0]
        pairs = set(zip(cells, self.colours, strict=True))
        is_one_to_one = len(pairs) == len(set(cells)) == len(set(self.colours))
        is_settled = all(len(colours) == 1 for colours in cells)
        return is_settled and is_one_to_one and all((EMPTY in c) == (not fill) for c, fill in pairs)

    @property
    def numbers(self):
        """The length of each run that is shown, with None for a hidden one."""
        return [length for _, runs in self.shown for length, _ in runs]

    @property
    def stars(self):
        """By the table in the manual, or None if it meets no row of it."""
        if not self.has_only_its_picture:
            return None
        if self.shares[-1] < 1:
            return 5 if self.solved[1] >= 3 else None
        depth = len(self.shares)
        if len(self.shown) == len(self.rows) and None not in self.numbers and depth <= 7:
            return 1
        return int(np.searchsorted([4, 7, 12, 25], depth)) + 1 if depth <= 25 else None
