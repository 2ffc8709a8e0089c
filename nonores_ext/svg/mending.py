"""Slips in XML that Inkscape overlooks, put right without changing what the file shows."""

from __future__ import annotations

import re
from html.entities import html5
from urllib.parse import quote

_KNOWN_PREFIXES = {
    "svg": "http://www.w3.org/2000/svg",
    "xlink": "http://www.w3.org/1999/xlink",
    "inkscape": "http://www.inkscape.org/namespaces/inkscape",
    "sodipodi": "http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd",
}
_XML_ENTITIES = {"amp", "lt", "gt", "quot", "apos"}
_MARKUP = re.compile(
    r"<!\[CDATA\[.*?\]\]>|<!--.*?-->|<\?.*?\?>|<!DOCTYPE[^>\[]*(?:\[.*?\]\s*)?>"
    r"""|<[^\s<>!?](?:[^<>"']|"[^"<]*"|'[^'<]*')*>|[^<]+|<.*""",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""\s([^\s=<>"']+)\s*=\s*("[^"]*"|'[^']*')""")
_REFERENCE = re.compile(r"&(#\d+;|#x[0-9a-fA-F]+;|[A-Za-z_][\w.-]*;)?")


def mended(text: str) -> str:
    """Tags that are missing or do not match stay so: what was lost there cannot be guessed."""
    entities = _XML_ENTITIES | set(re.findall(r"<!ENTITY\s+([\w.-]+)", text))
    parts: list[str] = []
    prefixes: set[str] = set()
    depth, root = 0, None
    for part in _MARKUP.findall(text):
        if part.startswith("<!--") and part.endswith("-->"):
            part = "<!--" + re.sub(r"-(?=-|$)", "- ", part[4:-3]) + "-->"
        elif re.match(r"<\?xml\s", part):
            part = "\n" * part.count("\n")
        elif not part.startswith(("<!", "<?")):
            part = _REFERENCE.sub(lambda match: _reference(match, entities), part)
            if part.startswith("<"):
                root = len(parts) if root is None else root
                depth += -1 if part.startswith("</") else not part.endswith("/>")
                part = _ATTRIBUTE.sub(_attribute, part)
                names = [part.strip("</"), *(name for name, _ in _ATTRIBUTE.findall(part))]
                prefixes |= {m[1] for name in names if (m := re.match(r"([\w.-]+):", name))}
        parts.append(part)
        if root is not None and not depth:
            break
    if root is not None:
        parts[root] = _declaring(parts[root], prefixes - {"xml", "xmlns"})
    return "".join(parts)


def _reference(match: re.Match[str], entities: set[str]) -> str:
    name = match[1] or ""
    if name.startswith("#") or name[:-1] in entities:
        return match[0]
    return "".join(f"&#{ord(letter)};" for letter in html5.get(name, "")) or f"&amp;{name}"


def _attribute(match: re.Match[str]) -> str:
    name, value = match[1], match[2][1:-1]
    if name == "xml:id":
        return match[0].replace(name, "data-xml-id", 1)
    if name.startswith("xmlns:") and not re.fullmatch(
        r"&[\w.-]+;|[\w:/.#%?=+~-]+", value, re.ASCII
    ):
        known = _KNOWN_PREFIXES.get(name[6:])
        return f'{match[0][0]}{name}="{known or "urn:mended:" + quote(value)}"'
    return match[0]


def _declaring(tag: str, prefixes: set[str]) -> str:
    missing = prefixes - {name.removeprefix("xmlns:") for name, _ in _ATTRIBUTE.findall(tag)}
    added = "".join(
        f' xmlns:{name}="{_KNOWN_PREFIXES.get(name, "urn:mended:" + quote(name))}"'
        for name in sorted(missing)
    )
    return re.sub(r"(?=/?>$)", added, tag, count=1)
