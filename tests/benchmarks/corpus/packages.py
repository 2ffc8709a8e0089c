"""The packages that hold the pictures, fetched by their own clients at fixed versions."""

import json
import shutil
import subprocess
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from tests.benchmarks.corpus.store import CorpusError, entry, scratch_folder


def output_of(*command, folder=None):
    """What a program prints. If it fails, its own complaint is passed on."""
    if not shutil.which(command[0]):
        raise CorpusError(f"The corpus needs the program {command[0]}.")
    done = subprocess.run(command, cwd=folder, capture_output=True)
    if done.returncode:
        complaint = done.stderr.decode(errors="replace").strip()
        raise CorpusError(f"`{' '.join(map(str, command))}` failed: {complaint}")
    return done.stdout


@dataclass(frozen=True)
class Package:
    """An npm package with a file for each picture, under the folder `inside`."""

    name: str
    version: str
    inside: str

    @property
    def folder(self):
        name = f"packages/{self.name}-{self.version}".replace(":", "-")
        return entry(name, self._fetch)

    def names(self):
        folder = self.folder
        files = (file for file in folder.rglob("*") if file.suffix in (".svg", ".png"))
        return sorted(f.relative_to(folder).as_posix() for f in files if not f.is_symlink())

    def read(self, name):
        return (self.folder / name).read_bytes()

    def _fetch(self, target):
        with scratch_folder() as scratch:
            self._unpack_into(Path(scratch))
            Path(scratch, self.inside).rename(target)

    def _unpack_into(self, folder):
        output_of("npm", "pack", "--ignore-scripts", f"{self.name}@{self.version}", folder=folder)
        (archive,) = folder.glob("*.tgz")
        output_of("tar", "xzf", archive.name, folder=folder)


class DebianPackage(Package):
    """It is unpacked and not installed, which needs no root."""

    def _unpack_into(self, folder):
        output_of("apt-get", "download", f"{self.name}={self.version}", folder=folder)
        (archive,) = folder.glob("*.deb")
        output_of("dpkg-deb", "--extract", archive, folder)


class IconSet(Package):
    """An Iconify set is one JSON file, with the body of each icon."""

    def names(self):
        return sorted(f"{name}.svg" for name in _parsed(self.folder / "icons.json")["icons"])

    def read(self, name):
        return icon_as_svg(_parsed(self.folder / "icons.json"), name.removesuffix(".svg"))

    def categories(self):
        return _parsed(self.folder / "metadata.json")["categories"]


@cache
def _parsed(file):
    return json.loads(file.read_text("utf-8"))


def icon_as_svg(icons, name):
    icon = {"left": 0, "top": 0, "width": 16, "height": 16} | icons | icons["icons"][name]
    view = " ".join(str(icon[key]) for key in ("left", "top", "width", "height"))
    spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return f'<svg {spaces} viewBox="{view}">{icon["body"]}</svg>'.encode()


PACKAGES = {
    "game-icons": IconSet("@iconify-json/game-icons", "1.2.4", "package"),
    "noto": IconSet("@iconify-json/noto", "1.2.9", "package"),
    "openmoji": IconSet("@iconify-json/openmoji", "1.2.29", "package"),
    "lucide": Package("lucide-static", "1.94.0", "package/icons"),
    "openclipart": DebianPackage("openclipart-svg", "1:0.18+dfsg-19", "usr/share/openclipart/svg"),
    "starters": DebianPackage("tuxpaint-data", "1:0.9.28-sdl2-1", "usr/share/tuxpaint/starters"),
    "stamps": DebianPackage("tuxpaint-stamps-default", "2022.06.04-1", "usr/share/tuxpaint/stamps"),
}
