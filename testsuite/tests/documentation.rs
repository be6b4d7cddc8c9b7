//! The examples in the README and in `docs/`.
//!
//! A fenced block tagged with a language is a whole program that must compile, or must not if `error` follows the tag.
//! A block tagged `input` after it is its standard input, and one tagged `output` is its exact standard output.

use std::fs;
use std::path::{Path, PathBuf};

use frontend::{Language, Source};
use matrelc::in_process::InProcess;
use testsuite::generate::Generated;
use testsuite::{Case, Reference, Runner, on_large_stack};
use walkdir::WalkDir;

struct Block {
    line: usize,
    tag: String,
    text: String,
}

fn fenced_blocks(page: &str) -> Vec<Block> {
    let mut blocks = Vec::new();
    let mut lines = (1..).zip(page.lines());
    while let Some((line, opening)) = lines.find(|(_, line)| line.trim_start().starts_with("```")) {
        let (indent, tag) = opening.split_once("```").unwrap();
        let inside = lines.by_ref().map(|(_, line)| line).take_while(|line| line.trim() != "```");
        let text = inside.flat_map(|line| [line.strip_prefix(indent).unwrap_or(line), "\n"]).collect();
        blocks.push(Block { line, tag: tag.trim().to_owned(), text });
    }
    blocks
}

fn check_example(language: Language, program: &Block, following: &[Block]) -> Result<(), String> {
    let source = Source::new("example", &program.text);
    let (checked, diagnostics) = frontend::analyse(language, &source);
    match (checked, program.tag.ends_with(" error")) {
        (Some(_), true) => return Err("it compiles, but must not".into()),
        (None, false) => return Err(frontend::render(&source, &diagnostics, false)),
        _ => {}
    }
    let attached = following.iter().take_while(|block| ["input", "output"].contains(&&*block.tag));
    let text_of = |tag| attached.clone().find(|block| block.tag == tag).map(|block| block.text.clone().into_bytes());
    let Some(mut output) = text_of("output") else { return Ok(()) };

    let runner = Runner::new(&InProcess::GENERIC);
    let example = Generated { source: program.text.clone(), input: text_of("input").unwrap_or_default() };
    let case = Case::of_program(Path::new("example"), language, example);
    let reference = Reference::of(&case, runner.limits).map_err(|failure| failure.to_string())?;
    // A block cannot show that its last line has no line break.
    if !reference.outcome.stdout.ends_with(b"\n") {
        output.pop();
    }
    let case = Case { output: Some(output), error: reference.error(), ..case };
    runner.check(&case).map(drop).map_err(|failure| failure.to_string())
}

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let entries = ["README.md", "docs"].into_iter().flat_map(|start| WalkDir::new(root.join(start)));
    let paths = entries.flatten().map(|entry| entry.into_path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect()
}

#[test]
fn every_example_does_what_its_page_says() {
    let (mut examples, mut failures) = (0, String::new());
    for page in pages() {
        let blocks = fenced_blocks(&fs::read_to_string(&page).unwrap());
        for (at, block) in blocks.iter().enumerate() {
            let Ok(language) = block.tag.trim_end_matches(" error").parse() else { continue };
            examples += 1;
            if let Err(why) = on_large_stack(|| check_example(language, block, &blocks[at + 1..])).unwrap() {
                failures += &format!("{}:{}: {why}\n", page.display(), block.line);
            }
        }
    }
    assert!(examples > 0, "no page has an example");
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn an_example_that_lies_is_caught() {
    let pages = [
        "```matrel\nprintOut 1\n```\nprints\n```output\n2\n```",
        "```matrel\nprintOut nobody\n```",
        "```matrel error\nprintOut 1\n```",
    ];
    for blocks in pages.map(fenced_blocks) {
        assert!(check_example(Language::Matrel, &blocks[0], &blocks[1..]).is_err());
    }
}
