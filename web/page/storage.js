// A game's files, in the browser's storage. Pages opened from disk share that, so each key starts with the game's name.

export class FileStore {
  #prefix;
  #given;

  /** @param {Game} game */
  constructor({ name, files }) {
    this.#prefix = `matrelc/${name}/`;
    this.#given = Object.entries(files);
  }

  /** Those that were written, over those that came with the page. @returns {Map<string, string>} */
  all() {
    const files = new Map(this.#given);
    try {
      for (const [key, text] of Object.entries(localStorage)) {
        if (key.startsWith(this.#prefix)) files.set(key.slice(this.#prefix.length), text);
      }
    } catch {
      // Storage is turned off.
    }
    return files;
  }

  /** Says whether the browser allowed it. @param {string} path @param {string} text */
  save(path, text) {
    try {
      localStorage.setItem(this.#prefix + path, text);
      return true;
    } catch {
      return false;
    }
  }
}
