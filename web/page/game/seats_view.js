// A menu for each seat: a person, or the computer at some strength.

import { byId, element } from "../dom.js";
import { PERSON, STRENGTHS } from "./seats.js";

/**
 * Gives the menus.
 * @param {Player[]} players
 * @param {import("../painter.js").Painter} painter
 * @param {(seat: number, sitter: string) => void} onChange
 */
export function buildSeats(players, painter, onChange) {
  return players.map(({ name }, seat) => {
    const bots = [...STRENGTHS.keys()].map((value) => {
      return element("option", { value }, `${value[0].toUpperCase()}${value.slice(1)} bot`);
    });
    const person = element("option", { value: PERSON }, "Person");
    const menu = element("select", { "aria-label": `${name} is played by` }, person);
    menu.append(element("optgroup", { label: "Computer" }, ...bots));
    menu.addEventListener("change", () => onChange(seat, menu.value));
    byId("seats", HTMLElement).append(element("label", {}, painter.side(seat), menu));
    return menu;
  });
}
