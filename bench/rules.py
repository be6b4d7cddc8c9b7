"""The games in `rules/`, whose twins print the same for `--perft` and `--playouts`."""

import shlex
import subprocess
from pathlib import Path

from measuring import BENCH, Job, Meter

RULES = BENCH / "rules"


def games(folder: Path = RULES) -> list[Path]:
    return sorted(folder.glob("*.matrel"))


def twin_of(game: Path) -> Path:
    return game.with_suffix(".tuned.c")


def tasks_of(game: Path) -> list[list[str]]:
    """Each line of the game's `.args`, quoted as in a shell."""
    lines = game.with_suffix(".args").read_text(encoding="utf-8").splitlines()
    return [shlex.split(line) for line in lines if line.strip()]


def build(meter: Meter, compiler: list[str], source: Path, label: str) -> str:
    program = str(meter.folder / f"rules-{source.name}-{label}")
    meter.run(Job([*compiler, str(source), "-o", program]))
    return program


def output_of(command: list[str]) -> bytes:
    return subprocess.run(command, capture_output=True, env={"MATREL_SEED": "1"}, check=True).stdout
