"""A game is pickled as its path, and a state as its game and a saved game: the seed, the arguments and the moves.

Pickles name `game` and `state` below, so those keep their names and their first parameter for good.
"""

import pickle
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

from . import _cache
from ._loading import load, open_library
from ._native import Game, State

VERSION = 1


class WrongPickle(pickle.UnpicklingError, ValueError):
    """It is damaged, is from a later version, or does not fit the game's rules as they are now."""


def reduce_game(path: str, digest: str) -> tuple[Callable[..., Game], tuple[Any, ...]]:
    return game, (VERSION, path, digest)


def reduce_state(rules: Game, saved: str) -> tuple[Callable[..., State], tuple[Any, ...]]:
    return state, (VERSION, rules, saved, zlib.crc32(saved.encode()))


def game(version: object, *fields: Any) -> Game:
    path, digest = _checked(version, fields, (str, str))
    library = None if Path(path).exists() else _cache.find_library(digest)
    return open_library(library, Path(path)) if library else load(path)


def state(version: object, *fields: Any) -> State:
    rules, saved, checksum = _checked(version, fields, (Game, str, int))
    try:
        restored: State = rules.restore(saved)
    except ValueError as error:
        raise WrongPickle(f"this pickled state does not fit {rules.path}: {error}") from None
    if checksum != zlib.crc32(saved.encode()):
        raise WrongPickle("this pickled state is damaged: its checksum is wrong")
    return restored


def _checked(version: object, fields: tuple[Any, ...], types: tuple[type, ...]) -> tuple[Any, ...]:
    if version != VERSION:
        raise WrongPickle(f"this pickle has version {version}, and this package reads version {VERSION}")
    if tuple(map(type, fields)) != types:
        raise WrongPickle("this pickle is damaged: it lacks the fields of its version")
    return fields
