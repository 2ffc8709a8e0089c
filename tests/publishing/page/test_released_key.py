"""released/keys.json has the names under which the pages of release 0.2 saved their progress."""

import json
import re
from pathlib import Path

import pytest

from nonores_ext import play
from tests.support.sampling import sampled

ROOT = Path(__file__).parents[3]
KEYS = json.loads((Path(__file__).parent / "released/keys.json").read_text())


@pytest.mark.parametrize("source", sampled(KEYS, 4))
def test_the_page_knows_the_name_that_it_had(source, tmp_path):
    play(ROOT / source, tmp_path / "page.html")
    assert re.findall(r'"releasedKey":"(\w+)"', (tmp_path / "page.html").read_text("utf-8")) == [
        KEYS[source]
    ]
