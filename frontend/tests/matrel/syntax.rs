use frontend::Language;

use crate::{assert_accepted, assert_refused, errors, source};

/// The dump on one line, with ` | ` for each line break.
fn tree(text: &str) -> String {
    let dump = frontend::dump_syntax(Language::Matrel, &source(text)).unwrap();
    dump.lines().map(str::trim).collect::<Vec<_>>().join(" | ")
}

#[test]
fn a_call_takes_as_many_operands_as_its_function_has_parameters() {
    let functions = "int f {int a} { return a } int g {int a, int b} { return a } int h {} { return 1 }";
    for (call, expected) in [
        ("f 2 - 1", "(- (f 2) 1)"),
        ("f -1", "(f (- 1))"),
        ("h -1", "(- (h) 1)"),
        ("g f h -1", "(g (f (h)) (- 1))"),
        ("g(1, 2) * 3", "(* (g 1 2) 3)"),
        ("g {1, 2} 3", "(g (cell 1 2) 3)"),
        ("equal (1) (2)", "(equal 1 2)"),
        ("equal rowCount m 3", "(equal (rowCount m) 3)"),
    ] {
        let tree = tree(&format!("printOut {call}\n{functions}"));
        assert!(tree.starts_with(&format!("printOut {expected} |")), "{tree}");
    }
}

#[test]
fn each_operator_has_its_level() {
    for (expression, expected) in [
        ("a | b ^ c & d << e", "(| a (^ b (<< (& c d) e)))"),
        ("~a & b == c", "(== (& (~ a) b) c)"),
        ("x in 1..n + 1 and y not in z", "(and (in x (.. 1 (+ n 1))) (not in y z))"),
        ("a or b ? c : d ? e : f", "(? (or a b) c (? d e f))"),
        ("a ? b:row\n: {c :row}", "(? a (:row b) (:row c))"),
        ("a ? [1] : [0x1F, 1.5,][1..2]", "(? a (list 1) (index (list 0x1F 1.5) (.. 1 2)))"),
    ] {
        assert_eq!(tree(&format!("printOut {expression}")), format!("printOut {expected}"));
    }
}

#[test]
fn two_minus_signs_decrement_only_the_place_that_starts_a_statement() {
    assert_eq!(tree("a-- b[a--b]:c-- a = a--b"), "-- a | -- (:c (index b (- a (- b)))) | evaluate (= a (- a (- b)))");
    assert_eq!(tree("for (a--; a--b; a--) ;"), "loop (- a (- b)) | init | -- a | step | -- a | nothing");
}

#[test]
fn the_dump_shows_records_constants_and_types() {
    assert_eq!(
        tree("record R {int[][] a,} const R r = R([]); R[] f {int matrix m} { for float x in m assert x }"),
        "record R | field int[][] a | constant R r (R (list)) | function f -> R[] | parameter int matrix m | for float x in m | assert x"
    );
}

#[test]
fn thirteen_operands_need_parentheses() {
    let program = |count: usize, separator: &str, brackets: [&str; 2]| {
        let parameters: Vec<_> = (0..count).map(|n| format!("int p{n}")).collect();
        let operands = vec!["1"; count].join(separator);
        format!("f {{{}}} {{ }}\nf{}{operands}{}", parameters.join(", "), brackets[0], brackets[1])
    };
    assert_accepted(&program(12, " ", [" ", ""]));
    assert_accepted(&program(13, ", ", ["(", ")"]));
    assert_refused(&program(13, " ", [" ", ""]), "2:1 a call of `f` needs parentheses");
}

#[test]
fn a_header_stands_only_where_a_statement_could_start() {
    let functions = "boolean won(int b) { return true }\nboolean both {boolean x, boolean y} { return x }\n";
    for call in [
        "if won(b) { }",
        "while won(b) { }",
        "if false { } elseif won(b) { }",
        "if false { } else won(b) { }",
        "if true and won(b) { }",
        "if !won(b) { }",
        "if both true won(b) { }",
        "if true won(b) { }",
        "for (;false;) won(b) { }",
        "boolean w = won(b) { }",
        "{ won(b) { } }",
        "if equal b (b) { }",
    ] {
        assert_accepted(&format!("int b\n{call}\n{functions}"));
    }
}

#[test]
fn a_header_may_follow_a_complete_call_of_a_later_function() {
    assert_accepted("int n = seven\nmain() { print(n); }\nint seven {} { return 7 }");
    assert_accepted("int n = twice 1\nadd(a, b) { return a + b; }\nint twice {int a} { return add a a }");
}

#[test]
fn an_empty_that_completes_a_statement_belongs_to_it() {
    assert_eq!(tree("string s = empty f {} { }"), "declare string s empty | function f");
    assert_eq!(tree("string s empty f {} { }"), "declare string s | function f -> empty");
    assert_eq!(tree("string s = empty f() { }"), "declare string s empty | appendix function f");
}

#[test]
fn inside_a_block_a_declaration_may_be_followed_by_blocks() {
    assert_eq!(tree("{ int x {int y} { } }"), "block | declare int x | block | declare int y | block");
}

#[test]
fn return_takes_a_value_only_from_its_own_line() {
    assert_eq!(tree("f() { return\n f() }"), "appendix function f | return | evaluate (f)");
    assert_eq!(tree("f() { return # a # f() }"), "appendix function f | return (f)");
    assert_eq!(tree("f() { return # a\n # f() }"), "appendix function f | return | evaluate (f)");
    assert_eq!(tree("return printOut 1"), "return | printOut 1");
}

#[test]
fn a_semicolon_ends_a_simple_statement_or_is_one() {
    assert_eq!(tree("if true return; else ;;"), "if true | return | else | nothing | nothing");
    assert_eq!(tree("if true ; else break"), "if true | nothing | else | break");
    assert_refused("if true { }; else { }", "1:14 this `else` belongs to no `if`");
}

#[test]
fn for_takes_either_bracket_and_any_parts() {
    for header in
        ["(;;)", "{;;}", "(; {true}; )", "{int i; {i < 1}; i = 1}", "(n = 1; (n) < 2; f)", "(f; -{false}; f())"]
    {
        assert_accepted(&format!("int n empty f {{}} {{ }} for {header} {{ break }}"));
    }
}

#[test]
fn stdin_is_the_optional_word_only_before_a_name() {
    assert_eq!(tree("getInput stdin x"), "getInput x");
    assert_eq!(tree("getInput stdin printOut 1"), "getInput stdin | printOut 1");
    assert_eq!(tree("getInput stdin[1][1]"), "getInput (index (index stdin 1) 1)");
}

#[test]
fn a_diagonal_word_is_one_only_as_a_whole_first_subscript() {
    assert_eq!(tree("m[upDiag] = m[1][upDiag]"), "evaluate (= ([/] m) (index (index m 1) upDiag))");
    assert_accepted("int dnDiag {int n} { return n } matrix m m[dnDiag] = m[dnDiag 1][1]");
}

#[test]
fn row_and_column_may_also_name_functions() {
    assert_accepted("int row {int n} { return n } cell c printOut row c:row");
}

#[test]
fn if_else_is_one_word_only_when_it_ends_there() {
    assert_accepted("boolean elsewhere if-elsewhere { } if-else true { } if–else true { }");
}

#[test]
fn the_least_int_cannot_be_written_as_a_literal() {
    assert_refused("printOut -9223372036854775808", "1:11 this number is too large");
}

#[test]
fn columns_count_characters() {
    assert_refused("printOut \"王é😀\" + größe", "1:18 unknown name `größe`");
}

#[test]
fn separate_mistakes_each_get_an_error_and_type_errors_wait() {
    let text = "int a = true\nf {} {\n  if a = 1 { } else { }\n  a = * 2\n}\nprintOut (a\nprintOut 'x'\n";
    let lines: Vec<_> = errors(text).iter().map(|error| error[..1].to_owned()).collect();
    assert_eq!(lines, ["3", "4", "7"]);
}

#[test]
fn an_unclosed_parenthesis_does_not_hide_later_functions() {
    assert_refused("show 1\nprint(1\nshow {int n} { }", "3:1 expected `)`");
}

#[test]
fn any_few_tokens_get_a_tree_or_an_error() {
    let words = [
        "", "=", "==", "-", "+", ",", ";", ":", "(", ")", "[", "]", "{", "}", "\n", "x", "1", "\"s\"", "$", "int",
        "empty", "if", "else", "for", "return", "every", "getInput", "print", "record", "const", "float", "in", "?",
        "++",
    ];
    for text in words.iter().flat_map(|a| words.iter().flat_map(move |b| words.map(|c| format!("{a} {b} {c}")))) {
        let (program, diagnostics) = frontend::analyse(Language::Matrel, &source(&text));
        assert_eq!(program.is_none(), diagnostics.iter().any(|diagnostic| diagnostic.is_error()), "{text}");
    }
}
