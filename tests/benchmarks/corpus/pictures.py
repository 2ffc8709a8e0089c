"""The pictures of the corpus, as `pictures.tsv` lists them."""

from dataclasses import astuple, dataclass
from pathlib import Path, PurePosixPath

from tests.benchmarks.corpus.packages import PACKAGES
from tests.benchmarks.corpus.store import CorpusError, digest, entry

LISTING = Path(__file__).with_name("pictures.tsv")

SETS = {"quick": {"quick"}, "tuning": {"quick", "tuning"}, "final": {"final"}}
"""The parts of the listing that each set holds."""


@dataclass(frozen=True)
class Picture:
    """`name` is the package's short name, a slash, and the picture's name in the package."""

    kind: str
    part: str
    checksum: str
    name: str

    @property
    def path(self):
        """Its file, which is fetched and checked on first use."""
        return entry(f"pictures/{self.checksum}/{PurePosixPath(self.name).name}", self._fetch)

    def _fetch(self, target):
        data = content_of(self.name)
        if digest(data) != self.checksum:
            raise CorpusError(f"{self.name} is not the picture that {LISTING.name} lists.")
        target.write_bytes(data)


def content_of(name):
    package, _, inner_name = name.partition("/")
    try:
        return PACKAGES[package].read(inner_name)
    except (KeyError, FileNotFoundError):
        raise CorpusError(f"{name} is not in its package.") from None


def pictures(set_name="tuning"):
    listed = (Picture(*line.split("\t")) for line in LISTING.read_text("utf-8").splitlines())
    return [picture for picture in listed if picture.part in SETS[set_name]]


def write_listing(chosen):
    LISTING.write_text("".join("\t".join(astuple(each)) + "\n" for each in chosen), "utf-8")
