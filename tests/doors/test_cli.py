import gzip
import json
import os
import re
import stat
import subprocess
import sys
from pathlib import Path

import pytest

from nonores_ext import analyze
from nonores_ext.doors import cli, editing
from tests.support.puzzles import EXAMPLES, EYE, LINES, document
from tests.support.sampling import sampled

COUNTS = {"faces", "curves", "popular_faces", "self_crossings", "level", "problems"}


def test_the_contract_s_keys_and_exit_codes(run, out):
    code, report = run("analyze", EXAMPLES / "fish.svg")
    assert code == 0
    assert report.keys() >= COUNTS
    code, report = run("resolve", EXAMPLES / "fish.svg", "-o", out)
    assert (code, report["status"], report["engine"]) == (0, "resolved", "low-space")
    assert report["seconds"].keys() == {"read", "solve", "draw"}
    assert report["added_curves"][0].keys() >= {"closed", "crossings"}
    code, report = run("clues", out)
    assert (code, report["unique"]) == (0, True)
    assert report["clues"][0].keys() >= {"curve", "side", "runs"}
    code, report = run("resolve", EXAMPLES / "cat.svg", "-o", out, "--max-curves", 1)
    assert (code, report["status"]) == (1, "impossible")
    assert report["problems"][0].keys() == {"kind", "message", "x", "y", "ids"}


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["-o", "o.svg", "--seed", "-1"],
        ["-o", "o.svg", "--min-gap", "nan"],
        ["-o", "o.svg", "--max-curves", "0"],
        ["-o", "o.svg", "--shape", "x"],
        ["more.svg", "-o", "o.svg"],
    ],
)
def test_bad_usage_is_json_too(arguments, run):
    code, report = run("resolve", "in.svg", *arguments)
    assert (code, report["problems"][0]["kind"]) == (2, "usage")
    assert report.keys() >= COUNTS


def test_plain_summary(capsys, out, saved):
    assert cli.main(["resolve", str(EXAMPLES / "cat.svg"), "-o", str(out)]) == 0
    assert "added 2 curves" in capsys.readouterr().out
    assert cli.main(["analyze", str(saved("<svg"))]) == 2
    assert "not SVG" in capsys.readouterr().err


@pytest.mark.parametrize("jobs", sampled([1, 2], 2))
def test_many_files_and_one_bad(jobs, run, saved, tmp_path):
    sources = [EXAMPLES / "fish.svg", saved("<svg"), EXAMPLES / "cat.svg"]
    code, report = run("resolve", *sources, "--output-dir", tmp_path / "new", "--jobs", jobs)
    assert (code, [file["exit"] for file in report["files"]]) == (2, [0, 2, 0])
    assert sorted(path.name for path in (tmp_path / "new").iterdir()) == ["cat.svg", "fish.svg"]


def test_a_folder_s_other_files_are_named(tmp_path, capsys):
    for name in ("fish.svg", "notes.pdf", ".DS_Store"):
        (tmp_path / name).write_bytes((EXAMPLES / "fish.svg").read_bytes())
    cli.main(["analyze", str(tmp_path)])
    assert capsys.readouterr().err.endswith(f"such files: {tmp_path / 'notes.pdf'}\n")


def test_inputs_never_share_an_output(run, tmp_path):
    assert (
        run("resolve", "a/x.svg", "b/x.svg", "--output-dir", tmp_path)[1]["problems"][0]["kind"]
        == "usage"
    )


def test_ctrl_c_leaves_the_input_whole(saved, tmp_path, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    source = saved(document(LINES + EYE))
    monkeypatch.setattr(os, "fsync", interrupt)
    assert cli.main(["resolve", str(source), "-o", str(source)]) == 130
    assert source.read_text() == document(LINES + EYE)
    assert list(tmp_path.iterdir()) == [source]


@pytest.mark.skipif(os.name == "nt", reason="needs links and modes")
def test_writing_keeps_links_modes_and_compression(run, saved, tmp_path):
    source, link = saved(document(LINES + EYE)), tmp_path / "link.svg"
    source.chmod(0o640)
    link.symlink_to(source)
    run("resolve", link, "-o", link)
    assert link.is_symlink()
    assert (stat.S_IMODE(source.stat().st_mode), "nonores-curve" in source.read_text()) == (
        0o640,
        True,
    )
    run("analyze", source, "-o", tmp_path / "out.svgz")
    assert b"nonores-curve" in gzip.decompress((tmp_path / "out.svgz").read_bytes())


def test_a_bug_is_a_message(run, monkeypatch):
    monkeypatch.setattr(editing, "Contents", lambda *_: 1 / 0)
    code, report = run("analyze", EXAMPLES / "fish.svg")
    assert (code, report["problems"][0]["kind"]) == (2, "internal-error")


def test_progress_shows_on_a_terminal_once_work_is_long(capsys, monkeypatch):
    now = [0.0]
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(cli.time, "monotonic", lambda: now[0])
    with cli._progress_line() as progress:
        progress("early", 0)
        now[0] = 3
        progress("summing", 0.5)
    printed = capsys.readouterr().err
    assert "3 s: summing (50%)" in printed
    assert "early" not in printed


def imported(*arguments):
    command = [sys.executable, "-X", "importtime", "-m", "nonores_ext", *arguments]
    lines = subprocess.run(
        command, capture_output=True, text=True, check=True, cwd=Path(__file__).parents[2]
    ).stderr
    return {line.rpartition("|")[2].strip() for line in lines.splitlines()}


@pytest.mark.slow
def test_imports_are_light():
    assert not imported("--help") & {"numpy", "shapely", "lxml", "svgpathtools"}
    working = imported("analyze", str(EXAMPLES / "fish.svg"))
    assert "shapely" in working
    assert not working & {"scipy.special", "inkex"}


def test_a_bare_call_and_the_version(capsys):
    assert cli.main([]) == 2
    assert "examples:\n  nonores make" in capsys.readouterr().out
    with pytest.raises(SystemExit):
        cli.main(["--version"])
    assert re.fullmatch(r"nonores \d+\.\d+\.\d+\n", capsys.readouterr().out)


@pytest.mark.slow
def test_standard_streams(out):
    command = [sys.executable, "-m", "nonores_ext", "resolve", "-", "-o", "-", "--json"]
    done = subprocess.run(command, input=document(LINES + EYE).encode(), capture_output=True)
    out.write_bytes(done.stdout)
    assert (json.loads(done.stderr)["status"], analyze(out).level) == ("resolved", "basic")


def test_a_layer_s_label_serves_as_its_id(run, saved):
    layer = '<g xmlns:i="http://www.inkscape.org/namespaces/inkscape" i:label="Zoë 1">'
    source = saved(document(f"{layer}{LINES}</g>{EYE}"))
    assert run("analyze", source, "--id", "Zoë 1")[1]["curves"] == 4


def test_wildcards_that_the_shell_left(run):
    assert len(run("analyze", EXAMPLES / "*.svg")[1]["files"]) == 3


def test_a_run_that_wrote_nothing_says_so(capsys, saved, out):
    def says_so(*arguments):
        cli.main(list(map(str, arguments)))
        return "Nothing was written" in "".join(capsys.readouterr())

    assert says_so("clues", EXAMPLES / "fish.svg")
    assert says_so("resolve", saved("<svg"), "-o", out)
    assert not says_so("resolve", EXAMPLES / "mushroom.svg", "-o", out)
