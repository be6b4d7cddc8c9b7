//! GridLok games, built and played as a user would.

mod examples;
mod images;
mod moves;
mod screen;
mod text_mode;
mod window;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tempfile::TempDir;

fn matrelc() -> Command {
    Command::new(env!("CARGO_BIN_EXE_matrelc"))
}

fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

/// An executable in a folder of its own.
struct Game(TempDir);

impl Game {
    fn of_file(source: impl AsRef<Path>) -> Game {
        let game = Game(tempfile::tempdir().unwrap());
        let built = matrelc().arg(source.as_ref()).arg("-o").arg(game.executable()).output().unwrap();
        assert!(built.status.success(), "{}", text(&built.stderr));
        game
    }

    fn of_text(source: &str) -> Game {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("game.gl"), source).unwrap();
        Game::of_file(folder.path().join("game.gl"))
    }

    fn executable(&self) -> PathBuf {
        self.0.path().join("game")
    }

    /// It has no display unless one is added.
    fn command(&self) -> Command {
        let mut command = Command::new(self.executable());
        command.env("MATREL_SEED", "1").env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        command
    }

    /// Plays in text mode. Blanks part the clicks.
    fn play_with(&self, arguments: &[&str], clicks: &str) -> Output {
        let input = self.0.path().join("clicks");
        fs::write(&input, clicks.replace(' ', "\n")).unwrap();
        self.command().args(arguments).stdin(File::open(input).unwrap()).output().unwrap()
    }

    fn play(&self, clicks: &str) -> Output {
        self.play_with(&[], clicks)
    }
}
