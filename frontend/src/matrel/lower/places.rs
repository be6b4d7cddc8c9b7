//! Parts of variables and of values: finding them, with their checks, and then reading or changing them.

use midend::{Op, TextOp, Value};

use super::Lowering;
use super::words::Words;
use crate::Span;
use crate::lowering::List;
use crate::matrel::checked::{Expr, ExprKind, Place, Step, StepKind, Type, VariableId, failure};

/// Some words of what holds them.
pub struct Part {
    holder: Holder,
    first: usize,
    ty: Type,
}

enum Holder {
    Value(Words),
    Variable(VariableId),
    /// The matrix, the row and the column.
    Cell([Value; 3]),
    /// An element of the list in another part, as that was when the index was checked.
    Item(Box<Part>, List, Value),
}

impl Part {
    fn whole(holder: Holder, ty: Type) -> Part {
        Part { holder, first: 0, ty }
    }

    /// Of a list.
    pub fn length(self) -> Part {
        Part { first: self.first + 1, ty: Type::Int, ..self }
    }

    pub fn ty(&self) -> Type {
        self.ty
    }
}

impl Lowering<'_> {
    /// The values of each step's indices.
    pub(super) fn indices(&mut self, steps: &[Step]) -> Vec<Words> {
        steps.iter().map(|step| step.indices().iter().flat_map(|index| self.words(index)).collect()).collect()
    }

    /// Checks the indices of a place that is no region.
    pub(super) fn locate(&mut self, place: &Place, indices: &[Words]) -> Part {
        self.at(place.span);
        let ty = match place.variable {
            VariableId::Global(index) => self.shared.program.globals[index].ty,
            VariableId::Local(index) => self.local_types[index],
        };
        self.follow(Part::whole(Holder::Variable(place.variable), ty), &place.steps, indices)
    }

    pub(super) fn select(&mut self, from: &Expr, steps: &[Step]) -> Words {
        let (whole, indices) = self.start_selection(from, steps);
        let part = self.follow(whole, steps, &indices);
        self.read(&part)
    }

    /// A list, with where the wanted elements start and how many there are. A slice is not copied.
    pub(super) fn stretch(&mut self, expr: &Expr) -> (List, Value, Value) {
        if let ExprKind::Select { from, steps } = &expr.kind
            && let Some((slice @ Step { kind: StepKind::Slice(_), .. }, earlier)) = steps.split_last()
        {
            let (whole, indices) = self.start_selection(from, steps);
            let part = self.follow(whole, earlier, &indices);
            let list = self.read_list(&part);
            let (start, count) =
                self.check_slice(&indices[earlier.len()], list.length, failure::BAD_LIST_SLICE, slice.span);
            return (list, start, count);
        }
        let words = self.words(expr);
        let list = self.as_list(expr.ty, &words);
        (list, self.builder.int(0), list.length)
    }

    fn start_selection(&mut self, from: &Expr, steps: &[Step]) -> (Part, Vec<Words>) {
        let holder = match from.kind {
            ExprKind::Variable(variable) => Holder::Variable(variable),
            _ => Holder::Value(self.words(from)),
        };
        (Part::whole(holder, from.ty), self.indices(steps))
    }

    fn follow(&mut self, whole: Part, steps: &[Step], indices: &[Words]) -> Part {
        steps.iter().zip(indices).fold(whole, |part, (step, indices)| self.step(part, step, indices))
    }

    fn step(&mut self, part: Part, step: &Step, indices: &[Value]) -> Part {
        self.at(step.span);
        let holder = match step.kind {
            StepKind::Field(field) => {
                return Part { first: part.first + self.field_start(part.ty, field), ty: step.ty, ..part };
            }
            StepKind::Element(_) => {
                let matrix = self.read(&part)[0];
                let [row, column] = self.element(matrix, indices);
                Holder::Cell([matrix, row, column])
            }
            StepKind::Index(_) | StepKind::Slice(_) if part.ty == Type::String => {
                let text = self.read(&part)[0];
                Holder::Value(Words::from_elem(self.part_of_string(text, indices, step.span), 1))
            }
            StepKind::Index(_) => {
                let list = self.read_list(&part);
                let index = self.check_index(indices[0], list.length, failure::OUTSIDE_LIST);
                Holder::Item(Box::new(part), list, index)
            }
            StepKind::Slice(_) => {
                let list = self.read_list(&part);
                let (start, count) = self.check_slice(indices, list.length, failure::BAD_LIST_SLICE, step.span);
                Holder::Value(list.slice(&mut self.builder, start, count).parts())
            }
            StepKind::Region(_) => unreachable!("a region is only ever filled"),
        };
        Part::whole(holder, step.ty)
    }

    fn part_of_string(&mut self, text: Value, indices: &[Value], span: Span) -> Value {
        let length = self.builder.op(Op::Text(TextOp::Length), &[text]);
        if let &[index] = indices {
            let index = self.check_index(index, length, failure::OUTSIDE_STRING);
            return self.character_at(text, index);
        }
        let (start, count) = self.check_slice(indices, length, failure::BAD_STRING_SLICE, span);
        self.builder.op(Op::Text(TextOp::Slice), &[text, start, count])
    }

    /// Gives the index counted from 0.
    pub(super) fn check_index(&mut self, from_one: Value, length: Value, message: &str) -> Value {
        let from_zero = self.builder.op_int(Op::Add, from_one, -1);
        let is_inside = self.builder.op(Op::Below, &[from_zero, length]);
        self.builder.check(is_inside, message, &[from_one, length]);
        from_zero
    }

    /// Gives the start, counted from 0, and the length.
    fn check_slice(&mut self, ends: &[Value], length: Value, message: &str, span: Span) -> (Value, Value) {
        let (builder, from, to) = (self.at(span), ends[0], ends[1]);
        let (one, start) = (builder.int(1), builder.op_int(Op::Add, from, -1));
        for sides in [[one, from], [start, to], [to, length]] {
            let is_in_order = builder.op(Op::Le, &sides);
            builder.check(is_in_order, message, &[from, to, length]);
        }
        (start, builder.op(Op::Sub, &[to, start]))
    }

    pub(super) fn read(&mut self, part: &Part) -> Words {
        let words = part.first..part.first + self.width(part.ty);
        match &part.holder {
            Holder::Value(all) => all[words].into(),
            Holder::Variable(variable) => self.read_words(*variable, words),
            Holder::Cell(cell) => self.builder.inst(Op::Load, cell),
            Holder::Item(_, list, index) => list.get_fields(&mut self.builder, *index, words),
        }
    }

    pub(super) fn read_list(&mut self, part: &Part) -> List {
        let words = self.read(part);
        self.as_list(part.ty, &words)
    }

    pub(super) fn write(&mut self, part: &Part, words: &[Value]) {
        match &part.holder {
            Holder::Value(_) => unreachable!("a place starts at a variable"),
            Holder::Variable(variable) => self.write_words(*variable, part.first, words),
            Holder::Cell(cell) => drop(self.builder.inst(Op::Store, &[cell, words].concat())),
            Holder::Item(outer, list, index) => self.change_items(outer, &mut |this, items| {
                Words::from_elem(List { items, ..*list }.set(&mut this.builder, *index, part.first, words).items, 1)
            }),
        }
    }

    /// Replaces `list`, which was read from the part, by what `change` makes of it.
    pub(super) fn change_list(&mut self, part: &Part, list: List, mut change: impl FnMut(&mut Self, List) -> List) {
        self.change_items(part, &mut |this, items| change(this, List { items, ..list }).parts());
    }

    /// `change` gets the items while nothing on the way to them holds them, and gives the first words of a list.
    pub(super) fn change_items(&mut self, part: &Part, change: &mut dyn FnMut(&mut Self, Value) -> Words) {
        match &part.holder {
            &Holder::Variable(variable) => {
                let items = self.take_word(variable, part.first);
                let changed = change(self, items);
                self.write_words(variable, part.first, &changed);
            }
            &Holder::Item(ref outer, list, index) => self.change_items(outer, &mut |this, items| {
                let (list, none) = (List { items, ..list }, this.builder.zero(midend::Type::List));
                let inner = list.get_fields(&mut this.builder, index, part.first..part.first + 1)[0];
                let list = list.set(&mut this.builder, index, part.first, &[none]);
                let changed = change(this, inner);
                Words::from_elem(list.set(&mut this.builder, index, part.first, &changed).items, 1)
            }),
            Holder::Value(_) | Holder::Cell(_) => unreachable!("a list that changes is in a variable or a list"),
        }
    }
}
