//! MatrEL: text to syntax tree in `syntax`, to checked tree in `check`, to IR in `lower`.

mod built_ins;
mod check;
pub mod checked;
mod dump;
mod format;
mod lower;
mod syntax;
mod vocabulary;
mod warn;

use crate::symbols::SymbolIndex;
use crate::{Diagnostic, Source};
pub use lower::lower;

/// Each stage reports only if those before it found no error, since one mistake would otherwise echo through all.
pub fn analyse(source: &Source) -> (Option<checked::Program>, Vec<Diagnostic>) {
    let (items, suspects) = match parse(source) {
        Ok(parsed) => (parsed.items, parsed.suspects),
        Err(errors) => return (None, errors),
    };
    let check::Outcome { program, mut errors, mut warnings, .. } = check::check(source, &items);
    if !errors.is_empty() {
        syntax::runaway_comment::explain(source, &suspects, &mut errors);
        return (None, errors);
    }
    drop(items);
    warnings.extend(suspects.iter().map(|suspect| suspect.error(source).into_warning()));
    warnings.extend(warn::warnings(&program));
    (Some(program), warnings)
}

pub fn dump_syntax(source: &Source) -> Result<String, Vec<Diagnostic>> {
    Ok(dump::dump(source, &parse(source)?.items))
}

pub fn format(source: &Source) -> Result<String, Vec<Diagnostic>> {
    Ok(format::format(source, &parse(source)?))
}

pub fn index_symbols(source: &Source) -> SymbolIndex {
    let parsed = syntax::parse(source);
    let mut index = check::check(source, &parsed.items).index;
    vocabulary::index_words(source, &parsed.tokens, &mut index);
    index
}

fn parse(source: &Source) -> Result<syntax::Parsed, Vec<Diagnostic>> {
    let parsed = syntax::parse(source);
    if parsed.errors.is_empty() { Ok(parsed) } else { Err(parsed.errors) }
}
