"""What goes into the page. tests/publishing/page plays it."""

import json

from lxml import html

from nonores_ext import Options, clues, play
from tests.publishing.samples import PALETTE, sample
from tests.support.puzzles import grid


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
    clues(saved(sample(colours=3, curves=10)[1]), out, Options(colours=3, difficulty="medium"))
    play(out, page := tmp_path / "page.html")
    (puzzle,) = puzzles_in(page)
    assert {(c["fill"], c["name"]) for c in puzzle["palette"]} == set(
        zip(PALETTE, ["red", "blue", "yellow"], strict=False)
    )
    assert {
        (*each["runs"], *each["colours"]) for each in puzzle["clues"] if each["words"] == ["?"]
    } == {()}
    assert "may touch" in html.parse(page).getroot().get_element_by_id("rules").text_content()
    play(saved(grid(2, 2, [(0, 0)])), page)
    assert "may touch" not in html.parse(page).getroot().get_element_by_id("rules").text_content()


def test_progress_belongs_to_the_puzzle_and_not_to_its_place(saved, tmp_path):
    one = grid(3, 3, [(0, 0)])
    moved = one.replace('<g id="drawing"', '<g transform="scale(.5,.8)" id="drawing"')
    play(map(saved, [one, moved, grid(3, 3, [(0, 1)])]), tmp_path / "page.html")
    first, same, other = (each["key"] for each in puzzles_in(tmp_path / "page.html"))
    assert first == same != other
