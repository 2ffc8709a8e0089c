"""The page's layout on small screens, and how its marks look."""

import numpy as np
import pytest

from nonores_ext.options import SPECS
from tests.publishing.page.driving import PHONE, cell, middle, pixels, strike
from tests.publishing.samples import sample

pytestmark = pytest.mark.slow

SCREENS = [(320, 568), (568, 320), (360, 640), (640, 360), (768, 1024), (1024, 600)]

FLAWS = """() => {
    const all = selector => [...document.querySelectorAll(selector)].filter(e => e.getClientRects().length);
    const box = e => e.getBoundingClientRect(), name = e => e.id || e.parentNode.id;
    const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
    const controls = all("button:not(#all *), #all"), things = [...controls, ...all("#status, h1")];
    const flaws = [];
    for (const each of things) {
        const {left, top, right, bottom, width, height} = box(each);
        if (left < 0 || top < 0 || right > innerWidth + 1 || bottom > innerHeight + 1) flaws.push(`${name(each)} is off the screen`);
        if (!each.matches("h1, #squares *") && each.scrollWidth > each.clientWidth + 1) flaws.push(`${name(each)} is cut`);
        if (each.matches("button") && Math.min(width, height) < 24) flaws.push(`${name(each)} is small`);
    }
    const parts = [...controls, ...all("#status")];
    parts.forEach((one, n) => parts.slice(0, n).forEach(other => overlap(box(one), box(other)) && flaws.push(`${name(one)} covers ${name(other)}`)));
    return [[...new Set(flaws)], all("#board, #clue, #next, #hint").map(e => JSON.stringify(box(e)))];
}"""
LONGEST_MESSAGE = """() => {
    const words = JSON.parse(document.getElementById("words").textContent);
    const messages = Object.keys(words).filter(key => /^(hint_|step_)/.test(key)).flatMap(key => words[key]);
    const longest = messages.sort((one, other) => other.length - one.length)[0];
    document.getElementById("status").textContent = `${longest} ${words.hint_more}`;
}"""
LONGEST_CLUE = "all => all.sort((a, b) => b.children.length - a.children.length)[0].click()"


@pytest.mark.parametrize("code", SPECS["language"].choices)
def test_nothing_is_cut_covered_or_moved_on_any_screen(code, in_chromium, saved):
    six_colours = saved(sample("square", 0, 6, curves=34, patches=60)[1])
    scheme = "dark" if code in ("de", "nl") else "light"
    page = in_chromium(
        [six_colours, six_colours], PHONE | {"color_scheme": scheme}, colours=6, language=code
    )
    page.select_option("#choice", index=1)
    assert page.locator("#palette button").count() == 6
    actions = [
        lambda: page.locator("#all button").evaluate_all(LONGEST_CLUE),
        lambda: strike(page, "t+h"),
        lambda: page.evaluate(LONGEST_MESSAGE),
        lambda: strike(page, "fx cd0"),
        lambda: page.keyboard.press("Escape"),
    ]
    for width, height in SCREENS:
        page.set_viewport_size({"width": width, "height": height})
        page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
        _, places = page.evaluate(FLAWS)
        for act in actions:
            act()
            assert page.evaluate(FLAWS) == [[], places], (width, height)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_a_trial_mark_keeps_its_colour_and_is_striped(scheme, in_chromium, coloured):
    page = in_chromium(coloured, PHONE | {"color_scheme": scheme}, colours="auto")
    for row in (1, 2):
        for column in (0, 1):
            strike(page, str(column + 1))
            page.mouse.click(*cell(page, row, column))
        strike(page, "t")
    page.mouse.move(*middle(page.locator("h1")))
    shot = pixels(page)

    def patch(row, column):
        x, y = map(int, cell(page, row, column))
        return shot[y + 8 : y + 24, x - 20 : x + 20].reshape(-1, 3)

    for column in (0, 1):
        real, trial = patch(1, column), patch(2, column)
        assert np.ptp(real, axis=0).max() == 0
        assert (np.median(trial, axis=0) == real[0]).all()
        assert np.ptp(trial.mean(axis=1)) > 200
