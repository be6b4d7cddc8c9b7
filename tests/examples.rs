//! The examples that the corpus does not cover in full, played from a pipe.

#[expect(dead_code, reason = "these tests only run games")]
mod folder;

use std::process::Command;

use folder::{Folder, Outcome};

const LEVELS: &[u8] = include_bytes!("../examples/sokoban.xsb");

/// In `keys`, `<`, `>`, `^` and `v` are the arrows, and a space is a moment with no key.
fn play(example: &str, keys: &str, files: &[(&str, &[u8])], arguments: &[&str]) -> Outcome {
    let name = |key| match key {
        '<' => "left\n".to_owned(),
        '>' => "right\n".to_owned(),
        '^' => "up\n".to_owned(),
        'v' => "down\n".to_owned(),
        _ => format!("{key}\n"),
    };
    let input = String::from_iter(keys.chars().map(name));
    let folder = Folder::with(&[files, &[("stdin", input.as_bytes())]].concat());
    let game = format!("{}/examples/{example}.matrel", env!("CARGO_MANIFEST_DIR"));
    let mut command = Command::new(env!("CARGO_BIN_EXE_matrelc"));
    command.args(["run", &game, "--"]).args(arguments).env("MATREL_SEED", "1").env("MATREL_CLOCK", "fake");
    folder.run(&mut command)
}

fn ending((status, output, errors): &Outcome) -> (i32, &str) {
    assert_eq!(errors, "");
    (*status, output.lines().last().unwrap())
}

#[test]
fn every_sokoban_level_can_be_solved() {
    let solutions =
        [">>^>vv", "^^>>v>>^>v<<<^<<v>>>>", "<^<>v>>^<^^<<v", ">>^>>^^<<<<<v<^>>>>vv<^>^<<<vv>v>^^>^<<>vv<<^^"];
    let game = play("sokoban", &solutions.join("x"), &[("sokoban.xsb", LEVELS)], &[]);
    assert_eq!(ending(&game), (0, "You solved 4 of 4."));
}

#[test]
fn sokoban_undoes_pushes_and_does_not_count_a_blocked_move() {
    let level = b"Title: a corridor\r\n######\r\n#@$-.#\r\n######\r\nAuthor: nobody\r\n";
    let (status, output, _) = play("sokoban", "u<>u>r>>", &[("own.txt", level)], &["own.txt"]);
    let (start, pushed, solved) = ("██@@[]  ..██", "██  @@[]..██", "██    @@{}██");
    let corridors = Vec::from_iter(output.lines().filter(|line| line.contains("@@")));
    assert_eq!((status, corridors), (0, vec![start, start, start, pushed, start, pushed, start, pushed, solved]));
    assert!(output.contains("Level 1 of 1. Moves: 2\n") && !output.contains("Moves: 3"), "{output}");
}

#[test]
fn sokoban_says_what_is_wrong_with_a_level_file() {
    let files: [(&str, &[u8]); 2] = [("notes", b"No walls here.\n"), ("deserted", b"#$.#\n")];
    let says = |file, message| assert_eq!(ending(&play("sokoban", "", &files, &[file])), (1, message));
    says("absent", "There is no file absent. Name a level file as the game's argument.");
    says("notes", "There is no level in notes.");
    says("deserted", "Level 1 of 1 must have exactly one player.");
}

#[test]
fn each_move_of_2048_adds_one_tile_until_no_tile_can_move() {
    let game = play("2048", &"<v>^".repeat(500), &[], &[]);
    assert_eq!(ending(&game), (0, "No tile can move. Game over."));
    let tiles = |screen: &str| -> Vec<u32> { screen.split_whitespace().filter_map(|word| word.parse().ok()).collect() };
    let screens = Vec::from_iter(game.1.split("Score: ").skip(1).map(tiles));
    let totals = Vec::from_iter(screens.iter().map(|tiles| tiles.iter().sum::<u32>()));
    assert!(totals.windows(2).all(|pair| [pair[0] + 2, pair[0] + 4].contains(&pair[1])), "{totals:?}");
    let last = screens.last().unwrap();
    let can_merge = |at: usize| last.get(at + 4) == Some(&last[at]) || at % 4 < 3 && last[at + 1] == last[at];
    assert!(last.len() == 16 && last.iter().all(|tile| tile.is_power_of_two()) && !(0..16).any(can_merge), "{last:?}");
}

#[test]
fn the_steered_snake_eats_turns_and_never_reverses() {
    let ends = |keys, message| assert_eq!(ending(&play("steered-snake", keys, &[], &[])), (0, message));
    ends("^", "You hit the wall. Apples: 0.");
    ends("<<     ^", "You hit the wall. Apples: 1.");
    ends("> q", "You gave up. Apples: 0.");
}

#[test]
fn the_snake_of_make_run_draws_each_move_and_ends_without_input() {
    let game = play("snake", "", &[], &[]);
    let numbers = Vec::from_iter(ending(&game).1.split(' ').filter_map(|word| word.parse::<usize>().ok()));
    let [length, moves] = numbers[..] else { panic!("{}", game.1) };
    assert!(game.0 == 0 && length > 10, "{}", game.1);
    assert_eq!(game.1.matches('@').count(), moves);
}

/// The exit status, output and hints of a game with `players`, for these moves.
fn make_moves(example: &str, moves: &str) -> Outcome {
    let folder = Folder::with(&[("stdin", moves.replace(' ', "\n").as_bytes())]);
    folder.matrelc(&["run", "--interp", &format!("{}/examples/{example}.matrel", env!("CARGO_MANIFEST_DIR"))])
}

#[test]
fn go_captures_forbids_suicide_and_ko_and_counts_area() {
    let (status, output, hints) = make_moves("go", "1,2 1,3 2,1 2,2 9,9 1,1 1,2 9,8 9,1 1,2 1,1 pass 1,1 pass pass");
    assert_eq!(hints.matches("that takes back the ko at once").count(), 2, "{hints}");
    assert!(output.ends_with("○ wins\n") && status == 0, "{output}");
    let (_, output, hints) = make_moves("go", "1,2 9,9 2,1 1,1 pass pass");
    assert!(hints.contains("that leaves its group with no liberty"), "{hints}");
    assert!(output.contains("○ leads by 5.5\n"), "{output}");
}

#[test]
fn chess_has_the_published_counts() {
    let kiwipete = "r3k2r/p1ppqpb1/bn2pnp1/3PN3/1p2P3/2N2Q1p/PPPBBPPP/R3K2R w KQkq -";
    let promotions = "r3k2r/Pppp1ppp/1b3nbN/nP6/BBP1P3/q4N2/Pp1P2PP/R2Q1RK1 w kq -";
    for (position, first, second) in [(kiwipete, 48, 2039), (promotions, 6, 264)] {
        let game = format!("{}/examples/chess.matrel", env!("CARGO_MANIFEST_DIR"));
        let counts = Folder::with(&[]).matrelc(&["run", "--interp", &game, "--", position, "--perft", "2"]).1;
        assert_eq!(counts, format!("depth 1: {first}\ndepth 2: {second}\n"));
    }
}
