//! `matrelc lsp`, with Neovim as its client, and with a client that breaks the rules.

use std::io::BufReader;
use std::path::Path;
use std::process::{Command, Stdio};

use lsp_server::Message;
use serde_json::{Value, json};

const MATRELC: &str = env!("CARGO_BIN_EXE_matrelc");

#[test]
fn neovim_gets_every_feature_in_every_language() {
    let (root, folder) = (Path::new(env!("CARGO_MANIFEST_DIR")), tempfile::tempdir().unwrap());
    let usual_path = std::env::var_os("PATH").unwrap();
    let path = Path::new(MATRELC).parent().map(Path::to_owned).into_iter().chain(std::env::split_paths(&usual_path));
    let output = Command::new("nvim")
        .args(["--headless", "-n", "-i", "NONE", "-u"])
        .arg(root.join("editors/neovim.lua"))
        .arg("-S")
        .arg(root.join("tests/editor/session.lua"))
        .env("PATH", std::env::join_paths(path).unwrap())
        .envs(
            ["XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"].map(|name| (name, folder.path())),
        )
        .current_dir(folder.path())
        .output()
        .expect("Neovim is installed: run `scripts/setup test`");
    assert_eq!(String::from_utf8_lossy(&output.stdout), "passed", "{}", String::from_utf8_lossy(&output.stderr));
}

/// Sends the messages after the opening handshake. Gives what the server said after that, and its exit status.
fn converse(messages: &[Value]) -> (Vec<Value>, Option<i32>) {
    let mut server = Command::new(MATRELC).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let handshake = [
        json!({ "id": 0, "method": "initialize", "params": { "capabilities": {} } }),
        json!({ "method": "initialized", "params": {} }),
    ];
    let mut input = server.stdin.take().unwrap();
    for message in handshake.iter().chain(messages) {
        serde_json::from_value::<Message>(message.clone()).unwrap().write(&mut input).unwrap();
    }
    drop(input);
    let mut output = BufReader::new(server.stdout.take().unwrap());
    let said = std::iter::from_fn(|| Message::read(&mut output).unwrap()).skip(1).map(|message| json!(message));
    (said.collect(), server.wait().unwrap().code())
}

fn open(text: &str) -> Value {
    let document = json!({ "uri": "untitled:a", "languageId": "matrel", "version": 1, "text": text });
    json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } })
}

fn hover(line: u32, character: u32) -> Value {
    let params =
        json!({ "textDocument": { "uri": "untitled:a" }, "position": { "line": line, "character": character } });
    json!({ "id": 1, "method": "textDocument/hover", "params": params })
}

#[test]
fn bad_requests_get_errors_and_the_server_goes_on() {
    let (said, status) = converse(&[
        json!({ "id": 1, "method": "textDocument/rename", "params": {} }),
        json!({ "id": 1, "method": "textDocument/hover", "params": 7 }),
        json!({ "method": "textDocument/didOpen", "params": 7 }),
        hover(0, 0),
        json!({ "id": 1, "method": "shutdown" }),
        json!({ "method": "exit" }),
    ]);
    let codes: Vec<_> = said.iter().map(|response| response["error"]["code"].as_i64()).collect();
    assert_eq!((codes, status), (vec![Some(-32601), Some(-32602), None, None], Some(0)));
}

#[test]
fn positions_allow_for_a_byte_order_mark_and_for_places_past_the_end() {
    let (said, _) = converse(&[open("\u{FEFF}int n\r\nprintOut n"), hover(0, 5), hover(1, 999), hover(999, 0)]);
    let starts: Vec<_> = said[1..].iter().map(|response| response["result"]["range"]["start"].clone()).collect();
    let in_use = json!({ "line": 1, "character": 9 });
    assert_eq!(starts, [json!({ "line": 0, "character": 5 }), in_use.clone(), in_use]);
}

#[test]
fn closing_a_document_clears_its_diagnostics() {
    let close = json!({ "method": "textDocument/didClose", "params": { "textDocument": { "uri": "untitled:a" } } });
    let (said, status) = converse(&[open("break"), hover(0, 0), close, hover(0, 0)]);
    let counts: Vec<_> =
        said.iter().filter_map(|message| message["params"]["diagnostics"].as_array().map(Vec::len)).collect();
    assert_eq!((counts, status), (vec![1, 0], Some(1)));
}
