//! The one file that `--target=web` writes: the parts in `web/page/` around a game's WebAssembly.

use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use frontend::Source;
use serde_json::json;

macro_rules! parts {
    ($($name:literal),+) => { [$(include_str!(concat!("../web/page/", $name))),+] };
}

const TEMPLATE: &str = include_str!("../web/page/page.html");
const STYLE: &str = include_str!("../web/page/page.css");

/// Each module follows those that it imports.
const WORKER_MODULES: &[&str] =
    &parts!["limits.js", "backlog.js", "outbox.js", "machine.js", "journal.js", "worker.js"];
const PAGE_MODULES: &[&str] = &parts![
    "limits.js",
    "backlog.js",
    "inbox.js",
    "session.js",
    "storage.js",
    "dom.js",
    "colours.js",
    "painter.js",
    "board_view.js",
    "log_view.js",
    "question.js",
    "main.js"
];

/// The source goes in too, so that a run-time error can show its line.
pub fn assemble(source: &Source, wasm: &[u8]) -> String {
    let title = Path::new(source.name()).file_stem().unwrap_or_default().to_string_lossy();
    let sources: Vec<_> = source.files().map(|file| json!({ "name": file.name(), "text": file.text() })).collect();
    let game = json!({ "sources": sources, "wasm": STANDARD.encode(wasm) });
    fill(TEMPLATE, |placeholder| match placeholder {
        "title" => title.replace('&', "&amp;").replace('<', "&lt;"),
        // Nothing without a `<` can end its script element.
        "game" => game.to_string().replace('<', "\\u003c"),
        "style" => STYLE.to_owned(),
        "worker" => bundle(WORKER_MODULES),
        "script" => bundle(PAGE_MODULES),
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

/// Joins modules into one script. Their top-level names must differ, and each import must fit on a line.
fn bundle(modules: &[&str]) -> String {
    let lines = modules.iter().flat_map(|module| module.lines()).filter(|line| !line.starts_with("import "));
    lines.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_and_a_source_stay_text() {
        let page = assemble(&Source::new("<b>&{{game}}.matrel", "printOut \"</script><!-- {{style}}\""), b"\0asm");
        assert!(page.contains("<title>&lt;b>&amp;{{game}}</title>"));
        assert!(page.contains(r#""printOut \"\u003c/script>\u003c!-- {{style}}\"""#));
        assert_eq!(page.matches("</script>").count(), TEMPLATE.matches("</script>").count());
    }
}
