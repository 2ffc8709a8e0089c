// What html.py puts into the page. Only the type checker reads this file.

type Point = [number, number];

/** In reading order. A clue that is not given has no runs. */
interface Clue {
  curve: number;
  isGiven: boolean;
  words: string[];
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
  about: string;
  size: Point;
  font: number;
  frame: string;
  curves: string[];
  leaders: string;
  /** By face: its outline, its middle, its width there, and where each arrow key leads. */
  faces: string[];
  middles: Point[];
  widths: number[];
  neighbours: number[][];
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

/** A step that the solver could take next, and the clues that show it. */
interface Hint {
  kind: "mistake" | "line" | "together" | "chain" | "ahead" | "given";
  face: number;
  clues: Clue[];
}

type ClueState = "open" | "met" | "broken";
