"""The designer's preferences in Inkscape, as far as the document does not record them."""

from __future__ import annotations

import os
from pathlib import Path

from lxml import etree


def is_y_up() -> bool:
    """Whether the canvas has its origin at the bottom. Inkscape names its profile to an effect."""
    folder = os.environ.get("INKSCAPE_PROFILE_DIR")
    if not folder:
        return False
    parser = etree.XMLParser(resolve_entities=False, no_network=True)
    try:
        preferences = etree.fromstring(Path(folder, "preferences.xml").read_bytes(), parser)
    except (OSError, etree.XMLSyntaxError):
        return False
    options = preferences.find("group[@id='options']")
    return options is not None and options.get("yaxisdown") in ("0", "false")
