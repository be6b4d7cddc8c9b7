"""Games and states, by the texts of their moves."""

import copy
import os
import subprocess

import numpy as np
import pytest

import matrel


def built(path, *flags, typed=""):
    command = [os.environ.get("MATRELC", "matrelc"), "run", path, "--", *flags]
    environment = os.environ | {"MATREL_SEED": "5"}
    return subprocess.run(command, input=typed, capture_output=True, text=True, env=environment, check=True).stdout


def test_a_game_is_played_to_its_end(load):
    game = load("connect4")
    state = game.new(seed=1)
    assert (game.players, state.turn, state.over, state.returns()) == (["●", "○"], 0, False, [0, 0])
    assert state.moves() == [f"drop {column}" for column in range(1, 8)]
    for move in ["drop 1", "2", " DROP  1 ", "2", "1", "2", "1"]:
        state.play(move)
    assert (state.turn, state.over, state.returns(), state.moves(), state.actions()) == (None, True, [1, -1], [], [])
    with pytest.raises(ValueError, match="The game is over"):
        state.play("drop 3")
    with pytest.raises(ValueError, match="the game is over"):
        state.best_move()


def test_an_illegal_move_changes_nothing(load):
    state = load("kinds").new(seed=1)
    before = state.save(), state.actions()
    for move, hint in [("", "not a legal move"), ("jump 1,1 2,2", "not a legal move"), ("add -1 minus", "two minuses")]:
        with pytest.raises(ValueError, match=hint):
            state.play(move)
    for action in [-1, 0, 10**6, 2**63 - 1, 2**64]:
        with pytest.raises(ValueError, match=str(action)):
            state.apply(action)
    for wrong in [1.0, "1", None, True, np.array([1])]:
        with pytest.raises(TypeError, match="an action must be an int"):
            state.apply(wrong)
    with pytest.raises(TypeError, match="a move must be a str"):
        state.play(1)
    assert (state.save(), state.actions()) == before


def test_copies_go_their_own_ways_with_the_same_dice(load):
    state = load("race").new(seed=3)
    copies = [state.copy(), copy.copy(state), copy.deepcopy(state)]
    for _ in range(3):
        state.play("roll 1")
    assert state["at"] != [1, 1]
    for other in copies:
        assert other["at"] == [1, 1]
        for _ in range(3):
            other.play("roll 1")
        assert other["at"] == state["at"]


def test_reseeding_changes_the_dice(load):
    def roll(seed):
        state = load("race").new(seed=3)
        state.reseed(seed)
        state.play("roll 1")
        with pytest.raises(ValueError, match="other dice"):
            state.save()
        return state["at"][0]

    assert {roll(seed) for seed in range(40)} == {1, 2, 3, 4}


def test_globals_of_every_type(load):
    state = load("kinds").new(seed=1)
    state.play("visit 2 2,3")
    expected = {
        "board": [["", "", ""], ["", "", "é"]],
        "heights": [[0, 1]],
        "total": -7,
        "share": 0.25,
        "motto": "a text that is too long for a word: é",
        "latest": (2, 3),
        "corners": [(1, 1), (2, 3)],
        "visits": [{"at": (2, 3), "notes": ["2"]}],
    }
    assert {name: state[name] for name in expected} == expected
    assert state["started"] is False and "total" in state
    with pytest.raises(KeyError, match="no global `sum`; it has board, heights"):
        state["sum"]


def test_arguments_and_seeds_reach_the_set_up(write, capfd):
    game = matrel.load(write('players "A"\nstring[] given = arguments\nint die = random 1 1000\nprintOut 1\nmove m {}'))
    assert game.new(arguments=["--bot", "", "é\n"])["given"] == ["--bot", "", "é\n"]
    assert game.new(seed=-1)["die"] == game.new(seed=2**64 - 1)["die"] != game.new(seed=np.int8(1))["die"]
    assert len({game.new()["die"] for _ in range(20)}) > 1
    for wrong in [{"arguments": "one"}, {"arguments": [1]}, {"seed": 1.5}]:
        with pytest.raises(TypeError, match="must be"):
            game.new(**wrong)
    assert capfd.readouterr() == ("", "")


def test_it_agrees_with_the_built_game(load, path_of, tmp_path):
    state, path = load("race").new(seed=5), path_of("race")
    state.play("roll 2")
    (tmp_path / "save").write_text(state.save())
    games, moves, wins, draws = state.playouts(300)
    assert built(path, "--load", tmp_path / "save", "--playouts", "300") == (
        f"games: {games}\nmoves: {moves}\nRed wins: {wins[0]}\nBlue wins: {wins[1]}\ndraws: {draws}\n"
    )
    assert built(path, typed="roll 2\nquit\n").endswith(f"{state}\n")


def test_the_native_loops(load):
    state = load("tictactoe").new(seed=1)
    assert [state.perft(depth) for depth in (0, 1, 6, 9, 10)] == [1, 9, 54720, 127872, 0]
    assert state.playouts(500, threads=1) == state.playouts(500, threads=3)
    for move in ["1,1", "2,2", "1,2"]:
        state.play(move)
    assert state.best_move(simulations=2000) == state.best_move(think=20) == "mark 1,3"
    for call in [lambda: state.perft(-1), lambda: state.playouts(1, threads=0), lambda: state.best_move(1, 1)]:
        with pytest.raises(ValueError):
            call()


def test_a_run_time_error_leaves_other_states_whole(load):
    game = load("faulty")
    whole = game.new(seed=1)
    with pytest.raises(matrel.GameError, match="faulty.matrel:16:"):
        str(whole)
    whole.play("step")
    for move, message, lines in [("stray", "row 3 is outside this 2×2", [14]), ("recurse", "out of stack", [8, 10])]:
        state = whole.copy()
        with pytest.raises(matrel.GameError, match=message) as raised:
            state.play(move)
        assert raised.value.file == "faulty.matrel" and raised.value.line in lines
        for use in [state.moves, state.copy, state.observe, lambda state=state: state.over]:
            with pytest.raises(matrel.GameError, match=message):
                use()
    for work in [lambda: whole.playouts(20, threads=2), lambda: game.new(arguments=["x"])]:
        with pytest.raises(matrel.GameError, match="runtime error"):
            work()
    assert (whole["steps"], whole.moves(), str(whole)) == (1000, ["step", "stray", "recurse"], "0")
