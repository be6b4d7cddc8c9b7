//! `matrelc lsp`, with Neovim as its client, and with a client that breaks the rules.

mod names;

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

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

fn start(arguments: &[&str]) -> Child {
    Command::new(MATRELC).arg("lsp").args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap()
}

/// Sends the bodies after the opening handshake. Gives what the server said after that, and its exit status.
fn exchange(capabilities: Value, bodies: impl IntoIterator<Item = Vec<u8>>) -> (Vec<Value>, Option<i32>) {
    let mut server = start(&["--stdio", &format!("--clientProcessId={}", std::process::id())]);
    let handshake = [
        json!({ "id": 0, "method": "initialize", "params": { "capabilities": capabilities } }),
        json!({ "method": "initialized", "params": {} }),
    ];
    let mut input = server.stdin.take().unwrap();
    for body in handshake.iter().map(bytes).chain(bodies) {
        input.write_all(&[format!("Content-Length: {}\r\n\r\n", body.len()).into_bytes(), body].concat()).unwrap();
    }
    drop(input);
    let output = server.wait_with_output().unwrap();
    let frames = str::from_utf8(&output.stdout).unwrap().split("Content-Length: ").skip(2);
    let said = frames.map(|frame| serde_json::from_str(frame.split_once("\r\n\r\n").unwrap().1).unwrap());
    (said.collect(), output.status.code())
}

fn bytes(message: &Value) -> Vec<u8> {
    message.to_string().into_bytes()
}

fn converse(messages: &[Value]) -> (Vec<Value>, Option<i32>) {
    exchange(json!({}), messages.iter().map(bytes))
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
        json!({ "id": 1, "method": "textDocument/foldingRange", "params": {} }),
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

#[test]
fn a_uri_comes_back_as_it_was_sent() {
    for uri in ["file:///tmp/[a] b/é.matrel", "file:///tmp/100%/a%20b#1.matrel"] {
        let mut messages = [open("int n int n printOut n"), hover(0, 21)];
        messages.iter_mut().for_each(|message| message["params"]["textDocument"]["uri"] = uri.into());
        messages[1]["method"] = "textDocument/definition".into();
        let (said, _) = converse(&messages);
        let related = &said[0]["params"]["diagnostics"][0]["relatedInformation"][0]["location"];
        assert_eq!([&said[0]["params"]["uri"], &related["uri"], &said[1]["result"]["uri"]], [uri; 3]);
    }
}

#[test]
fn images_are_found_beside_a_document_however_its_uri_is_escaped() {
    let folder = tempfile::Builder::new().prefix("[é] #").tempdir().unwrap();
    image::RgbImage::new(1, 1).save(folder.path().join("a.png")).unwrap();
    let plain = format!("file://{}/game.gl", folder.path().display());
    for uri in [plain.replace('é', "%C3%A9").replace('#', "%23"), plain] {
        let mut message = open(r#"game { board { dimensions {1, 1} image {a.png} } players {"ann"} }"#);
        message["params"]["textDocument"]["uri"] = uri.into();
        assert_eq!(converse(&[message, hover(0, 0)]).0[0]["params"]["diagnostics"], json!([]));
    }
}

#[test]
fn an_import_is_read_from_the_editor_if_it_is_open_there() {
    let folder = tempfile::Builder::new().prefix("é ").tempdir().unwrap();
    std::fs::write(folder.path().join("rules.matrel"), "\nconst int size = 8").unwrap();
    let uri = |name| {
        format!("file://{}/{name}.matrel", folder.path().canonicalize().unwrap().display()).replace("é ", "%C3%A9%20")
    };
    let about = |name, mut message: Value| {
        message["params"]["textDocument"]["uri"] = uri(name).into();
        message
    };
    let mut definition = about("game", hover(1, 10));
    definition["method"] = "textDocument/definition".into();
    let game = about("game", open("import \"rules.matrel\"\nprintOut size"));
    let (said, _) = converse(&[game, definition.clone(), about("rules", open("const int size = true")), definition]);

    assert_eq!(said[0]["params"]["diagnostics"], json!([]));
    assert_eq!(
        [&said[1]["result"]["uri"], &said[1]["result"]["range"]["start"]["line"]],
        [&json!(uri("rules")), &json!(1)]
    );
    let about_game = said[2..].iter().find(|message| message["params"]["uri"] == uri("game")).unwrap();
    let error = &about_game["params"]["diagnostics"][0];
    assert_eq!(error["range"]["start"], json!({ "line": 0, "character": 7 }));
    assert_eq!(error["relatedInformation"][0]["location"]["uri"], uri("rules"));
}

#[test]
fn fields_are_offered_after_a_colon() {
    let mut completion = hover(1, 12);
    completion["method"] = "textDocument/completion".into();
    let (said, _) = converse(&[open("record R {int cost} R r\nprintOut r:c"), completion]);
    let labels = Vec::from_iter(said[1]["result"].as_array().unwrap().iter().map(|item| &item["label"]));
    assert_eq!(labels, ["cost", "row", "column"]);
}

#[test]
fn a_damaged_message_costs_only_itself() {
    let damaged = [&b"{\"id\": 1,"[..], b"", b"\xff", b"[]", br#"{"method": 7}"#];
    let (said, _) = exchange(json!({}), damaged.map(Vec::from).into_iter().chain([bytes(&hover(0, 0))]));
    let codes = Vec::from_iter(said.iter().map(|response| response["error"]["code"].as_i64()));
    assert_eq!(codes, [Some(-32700), Some(-32700), Some(-32700), Some(-32600), Some(-32600), None]);
}

#[test]
fn a_lone_surrogate_takes_one_place() {
    let body = open("# ESCAPES # int n").to_string().replace("ESCAPES", r"\ud83d\ud83d\ude00\ude00\\ud800");
    let (said, _) = exchange(json!({}), [body.into_bytes(), bytes(&hover(0, 19))]);
    assert_eq!(said[1]["result"]["range"]["start"], json!({ "line": 0, "character": 19 }));
}

#[test]
fn hover_is_in_the_format_that_the_editor_prefers() {
    for (formats, kind, value) in [
        (json!(["plaintext", "markdown"]), "plaintext", "int n"),
        (json!(["html", "markdown", "plaintext"]), "markdown", "```matrel\nint n\n```"),
    ] {
        let capabilities = json!({ "textDocument": { "hover": { "contentFormat": formats } } });
        let (said, _) = exchange(capabilities, [open("int n"), hover(0, 4)].iter().map(bytes));
        assert_eq!(said[1]["result"]["contents"], json!({ "kind": kind, "value": value }));
    }
}

#[test]
fn the_server_ends_with_the_editors_process() {
    let mut editor = Command::new("cat").stdin(Stdio::piped()).spawn().unwrap();
    let mut server = start(&["--clientProcessId", &editor.id().to_string()]);
    let mut input = server.stdin.take().unwrap();
    // Any answer shows that the server is up.
    input.write_all(b"Content-Length: 0\r\n\r\n").unwrap();
    server.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    editor.wait().unwrap();
    assert_eq!(server.wait().unwrap().code(), Some(1));
}
