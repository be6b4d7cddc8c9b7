/** What a game is waiting for. */
type AnswerKind = "string" | "int" | "boolean" | "cell" | "key";

interface Square {
  text: string;
  /** The number of an image, or -1. */
  image: number;
  /** The number of a player, or 0. */
  owner: number;
  isHidden: boolean;
}

interface Board {
  /** How many rows and columns `squares` holds, which for a huge board is not all. */
  rows: number;
  columns: number;
  isCropped: boolean;
  /** The number of the first row and column. */
  origin: number;
  image: number;
  squares: Square[];
}

/** The squares that have each mark. `column` is for those that are legal as part of a column. */
type Marks = Partial<Record<"changed" | "last" | "legal" | "column" | "chosen" | "draggable" | "hint", string[]>>;

/** A board in view. */
interface Pane {
  board: Board;
  caption: string;
  marks?: Marks;
}

interface BoardListener {
  /** A click, or Enter. */
  choose(square: string): void;
  chooseSecond?(square: string, isLongPress: boolean): void;
  /** The start of a drag, and its end on another square. */
  lift?(square: string): void;
  drop?(square: string): void;
}

/** What a link holds. */
type Fields = Record<string, string[]>;

/** `image` is that of the piece with the player's name, or -1. */
interface Player {
  name: string;
  image: number;
}

type LineKind = "output" | "display" | "hint" | "input" | "note";

/** What a running game tells the page. */
type GameEvent =
  | { type: "line"; kind: LineKind; text: string; continues?: boolean }
  | { type: "clear" }
  | { type: "board"; board: Board }
  | { type: "image"; number: number; file: Blob }
  | { type: "waiting"; kind: AnswerKind; isPaused: boolean }
  /** It asks a question that Undo may go back to, after so many answers. */
  | { type: "stop"; answers: number }
  | { type: "tapes"; tapes: Tapes }
  /** It takes keys without waiting for them. */
  | { type: "polling" }
  /** What it does depends on time, so playing it again may give another game. */
  | { type: "timed" }
  | { type: "sleeping" }
  | { type: "saving"; path: string; text: string }
  | { type: "ended"; report: string };

/** The world as a running game sees it. */
interface MachineHost {
  environment: string[];
  hasScreen: boolean;
  files: Map<string, string>;
  /** `isDrawn` marks the text of a matrix that `emit` also gets as a board. */
  write(stream: "stdout" | "stderr", bytes: Uint8Array, isDrawn: boolean): void;
  /** More input, and none at its end. Here and below, there may be a promise only where `canSuspend`. */
  read(kind: AnswerKind): Uint8Array | Promise<Uint8Array>;
  /** Whether `read` would give something at once. */
  hasKey(): boolean | Promise<boolean>;
  /** In milliseconds since the start. */
  clock(): number | Promise<number>;
  sleep(milliseconds: number): void | Promise<void>;
  /** Says whether the file will last. */
  save(path: string, text: string): boolean | Promise<boolean>;
  emit(event: GameEvent): void;
}

/** What the compiler puts in the page. */
interface Game {
  /** The source's stem. */
  name: string;
  /** What the game can read from the start, by path. */
  files: Record<string, string>;
  /** The first is the one that was built. */
  sources: { name: string; text: string }[];
  /** Deflated, in Base64. */
  wasm: string;
}

/** JavaScript Promise Integration, which not every browser has. */
declare namespace WebAssembly {
  const Suspending: (new (imported: Function) => Function) | undefined;
  function promising(exported: Function): () => Promise<void>;
}
