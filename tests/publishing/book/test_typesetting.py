import random

import pytest

from nonores_ext.publishing.book.typesetting import (
    missing_letters,
    printable,
    shortened,
    width_of,
    wrapped,
)


def test_a_soft_hyphen_shows_only_where_a_line_breaks():
    title = "Kurven\u00adrätsel für\u200b\nalle"
    assert wrapped(title, 10, 500) == [printable(title)] == ["Kurvenrätsel für alle"]
    assert wrapped(title, 10, 50) == ["Kurven-", "rätsel für", "alle"]


def test_the_font_has_the_scripts_that_the_manual_names():
    assert missing_letters("Křivky Καμπύλες Кривые Կորեր მრუდები חידות ألغاز 猫") == "猫"


@pytest.mark.parametrize("seed", range(20))
def test_lines_fit_and_lose_no_letter(seed):
    rng = random.Random(seed)
    text, width = (
        "".join(rng.choices("iWmé \u00ad", [5, 5, 5, 5, 2, 1], k=90)),
        rng.uniform(20, 120),
    )
    rows = wrapped(text, 5, width)
    assert max(width_of(row, 5) for row in [*rows, shortened(text, 5, width)]) <= width
    assert "".join(rows).replace("-", "").replace(" ", "") == text.replace("\u00ad", "").replace(
        " ", ""
    )
