//! Lowers comparisons, and the searches that are made of them.

use midend::{FloatOp, Op, TextOp, Value};

use super::sets::Set;
use super::words::{self, Words, element_of};
use super::{Helper, Lowering};
use crate::Span;
use crate::lowering::Structured;
use crate::matrel::checked::{Comparison, Expr, Query, QueryKind, Type};

impl Lowering<'_> {
    pub(super) fn compare(&mut self, operator: Comparison, left: &Expr, right: &Expr, span: Span) -> Value {
        let (a, b) = (self.words(left), self.words(right));
        self.at(span);
        match (operator, left.ty) {
            (Comparison::Less, ty) => self.precedes(ty, [a[0], b[0]], false),
            (Comparison::LessOrEqual, ty) => self.precedes(ty, [a[0], b[0]], true),
            (Comparison::Greater, ty) => self.precedes(ty, [b[0], a[0]], false),
            (Comparison::GreaterOrEqual, ty) => self.precedes(ty, [b[0], a[0]], true),
            (Comparison::Equal, ty) => self.equal(ty, [&a, &b]),
            (Comparison::NotEqual, Type::Int | Type::Boolean | Type::String) => self.builder.op(Op::Ne, &[a[0], b[0]]),
            (Comparison::NotEqual, ty) => {
                let are_equal = self.equal(ty, [&a, &b]);
                self.builder.not(are_equal)
            }
        }
    }

    /// For two ints, floats or strings.
    pub(super) fn precedes(&mut self, ty: Type, sides: [Value; 2], or_equals: bool) -> Value {
        let (of_ints, of_floats) = if or_equals { (Op::Le, FloatOp::Le) } else { (Op::Lt, FloatOp::Lt) };
        match ty {
            Type::Float => self.builder.op(Op::Float(of_floats), &sides),
            Type::String => {
                let order = self.builder.op(Op::Text(TextOp::Order), &sides);
                self.builder.op_int(of_ints, order, 0)
            }
            _ => self.builder.op(of_ints, &sides),
        }
    }

    /// Lists are looked into last, and only while all else is equal.
    fn equal(&mut self, ty: Type, sides: [&[Value]; 2]) -> Value {
        let mut leaves = self.side_by_side(words::leaves(self.shared.program, ty));
        leaves.sort_by_key(|(leaf, _)| leaf.is_list());
        let mut so_far = None;
        for (leaf, words) in leaves {
            let sides = sides.map(|side| &side[words.clone()]);
            so_far = Some(match so_far {
                None => self.leaves_equal(leaf, sides),
                Some(so_far) if leaf.is_list() => {
                    self.either(so_far, |this| this.leaves_equal(leaf, sides), |_| so_far)
                }
                Some(so_far) => {
                    let both = [so_far, self.leaves_equal(leaf, sides)];
                    self.builder.op(Op::And, &both)
                }
            });
        }
        so_far.expect("every value has a word")
    }

    fn leaves_equal(&mut self, ty: Type, sides: [&[Value]; 2]) -> Value {
        match ty {
            Type::List(_) if self.nests_lists(ty) => self.call_helper(Helper::Equal(ty), &sides.concat()),
            Type::List(_) => self.lists_equal(ty, sides),
            Type::Cells => self.sets_equal(sides.map(Set::from_words)),
            Type::Matrix(_) => self.builder.op(Op::MatrixEq, &sides.concat()),
            Type::Float => self.builder.op(Op::Float(FloatOp::Eq), &sides.concat()),
            _ => self.builder.op(Op::Eq, &sides.concat()),
        }
    }

    pub(super) fn lists_equal(&mut self, ty: Type, sides: [&[Value]; 2]) -> Value {
        let lists = sides.map(|side| self.as_list(ty, side));
        lists[0].equals(self, lists[1], |this, index| {
            let [a, b] = lists.map(|list| list.get(&mut this.builder, index));
            this.equal(element_of(ty), [&a, &b])
        })
    }

    pub(super) fn query(&mut self, query: &Query) -> Value {
        let early_value = query.value_first.then(|| self.words(&query.value));
        let (searched, lines) = (self.words(&query.searched), self.lines(&query.region));
        let value = early_value.unwrap_or_else(|| self.words(&query.value));
        self.at(query.region_span);
        let position = match query.searched.ty {
            Type::Matrix(_) => return self.query_region(query.kind, searched[0], lines, value[0]),
            Type::String => {
                let operands = [searched[0], value[0], self.builder.int(0)];
                let found = self.builder.op(Op::Text(TextOp::Find), &operands);
                self.builder.op_int(Op::Add, found, 1)
            }
            ty => {
                let list = self.as_list(ty, &searched);
                let matches = |this: &mut Self, index| {
                    let element = list.get(&mut this.builder, index);
                    this.equal(element_of(ty), [&element, &value])
                };
                match query.kind {
                    QueryKind::Every => return self.all(list.length, matches),
                    QueryKind::Count => return self.count_where(list.length, matches),
                    QueryKind::Any | QueryKind::Find => self.first_where(list.length, matches),
                }
            }
        };
        if query.kind == QueryKind::Find { position } else { self.builder.op_int(Op::Ne, position, 0) }
    }

    fn count_where(&mut self, until: Value, test: impl FnOnce(&mut Self, Value) -> Value) -> Value {
        let none = self.builder.int(0);
        self.fold(until, &[none], |this, count, index| -> Words {
            let passes = test(this, index);
            let one_or_none = this.builder.op(Op::BoolToInt, &[passes]);
            this.builder.inst(Op::Add, &[count[0], one_or_none])
        })[0]
    }
}
