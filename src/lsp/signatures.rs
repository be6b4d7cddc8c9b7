//! Signature help. A call that is being typed does not parse, so the line is read word by word.

use frontend::symbols::{Symbol, SymbolKind};
use lsp_types::{Documentation, ParameterInformation, ParameterLabel, SignatureHelp, SignatureInformation};

use super::document::Document;

/// A call that has begun, or a bracket that only groups.
struct Open<'a> {
    function: Option<&'a Symbol>,
    has_bracket: bool,
    /// How many operands lie before the present one.
    passed: usize,
}

pub fn help(document: &Document, offset: usize) -> Option<SignatureHelp> {
    let (before, visible) = (&document.source().text()[..offset], document.symbols().visible_at(offset));
    let function = |word: &str| visible.iter().copied().find(|it| it.name == word && it.kind == SymbolKind::Function);
    let mut open = Vec::<Open>::new();
    let mut tokens = tokens(before.rsplit('\n').next()?).peekable();
    while let Some(token) = tokens.next() {
        match (token, function(token)) {
            (_, function @ Some(_)) => {
                let has_bracket = tokens.next_if(|&next| next == "(" || next == "{").is_some();
                open.push(Open { function, has_bracket, passed: 0 });
                tokens.next_if_eq(&" ");
                continue;
            }
            ("(" | "{" | "[", _) => open.push(Open { function: None, has_bracket: true, passed: 0 }),
            (")" | "}" | "]", _) => open.truncate(open.iter().rposition(|it| it.has_bracket).unwrap_or(0)),
            (",", _) if let Some(innermost) = open.iter().rposition(|it| it.has_bracket) => {
                open.truncate(innermost + 1);
                open[innermost].passed += 1;
            }
            (" ", _) => end_operand(&mut open),
            _ => {}
        }
    }
    let call = open.iter().rfind(|it| it.function.is_some())?;
    let function = call.function?;
    let parameter =
        |label: &str| ParameterInformation { label: ParameterLabel::Simple(label.to_owned()), documentation: None };
    let signature = SignatureInformation {
        label: function.signature.clone(),
        documentation: function.description.map(|text| Documentation::String(text.to_owned())),
        parameters: Some(parameters(function).into_iter().map(parameter).collect()),
        active_parameter: None,
    };
    Some(SignatureHelp {
        signatures: vec![signature],
        active_signature: Some(0),
        active_parameter: Some(call.passed as u32),
    })
}

/// A call without brackets is an operand itself once it has all its own.
fn end_operand(open: &mut Vec<Open>) {
    while let Some(call) = open.last_mut().filter(|call| !call.has_bracket) {
        call.passed += 1;
        if call.function.is_some_and(|function| call.passed < parameters(function).len()) {
            return;
        }
        open.pop();
    }
}

/// Words, strings and single signs. A blank stands only between two operands.
fn tokens(line: &str) -> impl Iterator<Item = &str> {
    let (mut rest, mut follows_operand) = (line, false);
    let is_word = |it: char| it.is_alphanumeric() || it == '_';
    std::iter::from_fn(move || {
        let trimmed = rest.trim_start();
        let starts_operand = trimmed.chars().next().is_none_or(|next| is_word(next) || "\"{(".contains(next));
        if std::mem::replace(&mut rest, trimmed).len() > trimmed.len() && follows_operand && starts_operand {
            return Some(" ");
        }
        let length = match rest.chars().next().filter(|_| !rest.starts_with("//"))? {
            '"' => rest
                .match_indices('"')
                .skip(1)
                .find(|&(at, _)| !rest[..at].ends_with('\\'))
                .map_or(rest.len(), |(at, _)| at + 1),
            first if is_word(first) => rest.find(|it| !is_word(it)).unwrap_or(rest.len()),
            sign => sign.len_utf8(),
        };
        let token;
        (token, rest) = rest.split_at(length);
        follows_operand = token.ends_with(|last| is_word(last) || "\")}]".contains(last));
        Some(token)
    })
}

/// A signature lists them in brackets, or as words after the name.
fn parameters(function: &Symbol) -> Vec<&str> {
    let after_name = function.signature.rsplit_once(&format!(" {} ", function.name));
    let after_name =
        after_name.or_else(|| function.signature.split_once(&function.name)).map_or("", |(_, it)| it.trim());
    match after_name.strip_prefix(['{', '(']) {
        Some(inside) => inside
            .split(['}', ')'])
            .take(1)
            .flat_map(|it| it.split(','))
            .map(str::trim)
            .filter(|it| !it.is_empty())
            .collect(),
        None => after_name.split_whitespace().collect(),
    }
}
