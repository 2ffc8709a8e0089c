"""The cache that all working trees share, outside the repository.

An entry is named after all that it depends on, and appears in one step. So none goes stale, and
several runs may fill the cache at once.
"""

import hashlib
import os
import tempfile
from pathlib import Path


class CorpusError(Exception):
    """The benchmark cannot go on. The message says why."""


def cache_folder():
    if chosen := os.environ.get("NONORES_CORPUS_CACHE"):
        return Path(chosen).absolute()
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "nonores-corpus")


def digest(*parts):
    """Sixteen hex digits that stand for these bytes, texts and numbers."""
    total = hashlib.sha256()
    for part in parts:
        data = part if isinstance(part, bytes) else str(part).encode()
        total.update(hashlib.sha256(data).digest())
    return total.hexdigest()[:16]


def scratch_folder():
    """A temporary folder from which a file can be renamed into the cache."""
    cache_folder().mkdir(parents=True, exist_ok=True)
    return tempfile.TemporaryDirectory(prefix="scratch-", dir=cache_folder())


def entry(name, write, afresh=False):
    """The path of a cached file or folder. If it is missing, `write(path)` makes it first."""
    path = cache_folder() / name
    if path.exists() and not afresh:
        return path
    with scratch_folder() as scratch:
        draft = Path(scratch, path.name)
        write(draft)
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.replace(path)
        except OSError:
            # A folder cannot replace the equal one that another run has just made.
            if not path.is_dir():
                raise
    return path
