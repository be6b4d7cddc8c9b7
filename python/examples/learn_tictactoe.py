"""Learns tic-tac-toe from random games, with a table of action values and NumPy alone."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import matrel

game = matrel.load(Path(__file__).resolve().parents[2] / "examples" / "tictactoe.matrel")
chance = np.random.default_rng(1)

# For each position and action: what it is worth to the player who takes it.
values = np.zeros((3**9, game.action_count))


def positions(batch: matrel.Batch) -> NDArray[np.int64]:
    """Each board as a number, with a digit in base 3 for each square."""
    digits: NDArray[np.int64] = batch.observations[:, :3].argmax(axis=1).reshape(-1, 9)
    return digits @ 3 ** np.arange(9)


def legal_values(batch: matrel.Batch) -> NDArray[np.float64]:
    return np.where(batch.masks, values[positions(batch)], -np.inf)


def random_actions(batch: matrel.Batch) -> NDArray[np.intp]:
    actions: NDArray[np.intp] = np.where(batch.masks, chance.random(batch.masks.shape), -1).argmax(axis=1)
    return actions


def learn(steps: int) -> None:
    """An action is worth its reward if it ends the game, and else the opposite of the other player's best."""
    batch = game.batch(1024, seed=1)
    for _ in range(steps):
        before, movers, actions = positions(batch), batch.turns, random_actions(batch)
        rewards, done = batch.step(actions)
        values[before, actions] = np.where(
            done, rewards[np.arange(len(batch)), movers], -legal_values(batch).max(axis=1)
        )


def against_random_moves() -> str:
    """The table plays X in half of the games, and O in the rest."""
    batch, seats, results = game.batch(500, seed=1), np.arange(500) % 2, []
    for _ in range(50):
        actions = np.where(batch.turns == seats, legal_values(batch).argmax(axis=1), random_actions(batch))
        rewards, done = batch.step(actions)
        results += rewards[done, seats[done]].tolist()
    return f"wins {results.count(1)}, draws {results.count(0)}, loses {results.count(-1)}"


print("At first it", against_random_moves())
for lesson in range(1, 3):
    learn(500)
    print(f"After {lesson * 512_000:,} moves it", against_random_moves())
