//! References, renaming, symbols, signatures and fixes, in a folder with imports.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use super::converse;

const RULES: &str = "const int size = 3\nint twice {int n} { return 2 * n }\n";
const GAME: &str = "import \"rules.matrel\"\nint total = twice size\nprintOut \"é <total> <sum>\" + twice(total)\n";

struct Project(TempDir);

impl Project {
    fn new() -> Project {
        let project = Project(tempfile::tempdir().unwrap());
        let other = "import \"rules.matrel\"\nprintOut twice 1\n";
        for (name, text) in [("rules.matrel", RULES), ("game.matrel", GAME), ("other.matrel", other)] {
            fs::write(project.0.path().join(name), text).unwrap();
        }
        project
    }

    /// The response, without the folder's name. `‸` in the text marks the cursor.
    fn ask(&self, name: &str, text: &str, method: &str, mut params: Value) -> Value {
        let folder = format!("file://{}/", self.0.path().canonicalize().unwrap().display());
        let before = text.split('‸').next().unwrap();
        let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({ "line": before.matches('\n').count(), "character": column });
        params["textDocument"] =
            json!({ "uri": format!("{folder}{name}"), "languageId": "", "version": 1, "text": text.replace('‸', "") });
        (params["position"], params["range"]) = (position.clone(), json!({ "start": position, "end": position }));
        let open = json!({ "method": "textDocument/didOpen", "params": params });
        let (said, _) = converse(&[open, json!({ "id": 1, "method": method, "params": params })]);
        serde_json::from_str(&said.last().unwrap().to_string().replace(&folder, "")).unwrap()
    }

    fn rename(&self, name: &str, text: &str, new: &str) -> Value {
        self.ask(name, text, "textDocument/rename", json!({ "newName": new }))
    }
}

fn start_of(located: &Value) -> String {
    format!("{}:{}", located["range"]["start"]["line"], located["range"]["start"]["character"])
}

fn each(items: &Value, show: impl Fn(&Value) -> String) -> String {
    items.as_array().unwrap().iter().map(show).collect::<Vec<_>>().join(" ").replace('"', "")
}

#[test]
fn references_reach_the_files_that_import_and_are_closed() {
    let (project, text) = (Project::new(), RULES.replace("twice", "tw‸ice"));
    let found = |with_definition: bool| {
        let params = json!({ "context": { "includeDeclaration": with_definition } });
        let response = project.ask("rules.matrel", &text, "textDocument/references", params);
        each(&response["result"], |it| format!("{}:{}", it["uri"], start_of(it)))
    };
    assert_eq!(found(false), "game.matrel:1:12 game.matrel:2:29 other.matrel:1:9");
    assert_eq!(found(true), "game.matrel:1:12 game.matrel:2:29 other.matrel:1:9 rules.matrel:1:4");
}

#[test]
fn a_rename_edits_every_file_and_names_in_strings() {
    let project = Project::new();
    let edits = |response: Value| {
        let changes = response["result"]["changes"].as_object().unwrap_or_else(|| panic!("{response}")).clone();
        changes.iter().map(|(file, edits)| format!("{file} {}", each(edits, start_of))).collect::<Vec<_>>()
    };
    let function = project.rename("game.matrel", &GAME.replace("twice size", "twi‸ce size"), "double");
    assert_eq!(edits(function), ["game.matrel 1:12 2:29", "other.matrel 1:9", "rules.matrel 1:4"]);
    let variable = project.rename("game.matrel", &GAME.replace("int total", "int ‸total"), "all2");
    assert_eq!(edits(variable), ["game.matrel 1:4 2:13 2:35"]);
    let gridlok = "def ‸n {1}\ngame { board { dimensions {1, 1} } players {\"a\"} setup { print{n} } }";
    assert_eq!(edits(project.rename("a.gl", gridlok, "count")), ["a.gl 0:4 1:63"]);
}

#[test]
fn a_rename_that_would_change_the_program_is_refused() {
    let (project, at_total) = (Project::new(), GAME.replace("int total", "int ‸total"));
    for (text, name, why) in [
        (at_total.as_str(), "size", "would clash"),
        (&at_total, "while", "would clash"),
        (&at_total, "sum", "would clash"),
        (&at_total, "a b", "A name is a letter"),
        ("int ‸a = 1\nint f {int b} { return a + b }\nprintOut f 1", "b", "would clash"),
        ("int ‸a = 1\nprintOut a +", "b", "Mend the errors"),
        ("print‸Out 1", "b", "Only a name"),
        ("empty ‸f {} { printOut 1 }", "main", "a meaning of its own"),
    ] {
        let response = project.rename("game.matrel", text, name);
        assert!(response["error"]["message"].as_str().is_some_and(|it| it.contains(why)), "{name}: {response}");
    }
}

#[test]
fn symbols_are_what_lasts_and_tokens_tell_names_from_words() {
    let project = Project::new();
    let game = "matrix board = 3\nplayers \"a\"\nrecord P {int x}\nint count {int n} { int k = n return k }\nmove go {cell at in board} { win turn }";
    let names = |response: Value| each(&response["result"], |symbol| symbol["name"].to_string());
    assert_eq!(names(project.ask("a.matrel", game, "textDocument/documentSymbol", json!({}))), "board P x count go");
    assert_eq!(names(project.ask("game.matrel", GAME, "workspace/symbol", json!({ "query": "T" }))), "total twice");
    let tokens =
        project.ask("a.matrel", "int count = 1\nprintOut abs count", "textDocument/semanticTokens/full", json!({}));
    assert_eq!(tokens["result"]["data"], json!([0, 4, 5, 0, 1, 1, 0, 8, 1, 2, 0, 9, 3, 1, 2, 0, 4, 5, 0, 0]));
}

#[test]
fn signature_help_follows_calls_with_and_without_brackets() {
    let project = Project::new();
    for (name, line, expected) in [
        ("a.matrel", "printOut add(1, ‸", "int b"),
        ("a.matrel", "printOut add ‸", "int a"),
        ("a.matrel", "printOut add random 1 ‸", "int high"),
        ("a.matrel", "printOut add random 1 2 ‸", "int b"),
        ("a.matrel", "printOut add(random(1, 2) + length \"a, b\"‸", "list"),
        ("a.matrel", "printOut add({1,2}:row‸", "int a"),
        ("a.gl", "place{\"a\", ‸", "x"),
    ] {
        let text = format!("int add {{int a, int b}} {{ return a + b }}\n{line}");
        let help = &project.ask(name, &text, "textDocument/signatureHelp", json!({}))["result"];
        let active = help["activeParameter"].as_u64().unwrap_or_else(|| panic!("{line}: {help}")) as usize;
        assert_eq!(help["signatures"][0]["parameters"][active]["label"], expected, "{line}: {help}");
    }
}

#[test]
fn a_hint_is_a_fix_only_where_it_mends_the_line() {
    let project = Project::new();
    for (text, expected) in [
        ("int score = 1\nprintOut ‸scroe", "score"),
        ("int a = 1\nif a ‸= 2 printOut a", "=="),
        ("printOut ‸len([1])", "length"),
        ("‸bool b = true\nprintOut b", "boolean"),
        ("printOut ‸hello", "hello"),
        ("printOut 1 / ‸0", ""),
    ] {
        let fixes = project.ask("a.matrel", text, "textDocument/codeAction", json!({}));
        assert_eq!(
            each(&fixes["result"], |fix| fix["edit"]["changes"]["a.matrel"][0]["newText"].to_string())
                .replace('\\', ""),
            expected,
            "{text}"
        );
    }
}
