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
    document.input.analyse().1.into_iter().take(MOST_DIAGNOSTICS).map(convert).collect()
}

fn location(document: &Document, span: Span) -> Value {
    json!({ "uri": document.uri, "range": document.range(span) })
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
        }),
        detail: Some(symbol.signature.clone()),
        documentation: symbol.description.map(|description| Documentation::String(description.to_owned())),
        ..CompletionItem::default()
    };
    document.symbols().visible_at(offset).into_iter().map(item).collect()
}

/// `None` if the document has syntax errors.
pub fn formatting(document: &Document) -> Option<Vec<TextEdit>> {
    let source = document.source();
    let formatted = frontend::format(document.input.language, source).ok()?;
    let whole = document.range(Span::new(0, source.text().len()));
    Some(Vec::from_iter((formatted != source.text()).then(|| TextEdit::new(whole, source.with_line_ends(&formatted)))))
}
