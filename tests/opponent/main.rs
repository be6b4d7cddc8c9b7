//! The bot and the solver, in built games and in the interpreter.

mod bot;
#[expect(dead_code, reason = "these tests only run games")]
#[path = "../folder/mod.rs"]
mod folder;
mod solver;

use std::fs;
use std::process::Command;

use folder::Folder;

const MATRELC: &str = env!("CARGO_BIN_EXE_matrelc");

fn example(name: &str) -> String {
    fs::read_to_string(format!("examples/{name}.matrel")).unwrap()
}

fn edited(source: &str, old: &str, new: &str) -> String {
    assert!(source.contains(old), "no `{old}` in {source}");
    source.replace(old, new)
}

#[derive(Clone, Copy, Debug)]
enum Way {
    Built,
    Interpreted,
}

const BOTH_WAYS: [Way; 2] = [Way::Built, Way::Interpreted];

struct Game(Folder);

impl Game {
    fn new(source: &str) -> Game {
        let folder = Folder::with(&[("game.matrel", source.as_bytes())]);
        let (status, _, errors) = folder.matrelc(&["-O1", "game.matrel", "-o", "game"]);
        assert_eq!(status, 0, "{errors}");
        Game(folder)
    }

    fn command(&self, way: Way, seed: u64, flags: &str) -> Command {
        let mut command = match way {
            Way::Built => Command::new(self.0.path("game")),
            Way::Interpreted => Command::new(MATRELC),
        };
        if let Way::Interpreted = way {
            command.args(["run", "--interp", "game.matrel", "--"]);
        }
        // An underscore is a blank within a word.
        command.args(flags.split(' ').map(|word| word.replace('_', " "))).env("MATREL_SEED", seed.to_string());
        command
    }

    /// Its standard output, from the position after the `saved` moves. People make the `typed` ones, and then quit.
    fn run(&self, way: Way, seed: u64, flags: &str, saved: &[&str], typed: &[&str]) -> String {
        fs::write(self.0.path("stdin"), [typed, &["quit\n"]].concat().join("\n")).unwrap();
        let mut command = self.command(way, seed, flags);
        if !saved.is_empty() {
            fs::write(self.0.path("saved"), format!("matrel game 1\n{}\n", saved.join("\n"))).unwrap();
            command.args(["--load", "saved"]);
        }
        let (status, output, errors) = self.0.run(&mut command);
        assert_eq!(status, 0, "{way:?} with {flags}: {errors}");
        output
    }
}
