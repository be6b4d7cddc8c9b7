"""From a source file or a built library to a game."""

import json
import os
import shutil
import struct
import subprocess
import tempfile
import weakref
from pathlib import Path

from . import _cache
from ._errors import CompileError
from ._native import Game

_ELF = b"\x7fELF"
_open_games: weakref.WeakValueDictionary[tuple[str, Path], Game] = weakref.WeakValueDictionary()


def load(path: str | os.PathLike[str]) -> Game:
    """Gives the game in a MatrEL source file, or in a library from `matrelc --emit=lib`.

    A source is built by the compiler that MATRELC names, or else by `matrelc`, and only when it, a file that it imports
    or the compiler has changed. A mistake in it raises CompileError.
    """
    file = Path(os.fsdecode(path)).absolute()
    content = file.read_bytes()
    if content.startswith(_ELF):
        _check_library(file, content)
        return open_library(_cache.keep_library(content), file)
    key = _cache.digest(os.fsencode(file.name), content)
    return _find_built(file, key) or _build(file, key)


def open_library(library: Path, origin: Path) -> Game:
    game = _open_games.get((library.stem, origin))
    if game is None:
        game = _open_games[library.stem, origin] = Game._open(library, origin, library.stem)
    return game


def _check_library(file: Path, content: bytes) -> None:
    """Loading runs a library's code, and one that is cut short would crash Python."""
    if b"matrel_game_version\0" not in content:
        raise OSError(f"{file} is not a game's library; make one with matrelc --emit=lib")
    sections_start, section_size, section_count = struct.unpack_from("<Q10xHH", content.ljust(64), 40)
    if sections_start + section_size * section_count > len(content):
        raise OSError(f"{file} is cut short; build it again with matrelc --emit=lib")


def _compiler() -> str | None:
    found = shutil.which(os.environ.get("MATRELC") or "matrelc")
    return found and os.path.abspath(found)


def _version_of(compiler: str) -> str:
    found = os.stat(compiler)
    return f"{os.path.realpath(compiler)} {found.st_size} {found.st_mtime_ns}"


def _digests(folder: Path, names: list[str]) -> dict[str, str]:
    return {name: _cache.digest((folder / name).read_bytes()) for name in names}


def _find_built(file: Path, key: str) -> Game | None:
    """Without a compiler, what any compiler built will do."""
    compiler = _compiler()
    try:
        note = json.loads((_cache.folder() / f"{key}.json").read_bytes())
        if compiler and note["compiler"] != _version_of(compiler):
            return None
        library = _cache.find_library(note["library"])
        is_current = note["imports"] == _digests(file.parent, list(note["imports"]))
    except (OSError, ValueError, LookupError, TypeError):
        return None
    return open_library(library, file) if library and is_current else None


def _build(file: Path, key: str) -> Game:
    compiler = _compiler()
    if not compiler:
        setting = os.environ.get("MATRELC")
        problem = f"MATRELC is {setting!r}, which is not a program" if setting else "matrelc is not on the PATH"
        raise CompileError(f"cannot build {file.name}: {problem}. Install matrelc, or set MATRELC to its path.")
    version = _version_of(compiler)
    with tempfile.TemporaryDirectory(prefix="matrel-") as scratch:
        started, library = os.stat(scratch).st_mtime_ns, Path(scratch, "libgame.so").absolute()
        # Only the file's own name goes into the library, so the result serves wherever the folder moves.
        command = [compiler, "--emit=lib", "--cpu=native", "-o", str(library), "--", file.name]
        run = subprocess.run(command, cwd=file.parent, stdin=subprocess.DEVNULL, capture_output=True, check=False)
        if run.returncode != 0:
            report = run.stderr.decode(errors="replace").strip()
            raise CompileError(report or f"{compiler} ended with status {run.returncode}")
        game = open_library(_cache.keep_library(library.read_bytes()), file)
    try:
        imports = _digests(file.parent, game._files[1:])
        changes = [(file.parent / name).stat().st_ctime_ns for name in [file.name, *imports]]
        # A file that was saved during the build may not be what the compiler read.
        if max(changes) <= started and key == _cache.digest(os.fsencode(file.name), file.read_bytes()):
            note = {"compiler": version, "library": game._digest, "imports": imports}
            _cache.write(f"{key}.json", json.dumps(note).encode())
    except OSError:
        pass  # The next load only builds again.
    return game
