"""Actions, observations and batches."""

import os
import random
import subprocess

import numpy as np
import pytest

import matrel


def expected_observation(game, state):
    board = np.array(state["board"])
    to_move = [np.full(board.shape, seat == state.turn) for seat in range(len(game.players))]
    return np.array([board == content for content in game.contents] + to_move, np.int8)


def check_random_games(game, count):
    chance = random.Random(1)
    for seed in range(count):
        state = game.new(seed)
        for _ in range(60):
            assert np.array_equal(state.observe(), expected_observation(game, state))
            actions = state.actions()
            assert actions == sorted(set(actions))
            assert sorted(map(game.action_text, actions)) == sorted(set(state.moves()))
            if state.over:
                break
            action, twin = chance.choice(actions), state.copy()
            state.apply(action)
            twin.play(game.action_text(action))
            assert (state.save(), str(state)) == (twin.save(), str(twin))


@pytest.mark.parametrize("name", ["connect4", "reversi", "breakthrough", "chess", "race", "trio", "kinds"])
def test_numbers_and_planes_agree_with_texts_and_the_board(load, name):
    check_random_games(load(name), 3)


def test_a_library_is_the_same_at_every_level(load, path_of, tmp_path):
    command = [os.environ.get("MATRELC", "matrelc"), "--emit=lib", "-O0", path_of("kinds")]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    plain, optimised = matrel.load(tmp_path / "libkinds.so"), load("kinds")
    assert (plain.contents, plain.new().actions()) == (optimised.contents, optimised.new().actions())
    check_random_games(plain, 3)


def test_kinds_follow_one_another_and_the_first_parameter_changes_slowest(load):
    game = load("kinds")
    texts = {
        1: "jump 1,1 1,2",
        6: "jump 1,2 1,1",
        37: "add 5 minus",
        38: "add -1 plus",
        48: "visit 2 1,1",
        54: "resign",
    }
    assert {action: game.action_text(action) for action in texts} == texts
    assert (game.action_count, game.contents, game.observation_shape) == (56, ["", "O", "X", "é"], (6, 2, 3))
    assert game.new().observe().dtype == np.int8
    with pytest.raises(ValueError, match="no action 56"):
        game.action_text(56)


def test_a_large_board_of_many_contents(write):
    source = """
        matrix board = 9,11
        players "X", "O"
        move put {cell at in where board blank, int n in 1..20} { board[at] = n }
    """
    game = matrel.load(write(source))
    assert game.contents == ["", *sorted(map(str, range(1, 21)))]
    state = game.new()
    state.apply(98 * 20 + 9)
    assert state["board"][8][10] == "10" and np.array_equal(state.observe(), expected_observation(game, state))


def test_a_board_of_ints_is_one_plane(load):
    state = load("sowing").new()
    state.apply(2)
    assert state.observe().dtype == np.int64 and state.observe().tolist() == [[[0, 5000000000, -3]]]


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        (
            "int left = 2\nmove take {int n in 1..left} { left -= n }",
            "3:16: the domain of `n` in the move `take` is not",
        ),
        ("matrix board = 1\nmove grow { board = 2; win turn }", "3:13: the size of the board `board` can change"),
        ("matrix board = 2\nmove go {cell d in orthogonal} { draw }", "3:6: a legal move `go` has no number"),
    ],
)
def test_all_but_the_numbered_calls_work_without_numbers(write, rules, cause):
    game = matrel.load(write(f'players "X", "O"\n{rules}'))
    state = game.new(seed=1)
    for call in [state.actions, lambda: state.apply(0), lambda: game.batch(2)]:
        with pytest.raises(matrel.UnnumberedError, match=cause):
            call()
    assert state.perft(1) == len(state.moves()) > 0
    while not state.over:
        state.play(state.best_move(simulations=10))
    assert game.restore(state.save()).returns() == state.returns()


def test_a_content_that_only_an_argument_brings_is_an_error(write):
    source = 'matrix board = 1\nplayers "X"\nboard[1][1] = isEmpty arguments ? "a" : first arguments\nmove m {}'
    game = matrel.load(write(source))
    assert game.contents == ["", "a"] and game.new(arguments=["a"]).observe().ravel().tolist() == [0, 1, 1]
    with pytest.raises(matrel.UnnumberedError, match="the board holds `b`, which has no plane"):
        game.new(arguments=["b"]).observe()


@pytest.mark.parametrize("name", ["tictactoe", "reversi", "breakthrough", "race", "trio", "kinds", "sowing"])
def test_a_batch_is_its_games_one_by_one(load, name):
    game, chance, count = load(name), random.Random(1), 5
    batch, states, next_seed = game.batch(count, seed=7), [game.new(7 + i) for i in range(count)], 7 + count
    for _ in range(130):
        assert np.array_equal(batch.observations, [state.observe() for state in states])
        assert [np.flatnonzero(mask).tolist() for mask in batch.masks] == [state.actions() for state in states]
        assert batch.turns.tolist() == [state.turn for state in states]
        actions = [chance.choice(state.actions()) for state in states]
        rewards, done = batch.step(actions)
        for i, state in enumerate(states):
            state.apply(actions[i])
            assert (rewards[i].tolist(), done[i]) == (state.returns(), state.over)
            if state.over:
                states[i], next_seed = game.new(next_seed), next_seed + 1
    assert next_seed > 7 + count or name == "sowing"


def test_wrong_actions_change_no_game_of_a_batch(load):
    game = load("connect4")
    batch = game.batch(3, seed=1)
    first = batch.observations
    for actions, error, message in [
        ([0, 1], ValueError, r"the shape \(3,\), with one for each game, not \(2,\)"),
        (np.zeros((3, 1), int), ValueError, r"not \(3, 1\)"),
        (np.zeros(3), TypeError, "must be integers, not float64"),
        ([True] * 3, TypeError, "must be integers, not bool"),
        ([0, 1, 7], ValueError, "in game 2 of the batch, action 7 is not legal: the legal actions are 0, 1, 2"),
        ([0, -1, 0], ValueError, "action -1 is not legal"),
    ]:
        with pytest.raises(error, match=message):
            batch.step(actions)
        assert np.array_equal(batch.observations, first)
    batch.step(np.arange(6, dtype=">u2")[::2])
    assert batch.observations[:, 2, 5].argmax(axis=1).tolist() == [0, 2, 4] and not first[:, 2].any()
    with pytest.raises(ValueError, match="at least 1"):
        game.batch(0)
    with pytest.raises((MemoryError, ValueError)):
        game.batch(10**17)


def test_a_run_time_error_ends_a_batch(load):
    batch = load("faulty").batch(2)
    for use in [lambda: batch.step([1, 1]), lambda: batch.masks, lambda: batch.step([0, 0])]:
        with pytest.raises(matrel.GameError, match="row 3 is outside"):
            use()
