//! Which strings, besides the texts of ints, can reach a conversion to an int.
//!
//! A range cannot tell the number 3 from the literals whose words lie around its word, or from a packed "007".

use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::FxHashMap;

use super::graph::{Graph, Node, Relation, Rule};
use crate::ir::{Numeral, Op, Range, Strings, parse_int};

/// A set of strings that are not an int's own text.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Others {
    /// A bit for each byte-sized literal.
    literals: u128,
    /// Whether there can be anything else.
    is_open: bool,
}

const OPEN: Others = Others { literals: 0, is_open: true };

/// For each node that is converted, what its words mean as long as they are not heap words.
pub fn numerals(graph: &Graph, strings: &Strings) -> SecondaryMap<Node, Numeral> {
    let is_conversion = |rule| matches!(rule, Rule::Apply(Op::StrIsInt | Op::StrToInt));
    let converted = graph.nodes.values().filter(|data| is_conversion(data.rule)).map(|data| data.inputs[0]);
    let converted: Vec<Node> = converted.collect();
    let mut numerals = SecondaryMap::new();
    if converted.is_empty() {
        return numerals;
    }
    let (mut misleading, mut of_int) = (0, Others::default());
    for (id, text) in strings.iter().filter(|(_, text)| Strings::immediate_int(text).is_none()) {
        let Some(int) = parse_int(text) else { continue };
        misleading |= 1u128.unbounded_shl(id.index() as u32);
        // A large int's text takes the word of a literal that spells it.
        of_int.is_open |= int.to_string() == text;
    }
    let others = propagate(graph, &converted, of_int);
    for node in converted {
        numerals[node] = match others[node] {
            Others { literals: 0, is_open: false } => Numeral::Tagged,
            Others { literals, is_open: false } if literals & misleading == 0 => Numeral::Plain,
            _ => Numeral::Any,
        };
    }
    numerals
}

fn propagate(graph: &Graph, converted: &[Node], of_int: Others) -> SecondaryMap<Node, Others> {
    let mut readers: FxHashMap<Node, Vec<Node>> = converted.iter().map(|&node| (node, Vec::new())).collect();
    let mut pending: Vec<Node> = readers.keys().copied().collect();
    let (mut others, mut grown) = (SecondaryMap::<Node, Others>::new(), Vec::new());
    while let Some(node) = pending.pop() {
        let data = &graph.nodes[node];
        let sources = match data.rule {
            Rule::Union => &data.inputs[..],
            Rule::Constrain(_) => &data.inputs[..1],
            Rule::Apply(Op::Select) => &data.inputs[1..],
            origin => {
                others[node] = if origin == Rule::Apply(Op::IntToStr) { of_int } else { of_constant(origin) };
                grown.push(node);
                continue;
            }
        };
        for &source in sources {
            pending.extend((!readers.contains_key(&source)).then_some(source));
            readers.entry(source).or_default().push(node);
        }
    }
    while let Some(node) = grown.pop() {
        for &reader in &readers[&node] {
            let (data, old, arriving) = (&graph.nodes[reader], others[reader], others[node]);
            let is_filter = data.rule == Rule::Constrain(Relation::Unequal);
            let excluded = if is_filter { of_constant(graph.nodes[data.inputs[1]].rule).literals } else { 0 };
            let literals = old.literals | (arriving.literals & !excluded);
            others[reader] = Others { literals, is_open: old.is_open || arriving.is_open };
            grown.extend((others[reader] != old).then_some(reader));
        }
    }
    others
}

fn of_constant(rule: Rule) -> Others {
    match rule {
        Rule::Known(Range { lo, hi }) if lo == hi && lo & 1 == 1 => Others::default(),
        Rule::Known(Range { lo: word @ 0..256, hi }) if word == hi => {
            Others { literals: 1 << (word / 2), is_open: false }
        }
        _ => OPEN,
    }
}
