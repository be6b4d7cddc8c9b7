"""Finds benchmarks, and measures the commands that build and run them."""

import argparse
import os
import shlex
import statistics
import subprocess
from pathlib import Path
from typing import NamedTuple

BENCH = Path(__file__).resolve().parent
CLANG = "clang-22"
TWINNED_SUFFIXES = (".matrel", ".gl")


class Failure(Exception):
    """A failed build or run, or a wrong output."""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


class Job(NamedTuple):
    """A command to measure. `expected` is what it must print, if that matters."""

    command: list[str]
    stdin: bytes = b""
    expected: bytes | None = None


class Meter:
    """Measures jobs, with the processes that they start. What it builds goes in `folder`."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._program = folder / "meter"
        subprocess.run(["gcc", "-O2", BENCH / "meter.c", "-o", self._program], check=True)

    def run(self, job: Job) -> Cost:
        environment = os.environ | {"MATREL_SEED": "1"}
        done = subprocess.run(
            [self._program, *job.command], input=job.stdin, capture_output=True, env=environment, check=False
        )
        errors, _, usage = done.stderr.decode(errors="replace").rstrip().rpartition("\n")
        if done.returncode != 0:
            raise Failure(f"{shlex.join(job.command)} ended with status {done.returncode}\n{errors}".rstrip())
        if job.expected is not None and done.stdout != job.expected:
            raise Failure(f"{shlex.join(job.command)} printed the wrong output")
        return Cost(*map(float, usage.split()))

    def build(self, compiler: list[str], source: Path, label: str) -> Job:
        """Builds a game or its twin as `label`, and gives the job that runs it on the game's input."""
        program = str(self.folder / label)
        libraries = ["-lm"] if source.suffix == ".c" else []
        self.run(Job([*compiler, str(source), "-o", program, *libraries]))
        game = source.with_name(source.name.partition(".")[0])
        return Job([program], beside(game, ".in").read_bytes(), beside(game, ".out").read_bytes())

    def race(self, jobs: dict[str, Job], runs: int) -> dict[str, Cost]:
        """Each job's least CPU time and peak memory. They take turns, so that a busy moment falls on all alike."""
        rounds = [{label: self.run(job) for label, job in jobs.items()} for _ in range(runs)]
        return {
            label: Cost(min(each[label].seconds for each in rounds), max(each[label].megabytes for each in rounds))
            for label in jobs
        }


def beside(game: Path, suffix: str) -> Path:
    """One of a game's files. A game with no input of its own is a rewriting of one of the ten, and has that one's."""
    has_own = game.with_suffix(".in").exists()
    return (game if has_own else BENCH / game.name).with_suffix(suffix)


def twins_of(game: Path) -> dict[str, Path]:
    """The game's `plain` twin, and its `tuned` one if it has one."""
    tuned = beside(game, ".tuned.c")
    return {"plain": beside(game, ".c")} | ({"tuned": tuned} if tuned.exists() else {})


def common_options(description: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("matrelc", metavar="MATRELC", help="a release build of the compiler")
    parser.add_argument("names", metavar="NAME", nargs="*", default=[], help="benchmarks to run (default: all)")
    parser.add_argument("--dir", type=Path, default=BENCH, help="the benchmarks' folder (default: this script's)")
    parser.add_argument("--runs", metavar="N", type=int, default=5, help="runs of each, of which the fastest counts")
    parser.add_argument(
        "--flags", type=shlex.split, default=[], help="more options for matrelc, as in --flags='--skip-pass all'"
    )
    return parser


def parse_options(parser: argparse.ArgumentParser) -> tuple[argparse.Namespace, list[Path]]:
    """The options, and the sources of the benchmarks that they choose."""
    options = parser.parse_intermixed_args()
    known = {path.stem: path for path in sorted(options.dir.glob("*")) if path.suffix in TWINNED_SUFFIXES}
    if not known:
        parser.error(f"no benchmarks in {options.dir}")
    if unknown := [name for name in options.names if name not in known]:
        parser.error(f"no benchmark {', '.join(unknown)}; choose from {', '.join(known)}")
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    return options, [known[name] for name in options.names or known]


def print_row(name: str, costs: list[str], ratios: list[str]) -> None:
    print(f"{name:<12}" + "".join(f"{c:>17}" for c in costs) + "".join(f"{r:>10}" for r in ratios), flush=True)


def summary(ratios: dict[str, float]) -> str:
    worst = max(ratios, key=ratios.__getitem__)
    return f"geomean {statistics.geometric_mean(ratios.values()):.3f} worst {ratios[worst]:.3f} ({worst})"
