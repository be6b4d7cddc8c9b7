// The compiler under test: the one that MATRELC names, or else the debug build.

import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const DEBUG_BUILD = join(process.env.CARGO_TARGET_DIR ?? "target", "debug/matrelc");
export const MATRELC = resolve(ROOT, process.env.MATRELC ?? DEBUG_BUILD);

const scratch = mkdtempSync(join(tmpdir(), "matrelc-web-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** A path in a new, empty folder. @param {string} name */
export function scratchPath(name) {
  return join(mkdtempSync(join(scratch, "case-")), name);
}

/** @param {string} name @param {string} text */
export function sourceFile(name, text) {
  const path = scratchPath(name);
  writeFileSync(path, text);
  return path;
}

/**
 * @param {string[]} args
 * @param {{ input?: Uint8Array, env?: Record<string, string>, cwd?: string }} options
 * @returns {Promise<{ status: number | null, stdout: string, stderr: string }>}
 */
export function matrelc(args, { input, env, cwd = ROOT } = {}) {
  return new Promise((done) => {
    const options = { cwd, env: { ...process.env, MATREL_SEED: "1", ...env }, maxBuffer: 1 << 28 };
    const child = execFile(MATRELC, args, options, (_, stdout, stderr) => {
      done({ status: child.exitCode, stdout, stderr });
    });
    // A game may end without reading all of its input.
    child.stdin?.on("error", () => {}).end(input);
  });
}

/** Gives the path of the page. @param {string} source @param {string[]} options */
export async function buildPage(source, ...options) {
  const page = scratchPath("game.html");
  const { status, stderr } = await matrelc(["--target=web", ...options, source, "-o", page]);
  if (status !== 0) throw new Error(`${source} did not build:\n${stderr}`);
  return page;
}

/** @type {Map<string, Promise<string>>} */
const pages = new Map();

/** The page of one of the project's files, which is built once. @param {string} source */
export function pageOfFile(source) {
  const page = pages.get(source) ?? buildPage(source);
  pages.set(source, page);
  return page;
}

/** The page of a MatrEL program, which is built once. @param {string} text */
export function pageOf(text) {
  const page = pages.get(text) ?? buildPage(sourceFile("game.matrel", text));
  pages.set(text, page);
  return page;
}
