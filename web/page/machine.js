// Runs a compiled game: the little of WASI that the runtime uses, and the imports of runtime-c/c/web/page.h.

/** Whether a game can be paused while it waits for input. */
export const canSuspend = WebAssembly.Suspending !== undefined;

/** The most rows and columns that a page draws. */
const LARGEST_BOARD = 100;

/** @type {AnswerKind[]} In the order of mrt_answer. */
const ANSWER_KINDS = ["string", "int", "boolean", "cell", "key"];

const NO_FILE = -1;
const SUCCESS = 0;
const NOT_SUPPORTED = 52;

/** The page's imports that may make a game wait. */
const WAITING_CALLS = ["hasKey", "sleep", "writeFile"];

/**
 * Goes on at once if it can, so that a game is suspended only when it must wait.
 * @template T, U
 * @param {T | Promise<T>} value
 * @param {(value: T) => U} next
 */
export function whenReady(value, next) {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** @param {string} base64 */
export async function compileGame(base64) {
  const packed = new Response(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
  const unpacked = new Response(packed.body?.pipeThrough(new DecompressionStream("deflate")));
  return WebAssembly.compile(await unpacked.arrayBuffer());
}

/** Unwinds a game that has ended. */
export class Exit extends Error {
  /** @param {number} status */
  constructor(status) {
    super();
    this.status = status;
  }
}

export class Machine {
  memory = new WebAssembly.Memory({ initial: 0 });
  /** @type {AnswerKind} */
  expected = "string";
  /** @type {Board | undefined} The one that is being sent. */
  board;
  /** @type {Uint8Array} */
  unread = new Uint8Array();
  /** @type {string[]} The results of a call to a game with players. */
  told = [];
  decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  /** @param {MachineHost} host */
  constructor(host) {
    this.host = host;
  }

  /** @param {number} address @param {number} length */
  bytes(address, length) {
    return new Uint8Array(this.memory.buffer, address, length);
  }

  /** @param {number} address @param {number} length */
  text(address, length) {
    return this.decoder.decode(this.bytes(address, length));
  }

  /** @param {number} address @param {number} value */
  store(address, value) {
    new DataView(this.memory.buffer).setUint32(address, value, true);
    return SUCCESS;
  }

  /** The runtime reads and writes one buffer at a time. @param {number} vectors */
  firstBuffer(vectors) {
    const [address, length] = new Uint32Array(this.memory.buffer, vectors, 2);
    return this.bytes(address, length);
  }

  /** @param {number} vectors @param {number} countAddress */
  read(vectors, countAddress) {
    const deliver = (/** @type {Uint8Array} */ input) => {
      const buffer = this.firstBuffer(vectors);
      buffer.set(input.subarray(0, buffer.length));
      this.unread = input.subarray(buffer.length);
      return this.store(countAddress, input.length - this.unread.length);
    };
    return whenReady(this.unread.length > 0 ? this.unread : this.host.read(this.expected), deliver);
  }

  /** Gives the file's length. @param {string} path @param {number} address Where to copy it, or 0. */
  readFile(path, address) {
    const text = this.host.files.get(path);
    if (text === undefined) return NO_FILE;
    const bytes = new TextEncoder().encode(text);
    if (address !== 0) this.bytes(address, bytes.length).set(bytes);
    return bytes.length;
  }

  /** @param {string} path @param {string} text */
  writeFile(path, text) {
    return whenReady(this.host.save(path, text), (isSaved) => {
      if (isSaved) this.host.files.set(path, text);
      return isSaved;
    });
  }

  /** @returns {Record<string, (...values: number[]) => unknown>} */
  wasiCalls() {
    const variables = this.host.environment.map((variable) => new TextEncoder().encode(`${variable}\0`));
    return {
      environ_sizes_get: (countAddress, sizeAddress) => {
        const size = variables.reduce((sum, variable) => sum + variable.length, 0);
        this.store(countAddress, variables.length);
        return this.store(sizeAddress, size);
      },
      environ_get: (pointers, address) => {
        for (const [index, variable] of variables.entries()) {
          this.store(pointers + 4 * index, address);
          this.bytes(address, variable.length).set(variable);
          address += variable.length;
        }
        return SUCCESS;
      },
      fd_read: (_file, vectors, _count, countAddress) => this.read(vectors, countAddress),
      fd_write: (file, vectors, _count, countAddress) => {
        const bytes = this.firstBuffer(vectors);
        this.host.write(file === 1 ? "stdout" : "stderr", bytes, this.board !== undefined);
        return this.store(countAddress, bytes.length);
      },
      proc_exit: (status) => {
        throw new Exit(status);
      },
    };
  }

  /** @returns {Record<string, (...values: number[]) => unknown>} */
  pageCalls() {
    const { host } = this;
    return {
      expect: (kind) => (this.expected = ANSWER_KINDS[kind]),
      beginBoard: (allRows, allColumns, origin, image) => {
        const [rows, columns] = [allRows, allColumns].map((count) => Math.min(count, LARGEST_BOARD));
        this.board = { rows, columns, isCropped: rows < allRows || columns < allColumns, origin, image, squares: [] };
        return LARGEST_BOARD;
      },
      square: (address, length, image, owner, isHidden) =>
        this.board?.squares.push({ text: this.text(address, length), image, owner, isHidden: isHidden !== 0 }),
      endBoard: () => {
        if (this.board) host.emit({ type: "board", board: this.board });
        this.board = undefined;
      },
      image: (number, address, length) =>
        host.emit({ type: "image", number, file: new Blob([this.bytes(address, length)]) }),
      display: (address, length) => host.emit({ type: "line", kind: "display", text: this.text(address, length) }),
      tell: (address, length) => this.told.push(this.text(address, length)),
      hasScreen: () => host.hasScreen,
      hasKey: () => this.unread.length > 0 || host.hasKey(),
      clock: () => host.clock(),
      sleep: (milliseconds) => host.sleep(milliseconds),
      readFile: (path, pathLength, address) => this.readFile(this.text(path, pathLength), address),
      writeFile: (path, pathLength, address, length) =>
        this.writeFile(this.text(path, pathLength), this.text(address, length)),
    };
  }

  /** @param {WebAssembly.Module} module @param {boolean} suspends */
  instantiate(module, suspends) {
    /** @type {Record<string, Function>} */
    const wasi = this.wasiCalls();
    for (const { name } of WebAssembly.Module.imports(module)) wasi[name] ??= () => NOT_SUPPORTED;
    /** @type {Record<string, Function>} */
    const page = this.pageCalls();
    if (suspends && WebAssembly.Suspending) {
      wasi.fd_read = new WebAssembly.Suspending(wasi.fd_read);
      for (const name of WAITING_CALLS) page[name] = new WebAssembly.Suspending(page[name]);
    }
    const { exports } = new WebAssembly.Instance(module, { wasi_snapshot_preview1: wasi, page });
    this.memory = /** @type {WebAssembly.Memory} */ (exports.memory);
    return /** @type {Record<string, Function>} */ (exports);
  }
}

/** Browsers differ in what they throw. @param {unknown} error */
export function isStackOverflow(error) {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}

/**
 * Runs a program to its end, and gives its exit status.
 * @param {WebAssembly.Module} module
 * @param {MachineHost} host
 */
export async function play(module, host) {
  const exports = new Machine(host).instantiate(module, true);
  try {
    try {
      await (canSuspend ? WebAssembly.promising(exports._start) : exports._start)();
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      exports.mrt_stack_overflow(1n, 1n);
    }
  } catch (error) {
    if (error instanceof Exit) return error.status;
    throw error;
  }
  return 0;
}
