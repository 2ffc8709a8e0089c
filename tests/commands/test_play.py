"""What goes into the page. tests/publishing/page plays it."""

import json
from collections import Counter
from pathlib import Path

import pytest
from lxml import html

from nonores_ext import Options, clues, play
from nonores_ext.publishing.editions.edition import Edition
from nonores_ext.publishing.page.playable import Playable
from tests.publishing.samples import PALETTE, clues_of, sample
from tests.support.puzzles import grid

WHALE = Path(__file__).parents[1] / "documents/format3/whale-medium.svgz"


def puzzles_in(page):
    return json.loads(html.parse(page).getroot().get_element_by_id("puzzles").text)


def test_several_files_make_one_page_and_a_bad_one_stops_nothing(run, saved, tmp_path):
    sources = [saved(grid(2, 2, [(0, 0)])), saved("<svg"), saved(grid(3, 3, [(1, 1)]))]
    for jobs in (1, 2):
        code, report = run("play", *sources, "-o", tmp_path / f"{jobs}.html", "--jobs", jobs)
        assert (code, [each["file"] for each in report["puzzles"]]) == (2, list(map(str, sources)))
        assert str(sources[1]) in report["problems"][0]["message"]
    assert [len(each["faces"]) for each in puzzles_in(tmp_path / "1.html")] == [4, 9]
    assert (tmp_path / "1.html").read_bytes() == (tmp_path / "2.html").read_bytes()


def test_with_a_folder_each_file_gets_its_own_page(run, saved, tmp_path):
    sources = [saved(grid(2, 2, [(0, 0)])), saved(grid(3, 3, [(1, 1)]))]
    assert run("play", *sources, "--output-dir", tmp_path / "pages", "--jobs", 2)[0] == 0
    assert [len(puzzles_in(page)) for page in (tmp_path / "pages").iterdir()] == [1, 1]


def test_a_colour_puzzle_brings_its_palette_and_its_rule_but_no_left_out_clue(saved, out, tmp_path):
    report = clues(
        saved(sample(colours=3, curves=10)[1]), out, Options(colours=3, difficulty="medium")
    )
    play(out, page := tmp_path / "page.html")
    (puzzle,) = puzzles_in(page)
    assert {(c["fill"], c["name"]) for c in puzzle["palette"]} == set(
        zip(PALETTE, ["red", "blue", "yellow"], strict=False)
    )
    assert 0 < len(puzzle["clues"]) == sum(not c.left_out for c in report.clues) < puzzle["sides"]
    assert "may touch" in html.parse(page).getroot().get_element_by_id("rules").text_content()
    play(saved(grid(2, 2, [(0, 0)])), page)
    assert "may touch" not in html.parse(page).getroot().get_element_by_id("rules").text_content()


def test_progress_belongs_to_the_puzzle_and_not_to_its_place(saved, tmp_path):
    one = grid(3, 3, [(0, 0)])
    moved = one.replace('<g id="drawing"', '<g transform="scale(.5,.8)" id="drawing"')
    play(map(saved, [one, moved, grid(3, 3, [(0, 1)])]), tmp_path / "page.html")
    first, same, other = (each["key"] for each in puzzles_in(tmp_path / "page.html"))
    assert first == same != other


@pytest.mark.slow
def test_the_list_goes_from_easy_to_hard_and_the_report_has_its_numbers(saved, tmp_path):
    sources = [tmp_path / f"{stars}.svg" for stars in (3, 1, 2)]
    for source in sources:
        clues(
            WHALE,
            source,
            Options(stars=int(source.stem)),
        )
    report = play([*sources, saved(grid(2, 2, [(0, 0)]))], page := tmp_path / "page.html")
    assert [each.number for each in report.puzzles] == [4, 2, 3, 1]
    assert [each["stars"] for each in puzzles_in(page)] == [1, 1, 2, 3]
    stars = html.parse(page).xpath("//*[@class='stars']")[-1]
    assert (stars.text, stars.get("aria-label")) == ("★★★☆☆", "3 stars")


def test_a_hidden_length_is_not_in_the_page_but_counts_for_the_key():
    puzzle, _ = sample()
    first, *others = clues_of(puzzle)[::-1]
    turned = [Edition(puzzle, [*others[::-1], first.hiding(runs)]) for runs in ([], [0], [1])]
    whole, *hidden = (Playable.of(edition).entries for edition in turned)
    assert len({each["key"] for each in (whole, *hidden)}) == 3
    for entries in hidden:
        (clue,) = (each for each in entries["clues"] if "?" in each["words"])
        assert clue["runs"] == [int(word.replace("?", "0")) for word in clue["words"]]


def test_aids_are_drawn_for_just_the_curves_that_show_a_clue(out, tmp_path):
    report = clues(WHALE, out, Options(stars=4))
    play(out, page := tmp_path / "page.html")
    lengths = {clue.curve: clue.length for clue in report.clues if not clue.left_out}
    signs = html.parse(page).xpath("//*[@class='on-screen']/*[@class='aids']/text/text()")
    assert sorted(map(int, filter(str.isdigit, signs))) == sorted(lengths.values())
    assert list(Counter(filter(str.isalpha, signs)).values()) == [2] * len(lengths)
    beads = html.parse(page).xpath("//*[@class='on-screen']//*[@class='bead']")
    assert len(beads) == sum(length // 5 for length in lengths.values())
