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

type LineKind = "output" | "display" | "hint" | "input" | "note";

/** What a running game tells the page. */
type GameEvent =
  | { type: "line"; kind: LineKind; text: string; continues?: boolean }
  | { type: "clear" }
  | { type: "board"; board: Board }
  | { type: "image"; number: number; file: Blob }
  | { type: "turn"; name: string; player: number }
  | { type: "waiting"; kind: AnswerKind }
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

/** What the page tells the worker: once how to start, and then each answer and how each save went. */
type Order =
  | { type: "start"; wasm: string; seed: string; files: Map<string, string>; answers: string[] }
  | { type: "answer"; text: string }
  | { type: "saved"; isSaved: boolean };

/** What the compiler puts in the page. */
interface Game {
  /** The first is the one that was built. */
  sources: { name: string; text: string }[];
  /** In Base64. */
  wasm: string;
}

/** JavaScript Promise Integration, which not every browser has. */
declare namespace WebAssembly {
  const Suspending: (new (imported: Function) => Function) | undefined;
  function promising(exported: Function): () => Promise<void>;
}
