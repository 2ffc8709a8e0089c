import ast
import re
from pathlib import Path

from nonores_ext.options import SPECS, option_name, option_set_to
from nonores_ext.reporting.wording import command_name, worded_for_dialogs

PACKAGE = Path(__file__).parents[2] / "nonores_ext"


def names():
    return option_name("seed"), option_set_to("picture", "all"), command_name("book")


def test_one_message_has_two_wordings():
    with worded_for_dialogs():
        assert names() == ("“Variation”", "“The picture is” set to “All fills”", "Save Book")
    assert names() == ("--seed", "--picture all", "nonores book")


def test_no_message_spells_a_flag_itself():
    """It would escape the tests of advice, and mean nothing in a dialog. Only the doors and the
    commands' examples know flags."""
    flag = re.compile(rf"--({'|'.join(spec.flag for spec in SPECS.values())})\b")
    spelt = []
    for file in set(PACKAGE.rglob("*.py")) - {
        *PACKAGE.glob("doors/*"),
        *PACKAGE.glob("catalogue/*"),
    }:
        nodes = list(ast.walk(ast.parse(file.read_text("utf-8"))))
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        texts = [n.value for n in nodes if isinstance(n, ast.Constant) and n not in docstrings]
        spelt += [(file.name, text) for text in texts if flag.search(str(text))]
    assert spelt == []
