"""The folders are layers, and each uses only those below it."""

import ast
import re
import sys
from collections import Counter
from functools import cache
from importlib.util import resolve_name
from pathlib import Path

import pytest

import nonores_core
import nonores_ext
from nonores_ext.catalogue.commands import COMMANDS

ROOT = Path(__file__).parents[1]
LAYERS = [
    "nonores_ext.doors",
    "nonores_ext.commands",
    "nonores_ext.steps",
    "nonores_ext.reporting.findings",
    "nonores_ext.publishing.book",
    "nonores_ext.publishing.page",
    "nonores_ext.publishing.editions",
    "nonores_ext.publishing.sheets",
    "nonores_ext.publishing.layout",
    "nonores_ext.documents",
    "nonores_ext.svg.reading",
    "nonores_ext.svg",
    "nonores_ext.making",
    "nonores_ext.making.judge",
    "nonores_ext.making.polish",
    "nonores_ext.making.weave",
    "nonores_ext.making.outline",
    "nonores_ext.making.simplify",
    "nonores_ext.making.read",
    "nonores_ext.making.values",
    "nonores_ext.operations",
    "nonores_ext.curves",
    "nonores_ext.curves.relaxation",
    "nonores_ext.puzzle",
    "nonores_ext.geometry",
    "nonores_ext",
    "nonores_core.resolving",
    "nonores_core.solving",
    "nonores_core.snesc",
    "nonores_core",
    "nonores_inx",
]
SOURCES = sorted(ROOT.glob("nonores_*/**/*.py"))
FRONTS = {"nonores_ext.__init__", "nonores_ext.__main__", "nonores_core.__init__"}


def name_of(file):
    return ".".join(file.relative_to(ROOT).with_suffix("").parts)


def layer_of(module):
    return max((layer for layer in LAYERS if f"{module}.".startswith(f"{layer}.")), key=len)


@cache
def imports(file):
    names = []
    for node in ast.walk(ast.parse(file.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), name_of(file.parent))
            names += [f"{base}.{alias.name}" for alias in node.names]
    return tuple(names)


def test_imports_point_down():
    upward = [
        (name_of(file), used)
        for file in SOURCES
        if name_of(file) not in FRONTS
        for used in imports(file)
        if used.startswith("nonores_")
        and LAYERS.index(layer_of(used)) < LAYERS.index(layer_of(name_of(file)))
    ]
    assert upward == []


def test_no_command_uses_another():
    used = {name for file in ROOT.glob("nonores_ext/commands/*.py") for name in imports(file)}
    assert [name for name in used if name.startswith("nonores_ext.commands")] == []


def spelt_in(file):
    return {
        node.value
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
    }


def test_the_doors_know_a_command_only_by_its_record():
    doors = ROOT.glob("nonores_ext/doors/*.py")
    assert [(file.name, name) for file in doors for name in COMMANDS.keys() & spelt_in(file)] == []


def test_every_command_has_a_record_a_module_and_a_function():
    modules = {file.stem for file in ROOT.glob("nonores_ext/commands/[!_]*.py")}
    assert modules == set(COMMANDS)
    assert all(callable(getattr(nonores_ext, name)) for name in COMMANDS)


def users_of(*names):
    return {
        name_of(file)
        for file in SOURCES
        for used in imports(file)
        if f"{used}.".startswith(tuple(f"nonores_ext.{name}." for name in names))
    }


def test_every_door_runs_commands_through_one_module():
    assert users_of("commands") == set()
    runners = ("doors.editing", "doors.creating", "doors.exporting")
    assert users_of(*runners) == {"nonores_ext.doors.running"}


def test_only_the_doors_know_the_options():
    users = users_of("options.Options", "Options") - FRONTS
    assert {layer_of(user) for user in users} == {"nonores_ext.doors"}


@pytest.mark.parametrize("folder", ["making", "operations", "curves"])
def test_operations_know_no_options_and_no_report(folder):
    used = {name for file in ROOT.glob(f"nonores_ext/{folder}/**/*.py") for name in imports(file)}
    unwanted = (
        "nonores_ext.options",
        "nonores_ext.reporting.report",
        "nonores_ext.Options",
        "lxml",
    )
    assert used and [name for name in used if name.startswith(unwanted)] == []


@pytest.mark.parametrize(
    ("files", "allowed"), [("nonores_core/**/*.py", {"nonores_core", "numpy"}), ("inx/*.py", set())]
)
def test_the_core_and_the_launcher_need_little(files, allowed):
    used = {name.partition(".")[0] for file in ROOT.glob(files) for name in imports(file)}
    assert used - sys.stdlib_module_names == allowed


def test_every_folder_is_packaged_and_hides_no_public_name():
    folders = {name_of(file.parent) for file in SOURCES}
    listed = re.findall(r'^    "(nonores_[\w.]+)",', (ROOT / "pyproject.toml").read_text(), re.M)
    assert folders == set(listed) - {"nonores_inx"}
    for package in (nonores_core, nonores_ext):
        assert not {f"{package.__name__}.{name}" for name in package.__all__} & folders


def test_no_two_classes_have_one_name():
    names = Counter(
        node.name
        for file in ROOT.glob("nonores_ext/**/*.py")
        for node in ast.parse(file.read_text("utf-8")).body
        if isinstance(node, ast.ClassDef)
    )
    assert [name for name, count in names.items() if count > 1] == []
