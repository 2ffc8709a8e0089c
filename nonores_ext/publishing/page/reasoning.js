// What the clues say about the faces. A face's value is the set of colours that it may still have.
const EMPTY = 1, FILLED = 2, UNKNOWN = 3;

function isMet(clue, values) {
  // Nothing filled meets a 0 from the start, but the solver has not dealt with it until it is marked.
  if (!clue.runs.length) return clue.faces.every((face) => values[face] === EMPTY);
  return hasRuns(clue, values);
}

function hasRuns(clue, values) {
  const bits = clue.faces.map((face) => (values[face] === FILLED ? "x" : " ")).join("");
  return (bits.match(/x+/g) ?? []).map((run) => run.length).join() === clue.runs.join();
}

// The colours that each face has in some way to meet the clue, as a map; null if there is no way.
function narrow(clue, values) {
  const found = sweep(clue, values);
  const twice = clue.faces.find((face, i) => found?.get(face) === UNKNOWN && clue.faces.indexOf(face) < i);
  const changed = clue.faces.some((face, i) => clue.faces.indexOf(face) < i && found && found.get(face) !== values[face]);
  if (twice === undefined && !changed) return found;
  // The sweep takes each touch for a face of its own, so such a face is tried in both colours.
  const known = values.slice();
  found.forEach((value, face) => (known[face] = value));
  if (twice === undefined) return narrow(clue, known);
  const cases = [EMPTY, FILLED].map((colour) => ((known[twice] = colour), narrow(clue, known))).filter(Boolean);
  if (!cases.length) return null;
  return new Map(clue.faces.map((face) => [face, cases[0].get(face) | cases.at(-1).get(face)]));
}

// The clue as a row of states, one for each gap and each filled face, walked from both ends.
function sweep(clue, values) {
  const states = [EMPTY, ...clue.runs.flatMap((run) => [...Array(run).fill(FILLED), EMPTY])];
  const step = (from, face) =>
    states.map((colour, s) => (values[face] & colour) > 0 && (from[s - 1] === true || (colour === EMPTY && from[s])));
  const reached = [states.map((_, s) => s === 0)];
  for (const face of clue.faces) reached.push(step(reached.at(-1), face));

  const found = new Map(clue.faces.map((face) => [face, UNKNOWN]));
  let useful = states.map((_, s) => s >= states.length - 2);
  for (let i = clue.faces.length - 1; i >= 0; i--) {
    const here = useful.map((ok, s) => ok && reached[i + 1][s]);
    const colours = states.reduce((all, colour, s) => (here[s] ? all | colour : all), 0);
    found.set(clue.faces[i], found.get(clue.faces[i]) & colours);
    if (!found.get(clue.faces[i])) return null;
    useful = states.map((colour, s) => here[s + 1] === true || (colour === EMPTY && here[s]));
  }
  return found;
}

function settledBy(clue, values) {
  return [...(narrow(clue, values) ?? [])].filter(([face, value]) => value !== values[face]);
}

// Reasons on from a supposed colour of one face. Returns the clue that then cannot be met, if any.
function refutation(clues, values, face, colour) {
  const trial = values.slice();
  trial[face] = colour;
  const waiting = new Set(clues.filter((clue) => clue.faces.includes(face)));
  for (const clue of waiting) {
    const found = narrow(clue, trial);
    if (!found) return clue;
    for (const [other, value] of found) {
      if (value === trial[other]) continue;
      trial[other] = value;
      for (const each of clues) if (each.faces.includes(other)) waiting.add(each);
    }
    waiting.delete(clue);
  }
  return null;
}

// A next step: its kind, a face, that face's colour, and the clue that shows it.
function findHint(clues, values, answer, lastClue) {
  const wrong = values.findIndex((value, face) => value !== UNKNOWN && value !== answer[face]);
  if (wrong >= 0) {
    const own = clues.filter((clue) => clue.faces.includes(wrong));
    return { kind: "mistake", face: wrong, clue: own.find((clue) => !narrow(clue, values)) ?? own[0] };
  }
  let best = null;
  for (const clue of clues) {
    const settled = settledBy(clue, values);
    const filled = settled.filter(([, value]) => value === FILLED);
    const merit = 2 * filled.length + settled.length + (clue === lastClue ? 1000 : 0);
    if (settled.length && merit > (best?.merit ?? 0)) best = { kind: "line", face: (filled[0] ?? settled[0])[0], clue, merit };
  }
  if (best) return best;
  const open = [...values.keys()].filter((face) => values[face] === UNKNOWN);
  for (const face of open) {
    const clue = refutation(clues, values, face, UNKNOWN - answer[face]);
    if (clue) return { kind: "ahead", face, clue };
  }
  return open.length ? { kind: "given", face: open[0] } : null;
}
