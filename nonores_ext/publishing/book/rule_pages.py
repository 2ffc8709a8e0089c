"""The pages on how to solve: each rule under its heading, beside its figure."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ...svg.values import Box
from ..editions.figures import Item, moved
from ..editions.lesson import FONT, WIDTH, Step, lesson
from .design import BookDesign
from .front_pages import band
from .ornaments import ruled_line
from .pages import SMALLEST_TYPE, THINNEST_LINE, BookPage, below, divided

_FIGURE = 15.0
"""The width of a rule's figure, in font sizes of its words."""

_WIDEST_FIGURE = 0.42
"""The most of a page's width that a figure takes."""

_LEAST_FIGURE = 1.001 * SMALLEST_TYPE * WIDTH / FONT
"""The width, in millimetres, at which a figure's numbers are just large enough to print."""

_BESIDE_FIGURE = 1.5
"""The room between a figure and its rule, in font sizes."""

_BETWEEN_RULES = (1.1, 6.0)
"""The least and the most room between two rules, in font sizes."""

_NARROWEST_NOTE = 15.0
"""The least width of a rule that has no figure, in font sizes."""

_RULE_HEADING = 1.25
"""The font size of a rule's heading, in those of its words."""

_PARTING_LINE = "#c4c4c4"


@dataclass(frozen=True)
class _SetRule:
    """A rule and its figure, with their top left corner at 0."""

    items: list[Item]
    height: float


def rule_pages(rules: Collection[str], design: BookDesign, first: int) -> list[BookPage]:
    """As many pages as the rules need, about equally full, starting at page number `first`."""
    name, area, size = design.say("how_to_solve"), design.paper.area(first), design.body.size
    heading, under_heading = design.headed(name, area)
    width = max(_LEAST_FIGURE, min(_FIGURE * size, _WIDEST_FIGURE * area.width))
    steps = lesson(rules, width) + [Step("rule_turned")] * ("rule_turned" in rules)
    set_rules = _all_set(steps, design, width, under_heading)
    least, most = (size * gap for gap in _BETWEEN_RULES)
    heights = [rule.height + least for rule in set_rules]
    pages: list[BookPage] = []
    for start, stop in _breaks(heights, under_heading.height + least, area.height + least):
        number = first + len(pages)
        free = design.paper.area(number) if pages else under_heading
        page, own = BookPage(name, [] if pages else heading), set_rules[start:stop]
        gap = (free.height - sum(rule.height for rule in own)) / len(own)
        gap = max(least, min(most, gap))
        for rule in own:
            if rule is not own[0]:
                page.items.append(ruled_line(free, free.y - gap / 2, _PARTING_LINE, THINNEST_LINE))
            page.items += [moved(item, complex(free.x, free.y)) for item in rule.items]
            free = below(free, rule.height + gap)
        page.items += band(design, free, number)
        pages.append(page)
    return pages


def _all_set(steps: Sequence[Step], design: BookDesign, figure: float, room: Box) -> list[_SetRule]:
    """The rules that have a figure, and then the others, side by side if there is room."""
    shown, notes = [step for step in steps if step.items], [s for s in steps if not s.items]
    rules = [_set(step, n, design, figure, room) for n, step in enumerate(shown, 1)]
    size = design.body.size
    most = max(1, int(room.width / (_NARROWEST_NOTE * size)))
    for start in range(0, len(notes), most):
        own = notes[start : start + most]
        columns = divided(room, len(own), 1, _BESIDE_FIGURE * size)
        row = [
            (_set(step, number, design, figure, column), column.x - room.x)
            for number, (step, column) in enumerate(
                zip(own, columns, strict=True), len(shown) + start + 1
            )
        ]
        items = [moved(item, left) for rule, left in row for item in rule.items]
        rules.append(_SetRule(items, max(rule.height for rule, _ in row)))
    return rules


def _set(step: Step, number: int, design: BookDesign, figure: float, room: Box) -> _SetRule:
    """One rule. For children, those with a figure have simpler words."""
    body = design.body
    indent = figure + _BESIDE_FIGURE * body.size if step.items else 0.0
    is_simple = design.style.is_for_children and bool(step.items)
    topic = step.rule.removeprefix("rule_")
    words = design.say(f"simple_{topic}" if is_simple else step.rule)
    heading = f"{number}. {design.say(f'heading_{topic}')}"
    box = Box(0, 0, room.width - indent, room.height)
    head = design.display(_RULE_HEADING * body.size, heading).fitted([heading], box)
    above_text = head.height + body.size / 4
    text = body.fitted([words], below(box, above_text))
    height = max(step.height, above_text + text.height)
    top = complex(indent, (height - above_text - text.height) / 2)
    items = [moved(item, 0.5j * (height - step.height)) for item in step.items]
    return _SetRule([*items, *head.lines(top), *text.lines(top + 1j * above_text)], height)


def _breaks(heights: Sequence[float], on_first: float, on_others: float) -> list[tuple[int, int]]:
    """Where each page starts and stops: on the fewest pages, and as evenly as can be."""

    def starts(share: float) -> list[int]:
        found, free = [0], share * on_first
        for index, height in enumerate(heights):
            if height > free and index > found[-1]:
                found.append(index)
                free = share * on_others
            free -= height
        return found

    fewest = len(starts(1))
    evenest = next(s for percent in range(50, 101) if len(s := starts(percent / 100)) == fewest)
    return list(pairwise([*evenest, len(heights)]))
