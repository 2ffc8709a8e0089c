"""A typeface, and the package that its file comes in."""

from __future__ import annotations

from dataclasses import dataclass
from importlib import resources
from pathlib import Path


@dataclass(frozen=True)
class Typeface:
    """A static TrueType font. `family` is the name by which an SVG asks for it."""

    family: str
    package: str
    file: str
    is_bold: bool = False

    @property
    def path(self) -> Path:
        return Path(str(resources.files(self.package).joinpath(self.file)))


DEJAVU = Typeface("DejaVu Sans", "ziafont.fonts", "DejaVuSans.ttf")
"""It has the letters of every European language, Arabic and Hebrew, and stands in for any face."""
