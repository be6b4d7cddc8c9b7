//! The actions and the planes that a game has as a library.

use frontend::matrel::library::{Domain, Interface, Planes};

use crate::{on_large_stack, source};

fn interface(rules: &str) -> Interface {
    let source = source(&format!("players \"X\", \"O\"\n{rules}"));
    let (program, diagnostics) = frontend::matrel::analyse(&source);
    let program = program.unwrap_or_else(|| panic!("{}", frontend::render(&source, &diagnostics, false)));
    let interface = Interface::of(&program, &source).unwrap();
    midend::verify(&frontend::matrel::lower_library(&program, &source, false, &interface)).unwrap();
    interface
}

/// With a bar between them, or the cause that there are none.
fn contents(rules: &str) -> String {
    match interface(rules).planes {
        Ok(Planes::Few(contents) | Planes::Many(contents)) => contents.join("|"),
        Ok(Planes::FromSetUp(contents)) => contents.join("|") + " and the set-up's",
        Ok(other) => format!("{other:?}"),
        Err(cause) => cause,
    }
}

#[test]
fn contents_are_those_that_can_reach_the_board() {
    for (rules, expected) in [
        ("move m {cell c in board} { board[c] = turn }", "|O|X"),
        ("board[1][] = \"é\"; board[2][] = \"z\"; board[3][1] = opponent\nmove m {}", "|O|z|é"),
        ("move m { printOut \"a\"; if board[1][1] == \"b\" board[1][1] = \"c\" }", "|c"),
        ("matrix other = 3\nmove m { other[][] = \"a\"; board[1][1] = \"b\" }", "|b"),
        ("matrix other = 3\nmove m { other[][] = \"a\"; board = other }", "|a"),
        ("move m {}\nshow { matrix view = board; view[][] = \".\"; printMatrix view }", ""),
        ("move m {int n in 8..10} { board[1][1] = n }", "|10|8|9"),
        ("move m { board[1][1] = random(1, 2) * 2 }", "|2|4"),
        ("move m {string k in \"ab\"} { board[1][1] = lower turn + upper k }", "|oA|oB|xA|xB"),
        ("const string[] marks = [\"a\", \"b\", \"c\"]\nmove m { board[1][1] = marks[seat] }", "|a|b"),
        ("string[] bag\nmove m { append bag \"a\" }\nmove n { board[1][1] = pop bag }", "|a"),
        ("record P {string name, string mark}\nP p = P(\"n\", \"m\")\nmove m { board[1][1] = p:mark }", "|m"),
        ("int phase = 0\nmove m { phase = (phase + 1) % 3; board[1][1] = phase }", "|0|1|2"),
        ("move m {cell c in board} { board[c] = count board[around(c, orthogonal)] \"*\" }", "|0|1|2|3|4"),
        ("move m {}\notherwise { board[1][1] = \"a\" }", "|a"),
        ("board = [\"a b\", \"c\"]\nmove m {}", "|a|b|c"),
        (
            "board[1][1] = first arguments\nmove m { board[2][2] = board[1][1]; board[1][1] = \"a\" }",
            "|a and the set-up's",
        ),
    ] {
        assert_eq!(contents(&format!("matrix board = 3\n{rules}")), expected, "{rules}");
    }
}

#[test]
fn calls_of_one_function_are_kept_apart() {
    let rules = r#"matrix board = 3; matrix other = 3
        empty put {matrix m, string s} { m[1][1] = same s }
        string same {string s} { return s }
        empty deep {matrix m, int n} { matrix own = m; own[1][1] = "own"; if n > 0 deep(own, n - 1) }
        move m { put(board, "a"); put(other, "b"); printOut same "c"; deep(board, 3) }"#;
    assert_eq!(contents(rules), "|a");
}

#[test]
fn contents_without_a_bound_are_blamed_on_their_store() {
    for rules in [
        "int n = 0\nmove m { n++\nboard[1][1] = n }",
        "string s = \"a\"\nmove m { s = s + s\nboard[1][1] = s }",
        "string s = first arguments\nmove m {\nboard[1][1] = s }",
        "move m {}\nint n = random 1 1000\nboard[1][1] = n",
    ] {
        let cause = contents(&format!("matrix board = 3\n{rules}"));
        assert!(cause.starts_with("game.matrel:5:1: the contents that this can put"), "{rules}\n{cause}");
    }
    assert_eq!(contents("int matrix board = 3\nmove m { board[1][1]++ }"), "Ints");
    assert_eq!(contents("move m {}"), "NoBoard");
}

#[test]
fn a_board_has_one_size_or_no_numbers() {
    for (rules, size) in [
        ("int n = 2\nmatrix board = n, n + 1\nmove m {}", Some([2, 3])),
        ("matrix board = 9\nboard = [\"ab\", \"c\", \"\"]\nmove m {}", Some([3, 2])),
        ("matrix board\nreset\nempty reset {} { board = 4 }\nmove m { reset }", Some([4, 4])),
        ("matrix board = 3\nmove m { matrix old = board; board = old }", Some([3, 3])),
        ("matrix board = 3\nmove m { board = 4 }", None),
        ("matrix board = 3\nempty grow {matrix m} { m = rowCount m + 1 }\nmove m { grow board }", None),
        ("matrix board = random 3 4\nmove m {}", None),
        ("matrix board = readLines \"level\"\nmove m {}", None),
    ] {
        let interface = interface(rules);
        let is_blamed = |cause: &String| cause.contains("the size of the board `board` can change");
        assert_eq!(interface.board, size, "{rules}");
        assert_eq!(interface.actions.as_ref().is_err_and(is_blamed), size.is_none(), "{rules}");
        assert_eq!(interface.planes.as_ref().is_err_and(is_blamed), size.is_none(), "{rules}");
    }
}

#[test]
fn a_domain_is_constant_if_it_is_the_same_in_every_state() {
    let strings = |all: &[&str]| Ok(Domain::Strings(all.iter().map(|&it| it.into()).collect()));
    let varying = || Err("the domain of `p` in the move `m` is not constant, so this game has no numbered actions");
    for (parameter, expected) in [
        ("cell p in where board blank", Ok(Domain::Squares)),
        ("int p in 0..columnCount board", Ok(Domain::Range { low: 0, count: 4 })),
        ("int p in 1..twice fixed", Ok(Domain::Range { low: 1, count: 6 })),
        ("int p in 5..1", Ok(Domain::Range { low: 5, count: 0 })),
        ("int p in [5, -1]", Ok(Domain::Ints(vec![5, -1]))),
        ("int p in \"42\"", Ok(Domain::Ints(vec![4, 2]))),
        ("string p in split \"up down\" \" \"", strings(&["up", "down"])),
        ("string p in players", strings(&["X", "O"])),
        ("string p in [turn]", varying()),
        ("int p in 1..changing", varying()),
        ("int p in 1..drawn", varying()),
        ("int q in 1..2, int p in 1..q", varying()),
    ] {
        let rules = format!(
            "matrix board = 2,3; int fixed = 3; int changing = 3; int drawn = random 1 2
            int twice {{int n}} {{ return 2 * n }}
            move m {{{parameter}}} {{ changing-- }}"
        );
        let found = interface(&rules).actions.map(|mut kinds| kinds.remove(0).domains.pop().unwrap());
        let found = found.map_err(|cause| cause.split_once(": ").unwrap().1.to_owned());
        assert_eq!(found, expected.map_err(str::to_owned), "{parameter}");
    }
}

#[test]
fn some_moves_cannot_be_numbered() {
    let cause = |rules| interface(rules).actions.unwrap_err();
    assert!(cause("move m {cell c in [{1,1}]} {}").contains("`c` in the move `m` is a cell, but there is no board"));
    let endless = "move m {int a in 0..0x7fffffffffffffff, int b in 1..2} if false {}";
    assert!(cause(endless).starts_with("game.matrel:2:6: with the move `m`, there are too many actions"));
}

#[test]
fn a_program_that_is_too_much_to_follow_is_known_to_do_anything() {
    on_large_stack(|| {
        let call = |level: usize, matrices| format!("f{}({matrices})\n", level + 1);
        let function = |level| {
            let calls = ["own, a, b, c, d, e", "a, b, c, d, e, own", "b, own, c, a, e, d", "e, d, c, b, own, a"];
            let calls = calls.map(|matrices| call(level, matrices)).concat();
            format!(
                "empty f{level} {{matrix a, matrix b, matrix c, matrix d, matrix e, matrix f}} {{
                matrix own = 1\nif die == die printOut die == die\n{calls}}}\n"
            )
        };
        let last = "empty f20 {matrix a, matrix b, matrix c, matrix d, matrix e, matrix f} {}";
        let rules = String::from_iter((0..20).map(function));
        let rules = format!(
            "matrix board = 1; int die = random 1 250\n{rules}{last}\nmove m {{ f0(board, board, board, board, board, board) }}"
        );
        assert!(interface(&rules).planes.is_err());
    });
}
