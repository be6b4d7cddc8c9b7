// A run-time error, with the line that it points at.

import { element } from "./dom.js";

/** @param {string} report @param {Game} game */
export function errorBox(report, { sources }) {
  const { name: fileName, text: source } = sources.find(({ name }) => report.startsWith(`${name}:`)) ?? sources[0];
  const [, line, column, message] = /^:(\d+):(\d+): runtime error: (.*)/s.exec(report.slice(fileName.length)) ?? [];
  const box = element("div", { class: "error" }, element("p", {}, report));
  // Stack and memory may run out where no position is known.
  const isPlaced = message !== undefined && !(line === "1" && column === "1" && message.startsWith("out of"));
  if (isPlaced) {
    const characters = [...(source.split(/\r\n?|\n/)[Number(line) - 1] ?? "")];
    const before = characters.splice(0, Number(column) - 1).join("");
    const excerpt = [before.trimStart(), element("mark", {}, characters.shift() ?? ""), characters.join("")];
    box.append(element("pre", { "data-line": line }, element("code", {}, ...excerpt)));
  }
  return box;
}
