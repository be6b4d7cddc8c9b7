// What `--target=web` writes, and the site of examples.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { MATRELC, ROOT, matrelc, scratchPath, sourceFile } from "./compiler.js";

test("the site has a page for each example, in its index, and tic-tac-toe's is at most 200 kB", () => {
  const site = scratchPath("site");
  execFileSync(join(ROOT, "scripts/site"), [MATRELC, site]);
  const index = readFileSync(join(site, "index.html"), "utf8");
  const linked = Array.from(index.matchAll(/<a href="(.*?)"/g), ([, name]) => name);
  assert.deepEqual([...linked, "index.html"].sort(), readdirSync(site).sort());
  assert.equal(linked.length, readdirSync(join(ROOT, "examples")).filter((name) => /\.(matrel|gl)$/.test(name)).length);
  assert.match(index, /<h3>Connect Four<\/h3><p>Discs fall/);
  assert.match(readFileSync(join(site, "sokoban.html"), "utf8"), /"files":\{"sokoban.xsb":/);
  assert.ok(statSync(join(site, "tictactoe.html")).size <= 200_000);
});

test("what a page cannot be built from is named", async () => {
  const [page, game] = [scratchPath("game.html"), sourceFile("one.matrel", "printOut 1")];
  for (const [args, env, status, message] of /** @type {const} */ ([
    [["--target=web", sourceFile("one.matrexp", "+-+\n|1|\n+-+\n")], {}, 1, /--target=web does not take Matrexp/],
    [["--target=web", game], { PATH: "" }, 1, /install the package clang-\d+/],
    [["--target=web", game, "--with-file", "nowhere.txt"], {}, 1, /cannot put nowhere.txt in the page: No such file/],
    [[game, "--with-file", game], {}, 2, /--with-file needs --target=web/],
  ])) {
    const run = await matrelc([...args, "-o", page], { env });
    assert.match(run.stderr, message);
    assert.deepEqual([run.status, existsSync(page)], [status, false]);
  }
});
