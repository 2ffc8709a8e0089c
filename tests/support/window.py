"""A document in Inkscape 1.4's window: its current layer, its selection, and the dialogs.

As measured there: an effect cannot change the current layer. Inkscape stays with the layer of the
same id, or else with the root. A click on an object makes its layer current.
"""

import json
import warnings

from lxml import etree

from tests.support import checks
from tests.support.dialogs import default_of, parameters
from tests.support.editing import INKSCAPE, Document

with warnings.catch_warnings():
    from nonores_ext.doors.effect import NonoresEffect

NAMED_VIEW = "{http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd}namedview"
CURRENT = f"{INKSCAPE}current-layer"


def is_layer(element):
    return element.get(f"{INKSCAPE}groupmode") == "layer"


class Window:
    def __init__(self, file):
        """Opens the file, on its recorded layer or else on its topmost."""
        self.file, self.selection, self.dialogs = file, [], {}
        with Document(file) as document:
            document.root.set("id", document.root.get("id", "root"))
            if document.root.find(NAMED_VIEW) is None:
                document.root.insert(0, etree.Element(NAMED_VIEW))
            topmost = [document.root, *filter(is_layer, document.root)][-1]
            self.layer = document.root.find(NAMED_VIEW).get(CURRENT, topmost.get("id"))

    def click(self, name):
        element = Document(self.file)[name]
        self.selection = [name]
        self.layer = [*filter(is_layer, element.iterancestors()), element.getroottree().getroot()][
            0
        ].get("id")

    def draw(self, markup):
        with Document(self.file) as document:
            document.add(document[self.layer], markup)

    def apply(self, command, **changes):
        """Runs a dialog, which keeps its values from one run to the next. Returns the report."""
        defaults = {name: default_of(each) for name, each in parameters(command).items()}
        shown = self.dialogs.setdefault(command, defaults)
        shown |= {name.replace("_", "-"): value for name, value in changes.items()}
        with Document(self.file) as document:
            document.root.find(NAMED_VIEW).set(CURRENT, self.layer)
        result = self.file.with_name("result.svg")
        words = [f"--{name}={value}" for name, value in shown.items()]
        words += [f"--id={name}" for name in self.selection]
        NonoresEffect().run([*words, f"--output={result}", str(self.file)])
        root = Document(result.replace(self.file)).root
        ids = set(root.xpath("//@id"))
        self.layer = self.layer if self.layer in ids else root.get("id")
        self.selection = [name for name in self.selection if name in ids]
        return json.loads(checks.elements(self.file, "nonores-report")[0].text)


def kinds(report):
    return {warning["kind"] for warning in report["warnings"]}
