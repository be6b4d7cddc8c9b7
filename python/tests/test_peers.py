"""The adapters, under their packages' own tests, and three games against OpenSpiel's."""

import pickle
import random
from collections import Counter

import pyspiel
import pytest
from pettingzoo.test import api_test, seed_test

import matrel

GAMES = ["connect4", "race", "trio", "breakthrough", "sowing"]


@pytest.mark.filterwarnings("ignore:.*[Oo]bservation", "ignore:Action mask numpy array is all zeros")
@pytest.mark.parametrize("name", GAMES)
def test_pettingzoo_s_tests_pass(path_of, name):
    api_test(matrel.pettingzoo.env(path_of(name), max_moves=100), num_cycles=200)
    seed_test(lambda: matrel.pettingzoo.env(path_of(name)), num_cycles=50)


def test_each_agent_gets_its_return(path_of):
    env, rewards = matrel.pettingzoo.env(path_of("trio"), render_mode="ansi"), {}
    env.reset(seed=1)
    actions = iter([0, 4, 8, 1, 5, 9, 15, 6])
    for agent in env.agent_iter():
        seen, rewards[agent], is_over, _, _ = env.last()
        assert seen["action_mask"].any() != is_over
        env.step(None if is_over else next(actions))
    assert rewards == {"player_0": 1, "player_1": -1, "player_2": 1} and "B | B | B" in env.render()


@pytest.mark.parametrize("name", GAMES)
def test_openspiel_s_test_passes(path_of, name):
    game = pyspiel.load_game(matrel.openspiel.register(path_of(name), max_moves=100))
    pyspiel.random_sim_test(game, num_sims=3, serialize=True, verbose=False)


def test_openspiel_s_chance_nodes_throw_the_dice(path_of):
    state = pyspiel.load_game(matrel.openspiel.register(path_of("race"))).new_initial_state()
    for action in [1, 2, 3, 4, 0]:
        state.apply_action(action)
    assert state.is_chance_node()
    positions = Counter(str(state.child(outcome)) for outcome, _ in state.chance_outcomes())
    assert len(positions) == 4 and all(40 < count < 90 for count in positions.values())
    state.apply_action(9)
    again = pickle.loads(pickle.dumps(state))
    assert (again.history(), str(again), again.current_player()) == (state.history(), str(state), 1)


@pytest.mark.parametrize(
    ("ours", "theirs"), [("tictactoe", "tic_tac_toe"), ("connect4", "connect_four"), ("reversi", "othello")]
)
def test_a_thousand_games_agree_with_openspiel_s(load, ours, theirs):
    game, peer, chance = load(ours), pyspiel.load_game(theirs), random.Random(1)
    assert game.action_count == peer.num_distinct_actions()
    for _ in range(1000):
        state, twin = game.new(seed=1), peer.new_initial_state()
        while not twin.is_terminal():
            assert (state.turn, state.actions()) == (twin.current_player(), twin.legal_actions())
            action = chance.choice(state.actions())
            state.apply(action)
            twin.apply_action(action)
        assert (state.over, state.returns()) == (True, twin.returns())
