//! The one file that `--target=web` writes: the parts in `web/page/` around a game's WebAssembly.

mod title;

use std::collections::BTreeMap;
use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use frontend::Source;
use miniz_oxide::deflate::CompressionLevel;
use serde_json::json;

macro_rules! parts {
    ($($name:literal),+ $(,)?) => { &[$(include_str!(concat!("../web/page/", $name))),+] };
}

const TEMPLATE: &str = include_str!("../web/page/page.html");

/// The files that make one sort of page. Each module follows those that it imports, and all follow the shared ones.
pub struct Parts {
    panel: &'static [&'static str],
    style: &'static [&'static str],
    worker: &'static [&'static str],
    script: &'static [&'static str],
}

const SHARED: Parts = Parts {
    panel: &[],
    style: parts!["page.css", "board.css"],
    worker: parts!["limits.js", "machine.js", "squares.js"],
    script: parts![
        "limits.js",
        "dom.js",
        "colours.js",
        "squares.js",
        "lines.js",
        "chess_men.js",
        "painter.js",
        "gestures.js",
        "board_view.js",
        "stage.js",
        "report.js",
        "storage.js",
        "link.js",
        "address.js",
        "frame.js",
    ],
};

/// For a program that asks its own questions.
pub const PROGRAM: Parts = Parts {
    panel: parts!["program/panel.html"],
    style: parts!["program/panel.css"],
    worker: parts![
        "program/backlog.js",
        "program/outbox.js",
        "program/journal.js",
        "program/question.js",
        "program/stops.js",
        "program/worker.js",
    ],
    script: parts![
        "shelf.js",
        "program/backlog.js",
        "program/inbox.js",
        "program/recording.js",
        "program/session.js",
        "program/log_view.js",
        "program/transcript.js",
        "program/question.js",
        "program/swipes.js",
        "program/main.js",
    ],
};

/// For a game with players.
pub const GAME: Parts = Parts {
    panel: parts!["game/panel.html"],
    style: parts!["game/panel.css"],
    worker: parts![
        "colours.js",
        "shelf.js",
        "game/words.js",
        "game/engine.js",
        "game/table.js",
        "game/declared_table.js",
        "game/clicked_table.js",
        "game/service.js",
        "game/worker.js",
    ],
    script: parts![
        "game/words.js",
        "game/remote.js",
        "game/seats.js",
        "game/match.js",
        "game/chooser.js",
        "game/hand.js",
        "game/move_list.js",
        "game/choices_view.js",
        "game/seats_view.js",
        "game/sharing.js",
        "game/main.js",
    ],
};

/// The texts that the game can read, by path.
pub type Files = BTreeMap<String, String>;

/// The source goes in too, so that a run-time error can show its line.
pub fn assemble(parts: &Parts, source: &Source, files: &Files, wasm: &[u8]) -> String {
    let name = Path::new(source.name()).file_stem().unwrap_or_default().to_string_lossy();
    let sources: Vec<_> = source.files().map(|file| json!({ "name": file.name(), "text": file.text() })).collect();
    let wasm = miniz_oxide::deflate::compress_to_vec_zlib(wasm, CompressionLevel::DefaultLevel as u8);
    let game = json!({ "name": name, "files": files, "sources": sources, "wasm": STANDARD.encode(wasm) });
    fill(TEMPLATE, |placeholder| match placeholder {
        "title" => title::title(&name, source.text()).replace('&', "&amp;").replace('<', "&lt;"),
        // Nothing without a `<` can end its script element.
        "game" => game.to_string().replace('<', "\\u003c"),
        "panel" => [SHARED.panel, parts.panel].concat().concat(),
        "style" => bundle(SHARED.style, parts.style),
        "worker" => bundle(SHARED.worker, parts.worker),
        "script" => bundle(SHARED.script, parts.script),
        _ => unreachable!("the template has no placeholder {placeholder}"),
    })
}

/// Replaces each `{{placeholder}}` in one pass, so that what is put in is never searched.
fn fill(mut template: &str, content: impl Fn(&str) -> String) -> String {
    let mut filled = String::new();
    while let Some((before, rest)) = template.split_once("{{")
        && let Some((placeholder, after)) = rest.split_once("}}")
    {
        filled += before;
        filled += &content(placeholder);
        template = after;
    }
    filled + template
}

/// Joins modules or style sheets, without comments and indents. The modules' top-level names must differ, each import
/// must fit on a line, and no string may hold `/*` or span lines.
fn bundle(shared: &[&str], own: &[&str]) -> String {
    let whole = [shared, own].concat().concat();
    let mut pieces = whole.split("/*");
    let first = pieces.next();
    let bare: String = first.into_iter().chain(pieces.filter_map(|piece| Some(piece.split_once("*/")?.1))).collect();
    let is_code = |line: &&str| !line.is_empty() && !line.starts_with("import ") && !line.starts_with("//");
    let lines = bare.lines().map(str::trim).filter(is_code);
    lines.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_a_source_and_a_file_stay_text() {
        let source = Source::new("<b>&{{game}}.matrel", "printOut \"</script><!-- {{style}}\"");
        let files = Files::from([("</script>".into(), "</script>".into())]);
        for parts in [PROGRAM, GAME] {
            let page = assemble(&parts, &source, &files, b"\0asm");
            assert!(page.contains("<title>&lt;b>&amp;{{game}}</title>"));
            assert!(page.contains(r#""printOut \"\u003c/script>\u003c!-- {{style}}\"""#));
            assert_eq!(page.matches("</script>").count(), TEMPLATE.matches("</script>").count());
        }
    }
}
