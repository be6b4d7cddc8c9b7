//! `--bot`. Its effort is counted in simulations wherever a choice is checked, so no test depends on the clock.

use std::collections::BTreeSet;
use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::{BOTH_WAYS, Game, Way, edited, example};

fn bot_moves(output: &str) -> Vec<&str> {
    output.lines().filter_map(|line| Some(line.split_once(" plays ")?.1)).collect()
}

fn last_line(output: &str) -> &str {
    output.lines().last().unwrap()
}

impl Game {
    fn choice(&self, way: Way, seed: u64, flags: &str, saved: &[&str]) -> String {
        bot_moves(&self.run(way, seed, flags, saved, &[]))[0].to_owned()
    }

    /// The last lines of all the games of tic-tac-toe that a person can play against the bot.
    fn endings(&self, flags: &str, typed: &[&str]) -> BTreeSet<String> {
        let output = self.run(Way::Built, 1, flags, &[], typed);
        if !last_line(&output).ends_with('+') {
            return BTreeSet::from([last_line(&output).to_owned()]);
        }
        let squares = (0..9).map(|square| format!("mark {},{}", square / 3 + 1, square % 3 + 1));
        let free = squares.filter(|square| !typed.contains(&&**square) && !output.contains(square));
        free.flat_map(|square| self.endings(flags, &[typed, &[&square]].concat())).collect()
    }
}

#[test]
fn it_never_loses_tic_tac_toe_even_with_a_misleading_score() {
    let misleading = "int score {string player} { return board[2][2] == player ? -1 : 0 }";
    for (score, simulations) in [("", 100), (misleading, 2000)] {
        let game = Game::new(&(example("tictactoe") + score));
        for bot in ["X", "O"] {
            let endings = game.endings(&format!("--bot {bot} --simulations {simulations}"), &[]);
            assert_eq!(endings, BTreeSet::from([format!("{bot} wins"), "draw".to_owned()]), "{score}");
        }
    }
}

#[test]
fn it_takes_a_win_and_blocks_a_loss_with_the_least_effort() {
    let game = Game::new(&example("connect4"));
    for (way, simulations) in [(Way::Built, 1), (Way::Built, 50_000), (Way::Interpreted, 20)] {
        let flags = |bot| format!("--bot {bot} --simulations {simulations}");
        assert_eq!(game.choice(way, 1, &flags(1), &["6", "2", "6", "2", "6", "2"]), "drop 6");
        assert_eq!(game.choice(way, 1, &flags(2), &["6", "2", "6", "2", "6"]), "drop 6");
    }
}

#[test]
fn a_seed_fixes_its_play() {
    let score = "int score {string player} { return count board[][4] player }";
    for score in ["", score] {
        let game = Game::new(&(example("connect4") + score));
        let play = |seed| game.run(Way::Built, seed, "--bot 1 --bot 2 --simulations 300 --threads 1", &[], &[]);
        assert_eq!(play(5), play(5));
        assert_ne!(play(5), play(6));
    }
}

#[test]
fn it_does_not_foresee_the_dice() {
    let game = Game::new(
        "players \"A\", \"B\"
        move bet {int face in 1..6} { if face == random 1 6 win turn else lose turn }
        move fold { draw }",
    );
    for (way, seed) in BOTH_WAYS.into_iter().flat_map(|way| (0..4).map(move |seed| (way, seed))) {
        assert_eq!(game.choice(way, seed, "--bot A --simulations 500", &[]), "fold");
    }
}

#[test]
fn it_leaves_the_dice_alone_and_rolls_until_it_has_something_to_lose() {
    let game = Game::new(&edited(&example("pig"), "goal = 100", "goal = 30"));
    let played = game.run(Way::Built, 3, "--bot 1 --bot 2 --simulations 3000", &[], &[]);
    let without_bots = Vec::from_iter(played.lines().filter(|line| !line.contains(" plays ")));
    assert_eq!(Vec::from_iter(game.run(Way::Built, 3, "--threads 1", &[], &bot_moves(&played)).lines()), without_bots);
    assert!(played.ends_with(" wins\n") && bot_moves(&played)[..2] == ["roll", "roll"], "{played}");
}

#[test]
fn it_plays_alone_with_two_others_and_twice_in_a_row() {
    let hanoi = Game::new(include_str!("games/hanoi.matrel"));
    let output = hanoi.run(Way::Built, 1, "--bot 1 --simulations 5000 3", &[], &[]);
    assert!(last_line(&output) == "Monk wins" && bot_moves(&output).len() < 15, "{output}");
    let race = Game::new(
        "players \"A\", \"B\", \"C\"  int total
        move add {int n in 1..3} { total += n  if n == 2 nextTurn turn  if total >= 9 win turn }",
    );
    for way in BOTH_WAYS {
        let output = race.run(way, 1, "--bot A --bot B --bot C --simulations 500", &[], &[]);
        assert!(last_line(&output) == "A wins" && !output.contains("B plays"), "{output}");
    }
}

#[test]
fn a_score_guides_it_where_there_are_dice() {
    let game = Game::new(
        "players \"A\", \"B\"  int[] points = [0, 0]
        move aim {int n in 1..9} { points[seat] += random 0 4 - 3 * abs(n - 7) }
        int score {string player} { return points[find players player] }",
    );
    assert_eq!(game.choice(Way::Built, 1, "--bot A --simulations 3000", &[]), "aim 7");
}

#[test]
fn it_plays_chess_with_an_eye_for_mates_forks_and_defended_pawns() {
    let game = Game::new(&example("chess"));
    let choice = |position| game.choice(Way::Built, 1, &format!("--bot White --simulations 300 {position}_w_-_-"), &[]);
    assert_eq!(choice("6k1/5ppp/8/8/8/8/8/R3K3"), "step 8,1 1,1");
    assert_eq!(choice("kbK5/pp6/1P6/8/8/8/8/R7"), "step 8,1 3,1");
    assert_eq!(choice("q3k3/7p/8/3N4/8/8/7P/4K3"), "step 4,4 2,3");
    assert_ne!(choice("4k3/8/4p3/3p4/8/8/8/3QK3"), "step 8,4 4,4");
}

/// Were a simulation not cut short, this would take hours.
#[test]
fn it_moves_in_an_endless_game_whose_moves_are_slow() {
    let game = Game::new(
        "players \"A\", \"B\"  int n = 1  int trips = number first arguments
        move stir {int by in 1..3} { for i in 1..trips n = n * n % 1000003 + by }",
    );
    assert!(game.choice(Way::Built, 1, "--bot A --think 50 3000000", &[]).starts_with("stir"));
    assert!(game.choice(Way::Interpreted, 1, "--bot A --think 50 30000", &[]).starts_with("stir"));
}

#[test]
fn its_tree_stays_within_256_megabytes_and_a_small_one_takes_little() {
    // Each roll leads to a new position, whose node has 2,000 edges.
    let game = Game::new(
        "players \"A\", \"B\"  int luck
        move roll {int n in 1..3} if luck == 0 { luck = random 1 1000000000 }
        move call {int n in 1..2000} if luck > 0 { if n + luck % 2 > 1000 win turn else lose turn }",
    );
    let peak_kilobytes = |simulations: u32| -> u64 {
        let mut command = game.command(Way::Built, 1, &format!("--bot A --simulations {simulations}"));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        assert!(lines.any(|line| line.unwrap().starts_with("A plays roll")));
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        child.wait().unwrap();
        status.split_once("VmHWM:").unwrap().1.split_whitespace().next().unwrap().parse().unwrap()
    };
    assert!(peak_kilobytes(10) < 10_000);
    assert!((100_000..250_000).contains(&peak_kilobytes(4000)));
}
