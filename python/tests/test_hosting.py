"""The library as a guest in Python's process: its memory, threads, signals and forks."""

import multiprocessing
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import matrel

MEGABYTE = 1 << 20
LONG_WORK = [lambda it: it.perft(40), lambda it: it.playouts(10**15), lambda it: it.best_move(think=10**9)]


def resident():
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE")


def growth(work, rounds):
    work()
    before = resident()
    for _ in range(rounds):
        work()
    return resident() - before


def on_a_new_thread(work):
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(work).result()


def test_a_million_states_leave_memory_flat(load):
    game = load("kinds")

    def make_and_drop():
        for seed in range(5000):
            state = game.new(seed)
            state.copy().apply(46)

    assert growth(make_and_drop, 100) < 2 * MEGABYTE


def test_memory_stays_flat_when_threads_come_and_go(load):
    game = load("kinds")
    assert growth(lambda: on_a_new_thread(lambda: game.new(1).playouts(4, threads=2)), 300) < 2 * MEGABYTE


def test_memory_stays_flat_when_one_thread_drops_what_another_makes(load):
    game = load("kinds")
    with ThreadPoolExecutor(1) as maker:
        assert growth(lambda: maker.submit(lambda: [game.new(1) for _ in range(2000)]).result(), 100) < 8 * MEGABYTE


def test_a_small_thread_recurses_deeply_and_gives_the_stack_back(load):
    def recurse():
        state = load("faulty").new()
        state.play("step")
        with pytest.raises(matrel.GameError, match="out of stack"):
            state.play("recurse")
        return resident()

    before, usual = resident(), threading.stack_size(256 << 10)
    try:
        assert on_a_new_thread(recurse) - before < 16 * MEGABYTE
    finally:
        threading.stack_size(usual)


@pytest.mark.parametrize("work", LONG_WORK)
def test_other_threads_run_during_long_work_and_ctrl_c_stops_it(load, work):
    state = load("connect4").new(seed=1)

    def interrupt():
        state.play("drop 4")
        os.kill(os.getpid(), signal.SIGINT)

    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.05, interrupt).start()
            work(state)
    finally:
        signal.signal(signal.SIGINT, usual)
    assert (state.turn, state.perft(3)) == (1, 343)


def count(state):
    return state.perft(7, threads=2)


@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_other_processes_take_states(load, method):
    state = load("connect4").new(seed=1)
    assert count(state) == 823536
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert pool.apply(count, [state]) == 823536
