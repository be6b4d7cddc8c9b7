"""The result of `State.playouts`."""

from typing import NamedTuple


class Playouts(NamedTuple):
    """What the built game's `--playouts` prints. `wins` has a count for each player."""

    games: int
    moves: int
    wins: list[int]
    draws: int
