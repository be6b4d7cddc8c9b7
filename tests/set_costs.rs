//! What the reference promises that sets cost, as `--emit=mir` and `--remarks` show it.

#[expect(dead_code, reason = "these tests only run the compiler")]
mod folder;

use folder::Folder;

const SCATTER: &str = "for turn in 1..30 board[pick all board] = \"X\"";

/// The optimised IR and the remarks.
fn built(source: &str) -> (String, String) {
    let folder = Folder::with(&[("a.matrel", source.as_bytes())]);
    let (status, ir, remarks) = folder.matrelc(&["--emit=mir", "--remarks", "a.matrel"]);
    assert_eq!(status, 0, "{remarks}");
    (ir, remarks)
}

fn has_remark(remarks: &str, line: u32, text: &str) -> bool {
    remarks.lines().any(|remark| remark.starts_with(&format!("a.matrel:{line}:")) && remark.contains(text))
}

#[test]
fn a_set_is_off_the_heap_up_to_32_by_32_wherever_it_is_kept() {
    for (side, is_on_heap) in [(8, false), (19, false), (32, false), (33, true)] {
        let (ir, remarks) = built(&format!(
            "record Position {{cells taken, cells[] earlier}}
             matrix board = {side} {SCATTER}
             Position unset
             Position[] history = repeat unset 3
             history[random 1 3] = Position(where board \"X\", [all board[1][]])
             Position chosen = pick history
             printOut length around(chosen:taken, orthogonal)
             for set in chosen:earlier printOut length set"
        ));
        assert_eq!(ir.contains(": cells ="), is_on_heap, "{side}: {ir}");
        assert_eq!(remarks.contains("this set is on the heap"), is_on_heap, "{side}: {remarks}");
    }
}

#[test]
fn a_loop_over_constant_directions_has_constant_masks_also_in_a_function() {
    let (_, remarks) = built(&format!(
        "matrix board = 8 {SCATTER}
         cells ahead {{cell[] ways}} {{
             cells found = none board
             for way in ways {{ found |= shift(where board \"X\", way) printOut found }}
             return found
         }}
         printOut length ahead orthogonal + length ahead diagonal
         printOut shift(all board, {{random 0 1, 1}})"
    ));
    let is_worked_out = |line| has_remark(&remarks, line, "masks are worked out as it runs");
    assert_eq!([4, 8].map(is_worked_out), [false, true], "{remarks}");
}

#[test]
fn remarks_name_the_boards_that_are_bits_and_the_line_that_keeps_another_from_it() {
    let (_, remarks) = built(
        "matrix plain = 8
         matrix named = 8
         string name getInput name
         plain[pick all plain] = \"X\"
         named[1][1] = name
         matrix sized = length name
         printOut where plain \"X\" printOut where named \"X\" printOut where sized blank",
    );
    assert!(has_remark(&remarks, 1, "`plain` is stored as bits"), "{remarks}");
    assert!(has_remark(&remarks, 5, "`named` is not stored as bits, as it may hold more"), "{remarks}");
    assert!(has_remark(&remarks, 6, "`sized` is not stored as bits, as its size"), "{remarks}");
}
