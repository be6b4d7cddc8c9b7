use frontend::limits::{MAX_CHAIN, MAX_NESTING, MAX_SOURCE_BYTES, STACK_BYTES};
use frontend::{Language, Source};

use crate::{errors, source};

fn on_large_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(test).unwrap().join().unwrap();
}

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
        assert_limit(["", "n = ", "1", ""], MAX_CHAIN, 2 * MAX_CHAIN, error);
    });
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
