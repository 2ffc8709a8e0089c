import random
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image, features

from nonores_ext import InputError
from nonores_ext.files.image_formats import SUFFIXES
from nonores_ext.making.read.decoding import decoded
from tests.making.read.sources import HOUSE, encoded, painted, region_of


def shows_the_house(data):
    bitmap, house = decoded(data), painted("1", 1, 0, 1)
    is_light = np.asarray(bitmap.image.convert("L")) > 127
    return bitmap.size == house.size and (is_light == np.asarray(house)).mean() > 0.99


def refusal(data):
    with pytest.raises(InputError) as raised:
        region_of(data)
    return raised.value.problems[0]


@pytest.mark.parametrize("kind", ["GIF", "BMP", "TIFF", "WEBP", "AVIF"])
def test_formats_that_are_read(kind):
    if kind in ("WEBP", "AVIF") and kind.lower() not in features.get_supported_modules():
        pytest.skip(f"this Pillow has no {kind}")
    data = encoded(painted("RGB", "white", "navy", 1), kind)
    assert f".{kind.lower()}" in SUFFIXES and shows_the_house(data)


@pytest.mark.parametrize(
    ("start", "name"),
    [
        (b"%PDF-1.7", "PDF"),
        (b"%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 9 9\n", "EPS"),
        (b"8BPS\0\1", "PSD"),
        (b"\0\0\0\x18ftypheic\0\0\0\0mif1", "HEIC"),
        (b"\0\0\0\x18ftypmif1\0\0\0\0mif1avif", "AVIF"),
        (b"gimp xcf v011", "XCF"),
    ],
)
def test_what_cannot_be_read_is_named(start, name):
    problem = refusal(start + bytes(64))
    assert problem.kind == "bad-image" and name in problem.message and "ave it" in problem.message


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "GIF", "BMP", "TIFF"])
def test_a_damaged_file_is_read_or_refused(kind):
    rng, whole = random.Random(kind), encoded(painted("RGB", "white", "navy", 1), kind)
    refused = 0
    for _ in range(25):
        data = bytearray(whole[: rng.choice([len(whole), rng.randrange(12, len(whole))])])
        data[rng.randrange(8, min(len(data), 140))] = rng.randrange(256)
        try:
            decoded(bytes(data))
        except InputError as error:
            refused += error.problems[0].kind in ("bad-image", "too-large")
    assert refused


@pytest.mark.parametrize("kind", ["JPEG", "TIFF", "PNG"])
def test_an_image_on_its_side_is_turned_upright(kind):
    exif = Image.Exif()
    exif[0x0112] = 6
    image = painted("RGB", "white", "black", 1).rotate(90, expand=True)
    details = {"tiffinfo": {0x0112: 6}} if kind == "TIFF" else {"exif": exif}
    assert shows_the_house(encoded(image, kind, **details))


def test_the_header_alone_refuses_a_huge_jpeg():
    data = bytearray(encoded(Image.new("L", (16, 16)), "JPEG"))
    at = data.index(b"\xff\xc0") + 5
    data[at : at + 4] = (13000).to_bytes(2, "big") * 2
    assert refusal(bytes(data)).kind == "too-large"


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_jpeg_of_108_megapixels_needs_little_memory(tmp_path):
    painted("L", 255, 0, 99).save(file := tmp_path / "phone.jpg")
    script = (
        "import sys; from nonores_ext.documents.picture_finding import from_file;"
        "print(from_file(open(sys.argv[1], 'rb').read(), ()).picture(1).silhouette.area);"
        "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    )
    area, kilobytes = subprocess.check_output([sys.executable, "-c", script, file]).split()
    assert float(area) == pytest.approx(HOUSE.area * 99**2, rel=0.02) and int(kilobytes) < 150_000
