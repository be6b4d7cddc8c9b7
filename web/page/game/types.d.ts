/** What the set-up is given. */
interface Origin {
  seed: string;
  args: string[];
}

/** A game so far. In GridLok, `clicks` are those of a turn that has not ended. */
interface GameRecord extends Origin {
  moves: string[];
  clicks: string[];
}

interface Description {
  players: Player[];
  images: [number, Blob][];
  isClicked: boolean;
}

/** A line or a board. A `drawn` line is part of the text of the board that follows it. */
interface Printed {
  kind: "output" | "drawn" | "display" | "board";
  text: string;
  board?: Board;
}

/** A position as the game shows it. The first pane is the one that is clicked. */
interface Sight {
  panes: Pane[];
  lines: string[];
}

/** A move that was made. */
interface Ply {
  text: string;
  seat: number;
  /** Those that it names, and those whose look it changed. */
  squares: string[];
  changed: string[];
  /** What it printed, and what it displayed. */
  lines: string[];
  note?: string;
}

/** The game's last line, and the seat that it names or -1. */
interface Result {
  line: string;
  seat: number;
}

/** What a parameter is on the page. An `int` has not been tried yet, and a `word` is known to be no place. */
type Role = "cell" | "column" | "row" | "int" | "word";

interface Kind {
  name: string;
  parameters: { name: string; role: Role }[];
}

/** With a reason, it is one that a `reject` forbids. */
interface ListedMove {
  number: number;
  kind: number;
  values: string[];
  reason: string | undefined;
}

/** The squares on which a click is a whole move, and those on which it opens a longer one. */
interface FirstClicks {
  whole: string[];
  opening: string[];
}

interface Position {
  record: GameRecord;
  /** What the set-up printed. */
  opening: string[];
  plies: Ply[];
  /** What the clicks of this turn have printed. */
  turnLines?: string[];
  seat: number;
  sight: Sight;
  kinds?: Kind[];
  moves?: ListedMove[];
  result?: Result;
  /** Why what was asked for was not done. */
  refusal?: string;
  /** A run-time error. */
  report?: string;
}

/** With `simulations` of 0, the time decides. */
interface Effort {
  milliseconds: number;
  simulations: number;
}

/** The bot's move, if it found one, or the run-time error that it met. */
interface Thought {
  text?: string;
  number?: number;
  simulations?: number;
  report?: string;
}
