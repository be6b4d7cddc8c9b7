//! Lists. The IR's are values already, copied only when one that is shared changes.

use midend::Type::{Bool, Int, Object, Str};
use midend::{FuncId, Op, Value, Values};

use super::board::{Piece, Square};
use super::{Lowering, parts_of};
use crate::gridlok::checked::{Expr, Place, Scalar, Type};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ListHelper {
    /// Of the elements from one index up to another, with commas between them.
    Text(Scalar),
    Equal(Scalar),
}

/// Those that the program needs.
pub type ListHelpers = Vec<(ListHelper, FuncId)>;

impl Lowering<'_> {
    pub(super) fn list_literal(&mut self, elements: &[Expr]) -> Value {
        let mut items = Vec::new();
        for element in elements {
            let value = self.value(element);
            items.push(self.pack(&value));
        }
        if items.is_empty() { self.ir.zero(Object) } else { self.ir.op(Op::ListNew, &items) }
    }

    pub(super) fn check_index(&mut self, list: Value, index: Value) {
        let length = self.ir.op(Op::ListLength, &[list]);
        let is_inside = self.ir.op(Op::Below, &[index, length]);
        self.ir.check(is_inside, "index {} is outside this list of length {}", &[index, length]);
    }

    pub(super) fn element(&mut self, list: Value, index: Value, ty: Type) -> Values {
        if ty != Type::One(Scalar::Piece) {
            return self.ir.typed(Op::ListGet, &[list, index], parts_of(ty));
        }
        let item = self.ir.typed(Op::ListGet, &[list, index], &[Int])[0];
        self.unpack(item).parts()
    }

    pub(super) fn append(&mut self, place: Place, value: &[Value]) {
        let item = self.pack(value);
        if let Place::Global(global) = place {
            self.check_defined(global);
        }
        self.change_list(place, Op::ListPush, &[item]);
    }

    pub(super) fn change_element(&mut self, place: Place, change: Op, index: Value, item: Option<Value>) {
        let list = self.read(place)[0];
        self.check_index(list, index);
        self.change_list(place, change, &Vec::from_iter([index].into_iter().chain(item)));
    }

    fn change_list(&mut self, place: Place, change: Op, operands: &[Value]) {
        let list = match place {
            Place::Global(global) => self.ir.op(Op::TakeGlobal(self.state.globals[global][0]), &[]),
            Place::Local(_) => self.read(place)[0],
        };
        let changed = self.ir.op(change, &[&[list], operands].concat());
        self.write(place, &[changed]);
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

    pub(super) fn list_text(&mut self, list: Value, element: Scalar) -> Value {
        let arguments = [list, self.ir.int(0), self.ir.op(Op::ListLength, &[list])];
        let parts = [self.ir.str("["), self.call_list_helper(ListHelper::Text(element), &arguments), self.ir.str("]")];
        self.ir.op(Op::Join, &parts)
    }

    pub(super) fn call_list_helper(&mut self, helper: ListHelper, arguments: &[Value]) -> Value {
        let known = self.list_helpers.iter().find(|&&(known, _)| known == helper).map(|&(_, id)| id);
        let id = known.unwrap_or_else(|| {
            let at = self.ir.function().at;
            let id = match helper {
                ListHelper::Text(_) => self.ir.module.declare_function("list.text", &[Object, Int, Int], &[Str], at),
                ListHelper::Equal(_) => self.ir.module.declare_function("list.equal", &[Object, Object], &[Bool], at),
            };
            self.list_helpers.push((helper, id));
            id
        });
        self.call(id, arguments)[0]
    }

    pub(super) fn define_list_helper(&mut self, helper: ListHelper, id: FuncId) {
        let params = self.ir.params();
        match helper {
            ListHelper::Text(element) => {
                self.define_list_text(Type::One(element), id, [params[0], params[1], params[2]])
            }
            ListHelper::Equal(element) => self.define_list_equal(Type::One(element), [params[0], params[1]]),
        }
    }

    /// Joins halves, because adding one element at a time would copy the text once for each.
    fn define_list_text(&mut self, element: Type, itself: FuncId, [list, from, until]: [Value; 3]) {
        let count = self.ir.op(Op::Sub, &[until, from]);
        let is_empty = self.ir.op_int(Op::Eq, count, 0);
        self.when(is_empty, |this| {
            let nothing = this.ir.str("");
            this.ir.ret(&[nothing]);
        });
        let is_single = self.ir.op_int(Op::Eq, count, 1);
        self.when(is_single, |this| {
            let value = this.element(list, from, element);
            let text = this.text_of(&value, element);
            this.ir.ret(&[text]);
        });
        let half = self.ir.op_int(Op::Div, count, 2);
        let middle = self.ir.op(Op::Add, &[from, half]);
        let parts = [
            self.call(itself, &[list, from, middle])[0],
            self.ir.str(", "),
            self.call(itself, &[list, middle, until])[0],
        ];
        let text = self.ir.op(Op::Join, &parts);
        self.ir.ret(&[text]);
    }

    fn define_list_equal(&mut self, element: Type, lists: [Value; 2]) {
        let (no, yes, zero) = (self.ir.bool(false), self.ir.bool(true), self.ir.int(0));
        let lengths = lists.map(|list| self.ir.op(Op::ListLength, &[list]));
        let lengths_differ = self.ir.op(Op::Ne, &lengths);
        self.when(lengths_differ, |this| this.ir.ret(&[no]));
        self.count(zero, lengths[0], |this, index| {
            // The first part of a piece is its kind, which is all that `==` compares.
            let elements = lists.map(|list| this.element(list, index, element)[0]);
            let elements_differ = this.ir.op(Op::Ne, &elements);
            this.when(elements_differ, |this| this.ir.ret(&[no]));
        });
        self.ir.ret(&[yes]);
    }
}
