"""An SVG file as an element tree, safe to read whatever it holds."""

from __future__ import annotations

import codecs
import gzip
import io
import re
import zlib
from pathlib import Path
from typing import NoReturn

from lxml import etree

from .. import limits
from ..files.checksums import with_checksum
from ..files.disk import read_file, write_file
from ..files.image_formats import format_of
from ..reporting.problems import InputError, problem_at
from ..reporting.wording import command_name
from .mending import mended

Element = etree._Element

SVG = "http://www.w3.org/2000/svg"
INKSCAPE = "http://www.inkscape.org/namespaces/inkscape"
SODIPODI = "http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"<\0\0\0", "utf-32-le"),
    (b"\0\0\0<", "utf-32-be"),
    (b"<\0", "utf-16-le"),
    (b"\0<", "utf-16-be"),
)


def tag_of(element: Element) -> str:
    """The name of an SVG element; empty for comments and for other namespaces."""
    if not isinstance(element.tag, str):
        return ""
    name = element.tag.removeprefix(f"{{{SVG}}}")
    return "" if name.startswith("{") else name


def classes_of(element: Element) -> list[str]:
    return element.get("class", "").split()


def name_of(element: Element) -> str:
    return element.get("id") or f"<{tag_of(element)}> on line {element.sourceline}"


def title_of(element: Element) -> str:
    title = next((child for child in element if tag_of(child) == "title"), None)
    return "" if title is None else " ".join("".join(map(str, title.itertext())).split())


def blank_document(width: float, height: float) -> Element:
    """Its user units are millimetres."""
    prefixes = f'xmlns="{SVG}" xmlns:inkscape="{INKSCAPE}" xmlns:sodipodi="{SODIPODI}"'
    size = f'width="{width:g}mm" height="{height:g}mm" viewBox="0 0 {width:g} {height:g}"'
    return _tree(f"<svg {prefixes} {size}>\n</svg>")


def load(path: Path) -> Element:
    return parse(read_file(path))


def parse(data: bytes) -> Element:
    """The root element. Entities of the file itself are expanded; nothing else is opened."""
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(limits.FILE_BYTES + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise _not_svg(f"The compressed file is damaged or cut short ({error})") from None
    if (kind := format_of(data)) and kind.decoder:
        mend = f"To turn it into a puzzle, use {command_name('make')}."
        raise InputError(problem_at("not-svg", "The file is an image, not SVG", mend))
    limits.check_limit(len(data), limits.FILE_BYTES, "bytes")
    text = _decoded(data).lstrip().rstrip("\0\x1a")
    limits.check_limit(text.count("<") - text.count("</"), limits.ELEMENTS, "elements")
    try:
        root = _tree(text)
    except InputError as error:
        if error.problems[0].kind != "not-svg":
            raise
        root = _tree(mended(text))
    if tag_of(root) != "svg":
        raise _not_svg(f"The file is XML but not SVG: its root is <{root.tag}>")
    return root


class _NoOtherFiles(etree.Resolver):
    """Before lxml 5, as in Inkscape for macOS, "internal" entities include the external ones."""

    def resolve(self, *_: object) -> NoReturn:
        raise _not_svg("The file includes another file as an entity, which is never read")


def _tree(text: str) -> Element:
    # huge_tree admits embedded photographs, but in an old libxml2 also entities without end.
    parser = etree.XMLParser(
        encoding="utf-8",
        resolve_entities="internal",  # type: ignore[arg-type]
        no_network=True,
        load_dtd=False,
        huge_tree=etree.LIBXML_VERSION >= (2, 11) or "<!ENTITY" not in text,
        strip_cdata=False,
    )
    parser.resolvers.add(_NoOtherFiles())
    try:
        return etree.fromstring(text.encode(), parser)
    except etree.XMLSyntaxError as error:
        if re.search(
            "amplification|entity.*(depth|loop)|excessive depth", error.msg, re.IGNORECASE
        ):
            raise limits.too_large("entities or elements that nest without end") from None
        raise _not_svg(f"The file is not SVG, or is cut short: {error.msg}") from None


def serialise(root: Element) -> bytes:
    return (
        b'<?xml version="1.0" encoding="UTF-8"?>\n'
        + etree.tostring(root.getroottree(), encoding="unicode").encode()
        + b"\n"
    )


def save(root: Element, path: Path) -> None:
    data = with_checksum(serialise(root))
    write_file(path, gzip.compress(data, mtime=0) if path.suffix.lower() == ".svgz" else data)


def _decoded(data: bytes) -> str:
    """A byte-order mark overrules the declaration, which editors leave as it was."""
    declared = re.match(rb"\s*<\?xml[^>]*?encoding\s*=\s*[\"']([\w.:-]+)", data)
    encoding = declared[1].decode() if declared else "utf-8"
    if re.match("utf-?(16|32)", encoding, re.IGNORECASE):
        encoding = "utf-8"
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), encoding)
    try:
        text = data.decode(encoding)
        text.encode()
    except LookupError:
        raise _not_svg(f"The file declares the unknown encoding {encoding}") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        if b"<svg" not in data.replace(b"\0", b""):
            raise _not_svg("The file is not SVG") from None
        what = f"Line {line} is not valid {encoding} text"
        mend = "Save the file as UTF-8, or declare its encoding in the first line."
        raise InputError(problem_at("not-svg", what, mend)) from None
    return text


def _not_svg(what: str) -> InputError:
    return InputError(problem_at("not-svg", what, "Save it again as SVG."))
