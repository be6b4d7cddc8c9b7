// A corpus game with players, played at the page's own table, with its output kept as a terminal would show it.

import { ClickedTable } from "../page/game/clicked_table.js";
import { DeclaredTable } from "../page/game/declared_table.js";
import { Failure, Refusal } from "../page/game/engine.js";
import { recordOf } from "./headless.js";

const RANDOM_MOVES = 30;

/** @param {import("../page/game/table.js").Table} table @param {Uint8Array[]} stdout */
function listenTo(table, stdout) {
  const newEngine = table.newEngine.bind(table);
  table.newEngine = () => {
    const engine = newEngine();
    const [call, write] = [engine.call.bind(engine), engine.host.write.bind(engine.host)];
    let isPageOnly = false;
    engine.host.hasScreen = false;
    engine.call = (name, ...values) => {
      if (name !== "flush") isPageOnly = name === "showBoard";
      return call(name, ...values);
    };
    engine.host.write = (stream, bytes, isDrawn) => {
      if (stream === "stdout" && !isPageOnly) stdout.push(bytes.slice());
      write(stream, bytes, isDrawn);
    };
    return engine;
  };
}

/** @param {() => void} action */
function unlessRefused(action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
}

/** The lines that are moves, and then some more. @param {DeclaredTable} table @param {string[]} lines */
function playMoves(table, lines) {
  for (const line of lines) unlessRefused(() => table.play(line));
  for (let turn = 1; turn <= RANDOM_MOVES && !table.result; turn++) {
    table.play(table.textOf((turn * 7919) % table.engine.call("list", 0).value));
  }
}

/**
 * Gives the input that makes the same moves in the terminal, and what should come of it.
 * @param {WebAssembly.Module} module
 * @param {string[]} lines
 * @param {boolean} isClicked
 */
export function playAtTable(module, lines, isClicked) {
  const table = isClicked ? new ClickedTable(module, new Map()) : new DeclaredTable(module, new Map());
  /** @type {Uint8Array[]} */
  const written = [];
  listenTo(table, written);
  const clicks = [];
  let [lastLine, error] = ["", ""];
  try {
    table.goTo(recordOf());
    if (table instanceof DeclaredTable) playMoves(table, lines);
    for (const line of table instanceof ClickedTable ? lines : []) {
      if (table.result || !/^\s*\d+[ ,]+\d+\s*$/.test(line.normalize("NFKC"))) continue;
      clicks.push(line);
      unlessRefused(() => /** @type {ClickedTable} */ (table).clickAll(line));
    }
    const isAbandoned = isClicked && table.engine.call("isAbandoned").value;
    lastLine = table.result && !isAbandoned ? `${table.result.line}\n` : "";
  } catch (failure) {
    if (!(failure instanceof Failure)) throw failure;
    error = failure.message;
  }
  const input = [...(isClicked ? clicks : table.record.moves), "quit", ""].join("\n");
  return { input: Buffer.from(input), stdout: Buffer.concat(written).toString() + lastLine, error };
}
