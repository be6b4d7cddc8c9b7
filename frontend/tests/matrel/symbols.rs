use frontend::Language;
use frontend::symbols::{SymbolIndex, SymbolKind};

use crate::source;

/// The index of a text, and the offset of the cursor that `^` marks in it.
fn index(marked: &str) -> (SymbolIndex, usize) {
    (frontend::index_symbols(Language::Matrel, &source(&marked.replace('^', ""))), marked.find('^').unwrap())
}

/// The signature of what is under the cursor, and where it is defined.
fn under_cursor(marked: &str) -> Option<(String, Option<usize>)> {
    let (index, cursor) = index(marked);
    index.at(cursor).map(|(_, symbol)| (symbol.signature.clone(), symbol.definition.map(|span| span.start)))
}

fn variables_at_cursor(marked: &str) -> Vec<String> {
    let (index, cursor) = index(marked);
    let variables = index.visible_at(cursor).into_iter().filter(|symbol| symbol.kind == SymbolKind::Variable);
    variables.map(|symbol| symbol.signature.clone()).collect()
}

#[test]
fn a_name_leads_to_the_declaration_in_force() {
    assert_eq!(under_cursor("int x { string x printOut ^x }"), Some(("string x".into(), Some(15))));
    assert_eq!(under_cursor("int x; { string x = ^x }"), Some(("int x".into(), Some(4))));
    assert_eq!(under_cursor("cell at printOut \"<a^t>\""), Some(("cell at".into(), Some(5))));
    assert_eq!(under_cursor("^f 1 f(n) { }"), Some(("int f {int n}".into(), Some(4))));
    assert_eq!(under_cursor("printOut 1 ^+ 2"), None);
}

#[test]
fn a_built_in_is_described_unless_it_has_given_way() {
    assert_eq!(under_cursor("printOut ran^dom 1 6"), Some(("int random {int low, int high}".into(), None)));
    assert_eq!(under_cursor("int random printOut ran^dom"), Some(("int random".into(), Some(4))));
}

#[test]
fn completion_follows_scope_even_in_unfinished_code() {
    assert_eq!(variables_at_cursor("int a\nf {string a, cell b} {\n  a = ^\n  int later\n}"), ["string a", "cell b"]);
    assert_eq!(variables_at_cursor("f {cell b} {\n  if true {\n    int c\n    printOut ^"), ["cell b", "int c"]);
    assert_eq!(variables_at_cursor("f {cell b} {\n  int c\n  printOut ^"), ["cell b", "int c"]);
}

#[test]
fn records_fields_constants_and_loop_variables_lead_to_their_declarations() {
    let record = "record R {int[] xs} ";
    for (rest, signature, definition) in [
        ("^R r", "record R {int[] xs}", 7),
        ("printOut ^R([])", "record R {int[] xs}", 7),
        ("R r printOut r:x^s", "int[] R:xs", 16),
        ("const float k = 1 printOut ^k", "const float k", 32),
        ("R[] all for r in all printOut ^r", "R r", 32),
    ] {
        assert_eq!(under_cursor(&format!("{record}{rest}")), Some((signature.into(), Some(definition))), "{rest}");
    }
}

#[test]
fn a_word_is_described_wherever_nothing_hides_it() {
    assert_eq!(under_cursor("f {int abs} { } printOut a^bs 1"), Some(("abs number".into(), None)));
    assert_eq!(under_cursor("f {int abs} { printOut a^bs }"), Some(("int abs".into(), Some(7))));
    assert_eq!(under_cursor("fl^oat x"), Some(("float".into(), None)));
}

#[test]
fn the_words_for_sets_are_described() {
    assert_eq!(under_cursor("matrix m cells s = all m printOut ^s"), Some(("cells s".into(), Some(15))));
    assert_eq!(under_cursor("matrix m ce^lls s = all m"), Some(("cells".into(), None)));
    assert_eq!(under_cursor("matrix m printOut wh^ere m 1"), Some(("cells where region value".into(), None)));
    assert_eq!(under_cursor("printOut adj^acent"), Some(("const cell[] adjacent".into(), None)));
}

#[test]
fn a_games_words_moves_and_parameters_are_described() {
    let game = |rest: &str| format!("players \"X\" {rest}");
    let signature = |rest| under_cursor(&game(rest)).map(|(signature, _)| signature);
    assert_eq!(signature("move a { win tu^rn }").unwrap(), "string turn");
    assert_eq!(signature("move dr^aw {int n in 1..2} { }").unwrap(), "move draw {int n}");
    assert!(signature("int move mo^ve a { }").unwrap().starts_with("move name {"));
    assert_eq!(under_cursor(&game("move a {int n in 1..2} if ^n > 1 { }")), Some(("int n".into(), Some(24))));
    assert_eq!(
        variables_at_cursor(&game("move a {int n in 1..2} {\n  win ^\n}\nmove b {int m in 1..2} { }")),
        ["int n"]
    );

    let offers_turn = |marked: &str| {
        let (index, cursor) = index(marked);
        index.visible_at(cursor).iter().any(|symbol| symbol.name == "nextTurn")
    };
    assert!(offers_turn(&game("move a { next^ }")) && !offers_turn("f {} { next^ }"));
}
