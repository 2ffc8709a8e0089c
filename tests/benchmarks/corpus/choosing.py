"""Choose the corpus by seed, and write `pictures.tsv` and a contact sheet of the sources.

    python -m tests.benchmarks.corpus.choosing SHEET.png

Nothing here runs `make`. `passed_over.tsv` lists what the seed drew but nobody would make a puzzle
of, or what repeats another picture. Those reasons are model-labelled, from the sources alone.
"""

import argparse
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice, zip_longest
from pathlib import Path, PurePosixPath

import numpy as np

from tests.benchmarks.corpus.images import framed, ink_of, rendered
from tests.benchmarks.corpus.packages import PACKAGES
from tests.benchmarks.corpus.pictures import Picture, content_of, write_listing
from tests.benchmarks.corpus.sheets import sheet_of
from tests.benchmarks.corpus.store import digest

SEED = 0

PASSED_OVER = Path(__file__).with_name("passed_over.tsv")

FINAL_EVERY = 3
"""Every third picture of a pool is kept for final checks."""

QUICK_PER_KIND = 3
"""So many pictures of each kind, in both modes, take less than five minutes."""

SMALLEST = 100
"""Pixels along the longer side. A smaller bitmap has little to recognise at the model's size."""

DARK = 110
"""Of 255. A pixel with no channel above this is as dark as an outline."""

COLOURED = 40
"""Of 255. A pixel whose channels differ by more than this is not grey."""

EMOJI_SUBJECTS = ("Activities", "Animals", "Food", "Objects", "Travel")
"""The others are flags, signs, smileys, and people in every skin tone."""

CLIP_ART_SUBJECTS = (
    "animals/",
    "buildings/",
    "food/",
    "plants/",
    "recreation/holiday/",
    "recreation/music/",
    "recreation/sports/",
    "recreation/toys/",
    "tools/",
    "transportation/boating/",
    "transportation/vehicles/",
)
"""Most of the others are stars, flags, playing cards and buttons."""


def everything(package):
    return PACKAGES[package].names()


def emoji_of_things(package):
    categories = PACKAGES[package].categories()
    subjects = [title for title in categories if title.startswith(EMOJI_SUBJECTS)]
    return [f"{name}.svg" for title in subjects for name in categories[title]]


def named_like_things(package):
    """Many icons are abstract signs. One that has the name of such an emoji shows a thing."""
    return sorted(set(everything(package)) & set(emoji_of_things("noto")))


def clip_art_of_things(package):
    return [name for name in everything(package) if name.startswith(CLIP_ART_SUBJECTS)]


def colouring_pages(package):
    blanks = ("frame_", "grid_", "jigsaw", "chessboard", "worldmap")
    return [n for n in everything(package) if not n.startswith(blanks) and "-back" not in n]


def stamps_of_things(package):
    return [n for n in everything(package) if not n.startswith("symbols/") and "_mirror" not in n]


def has_ink(image):
    return max(image.size) >= SMALLEST and ink_of(image).any()


def share_coloured(image):
    return (np.ptp(np.asarray(image), axis=2)[ink_of(image)] > COLOURED).mean()


def is_outlined(image):
    """Whether a quarter of the ink has colour, and most of the figure's rim is near a dark line."""
    ink, dark = ink_of(image), np.asarray(image).max(axis=2) < DARK
    rim = ink & _grown(~ink)
    return share_coloured(image) > 0.25 and rim.any() and _grown(dark)[rim].mean() > 0.7


def is_line_art(image):
    """Whether the ink has no colour, and most of it is near the paper."""
    ink = ink_of(image)
    return share_coloured(image) < 0.01 and _grown(~ink, 8)[ink].mean() > 0.8


def _grown(mask, pixels=2):
    for _ in range(pixels):
        padded = np.pad(mask, 1)
        rows = padded[:-2] | padded[1:-1] | padded[2:]
        mask = rows[:, :-2] | rows[:, 1:-1] | rows[:, 2:]
    return mask


@dataclass(frozen=True)
class Pool:
    """`count` pictures are drawn from `names(package)`, among those whose image `suits`."""

    package: str
    count: int
    names: Callable
    suits: Callable = has_ink


POOLS = {
    "icons": [Pool("game-icons", 30, named_like_things)],
    "emoji": [Pool("noto", 15, emoji_of_things), Pool("openmoji", 15, emoji_of_things)],
    "clip art": [Pool("openclipart", 30, clip_art_of_things, is_outlined)],
    "line drawings": [
        Pool("openclipart", 12, clip_art_of_things, is_line_art),
        Pool("starters", 9, colouring_pages),
        Pool("lucide", 9, named_like_things),
    ],
    "stamps": [Pool("stamps", 30, stamps_of_things)],
}


def shuffled(names, seed):
    """An order in which no name's place depends on the other names, or on Python's version."""
    return sorted(names, key=lambda name: digest(seed, name))


def can_be_drawn(name, pool):
    """Live text is left out, since its image would depend on the fonts that are installed."""
    data = content_of(name)
    if name.endswith(".svg") and b"<text" in data:
        return False
    try:
        image = rendered(name, data)
    except ValueError:
        return False
    return has_ink(image) and pool.suits(image)


def drawn_from(pool, passed_over):
    names = {f"{pool.package}/{name}" for name in pool.names(pool.package)} - passed_over
    suitable = (name for name in shuffled(names, SEED) if can_be_drawn(name, pool))
    return list(islice(suitable, pool.count))


def parted(drawn):
    """The part of each name of one kind, given a list of names for each of its pools."""
    final = [name for names in drawn for name in names[FINAL_EVERY - 1 :: FINAL_EVERY]]
    in_turn = [name for turn in zip_longest(*drawn) for name in turn if name]
    tuning = [name for name in in_turn if name not in final]
    return {
        **dict.fromkeys(tuning[:QUICK_PER_KIND], "quick"),
        **dict.fromkeys(tuning[QUICK_PER_KIND:], "tuning"),
        **dict.fromkeys(final, "final"),
    }


def chosen():
    passed_over = {line.split("\t")[0] for line in PASSED_OVER.read_text("utf-8").splitlines()}
    return [
        Picture(kind, part, digest(content_of(name)), name)
        for kind, pools in POOLS.items()
        for name, part in parted([drawn_from(pool, passed_over) for pool in pools]).items()
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("sheet", type=Path, help="the contact sheet to write")
    sheet, pictures = parser.parse_args().sheet, chosen()
    write_listing(pictures)
    tiles = [
        (framed(rendered(each.name, each.path.read_bytes())), PurePosixPath(each.name).name)
        for each in pictures
    ]
    sheet_of(tiles, columns=10).save(sheet)


if __name__ == "__main__":
    main()
