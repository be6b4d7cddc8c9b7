//! The language server: keeps the open documents and passes each message to what answers it.

mod document;
mod features;

use std::collections::HashMap;
use std::error::Error;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Exit, Notification as NotificationKind,
    PublishDiagnostics,
};
use lsp_types::request::{Completion, Formatting, GotoDefinition, HoverRequest, Request as RequestKind, Shutdown};
use lsp_types::{
    CompletionOptions, OneOf, PublishDiagnosticsParams, ServerCapabilities, TextDocumentPositionParams,
    TextDocumentSyncKind, Uri,
};
use serde_json::{Value, json};

use document::Document;

type Fallible<T> = Result<T, Box<dyn Error>>;

/// Serves until the editor says `exit` or goes away, and gives the exit status.
pub fn serve() -> Fallible<u8> {
    let (connection, threads) = Connection::stdio();
    let (id, _) = connection.initialize_start()?;
    let about = json!({ "name": "matrelc", "version": env!("CARGO_PKG_VERSION") });
    connection.initialize_finish(id, json!({ "capabilities": capabilities(), "serverInfo": about }))?;
    let mut server = Server { connection, documents: HashMap::new(), changed: Vec::new(), is_shut_down: false };
    server.run()?;
    let status = u8::from(!server.is_shut_down);
    drop(server);
    threads.join()?;
    Ok(status)
}

fn capabilities() -> ServerCapabilities {
    ServerCapabilities {
        text_document_sync: Some(TextDocumentSyncKind::FULL.into()),
        hover_provider: Some(true.into()),
        definition_provider: Some(OneOf::Left(true)),
        completion_provider: Some(CompletionOptions::default()),
        document_formatting_provider: Some(OneOf::Left(true)),
        ..ServerCapabilities::default()
    }
}

struct Server {
    connection: Connection,
    /// By the text of their URIs.
    documents: HashMap<String, Document>,
    /// The documents whose diagnostics are out of date.
    changed: Vec<Uri>,
    is_shut_down: bool,
}

impl Server {
    fn run(&mut self) -> Fallible<()> {
        loop {
            // Diagnostics wait while more changes are queued, so that fast typing in a long file builds no backlog.
            let message = match self.connection.receiver.try_recv() {
                Ok(message) => message,
                Err(_) => {
                    self.publish_diagnostics()?;
                    let Ok(message) = self.connection.receiver.recv() else { return Ok(()) };
                    message
                }
            };
            match message {
                Message::Request(request) => {
                    self.publish_diagnostics()?;
                    let response = self.respond(request);
                    self.connection.sender.send(response.into())?;
                }
                Message::Notification(notification) if notification.method == Exit::METHOD => return Ok(()),
                // The protocol gives no way to object to a malformed notification.
                Message::Notification(notification) => drop(self.take_note(notification)),
                Message::Response(_) => {}
            }
        }
    }

    fn take_note(&mut self, Notification { method, params }: Notification) -> serde_json::Result<()> {
        fn parse<N: NotificationKind>(params: Value) -> serde_json::Result<N::Params> {
            serde_json::from_value(params)
        }
        let uri = match method.as_str() {
            DidOpenTextDocument::METHOD => {
                let item = parse::<DidOpenTextDocument>(params)?.text_document;
                self.documents.insert(item.uri.to_string(), Document::open(&item));
                item.uri
            }
            DidChangeTextDocument::METHOD => {
                let params = parse::<DidChangeTextDocument>(params)?;
                if let Some(document) = self.documents.get_mut(params.text_document.uri.as_str()) {
                    params
                        .content_changes
                        .iter()
                        .for_each(|change| document.change(change, params.text_document.version));
                }
                params.text_document.uri
            }
            DidCloseTextDocument::METHOD => {
                let uri = parse::<DidCloseTextDocument>(params)?.text_document.uri;
                self.documents.remove(uri.as_str());
                uri
            }
            _ => return Ok(()),
        };
        if !self.changed.contains(&uri) {
            self.changed.push(uri);
        }
        Ok(())
    }

    fn publish_diagnostics(&mut self) -> Fallible<()> {
        for uri in self.changed.drain(..) {
            let document = self.documents.get(uri.as_str());
            let diagnostics = document.map(features::diagnostics).unwrap_or_default();
            let params = PublishDiagnosticsParams::new(uri, diagnostics, document.map(|document| document.version));
            self.connection.sender.send(Notification::new(PublishDiagnostics::METHOD.to_owned(), params).into())?;
        }
        Ok(())
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let refuse = |id, code: ErrorCode, message| Response::new_err(id, code as i32, message);
        let result = match method.as_str() {
            _ if self.is_shut_down => {
                return refuse(id, ErrorCode::InvalidRequest, "the server is shut down".to_owned());
            }
            Shutdown::METHOD => {
                self.is_shut_down = true;
                Ok(Value::Null)
            }
            HoverRequest::METHOD => self.at_cursor(params, |document, offset| json!(features::hover(document, offset))),
            GotoDefinition::METHOD => {
                self.at_cursor(params, |document, offset| json!(features::definition(document, offset)))
            }
            Completion::METHOD => {
                self.at_cursor(params, |document, offset| json!(features::completion(document, offset)))
            }
            Formatting::METHOD => serde_json::from_value(params).map(|params: <Formatting as RequestKind>::Params| {
                json!(self.documents.get(params.text_document.uri.as_str()).and_then(features::formatting))
            }),
            _ => return refuse(id, ErrorCode::MethodNotFound, format!("{method} is not supported")),
        };
        match result {
            Ok(result) => Response::new_ok(id, result),
            Err(error) => refuse(id, ErrorCode::InvalidParams, error.to_string()),
        }
    }

    /// Answers a request about a place in a document; there is nothing to say of one that is not open.
    fn at_cursor(&self, params: Value, answer: fn(&Document, usize) -> Value) -> serde_json::Result<Value> {
        let TextDocumentPositionParams { text_document, position } = serde_json::from_value(params)?;
        let document = self.documents.get(text_document.uri.as_str());
        Ok(document.map_or(Value::Null, |document| answer(document, document.offset(position))))
    }
}
