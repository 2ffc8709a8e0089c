"""The game's state over random actions in two tabs, against a model that keeps whole snapshots."""

import random
from dataclasses import dataclass, replace

import pytest

from nonores_ext.publishing.editions.edition import Edition
from nonores_ext.publishing.editions.language import load_language
from nonores_ext.publishing.page.playable import Playable
from tests.publishing.page.scripts import in_node
from tests.publishing.samples import clues_of, sample

FACES = 6
CLUES = 3
UNKNOWN = 15
WEIGHTS = {"mark": 8, "cross": 3, "trial": 2, "end": 2, "undo": 5, "redo": 3, "clear": 1}

# As on the page, a tab looks at the storage before it acts, and the clock strikes in both.
PLAY = f"""([puzzle, actions]) => {{
    const storage = new Map();
    globalThis.localStorage = {{getItem: key => storage.get(key) ?? null, setItem: (key, text) => storage.set(key, text)}};
    const open = () => {{ const own = new game.Game(puzzle); return [own, new timer.Timer(own)] }};
    const tabs = [open(), open()];
    return actions.map(([tab, name, some, value]) => {{
        if (name === "reload") tabs[tab] = open();
        const [own, clock] = tabs[tab];
        own.synchronise();
        clock.takeOver();
        ({{
            mark: () => own.mark(some, value),
            cross: () => own.crossOff(puzzle.clues[some[0] % {CLUES}], 0),
            trial: () => own.beginTrial(),
            end: () => own.endTrial(value > 2),
            undo: () => own.undo(),
            redo: () => own.redo(),
            clear: () => own.clear(clock.seconds),
            second: () => tabs.forEach(([each, its]) => (each.synchronise(), its.passSecond())),
        }})[name]?.();
        own.commit();
        const crossed = puzzle.clues.slice(0, {CLUES}).map(clue => own.isCrossedOff(clue, 0));
        return [own.values.slice(0, {FACES}), crossed, own.isTrying, own.trialMarks, clock.text];
    }});
}}"""


@dataclass(frozen=True)
class Snapshot:
    marks: tuple = (UNKNOWN,) * FACES
    crossed: tuple = (False,) * CLUES
    before_trial: "Snapshot | None" = None
    started: int = 0

    def after(self, name, some, value, seconds):
        if name == "mark":
            marks = (value if face in some else own for face, own in enumerate(self.marks))
            return replace(self, marks=tuple(marks))
        if name == "cross":
            crossed = (own != (n == some[0] % CLUES) for n, own in enumerate(self.crossed))
            return replace(self, crossed=tuple(crossed))
        if name == "trial":
            return replace(self, before_trial=self.before_trial or self)
        if name == "end":
            return replace(self, before_trial=None) if value > 2 else self.before_trial or self
        return Snapshot(started=seconds) if name == "clear" else self

    def shown(self, seconds):
        real = (self.before_trial or self).marks
        on_trial = [face for face in range(FACES) if self.marks[face] != real[face]]
        time = "{}:{:02}".format(*divmod(seconds - self.started, 60))
        return [[*self.marks], [*self.crossed], bool(self.before_trial), on_trial, time]


def modelled(actions):
    history, now, seconds = [Snapshot()], 0, 0
    for _, name, some, value in actions:
        if name in ("undo", "redo"):
            now = max(0, now - 1) if name == "undo" else min(len(history) - 1, now + 1)
        elif (new := history[now].after(name, some, value, seconds)) != history[now]:
            history, now = [*history[: now + 1], new], now + 1
        seconds += name == "second" and history[now].marks != Snapshot().marks
        yield history[now].shown(seconds)


@pytest.mark.slow
def test_trials_and_the_time_survive_any_actions_reloads_and_two_tabs():
    puzzle, _ = sample(colours=3, curves=10)
    data = Playable.of(Edition(puzzle, clues_of(puzzle))).data(load_language("en"))
    rng, weights = random.Random(0), WEIGHTS | {"second": 6, "reload": 2}
    games = [
        [
            (rng.randrange(2), name, rng.sample(range(FACES), 2), rng.choice([1, 2, 4, 8, UNKNOWN]))
            for name in rng.choices([*weights], [*weights.values()], k=200)
        ]
        for _ in range(40)
    ]
    played = in_node(PLAY, [[data, actions] for actions in games], "game", "timer")
    for actions, found in zip(games, played, strict=True):
        assert found == list(modelled(actions))
