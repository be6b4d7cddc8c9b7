//! Reads the files in `rules/`.
//!
//! ```text
//! name:                         a symbol, followed by its rules, the simplest first
//!   3 small !loop | first line  a rule: its weight, the conditions on it, and its text
//!                 | second line
//! ```
//!
//! A condition is the name of a binding, or `room` or `uncalled`, which the writer works out. In a rule's
//! text, `` `a~b` `` is one of its alternatives, then `@name` is a binding, then `$…` is a hole (see `holes`). A line
//! that starts with `%` is a directive (see `writer`). A rule does not fit if it uses a binding or a name that is not
//! there, and another is tried.

use std::collections::HashMap;
use std::sync::LazyLock;

const FILES: [&str; 27] = [
    include_str!("rules/program.rules"),
    include_str!("rules/values.rules"),
    include_str!("rules/statements.rules"),
    include_str!("rules/loops.rules"),
    include_str!("rules/regions.rules"),
    include_str!("rules/games.rules"),
    include_str!("rules/numbers.rules"),
    include_str!("rules/sieves.rules"),
    include_str!("rules/stencils.rules"),
    include_str!("rules/tables.rules"),
    include_str!("rules/texts.rules"),
    include_str!("rules/functions.rules"),
    include_str!("rules/recursions.rules"),
    include_str!("rules/rings.rules"),
    include_str!("rules/crowds.rules"),
    include_str!("rules/rich.rules"),
    include_str!("rules/lists.rules"),
    include_str!("rules/items.rules"),
    include_str!("rules/list_loops.rules"),
    include_str!("rules/records.rules"),
    include_str!("rules/floats.rules"),
    include_str!("rules/strings.rules"),
    include_str!("rules/grids.rules"),
    include_str!("rules/sets.rules"),
    include_str!("rules/set_values.rules"),
    include_str!("rules/players.rules"),
    include_str!("rules/moves.rules"),
];

pub static SYMBOLS: LazyLock<HashMap<&str, Vec<Rule>>> = LazyLock::new(read_files);

#[derive(Debug)]
pub struct Rule {
    /// Tells this rule from all others.
    pub number: u64,
    pub weight: usize,
    pub conditions: Vec<&'static str>,
    pub lines: Vec<&'static str>,
}

pub fn rules_of(symbol: &str) -> &'static [Rule] {
    SYMBOLS.get(symbol).unwrap_or_else(|| panic!("the rules use `{symbol}` but do not define it"))
}

fn read_files() -> HashMap<&'static str, Vec<Rule>> {
    let mut symbols: Vec<(&str, Vec<Rule>)> = Vec::new();
    let lines = FILES.iter().flat_map(|file| file.lines()).filter(|line| !line.is_empty() && !line.starts_with('#'));
    for (number, line) in (0..).zip(lines) {
        let Some((head, text)) = line.split_once('|') else {
            symbols.push((line.trim_end_matches(':'), Vec::new()));
            continue;
        };
        let (_, rules) = symbols.last_mut().expect("a rule follows a symbol");
        let mut head = head.split_whitespace();
        if let Some(weight) = head.next() {
            let weight = weight.parse().expect("a rule starts with its weight");
            rules.push(Rule { number, weight, conditions: head.collect(), lines: Vec::new() });
        }
        let lines = &mut rules.last_mut().expect("a further line follows a rule").lines;
        lines.extend(Some(text.trim()).filter(|text| !text.is_empty()));
    }
    let count = symbols.len();
    let symbols = HashMap::from_iter(symbols);
    assert_eq!(symbols.len(), count, "a symbol is defined twice");
    symbols
}
