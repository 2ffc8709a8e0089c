"""The manual's examples run. Those that need Inkscape are in test_headless.py."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from nonores_core import planar_map
from nonores_core.snesc import solver
from nonores_ext import Report
from nonores_ext.catalogue.commands import COMMANDS
from nonores_ext.options import SPECS
from tests.support.manual import DOCS, code_blocks
from tests.support.puzzles import EXAMPLES
from tests.support.sampling import sampled


@pytest.fixture(autouse=True)
def beside_the_examples(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("INKSCAPE_PROFILE_DIR", str(tmp_path / "profile"))


@pytest.mark.parametrize(
    "code", sampled(code_blocks("api", "python"), 4), ids=lambda code: code.split("\n")[0][-20:]
)
def test_python_examples(code):
    assert "assert" in code
    exec(code, {})


@pytest.mark.parametrize("module", [planar_map, solver])
def test_docstring_examples(module):
    failed, attempted = doctest.testmod(module)
    assert (failed, attempted > 0) == (0, True)


@pytest.mark.skipif(not shutil.which("sh"), reason="needs a POSIX shell")
@pytest.mark.parametrize(
    ("page", "made"), [("scripting", "original.svg"), ("inkscape", "profile/extensions/nonores")]
)
@pytest.mark.slow
def test_shell_examples(page, made):
    for block in code_blocks(page, "sh"):
        if "inkscape " not in block:
            subprocess.run(["sh", "-ec", block], check=True)
    assert Path(made).exists()


def test_every_option_and_key_is_described():
    page = (DOCS / "scripting.md").read_text("utf-8")
    names = [f"--{spec.flag}" for spec in SPECS.values()]
    names += [key for command in COMMANDS for key in Report(command=command).as_dict()]
    assert [name for name in names if f"`{name}" not in page] == []


def test_links_lead_somewhere():
    for page in [DOCS.parent / "README.md", *DOCS.glob("*.md")]:
        for target in re.findall(r"\]\(([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
