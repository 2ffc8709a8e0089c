"""Bad input exits 2, and names the cause, the place and the elements."""

import gzip
import os
import random
import re
import subprocess
import sys

import pytest

from nonores_ext import InputError, analyze, resolve
from tests.support.checks import elements, layers
from tests.support.puzzles import EXAMPLES, EYE, LINES, document

FAULTS = {
    "loose end": ('<path id="x" d="M0,180 L30,182"/>', "loose-end", (30, 182)),
    "t-junction": ('<path id="x" d="M200,100 H140"/>', "t-junction", (140, 100)),
    "near t-junction": ('<path id="x" d="M200,100 H140.4"/>', "t-junction", (140.4, 100)),
    "shared stretch": (
        '<path id="x" d="M200,80 H138 L142,120 H200"/>',
        "shared-stretch",
        (140, 100),
    ),
    "shared and crossing": (
        '<path id="x" d="M0,80 H138 L142,120 H200"/>',
        "shared-stretch",
        (140, 100),
    ),
    "along the frame": (
        '<path id="x" d="M0,180 L20,200 H35 L42,180 L47,200"/>',
        "shared-stretch",
        (27.5, 200),
    ),
    "corner on a line": ('<path id="x" d="M200,80 L140,100 L200,120"/>', "touch", (140, 100)),
    "tangent circles": (
        '<circle cx="85" cy="95" r="12"/><circle id="x" cx="101" cy="107" r="8"/>',
        "touch",
        (94.6, 102.2),
    ),
    "circle on a line": (
        '<path d="M0,180 H200"/><circle id="x" cx="100" cy="170" r="10"/>',
        "touch",
        (100, 180),
    ),
    "turned circle on a line": (
        '<path d="M0,180 H200"/><circle id="x" transform="rotate(7 100 170)" cx="100" cy="170" r="10"/>',
        "touch",
        (100, 180),
    ),
    "circle on the frame": ('<circle id="x" cx="100" cy="190" r="10"/>', "touch", (100, 200)),
}


@pytest.mark.parametrize("name", FAULTS)
def test_faults(name, run, saved, out):
    body, kind, place = FAULTS[name]
    code, report = run("resolve", saved(document(LINES + body)), "-o", out)
    assert code == 2
    problem = report["problems"][0]
    assert problem["kind"] == kind
    assert (problem["x"], problem["y"]) == pytest.approx(place, abs=0.3)
    assert "x" in problem["ids"]
    assert len(elements(out, "nonores-problem")) == len(report["problems"])
    assert not elements(out, "nonores-curve")


def test_a_shared_stretch_of_a_curve_that_is_flattened_differently(run, saved):
    whole = '<path d="M0,100 Q100,0 200,100"/>'
    half = '<path id="x" d="M50,0 V62.5 Q100,37.5 150,62.5 V200"/>'
    _, report = run("analyze", saved(document(whole + half)))
    assert [problem["kind"] for problem in report["problems"]] == ["shared-stretch"]


def test_all_problems_in_one_run_and_gone_once_mended(run, saved, out):
    faults = FAULTS["loose end"][0] + FAULTS["t-junction"][0].replace('"x"', '"y"')
    _, report = run("analyze", saved(document(LINES + faults)), "-o", out)
    assert sorted(problem["kind"] for problem in report["problems"]) == ["loose-end", "t-junction"]
    assert [text.text for text in layers(out)["Problems"].iter("{*}text")] == ["1", "2"]
    out.write_text(re.sub('<path id="[xy]"[^>]*>', "", out.read_text()))
    assert run("analyze", out, "-o", out)[0] == 0
    assert "Problems" not in layers(out)


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        (document(""), "no-curves"),
        (document("", ""), "no-curves"),
        (document('<path d="M0,9H200v1H0Z" stroke="none" fill="#000"/>'), "only-fills"),
        (document(LINES)[:-40], "not-svg"),
        ("", "not-svg"),
        ("<html/>", "not-svg"),
        (b"\x89PNG\r\n\x1a\n\xff", "not-svg"),
        (gzip.compress(document(LINES).encode())[:-20], "not-svg"),
        (document(LINES, after="<title>ä</title>").encode("latin-1"), "not-svg"),
        (document('<path d="M0,0 L1e999,5"/>'), "bad-value"),
        (document('<path d="M0,0 LNaN,5"/>'), "bad-value"),
        (document('<path d="M0,0 L5"/>'), "bad-value"),
        (document('<circle r="inf"/>'), "bad-value"),
        (
            document(f'<g transform="scale(1e200)"><g transform="scale(1e200)">{LINES}</g></g>'),
            "bad-value",
        ),
        (document('<g id="g"><use href="#g"/></g>'), "clone-loop"),
        (document(LINES, "", ""), "bad-frame"),
    ],
)
def test_unusable_files(content, kind, run, saved, out):
    code, report = run("resolve", saved(content), "-o", out)
    assert (code, report["problems"][0]["kind"]) == (2, kind)


def test_bad_ids_and_places(run, saved, tmp_path):
    source = saved(document(LINES))

    def kinds(*arguments):
        code, report = run("analyze", *arguments)
        assert code == 2
        return [(problem["kind"], *problem["ids"]) for problem in report["problems"]]

    assert kinds(source, "--id", "p", "--frame", "q") == [("unknown-id", "p"), ("unknown-id", "q")]
    assert kinds(source, "--frame", "a") == [("bad-frame", "a")]
    assert kinds(source, "-o", tmp_path / "no" / "out.svg") == [("unwritable",)]
    assert kinds(source, "-o", tmp_path) == [("unwritable",)]
    assert kinds(tmp_path / "missing.svg") == [("unreadable",)]


def test_no_other_file_is_opened(run, saved, tmp_path, out):
    secret = tmp_path / "secret.txt"
    secret.write_text("SECRET")
    entity = f'<!DOCTYPE svg [<!ENTITY e SYSTEM "{secret.as_uri()}">]>' + document(
        LINES, after="<desc>&e;</desc>"
    )
    code, report = run("analyze", saved(entity), "-o", out)
    assert code == 2
    assert "SECRET" not in str(report)
    assert not out.exists()

    other = saved(document(EYE))
    (tmp_path / "x.dtd").write_text("<!broken")
    linked = f'<!DOCTYPE svg SYSTEM "{(tmp_path / "x.dtd").as_uri()}">' + document(
        LINES + f'<use href="{other.name}#eye"/>'
    )
    code, report = run("analyze", saved(linked))
    assert (code, report["curves"], report["warnings"][0]["kind"]) == (0, 4, "external")


def laughs():
    entities = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(10))
    return f'<!DOCTYPE svg [<!ENTITY e0 "ha">{entities}]>' + document(
        LINES, after="<desc>&e10;</desc>"
    )


def clones():
    groups = "".join(f'<g id="g{i + 1}">' + f'<use href="#g{i}"/>' * 10 + "</g>" for i in range(12))
    return document(f'<defs><g id="g0">{LINES}</g>{groups}</defs><use href="#g12"/>')


BOMBS = {
    "entities": laughs,
    "clones": clones,
    "zip": lambda: gzip.compress(b" " * (1 << 24), 1) * 100,
    "nesting": lambda: document("<g>" * 1000 + LINES + "</g>" * 1000),
    "deep nesting": lambda: document("<g>" * 50000 + LINES + "</g>" * 50000),
    "elements": lambda: document("<g/>" * 3_000_000),
    "pieces": lambda: document('<path d="M0,0' + " 1,1 2,0" * 3_000_000 + '"/>'),
    "points": lambda: document(
        '<path d="M0,0' + "C200,0 200,200 0,200C200,200 200,0 0,0" * 9000 + '"/>'
    ),
    "faces": lambda: document(
        "".join(f'<path d="M0,{i / 20}H200M{i / 20},0V200"/>' for i in range(1, 4000))
    ),
}


@pytest.mark.skipif(sys.platform != "linux", reason="the memory cap is Linux's")
@pytest.mark.slow
@pytest.mark.parametrize("name", BOMBS)
def test_limits_hold_under_a_memory_cap(name, saved):
    import resource

    done = subprocess.run(
        [sys.executable, "-m", "nonores_ext", "analyze", saved(BOMBS[name]())],
        capture_output=True,
        text=True,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30)),
    )
    assert done.returncode == 2
    assert "The drawing has" in done.stderr


def mutated(text, rng):
    pieces = [
        "",
        "0",
        "-",
        "1e9",
        "1e-9",
        "e",
        "NaN",
        "%",
        "z",
        "a",
        '"',
        "<",
        "&",
        "#fish",
        " 7 ",
        ".",
        "url(#fish)",
    ]
    for _ in range(rng.randint(1, 3)):
        spots = list(
            re.finditer(r"[\d.]+|[MCLZ]|<path[^>]*>|#\w+" if rng.random() < 0.9 else ".", text)
        )
        spot = rng.choice(spots)
        new = rng.choice(
            [*pieces, rng.choice(spots)[0], spot[0] * 2, str(rng.randint(0, 200))]
            + [rng.choice(spots)[0]] * 9
        )
        text = text[: spot.start()] + new + text[spot.end() :]
    return text


@pytest.mark.slow
def test_mutated_files_never_give_a_traceback(saved, out):
    rng, text, outcomes = random.Random(0), (EXAMPLES / "fish.svg").read_text(), set()
    for round_ in range(250):
        try:
            outcomes.add((analyze if round_ % 5 else resolve)(saved(mutated(text, rng)), out).level)
        except InputError as error:
            outcomes.add(error.problems[0].kind)
    assert {"advanced", "not-svg", "bad-value", "loose-end"} <= outcomes
