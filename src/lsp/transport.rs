//! Messages to and from the editor. One that is damaged costs only itself.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};

use crate::streams::Stream;

/// A message, or the answer that a damaged one gets.
pub type Received = Result<Message, Value>;

/// Reads ahead on a thread of its own, until the input ends.
pub fn listen() -> io::Result<Receiver<Received>> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        let mut input = BufReader::new(Stream::input());
        while read_body(&mut input).is_some_and(|body| sender.send(parse(&body)).is_ok()) {}
    })?;
    Ok(receiver)
}

pub fn send(mut message: Value) -> io::Result<()> {
    message["jsonrpc"] = "2.0".into();
    let body = message.to_string();
    Stream::output().write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())
}

fn read_body(input: &mut impl BufRead) -> Option<String> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        input.read_until(b'\n', &mut line).ok().filter(|&count| count > 0)?;
        let line = String::from_utf8_lossy(&line).trim().to_ascii_lowercase();
        // After a wrong length, the rest of that message comes before the header.
        if let Some((_, digits)) = line.rsplit_once("content-length:") {
            length = digits.trim().parse().ok();
        } else if let Some(length) = length.filter(|_| line.is_empty()) {
            let mut body = Vec::new();
            input.take(length).read_to_end(&mut body).ok().filter(|&count| count as u64 == length)?;
            return Some(String::from_utf8_lossy(&body).into_owned());
        }
    }
}

fn parse(body: &str) -> Received {
    let refusal = |id: &Value, code: ErrorCode, error: serde_json::Error| json!({ "id": id, "error": { "code": code as i32, "message": error.to_string() } });
    let value: Value = serde_json::from_str(&without_lone_surrogates(body))
        .map_err(|error| refusal(&Value::Null, ErrorCode::ParseError, error))?;
    let id = value["id"].clone();
    serde_json::from_value(value).map_err(|error| refusal(&id, ErrorCode::InvalidRequest, error))
}

/// Half of a UTF-16 pair becomes U+FFFD, which takes one unit too, so positions stay right.
fn without_lone_surrogates(json: &str) -> String {
    const ESCAPE_LENGTH: usize = r"\u0000".len();
    let unit_at = |at: usize| u16::from_str_radix(json.get(at..at + ESCAPE_LENGTH)?.strip_prefix(r"\u")?, 16).ok();
    let mut mended = json.to_owned();
    let mut escape_end = 0;
    for (at, _) in json.match_indices('\\') {
        if at < escape_end {
            continue;
        }
        escape_end = at + 2;
        match (unit_at(at), unit_at(at + ESCAPE_LENGTH)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => escape_end = at + 2 * ESCAPE_LENGTH,
            (Some(0xD800..=0xDFFF), _) => mended.replace_range(at..at + ESCAPE_LENGTH, r"\uFFFD"),
            _ => {}
        }
    }
    mended
}
