"""The page on a phone, played by touch."""

import random

import pytest

from tests.publishing.page.driving import (
    PHONE,
    cell,
    choose,
    colour_in,
    frame_width,
    is_on_the_board,
    middle,
    painted,
    row_of,
    square_of,
    strike,
    touch,
)
from tests.publishing.page.solving import solve_in_the_row
from tests.support.puzzles import grid

pytestmark = pytest.mark.slow

MIDDLES = """selectors => selectors.map(selector => {
    const box = document.querySelector(selector).getBoundingClientRect();
    return [box.x + box.width / 2, box.y + box.height / 2, Math.min(box.width, box.height)];
})"""

# A finger follows a curve as it is drawn, from the middle of one segment to that of another, or
# from end to end. Only the part that is in view can be dragged along.
SHAKY_DRAG = """([index, zoom, shakes]) => {
    const board = document.getElementById("board"), all = s => [...document.querySelectorAll(s)];
    const key = key => document.body.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
    const clues = JSON.parse(document.getElementById("puzzles").textContent)[0].clues;
    const clue = clues[index % clues.length], room = board.getBoundingClientRect();
    [..."z0"].forEach(key);
    all("#all button")[index % clues.length].click();
    const curve = document.querySelector(".lit-curve"), d = curve.getAttribute("d");
    const pointAt = along => curve.getPointAtLength(along).matrixTransform(document.querySelector(".scene").getScreenCTM());
    const {x: clientX, y: clientY} = pointAt(curve.getTotalLength() / 2);
    board.dispatchEvent(new WheelEvent("wheel", {deltaY: -280 * Math.log2(zoom), clientX, clientY}));
    const part = curve.cloneNode(), ends = [0];
    for (const subpath of d.split("M").slice(1)) ends.push(ends.at(-1) + (part.setAttribute("d", "M" + subpath), part.getTotalLength()));
    const stops = ends.slice(1).map((end, n) => (ends[n] + end) / 2);
    const isSeen = n => n in stops && (({x, y}) => x > room.left && x < room.right && y > room.top + 45 * (zoom > 1) && y < room.bottom)(pointAt(stops[n]));
    let first = ends.findIndex(end => end >= ends.at(-1) / 2) - 1, last = first;
    while (isSeen(first - 1)) first--;
    while (isSeen(last + 1)) last++;
    const faces = (clue.isReversed ? [...clue.faces].reverse() : clue.faces).slice(first, last + 1);
    const pixel = 1 / document.querySelector(".scene").getScreenCTM().a, path = [pointAt(stops[first])];
    for (let along = stops[first], n = 0; (along += shakes[n][2] * pixel) < stops[last]; n = (n + 1) % shakes.length) {
        path.push({x: pointAt(along).x + shakes[n][0], y: pointAt(along).y + shakes[n][1]});
    }
    path.push(pointAt(stops[last]));
    if (index % 3 === 0) path.reverse();
    const send = (name, {x, y}) => board.dispatchEvent(new PointerEvent(name, {clientX: x, clientY: y, pointerId: 1, pointerType: "touch", isPrimary: true, bubbles: true}));
    send("pointerdown", path[0]);
    for (const point of path.slice(1)) send("pointermove", point);
    send("pointerup", path.at(-1));
    return [all(".face.filled").map(e => Number(e.dataset.face)), faces];
}"""


def tap(page, selector):
    touch(page, [middle(page.locator(selector))])


@pytest.fixture
def long_row(saved):
    """The clue 12 has 25 cells, so its row wraps."""
    return saved(grid(2, 25, [(0, column) for column in range(3, 15)]))


def test_a_large_colour_puzzle_is_solved_in_the_row_by_touch_alone(in_chromium, toucan):
    page, sizes = in_chromium(toucan, PHONE), []
    frame = page.locator(".frame").bounding_box()

    def stroke(*selectors):
        start, stop = page.evaluate(MIDDLES, selectors)
        sizes.append(start[2])
        touch(page, *([at[:2]] for at in ([start] if start == stop else [start, stop])))

    solve_in_the_row(page.evaluate, stroke)
    assert page.inner_text("#status").startswith("Solved!")
    assert min(sizes) >= 24 and page.locator(".frame").bounding_box() == frame


def test_shaky_drags_along_a_chosen_curve_paint_exactly_its_cells(in_chromium, toucan):
    page, rng, drags = in_chromium(toucan, PHONE), random.Random(0), []
    for index in range(120):
        shakes = [[rng.gauss(0, 5), rng.gauss(0, 5), rng.uniform(4, 30)] for _ in range(50)]
        found, wanted = page.evaluate(SHAKY_DRAG, [index, 1 + index % 2, shakes])
        if len(wanted) == 1:
            # So little of the curve is in view that this was a tap on it, for either side.
            assert len(found) == 1, index
            continue
        assert found == sorted(set(wanted)), index
        drags.append(len(found))
    assert len(drags) >= 100 and sum(drags) > 1200


def test_a_drag_away_from_the_chosen_curve_paints_nothing_and_says_why(in_chromium, square):
    page = in_chromium(square, PHONE)
    choose(page, "3")
    touch(page, [cell(page, 3, 0)], [cell(page, 3, 3)])
    assert painted(page) == (0, 0) and "only the chosen clue" in page.inner_text("#status")
    touch(page, [cell(page, 0, 0)], [cell(page, 1, 1)], [cell(page, 0, 2)], [cell(page, 3, 2)])
    assert (row_of(page), painted(page)) == ("###.", (3, 0))


def test_a_drag_in_the_row_wraps_can_be_drawn_back_and_spares_earlier_marks(in_chromium, long_row):
    page = in_chromium(long_row, PHONE)
    choose(page, "12")
    touch(page, *([square_of(page, number)] for number in (8, 17, 12)))
    assert row_of(page) == "." * 7 + "#" * 5 + "." * 13
    assert page.get_attribute('#squares [data-place="12"]', "data-sign") == "5"
    tap(page, "#mark")
    touch(page, [square_of(page, 6)], [square_of(page, 14)])
    assert row_of(page) == "." * 5 + "xx#####xx" + "." * 11
    tap(page, "#erase")
    touch(page, [square_of(page, 7)], [square_of(page, 13)])
    assert (row_of(page), painted(page)) == ("." * 5 + "x.......x" + "." * 11, (0, 2))


def test_a_drag_from_a_painted_cell_lengthens_its_run(in_chromium, coloured):
    page = in_chromium(coloured, PHONE, colours="auto")
    page.locator("#palette").get_by_role("button", name="blue").tap()
    touch(page, [cell(page, 2, 0)])
    touch(page, [cell(page, 2, 0)], [cell(page, 2, 1)])
    page.locator("#palette").get_by_role("button", name="red").tap()
    touch(page, [cell(page, 2, 1)], [cell(page, 2, 3)])
    assert page.locator(".face.filled[style*='#1f5fbf']").count() == 4
    touch(page, [cell(page, 2, 0)])
    touch(page, [cell(page, 2, 1)])
    touch(page, [cell(page, 2, 1)])
    assert (painted(page), colour_in(page, 2, 0)) == ((3, 0), "#d62728")


def test_next_goes_first_to_the_clues_that_have_changed(in_chromium, square):
    page = in_chromium(square, PHONE)
    choose(page, "3")
    touch(page, [square_of(page, 2)])
    seen = []
    for _ in range(3):
        tap(page, "#next")
        seen.append((page.get_attribute(".clue.lit", "data-clue"), row_of(page)))
        assert page.locator("#squares .news").count() == row_of(page).count("#")
        assert page.locator("#squares .current").count() == 0
    assert [row.count("#") for _, row in seen] == [1, 1, 0] and len(set(seen)) == 3
    tap(page, "#previous")
    assert page.get_attribute(".clue.lit", "data-clue") == seen[1][0]
    curve = page.get_attribute(".lit-curve", "d")
    tap(page, "#side")
    assert (page.get_attribute(".lit-curve", "d"), row_of(page)) == (curve, "....")


def test_help_on_a_phone_begins_with_touch_and_leaves_out_the_keys(in_chromium, square):
    page = in_chromium(square, PHONE)
    tap(page, "#help")
    assert page.get_by_text("Two fingers zoom").bounding_box()["y"] < 500
    assert page.get_by_text("Arrows move, Space fills").is_hidden()


def test_a_pinch_only_zooms(in_chromium, square):
    page = in_chromium(square, PHONE)
    width, close = frame_width(page), [cell(page, 2, 1), cell(page, 2, 2)]
    touch(page, close[:1], close, [cell(page, 2, 0), cell(page, 2, 3)])
    assert painted(page) == (0, 0) and frame_width(page) > 2 * width


def test_no_tap_is_swallowed_after_a_quick_drag_or_among_small_cells(in_chromium, toucan):
    page = in_chromium(toucan, PHONE)
    x, y = middle(page.locator(".frame"))
    touch(page, *([(x - 90 + 30 * step, y)] for step in range(7)), seconds=0.008)
    tap(page, "#undo")
    page.wait_for_function("!document.querySelector('.face.filled')", timeout=3000)
    for taps in range(1, 4):
        touch(page, [(x + 37 * taps - 70, y + 20 * taps)])
        assert (painted(page), page.locator(".zoomed").count()) == ((taps, 0), 0)


def test_a_held_finger_paints_nothing_and_chooses_the_cell_s_clues_in_turn(in_chromium, square):
    page, seen = in_chromium(square, PHONE), []
    for number in range(1, 4):
        touch(page, [cell(page, 0, 1)], seconds=0.7)
        assert f"Clue {number} of 3 for the outlined cell" in page.inner_text("#status")
        assert middle(page.locator(".cursor")) == pytest.approx(cell(page, 0, 1), abs=8)
        assert page.locator("#squares .current").count() == 1
        seen.append(page.text_content("#numbers"))
    assert (sorted(seen), painted(page)) == (["11", "11", "3"], (0, 0))


def test_no_clue_is_too_small_to_read_and_a_chosen_curve_comes_into_view(in_chromium, toucan):
    page = in_chromium(toucan, PHONE)
    heights = "all => all.map(e => e.getBoundingClientRect().height).filter(Boolean)"
    for _ in range(6):
        assert min(page.locator(".clue text, #all span").evaluate_all(heights)) >= 8
        strike(page, "+")
    assert page.locator(".clue").first.is_visible()
    tap(page, "#next")
    assert is_on_the_board(page, ".count")
    strike(page, "+++++hh")
    assert is_on_the_board(page, ".target")
