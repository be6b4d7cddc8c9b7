//! Lists. The IR's are values already, copied only when one that is shared changes.

use midend::{Builder, ItemId, Op, Value, Values};

use super::board::{Piece, Square};
use super::{Lowering, parts_of};
use crate::gridlok::checked::{Expr, Place, Scalar, Type};
use crate::lowering::List;

impl Lowering<'_> {
    /// An item has one field. A piece's is an int, as is the first of its parts.
    fn item_of(&mut self, list: Type) -> ItemId {
        let (Type::List(element) | Type::One(element)) = list;
        self.ir.module.declare_item(&parts_of(Type::One(element))[..1])
    }

    pub(super) fn as_list(&mut self, ty: Type, parts: &[Value]) -> List {
        List::from_parts(self.item_of(ty), parts)
    }

    pub(super) fn list(&mut self, expr: &Expr) -> List {
        let parts = self.value(expr);
        self.as_list(self.type_of(expr.ty), &parts)
    }

    pub(super) fn list_literal(&mut self, ty: Type, elements: &[Expr]) -> Values {
        let (item, mut items) = (self.item_of(ty), Vec::new());
        for element in elements {
            let value = self.value(element);
            items.push(self.pack(&value));
        }
        List::of(&mut self.ir, item, &items).parts()
    }

    pub(super) fn check_index(&mut self, list: List, index: Value) {
        let is_inside = self.ir.op(Op::Below, &[index, list.length]);
        self.ir.check(is_inside, "index {} is outside this list of length {}", &[index, list.length]);
    }

    pub(super) fn element(&mut self, list: List, index: Value, ty: Type) -> Values {
        let item = list.get(&mut self.ir, index);
        if ty == Type::One(Scalar::Piece) { self.unpack(item[0]).parts() } else { item }
    }

    /// Checks the index first, if there is one.
    pub(super) fn change_list(
        &mut self,
        place: Place,
        index: Option<Value>,
        change: impl FnOnce(&mut Builder, List) -> List,
    ) {
        let parts = self.read(place);
        let mut list = self.as_list(self.place_type(place), &parts);
        if let Some(index) = index {
            self.check_index(list, index);
        }
        if let Place::Global(global) = place {
            list.items = self.ir.op(Op::TakeGlobal(self.state.globals[global][0]), &[]);
        }
        let changed = change(&mut self.ir, list);
        // A length that stays is not stored, so that it is steady throughout a loop.
        self.write(place, &changed.parts()[..if changed.length == list.length { 1 } else { 2 }]);
    }

    /// How many values each part of a packed piece has, the most significant first. The kind comes before these.
    fn radices(&self) -> [i64; 4] {
        let program = self.program;
        [self.state.players.count() + 1, 2, i64::from(program.rows) + 1, i64::from(program.columns) + 1]
    }

    /// A value as one item of a list: a piece's parts become the digits of one number.
    pub(super) fn pack(&mut self, value: &[Value]) -> Value {
        if let &[item] = value {
            return item;
        }
        let Piece { kind, owner, visible, square } = Piece::of(value);
        let visible = self.ir.op(Op::BoolToInt, &[visible]);
        let [row, column] = [square.row, square.column].map(|line| self.ir.op_int(Op::Add, line, 1));
        [owner, visible, row, column].into_iter().zip(self.radices()).fold(kind, |packed, (digit, radix)| {
            let shifted = self.ir.op_int(Op::Mul, packed, radix);
            self.ir.op(Op::Add, &[shifted, digit])
        })
    }

    fn unpack(&mut self, mut packed: Value) -> Piece {
        let mut radices = self.radices();
        radices.reverse();
        let [column, row, visible, owner] = radices.map(|radix| {
            let digit = self.ir.op_int(Op::Rem, packed, radix);
            packed = self.ir.op_int(Op::Div, packed, radix);
            digit
        });
        // The remainder changes nothing, but shows the optimiser that a kind is small.
        let kind = self.ir.op_int(Op::Rem, packed, self.state.kinds.count() + 1);
        let [row, column] = [row, column].map(|line| self.ir.op_int(Op::Add, line, -1));
        Piece { kind, owner, visible: self.ir.op_int(Op::Ne, visible, 0), square: Square { row, column } }
    }

    pub(super) fn list_text(&mut self, parts: &[Value], element: Scalar) -> Value {
        let list = self.as_list(Type::List(element), parts);
        list.text(self, |this, index| {
            let value = this.element(list, index, Type::One(element));
            this.text_of(&value, Type::One(element))
        })
    }

    pub(super) fn lists_equal(&mut self, sides: [&[Value]; 2], element: Scalar) -> Value {
        let lists = sides.map(|side| self.as_list(Type::List(element), side));
        lists[0].equals(self, lists[1], |this, index| {
            // The first part of a piece is its kind, which is all that `==` compares.
            let elements = lists.map(|list| this.element(list, index, Type::One(element))[0]);
            this.ir.op(Op::Eq, &elements)
        })
    }
}
