"""The profiles are written here, and the colours to expect are worked out without them."""

import itertools
import random
import struct
import subprocess
import sys

import numpy as np
import pytest
from PIL import Image

from nonores_ext.documents.picture_finding import from_file
from nonores_ext.making.read.decoding import decoded
from tests.making.read.sources import encoded, painted

D50 = (0.9642, 1.0, 0.8249)
ADOBE_RGB = np.array([[0.6097, 0.2053, 0.1492], [0.3111, 0.6257, 0.0632], [0.0195, 0.0609, 0.7445]])
SRGB = np.array([[0.4361, 0.3851, 0.1431], [0.2225, 0.7169, 0.0606], [0.0139, 0.0971, 0.7141]])
GREEN = (115, 180, 80)


def fixed(numbers):
    return b"".join(struct.pack(">i", round(65536 * number)) for number in numbers)


def profile(device, space, connection, tags):
    table, body, start = b"", b"", 132 + 12 * len(tags)
    for name, data in tags.items():
        table += struct.pack(">4sII", name, start + len(body), len(data))
        body += data + bytes(-len(data) % 4)
    head = struct.pack(">I4xI", start + len(body), 0x02100000) + device + space + connection
    head = (head + bytes(12) + b"acsp").ljust(68, b"\0") + fixed(D50)
    return head.ljust(128, b"\0") + struct.pack(">I", len(tags)) + table + body


def gamma(power):
    return b"curv" + struct.pack(">4xIH", 1, round(256 * power))


def adobe_rgb():
    tags = {b"wtpt": b"XYZ \0\0\0\0" + fixed(D50)}
    for letter, primary in zip((b"r", b"g", b"b"), ADOBE_RGB.T, strict=True):
        tags |= {letter + b"XYZ": b"XYZ \0\0\0\0" + fixed(primary), letter + b"TRC": gamma(2.2)}
    return profile(b"mntr", b"RGB ", b"XYZ ", tags)


def linear_grey():
    return profile(b"mntr", b"GRAY", b"XYZ ", {b"kTRC": gamma(1)})


def press():
    """Its cyan is Lab (55, -10, -25), and every other ink is black."""
    labs = {(0, 0, 0, 0): (255, 128, 128), (1, 0, 0, 0): (140, 118, 103)}
    grid = b"".join(bytes(labs.get(i, (0, 128, 128))) for i in itertools.product((0, 1), repeat=4))
    ramp = bytes(range(256))
    table = b"mft1\0\0\0\0\4\3\2\0" + fixed(np.eye(3).ravel()) + 4 * ramp + grid + 3 * ramp
    return profile(b"prtr", b"CMYK", b"Lab ", {b"A2B0": table, b"A2B1": table})


def srgb_of(xyz):
    return 255 * (1.055 * np.linalg.solve(SRGB, xyz) ** (1 / 2.4) - 0.055)


def ink_and_paper(data):
    image = decoded(data).image
    return image.getpixel((200, 280)), image.getpixel((5, 5))


@pytest.mark.parametrize(
    ("kind", "mode"), [("JPEG", "RGB"), ("PNG", "RGB"), ("PNG", "P"), ("TIFF", "RGB")]
)
def test_a_wide_gamut_is_read_in_srgb(kind, mode):
    image = painted("RGB", "white", GREEN)
    data = encoded(image.quantize(2) if mode == "P" else image, kind, icc_profile=adobe_rgb())
    wanted = srgb_of(ADOBE_RGB @ (np.array(GREEN) / 255) ** 2.2)
    (pencil,) = from_file(data, ()).picture("auto").palette
    assert tuple(bytes.fromhex(pencil[1:])) == pytest.approx(wanted, abs=6)
    assert abs(wanted - GREEN).max() > 30


def test_what_is_transparent_stays_so():
    image = painted("RGBA", (0, 0, 0, 0), (*GREEN, 200))
    ink, paper = ink_and_paper(encoded(image, icc_profile=adobe_rgb()))
    assert (ink[3], paper[3]) == (200, 0) and ink[0] < 85


@pytest.mark.parametrize("kind", ["JPEG", "TIFF"])
def test_inks_are_read_as_their_press_prints_them(kind):
    image = painted("CMYK", (0, 0, 0, 0), (255, 0, 0, 0))
    ink, paper = ink_and_paper(encoded(image, kind, icc_profile=press()))
    xyz = D50 * ((55 + 16) / 116 + np.array([-10 / 500, 0, 25 / 200])) ** 3
    assert ink[:3] == pytest.approx(srgb_of(xyz), abs=8) and min(paper) > 252


def test_linear_greys_are_lightened():
    ink, _ = ink_and_paper(encoded(painted("L", 255, 55), icc_profile=linear_grey()))
    assert ink[:3] == pytest.approx((128, 128, 128), abs=2)


@pytest.mark.parametrize("wrong", [b"nonsense", adobe_rgb()[:150], linear_grey(), press()], ids=len)
def test_a_profile_that_is_broken_or_for_other_channels_is_ignored(wrong):
    data = encoded(painted("RGB", "white", GREEN), icc_profile=wrong)
    assert ink_and_paper(data)[0] == (*GREEN, 255)


def test_no_damage_to_a_profile_stops_the_read():
    rng, image = random.Random(0), Image.new("RGB", (8, 8), GREEN)
    for _ in range(200):
        damaged = bytearray(adobe_rgb())
        damaged[rng.randrange(len(damaged))] = rng.randrange(256)
        assert decoded(encoded(image, icc_profile=bytes(damaged))).size == (8, 8)


@pytest.mark.parametrize("missing", ["PIL.ImageCms", "PIL._imagingcms"])
def test_a_pillow_that_knows_no_profiles_reads_the_numbers_as_they_are(missing):
    script = (
        f"import sys; sys.modules['{missing}'] = None;"
        "from nonores_ext.making.read.decoding import decoded;"
        "print(decoded(sys.stdin.buffer.read()).image.getpixel((0, 0)))"
    )
    data = encoded(Image.new("RGB", (8, 8), GREEN), icc_profile=adobe_rgb())
    printed = subprocess.check_output([sys.executable, "-c", script], input=data)
    assert printed.decode().strip() == str((*GREEN, 255))
