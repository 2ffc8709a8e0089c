"""The one place where options become settings. Nothing below the doors knows `Options`."""

from __future__ import annotations

from ..documents.settings import (
    Binding,
    ClueRules,
    CurveRules,
    Design,
    PaintRules,
    Scope,
    Settings,
    Words,
)
from ..options import Options, paper_size
from ..puzzle.legibility import Limits


def settings_of(options: Options) -> Settings:
    paper = paper_size(options.paper)
    assert paper, "Options has checked it"
    difficulty = options.difficulty if options.stars == "keep" else int(options.stars)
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
        design=Design(options.cells, options.level, options.tilt, options.aspect),
        words=Words(
            language=options.language,
            language_file=options.language_file,
            title=options.title,
            author=options.author,
            copyright=options.copyright,
        ),
        binding=Binding(paper, options.for_print, options.per_page, options.order),
        undo=options.undo,
        seed=options.seed,
        time_limit=options.time_limit,
        processes=options.jobs,
    )
