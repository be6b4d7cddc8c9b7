//! Keys and colour on a pseudo-terminal, and the modes that a game leaves it in.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Child, Command};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::pty::{OpenptFlags, ioctl_tiocgptpeer, openpt, unlockpt};
use rustix::termios::{LocalModes, tcgetattr};

use crate::folder::Folder;
use crate::{BOTH_WAYS, MATRELC, built};

/// It is there to end a hang; a busy machine must not reach it.
const PATIENCE: Timespec = Timespec { tv_sec: 60, tv_nsec: 0 };

/// A shell with job control, which leaves the terminal's modes as its jobs do.
pub struct Session {
    screen: File,
    /// Keeps the terminal open once the shell has ended.
    terminal: File,
    shell: Child,
    unseen: Vec<u8>,
}

impl Session {
    pub fn start(folder: &Folder, script: &str) -> Session {
        let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
        let screen = openpt(flags).unwrap();
        unlockpt(&screen).unwrap();
        let terminal = File::from(ioctl_tiocgptpeer(&screen, flags).unwrap());
        let stream = || terminal.try_clone().unwrap();
        let mut shell = Command::new("env");
        shell.args(["--default-signal", "--unset=NO_COLOR", "setsid", "--ctty", "dash", "-m", "-c", script, MATRELC]);
        let shell =
            shell.current_dir(folder.path("")).stdin(stream()).stdout(stream()).stderr(stream()).spawn().unwrap();
        Session { screen: screen.into(), terminal, shell, unseen: Vec::new() }
    }

    /// Waits for a text, and gives what was shown since the last one that it waited for.
    pub fn wait_for(&mut self, text: &str) -> String {
        loop {
            let unseen = String::from_utf8_lossy(&self.unseen).into_owned();
            if let Some((before, _)) = unseen.split_once(text) {
                self.unseen.drain(..before.len() + text.len());
                return before.to_owned();
            }
            let ready = poll(&mut [PollFd::new(&self.screen, PollFlags::IN)], Some(&PATIENCE)).unwrap();
            assert!(ready > 0, "{text:?} did not follow {unseen:?}");
            let mut bytes = [0; 1024];
            let count = self.screen.read(&mut bytes).unwrap();
            self.unseen.extend(&bytes[..count]);
        }
    }

    pub fn press(&mut self, keys: &str) {
        self.screen.write_all(keys.as_bytes()).unwrap();
    }

    fn edits_lines(&self) -> bool {
        tcgetattr(&self.terminal).unwrap().local_modes.contains(LocalModes::ICANON | LocalModes::ECHO)
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        _ = self.shell.kill();
        _ = self.shell.wait();
    }
}

/// Each prompt shows only when the game waits for its key.
const KEYS: &str = r#"
while true {
    printInline "?"
    string key = getKey
    printOut "[<key>]"
    assert key != "!"
    if key == "q" exit 7
    if key == "l" { printInline "line:" printOut "(" + getLine + ")" }
}"#;

#[test]
fn keys_have_their_names_and_no_echo() {
    let folder = built(KEYS);
    for way in BOTH_WAYS {
        let mut session = Session::start(&folder, &format!("{way}; echo status $?"));
        for (sent, names) in [
            ("a", "[a]"),
            ("♞", "[♞]"),
            ("\x1b[A\x1b[B\x1bOC\x1b[D", "[up]\r\n?[down]\r\n?[right]\r\n?[left]"),
            ("\r \t\x7f", "[enter]\r\n?[space]\r\n?[tab]\r\n?[backspace]"),
            ("\x1b", "[escape]"),
            ("\x1b[15~b", "[b]"),
            ("l", "[l]"),
        ] {
            session.wait_for("?");
            assert!(!session.edits_lines(), "{way}");
            session.press(sent);
            assert_eq!(session.wait_for(names), "", "{way}");
        }
        session.wait_for("line:");
        session.press(" ab\x7fc\n");
        session.wait_for("( ac)\r\n?");
        session.press("q");
        session.wait_for("status 7");
        assert!(session.edits_lines(), "{way}");
    }
}

#[test]
fn the_terminal_is_put_back_after_an_error_and_after_ctrl_c() {
    let folder = built(KEYS);
    for way in BOTH_WAYS {
        for (key, last_words) in [("!", "status 3"), ("\x04", "status 3"), ("\x03", "status 130")] {
            let mut session = Session::start(&folder, &format!("trap : INT; {way}; echo status $?"));
            session.wait_for("?");
            session.press(key);
            session.wait_for(last_words);
            assert!(session.edits_lines(), "{way} {key:?}");
        }
    }
}

#[test]
fn the_terminal_is_put_back_while_the_game_is_suspended() {
    let folder = built(KEYS);
    for way in BOTH_WAYS {
        let mut session = Session::start(&folder, &format!("{way}; echo away; read line; fg; echo status $?"));
        session.wait_for("?");
        session.press("\x1a");
        session.wait_for("away");
        assert!(session.edits_lines(), "{way}");
        // With no line end, the key arrives only if the game has taken the terminal again.
        session.press("\nq");
        session.wait_for("status 7");
        assert!(session.edits_lines(), "{way}");
    }
}

#[test]
fn pressed_key_does_not_wait() {
    let folder = built(
        r#"printOut "[" + pressedKey + "]" string key while key == "" { sleep 1 key = pressedKey } printOut key"#,
    );
    for way in BOTH_WAYS {
        let mut session = Session::start(&folder, way);
        session.wait_for("[]\r\n");
        session.press("\x1b[A");
        assert_eq!(session.wait_for("up"), "", "{way}");
    }
}

#[test]
fn colour_and_clearing_need_a_terminal() {
    let folder = built(r#"clearScreen printOut colour "green" "go" + "!""#);
    for way in BOTH_WAYS {
        for (script, shown) in [
            (way.to_owned(), "\x1b[H\x1b[2J\x1b[32mgo\x1b[0m"),
            (format!("NO_COLOR=1 {way}"), "\x1b[H\x1b[2Jgo"),
            (format!("{way} | cat"), "go"),
        ] {
            assert_eq!(Session::start(&folder, &script).wait_for("!"), shown, "{script}");
        }
    }
}
