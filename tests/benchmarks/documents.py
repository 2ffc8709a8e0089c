"""What one puzzle costs in a document of many, and how many bytes it takes.

The document has an A4 page for each puzzle, and a picture on the first. Each action runs as its
dialog does, in a process of its own.
"""

import argparse
import re
import subprocess
import sys
from itertools import cycle, islice
from pathlib import Path

from lxml import etree

from nonores_ext import Options, make, play
from tests.benchmarks.measuring import SCRATCH, header, row
from tests.support.editing import INKSCAPE, sheet_of
from tests.support.puzzles import EXAMPLES

PICTURE = (
    '<path id="picture" fill="#c22" d="M20,280q5,-12 10,0q12,5 0,10q-5,-4 -10,0q-12,-5 0,-10z"/>'
)
PAGE_STEP = 220
"""Millimetres from one page to the next."""

PAGES_IN_A_ROW = 10
ROW_STEP = 310
"""Millimetres from one row of pages to the next."""

IN_A_DIALOG = """
import sys, time
from nonores_ext.doors.process import load_libraries
load_libraries()
from nonores_ext.doors.effect import NonoresEffect
effect = NonoresEffect()
effect.run(sys.argv[1:])
assert not effect.report.exit_code, effect.report.problems
with open("/proc/self/status") as status:
    print(time.process_time(), status.read().split("VmHWM:")[1].split()[0])
"""


def made_puzzles():
    for picture in sorted((EXAMPLES / "pictures").iterdir()):
        file = Path(SCRATCH.name, picture.name)
        make(picture, file, Options(colours="auto", stars=2, time_limit=600))
        yield file


def layers_of(file, number):
    """A puzzle's layers, with ids and batches that no other number gives."""
    text = re.sub(r"(nonores-[a-z]+-\d+)", rf"\1-{number}", file.read_text())
    text = re.sub(r'(data-nonores-seal="[a-z-]+ )', rf"\g<1>{number}-", text)
    return [each for each in etree.fromstring(text.encode()) if each.get(f"{INKSCAPE}groupmode")]


def document_of(files, count):
    root = etree.fromstring(sheet_of("<sodipodi:namedview/>", view="0 0 210 297"))
    root.attrib.update({"width": "210mm", "height": "297mm"})
    for number, file in enumerate(islice(cycle(files), count)):
        y, x = divmod(number, PAGES_IN_A_ROW)
        place = {"x": str(PAGE_STEP * x), "y": str(ROW_STEP * y)}
        etree.SubElement(root[0], f"{INKSCAPE}page", place, width="210", height="297")
        for layer in layers_of(file, number):
            layer.set("transform", "translate({x},{y})".format_map(place))
            root.append(layer)
    root.extend(etree.fromstring(sheet_of(PICTURE)))
    file = Path(SCRATCH.name, f"{count}.svg")
    file.write_bytes(etree.tostring(root))
    return file


def cost_of(words, file):
    """The processor seconds and the peak megabytes of a dialog."""
    output = f"--output={Path(SCRATCH.name, 'out.svg')}"
    command = [sys.executable, "-c", IN_A_DIALOG, *words, "--time-limit=600", output, file]
    seconds, kilobytes = subprocess.check_output(command, text=True).split()
    return float(seconds), int(kilobytes) // 1000


def main():
    parser = argparse.ArgumentParser(
        prog="python -m tests.benchmarks.documents", description=__doc__
    )
    parser.add_argument("folder", nargs="?", type=Path, help="made puzzles, in place of our own")
    parser.add_argument("--puzzles", type=int, nargs="+", default=[1, 10, 40, 200])
    arguments = parser.parse_args()
    files = sorted(arguments.folder.glob("*.svg")) if arguments.folder else list(made_puzzles())
    first = f"--id={layers_of(files[0], 0)[0].get('id')}"
    actions = {
        "Add Clues": ["--command=clues", "--stars=3", first],
        "Finish": ["--command=finish", first],
        "Make": ["--command=make", "--id=picture"],
        "Make again": ["--command=make", first],
    }
    header("puzzles", "file MB", *(f"{name}: s, times the first, MB" for name in actions))
    alone = {}
    for count in arguments.puzzles:
        file, cells = document_of(files, count), []
        for name, words in actions.items():
            seconds, megabytes = cost_of(words, file)
            ratio = seconds / alone.setdefault(name, seconds)
            cells.append(f"{seconds:.1f}, {ratio:.1f}, {megabytes}")
        row(count, file.stat().st_size / 1e6, *cells)

    play(files, page := Path(SCRATCH.name, "all.html"))
    play(files[:1], first_page := Path(SCRATCH.name, "first.html"))
    each = (page.stat().st_size - first_page.stat().st_size) / max(1, len(files) - 1)
    header("KB of a puzzle's file", "MB of a page to play with 200 puzzles")
    kilobytes = sum(file.stat().st_size for file in files) / len(files) / 1000
    row(kilobytes, (first_page.stat().st_size + 199 * each) / 1e6)


if __name__ == "__main__":
    main()
