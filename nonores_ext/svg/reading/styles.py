"""The cascade: presentation attributes, style sheets and style attributes."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

import tinycss2

from .. import values
from ..document import Element, tag_of
from .doubts import Doubt, viewers_differ
from .properties import FONT_SIZES, INITIAL, NOT_INHERITED, ONLY_IN_BROWSERS, judge

Style = Mapping[str, str]

Declaration = tuple[str, str, bool]
"""Name, value, and whether it is `!important`."""

_NEWER_SELECTORS = re.compile(r":(not|is|where|has)\(", re.IGNORECASE)
_FOLLOWS_COLOR = "-follows-color"
"""In a style: the paints that were given as currentColor."""


class Cascade:
    """`imports` says that a style sheet refers to another file, which is never opened.
    `doubts` has those of each element whose style was computed. `rules` has the text of the
    style sheets' rules that apply to each element, the weakest first."""

    def __init__(self, root: Element) -> None:
        self.rules: dict[Element, list[str]] = {}
        self._matched_doubts: dict[Element, list[Doubt]] = {}
        self.doubts: dict[Element, list[Doubt]] = {}
        sheets = [element for element in root.iter("{*}style") if tag_of(element) == "style"]
        texts = {sheet: "".join(map(str, sheet.itertext())) for sheet in sheets}
        linked = any("xml-stylesheet" in str(node) for node in root.itersiblings(preceding=True))
        self.imports = linked or any("@import" in text for text in texts.values())
        if any(text.strip() for text in texts.values()):
            self._match(root, texts)

    def _match(self, root: Element, sheets: Mapping[Element, str]) -> None:
        import cssselect2

        matcher = cssselect2.Matcher()
        for sheet, text in sheets.items():
            is_css = sheet.get("type", "text/css").lower() in ("", "text/css")
            for rule in _screen_rules(tinycss2.parse_stylesheet(text, True, True)):
                try:
                    selectors = cssselect2.compile_selector_list(rule.prelude)
                except cssselect2.SelectorError:
                    continue  # CSS drops a rule whose selector it cannot read
                block = tinycss2.serialize(rule.content)
                is_newer = bool(_NEWER_SELECTORS.search(tinycss2.serialize(rule.prelude)))
                is_doubtful = declarations(block) and (is_newer or not is_css)
                doubts = [viewers_differ("a style rule")] if is_doubtful else []
                for selector in selectors:
                    matcher.add_selector(selector, ("" if is_newer else block, doubts))
        for wrapper in cssselect2.ElementWrapper.from_xml_root(root).iter_subtree():
            rules = [rule for _, _, pseudo, rule in matcher.match(wrapper) if not pseudo]
            self.rules[wrapper.etree_element] = [block for block, _ in rules]
            self._matched_doubts[wrapper.etree_element] = [d for _, found in rules for d in found]

    def in_place(self, element: Element) -> Style:
        """Of a definition, which inherits from where it stands rather than where it is used."""
        parent = element.getparent()
        return self.style(element, INITIAL if parent is None else self.in_place(parent))

    def style(self, element: Element, parent: Style) -> Style:
        declared = [
            (str(name), str(value).strip(), False)
            for name, value in element.items()
            if name in INITIAL or name == "transform-origin"
        ]
        for block in (*self.rules.get(element, ()), element.get("style", "")):
            declared += declarations(block)
        doubts = self.doubts[element] = list(self._matched_doubts.get(element, ()))
        own = {}
        for name, text, _ in sorted(declared, key=lambda declaration: declaration[2]):
            value = text if "(" in text or name == "font-family" else text.lower()
            if not name.islower():
                doubts.append(viewers_differ("property names in capitals"))
                continue
            if value.endswith("!important"):
                value = value.removesuffix("!important").strip()
                doubts.append(viewers_differ("!important in an attribute"))
            counts, doubt = judge(name, value)
            doubts += [doubt] if doubt else []
            if counts:
                own[name] = parent[name] if value == "inherit" else value
        return _computed(own, parent, doubts)


def font_size(style: Style) -> float:
    return FONT_SIZES.get(style["font-size"]) or float(style["font-size"])


def _computed(own: dict[str, str], parent: Style, doubts: list[Doubt]) -> Style:
    if own.get("color") == "currentcolor":
        del own["color"]
    style = {**parent, **NOT_INHERITED, **own}
    if "font-size" in own and own["font-size"] not in FONT_SIZES:
        outer = font_size(parent)
        style["font-size"] = repr(values.length(own["font-size"], outer, outer))
    following = [name for name in parent.get(_FOLLOWS_COLOR, "").split() if name not in own]
    if following and style["color"] != parent["color"]:
        doubts.append(viewers_differ("an inherited currentColor"))
    for name in ("fill", "stroke", "stop-color"):
        if style[name] == "currentcolor":
            style[name] = style["color"]
            if name != "stop-color":
                following.append(name)
    style[_FOLLOWS_COLOR] = " ".join(following)
    return style


@lru_cache(maxsize=1024)
def declarations(text: str) -> tuple[Declaration, ...]:
    """Those of the properties that matter here."""
    found = []
    for item in tinycss2.parse_blocks_contents(text, True, True):
        if item.type != "declaration":
            continue
        value = tinycss2.serialize(item.value).strip()
        if item.lower_name in INITIAL or item.lower_name in ONLY_IN_BROWSERS:
            found.append((item.name, value, item.important))
        elif item.name == "font" and (size := re.search(rf"{values.NUMBER}([a-z]+|%)", value)):
            found.append(("font-size", size[0], item.important))
    return tuple(found)


def _screen_rules(rules: list[Any]) -> Iterator[Any]:
    for rule in rules:
        if rule.type == "qualified-rule":
            yield rule
        elif rule.type == "at-rule" and rule.lower_at_keyword == "media" and rule.content:
            media = {name.strip() for name in tinycss2.serialize(rule.prelude).lower().split(",")}
            if media & {"screen", "all", ""}:
                yield from _screen_rules(tinycss2.parse_rule_list(rule.content, True, True))
