//! The linker and the runtime, driven by C programs that stand in for compiled games.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

use backend_llvm::link::{LinkError, Runtime, link_executable};
use tempfile::TempDir;

const NO_EXTERNS: &[&str] = &[];

struct Program(TempDir);

impl Program {
    fn build(name: &str, runtime: Runtime) -> Self {
        let folder = TempDir::new().unwrap();
        link_executable(&object(name), NO_EXTERNS, runtime, &folder.path().join("a program; $x")).unwrap();
        Self(folder)
    }

    fn run(&self, input: &str) -> Output {
        let mut command = Command::new(self.0.path().join("a program; $x"));
        command.env("MATREL_CHECK_LEAKS", "1").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        child.wait_with_output().unwrap()
    }
}

fn object(name: &str) -> Vec<u8> {
    let folder = TempDir::new().unwrap();
    let object = folder.path().join("test.o");
    let mut cc = Command::new("cc");
    cc.args(runtime_c::C_FLAGS).args(["-Wall", "-Wextra", "-Werror", "-O1", "-fPIE", "-iquote", "../runtime-c/c"]);
    assert!(cc.arg("-c").arg(Path::new("tests/link").join(name)).arg("-o").arg(&object).status().unwrap().success());
    fs::read(object).unwrap()
}

fn summary(output: &Output) -> (Option<i32>, &str, &str) {
    (output.status.code(), str::from_utf8(&output.stdout).unwrap(), str::from_utf8(&output.stderr).unwrap())
}

#[test]
fn every_text_has_one_form_however_it_was_joined() {
    for runtime in [Runtime::Optimised, Runtime::Sanitised] {
        assert_eq!(summary(&Program::build("strings.c", runtime).run("")), (Some(0), "233748", ""), "{runtime:?}");
    }
}

#[test]
fn leaks_and_exhaustion_are_reported_after_the_output() {
    let program = Program::build("faults.c", Runtime::Optimised);
    for (fault, status, report) in [
        ("0", 0, ""),
        ("1", 70, "leak: 1 blocks were never freed\n"),
        ("3", 3, "faults:1:1: runtime error: out of stack: the recursion is too deep\n"),
        ("4", 3, "faults:7:9: runtime error: out of memory\n"),
    ] {
        assert_eq!(summary(&program.run(fault)), (Some(status), "9223372036854775807", report));
    }
}

#[test]
fn the_lowest_limit_of_any_enclosing_control_group_counts() {
    let (program, mounts) = (Program::build("cgroups.c", Runtime::Optimised), TempDir::new().unwrap());
    for (name, limit) in [
        ("slice/memory.max", "700"),
        ("slice/user/memory.max", "900"),
        ("slice/user/game/memory.max", "max"),
        ("memory/memory.limit_in_bytes", "800"),
        ("memory/job/memory.limit_in_bytes", "500"),
    ] {
        let file = mounts.path().join(name);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, format!("{limit}\n")).unwrap();
    }
    for (membership, limit) in [
        ("0::/slice/user/game\n", "700"),
        ("4:cpu,memory:/job/step\n0::/slice\n", "500"),
        ("4:memory:/outside/the/container\n", "800"),
        ("3:cpu:/job\n0::/\n", "-1"),
    ] {
        fs::write(mounts.path().join("membership"), membership).unwrap();
        assert_eq!(summary(&program.run(mounts.path().to_str().unwrap())), (Some(0), limit, ""), "{membership}");
    }
}

#[test]
fn the_sanitised_runtime_sees_a_use_after_free() {
    let output = Program::build("faults.c", Runtime::Sanitised).run("2");
    assert!(summary(&output).2.contains("heap-use-after-free"), "{output:?}");
}

#[test]
fn a_failed_link_leaves_the_earlier_output_and_nothing_else() {
    let folder = TempDir::new().unwrap();
    let output = folder.path().join("game");
    fs::write(&output, "earlier").unwrap();
    let error = link_executable(b"no object", NO_EXTERNS, Runtime::Optimised, &output).unwrap_err();
    assert!(matches!(error, LinkError::ToolFailed { .. }), "{error}");
    assert_eq!(fs::read_to_string(output).unwrap(), "earlier");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn an_unwritable_output_is_named() {
    let folder = TempDir::new().unwrap();
    let object = object("faults.c");
    for (output, cause) in [(folder.path().join("missing/game"), "No such file"), (folder.path().into(), "directory")] {
        let message = link_executable(&object, NO_EXTERNS, Runtime::Optimised, &output).unwrap_err().to_string();
        assert!(message.starts_with(&format!("cannot write {}: ", output.display())), "{message}");
        assert!(message.contains(cause), "{message}");
    }
}
