"""The figure in a raster: all that is left when the ground and the surroundings are gone."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import shapely

from ..geometry.shapes import Array
from ..problems import InputError, problem_at
from . import masks, surroundings
from .lab import WHITE, distance, from_hex, lab_of
from .paper import Inked, ink_on_paper, without_halo
from .raster import Raster

MARGIN = 0.07
"""Of its size, the paper that is kept round a figure, so that there is room to grow it."""

_UNSEEN = 0.06
"""Paint of less opacity than this does not show."""

_MOSTLY_SOLID = 0.55
"""If solid paint is this share of all, then dark, translucent paint beside it is a shadow."""

_DARK = 128
"""The brightest channel of a shadow's own colour is below this."""

_CARD = 0.8
"""An opaque rectangle that covers this share of the page is a backdrop."""

_SAME, _PALE = 4.0, 14.0
"""Distances from the paper's colour: of paint that cannot be told from it, and of a pale mount."""

_SPECK = 0.012
"""As a share of the raster, the size of dirt."""

_RAGGED = 60
"""The most outline, in sizes of the figure. The most intricate drawings have about half that."""


@dataclass(frozen=True, eq=False)
class Figure:
    """`ink` marks what is drawn, and `colours` has every pixel in Lab, with white paper.

    `size` is the longer side in pixels. `left_out` names what was taken away, each with a place.
    Places, `origin` and `pixel` are in the source's units, as in a `Raster`.
    """

    ink: Array
    colours: Array
    size: int
    origin: complex
    pixel: float
    softness: int
    left_out: tuple[tuple[str, complex], ...]

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Of its pixels, with their margin."""
        stop = self.origin + complex(*self.ink.shape[::-1]) * self.pixel
        return self.origin.real, self.origin.imag, stop.real, stop.imag


def figure_in(raster: Raster) -> Figure | None:
    """None if nothing shows. Raises InputError for a photograph."""
    return _Finder(raster).figure()


class _Finder:
    def __init__(self, raster: Raster) -> None:
        self._raster = raster
        self._opacity = raster.pixels[..., 3].astype(np.float32) / 255
        self._paper = from_hex(raster.paper)
        self._colours = lab_of(_on_paper(raster))
        self._ink = np.zeros(self._opacity.shape, bool)
        self._left_out: dict[str, complex] = {}

    def figure(self) -> Figure | None:
        self._take_what_is_painted()
        for step in (
            self._leave_out_backdrop,
            self._leave_out_mount,
            self._leave_out_paper_coloured_paint,
            self._leave_out_specks,
            self._leave_out_surroundings,
        ):
            if self._ink.any():
                step()
        return self._cropped() if self._ink.any() else None

    def _leave_out(self, name: str, pixels: Array) -> None:
        if pixels.any():
            self._ink = self._ink & ~pixels
            self._mention(name, pixels)

    def _mention(self, name: str, pixels: Array) -> None:
        rows, columns = np.nonzero(pixels)
        place = complex(columns[len(rows) // 2], rows[len(rows) // 2])
        self._left_out.setdefault(name, self._raster.origin + place * self._raster.pixel)

    def _take_what_is_painted(self) -> None:
        self._ink = without_halo(self._opacity, _UNSEEN, self._raster.softness)
        solid = self._opacity > self._opacity.max() / 2
        sheer = masks.opened(self._ink & ~solid, self._raster.softness + 1)
        if not sheer.any() or solid.sum() < _MOSTLY_SOLID * self._ink.sum():
            return
        is_dark = self._raster.pixels[..., :3].max(axis=2) < _DARK * self._opacity
        haze = masks.grown(sheer & (is_dark | (self._opacity < 0.25)), 3) & self._ink & ~solid
        self._ink &= ~haze
        if (haze & is_dark).sum() > 0.02 * solid.sum():
            self._mention("a shadow", haze & is_dark)

    def _leave_out_backdrop(self) -> None:
        """That of an opaque image, or a rectangle that fills the page."""
        card = masks.window_of(self._ink)
        area = self._ink[card]
        if area.mean() < 0.98 or area.size < _CARD * self._raster.page_area:
            return
        is_whole_image = self._raster.is_image and self._opacity.min() > 0.5
        before = self._ink, dict(self._left_out)
        inked = self._inked_card(card, 0 if is_whole_image else self._raster.softness + 1)
        if inked is None and is_whole_image:
            raise _photograph()
        is_blank = distance(np.median(self._colours[card][::8, ::8], (0, 1)), self._paper) < _SAME
        if inked is None or not (self._ink.any() or is_whole_image or is_blank):
            self._ink, self._left_out = before

    def _inked_card(self, card: masks.Window, inset: int) -> Inked | None:
        whole = _window_mask(card, self._ink.shape)
        area = whole & self._ink & ~masks.rim(whole, inset)
        if not area.any():
            return None
        card = masks.window_of(area)
        inked = ink_on_paper(self._colours, area, self._raster.softness)
        if inked is None or not inked.is_patterned:
            panel = np.zeros(area.shape, bool)
            panel[card][surroundings.panel_between_bars(self._colours[card])] = True
            if (bars := area & ~panel).any():
                self._mention("a bar along the edge", bars)
                area, card = area & panel, masks.window_of(panel)
                inked = ink_on_paper(self._colours, area, self._raster.softness)
        if inked is not None:
            self._take(inked, area)
            bands = np.zeros(area.shape, bool)
            bands[card] = surroundings.bands(self._ink[card], self._colours[card])
            self._leave_out("a band along the edge", bands)
            self._leave_out("what comes in from the edge", _intruders(self._ink, area))
        return inked

    def _take(self, inked: Inked, area: Array) -> None:
        self._ink, self._colours = inked.ink, inked.colours
        if inked.is_patterned:
            self._mention("a ruled or chequered ground", masks.rim(area))

    def _leave_out_mount(self) -> None:
        """A pale disc or card under the figure, or a sheet of paper on a table."""
        main, size = masks.largest_part(self._ink), masks.size_of(self._ink)
        hull = masks.hull_of(main)
        if main.sum() < 0.95 * hull.area or main.sum() < 0.7 * self._ink.sum():
            return
        area = main & ~masks.rim(main, round(0.02 * size) + 1)
        if not area.any():
            return
        edge = np.median(self._colours[masks.rim(area)], axis=0)
        is_oblong = hull.area > 0.85 * shapely.oriented_envelope(hull).area
        is_sheet = is_oblong and self._raster.is_image and self._opacity.min() > 0.5
        is_sheet = is_sheet and edge[0] > np.median(self._colours[~main][::16, 0]) + _PALE
        if not (is_sheet or distance(edge, WHITE) < _PALE):
            return
        inked = ink_on_paper(self._colours, area, self._raster.softness)
        if inked is None or not surroundings.holds_figure(inked.ink, size):
            return
        on_rim = main & ~area & (distance(self._colours, edge) > 2 * _PALE)
        if not is_sheet and on_rim.sum() > 0.1 * (main & ~area).sum():
            return
        self._take(inked, area)
        if not is_sheet:
            self._ink = self._ink | masks.touching(on_rim, masks.grown(inked.ink, 1))

    def _leave_out_paper_coloured_paint(self) -> None:
        """It is a halo if it runs all round the rest, and an eraser if the rest has one colour.
        Otherwise it is a white part of the figure."""
        blank = self._ink & (distance(self._colours, self._paper) < _SAME)
        rest = self._ink & ~blank
        if not blank.any() or not rest.any():
            return
        whole = masks.without_holes(self._ink)
        rim = masks.rim(whole, self._raster.softness + 1)
        outer = masks.touching(blank, rim)
        is_close = masks.size_of(rest) > 0.75 * masks.size_of(self._ink)
        is_card = whole[masks.window_of(whole)].mean() > 0.98
        is_halo = outer[rim].mean() > 0.8 and (is_close or is_card)
        some = self._colours[rest][::8]
        is_one_colour = (distance(some, np.median(some, axis=0)) < _PALE).mean() > 0.97
        if is_halo or (is_one_colour and rest.sum() > 0.3 * self._ink.sum()):
            self._ink = self._ink & ~outer

    def _leave_out_specks(self) -> None:
        """A dot near to others, as in a dotted line, is none."""
        groups = masks.parts_of(masks.grown(self._ink, 2))
        is_large = masks.extents_of(groups) > _SPECK * max(groups.shape) + 4
        self._ink = self._ink & is_large.take(groups)

    def _leave_out_surroundings(self) -> None:
        self._leave_out("a caption", surroundings.captions(self._ink))
        if (border := surroundings.border(self._ink)).any():
            self._leave_out("a border", border)
            self._leave_out("a caption", surroundings.captions(self._ink))
        self._leave_out("a shadow", surroundings.shadow(self._ink, self._colours))

    def _cropped(self) -> Figure:
        window, size = masks.window_of(self._ink), masks.size_of(self._ink)
        if self._raster.is_image and masks.rim(self._ink).sum() > _RAGGED * size:
            raise _photograph()
        margin = round(MARGIN * size) + 4
        ink = np.pad(self._ink[window], margin)
        colours = np.pad(self._colours[window], ((margin, margin), (margin, margin), (0, 0)))
        colours[~ink] = WHITE
        corner = complex(window[1].start - margin, window[0].start - margin)
        raster = self._raster
        origin, left_out = raster.origin + corner * raster.pixel, tuple(self._left_out.items())
        return Figure(ink, colours, size, origin, raster.pixel, raster.softness, left_out)


def _on_paper(raster: Raster) -> Array:
    paper = np.frombuffer(bytes.fromhex(raster.paper[1:]), np.uint8)
    showing = (np.arange(255, -1, -1)[:, None] * paper // 255).astype(np.uint8)
    return raster.pixels[..., :3] + showing.take(raster.pixels[..., 3], axis=0)


def _window_mask(window: masks.Window, shape: tuple[int, ...]) -> Array:
    mask = np.zeros(shape, bool)
    mask[window] = True
    return mask


def _intruders(ink: Array, area: Array) -> Array:
    """Beside a line drawing, something solid that comes in from the edge is a table or a hand."""
    outer = masks.touching(ink, masks.rim(area))
    inner = ink & ~outer
    size = masks.size_of(inner)
    if outer.any() and size > 0.25 * max(ink.shape):
        is_thin = masks.shrunk(inner, 0.015 * size).sum() < 0.1 * inner.sum()
        is_solid = masks.shrunk(outer, 0.015 * size).sum() > 0.2 * outer.sum()
        is_apart = not (masks.mask_of(masks.hull_of(inner), ink.shape) & outer).any()
        if is_thin and is_solid and is_apart:
            return outer
    return np.zeros(ink.shape, bool)


def _photograph() -> InputError:
    what = "The image has no clear shape: it is noisy, or a photograph in many tones"
    mend = "Use a silhouette or a drawing on a plain ground, or trace it with Path > Trace Bitmap."
    return InputError(problem_at("no-shape", what, mend))
