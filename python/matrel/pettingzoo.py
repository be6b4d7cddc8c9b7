"""A game as a PettingZoo AEC environment."""

import os
import random
from collections.abc import Iterable
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from ._loading import load
from ._native import Game, State
from ._peers import LONGEST_GAME, peer

with peer("pettingzoo"):
    from gymnasium import spaces
    from pettingzoo import AECEnv
    from pettingzoo.utils.wrappers import OrderEnforcingWrapper

_RENDER_MODES = ["ansi", "human"]
_MOST_FALSE_STARTS = 1000


def env(
    path: str | os.PathLike[str] | Game,
    *,
    arguments: Iterable[str] | None = None,
    render_mode: str | None = None,
    max_moves: int = LONGEST_GAME,
) -> AECEnv:
    """The agents are `player_0`, `player_1` and so on, and each sees a dict of `observation` and `action_mask`.

    The returns are the only rewards. A game that goes on after `max_moves` is truncated.
    """
    game = path if isinstance(path, Game) else load(path)
    return OrderEnforcingWrapper(Environment(game, arguments, render_mode, max_moves))


class Environment(AECEnv):
    """`env(…).unwrapped` is one. After a reset, `position` is its `matrel.State`."""

    position: State

    def __init__(self, game: Game, arguments: Iterable[str] | None, render_mode: str | None, max_moves: int) -> None:
        super().__init__()
        if render_mode not in [None, *_RENDER_MODES]:
            raise ValueError(f"render_mode must be None or one of {_RENDER_MODES}, not {render_mode!r}")
        self.game, self.render_mode, self.max_moves = game, render_mode, max_moves
        self.arguments = arguments if arguments is None or isinstance(arguments, str) else list(arguments)
        self.metadata = {"name": game.path.stem, "render_modes": _RENDER_MODES, "is_parallelizable": False}
        self.possible_agents = [f"player_{seat}" for seat in range(len(game.players))]
        self.action_spaces = {agent: spaces.Discrete(game.action_count) for agent in self.possible_agents}
        self.observation_spaces = {agent: self._new_observation_space() for agent in self.possible_agents}
        self.state_space = self._new_observation_space()["observation"]
        self._seeds = random.Random()

    def _new_observation_space(self) -> spaces.Dict:
        shape, ints = self.game.observation_shape, np.iinfo(np.int64)
        if self.game._has_int_board:
            planes = spaces.Box(ints.min, ints.max, shape, np.int64)
        else:
            planes = spaces.Box(0, 1, shape, np.int8)
        return spaces.Dict(observation=planes, action_mask=spaces.Box(0, 1, (self.game.action_count,), np.int8))

    def observation_space(self, agent: str) -> spaces.Dict:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> spaces.Discrete:
        return self.action_spaces[agent]

    def reset(self, seed: int | None = None, options: dict[str, Any] | None = None) -> None:
        """A seed is the game's own, and fixes those of later resets that have none."""
        if seed is None:
            self.position = self._start_again()
        else:
            self.position, self._seeds = self.game.new(seed, self.arguments), random.Random(int(seed))
        for _ in range(_MOST_FALSE_STARTS):
            if not self.position.over:
                break
            self.position = self._start_again()
        else:
            raise ValueError(f"{self.game.path.name} is over before its first move")
        self._moves_made = 0
        self._skip_agent_selection = None
        self.agents = list(self.possible_agents)
        self.rewards = dict.fromkeys(self.agents, 0)
        self._cumulative_rewards = dict.fromkeys(self.agents, 0)
        self.terminations = dict.fromkeys(self.agents, False)
        self.truncations = dict.fromkeys(self.agents, False)
        self.infos: dict[str, dict[str, Any]] = {agent: {} for agent in self.agents}
        self._move_on()

    def _start_again(self) -> State:
        return self.game.new(self._seeds.getrandbits(64), self.arguments)

    def step(self, action: SupportsIndex | None) -> None:
        if self.terminations[self.agent_selection] or self.truncations[self.agent_selection]:
            self._was_dead_step(action)
            return
        if action is None:
            raise TypeError(f"{self.agent_selection} is to move, so its action cannot be None")
        self.position.apply(action)
        self._moves_made += 1
        if self.position.over:
            self.rewards = dict(zip(self.agents, self.position.returns(), strict=True))
            self._accumulate_rewards()
            self.terminations = dict.fromkeys(self.agents, True)
        elif self._moves_made >= self.max_moves:
            self.truncations = dict.fromkeys(self.agents, True)
        self._move_on()

    def _move_on(self) -> None:
        self.agent_selection = self.possible_agents[self.position.turn or 0]
        if self.render_mode == "human":
            self.render()

    def observe(self, agent: str) -> dict[str, NDArray[Any]]:
        mask = np.zeros(self.game.action_count, np.int8)
        if self.position.turn == self.possible_agents.index(agent):
            mask[self.position.actions()] = 1
        return {"observation": self.position.observe(), "action_mask": mask}

    def state(self) -> NDArray[Any]:
        return self.position.observe()

    def render(self) -> str | None:
        if self.render_mode != "human":
            return str(self.position)
        print(self.position)
        return None

    def close(self) -> None:
        """There is nothing to let go of."""
