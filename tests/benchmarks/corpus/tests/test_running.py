"""The runner, on small trees whose `make` tells what it was asked."""

import subprocess
import sys
from types import SimpleNamespace

import pytest

from tests.benchmarks.corpus import making, running
from tests.benchmarks.corpus.store import CorpusError
from tests.benchmarks.corpus.trees import tree_of
from tests.support.rendering import need

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="the worker needs POSIX limits")

PRODUCT = """
from types import SimpleNamespace as Options
class InputError(Exception): pass
def make(picture, output, options):
    with open(picture + ".log", "a") as log:
        print({name!r}, options.colours, options.seed, file=log)
    {fault}
    return Options(status={name!r}, problems=(), warnings=(), overlap=None)
"""


@pytest.fixture
def product(tmp_path):
    def write(name, fault="pass"):
        for package, text in ("nonores_core", ""), ("nonores_ext", PRODUCT):
            (tmp_path / package).mkdir(exist_ok=True)
            (tmp_path / package / "__init__.py").write_text(text.format(name=name, fault=fault))
        return tree_of(tmp_path)

    return write


@pytest.fixture
def picture(tmp_path, monkeypatch):
    monkeypatch.setattr(running, "source_image", lambda file: file)
    (tmp_path / "cat.svg").write_text("cat")
    return SimpleNamespace(name="cat", kind="icons", path=tmp_path / "cat.svg")


def calls(picture):
    return picture.path.with_suffix(".svg.log").read_text().splitlines()


def test_each_tree_runs_its_own_code_and_they_take_turns(product, picture):
    trees = [product("old"), product("new")]
    runs = running.run(trees, running.cases_of([picture]), seed=7)
    assert [[result.status for result in each] for each in runs] == [["old"] * 2, ["new"] * 2]
    assert calls(picture) == ["old 1 7", "new 1 7", "new auto 7", "old auto 7"]


def test_a_case_runs_once_unless_it_is_asked_for_afresh(product, picture):
    for seed, afresh in (0, False), (0, False), (1, False), (0, True):
        running.result_of(product("same"), picture, "1", seed, afresh)
    assert calls(picture) == ["same 1 0", "same 1 1", "same 1 0"]


def test_a_bug_in_make_is_a_result_and_a_dead_worker_is_not(product, picture):
    result = running.result_of(product("buggy", "1 / 0"), picture, "1")
    assert result.status == "internal-error" and "ZeroDivisionError" in result.message
    with pytest.raises(CorpusError, match="ended with 3"):
        running.result_of(product("dead", "raise SystemExit(3)"), picture, "1")


@pytest.mark.slow
def test_an_endless_search_is_stopped(product, picture, monkeypatch):
    monkeypatch.setattr(making, "MOST_SECONDS", 1)
    assert running.result_of(product("endless", "while 1: pass"), picture, "1").status == "stopped"


def test_a_commit_is_the_same_tree_as_its_files(product, tmp_path):
    need("git")
    committed = product("old")
    author = ["-c", "user.name=A", "-c", "user.email=a@example.org", "-c", "commit.gpgsign=false"]
    for words in ["init"], ["add", "nonores_*"], [*author, "commit", "-m", "Old"]:
        subprocess.run(["git", *words], cwd=tmp_path, check=True, capture_output=True)
    assert product("new") != committed == tree_of("HEAD", tmp_path)
    with pytest.raises(CorpusError, match="nowhere is no working tree or commit"):
        tree_of("nowhere", tmp_path)
