// Answers the page's requests away from its thread, in their order. The first message is the game.

import { compileGame } from "../machine.js";
import { serve } from "./service.js";

/** @type {Promise<Record<string, Function>> | undefined} */
let service;

addEventListener("message", ({ data }) => {
  if (service) service.then((calls) => postMessage(calls[data.name](...data.values))).catch(reportError);
  else service = compileGame(data.wasm).then((module) => serve(module, data.files));
});
