"""No command needs the libraries of another, by whichever door it is run."""

import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.puzzles import EXAMPLES
from tests.support.sampling import sampled

FOR_BOOKS = (
    "reportlab",
    "arabic_reshaper",
    "bidi",
    "ziafont",
    "fontpkg_pt_sans",
    "nonores_ext.publishing.book",
)
FOR_PICTURES_AND_BOOKS = ("PIL", "resvg_py", "nonores_ext.making.read", *FOR_BOOKS)
FOR_MAKING = (
    "nonores_ext.commands.make",
    "nonores_ext.making.attempts",
    "nonores_ext.making",
)

DOORS = {
    "command line": """
from nonores_ext.doors.cli import main
def run(command, source, output):
    assert main([command, source, "-o", output]) == 0
""",
    "api": """
import nonores_ext
def run(command, source, output):
    assert getattr(nonores_ext, command)(source, output).exit_code == 0
""",
    "effect": """
from nonores_ext.doors.effect import NonoresEffect
def run(command, source, output):
    effect = NonoresEffect()
    effect.run([f"--command={command}", f"--save-as={output}", f"--output={output}.svg", source])
    assert effect.report.exit_code == 0
""",
}


def imported_by(door, commands, folder):
    script = "import sys" + DOORS[door]
    for command in commands:
        output = folder / (command + (".html" if command == "play" else ".svg"))
        script += f"run({command!r}, {str(EXAMPLES / 'fish.svg')!r}, {str(output)!r})\n"
    script += "print(*sys.modules)"
    printed = subprocess.check_output(
        [sys.executable, "-c", script], text=True, cwd=Path(__file__).parents[2]
    )
    return set(printed.splitlines()[-1].split())


@pytest.mark.parametrize("door", sampled(DOORS, len(DOORS)))
def test_the_paper_s_job_imports_nothing_of_pictures_books_or_making(door, tmp_path):
    modules = imported_by(door, ["analyze", "resolve"], tmp_path)
    assert "nonores_ext.commands.resolve" in modules
    assert not modules.intersection(FOR_PICTURES_AND_BOOKS + FOR_MAKING)


@pytest.mark.slow
@pytest.mark.parametrize("door", DOORS)
def test_only_make_and_book_import_what_pictures_and_books_need(door, tmp_path):
    modules = imported_by(door, ["finish", "clues", "tidy", "restore", "play"], tmp_path)
    assert "nonores_ext.commands.finish" in modules
    assert not modules.intersection(FOR_PICTURES_AND_BOOKS)


@pytest.mark.slow
def test_make_imports_nothing_of_books(tmp_path):
    modules = imported_by("command line", ["make"], tmp_path)
    assert "nonores_ext.commands.make" in modules
    assert not modules.intersection(FOR_BOOKS)
