//! Parses all of a program's files, each after those that it imports.

use std::collections::hash_map::Entry;
use std::collections::{BTreeSet, HashMap};

use super::syntax::names::Dialect;
use super::syntax::{self, Parsed, ast};
use crate::syntax_error::quote;
use crate::{Diagnostic, Source, Span};

pub struct File<'s> {
    pub source: &'s Source,
    pub parsed: Parsed<'s>,
    /// The files that it imports, itself or through others, as indices into [`Files::all`].
    pub sees: BTreeSet<usize>,
}

pub struct Files<'s> {
    /// Each comes after those that it imports, so the program's first file is the last.
    pub all: Vec<File<'s>>,
    pub dialect: Dialect,
    source: &'s Source,
    by_first_offset: HashMap<usize, usize>,
}

impl<'s> Files<'s> {
    /// Only parsing tells whether a `players` is hidden, so a program that may be a game is first tried as one.
    pub fn parse(source: &'s Source) -> Files<'s> {
        let may_be_game = source.files().any(|file| file.text().contains("players"));
        let as_game = may_be_game.then(|| Files::parse_as(source, Dialect::Game));
        let game = as_game.filter(|files| files.all.iter().any(|file| file.parsed.names_players));
        game.unwrap_or_else(|| {
            let plain = Files::parse_as(source, Dialect::Plain);
            if plain.has_syntax_errors() { Files::as_part_of_game(source).unwrap_or(plain) } else { plain }
        })
    }

    /// Rules whose `players` were forgotten, or are in a file that imports these, can still be formatted and indexed.
    fn as_part_of_game(source: &'s Source) -> Option<Files<'s>> {
        let has_word = |word| source.files().any(|file| file.text().contains(word));
        let files = Dialect::Game.own_words().any(has_word).then(|| Files::parse_as(source, Dialect::Game))?;
        let items = || files.all.iter().flat_map(|file| &file.parsed.items);
        // With no move, an `otherwise` was more likely meant as an `else`.
        let is_sound = !files.has_syntax_errors() && !items().any(|item| matches!(item, ast::Item::Otherwise(_)));
        (is_sound || items().any(|item| matches!(item, ast::Item::Move(_)))).then_some(files)
    }

    fn has_syntax_errors(&self) -> bool {
        self.all.iter().any(|file| !file.parsed.errors.is_empty())
    }

    fn parse_as(source: &'s Source, dialect: Dialect) -> Files<'s> {
        let mut files = Files { all: Vec::new(), dialect, source, by_first_offset: HashMap::new() };
        files.add(source);
        files
    }

    fn add(&mut self, source: &'s Source) -> usize {
        if let Some(&index) = self.by_first_offset.get(&source.span().start) {
            return index;
        }
        let mut sees = BTreeSet::<usize>::new();
        for imported in self.source.imports_in(source.span()).flatten() {
            let index = self.add(self.source.file_at(imported.start));
            sees.extend(self.all[index].sees.iter().chain([&index]));
        }
        let exports = sees.iter().flat_map(|&index| &self.all[index].parsed.exports);
        // What an import brings cannot turn that import into something else.
        let imported: Vec<_> = exports.filter(|export| export.name != "import").copied().collect();
        self.by_first_offset.insert(source.span().start, self.all.len());
        self.all.push(File { source, parsed: syntax::parse(source, &imported, self.dialect), sees });
        self.all.len() - 1
    }

    pub fn first(&self) -> &File<'s> {
        &self.all[self.all.len() - 1]
    }

    /// The items of all the files, with an imported file's in place of its first `import`.
    pub fn items_as_run(&self) -> Vec<&ast::Item> {
        let (mut items, mut has_run) = (Vec::new(), BTreeSet::new());
        let mut open = vec![self.first().parsed.items.iter()];
        while let Some(rest) = open.last_mut() {
            match rest.next() {
                Some(ast::Item::Import { path, .. }) => {
                    let file = self.imported_by(*path).filter(|&file| has_run.insert(file));
                    open.extend(file.map(|file| self.all[file].parsed.items.iter()));
                }
                Some(item) => items.push(item),
                None => _ = open.pop(),
            }
        }
        items
    }

    /// The index of the file that holds a span.
    pub fn holding(&self, span: Span) -> usize {
        self.by_first_offset[&self.source.file_at(span.start).span().start]
    }

    /// The index of the file that the literal of an `import` names, unless it was not read.
    pub fn imported_by(&self, literal: Span) -> Option<usize> {
        self.source.imports_in(literal).flatten().next().map(|&file| self.holding(file))
    }

    /// Only those of the earliest kind, and of the earliest file, as each mistake leaves all later ones in doubt.
    pub fn errors(&self) -> Vec<Diagnostic> {
        let imports = self.all.iter().flat_map(|file| self.source.imports_in(file.source.span()));
        let failed_imports = imports.filter_map(|import| import.as_ref().err().map(Box::as_ref)).cloned().collect();
        let syntax_errors = self.all.iter().map(|file| file.parsed.errors.clone());
        let mut kinds = [failed_imports, self.names_in_two_files()].into_iter().chain(syntax_errors);
        kinds.find(|errors| !errors.is_empty()).unwrap_or_else(|| self.unread_imports())
    }

    fn names_in_two_files(&self) -> Vec<Diagnostic> {
        let mut first_declarations = HashMap::new();
        let mut errors = Vec::new();
        for export in self.all.iter().flat_map(|file| &file.parsed.exports) {
            match first_declarations.entry(export.name) {
                Entry::Vacant(entry) => _ = entry.insert(export.span),
                Entry::Occupied(first) if self.holding(*first.get()) != self.holding(export.span) => {
                    let title = format!("{} is declared in two files", quote(export.name));
                    let error = Diagnostic::error(title, export.span, "declared here")
                        .also(*first.get(), "and here")
                        .note("The files of a program share their top-level names.");
                    errors.push(error.hint("Give one of them another name."));
                }
                Entry::Occupied(_) => {}
            }
        }
        errors
    }

    fn unread_imports(&self) -> Vec<Diagnostic> {
        let unread = |item: &ast::Item| match *item {
            ast::Item::Import { path, .. } if self.imported_by(path).is_none() => {
                Some(Diagnostic::error("this program cannot import", path, "it was not read from a folder"))
            }
            _ => None,
        };
        self.all.iter().flat_map(|file| &file.parsed.items).filter_map(unread).collect()
    }
}
