"""Take a message's advice as a user would: by reading the command and the options in its text."""

import re
from dataclasses import dataclass

from nonores_ext.options import SPECS

PATIENT = "600"
"""Seconds that no search in a test comes near."""

_SWITCHES = {f"--{spec.flag}" for spec in SPECS.values() if spec.kind is bool}
_OPTION = re.compile(
    r"(\w+ )?(--[a-z-]+)(?: (?:to )?(\d[\w.]*\w|\d|auto|all|easy|medium|a\d|letter)\b)?"
)


@dataclass(frozen=True)
class Advice:
    """One way that a message offers. `command` is None if it is the one that was run."""

    words: str
    command: str | None

    @property
    def flags(self):
        return [flag for _, flag, _ in _OPTION.findall(self.words)]

    def applied_to(self, options, names):
        """Options map flags to values. `names` has the values that only the user knows."""
        changed = dict(options)
        for before, flag, value in _OPTION.findall(self.words):
            verb = before.strip().lower()
            if value:
                changed[flag] = value
            elif verb == "without":
                del changed[flag]
            elif verb == "raise" and flag == "--time-limit":
                changed[flag] = PATIENT
            elif verb == "another":
                changed[flag] = int(changed.get(flag, 0)) + 1
            elif flag in _SWITCHES:
                changed[flag] = None
            else:
                changed[flag] = names[flag]
        return changed


def ways_in(message):
    """Each sentence, or each of its alternatives, that names an option or a command."""
    ways = []
    for words in re.split(r"\. |, or ", message):
        command = re.search(r"nonores (\w+)", words)
        if command or "--" in words:
            ways.append(Advice(words, command and command[1]))
    return ways


def as_arguments(options):
    return [word for pair in options.items() for word in pair if word is not None]
