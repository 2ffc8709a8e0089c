"""The one place where options become settings. Nothing below the doors knows `Options`."""

from __future__ import annotations

from pathlib import Path

from ..documents.settings import (
    Binding,
    ClueRules,
    CurveRules,
    Design,
    Message,
    OwnText,
    PaintRules,
    Printing,
    Scope,
    Settings,
    Words,
)
from ..files.disk import read_file
from ..options import USUAL_PAPER, Options, named_paper, paper_size
from ..puzzle.legibility import Limits
from ..puzzle.puzzle import Pencil

_OUR_PENCILS = "pencils"
"""What is typed for our own box, in place of a file."""


def settings_of(options: Options) -> Settings:
    """Raises InputError if the palette cannot be used."""
    paper = paper_size(options.paper or USUAL_PAPER)
    assert paper, "Options has checked it"
    difficulty = options.difficulty if options.stars == "keep" else int(options.stars)
    cover = Path(options.cover).expanduser() if options.cover else None
    return Settings(
        scope=Scope(options.ids, options.frame, options.snap / 100, options.avoid),
        paint=PaintRules(options.picture, options.colours),
        limits=Limits(options.min_cell, options.min_angle, options.min_gap),
        curves=CurveRules(
            shape=options.shape,
            max_curves=options.max_curves,
            engine=options.engine,
            uncross=options.uncross,
            avoid=options.avoid,
            another=options.another,
        ),
        clues=ClueRules(difficulty, options.aids, options.sheet),
        design=Design(
            cells=options.cells,
            level=options.level,
            tilt=options.tilt,
            aspect=options.aspect,
            ground=options.ground,
            read_as=options.read_as,
            palette=Path(options.palette).name,
            paper=named_paper(options.paper),
        ),
        pencils=_pencils_in(options.palette),
        message=Message(options.text, options.font),
        words=Words(
            language=options.language,
            language_file=options.language_file,
            title=options.title,
            subtitle=options.subtitle,
            author=options.author,
            copyright=options.copyright,
            introduction=OwnText(options.introduction, options.introduction_file),
            back_text=OwnText(options.back_text, options.back_text_file),
            has_credit=not options.no_credit,
        ),
        binding=Binding(
            paper=paper,
            for_print=options.for_print or options.printer != "none" or bool(cover),
            per_page=options.per_page,
            order=options.order,
            style=options.style,
            may_turn=options.turn == "auto",
        ),
        printing=Printing(
            options.printer, options.stock, cover, options.spine, options.cover_puzzle
        ),
        undo=options.undo,
        ramp=options.ramp,
        seed=options.seed,
        time_limit=options.time_limit,
        processes=options.jobs,
    )


def _pencils_in(palette: str) -> tuple[Pencil, ...]:
    if not palette:
        return ()
    from ..making.values import pencils  # Only now, as most commands need nothing of making.

    if palette == _OUR_PENCILS:
        return pencils.TWELVE
    return pencils.parse_gimp_palette(read_file(Path(palette)), Path(palette).name)
