//! Between the names of pieces and players and their numbers.

use midend::{GlobalId, Op, Value};

use super::Lowering;
use super::board::Piece;
use super::state::Names;
use crate::Span;
use crate::gridlok::checked::{Expr, ExprKind, Field};

/// A table by number is a matrix, whose sides are limited; this many entries go in each of its rows.
const TABLE_WIDTH: i64 = 1024;

impl<'a> Lowering<'a> {
    /// Gives a table room for each of the names, and for 0.
    pub(super) fn size_table(&mut self, table: GlobalId, names: &Names) {
        let (rows, columns) = (names.count() / TABLE_WIDTH + 1, TABLE_WIDTH.min(names.count() + 1));
        let operands = [self.ir.global_matrix(table), self.ir.int(rows), self.ir.int(columns)];
        self.ir.inst(Op::Resize, &operands);
    }

    fn entry_operands(&mut self, table: GlobalId, names: &Names, number: Value) -> Vec<Value> {
        let table = self.ir.global_matrix(table);
        if names.count() < TABLE_WIDTH {
            return vec![table, self.ir.int(0), number];
        }
        vec![table, self.ir.op_int(Op::Div, number, TABLE_WIDTH), self.ir.op_int(Op::Rem, number, TABLE_WIDTH)]
    }

    pub(super) fn entry(&mut self, table: GlobalId, names: &Names, number: Value) -> Value {
        let operands = self.entry_operands(table, names, number);
        self.ir.op(Op::Load, &operands)
    }

    pub(super) fn set_entry(&mut self, table: GlobalId, names: &Names, number: Value, content: Value) {
        let operands = self.entry_operands(table, names, number);
        self.ir.inst(Op::Store, &[&operands[..], &[content]].concat());
    }

    pub(super) fn fill_names(&mut self, names: &Names) {
        self.size_table(names.table, names);
        for (number, name) in (1..).zip(&names.all) {
            let (number, name) = (self.ir.int(number), self.ir.str(name));
            self.set_entry(names.table, names, number, name);
        }
    }

    pub(super) fn name_of(&mut self, names: &Names, number: Value) -> Value {
        self.entry(names.table, names, number)
    }

    pub(super) fn define_find(&mut self, names: &Names) {
        let wanted = self.ir.params()[0];
        let found = (1..).zip(&names.all).fold(self.ir.int(0), |found, (number, name)| {
            let (number, name) = (self.ir.int(number), self.ir.str(name));
            let is_wanted = self.ir.op(Op::Eq, &[name, wanted]);
            self.ir.op(Op::Select, &[is_wanted, number, found])
        });
        self.ir.ret(&[found]);
    }

    /// Which names a string is one of, where its form shows that.
    pub(super) fn names_behind(&self, text: &Expr) -> Option<&'a Names<'a>> {
        match text.kind {
            ExprKind::Field(_, Field::Name) => Some(&self.state.kinds),
            ExprKind::Field(_, Field::Owner) | ExprKind::Turn => Some(&self.state.players),
            _ => None,
        }
    }

    pub(super) fn has_known_number(&self, names: &Names, text: &Expr) -> bool {
        matches!(text.kind, ExprKind::Text(_)) || self.names_behind(text).is_some_and(|own| own.table == names.table)
    }

    /// Evaluates a string that [`Self::has_known_number`] to that number. A literal that names nothing gives -1.
    pub(super) fn known_number(&mut self, names: &Names, text: &Expr) -> Value {
        match &text.kind {
            ExprKind::Text(name) => self.ir.int(names.numbers.get(name.as_str()).copied().unwrap_or(-1)),
            ExprKind::Field(piece, Field::Name) => Piece::of(&self.value(piece)).kind,
            ExprKind::Field(piece, _) => Piece::of(&self.value(piece)).owner,
            _ => self.turn(),
        }
    }

    /// Evaluates a name, which [`Self::check_name`] must then confirm.
    pub(super) fn look_up(&mut self, names: &Names, text: &Expr) -> LookedUp {
        if self.has_known_number(names, text) {
            return LookedUp { number: self.known_number(names, text), name_if_unknown: self.ir.str("") };
        }
        let name = self.scalar(text);
        LookedUp { number: self.call(names.find, &[name])[0], name_if_unknown: name }
    }

    pub(super) fn check_name(&mut self, names: &Names, found: LookedUp, span: Span) -> Value {
        let is_known = self.at(span).ir.op_int(Op::Ne, found.number, 0);
        self.ir.check(is_known, &format!("no {} is named \"{{}}\"", names.noun), &[found.name_if_unknown]);
        found.number
    }

    pub(super) fn turn(&mut self) -> Value {
        if self.program.players.len() == 1 { self.ir.int(1) } else { self.load(self.state.turn) }
    }
}

#[derive(Clone, Copy)]
pub struct LookedUp {
    number: Value,
    name_if_unknown: Value,
}
