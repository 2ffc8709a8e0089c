from collections import Counter

import pytest
from PIL import Image, ImageDraw

from tests.benchmarks.corpus import choosing, packages
from tests.benchmarks.corpus.__main__ import main, parsed
from tests.benchmarks.corpus.pictures import Picture, pictures
from tests.benchmarks.corpus.store import CorpusError, digest


@pytest.mark.parametrize(("name", "count"), [("quick", 3), ("tuning", 20), ("final", 10)])
def test_each_set_has_as_many_of_each_kind(name, count):
    assert Counter(each.kind for each in pictures(name)) == dict.fromkeys(choosing.POOLS, count)


def test_no_final_picture_is_tuned_on():
    quick, tuning, final = (
        {each.checksum for each in pictures(name)} for name in ("quick", "tuning", "final")
    )
    assert quick < tuning and len(tuning | final) == 150


def test_final_answers_are_shown_only_on_request():
    assert (parsed([]).set, parsed(["--final"]).set) == ("tuning", "final")
    assert parsed([]).sheets and not parsed(["--final"]).sheets


def test_every_third_of_each_pool_is_final_and_the_quick_ones_come_from_all():
    parts = choosing.parted([list("abcdef"), list("xyz")])
    named = {p: "".join(n for n in parts if parts[n] == p) for p in parts.values()}
    assert named == {"quick": "axb", "tuning": "yde", "final": "cfz"}


def test_passing_one_name_over_leaves_the_order_of_the_others():
    names = [f"{number}.svg" for number in range(20)]
    order = choosing.shuffled(names, 0)
    assert choosing.shuffled(set(names) - {order[0]}, 0) == order[1:]
    assert sorted(names) != order != choosing.shuffled(names, 1)


@pytest.mark.parametrize(
    ("fill", "line", "outlined", "line_art"),
    [
        ("red", "black", True, False),
        ("red", "red", False, False),
        ("white", "black", False, True),
        ("black", "black", False, False),
    ],
)
def test_outlined_clip_art_and_line_art_are_told_from_flat_shapes(fill, line, outlined, line_art):
    image = Image.new("RGB", (200, 200), "white")
    ImageDraw.Draw(image).ellipse((20, 20, 180, 180), fill, line, width=4)
    assert (choosing.is_outlined(image), choosing.is_line_art(image)) == (outlined, line_art)


def test_a_changed_package_is_noticed(monkeypatch):
    monkeypatch.setattr(packages.Package, "read", lambda _, name: b"today's " + name.encode())
    listed = Picture("icons", "tuning", digest(b"today's cat.svg"), "lucide/cat.svg")
    assert listed.path.read_bytes() == b"today's cat.svg"
    changed = Picture("icons", "tuning", digest(b"yesterday's cat.svg"), "lucide/cat.svg")
    with pytest.raises(CorpusError, match=r"lucide/cat\.svg is not the picture"):
        changed.path.read_bytes()


def test_a_choice_of_no_pictures_is_explained(capsys):
    assert main(["--only", "no such thing"]) == 2
    assert "matches no such thing" in capsys.readouterr().err
