//! No word that gives way is reserved: a program means the same with such words for its names.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use frontend::matrel::checked::Program;
use frontend::matrel::yielding_words;
use frontend::{Language, Source};
use testsuite::generate::generate;
use testsuite::on_large_stack;

use crate::corpus;

const GENERATED: u64 = 10;
/// With how many different choices of words each program is tried. The choices shift from one program to the next.
const ROUNDS: usize = 4;

/// The words of a text, and what stands between them.
fn words(mut text: &str) -> impl Iterator<Item = &str> {
    let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
    std::iter::from_fn(move || {
        let is_word = is_in_word(text.chars().next()?);
        let word;
        (word, text) = text.split_at(text.find(|next| is_in_word(next) != is_word).unwrap_or(text.len()));
        Some(word)
    })
}

fn renamed(text: &str, names: &HashMap<&str, &str>) -> String {
    words(text).map(|word| names.get(word).unwrap_or(&word).to_owned()).collect()
}

fn checked(text: &str) -> Option<Program> {
    frontend::matrel::analyse(&Source::new("game", text)).0
}

fn declared_names(program: &Program) -> BTreeSet<&str> {
    let bodies = program.functions.iter().map(|function| &function.body).chain([&program.top_level]);
    let rules = program
        .game
        .iter()
        .flat_map(|game| game.moves.iter().map(|kind| &kind.body).chain(&game.otherwise).chain(&game.show));
    let variables =
        bodies.chain(rules).flat_map(|body| &body.locals).chain(&program.globals).map(|variable| &*variable.name);
    variables.chain(program.functions.iter().map(|function| &*function.name)).collect()
}

/// The checked tree without its names and positions.
fn meaning(program: &Program) -> String {
    let tree = format!("{program:?}");
    let mut words = words(&tree);
    let mut kept = String::new();
    while let Some(word) = words.next() {
        kept += word;
        if ["name", "start", "end", "scope_end"].contains(&word) {
            words.nth(1);
        }
    }
    kept
}

/// Gives the words that stood in for names.
fn check_renamings(text: &str, number: usize) -> Vec<&'static str> {
    let Some(program) = checked(text) else { return Vec::new() };
    let (expected, present) = (meaning(&program), BTreeSet::from_iter(words(text)));
    let free = Vec::from_iter(yielding_words().into_iter().filter(|word| !present.contains(word)));
    let in_meaning = BTreeSet::from_iter(words(&expected));
    // These mean something of their own somewhere, and a name in a string would change its text.
    let is_fixed = |name: &&str| {
        ["main", "score", "row", "column", "stdin", "upDiag", "dnDiag"].contains(name)
            || yielding_words().contains(name)
            || in_meaning.contains(name)
            || present.contains(&*format!("0{name}"))
    };
    let names = Vec::from_iter(declared_names(&program).into_iter().filter(|name| !is_fixed(name)));
    let mut used = Vec::new();
    for round in 0..ROUNDS {
        let shifted = free.iter().copied().cycle().skip(number + round * free.len() / ROUNDS).take(free.len());
        let pairs = Vec::from_iter(names.iter().copied().zip(shifted));
        used.extend(pairs.iter().map(|&(_, word)| word));
        let text = renamed(text, &HashMap::from_iter(pairs));
        assert!(checked(&text).is_some_and(|program| meaning(&program) == expected), "{text}");
    }
    used
}

#[test]
fn a_program_keeps_its_meaning_with_the_new_words_for_names() {
    let check = || {
        let examples = testsuite::find_programs(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples"));
        let examples = examples.iter().map(|path| std::fs::read(path).unwrap());
        let saved = corpus(Language::Matrel).into_iter().chain(examples);
        let texts = saved.map(|bytes| Source::decode("game", &bytes).text().to_owned());
        let texts = texts.chain((0..GENERATED).map(|seed| generate(Language::Matrel, seed).source));
        BTreeSet::from_iter(texts.enumerate().flat_map(|(number, text)| check_renamings(&text, number)))
    };
    assert_eq!(on_large_stack(check).unwrap(), BTreeSet::from_iter(yielding_words()));
}
