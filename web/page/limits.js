// How much of a game's output the page keeps, so that no amount of it freezes the page.

export const MOST_LINES = 2000;
export const LONGEST_LINE = 5000;
export const MOST_PAST_BOARDS = 12;
