"""A solver who sees only the straight row, and uses only its squares, the pens and Next."""

from itertools import groupby

from nonores_core import Clue
from nonores_core.clock import Clock
from nonores_core.solving.line_solver import LineSolver, is_settled

MOST_LOOKS = 1000

LOOK = """document.querySelector(".solved") ? null : [
    [...document.querySelectorAll("#numbers button")].map(e => e.textContent),
    [...document.querySelectorAll("#squares button")].map(e => e.matches(".empty") ? "." : e.dataset.sign.slice(-1)),
]"""
COLOURS = ".abcdef"


def news_in(words, signs):
    """By square, the colour that the clue now gives it, or None."""
    words = [word for word in words if word != "0"]
    runs = tuple(int(word[:-1].replace("?", "1")) for word in words)
    colours = tuple(COLOURS.index(word[-1]) for word in words)
    hidden = tuple(run for run, word in enumerate(words) if "?" in word)
    clue = Clue(0, "left", tuple(range(len(signs))), runs, colours, hidden)
    values = [1 << COLOURS.index(sign) if sign else 2 ** len(COLOURS) - 1 for sign in signs]
    narrowed = LineSolver(clue).narrow(values, Clock())
    return [
        narrowed[place].bit_length() - 1 if is_settled(narrowed[place]) and not sign else None
        for place, sign in enumerate(signs)
    ]


def solve_in_the_row(evaluate, stroke):
    """Solves a colour puzzle. `stroke` goes from one selector to another. Returns the looks taken."""
    in_hand = 1
    for looks in range(1, MOST_LOOKS):
        stroke("#next", "#next")
        for colour, own in groupby(enumerate(news_in(*evaluate(LOOK)), 1), lambda each: each[1]):
            if colour is None:
                continue
            if colour != in_hand:
                pen, in_hand = f"#palette :nth-child({colour})" if colour else "#mark", colour
                stroke(pen, pen)
            places = [f'#squares [data-place="{place}"]' for place, _ in own]
            stroke(places[0], places[-1])
            if not evaluate(LOOK):
                return looks
    raise AssertionError("Next never came to the clues that finish it")
