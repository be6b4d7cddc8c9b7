//! `--emit=lib`, as a C programmer meets it. The Python package's tests go through the library's functions one by one.

#[path = "../folder/mod.rs"]
mod folder;

use std::fs;
use std::path::Path;
use std::process::Command;

use backend_llvm::Options;
use backend_llvm::link::Runtime;
use folder::{Folder, Outcome};
use frontend::{Language, Source};
use matrelc::library::Library;
use matrelc::pipeline::Pipeline;
use midend::Settings;

const CONNECT4: &str = include_str!("../../examples/connect4.matrel");
const WORDS: &str = include_str!("words.matrel");
const STRICT: [&str; 4] = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"];

fn silent() -> Outcome {
    (0, String::new(), String::new())
}

fn with_games() -> Folder {
    Folder::with(&[("connect4.matrel", CONNECT4.as_bytes()), ("words.matrel", WORDS.as_bytes())])
}

fn build_sanitised(folder: &Folder, name: &str, text: &str) {
    let (source, output) = (Source::new(format!("{name}.matrel"), text), format!("lib{name}.so"));
    let program = frontend::analyse(Language::Matrel, &source).0.unwrap();
    let library = Library::new(&program, &source, Path::new(&output)).unwrap();
    let options = Options { level: midend::Level::O2, ..Options::default() };
    let mut pipeline = Pipeline::new(options, Settings { passes_off: &[], verify_each: true });
    fs::write(folder.path(&output), pipeline.library(&library, Runtime::Sanitised).unwrap()).unwrap();
    fs::write(folder.path(&format!("{name}.h")), library.header()).unwrap();
}

#[test]
fn four_threads_use_two_games_under_the_sanitisers() {
    let folder = with_games();
    testsuite::on_large_stack(|| {
        build_sanitised(&folder, "connect4", CONNECT4);
        build_sanitised(&folder, "words", WORDS);
    })
    .unwrap();
    fs::write(folder.path("hosting.c"), include_str!("hosting.c")).unwrap();
    let flags = ["-std=c11", "-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all", "-pthread"];
    let files = ["hosting.c", "./libconnect4.so", "./libwords.so"];
    assert_eq!(folder.run(Command::new("cc").args(STRICT).args(flags).args(files)), silent());

    let mut built = Command::new(env!("CARGO_BIN_EXE_matrelc"));
    let playouts =
        folder.run(built.args(["run", "connect4.matrel", "--", "--playouts", "200"]).env("MATREL_SEED", "1"));
    let counts = Vec::from_iter(playouts.1.lines().skip(1).map(|line| line.rsplit_once(' ').unwrap().1)).join(" ");
    let report = format!("played, perft 823536, playouts {counts}\n");
    assert_eq!(folder.run(&mut Command::new(folder.path("a.out"))), (0, report.repeat(4), String::new()));
}

#[test]
fn a_library_exports_what_its_header_declares_and_cannot_end_its_host() {
    let folder = with_games();
    assert_eq!(folder.matrelc(&["--emit=lib", "-O0", "words.matrel"]), silent());
    assert_eq!(folder.names(), ["connect4.matrel", "libwords.so", "words.h", "words.matrel"]);
    let header = String::from_utf8(folder.read("words.h")).unwrap();
    assert!(header.contains("0 to 1: say <\"short\", \"a longer word\">\n"), "{header}");
    for language in ["c", "c++"] {
        let check = ["-trigraphs", "-fsyntax-only", "-x", language, "words.h"];
        assert_eq!(folder.run(Command::new("cc").args(STRICT).args(check)), silent());
    }

    let symbols = |which| folder.run(Command::new("nm").args(["-Dj", which, "libwords.so"])).1;
    let exported = symbols("--defined-only");
    let own = Vec::from_iter(exported.lines().filter(|name| !name.starts_with("matrel_game_")));
    assert!(own.contains(&"words_batch_observe") && 2 * own.len() == exported.lines().count(), "{exported}");
    assert!(own.iter().all(|name| header.contains(&format!("{name}("))), "{exported}");
    let imported = symbols("--undefined-only");
    let is_rude = |name: &&str| ["exit", "_exit", "abort", "signal", "sigaction", "puts", "printf"].contains(name);
    let names = Vec::from_iter(imported.lines().filter_map(|line| line.split('@').next()));
    assert!(names.contains(&"malloc") && !names.iter().any(is_rude), "{imported}");
}

#[test]
fn only_a_header_of_ours_is_replaced() {
    let folder = with_games();
    let build = || folder.matrelc(&["--emit=lib", "-O0", "connect4.matrel", "-o", "libfour.so"]);
    fs::write(folder.path("four.h"), "int mine;\n").unwrap();
    let (status, _, message) = build();
    assert!(status == 1 && message.contains("four.h is not a header that matrelc wrote"), "{message}");
    assert!(folder.read("four.h") == b"int mine;\n" && !folder.path("libfour.so").exists());
    fs::remove_file(folder.path("four.h")).unwrap();
    assert_eq!([build(), build()], [silent(), silent()]);
}

#[test]
fn what_cannot_be_a_library_is_refused() {
    let folder = with_games();
    fs::write(folder.path("plain.matrel"), "printOut 1").unwrap();
    let gridlok = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/tictactoe.gl");
    for (arguments, expected_status, words) in [
        (&["plain.matrel"][..], 1, "takes a MatrEL game with `players`, and plain.matrel names none"),
        (&[gridlok], 1, "is in another language"),
        (&["connect4.matrel", "-o", "words.matrel"], 1, "is a source file"),
        (&["connect4.matrel", "-o", "four.h"], 2, "would be the library and its header"),
        (&["connect4.matrel", "-o", "-"], 2, "cannot go to standard output"),
        (&["connect4.matrel", "--target=web"], 2, "does not go with --target=web"),
    ] {
        let (status, _, message) = folder.matrelc(&[&["--emit=lib"], arguments].concat());
        assert!(status == expected_status && message.contains(words), "{arguments:?}: {status} {message}");
    }
    assert_eq!(folder.names(), ["connect4.matrel", "plain.matrel", "words.matrel"]);
}
