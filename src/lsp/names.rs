//! References and renaming, across all the programs that share a file.

use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;

use frontend::Span;
use frontend::symbols::{Symbol, SymbolKind};
use lsp_types::{Range, TextEdit};
use serde_json::{Value, json};

use super::document::{Document, Place};
use super::imports::{OpenFiles, identity};

/// These functions are called by their names.
const SPECIAL_FUNCTIONS: [&str; 2] = ["main", "score"];

pub struct Programs<'a> {
    pub all: &'a [Document],
    pub files: &'a OpenFiles,
}

struct Mention {
    uri: String,
    range: Range,
    is_definition: bool,
}

impl Programs<'_> {
    /// Each program that has a mention there, with its symbol.
    fn symbols_at<'p>(&'p self, place: &'p Place) -> impl Iterator<Item = (&'p Document, &'p Symbol)> {
        self.all.iter().filter_map(|program| Some((program, program.symbols().at(program.offset_of(place)?)?.1)))
    }

    /// The name at a place, and all its mentions.
    fn mentions(&self, place: &Place) -> Option<(Symbol, BTreeMap<Place, Mention>)> {
        let defined = |(program, symbol): (&Document, &Symbol)| {
            Some((program.place_of(symbol.definition?.start), symbol.clone()))
        };
        let (definition, symbol) = self.symbols_at(place).find_map(defined)?;
        let mut mentions = BTreeMap::new();
        for (program, symbol) in self.symbols_at(&definition) {
            for (span, _) in program.symbols().mentions().filter(|(_, other)| other.definition == symbol.definition) {
                let (place, is_definition) = (program.place_of(span.start), symbol.definition == Some(span));
                // An editor knows an open file only by the URI that it sent, and its columns may count a mark.
                let owner = self.all.iter().find(|owner| identity(&owner.input.path) == place.0);
                let own_span = Span::new(place.1, place.1 + span.end - span.start);
                let (uri, range) = owner.map_or_else(
                    || (program.uri_at(span), program.range(span)),
                    |owner| (owner.uri.clone(), owner.range(own_span)),
                );
                mentions.insert(place, Mention { uri, range, is_definition });
            }
        }
        Some((symbol, mentions))
    }

    pub fn references(&self, place: &Place, with_definition: bool) -> Vec<Value> {
        let mentions = self.mentions(place).into_iter().flat_map(|(_, mentions)| mentions.into_values());
        let wanted = mentions.filter(|mention| with_definition || !mention.is_definition);
        wanted.map(|Mention { uri, range, .. }| json!({ "uri": uri, "range": range })).collect()
    }

    /// The edits, or why there are none. They are tried first, and must leave every name meaning what it did.
    pub fn rename(&self, place: &Place, name: &str) -> Result<Value, String> {
        let (symbol, mentions) = self.mentions(place).filter(|(symbol, _)| can_rename(symbol)).ok_or(NOT_A_NAME)?;
        let is_special = |name| symbol.kind == SymbolKind::Function && SPECIAL_FUNCTIONS.contains(&name);
        if let Some(special) = [symbol.name.as_str(), name].into_iter().find(|&name| is_special(name)) {
            return Err(format!("A function named `{special}` has a meaning of its own."));
        }
        if !name.starts_with(char::is_alphabetic) || !name.chars().all(|it| it.is_alphanumeric() || it == '_') {
            return Err("A name is a letter, and then letters, digits and `_`.".to_owned());
        }
        let affected: Vec<&Document> =
            self.all.iter().filter(|program| mentions.keys().any(|place| program.offset_of(place).is_some())).collect();
        // A file that is imported need not be a whole program.
        let is_imported = |program: &Document| {
            affected.iter().any(|other| other.uri != program.uri && other.offset_of(&program.place_of(0)).is_some())
        };
        let whole: Vec<&Document> = affected.iter().copied().filter(|program| !is_imported(program)).collect();
        if let Some(broken) = whole.iter().find(|program| meaning(program).is_none()) {
            return Err(format!("Mend the errors in {} first.", broken.source().name()));
        }

        let mut texts = HashMap::<PathBuf, String>::new();
        for place @ (path, start) in mentions.keys().rev() {
            let original =
                || affected.iter().find_map(|it| Some(it.source().file_at(it.offset_of(place)?).text().to_owned()));
            let text = texts.entry(path.clone()).or_insert_with(|| original().unwrap_or_default());
            let old = *start..start + symbol.name.len();
            text.get(old.clone()).filter(|&text| text == symbol.name).ok_or(NOT_A_NAME)?;
            text.replace_range(old, name);
        }
        let files = self.files.with(&texts);
        for program in whole {
            let own = texts.get(&identity(&program.input.path));
            let mut renamed = program.with_text(own.map_or(program.source().text(), String::as_str));
            renamed.load_imports(&files);
            if meaning(&renamed) != meaning(program) {
                return Err(format!("`{name}` would clash with another name or word in {}.", program.source().name()));
            }
        }
        let mut changes = BTreeMap::<String, Vec<TextEdit>>::new();
        for Mention { uri, range, .. } in mentions.into_values() {
            changes.entry(uri).or_default().push(TextEdit::new(range, name.to_owned()));
        }
        Ok(json!({ "changes": changes }))
    }
}

const NOT_A_NAME: &str = "Only a name that the program declares can be renamed.";

/// A player or a piece is named by a string, which the game may also build as it runs.
pub fn can_rename(symbol: &Symbol) -> bool {
    symbol.definition.is_some() && symbol.name.starts_with(char::is_alphabetic)
}

/// For each mention in order, the number of the one that defines it, or its word. Nothing, if the program has errors.
fn meaning(program: &Document) -> Option<Vec<Result<usize, &str>>> {
    program.analyse_text().iter().all(|diagnostic| !diagnostic.is_error()).then_some(())?;
    let mentions: BTreeMap<Span, &Symbol> = program.symbols().mentions().collect();
    let numbers: HashMap<Span, usize> = mentions.keys().copied().zip(0..).collect();
    Some(mentions.into_values().map(|symbol| symbol.definition.map(|at| numbers[&at]).ok_or(&*symbol.name)).collect())
}
