//! The IR's text: what prints back as it was written, and what the parser says about the rest.

use midend::parse;

const EVERY_FORM: &str = r#"source "it's \"odd\".matrel"
import "rules.matrel" 20
endless_recursion_loops
strings "X", "a\\b\n\u{7}é; #"
item 0: int u8, float, list
item 1: str
blob "00ff"
extern @open(matrix<int>, str) -> int, bool from "window"
global @"two words": matrix<str u8 inline 3 3 planes 0 2>  #1:8
global @wide: matrix<int i16 size 9 9 lines 3 row antidiagonal>
global @record: object

function @main() -> int  #1:1 {
    local m0: matrix<int> "scratch"  #2:1
    variable "n": int 2:1 9:1
    resize m0, 2, 2  #2:1
    v0: int[-1, 8], v1: bool = call_extern @open, m0, "X"
    note 0, v0
    check "{} is {}", v1, v0, "a\\b\n\u{7}é; #"  #3:5
    fill.antidiagonal @"two words", 0, 2, 3, 1, "X"
    v2: int = scan_until.northwest @wide, 8, 8, 9, -9223372036854775808
    store_global @record, object 0
    branch v1, b1(v2), b2  #4:1
b1(v3: int):
    v4: float = float_add float "-0.0", float "1e300"
    v5: list = list_new 0, 1, v4, empty
    v6: list = list_get 0.2, v5, 0
    v7: int = str_length "X"
    return v3
b2:
    unreachable
}
"#;

#[test]
fn every_form_prints_as_it_was_written() {
    assert_eq!(parse(EVERY_FORM).unwrap().to_string(), EVERY_FORM);
}

#[test]
fn no_beginning_of_a_module_panics_the_parser_or_the_verifier() {
    let beginnings = EVERY_FORM.char_indices().map(|(end, _)| &EVERY_FORM[..end]);
    let valid = beginnings.filter_map(|text| parse(text).ok()).filter(|module| midend::verify(module).is_ok());
    assert!(valid.count() > 0);
}

#[test]
fn a_wrong_declaration_is_named_with_its_line() {
    for (text, message) in [
        ("; nothing", "line 1: a module needs an entry function"),
        ("\nconstant @a", "line 2: `constant` does not start a declaration"),
        ("global a: int", "line 1: expected `@` before `a: int`"),
        ("global @a: real", "line 1: `real` is not a type"),
        ("item 1: int", "line 1: items are numbered in order from 0, and no two are the same"),
        ("global @a: matrix<bool>", "line 1: expected `str` before `bool>`"),
        ("global @a: matrix<str size 70000 1>", "line 1: `70000` is not a number that fits"),
        ("global @a: int int", "line 1: expected the end of the line before `int`"),
        ("source game", "line 1: expected a string before `game`"),
        ("strings \"open", "line 1: a string is not closed, or has a bad escape"),
        ("strings \"\\u{d800}\"", "line 1: a string is not closed, or has a bad escape"),
        ("blob \"abc\"", "line 1: a blob is pairs of hex digits"),
        ("function @main() -> int", "line 1: expected `{` before ``"),
    ] {
        assert_eq!(parse(text).unwrap_err().to_string(), message);
    }
}

#[test]
fn a_wrong_statement_is_named_with_its_line() {
    for (statement, problem) in [
        ("shout 1", "`shout` is not defined"),
        ("write absent", "`absent` is not defined"),
        ("v: int = list_get 0, empty, n", "`list_get` needs the number of an item, and of a field if it has one"),
        ("write float \"one\"", "not a float"),
        ("call @absent", "`absent` is not defined"),
        ("call_extern @absent", "`absent` is not defined"),
        ("store_global @absent, 1", "`absent` is not defined"),
        ("n: int = add 1, 2", "`n` is defined twice"),
        ("v: int add 1, 2", "expected `=` before `add 1, 2`"),
        ("write 9223372036854775808", "`9223372036854775808` is not a number that fits"),
        ("write n,", "expected a name before ``"),
        ("branch true, a", "expected `,` before ``"),
        ("jump a(n", "expected `)` before ``"),
        ("write n  #3", "expected `:` before ``"),
    ] {
        let error = parse(&format!("function @f(n: int) {{\n; a comment\n{statement}\n}}")).unwrap_err();
        assert_eq!((error.line, error.problem.as_str()), (3, problem));
    }
}
