// What html.py puts into the page. Only the type checker reads this file.

type Point = [number, number];

/** A point of the screen, in pixels. */
interface Place {
  x: number;
  y: number;
}

/** Its faces and words run from the end of the curve at which it stands. */
interface Clue {
  curve: number;
  /** Its place among all sides of open curves, also those without a clue. */
  side: number;
  /** Whether it runs against its curve's path. */
  isReversed: boolean;
  words: string[];
  /** The length of each run, or 0 if that is hidden. */
  runs: number[];
  /** For each run, counted from 1. */
  colours: number[];
  /** The centre of each word. */
  at: Point[];
  faces: number[];
  /** Where each face's place along the clue is shown. */
  counts: Point[];
}

interface Colour {
  fill: string;
  /** For words on that fill. */
  ink: string;
  letter: string;
  name: string;
}

interface Puzzle {
  /** Names the saved progress; `releasedKey` is the name that release 0.2 gave it. */
  key: string;
  releasedKey: string | null;
  /** By open curve, whether the page of format 3 read it against its path. */
  formerlyBackwards: boolean[] | null;
  /** Null if it needs guessing. */
  stars: number | null;
  size: Point;
  /** The frame's left, top, width and height. */
  frame: number[];
  font: number;
  /** By face: its outline, its middle, its width there, and where each arrow key leads. */
  faces: string[];
  middles: Point[];
  widths: number[];
  neighbours: number[][];
  sides: number;
  clues: Clue[];
  /** Empty in black and white. */
  palette: Colour[];
  secret: string;
}

/** What a pointer or the keys are on. `run` is the number of the clue that is pointed at. */
interface Spot {
  face?: number;
  clue?: Clue;
  run?: number;
}

/** A step that books teach. It gives `places` along a clue their `value`. */
interface TaughtStep {
  name: "overlap" | "end" | "finished" | "gap" | "reach";
  value: number;
  places: number[];
  /** The places and the run to look at. */
  about: number[];
  run?: number;
}

/** Faces that the solver could settle next, all alike, and the clues that show it. */
interface Hint {
  kind: "mistake" | "step" | "line" | "together" | "chain" | "ahead" | "given";
  faces: number[];
  clues: Clue[];
  step?: TaughtStep;
  /** What a look-ahead supposes. Then the last of the clues cannot be met. */
  supposed?: { face: number; value: number };
}

type ClueState = "open" | "met" | "broken";
