"""Every way to lay a clue's runs, and small puzzles, for checks by brute force."""

from itertools import groupby, product

from nonores_core import Clue


def runs_in(row):
    return [(len(list(run)), colour) for colour, run in groupby(row) if colour]


def meets(clue, row):
    found = runs_in(row)
    return [colour for _, colour in found] == list(clue.colours) and all(
        run in clue.hidden or length == clue.runs[run] for run, (length, _) in enumerate(found)
    )


def rows_that_meet(clue, known, colours):
    """`known` has a colour or None for each place."""
    options = [colours if colour is None else [colour] for colour in known]
    return [row for row in product(*options) if meets(clue, row)]


def clue_of(row, hidden=()):
    found = runs_in(row)
    lengths, colours = (tuple(run[i] for run in found) for i in (0, 1))
    return Clue(0, "left", tuple(range(len(row))), lengths, colours, tuple(hidden))


def random_rows(rng, count):
    """Rows in one colour or two, each with a clue that hides some runs, and with some places known."""
    for _ in range(count):
        colours, length = rng.choice([(range(2), 9), (range(3), 6)])
        row = [rng.choice(colours)]
        while len(row) < length:
            row.append(rng.choice([row[-1], *colours]))
        hidden = [run for run in range(len(runs_in(row))) if rng.random() < 0.3]
        share = rng.random() * 0.6
        known = [colour if rng.random() < share else None for colour in row]
        yield row, clue_of(row, hidden), known, colours


def grid_clues(picture):
    """The rows and columns of a classic nonogram, whose faces are numbered row by row."""
    height, width = len(picture), len(picture[0])
    lines = [range(y * width, (y + 1) * width) for y in range(height)]
    lines += [range(x, height * width, width) for x in range(width)]
    colours = [colour for row in picture for colour in row]
    clues = [clue_of([colours[face] for face in line]) for line in lines]
    clues = [
        Clue(number, "left", tuple(line), clue.runs, clue.colours)
        for number, (line, clue) in enumerate(zip(lines, clues, strict=True))
    ]
    return len(colours), clues, {face: colour for face, colour in enumerate(colours) if colour}


def as_printed(choice):
    """The shown clues as tests.support.as_printed takes them."""
    return [
        (
            clue.faces,
            tuple(
                (None if run in clue.hidden else length, str(clue.colours[run]))
                for run, length in enumerate(clue.runs)
            ),
        )
        for clue in choice
        if clue
    ]
