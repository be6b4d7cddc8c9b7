//! The window, played with real mouse clicks.

use std::fs;
use std::io::read_to_string;

use image::RgbImage;

use crate::Game;
use crate::screen::{Running, Screen, eventually};

const BACKGROUND: [u8; 3] = [30, 34, 43];
const POINTER_MARK: [u8; 3] = [255, 209, 102];

/// Presses Escape, and gives what the game printed.
fn close(screen: &Screen, mut running: Running) -> String {
    screen.xdotool("key Escape");
    eventually("the game ends", || running.0.try_wait().unwrap().is_some());
    assert_eq!(running.0.wait().unwrap().code(), Some(0));
    read_to_string(running.0.stdout.take().unwrap()).unwrap()
}

#[test]
fn tic_tac_toe_is_played_to_its_end() {
    let (screen, game) = (Screen::start(), Game::of_file("examples/tictactoe.gl"));
    // That leaves room for squares of 100 pixels, from 250, 16.
    let running = screen.open(&game, "tictactoe: X to move", (800, 420));
    screen.wait_for_pixel((5, 5), BACKGROUND);
    let centre = |row: u32, column: u32| (300 + 100 * column, 66 + 100 * row);
    screen.xdotool("mousemove 400 166");
    screen.wait_for_pixel((351, 117), POINTER_MARK);

    // Beside the board and on the bar below it, a click does nothing.
    for outside in [(240, 66), (560, 66), (300, 380)] {
        screen.click(outside);
    }
    for (row, column, status) in
        [(0, 2, "O to move"), (1, 1, "X to move"), (1, 2, "O to move"), (0, 0, "X to move"), (2, 2, "X wins")]
    {
        screen.click(centre(row, column));
        screen.wait_for_title(&format!("tictactoe: {status}"));
    }
    assert_eq!(close(&screen, running), "X wins\n");
}

#[test]
fn moves_are_undone_and_redone_by_button_and_key() {
    let (screen, game) = (Screen::start(), Game::of_file("examples/tictactoe.gl"));
    let saved = game.0.path().join("saved");
    let flags = ["--bot", "O", "--simulations", "100", "--save", saved.to_str().unwrap()];
    let running = screen.open_with(&game, &flags, "tictactoe: X to move", (800, 420));
    screen.wait_for_pixel((5, 5), BACKGROUND);
    screen.xdotool("mousemove 400 166");
    screen.wait_for_pixel((351, 117), POINTER_MARK);
    let wait_for_moves = |count: usize| {
        eventually(&format!("{count} moves are saved"), || {
            fs::read_to_string(&saved).is_ok_and(|file| file.lines().count() == 2 + count)
        });
    };
    screen.click((400, 166));
    wait_for_moves(2);
    screen.click((30, 355));
    wait_for_moves(0);
    screen.xdotool("key ctrl+y");
    wait_for_moves(2);
    screen.xdotool("key ctrl+z");
    wait_for_moves(0);
    screen.click((770, 355));
    wait_for_moves(2);
    assert_eq!(close(&screen, running).matches("O plays").count(), 1);
}

#[test]
fn a_right_click_plants_a_flag_and_pulls_it() {
    let (screen, game) = (Screen::start(), Game::of_file("examples/minesweeper.gl"));
    let saved = game.0.path().join("saved");
    // Squares of 40 pixels, from 16, 16.
    let running =
        screen.open_with(&game, &["--save", saved.to_str().unwrap()], "minesweeper: sweeper to move", (392, 520));
    screen.xdotool("mousemove 116 76");
    screen.wait_for_pixel((97, 57), POINTER_MARK);
    for end in ["seed 1\n9,4 1,2 9,4 ...\n", "seed 1\n"] {
        screen.xdotool("click 3");
        eventually(&format!("the save ends in {end}"), || fs::read_to_string(&saved).unwrap().ends_with(end));
    }
    assert_eq!(close(&screen, running), "");
}

#[test]
fn the_window_answers_while_the_bot_thinks() {
    let source = r#"game {
        board { dimensions {1, 3} }
        players {"ann", "bob"}
        def sum {0}
        piece { name {"add"} onClick { sum{3 * sum + pieceCol} endTurn{} } }
        setup { for x, y in board { place{"add", x, y} } }
    }"#;
    let (screen, game) = (Screen::start(), Game::of_text(source));
    let running = screen.open_with(&game, &["--bot", "bob", "--think", "600000"], "game: ann to move", (332, 400));
    screen.xdotool("mousemove 260 150");
    screen.wait_for_pixel((217, 107), POINTER_MARK);
    screen.click((260, 150));
    screen.wait_for_title("game: bob is thinking");
    screen.xdotool("key u");
    screen.wait_for_title("game: ann to move");
    screen.click((260, 150));
    screen.wait_for_title("game: bob is thinking");
    assert_eq!(close(&screen, running), "");
}

#[test]
fn images_are_embedded_and_hidden_pieces_look_alike() {
    const RED: [u8; 3] = [200, 0, 0];
    let folder = tempfile::tempdir().unwrap();
    RgbImage::from_pixel(8, 8, RED.into()).save(folder.path().join("red.png")).unwrap();
    let source = r#"game {
        board { dimensions {1, 3} }
        players {"ann"}
        piece { name {"red"} image {red.png} onClick { visible{true} print{"turned"} } }
        piece { name {"plain"} onClick { visible{true} } }
        setup { place{"red", 0, 0} place{"plain", 0, 1} }
    }"#;
    fs::write(folder.path().join("cards.gl"), source).unwrap();
    let game = Game::of_file(folder.path().join("cards.gl"));
    drop(folder);

    let screen = Screen::start();
    // Squares of 100 pixels, from 16, 106.
    let running = screen.open(&game, "cards: ann to move", (332, 400));
    screen.xdotool("mousemove 260 150");
    screen.wait_for_pixel((217, 107), POINTER_MARK);
    let look = |left: u32| Vec::from_iter((0..100).step_by(7).map(|step| screen.pixel((left + step, 106 + step))));
    let cover = look(16);
    assert_eq!(look(116), cover);

    screen.click((160, 150));
    screen.click((60, 150));
    screen.xdotool("mousemove 5 5");
    screen.wait_for_pixel((18, 108), RED);
    screen.wait_for_pixel((113, 203), RED);
    assert_ne!(look(116), cover);
    assert_eq!(close(&screen, running), "turned\n");
}

#[test]
fn a_cmyk_image_keeps_its_colours() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("red.jpg"), include_bytes!("red-cmyk.jpg")).unwrap();
    let source = r#"game {
        board { dimensions {1, 3} }
        players {"ann"}
        piece { name {"red"} image {red.jpg} }
        setup { place{"red", 0, 0} }
    }"#;
    fs::write(folder.path().join("ink.gl"), source).unwrap();
    let (screen, game) = (Screen::start(), Game::of_file(folder.path().join("ink.gl")));
    let _running = screen.open(&game, "ink: ann to move", (332, 400));
    eventually("the piece is red", || matches!(screen.pixel((66, 156)), [240..=255, 0..16, 0..16]));
}
