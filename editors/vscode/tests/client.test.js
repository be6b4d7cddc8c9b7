// The extension's own code, with stand-ins for VS Code and its language client.
const assert = require("node:assert/strict");
const Module = require("node:module");
const { test } = require("node:test");

test("it starts the server, follows the setting, and says when it cannot", async () => {
  const events = [];
  let command = "matrelc";
  let onChange;
  class LanguageClient {
    constructor(_id, _name, server) {
      this.server = server;
    }
    async start() {
      if (this.server.command === "missing") throw new Error("ENOENT");
      events.push(`start ${this.server.command} ${this.server.args}`);
    }
    async stop() {
      events.push("stop");
    }
  }
  const vscode = {
    window: { showErrorMessage: (message) => events.push(message) },
    workspace: {
      getConfiguration: () => ({ get: () => command }),
      onDidChangeConfiguration: (listener) => (onChange = listener),
    },
  };
  const load = Module._load;
  Module._load = (name, ...rest) =>
    ({ vscode, "vscode-languageclient/node": { LanguageClient } })[name] ?? load(name, ...rest);
  const extension = require("../extension.js");
  Module._load = load;

  await extension.activate({ subscriptions: [] });
  for (command of ["missing", "/opt/matrelc"]) await onChange({ affectsConfiguration: () => true });
  await extension.deactivate();
  const refusal = 'Cannot start "missing". Install matrelc, or set matrelc.path.';
  assert.deepEqual(events, ["start matrelc lsp", "stop", refusal, "start /opt/matrelc lsp", "stop"]);
});
