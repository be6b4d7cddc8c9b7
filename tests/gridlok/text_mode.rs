//! What a game shows in the terminal.

use crate::screen::Screen;
use crate::{Game, text};

const CARDS: &str = r#"game {
    board { dimensions {2, 3} }
    players {"ann"}
    piece { name {"ace"} onClick { visible{true} display{"An ace!"} endTurn{} } }
    setup { place{"ace", 1, 2} }
    winCondition { return true }
}"#;

#[test]
fn the_board_and_hints_go_to_standard_error() {
    let output = Game::of_text(CARDS).play("2,0 what 1,2");
    assert_eq!(text(&output.stdout), "ann wins\n");
    let expected = [
        "    0   1   2",
        "0   .   .   .",
        "1   .   .   #",
        "ann to move. Type a row and a column:",
        "That is off the board: rows go from 0 to 1, and columns from 0 to 2.",
        "Please type a row and a column, such as 2,3.",
        "An ace!",
        "    0   1   2",
        "0   .   .   .",
        "1   .   . ace",
    ];
    assert_eq!(text(&output.stderr).lines().collect::<Vec<_>>(), expected);
}

#[test]
fn owners_are_shown_once_there_are_two_and_a_dot_is_a_dot() {
    let game = Game::of_text(
        r#"game {
            board { dimensions {1, 4} }
            players {"ann", "bob"}
            piece { name {"."} onClick { place{"man", pieceRow, pieceCol} endTurn{} } }
            piece { name {"man"} }
            setup { for y(0, 3) { place{".", 0, y} } }
        }"#,
    );
    let output = game.play("0,0 0,1");
    let rows = Vec::from_iter(text(&output.stderr).lines().filter(|line| line.starts_with(['0', 'O'])));
    assert_eq!(
        rows,
        ["0   .   .   .   _", "0 man   .   .   _", "0 man:a man:b     .     _", "Owners: a is ann, b is bob"]
    );
}

#[test]
fn an_emoji_sequence_takes_two_columns() {
    let game = Game::of_file("testsuite/corpus/gridlok/wide-clicks-on-emoji.gl");
    assert_eq!(Vec::from_iter(text(&game.play("").stderr).lines().take(2)), ["   0  1  2", "0  . ❤️ 👍🏽"]);
}

#[test]
fn without_a_display_even_the_window_option_plays_in_text() {
    let game = Game::of_text(CARDS);
    for option in ["--text", "--window"] {
        assert_eq!(game.play_with(&[option], "1,2"), game.play("1,2"));
    }
    let refused = game.play_with(&["--txet"], "1,2");
    assert_eq!((refused.status.code(), text(&refused.stdout)), (Some(2), ""));
}

#[test]
fn a_large_board_is_shown_around_the_last_click() {
    let output = Game::of_text(&CARDS.replace("{2, 3}", "{200, 3}")).play("120,0 1,2");
    let second_board = text(&output.stderr).split("column:\n").nth(1).unwrap();
    let rows: Vec<u32> = second_board.lines().skip(1).map_while(|line| line[..3].trim().parse().ok()).collect();
    assert_eq!(rows, Vec::from_iter(95..145));
}

#[test]
fn without_sdl_a_game_names_the_package_and_plays_in_text() {
    let (game, libraries) = (Game::of_text(CARDS), tempfile::tempdir().unwrap());
    // The loader finds this empty file first, and gives up.
    std::fs::write(libraries.path().join("libSDL2-2.0.so.0"), "").unwrap();
    let screen = Screen::start();
    let mut command = game.command();
    let output =
        command.arg("--window").env("DISPLAY", &screen.display).env("LD_LIBRARY_PATH", libraries.path()).output();
    let report = String::from_utf8(output.unwrap().stderr).unwrap();
    assert!(report.starts_with("The window needs SDL2: install the Debian package libsdl2-2.0-0."), "{report}");
    assert!(report.contains("ann to move."), "{report}");
}
