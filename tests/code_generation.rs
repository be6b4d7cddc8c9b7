//! What the back end asks of LLVM, as `--emit` shows it.

mod folder;

use folder::Folder;

fn emitted(source: &str, flags: &[&str]) -> String {
    let folder = Folder::with(&[("game.matrel", source.as_bytes())]);
    let (status, _, errors) = folder.matrelc(&[&["game.matrel", "-o", "code"], flags].concat());
    assert_eq!((status, folder.names()), (0, vec!["code".into(), "game.matrel".into()]), "{errors}");
    String::from_utf8(folder.read("code")).unwrap()
}

#[test]
fn a_loop_is_vectorised_unless_two_of_its_indices_wrap() {
    let is_vectorised = |statement: &str| {
        let source = format!(
            "int n getInput n matrix from = 64 matrix to = 64 from[1][random 1 64] = 7
             for (int c = 0; c < n % 64; c = c + 1) {statement}
             printMatrix to"
        );
        emitted(&source, &["--emit=llvm-ir"]).contains("vector.body")
    };
    assert!(is_vectorised("to[1][c % 32 + 1] = from[1][c + 1]"));
    assert!(is_vectorised("to[1][c + 1] = c % 4 + c % 16"));
    assert!(!is_vectorised("to[1][c % 16 + 1] = from[1][c % 32 + 1]"));
}

#[test]
fn a_recursion_keeps_only_its_first_matrices_on_the_stack() {
    let code = |side| {
        let source = format!(
            "int down {{int d}} {{
                 matrix a = {side} matrix b = {side}
                 a[random 1 8][] = 1 b[random 1 8][] = 1
                 if d > 0 printOut down(d - 1)
                 return count a[][d % 8 + 1] 1 + count b[][d % 8 + 1] 1
             }}
             int n getInput n printOut down n"
        );
        emitted(&source, &["--emit=llvm-ir", "--skip-pass=llvm-optimise"])
    };
    let places = |side| ["a", "b"].map(|name| code(side).contains(&format!("%{name} = alloca [4 x i64]")));
    assert_eq!([8, 15, 22].map(places), [[false, false], [false, true], [true, true]]);
}

#[test]
fn each_of_the_back_ends_optimisations_can_be_skipped() {
    let source = r#"matrix board = 20
        string record
        int total
        for (int turn = 0; turn < 1000; turn = turn + 1) {
            board[random 1 20][random 1 20] = random 0 9
            if every board 1 break
            if board[1][turn % 20 + 1] == "3" total = total + count board 2
            record = record + random(1, 99) + ","
        }
        printOut record + total"#;
    let skipping = |passes: &str| emitted(source, &["--emit=llvm-ir", &format!("--skip-pass=llvm-optimise{passes}")]);
    let with_all = skipping("");
    assert_ne!(with_all, emitted(source, &["--emit=llvm-ir"]));
    for name in backend_llvm::optional_passes(midend::Level::O2) {
        assert_ne!(skipping(&format!(",{name}")), with_all, "{name}");
    }
    let every_name = matrelc::pipeline::optional_passes(midend::Level::O2).join(",");
    assert_eq!(skipping(",all"), skipping(&format!(",{every_name}")));
}

#[test]
fn a_retired_pass_may_still_be_skipped_but_is_not_offered() {
    let (source, retired) = ("printOut random 1 6", format!("--skip-pass={}", midend::RETIRED_PASSES.join(",")));
    assert_eq!(emitted(source, &["--emit=llvm-ir", &retired]), emitted(source, &["--emit=llvm-ir"]));
    let (status, _, errors) = Folder::with(&[]).matrelc(&["--skip-pass=none", "game.matrel"]);
    assert!(status == 2 && errors.contains("witnesses") && !errors.contains(midend::RETIRED_PASSES[0]), "{errors}");
}
