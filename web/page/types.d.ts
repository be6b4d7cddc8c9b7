/** What a game is waiting for. */
type AnswerKind = "string" | "int" | "boolean" | "cell";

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
  | { type: "line"; kind: LineKind; text: string }
  | { type: "board"; board: Board }
  | { type: "image"; number: number; file: Blob }
  | { type: "turn"; name: string; player: number }
  | { type: "waiting"; kind: AnswerKind }
  | { type: "ended"; report: string };

/** The world as a running game sees it. */
interface MachineHost {
  environment: string[];
  /** `isDrawn` marks the text of a matrix that `emit` also gets as a board. */
  write(stream: "stdout" | "stderr", bytes: Uint8Array, isDrawn: boolean): void;
  /** More input, and none at its end. It may be a promise only where `canSuspend`. */
  read(kind: AnswerKind): Uint8Array | Promise<Uint8Array>;
  emit(event: GameEvent): void;
}

/** What the page tells the worker: once how to start, and then each answer. */
type Order = { type: "start"; wasm: string; seed: string; answers: string[] } | { type: "answer"; text: string };

/** What the compiler puts in the page. */
interface Game {
  fileName: string;
  source: string;
  /** In Base64. */
  wasm: string;
}

/** JavaScript Promise Integration, which not every browser has. */
declare namespace WebAssembly {
  const Suspending: (new (imported: Function) => Function) | undefined;
  function promising(exported: Function): () => Promise<void>;
}
