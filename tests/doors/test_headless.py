"""The real Inkscape, with a built wheel in a new environment and a throw-away profile."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from nonores_ext import analyze
from tests.support import checks
from tests.support.manual import code_blocks
from tests.support.puzzles import EXAMPLES, LINES, document

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    if not (shutil.which("inkscape") and shutil.which("xvfb-run")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs inkscape and xvfb-run")
    home = tmp_path_factory.mktemp("my home")
    shutil.copytree(
        ROOT, home / "source", ignore=shutil.ignore_patterns(".*", "build", "dist", "*.egg-info")
    )
    subprocess.run([sys.executable, "-m", "venv", home / "venv"], check=True)
    pip = [home / "venv/bin/python", "-m", "pip", "--quiet"]
    subprocess.run([*pip, "wheel", "--no-deps", "-w", home, home / "source"], check=True)
    shutil.rmtree(home / "source")
    subprocess.run([*pip, "install", "--only-binary=:all:", *home.glob("*.whl")], check=True)
    variables = os.environ | {"INKSCAPE_PROFILE_DIR": str(home / "profile")}
    subprocess.run([home / "venv/bin/nonores", "install"], check=True, env=variables, cwd=home)
    return variables | {"NONORES": str(home / "venv/bin/nonores")}


@pytest.fixture
def environment(installed, inkscape_version):
    return installed | {"PATH": os.environ["PATH"]}


@pytest.fixture
def inkscape(environment, out):
    def call(source, options="", actions="select-all;org.nonores.batch.noprefs"):
        command = ["timeout", "120", "xvfb-run", "-a", "inkscape", source, "--batch-process"]
        command.append(f"--actions={actions};export-filename:{out};export-do")
        subprocess.run(
            command, check=True, env=environment | {"NONORES_OPTIONS": options}, capture_output=True
        )
        return json.loads(checks.elements(out, "nonores-report")[0].text)

    return call


def test_the_wheel_works_without_inkscape_and_the_doctor_is_content(environment, out, tmp_path):
    command = [environment["NONORES"], "resolve", EXAMPLES / "fish.svg", "-o", out]
    subprocess.run(command, check=True, env={"PATH": ""}, cwd=tmp_path)
    assert analyze(out).level == "basic"
    subprocess.run([environment["NONORES"], "doctor"], check=True, env=environment, cwd=tmp_path)


def test_solvable(inkscape, out):
    assert inkscape(EXAMPLES / "fish.svg")["status"] == "resolved"
    assert (analyze(out).level, len(checks.added_paths(out))) == ("basic", 1)


def test_impossible(inkscape, out, tmp_path):
    report = inkscape(EXAMPLES / "cat.svg", f"--max-curves 1 --report {tmp_path}/r.json")
    assert (
        report["status"] == json.loads((tmp_path / "r.json").read_text())["status"] == "impossible"
    )
    assert checks.elements(out, "nonores-problem")
    assert not checks.added_paths(out)


def test_broken(inkscape, saved, out):
    report = inkscape(saved(document(LINES + '<path id="x" d="M0,180 L30,182"/>')))
    assert [(p["kind"], p["ids"]) for p in report["problems"]] == [("loose-end", ["x"])]
    assert checks.layers(out)["Note from nonores"].get("data-nonores-exit") == "2"


def test_bad_options_do_not_hang(inkscape):
    assert inkscape(EXAMPLES / "fish.svg", "--no-such-option")["problems"][0]["kind"] == "usage"


def test_the_menu_s_effects_one_after_another(inkscape, out):
    actions = ";".join(f"org.nonores.{name}.noprefs" for name in ("analyze", "resolve", "clues"))
    report = inkscape(EXAMPLES / "cat.svg", actions=actions)
    assert (report["level"], report["unique"]) == ("basic", True)
    assert analyze(out).level == "basic"
    assert 'viewBox="-10 -10 220 220"' not in out.read_text()


def test_uncross_and_restore(inkscape, out):
    actions = "org.nonores.batch.noprefs;org.nonores.restore.noprefs"
    assert inkscape(EXAMPLES / "mushroom.svg", "--uncross", actions)["restored"] > 0
    assert analyze(out) == analyze(EXAMPLES / "mushroom.svg")


def test_the_manual_s_headless_examples(environment, tmp_path):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    blocks = [block for block in code_blocks("scripting", "sh") if "inkscape " in block]
    assert blocks
    for block in blocks:
        subprocess.run(
            ["timeout", "240", "sh", "-ec", block], check=True, env=environment, cwd=tmp_path
        )
    assert json.loads((tmp_path / "report.json").read_text())["status"] == "resolved"
    assert (tmp_path / "puzzle.pdf").read_bytes().startswith(b"%PDF")
    assert analyze(tmp_path / "finished.svg").legible


def test_the_output_extension_needs_no_display_and_is_used_only_when_named(environment, out):
    variables = {k: v for k, v in environment.items() if "DISPLAY" not in k}

    def export(options, *flags):
        command = ["timeout", "120", "inkscape", EXAMPLES / "fish.svg", *flags, "-o", out]
        subprocess.run(command, check=True, env=variables | {"NONORES_OPTIONS": options})
        return [json.loads(each.text) for each in checks.elements(out, "nonores-report")]

    named = "--export-extension=org.nonores.output"
    assert (export("", named)[0]["status"], analyze(out).level) == ("resolved", "basic")
    assert export("--no-such-option", named)[0]["problems"][0]["kind"] == "usage"
    assert (export(""), analyze(out).level) == ([], "advanced")
