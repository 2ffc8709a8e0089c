"""One constant to a line, arrays that say what they hold, and one class to a name."""

import ast
import os
import re
from collections import Counter, defaultdict
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
NOT_OURS = {"node_modules", "build", "dist"}
CONSTANT = re.compile(r"_*[A-Z][A-Z0-9_]*")
SCOPES = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef, ast.Lambda)


def is_ours(folder):
    is_hidden = folder.name.startswith(".") and folder.name != ".ci"
    return not (is_hidden or folder.name in NOT_OURS or (folder / "pyvenv.cfg").exists())


def our_files():
    for parent, folders, names in os.walk(ROOT):
        folders[:] = [name for name in folders if is_ours(Path(parent, name))]
        yield from (Path(parent, name) for name in names)


def is_python(file):
    if file.suffix:
        return file.suffix == ".py"
    return file.read_bytes().startswith(b"#!/usr/bin/env python")


def sources(files):
    found = {file.relative_to(ROOT).as_posix(): file.read_text("utf-8") for file in sorted(files)}
    assert found
    return found


def places(find_lines, files):
    return [f"{name}:{line}" for name, text in sources(files).items() for line in find_lines(text)]


def at_module_level(node):
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, SCOPES):
            yield child
            yield from at_module_level(child)


def constants_defined(statement):
    return [
        node.id
        for node in ast.walk(statement)
        if isinstance(node, ast.Name)
        and isinstance(node.ctx, ast.Store)
        and CONSTANT.fullmatch(node.id)
    ]


def shared_python_lines(text):
    counts = Counter()
    for node in at_module_level(ast.parse(text)):
        if isinstance(node, ast.Assign | ast.AnnAssign):
            counts[node.lineno] += len(constants_defined(node))
    return [line for line, count in counts.items() if count > 1]


def shared_script_lines(text):
    """Lines that unpack a list into constants, or declare one after another."""
    name = CONSTANT.pattern
    unpacks = rf"const \[\s*{name}\s*,\s*{name}\b"
    declares_again = rf"const {name} =[^;]*(,\s*|; *const ){name} =[^=>]"
    found = re.finditer(rf"^(export )?({unpacks}|{declares_again})", text, re.M)
    return [text.count("\n", 0, match.start()) + 1 for match in found]


def bare_array_lines(text):
    """Lines that define, import or use the name. Prose may have the word."""
    return sorted(
        {
            node.lineno
            for node in ast.walk(ast.parse(text))
            if any(getattr(node, field, None) == "Array" for field in ("id", "attr", "name"))
        }
    )


def namesakes(texts):
    homes = defaultdict(list)
    for name, text in texts.items():
        for node in ast.walk(ast.parse(text)):
            if isinstance(node, ast.ClassDef):
                homes[node.name].append(name)
    return {name: files for name, files in homes.items() if len(files) > 1}


def test_no_line_of_python_defines_several_constants():
    assert places(shared_python_lines, filter(is_python, our_files())) == []


def test_no_line_of_a_script_defines_several_constants():
    scripts = (file for file in our_files() if file.suffix in (".js", ".mjs"))
    assert places(shared_script_lines, scripts) == []


def test_arrays_say_what_they_hold():
    assert places(bare_array_lines, ROOT.glob("nonores_ext/**/*.py")) == []


def test_no_two_classes_have_one_name():
    assert namesakes(sources(ROOT.glob("nonores_ext/**/*.py"))) == {}


@pytest.mark.parametrize(
    ("find_lines", "text", "lines"),
    [
        (shared_python_lines, "A = 1\n_B, _C = 2, 3", [2]),
        (shared_python_lines, "(\n    A,\n    B,\n) = range(2)", [1]),
        (shared_python_lines, "A = B = 1", [1]),
        (shared_python_lines, "A: int = 1; B = 2", [1]),
        (shared_python_lines, "if True:\n    A, B = 1, 2", [2]),
        (shared_python_lines, "A = (B, C)\nx, y = A\ndef f():\n    D, E = A", []),
        (shared_script_lines, "const A = 1;\nexport const [B, C] = [2, 3];", [2]),
        (shared_script_lines, "const A = 1, B = 2;", [1]),
        (shared_script_lines, "const A = 1; const B = 2;", [1]),
        (shared_script_lines, "const A = [B, C];\nconst D = 1;\nconst [x, y] = A;", []),
        (bare_array_lines, "from a import Array\ndef f(x: list[Array]): ...\na.Array", [1, 2, 3]),
        (bare_array_lines, '"""Array in, array out."""\nPoints = NDArray[Any]', []),
    ],
)
def test_the_checks_find_faults_and_nothing_else(find_lines, text, lines):
    assert find_lines(text) == lines


def test_namesakes_are_found_across_files():
    texts = {"a.py": "class Room: ...\nclass Band: ...", "b.py": "class Room: ..."}
    assert namesakes(texts) == {"Room": ["a.py", "b.py"]}
