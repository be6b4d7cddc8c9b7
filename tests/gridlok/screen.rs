//! A private X server, with a mouse to move and pixels to look at.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::{Game, text};

/// Kills its process when a test ends, however it ends.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub struct Screen {
    _server: Running,
    pub display: String,
    /// Holds the server's frame buffer.
    folder: TempDir,
}

/// The window works at its own pace, so a test waits for what it expects.
pub fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !holds() {
        assert!(Instant::now() < deadline, "it never came about that {what}");
        sleep(Duration::from_millis(50));
    }
}

impl Screen {
    pub fn start() -> Screen {
        let folder = tempfile::tempdir().unwrap();
        let mut command = Command::new("Xvfb");
        command.args(["-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "1024x768x24", "-fbdir"]);
        let server = command.arg(folder.path()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
        let mut server = Running(server.expect("the Debian package xvfb is installed"));
        let number = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Screen { _server: server, display: format!(":{number}"), folder }
    }

    /// Starts a game, and gives its window this size at the screen's top left corner.
    pub fn open(&self, game: &Game, title: &str, size: (u32, u32)) -> Running {
        self.open_with(game, &[], title, size)
    }

    pub fn open_with(&self, game: &Game, flags: &[&str], title: &str, size: (u32, u32)) -> Running {
        let mut command = game.command();
        command.args(flags).arg("--window").env("DISPLAY", &self.display).stdin(Stdio::null()).stdout(Stdio::piped());
        let running = Running(command.spawn().unwrap());
        self.wait_for_title(title);
        self.xdotool(&format!("search --onlyvisible --name : windowmove %1 0 0 windowsize %1 {} {}", size.0, size.1));
        running
    }

    pub fn xdotool(&self, words: &str) -> String {
        let output = Command::new("xdotool").args(words.split(' ')).env("DISPLAY", &self.display).output();
        text(&output.expect("the Debian package xdotool is installed").stdout).trim().to_owned()
    }

    pub fn wait_for_title(&self, title: &str) {
        eventually(&format!("the title is {title:?}"), || {
            self.xdotool("search --onlyvisible --name : getwindowname") == title
        });
    }

    pub fn click(&self, (x, y): (u32, u32)) {
        self.xdotool(&format!("mousemove {x} {y} click 1"));
    }

    /// The frame buffer is an XWD file: a header of big-endian words, a colour map, then the rows.
    pub fn pixel(&self, (x, y): (u32, u32)) -> [u8; 3] {
        let dump = fs::read(self.folder.path().join("Xvfb_screen0")).unwrap();
        let word = |index: usize| u32::from_be_bytes(dump[4 * index..][..4].try_into().unwrap());
        let (header_bytes, row_bytes, colours) = (word(0), word(12), word(19));
        let at = (header_bytes + 12 * colours + y * row_bytes + 4 * x) as usize;
        [dump[at + 2], dump[at + 1], dump[at]]
    }

    pub fn wait_for_pixel(&self, at: (u32, u32), colour: [u8; 3]) {
        eventually(&format!("the pixel at {at:?} is {colour:?}"), || self.pixel(at) == colour);
    }
}
