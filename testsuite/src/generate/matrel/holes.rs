//! Fills the alternatives, bindings and holes of one line.
//!
//! | Hole | Gives |
//! |---|---|
//! | `$symbol` | The last line of one of its rules, after the directives before it. |
//! | `$(a..b)`, `$(a)` | A number in the range; each end may be a sum. |
//! | `$var.KIND`, `$place.KIND` | A variable in scope; one that may be assigned. |
//! | `$new.KIND`, `$counter.KIND` | A name that the first line to have it declares; one that no other rule assigns. |
//! | `$locals`, `$visible` | `<a> <b>`, for the variables of this block or of all that have a text. |
//! | `$locals.KIND`, `$visible.KIND` | The names of those of one kind. |
//! | `$define.KIND` | The name of a function with this kind of result, whose header is the next line. |
//! | `$function.KIND` | The name of one that has been written. |
//! | `$call.KIND`, `$recurse` | A call, with a `$value_KIND` for each parameter; of the function being written. |

use super::names::{Function, words};
use super::writer::Writer;

/// Deeper holes take their simplest rule.
const DEEPEST_FREE_HOLE: usize = 6;

impl Writer {
    pub(super) fn fill(&mut self, line: &str) -> Option<String> {
        let chosen = self.choose_alternatives(line);
        let bound = substitute(&chosen, '@', |name| self.binding(name).map(str::to_owned))?;
        if self.is_banned(&bound) {
            return None;
        }
        substitute(&bound, '$', |hole| self.hole(hole))
    }

    fn is_banned(&self, line: &str) -> bool {
        let mut banned =
            self.bindings.iter().filter(|(name, _)| **name == *"banned").flat_map(|(_, words)| words.split(' '));
        banned.any(|banned| words(line).any(|word| word == banned))
    }

    fn choose_alternatives(&mut self, line: &str) -> String {
        let parts = line.split('`').enumerate();
        parts
            .map(|(at, part)| if at % 2 == 0 { part } else { self.rng.pick(&Vec::from_iter(part.split('~'))) })
            .collect()
    }

    fn hole(&mut self, hole: &str) -> Option<String> {
        if let Some(range) = hole.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) {
            let (low, high) = range.split_once("..").unwrap_or((range, range));
            let (low, high) = (sum(low)?, sum(high)?);
            return (low <= high).then(|| self.rng.between(low, high).to_string());
        }
        let (what, kind) = hole.split_once('.').unwrap_or((hole, ""));
        let depth = self.depth();
        match what {
            "var" | "place" => self.names.pick(kind, what == "place", &mut self.rng).map(|name| name.to_string()),
            "new" | "counter" => Some(self.names.declare(kind, what == "new", depth, &mut self.rng).to_string()),
            "locals" => self.list(kind, depth),
            "visible" => self.list(kind, 0),
            "define" => Some(self.names.define(kind).to_string()),
            "function" => self.names.callee(kind, &mut self.rng).map(|callee| callee.name.to_string()),
            "call" => self.names.callee(kind, &mut self.rng).and_then(|callee| self.call(&callee)),
            "recurse" => self.names.current.clone().and_then(|callee| self.call(&callee)),
            symbol => self.phrase(symbol),
        }
    }

    fn phrase(&mut self, symbol: &str) -> Option<String> {
        self.hole_depth += 1;
        let phrase = self.choose(symbol, self.hole_depth <= DEEPEST_FREE_HOLE, |writer, rule| {
            let (outer, pending) = (writer.bindings.len(), writer.names.pending.len());
            let Some((last, directives)) = rule.lines.split_last() else { return Some(String::new()) };
            let followed = directives.iter().try_for_each(|line| writer.follow(line, writer.depth()));
            let phrase = followed.and_then(|()| writer.fill(last));
            writer.bindings.truncate(outer);
            if phrase.is_none() {
                writer.names.pending.truncate(pending);
            }
            phrase
        });
        self.hole_depth -= 1;
        phrase
    }

    fn list(&self, kind: &str, least_depth: usize) -> Option<String> {
        let variables = self.names.visible().filter(|variable| variable.depth >= least_depth);
        let listed = variables.filter_map(|variable| match kind {
            "" => (&*variable.kind != "matrix").then(|| format!("<{}>", variable.name)),
            _ => (*variable.kind == *kind).then(|| variable.name.to_string()),
        });
        Some(Vec::from_iter(listed).join(" ")).filter(|list| !list.is_empty() || !kind.is_empty())
    }

    /// With an argument list, or with the operands side by side.
    fn call(&mut self, callee: &Function) -> Option<String> {
        let arguments = callee.parameters.iter().map(|kind| self.phrase(&format!("value_{kind}")));
        let arguments: Vec<_> = arguments.collect::<Option<_>>()?;
        if self.rng.chance(70) {
            return Some(format!("{}({})", callee.name, arguments.join(", ")));
        }
        let operand =
            |text: &String| if text.contains([' ', '(']) { format!(" {{{text}}}") } else { format!(" {text}") };
        Some(format!("{}{}", callee.name, String::from_iter(arguments.iter().map(operand))))
    }
}

/// Replaces each `sigil`, with the name or the parentheses after it.
fn substitute(text: &str, sigil: char, mut replace: impl FnMut(&str) -> Option<String>) -> Option<String> {
    let mut parts = text.split(sigil);
    let mut result = parts.next()?.to_owned();
    for part in parts {
        let is_in_name = |next: char| next.is_ascii_lowercase() || next == '_' || next == '.' && sigil == '$';
        let length =
            if part.starts_with('(') { part.find(')').map(|at| at + 1) } else { part.find(|next| !is_in_name(next)) };
        let (name, rest) = part.split_at(length.unwrap_or(part.len()));
        result.extend([&replace(name)?, rest]);
    }
    Some(result)
}

/// Of numbers with `+` between them, unless it overflows or has no literal.
fn sum(terms: &str) -> Option<i64> {
    let total = terms.split('+').try_fold(0_i64, |total, term| total.checked_add(term.trim().parse().ok()?));
    total.filter(|&total| total != i64::MIN)
}
