"""Progress that the page of format 3 saved in Chromium, and what that page showed for it."""

import json
from pathlib import Path

import pytest

from tests.publishing.page.driving import press

pytestmark = pytest.mark.slow

FOLDER = Path(__file__).parents[2] / "documents/format3"
PLAYED = json.loads((FOLDER / "progress.json").read_text())
CROSSED = json.loads((Path(__file__).parent / "released/crossed.json").read_text())

# Cells are found by their place, in shares of the frame, since their numbers might change.
LOOKS_AT = """places => {
    const frame = document.querySelector(".frame").getBBox();
    const faces = [...document.querySelectorAll(".face")];
    return places.map(([x, y]) => {
        const point = new DOMPoint(frame.x + x * frame.width, frame.y + y * frame.height);
        const face = faces.find(each => each.isPointInFill(point));
        const marks = ["filled", "empty", "trial"].filter(mark => face.classList.contains(mark));
        return [...marks, face.style.getPropertyValue("--paint")].join(" ").trim();
    });
}"""
CROSSED_OFF = """all => all.map(number => {
    const words = [...number.parentNode.querySelectorAll("text")].map(each => each.textContent);
    return [words.join(" "), Number(number.dataset.run)];
}).sort()"""
MARKED = ".face.filled, .face.empty"


@pytest.mark.parametrize("name", PLAYED)
def test_saved_progress_comes_back_on_the_same_cells(name, in_chromium):
    page = in_chromium(FOLDER / f"{name}.svgz")
    page.clock.install(time=0)
    page.clock.pause_at(3600)
    page.evaluate("saved => Object.assign(localStorage, saved)", PLAYED[name]["storage"])
    page.reload()
    assert page.locator("#choice option").count() == len(PLAYED[name]["puzzles"])
    for index, shown in enumerate(PLAYED[name]["puzzles"]):
        if index:
            page.select_option("#choice", index=index)
        looks = page.evaluate(LOOKS_AT, [cell[:2] for cell in shown["cells"]])
        assert looks == [cell[2] for cell in shown["cells"]]
        assert page.locator(MARKED).count() == len(shown["cells"])
        assert page.locator(".crossed").evaluate_all(CROSSED_OFF) == shown["crossed_off"]
        assert page.text_content("#timer") == shown["time"]
        page.focus("#board")
        press(page, "y")
        assert page.locator(MARKED).count() == len(shown["cells"]) + 1
        press(page, *"z" * shown["steps"])
        assert (page.locator(f"{MARKED}, .crossed").count(), page.is_enabled("#undo")) == (0, False)


@pytest.mark.parametrize("name", CROSSED)
def test_crossed_off_numbers_stay_with_their_runs_whichever_way_a_clue_now_reads(name, in_chromium):
    """In each clue of several runs, the first along these faces was crossed off, one to a step."""
    page = in_chromium(FOLDER / f"{name}.svgz")
    page.evaluate("saved => Object.assign(localStorage, saved)", CROSSED[name]["storage"])
    page.reload()
    clues, wanted = json.loads(page.text_content("#puzzles"))[0]["clues"], []
    for faces in CROSSED[name]["crossed"]:
        (clue,) = (each for each in clues if faces in (each["faces"], each["faces"][::-1]))
        wanted.append([clues.index(clue), 0 if faces == clue["faces"] else len(clue["words"]) - 1])
    places = "all => all.map(e => [Number(e.parentNode.dataset.clue), Number(e.dataset.run)])"
    assert page.locator(".crossed").evaluate_all(places) == sorted(wanted)
    press(page, *"z" * (len(wanted) - 1))
    assert page.locator(".crossed").evaluate_all(places) == wanted[:1]
