"""Pictures that cannot be published here: see tests/support/outside.py."""

import io

import numpy as np
import pytest
import shapely
from PIL import Image

from nonores_ext import InputError, make
from nonores_ext.documents.picture_finding import from_file
from nonores_ext.geometry.lab import WHITE, distance, from_hex, lab_of
from tests.support.outside import FOLDER, each
from tests.support.rendering import render

FAULTS = [file for file in sorted(FOLDER.glob("faults/pictures/*")) if ".want" not in file.name]
COLOUR = sorted(FOLDER.glob("colour/*.svg"))
WITH_A_WORD = ("bars-a", "caption-a", "checker-a", "framed-a", "ruled-a")


def covered(region, shape, pixel):
    ys, xs = (np.indices(shape) + 0.5) * pixel
    return shapely.contains_xy(region, xs, ys)


@each(FAULTS)
def test_a_picture_that_was_once_read_wrongly(file, out):
    try:
        source = from_file(file.read_bytes(), ())
    except InputError as error:
        assert file.suffix == ".heic" and "HEIC" in str(error)
        return
    wanted = np.asarray(Image.open(file.with_suffix(".want.png")).convert("L")) < 128
    got = covered(source.picture(1).silhouette, wanted.shape, 0.25 if file.suffix == ".svg" else 1)
    if file.stem == "badge-a":
        wanted = (np.asarray(Image.open(file).convert("RGBA"))[..., 3] > 127) & ~wanted
    assert (got & wanted).sum() > 0.93 * (got | wanted).sum()
    assert [w.kind for w in source.warnings] == (["left-out"] if file.stem in WITH_A_WORD else [])
    assert make(file, out).status == "finished"


def agreement(data, image, width):
    """The share of the figure that has the pencil nearest to its colour, or one very near."""
    picture, colours = from_file(data, ()).picture("auto"), lab_of(np.asarray(image))
    pencils = np.array([WHITE, *map(from_hex, picture.palette)])
    masks = [covered(region, colours.shape[:2], width / image.width) for region in picture.regions]
    got = sum(number * mask for number, mask in enumerate(masks, 1))
    distances = distance(colours[:, :, None], pencils)
    own = np.take_along_axis(distances, got[..., None], 2)[..., 0]
    is_right = (own <= distances[..., 1:].min(axis=2)) | (own < 15)
    return is_right[(distances[..., 0] > 3) | (got > 0)].mean()


@pytest.mark.slow
@pytest.mark.skipif(not COLOUR, reason="needs the outside pictures")
def test_colour_pictures_agree_with_their_sources(tmp_path):
    good = {"SVG": 0, "PNG": 0, "JPEG": 0}
    for file, rendered in zip(COLOUR, render(COLOUR, 400, tmp_path), strict=True):
        image = Image.open(rendered).convert("RGB")
        width = float(file.read_text().split('viewBox="')[1].split()[2])
        good["SVG"] += agreement(file.read_bytes(), image, width) >= 0.9
        for kind in ("PNG", "JPEG"):
            image.save(data := io.BytesIO(), kind)
            good[kind] += agreement(data.getvalue(), image, image.width) >= 0.9
    assert min(good.values()) >= 37, good
