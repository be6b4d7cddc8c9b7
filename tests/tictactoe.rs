//! The example's computer player never loses, shown by playing every game that a person could play against it.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

#[derive(Default)]
struct Tally {
    lost_by_computer: Vec<String>,
    won_by_computer: usize,
    drawn: usize,
}

fn last_line(game: &Path, input: &str) -> String {
    let mut command = Command::new(game);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    match output.lines().rev().collect::<Vec<_>>()[..] {
        [_, refusal, ..] if refusal.ends_with("is taken.") => "taken".to_owned(),
        [last, ..] => last.to_owned(),
        [] => panic!("no output for {input:?}"),
    }
}

fn explore(game: &Path, input: &str, tally: &mut Tally) {
    match last_line(game, input).as_str() {
        "taken" => {}
        "You win!" => tally.lost_by_computer.push(input.to_owned()),
        "I win." => tally.won_by_computer += 1,
        "A draw." => tally.drawn += 1,
        prompt => {
            assert_eq!(prompt, "Your move: which row and column?", "after {input:?}");
            for square in 0..9 {
                explore(game, &format!("{input}{},{}\n", square / 3 + 1, square % 3 + 1), tally);
            }
        }
    }
}

#[test]
fn the_computer_never_loses() {
    let folder = tempfile::tempdir().unwrap();
    let game = folder.path().join("tictactoe");
    let mut build = Command::new(env!("CARGO_BIN_EXE_matrelc"));
    assert!(build.args(["examples/tictactoe.matrel", "-o"]).arg(&game).status().unwrap().success());

    for goes_first in ["yes\n", "no\n"] {
        let mut tally = Tally::default();
        explore(&game, goes_first, &mut tally);
        assert_eq!(tally.lost_by_computer, [""; 0]);
        assert!(tally.won_by_computer > 0 && tally.drawn > 0);
    }
}
