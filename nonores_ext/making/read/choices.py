"""What the designer may choose about how her picture is read."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, get_args

from ..values.pencils import PencilBox

GroundChoice = Literal["auto", "white", "tint"]
ReadingName = Literal["colours", "black", "silhouette", "lines", "swapped"]

READING_NAMES: tuple[ReadingName, ...] = get_args(ReadingName)


@dataclass(frozen=True)
class Choices:
    """With no name to `read_as`, it is "black" for one colour and "colours" for more.

    With no `pencils`, the picture keeps its own colours.
    """

    ground: GroundChoice = "auto"
    read_as: ReadingName | None = None
    pencils: PencilBox = ()
