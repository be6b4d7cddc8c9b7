//! `--solve`.

use std::collections::BTreeSet;

use crate::{BOTH_WAYS, Game, Way, edited, example};

impl Game {
    fn solution(&self, way: Way, arguments: &str, saved: &[&str]) -> String {
        self.run(way, 1, format!("--solve {arguments}").trim(), saved, &[]).trim().replace('\n', ", ")
    }
}

#[test]
fn tic_tac_toe_is_a_draw_and_the_best_move_is_the_soonest_win_or_the_latest_loss() {
    let game = Game::new(&example("tictactoe"));
    assert_eq!(game.solution(Way::Built, "", &[]), "draw, best: mark 1,1");
    for way in BOTH_WAYS {
        assert_eq!(game.solution(way, "", &["1,1", "2,2", "3,3"]), "draw, best: mark 1,2");
        assert_eq!(game.solution(way, "", &["1,1", "1,2", "2,2", "3,2"]), "X wins, best: mark 3,3");
        assert_eq!(game.solution(way, "", &["1,1", "1,2", "2,2"]), "X wins, best: mark 3,3");
        assert_eq!(game.solution(way, "", &["1,1", "1,2", "2,2", "3,2", "3,3"]), "X wins");
    }
}

#[test]
fn nim_is_won_by_leaving_heaps_whose_bits_cancel() {
    let game = Game::new(&example("nim"));
    for way in BOTH_WAYS {
        assert_eq!(game.solution(way, "", &[]), "First wins, best: take 1 2");
        assert!(game.solution(way, "1 3 5 7", &[]).starts_with("Second wins"));
        assert_eq!(game.solution(way, "0", &[]), "Second wins");
    }
}

#[test]
fn small_hex_is_won_on_the_short_diagonal_and_small_connect_four_is_drawn() {
    let hex = Game::new(&edited(&example("hex"), "size = 11", "size = 4"));
    assert_eq!(hex.solution(Way::Built, "", &[]), "X wins, best: place 2,3");
    let connect_four = Game::new(&edited(&edited(&example("connect4"), "6, 7", "4, 5"), "1..7", "1..5"));
    assert!(connect_four.solution(Way::Built, "", &[]).starts_with("draw, best: drop "));
}

#[test]
fn the_two_solvers_agree_on_random_games_with_cycles() {
    let game = Game::new(include_str!("games/maze.matrel"));
    let solutions = BTreeSet::from_iter((0..60).map(|seed| {
        let [built, interpreted] = BOTH_WAYS.map(|way| game.run(way, seed, "--solve", &[], &[]));
        assert_eq!(built, interpreted, "seed {seed}");
        built
    }));
    for result in ["A wins", "B wins", "draw"] {
        assert!(solutions.contains(&format!("{result}\nbest: through 2\n")), "{solutions:?}");
    }
}

#[test]
fn a_puzzle_full_of_cycles_gets_its_shortest_solution() {
    let game = Game::new(include_str!("games/hanoi.matrel"));
    for (way, discs) in [(Way::Interpreted, 4), (Way::Interpreted, 5), (Way::Built, 4), (Way::Built, 11)] {
        let peg = 2 + discs % 2;
        assert_eq!(game.solution(way, &discs.to_string(), &[]), format!("Monk wins, best: carry 1 {peg}"));
    }
}

#[test]
fn a_game_may_be_a_million_moves_deep() {
    let game = Game::new(include_str!("games/countdown.matrel"));
    assert_eq!(game.solution(Way::Built, "1500002", &[]), "A wins, best: take 2");
    assert_eq!(game.solution(Way::Interpreted, "15000", &[]), "B wins, best: take 1");
}

#[test]
fn a_quick_win_is_found_among_endless_positions() {
    let game =
        Game::new("players \"Solo\"  int n = 1\nmove add { n += 1 }\nmove triple { n *= 3  if n == 30 win turn }");
    for way in BOTH_WAYS {
        assert_eq!(game.solution(way, "", &[]), "Solo wins, best: triple");
    }
}

#[test]
fn a_lone_player_puts_off_a_loss_and_prefers_endless_play() {
    let game = Game::new(
        "players \"Solo\"  int n  boolean mayWait = !isEmpty arguments
        move leap { n += 2  if n > 3 lose turn }
        move step { n += 1  if n > 3 lose turn }
        move wait if mayWait and n == 1 {}",
    );
    for way in BOTH_WAYS {
        assert_eq!(game.solution(way, "", &[]), "Solo loses, best: step");
        assert_eq!(game.solution(way, "wait", &[]), "draw, best: step");
    }
}
