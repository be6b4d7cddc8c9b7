import os
import textwrap
from pathlib import Path

import pytest

import matrel

PROJECT = Path(__file__).resolve().parents[2]
FOLDERS = [Path(__file__).parent / "games", PROJECT / "examples"]


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    os.environ["XDG_CACHE_HOME"] = str(tmp_path_factory.mktemp("cache"))


@pytest.fixture
def project():
    return PROJECT


@pytest.fixture
def path_of():
    """The source of a game of the tests or of the examples, by its name."""
    return lambda name: next(path for folder in FOLDERS if (path := folder / f"{name}.matrel").exists())


@pytest.fixture
def load(path_of):
    return lambda name: matrel.load(path_of(name))


@pytest.fixture
def write(tmp_path):
    def write(source, name="game.matrel"):
        (tmp_path / name).write_text(textwrap.dedent(source).lstrip())
        return tmp_path / name

    return write
