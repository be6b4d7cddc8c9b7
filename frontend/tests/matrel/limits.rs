use frontend::limits::{MAX_CHAIN, MAX_NESTING, MAX_RECORD_FIELDS, MAX_SOURCE_BYTES};
use frontend::{Language, Source};

use crate::{assert_accepted, assert_refused, errors, on_large_stack, source};

/// `start`, then `open` and `close` each `count` times around `middle`.
type Shape = [&'static str; 4];

fn program([start, open, middle, close]: Shape, count: usize) -> String {
    let declarations = "int n boolean b matrix m int f {int a} { return a }";
    format!("{declarations}\n{start}{}{middle}{}", open.repeat(count), close.repeat(count))
}

#[track_caller]
fn assert_limit(shape: Shape, most: usize, past: usize, error: &str) {
    let source = source(&program(shape, most));
    let (program_at_limit, diagnostics) = frontend::analyse(Language::Matrel, &source);
    let checked = program_at_limit.unwrap_or_else(|| panic!("{shape:?}: {:?}", diagnostics.first()));
    midend::verify(&frontend::lower(&checked, &source, false)).unwrap();
    for count in [past, 4 * most] {
        let errors = errors(&program(shape, count));
        assert!(matches!(&errors[..], [only] if only.ends_with(error)), "{shape:?}: {errors:?}");
    }
}

#[test]
fn code_nests_a_thousand_deep() {
    on_large_stack(|| {
        for shape in [
            ["n = ", "(", "1", ")"],
            ["n = ", "{1 + ", "1", "}"],
            ["n = ", "- ", "1", ""],
            ["n = ", "-(", "1", ")"],
            ["n = ", "f ", "1", ""],
            ["n = ", "f(", "1", ")"],
            ["n = ", "f {", "1", "}"],
            ["", "{", "", "}"],
            ["", "if b ", "print(-1)", ""],
            ["", "if (b) {", "", "} else { }"],
            ["", "while b {", "", "}"],
            ["", "for i in 1..n ", "n++", ""],
            ["n = ", "b ? ", "1", " : 2"],
            ["n = ", "~", "n", ""],
        ] {
            assert_limit(shape, MAX_NESTING, MAX_NESTING + 1, "this code is nested too deeply");
        }
    });
}

#[test]
fn a_chain_has_ten_thousand_parts() {
    on_large_stack(|| {
        let error = "this chain has too many parts";
        for shape in [
            ["n = ", "n - ", "n", ""],
            ["printOut ", "\"a\" + ", "n", ""],
            ["b = ", "b or ", "b", ""],
            ["b = ", "b == ", "b", ""],
        ] {
            assert_limit(shape, MAX_CHAIN - 1, MAX_CHAIN, error);
        }
        assert_limit(["if b { } ", "elseif b { } ", "", ""], MAX_CHAIN, MAX_CHAIN + 1, error);
        assert_limit(["if b ; ", "else if b ; ", "", ""], MAX_CHAIN, MAX_CHAIN + 1, error);
        assert_limit(["n = ", "b ? 1 : ", "2", ""], MAX_CHAIN, 2 * MAX_CHAIN, error);
        assert_limit(["", "n = ", "1", ""], MAX_CHAIN, 2 * MAX_CHAIN, error);
    });
}

#[test]
fn lists_nest_a_thousand_deep() {
    on_large_stack(|| {
        let nested = |depth: usize| {
            [format!("printOut {}{}", "[".repeat(depth), "]".repeat(depth)), format!("int{} xs", "[]".repeat(depth))]
        };
        nested(MAX_NESTING).iter().for_each(|text| assert_accepted(text));
        for text in nested(MAX_NESTING + 1) {
            assert!(matches!(&errors(&text)[..], [only] if only.ends_with("nested too deeply")));
        }
    });
}

#[test]
fn a_record_has_a_thousand_fields_with_those_of_its_records() {
    let flat =
        |count: usize| format!("record R {{{}}} R r", String::from_iter((0..count).map(|n| format!("int f{n},\n"))));
    assert_accepted(&flat(MAX_RECORD_FIELDS));
    assert_refused(&flat(MAX_RECORD_FIELDS + 5), "1001:5 `R` is too large");
    let doubling = String::from_iter((1..60).map(|n| format!("record R{n} {{R{0} a, R{0} b}}\n", n - 1)));
    assert!(errors(&format!("{doubling}record R0 {{}} R59 r"))[0].contains("is too large"));
}

#[test]
fn constants_that_keep_doubling_are_refused() {
    for (ty, first) in [("int[]", "[1]"), ("string", "\"a\"")] {
        let doubling = String::from_iter((1..60).map(|n| format!("const {ty} c{n} = c{0} + c{0}\n", n - 1)));
        let errors = errors(&format!("const {ty} c0 = {first}\n{doubling}"));
        assert!(matches!(&errors[..], [only] if only.ends_with("this constant is too large")), "{errors:?}");
    }
}

#[test]
fn a_source_may_be_eight_mebibytes() {
    let text = format!("#{}#", "x".repeat(MAX_SOURCE_BYTES - 2));
    assert_eq!(errors(&text), [""; 0]);
    assert_eq!(errors(&format!("{text} ")), ["1:1 this file is too long"]);
}

fn shown(source: &Source) -> String {
    frontend::render(source, &frontend::analyse(Language::Matrel, source).1, false)
}

#[test]
fn a_binary_file_gets_a_few_lines() {
    let bytes: Vec<u8> = (0..100_000_u32).map(|n| (n.wrapping_mul(2_654_435_761) >> 24) as u8).collect();
    let shown = shown(&Source::decode("game.matrel", &bytes));
    assert!(shown.starts_with("error: this is not a text file") && shown.lines().count() < 10, "{shown}");
}

#[test]
fn thousands_of_errors_on_one_line_are_shown_briefly() {
    let shown = shown(&source(&"break ".repeat(5000)));
    assert!(shown.contains("game.matrel:1:115") && shown.ends_with("4980 more errors are not shown.\n"), "{shown}");
    assert!(shown.lines().all(|line| line.len() < 200));
}

#[test]
fn control_characters_in_the_source_do_not_reach_the_terminal() {
    assert!(!shown(&source("printOut \"\x1b[2J\u{9b}\" \"\x1b\"")).contains(['\x1b', '\u{9b}']));
}
