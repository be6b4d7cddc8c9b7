//! Prompts and progress on a pseudo-terminal.

use super::NIM;
use crate::terminal::Session;
use crate::{BOTH_WAYS, built};

#[test]
fn the_position_comes_before_the_prompt() {
    let folder = built(NIM);
    for way in BOTH_WAYS {
        let mut session = Session::start(&folder, &format!("{way}; echo status $?"));
        let opening = "with 10 and []\r\n10\r\nType a move, such as `take 1`, or `help`.\r\n";
        assert_eq!(session.wait_for("Ann to move:\r\n"), opening, "{way}");
        session.press("2\n");
        assert_eq!(session.wait_for("Bob to move:\r\n"), "2\r\nAnn takes 2\r\n8\r\n", "{way}");
        session.press("\x04");
        session.wait_for("game.matrel:1:1: runtime error: the input ended");
        session.wait_for("status 3");
    }
}

#[test]
fn long_work_shows_its_progress_on_standard_error() {
    let folder = built(NIM);
    for (flags, shown) in
        [("--perft 99", "Counting depth "), ("--playouts 9000000000000", "Playing 9000000000000 games")]
    {
        let script = format!("trap : INT; TERM=xterm ./game 999 --threads 1 {flags} > counts; echo status $?");
        let mut session = Session::start(&folder, &script);
        assert_eq!(session.wait_for(shown), "");
        session.wait_for(" s)\x1b[K\r");
        session.press("\x03");
        session.wait_for("status 130");
        assert!(!folder.read("counts").contains(&b'\r'));
    }
}
