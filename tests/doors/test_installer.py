import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from nonores_ext.doors import installer
from nonores_ext.doors.cli import main
from tests.support.checks import elements
from tests.support.puzzles import EXAMPLES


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


def launch(profile, command, **environment):
    arguments = [
        profile / "extensions/nonores/nonores_launcher.py",
        f"--command={command}",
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
    assert installer.usual_profile("win32") == Path("roaming/inkscape")
    assert installer.usual_profile("linux") == Path("config/inkscape")
    assert "org.inkscape.Inkscape" in installer.usual_profile("darwin").parts


def test_doctor_says_what_is_wrong(profile, capsys):
    def doctor():
        capsys.readouterr()
        return main(["doctor"]), capsys.readouterr().out

    assert "not installed" in doctor()[1]
    main(["install"])
    assert "trial run through the launcher works" in doctor()[1]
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
