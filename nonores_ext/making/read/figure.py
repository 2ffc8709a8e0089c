"""The figure in a painting: all that is left when the ground and the surroundings are gone."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...geometry import masks
from ...geometry.arrays import Colours, Mask
from ...geometry.lab import WHITE, distance, from_hex, lab_of
from ...reporting.problems import InputError, problem_at
from . import surroundings
from .mounts import ink_on_mount
from .painting import Painting
from .paper import FAINTEST, Inked, ink_on_paper
from .showing import paint_as_paper, solid_paint

_MARGIN = 0.07  # of a figure's size: the paper kept round it, so that there is room to grow it
_CARD = 0.8  # of the page: an opaque rectangle that covers more is a backdrop
_SPECK = 0.012  # of the painting's size: what is smaller, and alone, is dirt
_CUT = 0.15  # of an image's edge: a figure that takes up more has no ground all round it
_RAGGED = 60  # times a figure's size: more edge is noise, as intricate drawings have half that


@dataclass(frozen=True, eq=False)
class Figure:
    """What is drawn, as pixels on white paper.

    `ink` marks it, `colours` has every pixel in Lab, and `size` is its longer side in pixels.
    `left_out` names what was taken away, each with a place. Places, `origin` and `pixel` are in the
    source's units. `is_on_paper` is true where a hole cannot be told from white, as in a JPEG.
    It `is_cut` if much of it runs off the edge of such an image.
    """

    ink: Mask
    colours: Colours
    size: int
    origin: complex
    pixel: float
    softness: int
    left_out: tuple[tuple[str, complex], ...]
    is_on_paper: bool
    is_cut: bool = False

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """The box round its pixels, with their margin."""
        stop = self.origin + complex(*self.ink.shape[::-1]) * self.pixel
        return self.origin.real, self.origin.imag, stop.real, stop.imag


def figure_in(painting: Painting) -> Figure | None:
    """The figure, or None if nothing shows. Raises InputError for a photograph."""
    return _Finder(painting).figure()


def whole_figure(painting: Painting) -> Figure | None:
    """All that is painted, with nothing taken for its surroundings."""
    is_painted = painting.pixels[..., 3] > 127
    return _Finder(painting).cropped_to(is_painted) if is_painted.any() else None


class _Finder:
    """The search for a figure, in steps that each take something away from the ink."""

    def __init__(self, painting: Painting) -> None:
        self._painting = painting
        self._is_opaque_image = painting.is_image and bool(painting.pixels[..., 3].min() > 127)
        self._paper = from_hex(painting.paper)
        self._colours = lab_of(_on_paper(painting))
        self._left_out: dict[str, complex] = {}
        self._ink, shadow = solid_paint(painting)
        self._leave_out("a shadow", shadow)

    def figure(self) -> Figure | None:
        for step in (
            self._leave_out_backdrop,
            self._leave_out_mount,
            self._leave_out_paint_as_paper,
            self._leave_out_specks,
            self._leave_out_captions,
            self._leave_out_border,
            self._leave_out_shadow,
        ):
            if self._ink.any():
                step()
        return self.cropped_to(self._ink) if self._ink.any() else None

    def _leave_out(self, name: str, pixels: Mask) -> None:
        """Take the pixels away, with a word unless they are only dirt."""
        self._ink = self._ink & ~pixels
        if pixels.any() and masks.largest_part(pixels).sum() > _SPECK * _SPECK * pixels.size:
            self._mention(name, pixels)

    def _mention(self, name: str, pixels: Mask) -> None:
        rows, columns = np.nonzero(pixels)
        place = complex(columns[len(rows) // 2], rows[len(rows) // 2])
        self._left_out.setdefault(name, self._painting.origin + place * self._painting.pixel)

    def _leave_out_backdrop(self) -> None:
        """Take away an opaque image's ground, or a page-filling rectangle with a figure on it."""
        card, colours, left_out = self._ink, self._colours, dict(self._left_out)
        if card.sum() < _CARD * self._painting.page_area or not masks.is_rectangle(card):
            return
        if self._is_opaque_image:
            if not self._took_ink_within(card):
                raise photograph_refused()
            return
        area = card & ~masks.rim(card, self._painting.softness + 1)
        is_blank = self._is_blank(masks.rim(card))
        if not (area.any() and self._took_ink_within(area) and (is_blank or self._ink.any())):
            self._ink, self._colours, self._left_out = card, colours, left_out
        elif not is_blank:
            self._mention("a backdrop", masks.rim(card))

    def _is_blank(self, pixels: Mask) -> bool:
        return bool(distance(np.median(self._colours[pixels], axis=0), self._paper) < FAINTEST)

    def _took_ink_within(self, area: Mask) -> bool:
        """Take the ink on the area's paper, and say whether it has one paper."""
        inked = ink_on_paper(self._colours, area, self._painting.softness)
        is_patterned = inked is not None and inked.is_patterned
        if not is_patterned and (bars := surroundings.bars(area, self._colours)).any():
            self._mention("a bar along the edge", bars)
            area = area & ~bars
            inked = ink_on_paper(self._colours, area, self._painting.softness)
        if inked is None:
            return False
        self._take(inked)
        self._leave_out("a band along the edge", surroundings.bands(self._ink, area, self._colours))
        self._leave_out("what comes in from the edge", surroundings.intruders(self._ink, area))
        if self._is_opaque_image:
            self._leave_out("a mark near the edge", surroundings.stray_marks(self._ink, area))
        return True

    def _take(self, inked: Inked) -> None:
        if inked.is_patterned:
            self._mention("a ruled or chequered ground", masks.rim(self._ink))
        self._ink, self._colours = inked.ink, inked.colours

    def _leave_out_mount(self) -> None:
        softness = self._painting.softness
        if inked := ink_on_mount(self._ink, self._colours, softness, self._is_opaque_image):
            edge = masks.rim(self._ink, softness + 2)
            if not self._is_opaque_image and not self._is_blank(edge):
                self._mention("a pale shape behind the picture", edge)
            self._take(inked)

    def _leave_out_paint_as_paper(self) -> None:
        blank = paint_as_paper(self._ink, self._colours, self._paper, self._painting.softness)
        self._ink = self._ink & ~blank

    def _leave_out_specks(self) -> None:
        """Take away dirt, but no dot that is near to others, as in a dotted line."""
        groups = masks.parts_of(masks.grown(self._ink, 2))
        is_large = masks.extents_of(groups) - 4 > _SPECK * max(groups.shape)
        self._ink = self._ink & is_large.take(groups)

    def _leave_out_captions(self) -> None:
        self._leave_out("a caption", surroundings.captions(self._ink))

    def _leave_out_border(self) -> None:
        if (border := surroundings.border(self._ink)).any():
            self._leave_out("a border", border)
            self._leave_out_captions()

    def _leave_out_shadow(self) -> None:
        self._leave_out("a shadow", surroundings.shadow(self._ink, self._colours))

    def cropped_to(self, kept: Mask) -> Figure:
        window, size = masks.window_of(kept), masks.size_of(kept)
        if self._painting.is_image and masks.rim(kept).sum() > _RAGGED * size:
            raise photograph_refused()
        margin = round(_MARGIN * size) + 4
        ink = np.pad(kept[window], margin)
        colours = np.tile(WHITE, (*ink.shape, 1))
        within = colours[margin:-margin, margin:-margin]
        np.copyto(within, self._colours[window], where=kept[window][..., None])
        corner = complex(window[1].start - margin, window[0].start - margin)
        pixel, softness = self._painting.pixel, self._painting.softness
        origin, left_out = self._painting.origin + corner * pixel, tuple(self._left_out.items())
        is_cut = self._is_opaque_image and kept[masks.rim(np.ones_like(kept))].mean() > _CUT
        return Figure(
            ink, colours, size, origin, pixel, softness, left_out, self._is_opaque_image, is_cut
        )


def _on_paper(painting: Painting) -> Colours:
    paper = np.frombuffer(bytes.fromhex(painting.paper[1:]), np.uint8)
    showing = (np.arange(255, -1, -1)[:, None] * paper // 255).astype(np.uint16)
    # Rounding can leave a channel above its opacity.
    return np.minimum(painting.pixels[..., :3] + showing.take(painting.pixels[..., 3], axis=0), 255)


def photograph_refused() -> InputError:
    what = "The image has no clear shape: it is a photograph, or noisy, and will not work as it is"
    mend = (
        "A puzzle needs its subject alone: in Inkscape, draw round that with the pen, select the "
        "line and the image, and choose Object > Clip > Set Clip. A drawing works better still."
    )
    return InputError(problem_at("no-shape", what, mend))
