//! What the server tells an editor about a document.

use frontend::symbols::{Symbol, SymbolKind};
use frontend::{Label, Severity, Span};
use lsp_types::{
    CompletionItem, CompletionItemKind, DiagnosticSeverity, Documentation, Hover, HoverContents, MarkupContent,
    MarkupKind, TextEdit,
};
use serde_json::{Value, json};

use super::document::Document;

/// More than this would only slow the editor down.
const MOST_DIAGNOSTICS: usize = 200;

pub fn diagnostics(document: &Document) -> Vec<Value> {
    let related = |label: &Label| json!({ "location": location(document, label.span), "message": label.text });
    let convert = |diagnostic: frontend::Diagnostic| {
        let severity = match diagnostic.severity {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
        };
        let lines = Vec::from_iter([Some(diagnostic.title), diagnostic.note, diagnostic.hint].into_iter().flatten());
        json!({
            "range": document.range(diagnostic.primary.span),
            "severity": severity,
            "source": "matrelc",
            "relatedInformation": Vec::from_iter(diagnostic.secondary.iter().map(related)),
            "message": lines.join("\n"),
        })
    };
    let shown = document.input.analyse().1.into_iter().filter_map(|diagnostic| shown_in(document, diagnostic));
    shown.take(MOST_DIAGNOSTICS).map(convert).collect()
}

/// An error of another file is shown at the import that leads there. A warning is left to that file.
fn shown_in(document: &Document, mut diagnostic: frontend::Diagnostic) -> Option<frontend::Diagnostic> {
    let (source, at) = (document.source(), diagnostic.primary.span);
    if !document.holds(at) {
        let span = source.import_leading_to(at.start).filter(|_| diagnostic.is_error())?;
        diagnostic.title =
            format!("{}:{}: {}", source.file_at(at.start).name(), source.line(at.start), diagnostic.title);
        let cause = std::mem::replace(&mut diagnostic.primary, Label { span, text: String::new() });
        diagnostic.secondary.insert(0, cause);
    }
    Some(diagnostic)
}

fn location(document: &Document, span: Span) -> Value {
    json!({ "uri": document.uri_at(span), "range": document.range(span) })
}

pub fn hover(document: &Document, offset: usize, kind: MarkupKind) -> Option<Hover> {
    let (span, symbol) = document.symbols().at(offset)?;
    let code = match kind {
        MarkupKind::Markdown => format!("```{}\n{}\n```", document.input.language.name(), symbol.signature),
        MarkupKind::PlainText => symbol.signature.clone(),
    };
    let value = symbol.description.map_or(code.clone(), |description| format!("{code}\n{description}"));
    Some(Hover { contents: HoverContents::Markup(MarkupContent { kind, value }), range: Some(document.range(span)) })
}

pub fn definition(document: &Document, offset: usize) -> Option<Value> {
    Some(location(document, document.symbols().at(offset)?.1.definition?))
}

pub fn completion(document: &Document, offset: usize) -> Vec<CompletionItem> {
    let item = |symbol: &Symbol| CompletionItem {
        label: symbol.name.clone(),
        kind: Some(match symbol.kind {
            SymbolKind::Variable => CompletionItemKind::VARIABLE,
            SymbolKind::Function => CompletionItemKind::FUNCTION,
            SymbolKind::Constant => CompletionItemKind::CONSTANT,
            SymbolKind::Keyword => CompletionItemKind::KEYWORD,
            SymbolKind::Type => CompletionItemKind::STRUCT,
            SymbolKind::Field => CompletionItemKind::FIELD,
        }),
        detail: Some(symbol.signature.clone()),
        documentation: symbol.description.map(|description| Documentation::String(description.to_owned())),
        ..CompletionItem::default()
    };
    let before_word =
        document.source().text()[..offset].trim_end_matches(|last: char| last.is_alphanumeric() || last == '_');
    let follows_colon = before_word.strip_suffix(':').is_some_and(|before| !before.ends_with(char::is_whitespace));
    let fields = Some(document.symbols().fields()).filter(|fields| follows_colon && !fields.is_empty());
    fields.unwrap_or_else(|| document.symbols().visible_at(offset)).into_iter().map(item).collect()
}

/// `None` if the document has syntax errors.
pub fn formatting(document: &Document) -> Option<Vec<TextEdit>> {
    let source = document.source();
    let formatted = frontend::format(document.input.language, source).ok()?;
    let whole = document.range(Span::new(0, source.text().len()));
    Some(Vec::from_iter((formatted != source.text()).then(|| TextEdit::new(whole, source.with_line_ends(&formatted)))))
}
