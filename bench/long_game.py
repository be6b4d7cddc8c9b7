"""Generates a MatrEL game of any length, for timing the compiler. `python3 long_game.py LINES` prints one."""

import itertools
import random
import sys
from collections.abc import Iterator
from pathlib import Path
from string import Template

PARTS = Path(__file__).resolve().with_name("long_game.txt")
PIECES = ("X", "O", "red", "blue", "wall", "gold", "ship", "king", "pawn", "mine", "tree", "key", "*", "@")
SIZES = ("4", "5", "6", "7", "8", "9", "10", "15", "19", "32", "64", "rounds + 5")
DIRECTIONS = ("0, 1", "1, 0", "1, 1", "1, -1", "0, -1", "-1, 0")
FEATURES_PER_LEVEL = 5


def sections() -> Iterator[str]:
    """The shared functions, then levels without end: each is a board, and a few features that use it."""
    shared, level, *features = PARTS.read_text(encoding="utf-8").split("----\n")
    yield shared
    choose = random.Random(1)
    dealt = 0
    for number in itertools.count(1):
        board = {"board": f"board{number}", "score": f"score{number}", "size": choose.choice(SIZES)}
        pieces = choose.sample(PIECES, 3)
        for part in [level, *(features[(dealt + i) % len(features)] for i in range(FEATURES_PER_LEVEL))]:
            mine, theirs = choose.sample(pieces, 2)
            yield Template(part).substitute(
                board,
                id=number,
                mine=f'"{mine}"',
                theirs=f'"{theirs}"',
                direction=choose.choice(DIRECTIONS),
                few=choose.randint(2, 4),
                points=choose.randint(5, 500),
            )
        # Features are dealt in turn, so that a short game has the same mix of them as a long one.
        dealt += FEATURES_PER_LEVEL


def long_game(lines: int) -> str:
    """The same game each time, ending with the section that reaches `lines`. Its input is a small number."""
    taken: list[str] = []
    for section in sections():
        taken.append(section)
        lines -= section.count("\n")
        if lines <= 0:
            break
    return "".join(taken)


if __name__ == "__main__":
    sys.stdout.write(long_game(int(sys.argv[1])))
