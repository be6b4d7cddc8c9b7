//! Perft and playouts in built games: the published counts, and the threads.

#[expect(dead_code, reason = "these tests only run games")]
#[path = "../folder/mod.rs"]
mod folder;
mod races;

use std::fs;
use std::process::Command;

use folder::Folder;

fn built(path: &str) -> Folder {
    let folder = Folder::with(&[("game.matrel", &fs::read(path).unwrap())]);
    assert_eq!(folder.matrelc(&["game.matrel"]), (0, String::new(), String::new()));
    folder
}

fn run(game: &Folder, words: &[&str]) -> folder::Outcome {
    game.run(Command::new(game.path("game")).args(words).env("MATREL_SEED", "1"))
}

fn assert_counts(game: &Folder, arguments: &[&str], counts: &[u64]) {
    let lines: String = (1..).zip(counts).map(|(depth, count)| format!("depth {depth}: {count}\n")).collect();
    let depth = counts.len().to_string();
    assert_eq!(run(game, &[arguments, &["--threads", "3", "--perft", &depth]].concat()), (0, lines, String::new()));
}

/// From the validation table of the Regular Games compiler, and OEIS A124004 for Reversi.
#[test]
fn the_examples_give_their_published_counts() {
    for (name, counts) in [
        ("tictactoe", &[9, 72, 504, 3024, 15120, 54720, 148176, 200448, 127872, 0][..]),
        ("connect4", &[7, 49, 343, 2401, 16807, 117649, 823536, 5673234, 39394572, 268031646]),
        ("reversi", &[4, 12, 56, 244, 1396, 8200, 55092, 390216, 3005288, 24571056]),
        ("breakthrough", &[22, 484, 11132, 256036, 6182818, 149264638]),
        ("gomoku", &[225, 50400, 11239200, 2495102400]),
        ("hex", &[121, 14520, 1727880]),
    ] {
        assert_counts(&built(&format!("examples/{name}.matrel")), &[], counts);
    }
}

/// From the Chess Programming Wiki's "Perft Results".
#[test]
fn chess_gives_its_published_counts() {
    let chess = built("bench/rules/chess.matrel");
    assert_counts(&chess, &[], &[20, 400, 8902, 197281, 4865609]);
    for (position, counts) in [
        ("r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq -", &[48, 2039, 97862, 4085603][..]),
        ("8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8 w - -", &[14, 191, 2812, 43238, 674624, 11030083]),
        ("r3k2r/Pppp1ppp/1b3nbN/nP6/BBP1P3/q4N2/Pp1P2PP/R2Q1RK1 w kq -", &[6, 264, 9467, 422333, 15833292]),
        ("rnbq1k1r/pp1Pbppp/2p5/8/2B5/8/PPP1NnPP/RNBQK2R w KQ -", &[44, 1486, 62379, 2103487]),
        ("r4rk1/1pp1qppp/p1np1n2/2b1p1B1/2B1P1b1/P1NP1N2/1PP1QPPP/R4RK1 w - -", &[46, 2079, 89890, 3894594]),
    ] {
        assert_counts(&chess, &[position], counts);
    }
}

#[test]
fn any_number_of_threads_gives_the_same_result_and_the_same_error() {
    let game = built("tests/counting/hoard.matrel");
    for (words, status) in [
        (["5", "--playouts", "2000"], 0),
        (["5", "--perft", "6"], 0),
        (["fragile", "--playouts", "2000"], 3),
        (["fragile", "--perft", "7"], 3),
    ] {
        let [one, others @ ..] =
            ["1", "2", "7"].map(|threads| run(&game, &[&words[..], &["--threads", threads]].concat()));
        assert_eq!(one.0, status, "{words:?}: {}", one.2);
        assert_eq!(others, [one.clone(), one], "{words:?}");
    }
}
