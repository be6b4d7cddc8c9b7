//! Expands rules into lines, and follows their blocks.
//!
//! | Directive | Does |
//! |---|---|
//! | `%let name = text` | Binds `@name` until the end of the rule or block; `%let name` binds it as a condition. |
//! | `%do symbol`, `%do N symbol` | Writes the symbol's lines, N times. |
//! | `%try symbol` | The same, or nothing if no rule fits. |
//! | `%with symbol` | As `%do`, but its bindings stay, and it may leave blocks open. |
//! | `%each symbol names…` | Writes the symbol once for each name, bound to `@it`. |
//! | `%finally text` | Writes a line just before the innermost block closes. |
//! | `%close` | Closes the blocks that were opened since the rule began. |
//! | `%ban words…` | Until the end of the rule or block, no line fits that has one of these words, or a hole so named. |
//! | `%given KIND names…` | Makes variables of names that the rule spells out. Only such a rule assigns them. |
//! | `%parameter KIND names…` | The same, until the end of the next block that opens. |
//! | `%input text` | Adds a line to the program's standard input. |
//! | `%steps N` | Lets the program take N more steps than others may. |

use std::collections::BTreeSet;
use std::rc::Rc;

use reference_interp::SplitMix64;

use super::grammar::{Rule, rules_of};
use super::names::Names;
use crate::Rng;
use crate::generate::Generated;

const LONGEST_LINE: usize = 170;
/// Past these, the condition `room` fails, and rules that nest statements no longer fit.
const DEEPEST_BLOCK: usize = 3;
const MOST_LINES: usize = 55;
/// Each plan multiplies each weight by one of these, so that a program has much of a few things and none of others.
const EMPHASES: [usize; 8] = [0, 0, 0, 1, 1, 1, 2, 6];
const WANTED_WEIGHT: usize = 60;

#[derive(Clone)]
pub struct Writer {
    pub(super) rng: Rng,
    pub(super) names: Names,
    pub(super) bindings: Vec<(Rc<str>, Rc<str>)>,
    /// How many holes are being filled, one within another.
    pub(super) hole_depth: usize,
    emphasis_seed: u64,
    blocks: Vec<Block>,
    lines: Vec<Rc<str>>,
    input: String,
    pub(super) extra_steps: u64,
    /// The numbers of the rules that have fitted.
    pub(super) used: Vec<u64>,
    /// The numbers of rules to favour whatever their weights, so that a test soon reaches the rarest.
    pub(super) wanted: Rc<BTreeSet<u64>>,
}

#[derive(Clone, Default)]
struct Block {
    outer_bindings: usize,
    last_line: Option<String>,
}

impl Writer {
    /// A writer with the emphases and the bindings that all drafts of a program share.
    pub fn plan(mut rng: Rng, symbols: [&str; 2]) -> Option<Writer> {
        let mut writer = Writer {
            emphasis_seed: rng.between(0, i64::MAX) as u64,
            rng,
            names: Names::default(),
            bindings: Vec::new(),
            hole_depth: 0,
            blocks: Vec::new(),
            lines: Vec::new(),
            input: String::new(),
            extra_steps: 0,
            used: Vec::new(),
            wanted: Rc::default(),
        };
        symbols.iter().try_for_each(|symbol| writer.splice(symbol)).map(|()| writer)
    }

    pub fn write(mut self, rng: Rng, symbol: &str) -> Option<Writer> {
        self.rng = rng;
        self.splice(symbol).map(|()| self)
    }

    pub fn program(&self) -> Generated {
        Generated { source: self.lines.concat(), input: self.input.clone().into_bytes() }
    }

    pub(super) fn depth(&self) -> usize {
        self.blocks.len()
    }

    pub(super) fn binding(&self, name: &str) -> Option<&str> {
        self.bindings.iter().rev().find(|(bound, _)| **bound == *name).map(|(_, text)| &**text)
    }

    fn holds(&self, condition: &str) -> bool {
        match condition {
            "room" => self.depth() < DEEPEST_BLOCK && self.lines.len() < MOST_LINES,
            "uncalled" => self.names.functions.iter().any(|function| !function.called),
            _ => condition
                .strip_prefix('!')
                .map_or_else(|| self.binding(condition).is_some(), |other| !self.holds(other)),
        }
    }

    /// Tries the rules of `symbol` whose conditions hold until one fits: at random, or else from the simplest.
    pub(super) fn choose<T>(
        &mut self,
        symbol: &str,
        at_random: bool,
        mut attempt: impl FnMut(&mut Self, &'static Rule) -> Option<T>,
    ) -> Option<T> {
        let rules = rules_of(symbol);
        let allowed = rules.iter().filter(|rule| rule.conditions.iter().all(|condition| self.holds(condition)));
        let weight = |rule: &Rule| match rule.number == rules[0].number {
            _ if !at_random => 0,
            _ if self.wanted.contains(&rule.number) => WANTED_WEIGHT,
            true => rule.weight,
            false => {
                rule.weight * EMPHASES[SplitMix64(self.emphasis_seed ^ rule.number).bits() as usize % EMPHASES.len()]
            }
        };
        let mut left: Vec<_> = allowed.map(|rule| (weight(rule), rule)).collect();
        while let Some(&(_, first)) = left.first() {
            let rule = if left.iter().any(|(weight, _)| *weight > 0) { self.rng.weighted(&left) } else { first };
            if let Some(done) = attempt(self, rule) {
                self.used.push(rule.number);
                return Some(done);
            }
            left.retain(|(_, other)| other.number != rule.number);
        }
        None
    }

    /// Writes the lines of one of the symbol's rules, and keeps its bindings.
    fn splice(&mut self, symbol: &str) -> Option<()> {
        self.choose(symbol, true, |writer, rule| {
            let (before, depth) = (writer.clone(), writer.depth());
            let written = rule.lines.iter().try_for_each(|line| writer.follow(line, depth));
            if written.is_none() {
                *writer = Writer { rng: writer.rng.clone(), ..before };
            }
            written
        })
    }

    fn enclose(&mut self, symbol: &str, it: Option<&str>) -> Option<()> {
        let outer = self.bindings.len();
        self.bindings.extend(it.map(|name| ("it".into(), name.into())));
        self.splice(symbol)?;
        self.bindings.truncate(outer);
        Some(())
    }

    /// Follows one line of a rule that began with `rule_depth` blocks open.
    pub(super) fn follow(&mut self, line: &str, rule_depth: usize) -> Option<()> {
        if let Some(words) = line.strip_prefix("%ban ") {
            self.bindings.push(("banned".into(), words.into()));
            return Some(());
        }
        let line = self.fill(line)?;
        let (directive, rest) = line.split_once(' ').unwrap_or((&line, ""));
        match directive {
            "%let" => {
                let (name, text) = rest.split_once(" = ").unwrap_or((rest, ""));
                self.bindings.push((name.into(), text.into()));
            }
            "%do" => {
                let (times, symbol) = rest.split_once(' ').unwrap_or(("1", rest));
                (0..times.parse().expect("`%do` takes a count")).try_for_each(|_: u32| self.enclose(symbol, None))?;
            }
            "%try" => _ = self.enclose(rest, None),
            "%with" => self.splice(rest)?,
            "%each" => {
                let mut words = rest.split_whitespace();
                let symbol = words.next()?;
                words.try_for_each(|name| self.enclose(symbol, Some(name)))?;
            }
            "%given" | "%parameter" => {
                let (mut words, depth) =
                    (rest.split_whitespace(), self.depth() + usize::from(directive == "%parameter"));
                self.names.give(words.next()?, words, depth);
            }
            "%finally" => self.blocks.last_mut()?.last_line = Some(rest.to_owned()),
            "%close" => (rule_depth..self.depth()).for_each(|_| self.emit("}")),
            "%input" => self.input.extend([rest, "\n"]),
            "%steps" => self.extra_steps += rest.parse::<u64>().expect("`%steps` takes a count"),
            _ if line.len() > LONGEST_LINE => return None,
            _ if line.trim().is_empty() => {}
            _ => self.emit(line.trim()),
        }
        Some(())
    }

    fn emit(&mut self, line: &str) {
        if line.starts_with('}') {
            if let Some(last_line) = self.blocks.last_mut().and_then(|block| block.last_line.take()) {
                self.emit(&last_line);
            }
            let block = self.blocks.pop().expect("a rule closes only the blocks that it opens");
            self.bindings.truncate(block.outer_bindings);
            self.names.end_block(self.depth());
        }
        self.lines.push(format!("{}{line}\n", "    ".repeat(self.depth())).into());
        let opens = line.ends_with('{');
        if opens {
            self.blocks.push(Block { outer_bindings: self.bindings.len(), last_line: None });
            if line.starts_with("for ") || line.starts_with("while ") {
                self.bindings.push(("loop".into(), "".into()));
            }
        }
        self.names.end_line(line, self.depth(), opens && self.depth() == 1);
    }
}
