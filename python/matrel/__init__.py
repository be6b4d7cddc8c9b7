"""MatrEL's board games as Python environments.

    game = matrel.load("connect4.matrel")
    state = game.new(seed=1)
    while not state.over:
        state.play(state.best_move(simulations=1000))

The modules `matrel.pettingzoo` and `matrel.openspiel` serve those two packages, and need them.
"""

from importlib import import_module
from types import ModuleType

from ._errors import CompileError, Error, GameError, UnnumberedError
from ._loading import load
from ._native import Batch, Game, State
from ._playouts import Playouts

__all__ = ["Batch", "CompileError", "Error", "Game", "GameError", "Playouts", "State", "UnnumberedError", "load"]


def __getattr__(name: str) -> ModuleType:
    if name in ("openspiel", "pettingzoo"):
        return import_module(f".{name}", __name__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
