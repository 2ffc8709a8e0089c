"""The cascade: presentation attributes, style sheets and style attributes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

import tinycss2

from ..document import Element, tag_of

Style = Mapping[str, str]

_INHERITED = {
    "fill": "black",
    "fill-opacity": "1",
    "fill-rule": "nonzero",
    "clip-rule": "nonzero",
    "stroke": "none",
    "stroke-width": "1",
    "stroke-opacity": "1",
    "stroke-linecap": "butt",
    "stroke-dasharray": "none",
    "visibility": "visible",
    "color": "black",
    "font-family": "sans-serif",
    "font-size": "16",
    "font-weight": "normal",
}
_NOT_INHERITED = {
    "display": "inline",
    "opacity": "1",
    "clip-path": "none",
    "mask": "none",
    "overflow": "hidden",
    "vector-effect": "none",
    "stop-color": "black",
    "stop-opacity": "1",
    "transform": "none",
    "transform-origin": "0 0",
}
INITIAL: Style = _INHERITED | _NOT_INHERITED

Declaration = tuple[str, str, bool]
"""Name, value, and whether it is `!important`."""


class Cascade:
    """`imports` says that a style sheet refers to another file, which is never opened."""

    def __init__(self, root: Element) -> None:
        self._matched: dict[Element, list[Declaration]] = {}
        sheets = ["".join(map(str, e.itertext())) for e in root.iter() if tag_of(e) == "style"]
        linked = any("xml-stylesheet" in str(node) for node in root.itersiblings(preceding=True))
        self.imports = linked or any("@import" in sheet for sheet in sheets)
        if any(sheet.strip() for sheet in sheets):
            self._match(root, sheets)

    def _match(self, root: Element, sheets: list[str]) -> None:
        import cssselect2

        matcher = cssselect2.Matcher()
        for sheet in sheets:
            for rule in _screen_rules(tinycss2.parse_stylesheet(sheet, True, True)):
                try:
                    selectors = cssselect2.compile_selector_list(rule.prelude)
                except cssselect2.SelectorError:
                    continue  # CSS drops a rule whose selector it cannot read
                for selector in selectors:
                    matcher.add_selector(selector, declarations(tinycss2.serialize(rule.content)))
        for wrapper in cssselect2.ElementWrapper.from_xml_root(root).iter_subtree():
            matches = matcher.match(wrapper)
            self._matched[wrapper.etree_element] = [
                declaration
                for _, _, pseudo, found in matches
                if not pseudo
                for declaration in found
            ]

    def style(self, element: Element, parent: Style) -> Style:
        declared = [
            (str(name), str(value).strip(), False)
            for name, value in element.items()
            if name in INITIAL
        ]
        declared += self._matched.get(element, ())
        declared += declarations(element.get("style", ""))
        style = {**parent, **_NOT_INHERITED}
        for name, value, _ in sorted(declared, key=lambda declaration: declaration[2]):
            keyword = value.lower()
            if keyword == "inherit" or (name == "color" and keyword == "currentcolor"):
                style[name] = parent[name]
            elif keyword in ("initial", "unset"):
                style[name] = (parent if keyword == "unset" and name in _INHERITED else INITIAL)[
                    name
                ]
            elif value:
                style[name] = value if "(" in value else keyword
        return style


@lru_cache(maxsize=1024)
def declarations(text: str) -> tuple[Declaration, ...]:
    """Those of the properties that matter here."""
    return tuple(
        (item.lower_name, tinycss2.serialize(item.value).strip(), item.important)
        for item in tinycss2.parse_blocks_contents(text, True, True)
        if item.type == "declaration" and item.lower_name in INITIAL
    )


def _screen_rules(rules: list[Any]) -> Iterator[Any]:
    for rule in rules:
        if rule.type == "qualified-rule":
            yield rule
        elif rule.type == "at-rule" and rule.lower_at_keyword == "media" and rule.content:
            media = {name.strip() for name in tinycss2.serialize(rule.prelude).lower().split(",")}
            if media & {"screen", "all", ""}:
                yield from _screen_rules(tinycss2.parse_rule_list(rule.content, True, True))
