import json
import os
import select
import subprocess
import sys
from pathlib import Path

import pytest

from nonores_ext.doors import finding
from nonores_ext.doors.cli import main
from tests.support.checks import elements
from tests.support.puzzles import EXAMPLES, LINES, document
from tests.support.waiting import soon


@pytest.fixture
def profile(tmp_path, monkeypatch):
    monkeypatch.setenv("INKSCAPE_PROFILE_DIR", str(tmp_path / "profile"))
    (tmp_path / "profile").mkdir()
    (tmp_path / "profile/preferences.xml").write_text("mine")
    return tmp_path / "profile"


def everything(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def change_manifest(profile, **changes):
    file = profile / "extensions/nonores/nonores.json"
    file.write_text(json.dumps(json.loads(file.read_text()) | changes))


def launch(profile, command, *more, **environment):
    arguments = [
        profile / "extensions/nonores/nonores_launcher.py",
        *[f"--command={command}"] * bool(command),
        *more,
        EXAMPLES / "fish.svg",
    ]
    return subprocess.run(
        [sys.executable, *arguments], capture_output=True, env=os.environ | environment
    )


def test_uninstall_removes_exactly_what_install_added(profile):
    before = everything(profile)
    assert main(["install"]) == main(["install"]) == 0
    assert len(list(profile.glob("extensions/nonores/*.inx"))) == len(
        list(EXAMPLES.parent.glob("inx/*.inx"))
    )
    assert main(["uninstall"]) == 0
    assert everything(profile) == before


def test_an_upgrade_drops_our_old_files_and_no_others(profile):
    main(["install"])
    target = profile / "extensions/nonores"
    (target / "nonores_old.inx").touch()
    (target / "notes.txt").touch()
    change_manifest(profile, files=["nonores_old.inx"])
    main(["install"])
    main(["uninstall"])
    assert [path.name for path in target.iterdir()] == ["notes.txt"]


def test_another_folder(profile, tmp_path):
    assert main(["install", "--folder", str(tmp_path / "else")]) == 0
    assert (tmp_path / "else/nonores/nonores_launcher.py").exists()
    assert main(["install", "--folder", str(profile / "preferences.xml")]) == 2


def test_usual_folders(monkeypatch):
    monkeypatch.setenv("APPDATA", "roaming")
    monkeypatch.setenv("XDG_CONFIG_HOME", "config")
    assert finding.usual_profile("win32") == Path("roaming/inkscape")
    assert finding.usual_profile("linux") == Path("config/inkscape")
    assert "org.inkscape.Inkscape" in finding.usual_profile("darwin").parts


def test_doctor_says_what_is_wrong(profile, capsys):
    def doctor():
        capsys.readouterr()
        return main(["doctor"]), capsys.readouterr().out

    assert "not installed" in doctor()[1]
    main(["install"])
    change_manifest(profile, python=[str(profile / "gone")])
    code, text = doctor()
    assert (code, "which is gone. Run: nonores install" in text) == (1, True)
    (profile / "extensions/nonores/nonores_clues.inx").unlink()
    assert "out of date" in doctor()[1]


def test_a_moved_environment_is_one_sentence_or_in_a_batch_silence(profile, out):
    main(["install"])
    change_manifest(profile, python=[str(profile / "gone")])
    done = launch(profile, "resolve")
    assert done.stdout == b""
    assert (done.stderr.count(b"."), b"nonores install" in done.stderr) == (1, True)

    report = profile / "report.json"
    done = launch(profile, "batch", NONORES_OPTIONS=f'--report "{report}"')
    out.write_bytes(done.stdout)
    assert done.stderr == b""
    assert elements(out, "nonores-report")[0].text == report.read_text()


@pytest.fixture
def computer(tmp_path, monkeypatch):
    """An empty home, and a way to put a program into it."""
    for name in ("INKSCAPE_PROFILE_DIR", "XDG_CONFIG_HOME"):
        monkeypatch.delenv(name, raising=False)
    for name in ("HOME", "ProgramFiles", "PATH"):
        monkeypatch.setenv(name, str(tmp_path))

    def add(name, script=""):
        (file := tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        file.write_text(f"#!/bin/sh\n{script}\n", "utf-8")
        file.chmod(0o755)
        return file

    return add


@pytest.mark.parametrize(
    ("platform", "program"),
    [
        ("win32", "Inkscape/bin/inkscape.com"),
        ("darwin", "Applications/Inkscape.app/Contents/MacOS/inkscape"),
        ("linux", "Applications/Inkscape-1.4.AppImage"),
    ],
)
def test_inkscape_is_found_off_the_path(platform, program, computer, monkeypatch):
    computer(program, "echo /Zoë/profile")
    monkeypatch.setattr(finding.shutil, "which", lambda _: None)
    monkeypatch.setattr(sys, "platform", platform)
    assert finding.extensions_folder(finding.find_inkscape()) == Path("/Zoë/profile/extensions")
    monkeypatch.setenv("INKSCAPE_EXTENSIONS_DIR", "/elsewhere")
    assert finding.extensions_folder(finding.find_inkscape()) == Path("/elsewhere")


@pytest.mark.parametrize(
    ("sign", "folder"),
    [
        ("snap/bin/inkscape", "snap/inkscape/common/extensions"),
        (".var/app/org.inkscape.Inkscape/x", "org.inkscape.Inkscape/config/inkscape/extensions"),
    ],
)
def test_a_sandbox_is_sent_to_the_zip(sign, folder, computer, monkeypatch, capsys):
    monkeypatch.setenv("PATH", str(computer(sign).parent))
    assert main(["install"]) == 2
    assert f"{folder}\n" in capsys.readouterr().err.replace(".\n", "\n")


def test_doctor_calls_nothing_ok_that_it_did_not_try(computer, capsys):
    main(["install"])
    assert "Inkscape was not found" in capsys.readouterr().out
    assert main(["doctor"]) == 1
    verdicts = [line.split()[0] for line in capsys.readouterr().out.splitlines()]
    assert verdicts == ["PROBLEM", "ok", "untried"]


@pytest.mark.slow
def test_the_doctor_s_trial_is_inkscape_s(inkscape_version, profile, capsys):
    (profile / "preferences.xml").unlink()
    main(["install"])
    assert (main(["doctor"]), "launcher works" in capsys.readouterr().out) == (0, True)
    change_manifest(profile, python=[sys.executable, "-c", "exit('out of order')"])
    assert (main(["doctor"]), "failed: out of order" in capsys.readouterr().out) == (1, True)


@pytest.mark.slow
def test_a_zip_beside_it_is_noticed(profile, capsys):
    (other := profile / "extensions/org.nonores/nonores-linux").mkdir(parents=True)
    (other / "nonores.json").write_text("{}")
    main(["install"])
    assert str(other) in capsys.readouterr().out
    done = launch(profile, "analyze")
    assert (done.stdout[:5], str(other) in done.stderr.decode()) == (b"<?xml", True)
    assert launch(profile, "batch").stderr == b""


def test_inkscape_s_library_paths_do_not_reach_the_child(profile):
    main(["install"])
    script = "import os; exit(str([k for k in os.environ if 'inkscape/lib' in os.environ[k]]))"
    change_manifest(profile, python=[sys.executable, "-c", script])
    names = ("LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "GCONV_PATH", "KEPT")
    assert (
        launch(profile, "analyze", **dict.fromkeys(names, "/inkscape/lib")).stderr == b"['KEPT']\n"
    )


def test_other_failures_are_not_blamed_on_a_move(profile):
    main(["install"])
    change_manifest(profile, python=[str(profile / "preferences.xml")])
    assert b"cannot start" in launch(profile, "analyze").stderr
    (profile / "extensions/nonores/nonores.json").write_text("{")
    assert b"damaged" in launch(profile, "analyze").stderr


def test_arguments_in_a_file(profile):
    main(["install"])
    (file := profile / "arguments").write_text("--command=batch\n--id=żółw\n", "utf-8")
    done = launch(profile, "", f"--arg-file={file}")
    assert (done.stderr, b"unknown-id" in done.stdout) == (b"", True)


@pytest.mark.skipif(sys.platform != "linux", reason="needs a named pipe and /proc")
def test_cancel_leaves_no_child(profile):
    main(["install"])
    os.mkfifo(never_read := profile / "report")  # so the child cannot end by itself
    script = profile / "extensions/nonores/nonores_launcher.py"
    launcher = subprocess.Popen(
        [sys.executable, script, "--command=batch", EXAMPLES / "fish.svg"],
        env=os.environ | {"NONORES_OPTIONS": f"--report {never_read}"},
    )
    child = soon(Path(f"/proc/{launcher.pid}/task/{launcher.pid}/children").read_text).strip()
    soon(lambda: "shapely" in Path(f"/proc/{child}/maps").read_text())
    launcher.kill()
    launcher.wait()
    assert soon(lambda: not os.path.exists(f"/proc/{child}/cwd"))


@pytest.mark.slow
def test_a_message_is_a_whole_line_before_a_large_document_is_read(profile, saved):
    """Inkscape reads like this, and waited for ever on a line that had no end."""
    main(["install"])
    source = saved(document(f'{LINES}<path d="M0,180 L30,182"/><desc>{"x" * 500_000}</desc>'))
    script = profile / "extensions/nonores/nonores_launcher.py"
    launcher = subprocess.Popen(
        [sys.executable, script, "--command=analyze", source],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        env=os.environ | {"PYTHONUNBUFFERED": "1"},
    )
    assert select.select([launcher.stderr], [], [], 60)[0]
    message = os.read(launcher.stderr.fileno(), 10_000)
    assert len(launcher.communicate()[0]) > 500_000
    assert b"ends in the open" in message
    assert message.endswith(b"\n")
