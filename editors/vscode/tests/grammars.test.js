// The grammars, run by the engine that VS Code uses.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const { contributes } = require("../package.json");
const EXAMPLES = path.join(__dirname, "../../../examples");

const wasm = fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(wasm).then(() => oniguruma),
  loadGrammar: async (scope) => require(`../${contributes.grammars.find((it) => it.scopeName === scope).path}`),
});

// Each piece of text with its innermost scope, and whether a comment or a string is left open.
async function colour(language, text) {
  const grammar = await registry.loadGrammar(`source.${language}`);
  const pieces = [];
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    pieces.push(...tokens.map((it) => [line.slice(it.startIndex, it.endIndex).trim(), it.scopes.at(-1)]));
    state = ruleStack;
  }
  return { pieces, isOpen: state.depth > 1 };
}

for (const { id, extensions } of contributes.languages) {
  test(`no ${id} example has a string, comment or number without its colour`, async () => {
    const files = fs.readdirSync(EXAMPLES).filter((name) => extensions.includes(path.extname(name)));
    assert.ok(files.length > 0);
    for (const file of files) {
      const { pieces, isOpen } = await colour(id, fs.readFileSync(path.join(EXAMPLES, file), "utf8"));
      const missed = pieces.filter(([text, scope]) => scope === `source.${id}` && /"|\/\/|#|\b\d/.test(text));
      assert.deepEqual({ file, isOpen, missed }, { file, isOpen: false, missed: [] });
    }
  });
}

test("words get their scopes, and only as whole words", async () => {
  for (const [language, line, text, expected] of [
    ["matrel", "otherwise move pass if x {}", "pass", "entity.name.function"],
    ["matrel", "cell move = 1..5", "move", "source"],
    ["matrel", "int éif", "éif", "source"],
    ["matrel", 'players "# <turn>"', "<turn>", "variable.other"],
    ["matrel", '# a " # if', "if", "keyword.control"],
    ["matrel", "x = 0xFF + 1.5", "1.5", "constant.numeric"],
    ["gridlok", "image {images/1.png}", "images/1.png", "string.unquoted"],
    ["gridlok", "fun twice(n) { /* if */ }", "if", "comment.block"],
    ["matrexp", "[O 72|0]", "72", "constant.numeric"],
  ]) {
    const { pieces } = await colour(language, line);
    assert.equal(pieces.find(([own]) => own === text)?.[1], `${expected}.${language}`, line);
  }
});
