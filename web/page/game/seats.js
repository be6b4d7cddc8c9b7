// Who may sit in a seat.

export const PERSON = "person";
export const USUAL_COMPUTER = "medium";

/** The weaker two count simulations, so that they play alike on any machine. @type {Map<string, Effort>} */
export const STRENGTHS = new Map([
  ["easy", { simulations: 30, milliseconds: 200 }],
  ["medium", { simulations: 3000, milliseconds: 600 }],
  ["strong", { simulations: 0, milliseconds: 2000 }],
]);

/** @type {Effort} */
export const HINT_EFFORT = { simulations: 0, milliseconds: 1000 };
