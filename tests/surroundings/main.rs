//! `matrelc` and its games among terminals, pipes, signals and limits.

mod errors;
mod files;
#[path = "../folder/mod.rs"]
mod folder;
mod games;
mod limits;
mod linking;
mod streams;
mod terminal;

use std::process::Command;

use folder::{Folder, Outcome};

const MATRELC: &str = env!("CARGO_BIN_EXE_matrelc");

/// The commands that play what [`built`] has made. The game's arguments may follow.
const BOTH_WAYS: [&str; 2] = [r#""$0" run --interp game.matrel --"#, "./game"];

/// Runs a shell script, in which `$0` is the compiler.
fn shell(folder: &Folder, script: &str) -> Outcome {
    folder.run(Command::new("sh").args(["-c", script, MATRELC]))
}

/// A folder with `game.matrel`, and `game` built from it.
fn built(source: &str) -> Folder {
    let folder = Folder::with(&[("game.matrel", source.as_bytes())]);
    let (status, _, errors) = folder.matrelc(&["-O0", "game.matrel"]);
    assert_eq!(status, 0, "{errors}");
    folder
}

fn printed(text: &str) -> Outcome {
    (0, text.to_owned(), String::new())
}
