//! The rules of the example games.

use std::fs;

use crate::{Game, text};

/// Clicks for squares named as in chess, where row 1 is at the bottom.
fn chess_clicks(moves: &str) -> String {
    let letters = moves.replace(' ', "").into_bytes();
    letters.chunks(2).map(|square| format!("{},{} ", b'8' - square[1], square[0] - b'a')).collect()
}

#[test]
fn tic_tac_toe_is_won_and_drawn() {
    let game = Game::of_file("examples/tictactoe.gl");
    assert_eq!(text(&game.play("0,0 0,0 0,2 1,0 1,1 2,2 2,0").stdout), "O wins\n");
    assert_eq!(text(&game.play("0,0 1,1 0,2 0,1 2,1 1,2 1,0 2,0 2,2").stdout), "draw\n");
    assert_eq!(text(&game.play("0,0 0,1 0,2 1,0 1,1 1,2 2,1 2,0 2,2").stdout), "X wins\n");
}

#[test]
fn minesweeper_is_lost_on_a_mine_and_won_around_them() {
    let game = Game::of_file("examples/minesweeper.gl");
    let squares = || (0..9).flat_map(|row| (0..9).map(move |column| (row, column)));
    let clicks = |squares: Vec<(usize, usize)>| String::from_iter(squares.iter().map(|(x, y)| format!("{x},{y} ")));
    let lost = game.play(&format!("4,4 {}", clicks(squares().collect())));
    assert_eq!(text(&lost.stdout), "sweeper loses\n");

    // The last board shows the mines, which the same seed and first click lay again.
    let lines: Vec<&str> = text(&lost.stderr).lines().collect();
    let field: Vec<Vec<&str>> =
        lines[lines.len() - 10..].iter().map(|row| row.split_whitespace().skip(1).collect()).collect();
    let (mines, safe): (Vec<_>, Vec<_>) = squares().partition(|&(x, y)| matches!(field[x][y], "mine" | "blast"));
    assert_eq!(mines.len(), 10);
    let (row, column) = mines[0];
    assert_eq!(field[row][column], "blast");
    assert!(lines.contains(&&*format!("There was a mine on {row},{column}.")));
    let mines = clicks(mines);
    let flags_then_digs = format!("4,4 9,4 {mines}9,4 {mines}{}", clicks(safe));
    assert_eq!(text(&game.play(&flags_then_digs).stdout), "sweeper wins\n");
}

#[test]
fn reversi_ends_when_neither_side_can_move() {
    let shortest = Game::of_file("examples/reversi.gl").play("0,0 2,3 2,2 2,1 1,3 0,4 5,3 6,3 2,4 3,5");
    assert_eq!(text(&shortest.stdout), "black wins\n");
    assert!(text(&shortest.stderr).contains("black 13 : 0 white"));
}

#[test]
fn chess_ends_in_mate_stalemate_and_repetition() {
    let game = Game::of_file("examples/chess.gl");
    let stalemate = "e2e3 a7a5 d1h5 a8a6 h5a5 h7h5 h2h4 a6h6 a5c7 f7f6 c7d7 e8f7 d7b7 d8d3 b7b8 d3h7 b8c8 f7g6 c8e6";
    for (moves, result, message) in [
        ("f2f3 e7e5 g2g4 d8h4", "black wins\n", "Checkmate."),
        (stalemate, "draw\n", "Stalemate."),
        ("g1f3 g8f6 f3g1 f6g8 g1f3 g8f6 f3g1 f6g8", "draw\n", "three times."),
    ] {
        let output = game.play(&chess_clicks(moves));
        assert_eq!(text(&output.stdout), result);
        assert!(text(&output.stderr).contains(message), "{moves}");
    }
    // The fourth choice, three squares below the corner, is a knight.
    let promoted = game.play(&chess_clicks("a2a4 b7b5 a4b5 a7a6 b5a6 c8b7 a6b7 h7h6 b7a8 a5"));
    assert!(text(&promoted.stderr).split_once("Pawn 1,1 to 0,0, becomes Knight.").unwrap().1.contains("\n0  wKnight"));
}

#[test]
fn chess_says_what_each_click_did_within_80_columns() {
    let game = Game::of_file("examples/chess.gl");
    let last_message = |moves: &str| {
        let output = game.play(&chess_clicks(moves));
        assert!(text(&output.stderr).lines().filter(|line| !line.contains("error")).all(|line| line.len() <= 80));
        text(&output.stderr).lines().rfind(|line| line.ends_with('.')).unwrap().to_owned()
    };
    assert_eq!(last_message("e7"), "Click a piece of your own first.");
    assert_eq!(last_message("a1"), "That piece has no move.");
    assert_eq!(last_message("e2e5"), "That piece cannot go there.");
    assert_eq!(last_message("e2e4 e7e5 d1h5 f7f6"), "That would leave the king in check.");
    assert_eq!(last_message("e2e4 e7e5 g1f3 g8f6 f1c4 f8c5 e1g1"), "Castles on the king's side.");
    let promoting = "a2a4 b7b5 a4b5 a7a6 b5a6 c8b7 a6b7 h7h6 b7a8";
    assert_eq!(last_message(promoting), "Choose what the pawn becomes.");
    assert_eq!(last_message(&format!("{promoting} h4")), "Click a piece, then a square.");
}

#[test]
fn the_examples_have_the_published_counts() {
    for (example, counts) in [
        ("chess", &[20, 400, 8902][..]),
        ("reversi", &[4, 12, 56, 244, 1396, 8200]),
        ("tictactoe", &[9, 72, 504, 3024, 15_120, 54_720, 148_176, 200_448, 127_872]),
    ] {
        let game = Game::of_file(format!("examples/{example}.gl"));
        let expected = String::from_iter((1..).zip(counts).map(|(depth, count)| format!("depth {depth}: {count}\n")));
        assert_eq!(text(&game.play_with(&["--perft", &counts.len().to_string()], "").stdout), expected);
    }
}

#[test]
fn the_bot_mates_in_one_and_draws_tic_tac_toe() {
    let effort = ["--bot", "2", "--threads", "1", "--simulations"];
    let chess = Game::of_file("examples/chess.gl");
    let saved = chess.0.path().join("saved");
    fs::write(&saved, "matrel game 1\n6,5 5,5\n1,4 3,4\n6,6 4,6\n").unwrap();
    let mate = chess.play_with(&[&effort[..], &["5", "--load", saved.to_str().unwrap()]].concat(), "");
    assert_eq!(text(&mate.stdout), "black plays 0,3 4,7\nblack wins\n");
    let both = Game::of_file("examples/tictactoe.gl").play_with(&[&effort[..], &["5000", "--bot", "X"]].concat(), "");
    assert_eq!(Vec::from_iter(text(&both.stdout).lines().skip(9)), ["draw"]);
}

/// The published numbers of games from positions that are rich in castling, en passant and promotion.
#[test]
fn chess_has_the_right_number_of_moves() {
    let positions = [
        ("rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR", "0, 7, 56, 63,", 3, 8902),
        ("r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R", "0, 7, 56, 63,", 3, 97_862),
        ("8/2p5/3p4/KP5r/1R3p1k/8/4P1P1/8", ",", 4, 43_238),
        ("r3k2r/Pppp1ppp/1b3nbN/nP6/BBP1P3/q4N2/Pp1P2PP/R2Q1RK1", "0, 7,", 3, 9467),
    ];
    let men = |letter: char| match "pnbrqk".find(letter.to_ascii_lowercase()) {
        Some(index) => format!("{}{}, ", if letter.is_lowercase() { "-" } else { "" }, index + 1),
        None => "0, ".repeat(letter.to_digit(10).unwrap_or(0) as usize),
    };
    let counts = positions.map(|(ranks, castles, depth, _)| {
        format!("men{{{}}} castles{{{castles}}} print{{games{{{depth}}}}}", String::from_iter(ranks.chars().map(men)))
    });
    let example = fs::read_to_string("examples/chess.gl").unwrap();
    let (rules, _) = example.split_once("\ngame {").unwrap();
    let counter = "
        fun games(depth) {
            if depth == 0 { return 1 }
            def count {0} def oldMen {men} def oldCastles {castles} def oldPassed {passed}
            for from(0, 64) { for to in movesOf{from} { for promoted(knight, king) {
                def promotes {men[from] * side == pawn AND (to < 8 OR to >= 56)}
                play{from, to, promoted}
                count{count + games{depth - 1}}
                men{oldMen} castles{oldCastles} passed{oldPassed} side{-side}
                if !promotes { break }
            } } }
            return count
        }
        game { board { dimensions {1, 1} } players {\"solo\"} setup {";
    let game = Game::of_text(&format!("{rules}{counter} {} removePlayer{{turn}} }} }}", counts.join("\n")));
    assert_eq!(text(&game.play("").stdout), positions.map(|position| format!("{}\n", position.3)).concat());
}
