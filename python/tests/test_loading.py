"""Building, the cache, and pickles."""

import os
import pickle
import shutil
from pathlib import Path

import pytest

import matrel

COUNTING = 'players "A", "B"\nint total = random 1 9\nmove add {int n in 1..%d} { total += n }\n'


@pytest.fixture
def builds(tmp_path, monkeypatch):
    """Says how often the compiler has run."""
    compiler = tmp_path / "counting compiler"
    monkeypatch.setenv("REAL_MATRELC", shutil.which(os.environ.get("MATRELC", "matrelc")))
    compiler.write_text('#!/bin/sh\necho >>"$0.log"\nexec "$REAL_MATRELC" "$@"\n')
    compiler.chmod(0o755)
    monkeypatch.setenv("MATRELC", str(compiler))
    return lambda: len(Path(f"{compiler}.log").read_text())


def test_a_game_is_built_again_only_when_a_file_of_it_changes(write, builds, monkeypatch):
    write("const int most = 2", "limits.matrel")
    path = write('import "limits.matrel"\nplayers "A"\nmove m {int n in 1..most} {}', "-my game's.matrel")
    first = matrel.load(path)
    path.touch()
    assert (matrel.load(str(path)).action_count, builds()) == (2, 1)
    write("const int most = 3", "limits.matrel")
    assert (matrel.load(path).action_count, first.action_count, builds()) == (3, 2, 2)
    monkeypatch.setenv("MATRELC", "no such compiler")
    assert matrel.load(path).action_count == 3
    with pytest.raises(matrel.CompileError, match="MATRELC is 'no such compiler', which is not a program"):
        matrel.load(write('players "B"'))


def test_a_damaged_cache_is_a_miss(write, builds, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    path = write(COUNTING % 2)
    matrel.load(path)
    for count, pattern in enumerate(["*.so", "*.json"], 2):
        (damaged,) = (tmp_path / "cache").rglob(pattern)
        damaged.unlink()
        damaged.write_text("[")
        assert (matrel.load(path).action_count, builds()) == (2, count)


def test_what_is_no_game_is_a_clear_error(write, load, tmp_path):
    with pytest.raises(matrel.CompileError, match="bored") as raised:
        matrel.load(write('players "A"\nmove m { bored = 1 }'))
    assert (raised.value.file, raised.value.line, raised.value.column) == ("game.matrel", 2, 10)
    with pytest.raises(matrel.CompileError, match="`players`"):
        matrel.load(write("printOut 1"))
    with pytest.raises(FileNotFoundError):
        matrel.load(tmp_path / "absent.matrel")
    with pytest.raises(OSError, match="is not a game's library"):
        matrel.load(shutil.which("sh"))
    library = next(Path(os.environ["XDG_CACHE_HOME"]).rglob(f"{load('tictactoe')._digest}.so"))
    (tmp_path / "short.so").write_bytes(library.read_bytes()[:20000])
    with pytest.raises(OSError, match="cut short"):
        matrel.load(tmp_path / "short.so")


def test_a_pickle_outlives_a_rebuild_and_is_checked(write):
    state = matrel.load(write(COUNTING % 3)).new(seed=4, arguments=["two\nlines"])
    state.apply(2)
    pickled = pickle.dumps(state)
    path = write('string unused = "a new literal"\n' + COUNTING % 4)
    again = pickle.loads(pickled)
    assert (again["total"], again.turn, again.save(), again.game.action_count) == (state["total"], 1, state.save(), 4)
    for damaged, message in [(b"add 1", "checksum is wrong"), (b"add 9", "cannot play `add 9`")]:
        with pytest.raises(pickle.UnpicklingError, match=message):
            pickle.loads(pickled.replace(b"add 3", damaged))
    write(COUNTING % 2)
    with pytest.raises(ValueError, match="does not fit .*game.matrel: line 4"):
        pickle.loads(pickled)
    path.unlink()
    assert pickle.loads(pickled).game.action_count == 3


def test_a_pickle_of_version_1_still_loads(project, monkeypatch):
    monkeypatch.chdir(project / "examples")
    sample = Path(__file__).with_name("version-1.pickle").read_bytes()
    assert pickle.loads(sample)["board"] == [["O", "", ""], ["", "X", ""], ["", "", ""]]
    with pytest.raises(pickle.UnpicklingError, match="has version 2"):
        pickle.loads(sample.replace(b"(I1\n", b"(I2\n"))


def test_a_state_is_not_saved_once_its_files_have_changed(write):
    level = write("one", "level")
    source = 'players "A"\nstring[] lines = readLines first arguments\nmove m { append lines "more" }'
    state = matrel.load(write(source)).new(arguments=[level])
    assert pickle.loads(pickle.dumps(state))["lines"] == ["one"]
    level.write_text("two")
    with pytest.raises(ValueError, match="a file that its set-up read has changed"):
        pickle.dumps(state)
