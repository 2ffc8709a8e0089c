import struct
import zlib

import numpy as np
import pytest

from nonores_ext import InputError
from nonores_ext.making.read.decoding import decoded
from tests.making.read.sources import HOUSE, encoded, painted, region_of, zoomed
from tests.support.sampling import sampled
from tests.support.second_reading import overlap

IS_INK = np.asarray(painted("L", 0, 1)) > 0


def tiff(numbers, zero_is_white=False):
    """Written by hand, since Pillow writes only some of the kinds that it reads."""
    order = ">" if numbers.dtype.byteorder == ">" else "<"
    height, width = numbers.shape
    tags = {256: width, 257: height, 258: 8 * numbers.itemsize, 259: 1, 262: 1 - zero_is_white}
    tags |= {273: 8, 278: height, 279: numbers.nbytes, 339: 1 + "uif".index(numbers.dtype.kind)}
    head = (b"MM" if order == ">" else b"II") + struct.pack(f"{order}HI", 42, 8 + numbers.nbytes)
    entries = [struct.pack(f"{order}HHII", tag, 4, 1, value) for tag, value in tags.items()]
    count = struct.pack(f"{order}H", len(tags))
    return head + numbers.tobytes() + count + b"".join(entries) + bytes(4)


@pytest.mark.parametrize(
    ("kind", "ink", "paper"),
    sampled(
        [
            ("<f4", 0.1, 1),
            (">f4", 0.1, 0.9),
            ("<f4", 20, 255),
            ("<f4", 0.2, 3.5),
            ("<f4", -1, 1),
            ("<f4", 0, np.nan),
            ("<f4", 0.1, np.inf),
            ("<i4", 0, 255),
            ("<i4", 2**24, 2**31 - 1),
            ("<u4", 2**28, 2**32 - 1),
            ("<u2", 5000, 65535),
            (">u2", 5000, 65535),
            ("<u2", 300, 4095),
            ("<u2", 0, 255),
            ("<i2", -30000, 30000),
        ],
        4,
    ),
)
def test_ink_is_dark_and_paper_light_whatever_their_numbers(kind, ink, paper):
    numbers = np.where(IS_INK, ink, paper).astype(kind)
    numbers[0, 0] = paper if np.isfinite(paper) else 1
    greys = np.asarray(decoded(tiff(numbers)).image)[..., 0]
    assert greys[IS_INK].max() < 30 and greys[~IS_INK].min() > 225
    assert overlap(region_of(tiff(numbers)), zoomed(HOUSE)) > 0.97


@pytest.mark.parametrize(("kind", "white"), [("<f4", 1), ("<u2", 65535), ("<u4", 2**32 - 1)])
def test_greys_keep_their_tones(kind, white):
    greys = np.arange(200).reshape(10, 20)
    image = decoded(tiff((greys / 255 * white).astype(kind))).image
    assert (np.asarray(image)[..., 0] == greys).all()


def test_zero_may_be_white():
    image = decoded(tiff(IS_INK.astype("<f4"), zero_is_white=True)).image
    assert (np.asarray(image)[..., 0] == np.where(IS_INK, 0, 255)).all()


@pytest.mark.parametrize("number", [0, 0.5, np.nan])
def test_one_number_throughout_is_blank(number):
    with pytest.raises(InputError, match="blank"):
        region_of(tiff(np.full((50, 50), number, "<f4")))


def test_the_transparent_grey_of_a_deep_png_is_honoured():
    """Its chunk is written by hand, after the header, since Pillow 9 does not write it."""
    plain, chunk = encoded(painted("I;16", 64764, 65535)), b"tRNS" + struct.pack(">H", 64764)
    data = plain[:33] + struct.pack(">I6sI", 2, chunk, zlib.crc32(chunk)) + plain[33:]
    assert overlap(region_of(data), zoomed(HOUSE)) > 0.97
