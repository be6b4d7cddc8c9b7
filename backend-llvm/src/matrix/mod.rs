//! Matrices. This file picks, for each operation, the code that suits the matrix's layout.

mod cells;
mod place;
mod regions;
mod sets;
mod sieves;
mod storage;
mod strips;
mod vectors;
mod witnesses;

use midend::{CellFormat, Inst, Layout, Op, Range, Region, Slant, Value};

use self::place::{Area, Place, Ray};
use self::sieves::Sought;
use crate::emitter::{Expect, Int};
use crate::translator::Translator;

impl<'p, 'c> Translator<'p, 'c> {
    pub fn place(&self, matrix: Value) -> Place<'_, 'p, 'c> {
        Place {
            emit: &self.emit,
            base: self.value(matrix).into_pointer_value(),
            layout: self.ir.ty(matrix).layout().expect("a matrix"),
            set: self.emit.program.effects.aliases.of(self.id, matrix),
            seeks_text: false,
        }
    }

    pub fn matrix_op(&mut self, inst: &Inst) -> Option<Int<'c>> {
        let (place, content) = (self.place(inst.args[0]), inst.args[inst.args.len() - 1]);
        let is_search = matches!(inst.op, Op::Query(..) | Op::Scan(_) | Op::Holding | Op::Where | Op::WhereWord);
        if is_search && place.layout.cell == CellFormat::Counted && self.may_be_heap_string(content) {
            let search = |seeks_text| self.operate(Place { seeks_text, ..place }, inst).expect("an answer");
            let is_text = self.emit.is_heap(self.int(content));
            return Some(self.emit.choose(is_text, Expect::False, || search(true), || search(false)));
        }
        let result = self.operate(place, inst);
        if let Op::Load | Op::Peek = inst.op {
            let cell = result.map(|word| self.emit.resize(word, place.cell_type(), true));
            self.narrow[inst.results[0]] = cell.filter(|_| place.layout.cell.bytes() < 8);
        }
        result
    }

    fn operate(&self, place: Place<'_, 'p, 'c>, inst: &Inst) -> Option<Int<'c>> {
        let arg = |index: usize| self.int(inst.args[index]);
        let sought = || self.sought(place.layout, inst.content());
        let content = || Sought::Content(sought(), self.range(inst.content()));
        match inst.op {
            Op::Rows => return Some(place.rows()),
            Op::Columns => return Some(place.columns()),
            Op::MatrixEq => return Some(place.equals(self.place(inst.args[1]))),
            Op::MatrixHash => return Some(place.hash(arg(1))),
            Op::Load => return Some(place.load(arg(1), arg(2))),
            Op::Peek => {
                let is_static = self.ir.as_global(inst.args[0]).is_some() && self.emit.program.state.is_none();
                return Some(place.peek(arg(1), arg(2), [1, 2].map(|index| self.range(inst.args[index])), is_static));
            }
            Op::PeekEq => return Some(place.peek_eq(arg(1), arg(2), sought())),
            Op::Query(query, slant) => return Some(place.query(query, self.area(inst, slant), sought())),
            Op::Scan(scan) => {
                return Some(place.scan(Ray { row: arg(1), column: arg(2), limit: arg(3), scan }, sought()));
            }
            Op::Holding | Op::Numbered => {
                let range = |index: usize| self.range(inst.args[index]);
                let sought = match self.ir.ty(inst.args[0]).element().filter(|_| inst.op == Op::Numbered) {
                    Some(element) => Sought::Numbers(Range::new(range(4).lo, range(5).lo), element),
                    None => content(),
                };
                return Some(place.sieve(arg(1), arg(2), range(3).lo as u64, sought));
            }
            Op::Where => return Some(place.set_holding(content())),
            Op::WhereWord => return Some(place.holding_word(arg(1), content())),
            Op::FillSet => place.fill_set(arg(1), arg(2)),
            Op::FillWord => place.fill_word(arg(1), arg(2), arg(3)),
            Op::Resize => place.resize(arg(1), arg(2), inst.at),
            Op::Copy => place.copy_from(self.place(inst.args[1]), inst.at),
            Op::Move => place.move_from(self.place(inst.args[1]), inst.at),
            Op::Store => place.store(arg(1), arg(2), arg(3)),
            Op::Fill(slant) => place.fill(self.area(inst, slant), arg(5)),
            op => unreachable!("{op:?} takes no matrix"),
        }
        None
    }

    fn area(&self, inst: &Inst, slant: Slant) -> Area<'c> {
        let Region { row, column, height, width, .. } = Region::of(&inst.args);
        Area { row: self.int(row), column: self.int(column), height: self.int(height), width: self.int(width), slant }
    }

    /// A content that the layout cannot hold becomes its greatest, which a narrow layout keeps spare.
    fn sought(&self, layout: Layout, content: Value) -> Int<'c> {
        let holdable = layout.holdable();
        let (emit, word) = (&self.emit, self.int(content));
        if self.range(content).within(holdable) {
            return word;
        }
        let fits = emit.below(emit.sub(word, emit.int(holdable.lo)), emit.int(holdable.hi - holdable.lo));
        emit.select(fits, word, emit.int(holdable.hi))
    }
}
