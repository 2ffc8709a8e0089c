"""The product as it is in a commit or a working tree, copied so that later edits change nothing."""

import compileall
import io
import zipfile
from dataclasses import dataclass
from pathlib import Path

from tests.benchmarks.corpus.packages import output_of
from tests.benchmarks.corpus.store import CorpusError, digest, entry

ROOT = Path(__file__).parents[3]

PRODUCT = ("nonores_core", "nonores_ext")


@dataclass(frozen=True)
class Tree:
    """`key` stands for the content of the product's files, which are in `folder`."""

    key: str
    folder: Path


def tree_of(folder_or_revision, repository=ROOT):
    folder = Path(folder_or_revision)
    if (folder / "nonores_ext").is_dir():
        files = _files_in(folder)
    else:
        files = _files_at(str(folder_or_revision), repository)
    key = digest(*(part for name in sorted(files) for part in (name, files[name])))
    return Tree(key, entry(f"trees/{key}", lambda target: _write(files, target)))


def _files_in(folder):
    return {
        file.relative_to(folder).as_posix(): file.read_bytes()
        for package in PRODUCT
        for file in (folder / package).rglob("*")
        if file.is_file() and "__pycache__" not in file.parts
    }


def _files_at(revision, repository):
    try:
        data = output_of("git", "archive", "--format=zip", revision, *PRODUCT, folder=repository)
    except CorpusError as error:
        raise CorpusError(f"{revision} is no working tree or commit of nonores. {error}") from None
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def _write(files, folder):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    # Otherwise the first run's time would include compiling.
    compileall.compile_dir(folder, quiet=2)
