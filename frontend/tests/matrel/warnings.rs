//! Where each warning must stay silent. `mistakes/` shows where each speaks.

use crate::reported;

#[track_caller]
fn assert_silent(programs: &[&str]) {
    for text in programs {
        assert_eq!(reported(text, |_| true), [""; 0], "{text}");
    }
}

#[test]
fn variables_that_are_used() {
    assert_silent(&[
        "int n printOut \"<n>\"",
        "string pause getInput pause",
        "for i in 1..2 for float x in 1..2 printOut 1",
        "const int[] spare = [1]",
        "int n f {int spare} { printOut n } f 1",
        "matrix m = 1 f {matrix p} { p[1][1] = 1 } f m",
    ]);
}

#[test]
fn code_that_can_run() {
    assert_silent(&["while true { if random 0 1 == 0 break } printOut 1", "f() { return 1;; } print(f())"]);
}

#[test]
fn indices_that_may_be_inside() {
    assert_silent(&[
        "matrix m = 3 m = 4 printOut m[4][4]",
        "matrix m = 2,9 printOut m[2][9] + m[1][1][30]",
        "matrix m = [\"abc\"] printOut m[1][3] == \"c\"",
        "int[] xs printOut xs[1..0] for i in 0..1 printOut i > 0 ? xs[i] : 0",
        "matrix m = 3 m = random 4 5 printOut m[4][4]",
        "matrix m = 3 grow {matrix p} { p = 4 } grow m printOut m[4][4]",
        "f {matrix p} { printOut p[9][9] p = 1 }",
        "matrix m = 3 for (int i = 0; i < 3; i = i + 1) printOut m[i + 1][1]",
        "matrix m = 3 for (int i = 0; i < 3; i = i + 1) { if i == 0 continue printOut m[i][1] }",
        "matrix m = 3 for (int i = 0; i < 3; i = i + 1) printOut i > 0 and m[i][1] == blank",
        "matrix m = 3 int i = 0 while i < 3 { i = i + 1 printOut m[i][1] }",
    ]);
}

#[test]
fn strings_that_a_cell_may_hold() {
    assert_silent(&[
        "matrix m = 1 printOut m[1][1] == blank",
        "matrix m = 1 m[1][1] += \"a\" printOut m[1][1] == \"a\"",
        "matrix m = 1 for s in [\"a\"] m[1][1] = s printOut m[1][1] == \"a\"",
        "printOut any [\"a\"] \"b\"",
        "matrix m = 1 string x {} { return \"X\" } string s = x m[][] = s printOut any m \"X\"",
        "matrix m = 1 string s getInput s m[1][1] = s printOut m[1][1] == \"X\"",
        "matrix m = 1 getInput m[1][1] printOut m[1][1] == \"X\"",
        "matrix m = 1 m[1][1] = random 1 9 printOut m[1][1] == \"7\"",
        "matrix m = 1 m[1][1] = \"a\" + 1 printOut m[1][1] == \"a1\"",
    ]);
}

#[test]
fn angle_brackets_that_are_meant() {
    assert_silent(&["printOut \"Press <enter>\"", "string name printOut name + \"\\<nmae>\""]);
}
