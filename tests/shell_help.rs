//! The completion scripts and the man pages.

use std::process::Command;

const MATRELC: &str = env!("CARGO_BIN_EXE_matrelc");

fn printed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn bash_completes_commands_and_values() {
    let script = r#"eval "$("$0" completions bash)"
        COMP_WORDS=(matrelc "$@") COMP_CWORD=$#
        _matrelc matrelc "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
        echo "${COMPREPLY[@]}""#;
    let complete = |words: &[&str]| printed(Command::new("bash").args(["-c", script, MATRELC]).args(words));
    assert_eq!(complete(&["che"]), "check\n");
    assert_eq!(complete(&["run", "--int"]), "--interp\n");
    assert_eq!(complete(&["--lang", "matre"]), "matrel matrexp\n");
}

#[test]
fn each_command_has_a_man_page() {
    let folder = tempfile::tempdir().unwrap();
    let pages = folder.path().join("man1");
    printed(Command::new(MATRELC).arg("man").arg(&pages));
    let page = |name: &str| std::fs::read_to_string(pages.join(name)).unwrap();
    assert_eq!(page("matrelc.1"), printed(Command::new(MATRELC).arg("man")));
    assert!(page("matrelc.1").contains(r"\-\-emit"));
    assert!(page("matrelc-run.1").contains(r"\-\-interp"));
}
