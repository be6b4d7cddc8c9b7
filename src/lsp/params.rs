//! The parameters that name a document. Those in `lsp_types` refuse the unescaped URIs that some editors send, and an
//! editor knows a document only by the very text that it sent, so here a URI is any string.

use lsp_types::{Position, Range, TextDocumentContentChangeEvent};
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct About<D = Named> {
    pub text_document: D,
}

#[derive(Deserialize)]
pub struct Named {
    pub uri: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Opened {
    pub uri: String,
    pub language_id: String,
    pub version: i32,
    pub text: String,
}

#[derive(Deserialize)]
pub struct Versioned {
    pub uri: String,
    pub version: i32,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Changes {
    pub text_document: Versioned,
    pub content_changes: Vec<TextDocumentContentChangeEvent>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Cursor {
    pub text_document: Named,
    pub position: Position,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Selection {
    pub text_document: Named,
    pub range: Range,
}
