//! Moves, the flags and the words of text mode. Each run must be the same built and with `--interp`.

use std::fs::{self, File};
use std::process::Command;

use tempfile::TempDir;

use crate::{matrelc, text};

/// A man is picked up and put down on a free square, and whoever reaches the last square wins.
const RACE: &str = r#"game {
    board { dimensions {1, 5} }
    players {"ann", "bob"}
    def held {-1}
    piece {
        name {"man"}
        onClick {
            if held == pieceCol { held{-1} } else { held{pieceCol} }
        }
    }
    piece {
        name {"free"}
        onClick {
            if held < 0 OR pieceCol < held OR pieceCol > held + 2 { return }
            place{"free", 0, held}
            changeType{"man"}
            held{-1}
            print{turn + " goes to " + pieceCol}
            endTurn{}
        }
    }
    setup {
        print{"ready"}
        for y(0, cols) { place{"free", 0, y} }
        place{"man", 0, 0}
    }
    winCondition { return board[0][4].name == "man" }
}"#;

/// `ON_CLICK` is what each of three buttons does.
const BUTTONS: &str = r#"game {
    board { dimensions {1, 3} }
    players {"ann", "bob"}
    def count {0}
    piece { name {"button"} onClick { ON_CLICK } }
    setup { for x, y in board { place{"button", x, y} } }
    REST
}"#;

fn buttons(on_click: &str, rest: &str) -> String {
    BUTTONS.replace("ON_CLICK", on_click).replace("REST", rest)
}

#[derive(Debug, PartialEq)]
struct Run {
    status: i32,
    output: String,
    remarks: String,
    /// The moves in the file `saved`.
    saved: Vec<String>,
}

struct Twins(TempDir);

impl Twins {
    fn of(source: &str) -> Twins {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("game.gl"), source).unwrap();
        assert!(matrelc().args(["game.gl", "-o", "game"]).current_dir(&folder).output().unwrap().status.success());
        Twins(folder)
    }

    /// Semicolons part the lines of the input, and of the moves in the file `old`.
    fn run_from(&self, old: &str, flags: &str, input: &str) -> Run {
        let path = |name| self.0.path().join(name);
        fs::write(path("old"), format!("matrel game 1\nseed 1\n{}\n", old.replace(';', "\n"))).unwrap();
        fs::write(path("input"), input.replace(';', "\n")).unwrap();
        let run = |command: &mut Command| {
            let _ = fs::remove_file(path("saved"));
            command.args(flags.split_whitespace()).current_dir(&self.0).stdin(File::open(path("input")).unwrap());
            let done = command.env("MATREL_SEED", "1").env("MATREL_CHECK_LEAKS", "1").output().unwrap();
            let saved = fs::read_to_string(path("saved")).unwrap_or_default();
            Run {
                status: done.status.code().unwrap(),
                output: text(&done.stdout).to_owned(),
                remarks: text(&done.stderr).to_owned(),
                saved: saved.lines().skip(2).map(str::to_owned).collect(),
            }
        };
        let built = run(&mut Command::new(path("game")));
        assert_eq!(run(matrelc().args(["run", "--interp", "game.gl", "--"])), built, "with {flags}");
        built
    }

    fn run(&self, flags: &str, input: &str) -> Run {
        self.run_from("", flags, input)
    }

    fn moves(&self, input: &str) -> Vec<String> {
        let remarks = self.run("", &format!("{input};moves;quit")).remarks;
        let after_prompt = remarks.rsplit("a row and a column:\n").next().unwrap();
        after_prompt.lines().filter(|line| !line.starts_with("Please")).map(str::to_owned).collect()
    }
}

#[test]
fn moves_are_listed_counted_solved_and_played() {
    let race = Twins::of(RACE);
    assert_eq!(race.moves(""), ["0,0 0,1", "0,0 0,2"]);
    assert_eq!(race.moves("0,0"), ["0,1", "0,2"]);
    assert_eq!(race.run("--perft 5", "").output, "depth 1: 2\ndepth 2: 4\ndepth 3: 4\ndepth 4: 1\ndepth 5: 0\n");
    assert_eq!(race.run("--solve", "").output, "ann wins\nbest: 0,0 0,1\n");
    assert_eq!(race.run_from("0,0 0,1", "--solve --load old", "").output, "ann wins\nbest: 0,1 0,2\n");
    assert!(race.run("--playouts 50", "").output.starts_with("games: 50\n"));
    let game = race.run("--bot bob --simulations 50 --save saved", "0,0;0,2");
    assert_eq!(game.output, "ready\nann goes to 2\nbob plays 0,2 0,4\nbob goes to 4\nbob wins\n");
    assert_eq!((game.status, game.saved), (0, vec!["0,0 0,2".to_owned(), "0,2 0,4".to_owned()]));
    assert_eq!(race.run("--perft 1 --solve", "").status, 2);
    assert_eq!(race.run("extra", "").status, 2);
}

#[test]
fn undo_goes_by_whole_turns_and_ignores_wasted_clicks() {
    let race = Twins::of(RACE);
    let saved = |input: &str| race.run("--save saved", &format!("{input};quit")).saved;
    assert_eq!(saved("0,3;0,0;0,0;0,0;0,4;0,1"), ["0,0 0,1"]);
    assert_eq!(saved("0,0 0,1;0,1 0,2;0,0;UNDO"), ["0,0 0,1"]);
    assert_eq!(saved("0,0 0,1;0,1 0,2;undo;undo;undo;0,3;redo;0,1;undo;redo;redo"), ["0,0 0,1", "0,1 0,2"]);
    assert_eq!(saved("0,0 0,1;0,1;undo"), ["0,0 0,1"]);
    assert_eq!(saved("0,0 0,1;0,1;undo;redo"), ["0,0 0,1", "0,1 ..."]);
    assert_eq!(saved("0,0 0,1;undo;0 0 0 2;redo"), ["0,0 0,2"]);
    assert_eq!(saved("0,0 0,3;0,0 0,1 0,1;0,0 9,9;0,0 0;help;"), [""; 0]);
    assert_eq!(race.run("", "0,0 0,1;undo;redo;quit").output, "ready\nann goes to 1\n");
}

#[test]
fn a_save_is_loaded_in_silence_or_names_its_bad_line() {
    let race = Twins::of(RACE);
    assert_eq!(race.run("", "0,0 0,2;0,2;save saved;quit").saved, ["0,0 0,2", "0,2 ..."]);
    assert_eq!(race.run_from("0,0 0,2;0,2 ...", "--load old", "0,4").output, "bob goes to 4\nbob wins\n");
    assert_eq!(race.run_from("0,3 0,0 0,0 0,0 0,4 0,2;０，２ 0 4", "--load old", "").output, "bob wins\n");
    for (moves, line) in
        [("0,0", 3), ("0,0 0,1;0,1 0,4", 4), ("0,0 0,1 0,1", 3), ("drop 4", 3), ("0,0 0,2;0,2 0,4;0,0", 5)]
    {
        let refused = race.run_from(moves, "--load old", "");
        assert_eq!((refused.status, &*refused.output), (1, ""));
        assert!(refused.remarks.starts_with(&format!("old:{line}: error: cannot play")), "{}", refused.remarks);
    }
}

#[test]
fn clicks_that_lead_to_one_state_are_one_move() {
    assert_eq!(Twins::of(&buttons("count{pieceCol / 2} endTurn{}", "")).moves(""), ["0,0", "0,2"]);
    let forgetful = buttons("count{pieceCol} endTurn{}", "drawCondition { count{0} }");
    assert_eq!(Twins::of(&forgetful).moves(""), ["0,0"]);
    let sums = buttons("count{count + pieceCol} if count >= 4 { endTurn{} }", "");
    assert_eq!(Twins::of(&sums).moves(""), ["0,2 0,2", "0,1 0,2 0,2"]);
}

#[test]
fn only_a_person_can_make_a_turn_of_five_clicks() {
    let game = Twins::of(&buttons("count{count + 1} if count == 5 { endTurn{} }", "winCondition { return true }"));
    assert_eq!(game.run("--perft 1", "").output, "depth 1: 0\n");
    assert_eq!(game.run("--bot ann", "").output, "draw\n");
    assert_eq!(game.moves(""), ["The turn cannot be ended within four clicks."]);
    let five = "0,0 0,1 0,2 0,1 0,0";
    assert_eq!(game.run("--save saved", &five.replace(' ', ";")).saved, [five]);
    assert_eq!(game.run_from(five, "--load old", "").output, "ann wins\n");
}

#[test]
fn dice_are_part_of_the_state() {
    let on_click = "def roll {rand{0, 3}} print{roll} count{count + roll * pieceCol} if roll > 0 { endTurn{} }";
    let game = Twins::of(&buttons(on_click, "winCondition { return count > 9 }"));
    assert_eq!(game.run("--solve", "").status, 2);
    assert_eq!(game.run("--perft 4", "").status, 0);
    assert!(game.run("--playouts 40", "").output.starts_with("games: 40\n"));
    let plain = game.run("", "0,1;0,1;0,1;quit").output;
    assert_eq!(game.run("", "moves;0,1;moves;0,1;undo;redo;0,1;quit").output, plain);
}

#[test]
fn a_handler_that_fails_ends_a_search_but_not_a_game_between_people() {
    let game = Twins::of(&buttons("count{6 / pieceCol} endTurn{}", "winCondition { return count == 3 }"));
    assert_eq!(game.run("--perft 1", "").status, 3);
    let played = game.run("", "moves;0,1;hint;0,2");
    assert_eq!((played.status, &*played.output), (0, "bob wins\n"));
    assert_eq!(played.remarks.matches("runtime error: cannot divide 6 by zero").count(), 2);
}

#[test]
fn twenty_players_drop_out_until_one_wins() {
    let names = Vec::from_iter((1..=20).map(|number| format!("\"p{number}\""))).join(", ");
    let source = buttons("count{pieceCol} endTurn{}", "loseCondition { return count > 0 }");
    let game = Twins::of(&source.replace("\"ann\", \"bob\"", &names));
    let results = game.run("--playouts 30", "").output;
    let wins = results.lines().filter_map(|line| line.split_once(" wins: ")).map(|it| it.1.parse::<u32>().unwrap());
    assert_eq!((wins.clone().count(), wins.sum::<u32>()), (20, 30));
    let nineteen_lose = ["0,1"; 19].join(";");
    assert!(game.run("--bot 20", &nineteen_lose).output.ends_with("p19 loses\np20 wins\n"));
}
