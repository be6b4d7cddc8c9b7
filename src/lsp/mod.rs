//! The language server: keeps the open documents and passes each message to what answers it.

mod document;
mod features;
mod fixes;
mod imports;
mod names;
mod outline;
mod params;
mod programs;
mod signatures;
mod transport;
mod uri;

use std::collections::{BTreeMap, HashMap};
use std::io;
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use frontend::Span;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::MarkupKind;
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Exit, Notification as _, PublishDiagnostics,
};
use lsp_types::request::{
    CodeActionRequest, Completion, DocumentSymbolRequest, Formatting, GotoDefinition, HoverRequest, Initialize,
    PrepareRenameRequest, References, Rename, Request as _, SemanticTokensFullRequest, Shutdown, SignatureHelpRequest,
    WorkspaceSymbolRequest,
};
use rustix::io::Errno;
use rustix::process::{Pid, test_kill_process};
use serde_json::{Value, from_value, json};

use document::{Document, Place};
use imports::OpenFiles;
use names::Programs;
use params::{About, Changes, Cursor, Opened, Selection};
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
        folders: Vec::new(),
        documents: HashMap::new(),
        changed: Vec::new(),
    };
    server.run()?;
    Ok(u8::from(server.stage != Stage::ShutDown))
}

fn is_running(process: Pid) -> bool {
    test_kill_process(process) != Err(Errno::SRCH)
}

fn capabilities() -> Value {
    json!({
        "textDocumentSync": lsp_types::TextDocumentSyncKind::FULL,
        "hoverProvider": true,
        "definitionProvider": true,
        "completionProvider": {},
        "documentFormattingProvider": true,
        "referencesProvider": true,
        "renameProvider": { "prepareProvider": true },
        "documentSymbolProvider": true,
        "workspaceSymbolProvider": true,
        "signatureHelpProvider": { "triggerCharacters": ["(", "{", ","], "retriggerCharacters": [" "] },
        "codeActionProvider": { "codeActionKinds": ["quickfix"] },
        "semanticTokensProvider": { "legend": outline::legend(), "full": true },
    })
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
    /// Those that the editor has open.
    folders: Vec<PathBuf>,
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
            SignatureHelpRequest::METHOD => self.at_cursor(params, signatures::help),
            Formatting::METHOD => self.about(params, features::formatting),
            SemanticTokensFullRequest::METHOD => self.about(params, outline::semantic_tokens),
            DocumentSymbolRequest::METHOD => self.about(params, |document| outline::symbols(document, "")),
            WorkspaceSymbolRequest::METHOD => Ok(self.all_symbols(params["query"].as_str().unwrap_or_default())),
            CodeActionRequest::METHOD => from_value(params).map(|selection| self.fixes(selection)),
            References::METHOD => {
                let with_definition = params["context"]["includeDeclaration"] == true;
                self.across_programs(params, |programs, place| programs.references(place, with_definition))
                    .map(|found| json!(found))
            }
            PrepareRenameRequest::METHOD => self.at_cursor(params, |document, offset| {
                let name = document.symbols().at(offset).filter(|(_, symbol)| names::can_rename(symbol));
                name.map(|(span, _)| document.range(span))
            }),
            Rename::METHOD => {
                let name = params["newName"].as_str().unwrap_or_default().to_owned();
                match self.across_programs(params, |programs, place| programs.rename(place, &name)) {
                    Ok(Some(Err(why))) => return refuse(id, ErrorCode::RequestFailed, why),
                    other => other.map(|edit| edit.and_then(Result::ok).unwrap_or_default()),
                }
            }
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
        let listed = params["workspaceFolders"].as_array().into_iter().flatten().map(|folder| &folder["uri"]);
        self.folders = listed.chain([&params["rootUri"]]).filter_map(Value::as_str).map(uri::path_of).collect();
        self.folders.dedup();
        let about = json!({ "name": "matrelc", "version": env!("CARGO_PKG_VERSION") });
        json!({ "capabilities": capabilities(), "serverInfo": about })
    }

    fn about<T: serde::Serialize>(&self, params: Value, answer: impl Fn(&Document) -> T) -> serde_json::Result<Value> {
        serde_json::to_value(self.documents.get(&from_value::<About>(params)?.text_document.uri).map(answer))
    }

    fn fixes(&self, Selection { text_document, range }: Selection) -> Value {
        json!(self.documents.get(&text_document.uri).map(|document| {
            let selection = Span::new(document.offset(range.start), document.offset(range.end));
            fixes::at(document, selection, &OpenFiles::new(self.documents.values()))
        }))
    }

    /// Of the open documents, and the files that they import.
    fn all_symbols(&self, query: &str) -> Value {
        let (files, mut closed) = (OpenFiles::new(self.documents.values()), BTreeMap::new());
        let is_open = |path: &PathBuf| self.documents.values().any(|open| open.place_of(0).0 == *path);
        for document in self.documents.values() {
            let imported = document.source().files().map(|file| (document.place_of(file.span().start).0, file.text()));
            closed.extend(imported.filter(|(path, _)| !is_open(path)));
        }
        let mut closed: Vec<_> = closed.iter().map(|(path, text)| Document::closed(path, text.as_bytes())).collect();
        closed.iter_mut().for_each(|document| document.load_imports(&files));
        self.documents.values().chain(&closed).flat_map(|document| outline::symbols(document, query)).collect()
    }

    fn across_programs<T>(
        &self,
        params: Value,
        answer: impl Fn(&Programs, &Place) -> T,
    ) -> serde_json::Result<Option<T>> {
        let Cursor { text_document, position } = from_value(params)?;
        Ok(self.documents.get(&text_document.uri).map(|document| {
            let (all, files) = programs::around(document, self.documents.values(), &self.folders);
            answer(&Programs { all: &all, files: &files }, &document.place_of(document.offset(position)))
        }))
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
