//! What a run-time error shows on a terminal.

use crate::folder::Folder;
use crate::terminal::Session;
use crate::{BOTH_WAYS, built, shell};

fn shown(folder: &Folder, command: &str) -> String {
    Session::start(folder, &format!("{command}; echo status $?")).wait_for("status 3").replace("\r\n", "\n")
}

const BOARDS: &str = "matrix board = 3
string peek {int row} {
\treturn \"♞日\" + board[row][1]
}
";

const CALLS: &str = "import \"boards.matrel\"
int down {int depth, int row} {
    if depth == 0 return length peek(row)
    return down(depth - 1, row) * 3 % 7 + down(depth - 1, 1)
}
empty report {int row} { assert down(5, row) != 99 + length peek 1 }
report 2
report random 4 4
";

#[test]
fn the_source_line_and_the_calls_are_the_same_at_every_level() {
    let folder = Folder::with(&[("game.matrel", CALLS.as_bytes()), ("boards.matrel", BOARDS.as_bytes())]);
    let message = "boards.matrel:3:16: runtime error: row 4 is outside this 3×3 matrix\n";
    let trail = "    3 |  return \"♞日\" + board[row][1]
      |                 ^
in `peek`, called from game.matrel:3:33
    3 |     if depth == 0 return length peek(row)
in `down`, called from game.matrel:4:12 (5 times)
    4 |     return down(depth - 1, row) * 3 % 7 + down(depth - 1, 1)
in `down`, called from game.matrel:6:33
    6 | empty report {int row} { assert down(5, row) != 99 + length peek 1 }
in `report`, called from game.matrel:8:1
    8 | report random 4 4
";
    for flags in ["--interp", "-O0", "-O1", "-O2", "-O2 -g"] {
        let command = format!(r#""$0" run {flags} game.matrel"#);
        assert_eq!(shown(&folder, &command), format!("{message}{trail}"), "{flags}");
    }
    assert_eq!(shell(&folder, r#""$0" run -O0 game.matrel"#), (3, String::new(), message.to_owned()));
}

#[test]
fn an_error_on_another_thread_keeps_its_calls() {
    let folder = built(
        "players \"A\"\nint total\nint share {} { return 9 / {total - 6} }\nmove add {int n in 1..2} { total += n printOut share }",
    );
    for way in BOTH_WAYS {
        let shown = shown(&folder, &format!("{way} --playouts 5000 --threads 2"));
        assert!(shown.contains("^\nin `share`, called from game.matrel:4:48\n    4 | move add"), "{shown}");
        assert_eq!(shown.lines().count(), 5, "{shown}");
    }
}

#[test]
fn a_runaway_recursion_is_shown_once() {
    let shown = shown(&built("int f {int n} { return f(n + 1) + 1 }\nprintOut f(1)"), "./game");
    assert!(shown.contains("in `f`, called from game.matrel:1:24 (over "), "{shown}");
    assert_eq!(shown.lines().count(), 6, "{shown}");
}
