//! The language server: keeps the open documents and passes each message to what answers it.

mod document;
mod features;
mod imports;
mod params;
mod transport;
mod uri;

use std::collections::HashMap;
use std::io;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Exit, Notification as _, PublishDiagnostics,
};
use lsp_types::request::{Completion, Formatting, GotoDefinition, HoverRequest, Initialize, Request as _, Shutdown};
use lsp_types::{CompletionOptions, MarkupKind, OneOf, ServerCapabilities, TextDocumentSyncKind};
use rustix::io::Errno;
use rustix::process::{Pid, test_kill_process};
use serde_json::{Value, from_value, json};

use document::Document;
use imports::OpenFiles;
use params::{About, Changes, Cursor, Opened};
use transport::Received;

/// How often an idle server looks whether the editor's process is still there.
const PATIENCE: Duration = Duration::from_secs(1);

/// Serves until the editor says `exit` or goes away, and gives the exit status.
pub fn serve(editor_process: Option<i32>) -> io::Result<u8> {
    let mut server = Server {
        inbox: transport::listen()?,
        // From inside a container, the editor's process cannot be seen at all.
        editor: editor_process.filter(|&id| id > 0).and_then(Pid::from_raw).filter(|&editor| is_running(editor)),
        stage: Stage::Starting,
        hover_format: MarkupKind::Markdown,
        documents: HashMap::new(),
        changed: Vec::new(),
    };
    server.run()?;
    Ok(u8::from(server.stage != Stage::ShutDown))
}

fn is_running(process: Pid) -> bool {
    test_kill_process(process) != Err(Errno::SRCH)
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

#[derive(PartialEq, Eq)]
enum Stage {
    Starting,
    Serving,
    ShutDown,
}

struct Server {
    inbox: Receiver<Received>,
    editor: Option<Pid>,
    stage: Stage,
    hover_format: MarkupKind,
    /// By their URIs.
    documents: HashMap<String, Document>,
    /// The documents whose diagnostics are out of date.
    changed: Vec<String>,
}

impl Server {
    fn run(&mut self) -> io::Result<()> {
        while let Some(received) = self.receive()? {
            match received {
                Ok(Message::Request(request)) => {
                    self.publish_diagnostics()?;
                    transport::send(json!(self.respond(request)))?;
                }
                Ok(Message::Notification(notification)) if notification.method == Exit::METHOD => break,
                // The protocol gives no way to object to a malformed notification.
                Ok(Message::Notification(note)) if self.stage == Stage::Serving => drop(self.take_note(note)),
                Ok(_) => {}
                Err(refusal) => transport::send(refusal)?,
            }
        }
        Ok(())
    }

    /// `None` once the editor has gone.
    fn receive(&mut self) -> io::Result<Option<Received>> {
        // Diagnostics wait while more changes are queued, so that fast typing in a long file builds no backlog.
        if let Ok(received) = self.inbox.try_recv() {
            return Ok(Some(received));
        }
        self.publish_diagnostics()?;
        loop {
            match self.inbox.recv_timeout(PATIENCE) {
                Err(RecvTimeoutError::Timeout) if self.editor.is_none_or(is_running) => {}
                outcome => return Ok(outcome.ok()),
            }
        }
    }

    fn take_note(&mut self, Notification { method, params }: Notification) -> serde_json::Result<()> {
        let uri = match method.as_str() {
            DidOpenTextDocument::METHOD => {
                let item = from_value::<About<Opened>>(params)?.text_document;
                self.documents.insert(item.uri.clone(), Document::open(&item));
                item.uri
            }
            DidChangeTextDocument::METHOD => {
                let Changes { text_document, content_changes } = from_value(params)?;
                if let Some(document) = self.documents.get_mut(&text_document.uri) {
                    content_changes.iter().for_each(|change| document.change(change, text_document.version));
                }
                text_document.uri
            }
            DidCloseTextDocument::METHOD => {
                let uri = from_value::<About>(params)?.text_document.uri;
                self.documents.remove(&uri);
                uri
            }
            _ => return Ok(()),
        };
        // Any document that imports may depend on this one.
        let importers = self.documents.values().filter(|open| open.source().has_imports()).map(|open| open.uri.clone());
        for uri in std::iter::once(uri).chain(importers) {
            if !self.changed.contains(&uri) {
                self.changed.push(uri);
            }
        }
        Ok(())
    }

    fn publish_diagnostics(&mut self) -> io::Result<()> {
        if self.changed.is_empty() {
            return Ok(());
        }
        let files = OpenFiles::new(self.documents.values());
        for uri in self.changed.drain(..) {
            let params = match self.documents.get_mut(&uri) {
                Some(open) => {
                    open.load_imports(&files);
                    json!({ "uri": uri, "version": open.version, "diagnostics": features::diagnostics(open) })
                }
                None => json!({ "uri": uri, "diagnostics": [] }),
            };
            transport::send(json!({ "method": PublishDiagnostics::METHOD, "params": params }))?;
        }
        Ok(())
    }

    fn respond(&mut self, Request { id, method, params }: Request) -> Response {
        let refuse = |id, code: ErrorCode, message| Response::new_err(id, code as i32, message);
        let result = match method.as_str() {
            Initialize::METHOD if self.stage == Stage::Starting => Ok(self.initialise(&params)),
            _ if self.stage == Stage::Starting => {
                return refuse(id, ErrorCode::ServerNotInitialized, "`initialize` must come first".to_owned());
            }
            _ if self.stage == Stage::ShutDown => {
                return refuse(id, ErrorCode::InvalidRequest, "the server is shut down".to_owned());
            }
            Shutdown::METHOD => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            HoverRequest::METHOD => {
                self.at_cursor(params, |document, offset| features::hover(document, offset, self.hover_format.clone()))
            }
            GotoDefinition::METHOD => self.at_cursor(params, features::definition),
            Completion::METHOD => self.at_cursor(params, features::completion),
            Formatting::METHOD => from_value(params)
                .map(|about: About| json!(self.documents.get(&about.text_document.uri).and_then(features::formatting))),
            _ => return refuse(id, ErrorCode::MethodNotFound, format!("{method} is not supported")),
        };
        match result {
            Ok(result) => Response::new_ok(id, result),
            Err(error) => refuse(id, ErrorCode::InvalidParams, error.to_string()),
        }
    }

    fn initialise(&mut self, params: &Value) -> Value {
        self.stage = Stage::Serving;
        // The editor lists them in order of preference.
        if let Some(formats) = params["capabilities"]["textDocument"]["hover"]["contentFormat"].as_array() {
            let known = formats.iter().find_map(|format| from_value(format.clone()).ok());
            self.hover_format = known.unwrap_or(MarkupKind::PlainText);
        }
        let about = json!({ "name": "matrelc", "version": env!("CARGO_PKG_VERSION") });
        json!({ "capabilities": capabilities(), "serverInfo": about })
    }

    /// Answers a request about a place in a document; there is nothing to say of one that is not open.
    fn at_cursor<T: serde::Serialize>(
        &self,
        params: Value,
        answer: impl Fn(&Document, usize) -> T,
    ) -> serde_json::Result<Value> {
        let Cursor { text_document, position } = from_value(params)?;
        let document = self.documents.get(&text_document.uri);
        serde_json::to_value(document.map(|document| answer(document, document.offset(position))))
    }
}
