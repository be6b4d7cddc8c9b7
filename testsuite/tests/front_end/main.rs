//! The front ends of all languages, over the corpus, generated programs, and damaged copies of both.

mod properties;
mod renaming;

use std::path::Path;

use frontend::{Language, Source};
use testsuite::generate::generate;
use testsuite::{Rng, find_programs, on_large_stack};

const GENERATED_PER_LANGUAGE: u64 = 40;
const MUTANTS_PER_LANGUAGE: u64 = 3000;
/// Longer programs take more time to mutate and find no more.
const LONGEST_MUTATED: usize = 1500;

const INSERTIONS: &[&str] = &[
    "{",
    "}",
    "(",
    ")",
    "[",
    "]",
    ",",
    ";",
    ":",
    "=",
    "-",
    "\"",
    "“",
    "#",
    "\\",
    "|",
    "!",
    "?",
    "é",
    "😀",
    "\0",
    "\n",
    "\n\n",
    " ",
    " # c # ",
    "\n# c #\n",
    " /* c */ ",
    " // c\n",
    " if ",
    " else ",
    " int ",
    " empty ",
    " return ",
    " for ",
    " V1 ",
    " in ",
    " const ",
    " record ",
    " float ",
    "[]",
    "..",
    "+=",
    "--",
    " : ",
    "0x",
    " move ",
    " players ",
    " otherwise ",
    " show ",
    " reject ",
    " turn ",
];

fn corpus(language: Language) -> Vec<Vec<u8>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(language.name());
    find_programs(&folder).iter().map(|path| std::fs::read(path).unwrap()).collect()
}

fn check_all(language: Language, programs: impl Iterator<Item = Vec<u8>> + Send) {
    let check = move || {
        for program in programs {
            let outcome = std::panic::catch_unwind(|| properties::check(language, &program));
            assert!(outcome.is_ok(), "in this {language:?} program:\n{}", String::from_utf8_lossy(&program));
        }
    };
    on_large_stack(check).unwrap();
}

#[test]
fn whole_programs_keep_the_properties() {
    for language in Language::ALL {
        let generated = (0..GENERATED_PER_LANGUAGE).map(move |seed| generate(language, seed).source.into_bytes());
        check_all(language, corpus(language).into_iter().chain(generated));
    }
}

fn mutate(rng: &mut Rng, bytes: &mut Vec<u8>) {
    let start = rng.below(bytes.len() + 1);
    let end = bytes.len().min(start + 1 + rng.below(12));
    match rng.below(8) {
        0 | 1 => drop(bytes.drain(start..end)),
        2 => bytes.truncate(start),
        3 => {
            let (copy, to) = (bytes[start..end].to_vec(), rng.below(bytes.len() + 1));
            bytes.splice(to..to, copy);
        }
        _ => drop(bytes.splice(start..start, rng.pick(INSERTIONS).bytes())),
    }
}

#[test]
fn damaged_programs_keep_the_properties() {
    for language in Language::ALL {
        let mut originals = corpus(language);
        originals.retain(|program| program.len() <= LONGEST_MUTATED);
        let mutant = move |seed| {
            let mut rng = Rng::new(seed);
            let mut bytes = rng.pick(&originals);
            (0..=rng.below(3)).for_each(|_| mutate(&mut rng, &mut bytes));
            bytes
        };
        check_all(language, (0..MUTANTS_PER_LANGUAGE).map(mutant));
    }
}

/// The same text as other editors and systems would save it.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| format!("\u{FEFF}{text}").encode_utf16().flat_map(order).collect();
    let windows = text.replace('\n', "\r\n");
    vec![
        format!("\u{FEFF}{text}").into(),
        text.replace('\n', "\r").into(),
        utf16(text, u16::to_be_bytes),
        utf16(&windows, u16::to_le_bytes),
        windows.into(),
    ]
}

#[test]
fn every_saved_form_gives_the_same_text_and_is_written_back_as_it_was() {
    for program in Language::ALL.into_iter().flat_map(corpus) {
        let clean = Source::decode("game", &program);
        for bytes in saved_forms(clean.text()) {
            let source = Source::decode("game", &bytes);
            assert_eq!((source.text(), source.encode_like(source.text())), (clean.text(), bytes));
        }
    }
}

#[test]
fn a_missing_last_line_break_changes_nothing() {
    for language in Language::ALL {
        for program in corpus(language) {
            let whole = Source::decode("game", &program);
            let cut = Source::new("game", whole.text().trim_end_matches('\n'));
            let [whole, cut] = [whole, cut].map(|source| frontend::dump_syntax(language, &source).ok());
            assert_eq!(whole, cut);
        }
    }
}

#[test]
fn what_is_not_utf8_is_windows_1252_with_a_warning() {
    let source = Source::decode("game", b"printOut \x93caf\xE9\x94");
    let (program, diagnostics) = frontend::analyse(Language::Matrel, &source);
    assert_eq!((source.text(), program.is_some()), ("printOut “café”", true));
    assert!(matches!(&diagnostics[..], [only] if only.title.contains("Windows-1252")));
}
