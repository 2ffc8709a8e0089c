"""What a screen reader gets: Chromium's accessibility tree, and the checks of axe."""

from pathlib import Path

import pytest

from tests.publishing.page.driving import DESKTOP, PHONE, press, session_of, strike
from tests.support.rendering import need

pytestmark = pytest.mark.slow

AXE = Path(__file__).parents[3] / "node_modules/axe-core/axe.min.js"


def tree_of(page):
    """Each node as "role: name", with the states that it has."""
    lines = []
    for node in session_of(page).send("Accessibility.getFullAXTree")["nodes"]:
        if not node["ignored"]:
            states = "".join(
                f" [{each['name']}]"
                for each in node.get("properties", ())
                if each["name"] in ("pressed", "disabled", "focused")
                and each["value"]["value"] in (True, "true")
            )
            lines.append(f"{node['role']['value']}: {node.get('name', {}).get('value')}{states}")
    return "\n".join(lines) + "\n"


def test_the_tree_tells_each_kind_of_action(in_chromium, square):
    page = in_chromium(square, PHONE)

    def after(name, *wanted):
        """A screen reader clicks with no pointer. Each thing is either in the tree, or with - not."""
        if name:
            button = page.get_by_role("button", name=name, exact=True).first
            button.focus()
            button.dispatch_event("click")
        tree = tree_of(page)
        for words in wanted:
            assert (words.lstrip("-") in tree) != words.startswith("-"), (name, words, tree)

    after("", "image: 1 star\n", "button: Undo [disabled]", "button: 2 1\n", "-Keep", "-button: \n")
    after("3", "Clue “3”: 4 cells", "button: Cell 4: unmarked.", "cell empty. [focused]")
    after("Cell 2: unmarked.", "button: Cell 2: filled.", "button: Undo\n")
    after("• Empty", "Painting: empty.", "button: • Empty [focused] [pressed]")
    after("Cell 3: unmarked.", "button: Cell 3: empty.", "Cannot be met now: “3”")
    after("Check", "1 mistake", "button: Cell 3: empty, a mistake.")
    after("Undo", "Undone.", "button: Cell 3: unmarked.", "button: Redo\n")
    after("3", "3 is crossed off.", "button: 3 [focused] [pressed]")
    after("More", "dialog: More", "checkbox: Dark theme", "-button: Hint")
    after("Trial marks", "now on trial", "button: Discard", "-dialog:")
    after("Cell 4: unmarked.", "button: Cell 4: empty, on trial.")
    after("Discard", "are discarded", "button: Cell 4: unmarked.", "-button: Keep")
    after("Hint", "Overlap. 3 in 4 cells: the middle 2 are filled.")
    after("Hint", "must be filled", "3 of 4 along “3”")
    after("Hint", "button: Cell 3: filled.")
    after("Other side", "Clue “1”: 4 cells")
    after("Previous clue", "Clue “3”: 4 cells")
    after("Next", "Clue “", "-Clue “3”")
    after("Let go of this clue", "button: 2 1\n", "-button: Cell")
    after("Help", "dialog: How to solve", "A curve goes straight on")
    after("Close", "-dialog:")
    strike(page, "hhh" * 16)
    after("", "StaticText: Solved!", "button: Next [disabled]")


@pytest.mark.parametrize(
    "device", [DESKTOP, PHONE | {"color_scheme": "dark"}], ids=["desktop", "dark phone"]
)
def test_axe_finds_nothing(device, in_chromium, coloured, square):
    need("npm")
    assert AXE.exists(), "run npm ci first"
    page = in_chromium([coloured, square], device, colours="auto")
    page.evaluate(AXE.read_text("utf-8"))
    steps = [
        lambda: strike(page, "hhh" * 3),
        lambda: press(page, "Escape"),
        lambda: strike(page, "+tn c"),
        lambda: (page.select_option("#choice", index=1), strike(page, "hhhhh")),
        lambda: page.click("#more"),
        lambda: (press(page, "Escape"), page.click("#help")),
    ]
    for step in steps:
        step()
        found = page.evaluate("axe.run({rules: {'target-size': {enabled: true}}})")
        assert len(found["passes"]) > 10
        assert [(each["id"], each["nodes"][0]["html"]) for each in found["violations"]] == []
