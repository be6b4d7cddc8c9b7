//! GridLok's limits, formatter and symbols.

use frontend::limits::STACK_BYTES;
use frontend::{Language, Source};

fn game(members: &str) -> String {
    format!("game {{ board {{ dimensions {{2, 2}} }} players {{\"ann\"}} {members} }}")
}

/// The titles of the errors for a game with this `setup`. A game without any is lowered too.
fn errors_in_setup(statements: &str) -> Vec<String> {
    let source = Source::new("test.gl", &game(&format!("setup {{ {statements} }}")));
    let analyse = move || {
        let (program, diagnostics) = frontend::analyse(Language::Gridlok, &source);
        if let Some(program) = program {
            midend::verify(&frontend::lower(&program, &source, false)).unwrap();
        }
        diagnostics.into_iter().filter(|diagnostic| diagnostic.is_error()).map(|error| error.title).collect()
    };
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(analyse).unwrap().join().unwrap()
}

#[test]
fn code_may_nest_a_thousand_deep() {
    let forms: [fn(usize) -> String; 4] = [
        |depth| format!("print{{{}1{}}}", "(".repeat(depth), ")".repeat(depth)),
        |depth| format!("print{{{}true}}", "!".repeat(depth)),
        |depth| format!("print{{{}rows{}}}", "-(".repeat(depth), ")".repeat(depth)),
        |depth| format!("{}print{{1}}{}", "if !win {".repeat(depth), "}".repeat(depth)),
    ];
    for form in forms {
        assert_eq!(errors_in_setup(&form(1000)), [""; 0], "{}", form(1));
        assert_eq!(errors_in_setup(&form(1001)), ["this code is nested too deeply"], "{}", form(1));
    }
}

#[test]
fn a_chain_may_have_ten_thousand_parts() {
    let forms: [fn(usize) -> String; 2] = [
        |parts| format!("print{{{}}}", vec!["-turnCount"; parts].join(" + ")),
        |parts| vec!["if win {}"; parts].join(" else"),
    ];
    for form in forms {
        assert_eq!(errors_in_setup(&form(10_000)), [""; 0], "{}", form(2));
        assert_eq!(errors_in_setup(&form(10_001)), ["this chain has too many parts"], "{}", form(2));
    }
}

#[test]
fn a_long_run_of_wrong_suffixes_is_one_error() {
    let errors = errors_in_setup(&format!("print{{empty{}}}", ".name".repeat(50_000)));
    assert_eq!(errors, ["what comes before `.name` must be a piece, but this is a string"]);
}

#[test]
fn a_path_needs_no_quotes() {
    for (written, path) in
        [("a.png", "a.png"), (" ../my art/a-1.png /* old */ ", "../my art/a-1.png"), ("“a}.png”", "a}.png")]
    {
        let source = Source::new("test.gl", &game(&format!("piece {{ name {{\"a\"}} image {{{written}}} }}")));
        let mut program = frontend::gridlok::analyse(&source).0.unwrap();
        assert_eq!(program.images_mut().next().unwrap().path, path);
    }
}

#[test]
fn the_formatter_keeps_comments_and_settles() {
    let untidy = "// top\ndef l{1,- 2,}game{board{dimensions{1,1}image{ a b.png }}players{\"ann\"}\n\n\n\
        piece{name{\"a\"}onTurn{}onClick{/* nothing */}}\nsetup{ann{place{\"a\",0,0}}\
        for(x,y)surrounding(0,0){if!win&&(l[x]- -1>0){l[0]{f{y}}// why\n}\nelse{break}}}}\nfun f(n){return-n}/* end */";
    let tidy = "\
// top
def l {1, -2,}
game {
    board {
        dimensions {1, 1}
        image {a b.png}
    }
    players {\"ann\"}

    piece {
        name {\"a\"}
        onTurn {}
        onClick { /* nothing */
        }
    }
    setup {
        ann {
            place{\"a\", 0, 0}
        }
        for (x, y) surrounding (0, 0) {
            if !win && (l[x] - -1 > 0) {
                l[0]{f{y}} // why
            } else {
                break
            }
        }
    }
}
fun f(n) {
    return -n
} /* end */
";
    for text in [untidy, tidy] {
        assert_eq!(frontend::format(Language::Gridlok, &Source::new("test.gl", text)).unwrap(), tidy);
    }
}

#[test]
fn a_short_guard_stays_on_its_line() {
    let format = |text| frontend::format(Language::Gridlok, &Source::new("test.gl", &game(text))).unwrap();
    let formatted = format("fun f(n) { if n<0{return 0} if n>9 { return 9 } else { return n } }");
    assert!(formatted.contains("  if n < 0 { return 0 }\n") && formatted.contains("  if n > 9 {\n"), "{formatted}");
}

#[test]
fn symbols_have_inferred_types_and_lead_to_their_definitions() {
    let text = game(
        "piece { name {\"stone\"} } fun named(p) { return p.name } \
         setup { def names {named{empty},} place{\"stone\", names.length, 0} }",
    );
    let index = frontend::index_symbols(Language::Gridlok, &Source::new("test.gl", &text));
    for (name, signature) in [
        ("named", "fun named(p: piece): string"),
        ("names", "names: list of strings"),
        ("\"stone\"", "piece \"stone\""),
    ] {
        let (_, symbol) = index.at(text.rfind(name).unwrap()).unwrap();
        assert_eq!((symbol.signature.as_str(), symbol.definition.map(|span| span.start)), (signature, text.find(name)));
    }
    assert_eq!(index.at(text.find("place").unwrap()).unwrap().1.signature, "place{name, x, y}");
    let offers =
        |at: &str, name: &str| index.visible_at(text.find(at).unwrap()).iter().any(|symbol| symbol.name == name);
    assert_eq!([offers("place", "names"), offers("place", "p"), offers("return", "p")], [true, false, true]);
}

#[test]
fn names_are_completed_in_a_program_that_does_not_parse() {
    let text = game("def score {0} setup { print{sco");
    let index = frontend::index_symbols(Language::Gridlok, &Source::new("test.gl", &text));
    assert!(index.visible_at(text.len()).iter().any(|symbol| symbol.name == "score"));
}

#[test]
fn the_syntax_tree_tells_blocks_from_calls() {
    let text =
        "fun f(a) { if a { g{} } if g{a} { return 1 - 2 - a[0].row * -3 } ann { g{} g{} } for v in a { a{v,} } }";
    let tree = "\
fun f(a)
  if a
    apply g
  if (g a)
    return (- (- 1 2) (* (.row (index a 0)) (- 3)))
  as ann
    apply g
    apply g
  for v in a
    apply a list v
";
    assert_eq!(frontend::dump_syntax(Language::Gridlok, &Source::new("test.gl", text)).unwrap(), tree);
}
