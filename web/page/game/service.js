// What the page may ask of a game. Each request brings its record, so any worker can answer it.

import { ClickedTable } from "./clicked_table.js";
import { DeclaredTable } from "./declared_table.js";

/** @param {WebAssembly.Module} module @param {Map<string, string>} files */
export function serve(module, files) {
  const isClicked = WebAssembly.Module.exports(module).some(({ name }) => name === "click");
  const table = isClicked ? new ClickedTable(module, files) : new DeclaredTable(module, files);
  const [clicked, declared] = [/** @type {ClickedTable} */ (table), /** @type {DeclaredTable} */ (table)];
  return {
    describe: () => table.describe(),
    /** @param {GameRecord} record */
    show: (record) => table.at(record),
    /** @param {GameRecord} record @param {string} text */
    type: (record, text) => table.at(record, () => (isClicked ? clicked.clickAll(text) : table.play(text))),
    /** @param {GameRecord} record @param {number} number */
    choose: (record, number) => table.at(record, () => table.play(declared.textOf(number))),
    /** @param {GameRecord} record @param {string} square @param {boolean} isLong */
    clickOtherwise: (record, square, isLong) => table.at(record, () => clicked.clickOtherwise(square, isLong)),
    /** @param {GameRecord} record */
    firstClicks: (record) => table.trial(record, () => clicked.firstClicks()),
    /** @param {GameRecord} record @param {Effort} effort @returns {Thought} */
    think(record, effort) {
      const thought = table.think(record, effort);
      return thought.text && !isClicked ? { ...thought, number: declared.numberOf(thought.text) } : thought;
    },
    /** @param {GameRecord} record */
    save: (record) => table.trial(record, () => table.save()),
    /** @param {Uint8Array} file @param {string} seed */
    load: (file, seed) => table.load(file, seed),
  };
}

/** @typedef {ReturnType<typeof serve>} Service */
