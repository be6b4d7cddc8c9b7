"""What the adapters share."""

from collections.abc import Iterator
from contextlib import contextmanager

# As in the built game's playouts.
LONGEST_GAME = 10_000


@contextmanager
def peer(extra: str) -> Iterator[None]:
    """Around the imports of an optional package."""
    try:
        yield
    except ModuleNotFoundError as error:
        package = {"openspiel": "open_spiel"}.get(extra, extra)
        advice = f"install it with `pip install {package}`, or with matrel's extra `{extra}`"
        raise ModuleNotFoundError(f"matrel.{extra} needs {package}: {advice}", name=error.name) from error
