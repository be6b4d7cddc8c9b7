//! MatrEL: text to syntax tree in `syntax`, to checked tree in `check`, to IR in `lower`.

mod built_ins;
mod check;
pub mod checked;
mod dump;
mod effects;
mod files;
mod foreign;
mod format;
mod imports;
pub mod library;
mod lower;
mod syntax;
mod vocabulary;
mod walk;
mod warn;

use crate::symbols::SymbolIndex;
use crate::{Diagnostic, Source};
use files::Files;
pub use imports::{Loader, load_imports};
pub use lower::{lower, lower_library};
pub use vocabulary::yielding_words;

/// Each stage reports only if those before it found no error, since one mistake would otherwise echo through all.
pub fn analyse(source: &Source) -> (Option<checked::Program>, Vec<Diagnostic>) {
    let files = match parse(source) {
        Ok(files) => files,
        Err(errors) => return (None, errors),
    };
    let check::Outcome { mut program, mut errors, mut warnings, .. } = check::check(source, &files);
    for file in &files.all {
        syntax::runaway_comment::explain(file.source, &file.parsed.suspects, &mut errors);
        warnings.extend(file.parsed.suspects.iter().filter_map(|suspect| suspect.warning(source)));
    }
    if errors.is_empty() {
        errors = effects::check(&mut program);
    }
    if !errors.is_empty() {
        return (None, errors);
    }
    drop(files);
    warnings.extend(source.files().skip(1).filter_map(Source::file_problem));
    warnings.extend(warn::warnings(&program, source));
    (Some(program), warnings)
}

pub fn dump_syntax(source: &Source) -> Result<String, Vec<Diagnostic>> {
    Ok(dump::dump(source, &parse(source)?.first().parsed.items))
}

pub fn format(source: &Source) -> Result<String, Vec<Diagnostic>> {
    Ok(format::format(source, &parse(source)?.first().parsed))
}

pub fn index_symbols(source: &Source) -> SymbolIndex {
    let files = Files::parse(source);
    let mut index = check::check(source, &files).index;
    vocabulary::index_words(source, &files.first().parsed, &mut index);
    index
}

fn parse(source: &Source) -> Result<Files<'_>, Vec<Diagnostic>> {
    let files = Files::parse(source);
    let errors = files.errors();
    if errors.is_empty() { Ok(files) } else { Err(errors) }
}
