//! What each operation and each test does to ranges.

use cranelift_entity::SecondaryMap;
use smallvec::SmallVec;

use super::graph::{Graph, Node, Relation};
use super::spelling::{self, Texts, decimal_lengths};
use crate::ir::{FloatOp, Numeral, Op, Query, Range, SetOp, Strings, TextOp, parse_int};

pub struct Transfer {
    /// What `str_to_int` gives for words that are literals, such as "007".
    pub literal_ints: Range,
    texts: SecondaryMap<Node, Texts>,
    misleading_literals: u128,
    /// Of the byte-sized literals.
    lengths: Vec<i64>,
}

impl Transfer {
    pub fn new(graph: &Graph, strings: &Strings) -> Transfer {
        let spelt_oddly = strings.iter().map(|(_, text)| text).filter(|text| Strings::immediate_int(text).is_none());
        Transfer {
            literal_ints: spelt_oddly.filter_map(parse_int).map(Range::exactly).fold(Range::exactly(0), Range::union),
            texts: spelling::texts(graph, strings),
            misleading_literals: spelling::misleading_literals(strings),
            lengths: strings.iter().take(Strings::BYTE_SIZED).map(|(_, text)| text.len() as i64).collect(),
        }
    }

    /// For a node that is converted to an int.
    pub fn numeral(&self, text: Node, words: Range) -> Numeral {
        self.texts[text].numeral(words, self.misleading_literals)
    }

    /// A `str_is_int`, `str_to_int` or `loosen` of the node `text`, which has these words.
    pub fn convert(&self, op: Op, text: Node, words: Range) -> Range {
        let halves = Range::new(words.lo >> 1, words.hi >> 1);
        match (op, self.numeral(text, words)) {
            _ if words.is_empty() => Range::EMPTY,
            (Op::Loosen, _) => self.texts[text].lengths(words, &self.lengths),
            (Op::StrIsInt, _) if self.texts[text].are_numbers() => Range::exactly(1),
            (Op::StrToInt, Numeral::Tagged) => halves,
            (Op::StrToInt, Numeral::Plain) => halves.union(Range::exactly(0)),
            _ => self.apply(op, &[words]),
        }
    }

    pub fn apply(&self, op: Op, args: &[Range]) -> Range {
        if let (Op::Select, &[condition, yes, no]) = (op, args) {
            let arm = |truth, arm| if condition.contains(truth) { arm } else { Range::EMPTY };
            return arm(1, yes).union(arm(0, no));
        }
        if args.iter().any(|arg| arg.is_empty()) {
            return Range::EMPTY;
        }
        let constants: Option<SmallVec<[i64; 6]>> = args.iter().map(|arg| arg.single()).collect();
        if let Some(result) = constants.and_then(|constants| op.evaluate(&constants)) {
            return Range::exactly(result);
        }
        self.bound(op, args).unwrap_or(Range::FULL)
    }

    fn bound(&self, op: Op, args: &[Range]) -> Option<Range> {
        let decided = |can_hold: bool, can_fail: bool| Range::new(i64::from(!can_fail), i64::from(can_hold));
        Some(match (op, args) {
            (Op::Add, &[a, b]) => a.checked_add(b)?,
            (Op::Sub, &[a, b]) => a.checked_sub(b)?,
            (Op::Mul, &[a, b]) => a.checked_mul(b)?,
            (Op::Div, &[a, b]) => {
                let by = |sign: Range| if sign.is_empty() { Some(sign) } else { a.corners(sign, i64::checked_div) };
                by(Range::new(b.lo, b.hi.min(-1)))?.union(by(Range::new(b.lo.max(1), b.hi))?)
            }
            (Op::Rem, &[a, b]) => {
                let most = b.lo.unsigned_abs().max(b.hi.unsigned_abs()).saturating_sub(1) as i64;
                Range::new(a.lo.clamp(-most, 0), a.hi.clamp(0, most))
            }
            (Op::Min | Op::Capped, &[a, b]) => Range::new(a.lo.min(b.lo), a.hi.min(b.hi)),
            (Op::Max, &[a, b]) => Range::new(a.lo.max(b.lo), a.hi.max(b.hi)),
            (Op::Abs, &[a]) => Range::new(a.lo.max(a.hi.checked_neg()?).max(0), a.hi.max(a.lo.checked_neg()?)),
            (Op::And, &[a, b]) => {
                Range::new(0, [a, b].into_iter().filter(|side| side.lo >= 0).map(|side| side.hi).min()?)
            }
            (Op::Or | Op::Xor, &[a, b]) if a.lo >= 0 && b.lo >= 0 => {
                let all_bits = u64::MAX.unbounded_shr((a.hi | b.hi).leading_zeros()) as i64;
                Range::new(if op == Op::Or { a.lo.max(b.lo) } else { 0 }, all_bits)
            }
            (Op::Shl, &[a, b]) if b.within(Range::new(0, 62)) => a.corners(b, |a, b| a.checked_mul(1 << b))?,
            (Op::Shr, &[a, b]) if b.within(Range::new(0, 63)) => a.corners(b, |a, b| Some(a >> b))?,
            (Op::Wrap32, &[a]) => {
                if a.within(Range::signed(32)) {
                    a
                } else {
                    Range::signed(32)
                }
            }
            (Op::Eq, &[a, b]) => decided(!a.intersect(b).is_empty(), true),
            (Op::Ne, &[a, b]) => decided(true, !a.intersect(b).is_empty()),
            (Op::Lt, &[a, b]) => decided(a.lo < b.hi, a.hi >= b.lo),
            (Op::Le, &[a, b]) => decided(a.lo <= b.hi, a.hi > b.lo),
            (Op::Below, &[a, b]) if b.lo >= 0 => decided(a.hi >= 0 && a.lo < b.hi, a.lo < 0 || a.hi >= b.lo),
            (Op::BoolToInt | Op::Word, &[a]) => a,
            (Op::Pick, [_, entries @ ..]) => entries.iter().copied().fold(Range::EMPTY, Range::union),
            (Op::IntToStr | Op::IntToObject, &[a]) if a.within(Range::IMMEDIATE_INTS) => {
                Range::new(a.lo * 2 + 1, a.hi * 2 + 1)
            }
            (Op::IntToLoose, &[a]) => decimal_lengths(a),
            (Op::LooseJoin | Op::Append, parts) => {
                let sum = parts.iter().try_fold(Range::exactly(0), |sum, &part| sum.checked_add(part));
                // A longer one stops the program.
                sum.map_or(Strings::LENGTHS, |sum| {
                    let [lo, hi] = [sum.lo, sum.hi].map(|end| end.clamp(0, Strings::LENGTHS.hi));
                    Range::new(lo, hi)
                })
            }
            (Op::ObjectToInt, &[a]) => Range::new(a.lo >> 1, a.hi >> 1),
            (Op::StrToInt, &[a]) if !a.may_be_heap() => {
                // The number in a packed text such as "-05" is smaller than its word.
                let packed = if a.hi < 256 { Range::EMPTY } else { Range::new(-(a.hi >> 1), a.hi >> 1) };
                Range::new(a.lo >> 1, a.hi >> 1).union(packed).union(self.literal_ints)
            }
            (Op::Random, &[lo, hi]) | (Op::Scale, &[_, lo, hi]) => Range::new(lo.lo, hi.hi),
            (Op::TrailingZeros, &[a]) if a.lo > 0 => Range::new(0, a.hi.ilog2().into()),
            (Op::TrailingZeros | Op::LeadingZeros | Op::CountOnes, _) => Range::new(0, 64),
            (Op::NthBit, _) => Range::new(0, 63),
            (Op::Cells(SetOp::Count), [rows, columns, ..]) => Range::new(0, rows.checked_mul(*columns)?.hi),
            (Op::Cells(SetOp::Nth), [rows, columns, ..]) => Range::new(0, rows.checked_mul(*columns)?.hi.max(1) - 1),
            (Op::Text(TextOp::Length), _) => Strings::LENGTHS,
            (Op::Text(TextOp::Find), _) => Range::new(-1, Strings::LENGTHS.hi),
            (Op::Text(TextOp::Order), _) => Range::new(-1, 1),
            (Op::Text(TextOp::Code), _) => Range::new(0, u32::from(char::MAX).into()),
            // Its bytes lie above the word's low byte. The code 0 is a literal, whose number is not yet known.
            (Op::Text(TextOp::Character), &[code]) if code.within(Range::new(1, 127)) => {
                Range::new(0, code.hi << 8 | 2)
            }
            (Op::Text(TextOp::Character), _) => Range::new(0, 1 << 40),
            (Op::Query(Query::Count, _), &[_, _, _, height, width, _]) => {
                Range::new(0, height.hi.max(0).saturating_mul(width.hi.max(0)))
            }
            (Op::Scan(_), &[_, _, _, limit, _]) => Range::new(0, limit.hi),
            (
                Op::Below
                | Op::StrIsInt
                | Op::LooseIsInt
                | Op::MatrixEq
                | Op::PeekEq
                | Op::SameText
                | Op::Query(..)
                | Op::Cells(SetOp::IsEmpty | SetOp::Equal)
                | Op::Float(FloatOp::Eq | FloatOp::Lt | FloatOp::Le)
                | Op::MayRun(_),
                _,
            ) => Range::BOOL,
            _ => return None,
        })
    }
}

impl Relation {
    /// The part of `value` that stands in this relation to something in `bound`.
    pub fn constrain(self, value: Range, bound: Range) -> Range {
        if value.is_empty() || bound.is_empty() {
            return Range::EMPTY;
        }
        let under = |limit: i64| limit.checked_sub(1).map_or(Range::EMPTY, |hi| Range::new(i64::MIN, hi));
        let over = |limit: i64| limit.checked_add(1).map_or(Range::EMPTY, |lo| Range::new(lo, i64::MAX));
        value.intersect(match self {
            Relation::Equal => bound,
            Relation::Unequal if bound.single() == Some(value.lo) => over(value.lo),
            Relation::Unequal if bound.single() == Some(value.hi) => under(value.hi),
            Relation::Less => under(bound.hi),
            Relation::AtMost => Range::new(i64::MIN, bound.hi),
            Relation::Greater => over(bound.lo),
            Relation::AtLeast => Range::new(bound.lo, i64::MAX),
            Relation::Below if bound.lo >= 0 => Range::new(0, bound.hi - 1),
            Relation::Unequal | Relation::Below => Range::FULL,
        })
    }
}
