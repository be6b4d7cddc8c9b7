//! `--remarks`.

use std::collections::HashSet;

use frontend::Source;
use midend::{Remark, RemarkKind};

/// What is about a variable or function of the compiler's own making is left out, and all inlining takes one line.
pub fn render(remarks: &[Remark], source: &Source) -> String {
    let is_in_name = |character: char| character.is_alphanumeric() || character == '_';
    let words: HashSet<_> = source.files().flat_map(|file| file.text().split(|it| !is_in_name(it))).collect();
    let files = source.numbered_files();
    let line = |remark: &Remark, text: &str| {
        let (name, line) = files.locate(remark.at);
        let label = if remark.kind == RemarkKind::Obstacle { "slow: " } else { "" };
        format!("{name}:{line}:{}: remark: {label}{text} [{}]\n", remark.at.column, remark.pass)
    };
    let shown = remarks.iter().filter(|it| it.at.line > 0 && it.subject().is_none_or(|name| words.contains(name)));
    let (inlined, others): (Vec<_>, Vec<_>) = shown.partition(|remark| remark.kind == RemarkKind::Inlined);
    let names: Vec<_> = inlined.iter().map(|remark| &*remark.text).collect();
    let summary = inlined.first().map(|first| line(first, &format!("inlined {}", names.join(", "))));
    others.iter().map(|remark| line(remark, &remark.text)).chain(summary).collect()
}
