// A game's files, in the browser's storage. Pages opened from disk share that, so each key starts with the game's name.

export class FileStore {
  #prefix;

  /** @param {string} game */
  constructor(game) {
    this.#prefix = `matrelc/${game}/`;
  }

  /** @returns {Map<string, string>} */
  all() {
    try {
      const own = Object.entries(localStorage).filter(([key]) => key.startsWith(this.#prefix));
      return new Map(own.map(([key, text]) => [key.slice(this.#prefix.length), text]));
    } catch {
      return new Map();
    }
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
