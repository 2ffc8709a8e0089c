"""Inkscape's layers, and which of them is current: the one that new objects go to the top of."""

from __future__ import annotations

from lxml import etree

from .document import INKSCAPE, SODIPODI, Element

LABEL = f"{{{INKSCAPE}}}label"
LOCK = f"{{{SODIPODI}}}insensitive"

_CURRENT = f"{{{INKSCAPE}}}current-layer"
_NAMED_VIEW = f"{{{SODIPODI}}}namedview"


def is_layer(element: Element) -> bool:
    return element.get(f"{{{INKSCAPE}}}groupmode") == "layer"


def layer_of(element: Element) -> Element | None:
    """The innermost layer that holds the element."""
    return next(filter(is_layer, element.iterancestors()), None)


def current_layer_id(root: Element) -> str | None:
    """The id that the document records. An earlier step of the run may have removed its layer."""
    view = root.find(_NAMED_VIEW)
    return None if view is None else view.get(_CURRENT)


def current_layer(root: Element) -> Element | None:
    """The recorded layer, or the group that the designer has entered."""
    name = current_layer_id(root)
    return next((each for each in root.iter("{*}g") if name and each.get("id") == name), None)


def make_current(root: Element, layer: Element) -> None:
    """Record the layer as the current one.

    Inkscape heeds that when it opens a file. After an effect, 1.2 heeds it if nothing is selected,
    and 1.4 never does: it stays with the layer that has the same id as before.
    """
    view = root.find(_NAMED_VIEW)
    if view is None:
        view = etree.Element(_NAMED_VIEW, nsmap={"sodipodi": SODIPODI, "inkscape": INKSCAPE})
        root.insert(0, view)
    view.set(_CURRENT, layer.get("id", ""))
