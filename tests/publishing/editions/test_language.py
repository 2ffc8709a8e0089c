import json
import re
from pathlib import Path

import pytest

from nonores_ext import InputError, publishing
from nonores_ext.options import SPECS
from nonores_ext.publishing.editions.language import load_language

FOLDER = Path(publishing.__file__).parent
ENGLISH = load_language("en").words


def blanks(words):
    """By key: whether it has a plural, its blanks, and in a rule its numbers."""
    return {
        key: (type(text), set(re.findall(r"\{\w+\}" + r"|\d" * key.startswith("rule_"), str(text))))
        for key, text in words.items()
    }


@pytest.mark.parametrize("code", SPECS["language"].choices)
def test_each_language_has_all_that_english_has(code):
    words = load_language(code).words
    assert (words["code"], blanks(words)) == (code, blanks(ENGLISH))
    assert code == "en" or "language model" in words["about"]


def test_every_file_is_offered_and_the_page_asks_for_no_other_words():
    assert {file.stem for file in FOLDER.glob("editions/languages/*")} == set(
        SPECS["language"].choices
    )
    scripts = "".join(file.read_text("utf-8") for file in FOLDER.glob("page/*.js"))
    asked = set(re.findall(r'\bwords\("(\w+)"', scripts))
    assert len(asked) > 20 and asked <= ENGLISH.keys()


def test_entries_that_are_no_longer_shown_are_still_accepted(tmp_path):
    retired = {"near": "a", "zoomed_in": "b", "hint_again": "c", "hint_ahead": "{clue}"}
    retired["about_absent"] = "{cells} {filled}"
    (file := tmp_path / "older.json").write_text(json.dumps(retired))
    assert load_language("en", str(file)).words.items() >= retired.items()


def test_a_file_of_one_s_own_changes_what_it_has(tmp_path):
    (file := tmp_path / "it.json").write_text(
        json.dumps({"cells": ["{count} casella", "{count} caselle"]}), "utf-8-sig"
    )
    language = load_language("fr", str(file))
    said = [language.say("cells", count=1), language.say("cells", count=2), language.say("help")]
    assert said == ["1 casella", "2 caselle", "Aide"]


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (b'{"help": }', "line 1 column 10"),
        (b"\xff\xfe\xfd", "not a language file"),
        (b"[]", "one JSON object"),
        (b'{"halp": "x"}', "'halp' is not a known entry"),
        (b'{"help": ["a", "b"]}', "'help' must be a text"),
        (b'{"cells": ["a"]}', "'cells' must be a text, or a list"),
        (b'{"puzzle": "{nummer}"}', "{nummer}"),
        (None, "Cannot read"),
    ],
)
def test_a_faulty_file_is_refused_with_the_place(content, named, tmp_path):
    file = tmp_path / "own.json"
    if content:
        file.write_bytes(content)
    with pytest.raises(InputError) as refusal:
        load_language("en", str(file))
    assert named in str(refusal.value) and str(file) in str(refusal.value)
