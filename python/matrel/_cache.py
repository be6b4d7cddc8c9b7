"""The folder where built games are kept. A library's name is the digest of its content.

The system never loads one path twice, so that name is also what lets a game be rebuilt while Python runs.
"""

import atexit
import functools
import hashlib
import os
import platform
import re
import shutil
import tempfile
from pathlib import Path


def digest(*parts: bytes) -> str:
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).hexdigest()[:32]


def folder() -> Path:
    """Games are built for this processor, and a home folder may serve several."""
    home = os.environ.get("XDG_CACHE_HOME", "")
    home = home if os.path.isabs(home) else os.path.expanduser("~/.cache")
    kept = Path(home, "matrelc", f"games-{_processor()}")
    try:
        if kept.is_absolute():
            kept.mkdir(parents=True, exist_ok=True)
            if os.access(kept, os.W_OK):
                return kept
    except OSError:
        pass
    return _temporary_folder()


def write(name: str, content: bytes) -> Path:
    """Whole or not at all, since other processes may be reading it."""
    path = folder() / name
    with tempfile.TemporaryDirectory(dir=path.parent) as staging:
        draft = Path(staging, name)
        draft.write_bytes(content)
        draft.replace(path)
    return path


def find_library(name: str) -> Path | None:
    """A damaged one is as good as missing."""
    path = folder() / f"{name}.so"
    try:
        return path if digest(path.read_bytes()) == name else None
    except (OSError, ValueError):
        return None


def keep_library(content: bytes) -> Path:
    name = digest(content)
    return find_library(name) or write(f"{name}.so", content)


@functools.cache
def _processor() -> str:
    try:
        features = re.search(rb"^(flags|Features)\s*:.*", Path("/proc/cpuinfo").read_bytes(), re.MULTILINE)
    except OSError:
        features = None
    return digest(platform.machine().encode(), features[0] if features else platform.node().encode())[:8]


@functools.cache
def _temporary_folder() -> Path:
    path, owner = tempfile.mkdtemp(prefix="matrel-"), os.getpid()
    atexit.register(lambda: shutil.rmtree(path, ignore_errors=True) if os.getpid() == owner else None)
    return Path(path)
