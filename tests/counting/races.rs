//! The threads under ThreadSanitizer, which watches both the runtime and the generated code.

use std::fs;
use std::process::Command;

use runtime_c::{C_FLAGS, Host, SOURCES};

use super::Folder;

const SANITISER: [&str; 2] = ["-fsanitize=thread", "-O1"];

const SCORED: &str = r#"
matrix board = 4
string trail = ""
players "X", "O"
move mark {cell at in where board blank} {
    board[at] = turn
    trail = "the last mark was at <at>"
    if inLine(where board turn, 4) win turn
}
int score {string player} { return count board[\] player + length trail }
"#;

fn succeed(folder: &Folder, command: &mut Command) {
    let (status, _, errors) = folder.run(command);
    assert_eq!((status, errors.as_str()), (0, ""), "{command:?}");
}

fn compile_runtime(folder: &Folder) {
    for file in SOURCES {
        fs::create_dir_all(folder.path(file.path).parent().unwrap()).unwrap();
        fs::write(folder.path(file.path), file.text).unwrap();
    }
    let sources = SOURCES.iter().filter(|file| file.is_compiled_for(Host::Native));
    let objects = sources.map(|file| {
        let object = format!("{}.o", file.path.replace('/', "-"));
        succeed(
            folder,
            Command::new("gcc").args(C_FLAGS).args(SANITISER).args(["-I.", "-c", file.path, "-o", &object]),
        );
        object
    });
    succeed(folder, Command::new("ar").args(["rcs", "runtime.a"]).args(objects.collect::<Vec<_>>()));
}

fn build(folder: &Folder, name: &str) {
    let (status, code, errors) = folder.matrelc(&["--emit=llvm-ir", &format!("{name}.matrel"), "-o", "-"]);
    assert_eq!(status, 0, "{errors}");
    let watched = |line: &str| {
        if line.starts_with("attributes #") { line.replacen('{', "{ sanitize_thread", 1) } else { line.into() }
    };
    fs::write(folder.path("game.ll"), code.lines().map(watched).collect::<Vec<_>>().join("\n")).unwrap();
    succeed(folder, Command::new("clang-22").args(SANITISER).args(["-w", "-c", "game.ll"]));
    assert!(folder.read("game.o").windows(12).any(|bytes| bytes == b"__tsan_write"), "the game's code is not watched");
    // GCC's sanitiser watches these under their own names.
    let renamings = ["memset", "memcpy", "memmove"].map(|name| format!("--redefine-sym=__tsan_{name}={name}"));
    succeed(folder, Command::new("objcopy").args(renamings).arg("game.o"));
    succeed(folder, Command::new("gcc").args(SANITISER).args(["game.o", "runtime.a", "-o", name]));
}

#[test]
fn no_threads_race() {
    let hoard = fs::read("tests/counting/hoard.matrel").unwrap();
    let folder = Folder::with(&[("hoard.matrel", &hoard), ("scored.matrel", SCORED.as_bytes())]);
    compile_runtime(&folder);
    ["hoard", "scored"].into_iter().for_each(|name| build(&folder, name));
    for words in [
        "./hoard 5 --playouts 3000",
        "./hoard 5 --perft 5",
        "./hoard 5 --bot 1 --bot 2 --simulations 2000",
        "./scored --bot 1 --bot 2 --think 30",
    ] {
        // The sanitiser's map of memory has no room for addresses that are very random.
        let mut command = Command::new("setarch");
        succeed(&folder, command.arg("-R").args(words.split(' ')).args(["--threads", "3"]));
    }
}
