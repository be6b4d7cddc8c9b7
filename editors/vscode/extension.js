// Starts `matrelc lsp` for the three languages, and again when its setting changes.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const LANGUAGES = ["matrel", "gridlok", "matrexp"];

/** @type {LanguageClient | undefined} */
let client;

/** @returns {Promise<void>} */
async function start() {
  const command = vscode.workspace.getConfiguration("matrelc").get("path", "matrelc");
  const documentSelector = LANGUAGES.flatMap((language) => [
    { language, scheme: "file" },
    { language, scheme: "untitled" },
  ]);
  client = new LanguageClient("matrelc", "matrelc", { command, args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    client = undefined;
    void vscode.window.showErrorMessage(`Cannot start "${command}". Install matrelc, or set matrelc.path.`);
  }
}

/** @returns {Promise<void>} */
async function deactivate() {
  await client?.stop();
  client = undefined;
}

/**
 * @param {vscode.ExtensionContext} context
 * @returns {Promise<void>}
 */
async function activate(context) {
  const watcher = vscode.workspace.onDidChangeConfiguration(async (change) => {
    if (change.affectsConfiguration("matrelc.path")) await deactivate().then(start);
  });
  context.subscriptions.push(watcher);
  await start();
}

module.exports = { activate, deactivate };
