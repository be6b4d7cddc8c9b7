//! The language's words give way to a program's names, in the code that declares them.

use crate::{assert_accepted, assert_refused};

#[test]
fn a_variable_hides_a_word_only_in_its_own_code() {
    for text in [
        "f {int min} { printOut min } printOut min 1 2 g {} { printOut min 1 2 }",
        "for min in 1..2 printOut min f {} { printOut min 1 2 }",
        "{ int count } f {matrix m} { printOut count m 1 }",
        "f(record, float, const) { print(record + float + const) } record R {float x} const float c = 1",
        "for (int float; false; ) printOut float float half {float x} { return x / 2 }",
        "f {int assert, int import, int not} { assert = import + not } assert 1 not in [2]",
        "int in for i in 1..in for in in [in] printOut in",
    ] {
        assert_accepted(text);
    }
}

#[test]
fn a_field_hides_nothing() {
    assert_accepted(
        "record R {int length, int float, int xa} R r float x = length [r:length] + r:float f 0xa f {int n} { }",
    );
}

#[test]
fn a_word_is_hidden_before_its_declaration_and_after_its_block() {
    let hidden = "the built-in `min` is hidden";
    assert_refused("printOut min 1 2 { int min }", &format!("1:10 {hidden}"));
    assert_refused("f {} { { int min } printOut min(1, 2) }", &format!("1:29 {hidden}"));
    assert_refused("f {} { printOut min 1 2 } const int min = 0", &format!("1:17 {hidden}"));
}

#[test]
fn a_call_among_arguments_is_no_parameter() {
    assert_accepted("f {int a, int b} { } g {int float} { int x int y f(x, min x y) f(x, min float y) }");
}

#[test]
fn a_zero_gives_way_only_to_a_whole_name() {
    assert_accepted("int xa f {int a, int b} { } f 0xa f 0xab 1 f 0xdir int xdir {} { return 1 }");
    assert_refused("printOut 0xa f {int xa} { }", "1:10 `0xa` is read as");
}
