//! Which strings, besides the texts of ints, can reach a conversion to an int or to a loose string.
//!
//! A range cannot tell the number 3 from the literals whose words lie around its word, or from a packed "007".

use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::FxHashMap;

use super::graph::{Graph, Node, Relation, Rule};
use crate::ir::{Numeral, Op, Range, Strings, parse_int};

/// A set of strings.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Texts {
    /// A bit for each byte-sized literal that is not an int's own text.
    literals: u128,
    has_numbers: bool,
    /// Whether there can be anything else.
    is_open: bool,
}

const OPEN: Texts = Texts { literals: 0, has_numbers: true, is_open: true };
const NUMBERS: Texts = Texts { literals: 0, has_numbers: true, is_open: false };

impl Texts {
    /// What those of their words mean, given the misleading literals.
    pub fn numeral(self, words: Range, misleading: u128) -> Numeral {
        match self {
            _ if words.may_be_heap() => Numeral::Any,
            _ if self.are_numbers() => Numeral::Tagged,
            Texts { literals, is_open: false, .. } if literals & misleading == 0 => Numeral::Plain,
            // A negative even word is packed, and ends in a byte that no number has.
            _ if words.hi <= Strings::SMALL_WORDS.hi && misleading == 0 => Numeral::Plain,
            _ => Numeral::Any,
        }
    }

    pub fn are_numbers(self) -> bool {
        self.literals == 0 && !self.is_open
    }

    /// The lengths of those that have these words, given the length of each byte-sized literal.
    pub fn lengths(self, words: Range, of_literals: &[i64]) -> Range {
        if words.is_empty() {
            return Range::EMPTY;
        }
        let is_small = words.within(Strings::SMALL_WORDS);
        if self.is_open && !is_small {
            return Strings::LENGTHS;
        }
        let is_listed = |number: usize| self.is_open || self.literals >> number & 1 == 1;
        let literals = of_literals.iter().enumerate().filter(|&(k, _)| is_listed(k) && words.contains(2 * k as i64));
        let ints = if words.may_be_heap() { Range::FULL } else { Range::new(words.lo >> 1, words.hi >> 1) };
        let numbers = if self.has_numbers { decimal_lengths(ints) } else { Range::EMPTY };
        literals.map(|(_, &length)| Range::exactly(length)).fold(numbers, Range::union)
    }
}

pub fn decimal_lengths(ints: Range) -> Range {
    let extremes = [ints.lo, 0.clamp(ints.lo, ints.hi), ints.hi];
    extremes.into_iter().map(|int| Range::exactly(int.to_string().len() as i64)).fold(Range::EMPTY, Range::union)
}

/// What can reach each node that is converted.
pub fn texts(graph: &Graph, strings: &Strings) -> SecondaryMap<Node, Texts> {
    let is_conversion = |rule| matches!(rule, Rule::Apply(Op::StrIsInt | Op::StrToInt | Op::Loosen));
    let converted = graph.nodes.values().filter(|data| is_conversion(data.rule)).map(|data| data.inputs[0]);
    // A large int's text takes the word of a literal that spells it.
    let spells_large_int = |text: &str| {
        Strings::immediate_int(text).is_none() && text.parse().is_ok_and(|int: i64| int.to_string() == text)
    };
    propagate(graph, converted, if strings.iter().any(|(_, text)| spells_large_int(text)) { OPEN } else { NUMBERS })
}

/// A bit for each byte-sized literal, such as "007", that is a number though its word is even.
pub fn misleading_literals(strings: &Strings) -> u128 {
    let literals = strings.iter().take(Strings::BYTE_SIZED);
    let spelt_oddly = literals.filter(|(_, text)| Strings::immediate_int(text).is_none() && parse_int(text).is_some());
    spelt_oddly.fold(0, |bits, (id, _)| bits | 1 << id.index())
}

fn propagate(graph: &Graph, converted: impl Iterator<Item = Node>, of_int: Texts) -> SecondaryMap<Node, Texts> {
    let mut readers: FxHashMap<Node, Vec<Node>> = converted.map(|node| (node, Vec::new())).collect();
    let mut pending: Vec<Node> = readers.keys().copied().collect();
    let (mut texts, mut grown) = (SecondaryMap::<Node, Texts>::new(), Vec::new());
    while let Some(node) = pending.pop() {
        let data = &graph.nodes[node];
        if data.rule.is_origin() {
            texts[node] = if data.rule == Rule::Apply(Op::IntToStr) { of_int } else { of_constant(data.rule) };
            grown.push(node);
        }
        for &source in data.passed_on() {
            pending.extend((!readers.contains_key(&source)).then_some(source));
            readers.entry(source).or_default().push(node);
        }
    }
    while let Some(node) = grown.pop() {
        for &reader in &readers[&node] {
            let (data, old, arriving) = (&graph.nodes[reader], texts[reader], texts[node]);
            let is_filter = data.rule == Rule::Constrain(Relation::Unequal);
            let excluded = if is_filter { of_constant(graph.nodes[data.inputs[1]].rule).literals } else { 0 };
            let literals = old.literals | (arriving.literals & !excluded);
            texts[reader] = Texts {
                literals,
                has_numbers: old.has_numbers || arriving.has_numbers,
                is_open: old.is_open || arriving.is_open,
            };
            grown.extend((texts[reader] != old).then_some(reader));
        }
    }
    texts
}

fn of_constant(rule: Rule) -> Texts {
    match rule {
        Rule::Known(Range { lo, hi }) if lo == hi && lo & 1 == 1 => NUMBERS,
        Rule::Known(Range { lo: word @ 0..256, hi }) if word == hi => {
            Texts { literals: 1 << (word / 2), ..Texts::default() }
        }
        _ => OPEN,
    }
}
