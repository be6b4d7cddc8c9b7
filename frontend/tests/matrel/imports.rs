use std::io;
use std::path::{Path, PathBuf};

use frontend::limits::MAX_FILES;
use frontend::{Language, Loader, Source};

use crate::{brief, on_large_stack};

struct Memory<'a>(&'a [(&'a str, &'a str)]);

impl Loader for Memory<'_> {
    fn identify(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(path.to_owned())
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let file = self.0.iter().find(|(name, _)| Path::new(name) == path);
        file.map(|&(_, text)| text.into()).ok_or(io::ErrorKind::NotFound.into())
    }
}

/// The diagnostics of the program that starts at the first file, as `FILE:LINE:COLUMN title`.
fn reported(files: &[(&str, &str)]) -> Vec<String> {
    let mut source = Source::new(files[0].0, files[0].1);
    frontend::load_imports(Language::Matrel, &mut source, Path::new(files[0].0), &Memory(files));
    let diagnostics = frontend::analyse(Language::Matrel, &source).1;
    let with_file = |found: &frontend::Diagnostic| {
        format!("{}:{}", source.file_at(found.primary.span.start).name(), brief(&source, found))
    };
    diagnostics.iter().map(with_file).collect()
}

#[test]
fn names_are_visible_through_other_imports() {
    let deep = "record Step {int cost} const int size = 2 int total int twice {int n} { return 2 * n }";
    let main = "import \"b\" if Step(size) == Step(total) { } Step best {Step s} { return Step(twice s:cost) }";
    assert_eq!(reported(&[("a", main), ("b", "import \"c\""), ("c", deep)]), [""; 0]);
}

#[test]
fn a_file_knows_nothing_of_its_importer() {
    let main = "import \"b\" int length = size printOut length + n int n {} { return 1 }";
    assert_eq!(reported(&[("a", main), ("b", "int size for n in [1] size += length [n]")]), [""; 0]);
    assert_eq!(
        reported(&[("a", "int n printOut n import \"b\""), ("b", "printOut n")]),
        ["b:1:10 `n` is in a file that this one does not import"]
    );
}

#[test]
fn only_top_level_names_hide_a_word_in_the_importer() {
    let main = "import \"b\"\nprintOut first [1]";
    assert_eq!(reported(&[("a", main), ("b", "for first in 1..2 { }")]), [""; 0]);
    assert_eq!(reported(&[("a", main), ("b", "int first")]).len(), 1);
}

#[test]
fn a_global_is_seen_after_its_import_and_by_every_function() {
    assert_eq!(reported(&[("a", "f {} { n++ } import \"b\""), ("b", "int n")]), [""; 0]);
    assert_eq!(reported(&[("a", "n++ import \"b\""), ("b", "int n")]), ["a:1:1 `n` is used before it is declared"]);
}

#[test]
fn a_hidden_import_reads_no_file() {
    assert_eq!(reported(&[("a", "import \"b\" empty import {string s} { }")]), [""; 0]);
}

#[test]
fn two_files_that_do_not_see_each_other_still_share_their_names() {
    let files = [("a", "import \"b\" import \"c\""), ("b", "int n"), ("c", "record n {}")];
    assert_eq!(reported(&files), ["c:1:8 `n` is declared in two files"]);
}

#[test]
fn a_program_has_a_thousand_files() {
    on_large_stack(|| {
        for (count, errors) in [(MAX_FILES, 0), (MAX_FILES + 1, 1)] {
            let file =
                |n: usize| (n.to_string(), if n < count { format!("import \"{}\"", n + 1) } else { String::new() });
            let files = Vec::from_iter((1..=count).map(file));
            assert_eq!(reported(&Vec::from_iter(files.iter().map(|(name, text)| (&**name, &**text)))).len(), errors);
        }
    });
}

#[test]
fn a_game_may_be_spread_over_files() {
    let rules = "matrix later = 2 move second { finish } empty finish {} { win turn }";
    let main = "int n matrix board = 3 move first { } import \"b\" move import {} { } import \"c\"";
    let files = [("a", main), ("b", rules), ("c", "players \"X\"")];
    let mut source = Source::new("a", main);
    frontend::load_imports(Language::Matrel, &mut source, Path::new("a"), &Memory(&files));
    let program = frontend::matrel::analyse(&source).0.unwrap();
    let game = program.game.unwrap();
    assert_eq!(Vec::from_iter(game.moves.iter().map(|kind| &*kind.name)), ["first", "second", "import"]);
    assert_eq!(program.globals[game.board.unwrap()].name, "board");

    let twice = reported(&[("a", "import \"b\" players \"X\""), ("b", "players \"O\"")]);
    assert_eq!(twice, ["a:1:12 the players are named twice"]);
    assert_eq!(reported(&[("a", "import \"b\" players \"X\""), ("b", "players {string s} { printOut s }")]), [""; 0]);
}
