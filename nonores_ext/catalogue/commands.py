"""Every command, declared once."""

from __future__ import annotations

from .command import Command, Kind, Output

MAKE = Command(
    name="make",
    kind=Kind.CREATES,
    menu_entry="Make Puzzle from Picture",
    purpose="make a whole puzzle from a picture: SVG, or an image such as PNG or JPEG",
    examples=(
        "owl.png -o owl.svg",
        "pictures -o puzzles.svg --colours auto --ramp 1:4 --paper 8x10in --jobs 2",
        "pictures --output-dir puzzles --stars 2 --jobs 2",
        "--text 'HAPPY 50' -o card.svg",
    ),
    is_featured=True,
    output=Output(mark=b'class="nonores-puzzle"'),
    gathers=True,
)

PREPARE = Command(
    name="prepare",
    kind=Kind.CREATES,
    menu_entry="Prepare Picture",
    purpose="show how a picture can be read, in flat shapes to edit and to give to make",
    examples=("owl.png -o readings.svg", "owl.png -o lines.svg --read-as lines"),
    output=Output(mark=b"data-nonores-reading="),
)

ANALYZE = Command(
    name="analyze",
    kind=Kind.EDITS,
    menu_entry="Find Popular Faces",
    purpose="count the faces and highlight the popular ones",
    examples=("drawing.svg", "drawing.svg --id 'Layer 1' -o marked.svg"),
    output=Output(is_optional=True),
)

RESOLVE = Command(
    name="resolve",
    kind=Kind.EDITS,
    menu_entry="Resolve Popular Faces",
    purpose="add curves until no face is popular",
    examples=("drawing.svg -o basic.svg --uncross", "- -o - < drawing.svg > basic.svg"),
    is_interruptible=True,
    reports_seconds=True,
)

TIDY = Command(
    name="tidy",
    kind=Kind.EDITS,
    menu_entry="Tidy for Print",
    purpose="move the lines until the puzzle is legible in print",
    examples=("drawing.svg -o legible.svg --min-angle 35",),
    is_interruptible=True,
    widens_selection="always",
)

CLUES = Command(
    name="clues",
    kind=Kind.EDITS,
    menu_entry="Add Clues",
    purpose="add the clues and check that they have one solution",
    examples=("basic.svg -o blank.svg --sheet puzzle",),
    output=Output(is_optional=True),
    widens_selection="in dialogs",
)

FINISH = Command(
    name="finish",
    kind=Kind.EDITS,
    menu_entry="Finish Puzzle",
    purpose="uncross, resolve, make solvable, tidy and add the clues",
    examples=("drawing.svg -o puzzle.svg",),
    is_featured=True,
    is_interruptible=True,
    reports_seconds=True,
    widens_selection="always",
)

PLAY = Command(
    name="play",
    kind=Kind.EXPORTS,
    menu_entry="Save Page to Play",
    purpose="write a page on which to play the puzzle in a browser",
    examples=("owl.svg -o puzzle.html", "puzzles -o all.html --language de"),
    is_featured=True,
    output=Output(suffixes=(".html", ".htm"), in_help="OUT.html", usual_stem="puzzle"),
    widens_selection="always",
)

BOOK = Command(
    name="book",
    kind=Kind.EXPORTS,
    menu_entry="Save Book",
    purpose="write a book of puzzles, with their answers, as PDF or SVG",
    examples=(
        "puzzles -o book.pdf --title 'Forty Curves'",
        "puzzles -o book.pdf --cover cover.pdf --printer kdp --paper 8x10in --style children",
    ),
    is_featured=True,
    output=Output(
        suffixes=(".pdf", ".svg", ".svgz"),
        in_help="OUT.pdf|OUT.svg",
        suffix_picks_format=True,
        usual_stem="puzzle-book",
    ),
    binds_all=True,
    checks_first=True,
    has_cover=True,
)

PRINTABLE = Command(
    name="printable",
    kind=Kind.EXPORTS,
    menu_entry="Save Printable",
    purpose="write a puzzle and its answer as a PDF, or a picture of it for a shop as PNG",
    examples=("owl.svg -o puzzle.pdf --author 'A. Name'", "owl.svg -o listing.png"),
    output=Output(
        suffixes=(".pdf", ".png"),
        in_help="OUT.pdf|OUT.png",
        suffix_picks_format=True,
        usual_stem="printable",
    ),
    widens_selection="always",
    checks_first=True,
)

RESTORE = Command(
    name="restore",
    kind=Kind.EDITS,
    menu_entry="Restore Originals",
    purpose="show again what uncrossing, tidying or a sheet has hidden",
    examples=("puzzle.svg -o drawing.svg",),
    only_undoes=True,
)

_ALL = (MAKE, PREPARE, ANALYZE, RESOLVE, TIDY, CLUES, FINISH, PLAY, BOOK, PRINTABLE, RESTORE)

COMMANDS = {command.name: command for command in _ALL}
"""In the order of the help."""
