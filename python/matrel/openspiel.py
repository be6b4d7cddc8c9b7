"""A game as one of OpenSpiel's.

OpenSpiel wants chance in the open, and a game keeps its dice to itself. So where moves can draw random numbers, a chance
node follows each action and picks one of 256 random streams for it. A random set-up gets four such nodes.
"""

from __future__ import annotations

import dataclasses
import os
import re
from collections.abc import Iterable
from functools import cached_property, reduce
from typing import Any, ClassVar

import numpy as np

from ._loading import load
from ._native import Game, State
from ._peers import LONGEST_GAME, peer

with peer("openspiel"):
    import pyspiel
    from open_spiel.python.observation import IIGObserverForPublicInfoGame

_STREAMS = 256
_CHANCES = [(stream, 1 / _STREAMS) for stream in range(_STREAMS)]
_SET_UP_NODES = 4
_ODD_MULTIPLIER = 0xD1342543DE82EF95

_registered: dict[str, _Rules] = {}


def register(
    path: str | os.PathLike[str] | Game, *, arguments: Iterable[str] | None = None, max_moves: int = LONGEST_GAME
) -> str:
    """Gives the name that `pyspiel.load_game` then takes. A game that goes on after `max_moves` is a draw."""
    game = path if isinstance(path, Game) else load(path)
    if isinstance(arguments, str):
        raise TypeError("arguments must be a list of strings, not str")
    rules = _Rules(game, tuple(arguments or ()), max_moves)
    name = stem = "matrel_" + re.sub(r"\W", "_", game.path.stem, flags=re.ASCII)
    number = 1
    while _registered.get(name, rules) != rules:
        number += 1
        name = f"{stem}_{number}"
    if name not in _registered:
        members = {"rules": rules, "game_type": rules.game_type(name), "game_info": rules.game_info()}
        # OpenSpiel lets go of the factory after Python has ended, which only a class survives.
        pyspiel.register_game(members["game_type"], type(name, (_Game,), members))
        _registered[name] = rules
    return name


@dataclasses.dataclass(frozen=True)
class _Rules:
    game: Game
    arguments: tuple[str, ...]
    max_moves: int

    @property
    def has_chance(self) -> bool:
        return self.game._set_up_has_chance or self.game._moves_have_chance

    def game_type(self, name: str) -> Any:
        kinds, players = pyspiel.GameType, len(self.game.players)
        return kinds(
            short_name=name,
            long_name=f"MatrEL {self.game.path.stem}",
            dynamics=kinds.Dynamics.SEQUENTIAL,
            chance_mode=kinds.ChanceMode.EXPLICIT_STOCHASTIC if self.has_chance else kinds.ChanceMode.DETERMINISTIC,
            information=kinds.Information.PERFECT_INFORMATION,
            utility=kinds.Utility.ZERO_SUM if players == 2 else kinds.Utility.GENERAL_SUM,
            reward_model=kinds.RewardModel.TERMINAL,
            max_num_players=players,
            min_num_players=players,
            provides_information_state_string=True,
            provides_information_state_tensor=False,
            provides_observation_string=True,
            provides_observation_tensor=True,
            parameter_specification={},
        )

    def game_info(self) -> Any:
        return pyspiel.GameInfo(
            num_distinct_actions=self.game.action_count,
            max_chance_outcomes=_STREAMS if self.has_chance else 0,
            num_players=len(self.game.players),
            min_utility=-1.0,
            max_utility=1.0,
            utility_sum=0.0 if len(self.game.players) == 2 else None,
            # OpenSpiel takes this for the limit on chance nodes too.
            max_game_length=self.max_moves + (_SET_UP_NODES if self.game._set_up_has_chance else 0),
        )


@dataclasses.dataclass(frozen=True, eq=False)
class _Node:
    """It never changes, so clones share it. `state` is None until chance has picked the set-up's seed."""

    rules: _Rules
    state: State | None
    history: tuple[int, ...] = ()
    seed: int = 0
    moves: int = 0
    awaits_dice: bool = False

    @staticmethod
    def reached_by(rules: _Rules, history: Iterable[int]) -> _Node:
        root = _Node(rules, None if rules.game._set_up_has_chance else rules.game.new(0, rules.arguments))
        return reduce(_Node.after, history, root)

    @property
    def is_chance(self) -> bool:
        return self.state is None or self.awaits_dice

    def after(self, action: int) -> _Node:
        if self.is_chance and action not in range(_STREAMS):
            raise ValueError(f"{action} is not an outcome of chance, which has 0 to {_STREAMS - 1}")
        rules, history = self.rules, (*self.history, action)
        seed = (self.seed * _ODD_MULTIPLIER + action + 1) % 2**64
        if self.state is None:
            is_seeded = len(history) == _SET_UP_NODES
            return _Node(rules, rules.game.new(seed, rules.arguments) if is_seeded else None, history, seed)
        if rules.game._moves_have_chance and not self.awaits_dice and action in self.state.actions():
            return _Node(rules, self.state, history, seed, self.moves, awaits_dice=True)
        state = self.state.copy()
        if self.awaits_dice:
            state.reseed(seed)
        state.apply(self.history[-1] if self.awaits_dice else action)
        return _Node(rules, state, history, seed, self.moves + 1)

    @cached_property
    def player(self) -> int:
        if self.state is None or self.awaits_dice:
            return int(pyspiel.PlayerId.CHANCE)
        turn = self.state.turn
        return int(pyspiel.PlayerId.TERMINAL) if turn is None or self.moves >= self.rules.max_moves else turn

    def __deepcopy__(self, memo: object) -> _Node:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return _Node.reached_by, (self.rules, self.history)


class _Game(pyspiel.Game):
    rules: ClassVar[_Rules]
    game_type: ClassVar[Any]
    game_info: ClassVar[Any]

    def __init__(self, params: dict[str, Any] | None = None) -> None:
        super().__init__(self.game_type, self.game_info, params or {})
        self._root = _Node.reached_by(self.rules, ())

    def new_initial_state(self) -> _State:
        return _State(self, self._root)

    def max_chance_nodes_in_history(self) -> int:
        return int(self.game_info.max_game_length) if self.rules.has_chance else 0

    def make_py_observer(self, iig_obs_type: Any = None, params: dict[str, Any] | None = None) -> Any:
        if iig_obs_type is not None and (iig_obs_type.perfect_recall or not iig_obs_type.public_info):
            return IIGObserverForPublicInfoGame(iig_obs_type, params)
        if params:
            raise ValueError(f"an observer takes no parameters, but got {params}")
        return _Observer(self.rules.game)

    def __reduce__(self) -> tuple[Any, ...]:
        return _load_game, (self.rules,)


def _load_game(rules: _Rules) -> Any:
    return pyspiel.load_game(register(rules.game, arguments=rules.arguments, max_moves=rules.max_moves))


class _State(pyspiel.State):
    def __init__(self, game: _Game, node: _Node) -> None:
        super().__init__(game)
        self.node = node

    def current_player(self) -> int:
        return self.node.player

    def is_terminal(self) -> bool:
        return self.node.player == int(pyspiel.PlayerId.TERMINAL)

    def chance_outcomes(self) -> list[tuple[int, float]]:
        return list(_CHANCES)

    def _legal_actions(self, player: int) -> list[int]:
        return [] if self.node.state is None else self.node.state.actions()

    def _apply_action(self, action: int) -> None:
        self.node = self.node.after(action)

    def _action_to_string(self, player: int, action: int) -> str:
        is_chance = player == int(pyspiel.PlayerId.CHANCE)
        return f"stream {action}" if is_chance else self.node.rules.game.action_text(action)

    def returns(self) -> list[float]:
        state = self.node.state
        return [0.0] * len(self.node.rules.game.players) if state is None else list(map(float, state.returns()))

    def __str__(self) -> str:
        return "" if self.node.state is None else str(self.node.state)

    def __reduce__(self) -> tuple[Any, ...]:
        return _load_state, (self.node.rules, self.node.history)


def _load_state(rules: _Rules, history: tuple[int, ...]) -> Any:
    state = _load_game(rules).new_initial_state()
    for action in history:
        state.apply_action(action)
    return state


class _Observer:
    def __init__(self, game: Game) -> None:
        planes = np.zeros(game.observation_shape, np.float32)
        self.dict, self.tensor = {"observation": planes}, planes.reshape(-1)

    def set_from(self, state: _State, player: int) -> None:
        self.dict["observation"][...] = 0 if state.node.state is None else state.node.state.observe()

    def string_from(self, state: _State, player: int) -> str:
        return str(state)
