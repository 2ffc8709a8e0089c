"""Puzzles as one HTML file that needs nothing else."""

from __future__ import annotations

import base64
import hashlib
import json
import random
import re
from collections.abc import Sequence
from html import escape
from importlib import resources
from typing import Any

import numpy as np
import shapely

from nonores_core import level
from nonores_core.darts import segment_of

from ...geometry.polyline import as_lines, as_polylines, coordinates, midpoint, simplified
from ...geometry.shapes import Array
from ..edition import Edition

_SCRIPTS = ("reasoning.js", "game.js", "board.js", "gestures.js", "player.js")
_SIZE = 1000
"""The frame is this many units across, and points are rounded to a tenth of one."""


def as_html(editions: Sequence[Edition], title: str) -> bytes:
    def part(name: str) -> str:
        return resources.files(__package__).joinpath(name).read_text("utf-8")

    parts = {
        "title": escape(title),
        "style": part("page.css"),
        "puzzles": json.dumps([_Puzzle(each).data() for each in editions], separators=(",", ":")),
        "script": "".join(map(part, _SCRIPTS)),
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda match: parts[match[1]], part("page.html")).encode(
        errors="replace"
    )


class _Puzzle:
    def __init__(self, edition: Edition) -> None:
        self._edition, self._plane = edition, edition.arrangement
        self._origin = complex(edition.layout.box.x, edition.layout.box.y)
        self._scale = _SIZE / self._plane.frame.size

    def data(self) -> dict[str, Any]:
        edition, plane, layout = self._edition, self._plane, self._edition.layout
        faces = [self._path(as_polylines(shapely.get_rings(face))) for face in plane.polygons]
        clues = [
            {
                "curve": slot.curve,
                "words": label.words,
                "runs": None if label.is_left_out else label.clue.runs,
                "at": self._pairs(label.centres),
                "faces": label.clue.faces,
                "counts": self._pairs(
                    self._counting_spots(slot.curve, slot.backwards, label.clue.faces)
                ),
            }
            for slot in layout.slots
            for label in slot.labels
        ]
        key = hashlib.sha256(json.dumps([faces, clues]).encode()).hexdigest()[:16]
        return {
            "key": key,
            "size": [
                round(side * self._scale, 1) for side in (layout.box.width, layout.box.height)
            ],
            "font": round(layout.font_size * self._scale, 1),
            "level": level(plane.map),
            "difficulty": edition.difficulty,
            "frame": self._path([coordinates(plane.frame.polygon)]),
            "curves": [self._path([plane.curve_points(i)]) for i in range(len(plane.map.curves))],
            "leaders": self._path([slot.leader for slot in layout.slots]),
            "faces": faces,
            "middles": self._pairs(plane.middles),
            "clues": clues,
            "secret": self._secret(key),
        }

    def _counting_spots(self, curve: int, backwards: bool, faces: Sequence[int]) -> Array:
        """Where each face's number goes: in its middle, or, if it counts twice, by each touch."""
        plane, spots = self._plane, self._plane.middles[list(faces)]
        darts = plane.map.curves[curve].darts[:: -1 if backwards else 1]
        for place, face in enumerate(faces):
            if faces.count(face) > 1:
                touch = midpoint(plane.network.segments[segment_of(darts[place])])
                way = spots[place] - touch
                spots[place] = touch + way * min(1, 14 / self._scale / abs(way))
        return spots

    def _secret(self, key: str) -> str:
        """The answer and its name, scrambled so that a look at the source spoils nothing."""
        plain = json.dumps([self._edition.puzzle.filled, self._edition.title]).encode()
        pad = random.Random(key).randbytes(len(plain))
        return base64.b64encode(
            pad + bytes(a ^ b for a, b in zip(plain, pad, strict=True))
        ).decode()

    def _pairs(self, points: Array) -> list[list[float]]:
        placed = ((points - self._origin) * self._scale).round(1)
        return np.column_stack([placed.real, placed.imag]).tolist()

    def _path(self, polylines: list[Array]) -> str:
        rough = as_polylines(simplified(as_lines(polylines), 0.12 / self._scale))
        return "".join(
            "M"
            + " ".join(f"{x:g},{y:g}" for x, y in self._pairs(points))
            + ("Z" if points[0] == points[-1] else "")
            for points in rough
        )
