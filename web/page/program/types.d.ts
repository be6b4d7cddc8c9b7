/** A value, and how many times in a row it came. */
type Run = [number, number];

/** Whether there was a key at each look for one; each reading of the clock; and how each sleep or write went. */
type Tapes = Record<"looks" | "times" | "waits", Run[]>;

/** All that a program's game so far depends on. The files are those at its start. */
interface Recording {
  seed: string;
  files: Map<string, string>;
  answers: string[];
  tapes: Tapes;
}

/** What the page tells the worker: once how to start, and then each answer and how each save went. */
type Order =
  | { type: "start"; wasm: string; recording: Recording; isUndo: boolean }
  | { type: "answer"; text: string }
  | { type: "saved"; isSaved: boolean };
