//! The body of one matrix: the language's steps, in order.
//!
//! Step 3 records which way each conditional went. Every later step branches on that again to find what stands in the
//! cell, and the optimiser joins those branches up.

use std::collections::HashMap;

use midend::{Block, Builder, DecimalOp, Module, Op, Type, Value, Variable};

use super::closures::Operand;
use super::usage::{Kind, MatrixId};
use super::{Lowering, services};
use crate::Span;
use crate::matrexp::ast::{Atom, AtomKind, Expr, Notation, SIDE};

pub fn lower_matrix(lowering: &mut Lowering, module: &mut Module, id: MatrixId) {
    let usage = lowering.usage;
    let mut builder = Builder::new(module, lowering.functions[id]);
    let mut params = builder.params().into_iter();
    let mut next = || params.next().expect("the function was declared with these parameters");
    let arguments = usage.parameters(id).map(|owner| {
        let code = if usage.may_take_matrix(owner) { next() } else { builder.int(0) };
        (owner, Operand { code, object: next() })
    });
    let arguments = arguments.collect();
    let mut body = Body { lowering, builder, id, arguments, readings: HashMap::new(), decisions: HashMap::new() };

    let matrix = usage.matrix(id);
    for step in [Notation::Character, Notation::Number] {
        matrix.for_each_atom(|atom| body.read(atom, step));
    }
    matrix.cells().iter().for_each(|expr| body.decide(expr));
    let cells: Vec<Cell> =
        matrix.cells().iter().map(|expr| Cell { expr, printed: body.builder.variable(Type::Object) }).collect();
    for step in [Notation::Character, Notation::Number] {
        cells.iter().for_each(|&cell| body.print(cell, step, Notation::Number));
    }
    let product = body.multiply_rows(&cells);
    body.builder.ret(&[product]);
    body.builder.finish();
}

struct Body<'l, 'a, 'm> {
    lowering: &'l mut Lowering<'a>,
    builder: Builder<'m>,
    id: MatrixId,
    /// By owner.
    arguments: HashMap<MatrixId, Operand>,
    /// What each `I` and `i` has read.
    readings: HashMap<Span, Value>,
    /// Whether each condition was positive.
    decisions: HashMap<Span, Variable>,
}

/// A cell, or a part of one.
#[derive(Clone, Copy)]
struct Cell<'e> {
    expr: &'e Expr,
    /// The number that replaces the cell's prints.
    printed: Variable,
}

/// A row on its way through steps 7 and 8.
struct Row<'e> {
    cells: &'e [Cell<'e>],
    difference: Variable,
    /// Where the code for each column starts, if any path leads there. After the last comes the end of the row.
    starts: [Option<Block>; SIDE + 1],
}

impl Body<'_, '_, '_> {
    /// Step 1 or 2.
    fn read(&mut self, atom: &Atom, step: Notation) {
        if matches!(atom.kind, AtomKind::Read(notation) if notation == step) {
            self.at(atom.span);
            self.readings.insert(atom.span, services::read(&mut self.builder, step));
        }
    }

    /// Step 3.
    fn decide(&mut self, expr: &Expr) {
        match expr {
            Expr::Atom(_) => {}
            Expr::Print { operand, .. } => self.decide(operand),
            Expr::Conditional { condition, .. } => {
                let number = self.evaluate(condition);
                let is_positive = self.builder.op(Op::Decimal(DecimalOp::IsPositive), &[number]);
                let decision = self.builder.variable(Type::Bool);
                self.builder.set(decision, is_positive);
                self.decisions.insert(condition.span, decision);
                self.if_printing(expr, &mut |body, chosen| body.decide(chosen));
            }
        }
    }

    /// Step 4 or 5. Under an `O`, `latest_step` is that of the `O`.
    fn print(&mut self, cell: Cell, step: Notation, latest_step: Notation) {
        self.if_printing(cell.expr, &mut |body, chosen| {
            let &Expr::Print { notation, ref operand, span } = chosen else { return };
            let own_step = if notation == Notation::Character { notation } else { latest_step };
            body.print(Cell { expr: operand, ..cell }, step, own_step);
            if own_step == step {
                body.with_chosen(operand, &mut |body, chosen| {
                    if let Expr::Atom(atom) = chosen {
                        let number = body.evaluate(atom);
                        body.builder.set(cell.printed, number);
                    }
                });
                body.at(span);
                let number = body.builder.get(cell.printed);
                services::print(&mut body.builder, notation, number);
            }
        });
    }

    /// Steps 7 to 9. Most rows are only there to make up four, and cost nothing even before any pass.
    fn multiply_rows(&mut self, cells: &[Cell]) -> Value {
        let mut product = None;
        for row in cells.chunks(SIDE) {
            if !(is_literal(row[0].expr, "1") && row[1..].iter().all(|cell| is_literal(cell.expr, "0"))) {
                let difference = self.row(row);
                let times = |product| self.builder.op(Op::Decimal(DecimalOp::Mul), &[product, difference]);
                product = Some(product.map_or(difference, times));
            }
        }
        product.unwrap_or_else(|| services::literal(&mut self.builder, "1"))
    }

    fn row(&mut self, cells: &[Cell]) -> Value {
        let mut row = Row { cells, difference: self.builder.variable(Type::Object), starts: Default::default() };
        self.go_to_column(&mut row, 0);
        for column in 0..=SIDE {
            let Some(start) = row.starts[column] else { continue };
            self.builder.switch_to(start);
            if let Some(&cell) = cells.get(column) {
                self.with_chosen(cell.expr, &mut |body, expr| body.column(&mut row, column, Cell { expr, ..cell }));
            }
        }
        self.builder.get(row.difference)
    }

    /// Subtracts a cell whose conditionals are decided. A matrix uses up the cell to its right.
    fn column(&mut self, row: &mut Row, column: usize, cell: Cell) {
        let right = row.cells.get(column + 1).copied();
        match cell.expr {
            Expr::Atom(atom) => self.call_or_keep(atom, right, &mut |body, number, was_call| {
                if column == 0 || !is_literal(cell.expr, "0") {
                    body.subtract(row, column, number);
                }
                body.go_to_column(row, column + 1 + usize::from(was_call));
            }),
            _ => {
                let number = self.builder.get(cell.printed);
                self.subtract(row, column, number);
                self.go_to_column(row, column + 1);
            }
        }
    }

    fn subtract(&mut self, row: &Row, column: usize, mut number: Value) {
        if column > 0 {
            let so_far = self.builder.get(row.difference);
            number = self.builder.op(Op::Decimal(DecimalOp::Sub), &[so_far, number]);
        }
        self.builder.set(row.difference, number);
    }

    fn go_to_column(&mut self, row: &mut Row, column: usize) {
        let start = *row.starts[column.min(SIDE)].get_or_insert_with(|| self.builder.block());
        self.builder.jump(start);
    }

    /// A number as it is, or a matrix's result for the argument 0.
    fn evaluate(&mut self, atom: &Atom) -> Value {
        let result = self.builder.variable(Type::Object);
        self.call_or_keep(atom, None, &mut |body, number, _| body.builder.set(result, number));
        self.builder.get(result)
    }

    /// Calls the atom on `right` if it is a matrix. On each path, `then` gets the number and whether a call made it.
    fn call_or_keep(&mut self, atom: &Atom, right: Option<Cell>, then: &mut dyn FnMut(&mut Self, Value, bool)) {
        let usage = self.lowering.usage;
        self.at(atom.span);
        match usage.kind(atom, self.id) {
            Kind::Matrix(callee) => {
                let (argument, captures) =
                    (self.argument(right.filter(|_| usage.uses_argument(callee))), self.captures(callee));
                let result = self.lowering.call(&mut self.builder, callee, captures, argument);
                then(self, result, true);
            }
            Kind::ArgumentOf(owner) if usage.may_take_matrix(owner) => {
                let operand = self.arguments[&owner];
                let is_number = self.builder.op_int(Op::Eq, operand.code, 0);
                self.fork(is_number, &mut |body, is_number| {
                    if is_number {
                        return then(body, operand.object, false);
                    }
                    let argument = body.argument(right);
                    let result = body.lowering.apply(&mut body.builder, operand, argument);
                    then(body, result, true);
                });
            }
            Kind::Number | Kind::ArgumentOf(_) => {
                let number = self.operand(atom).object;
                then(self, number, false);
            }
        }
    }

    /// A cell as it stands, or 0 where there is none.
    fn argument(&mut self, cell: Option<Cell>) -> Operand {
        let Some(cell) = cell else { return Operand::zero(&mut self.builder) };
        let [code, object] = [Type::Int, Type::Object].map(|ty| self.builder.variable(ty));
        self.with_chosen(cell.expr, &mut |body, chosen| {
            let operand = match chosen {
                Expr::Atom(atom) => body.operand(atom),
                _ => Operand { code: body.builder.int(0), object: body.builder.get(cell.printed) },
            };
            body.builder.set(code, operand.code);
            body.builder.set(object, operand.object);
        });
        Operand { code: self.builder.get(code), object: self.builder.get(object) }
    }

    fn operand(&mut self, atom: &Atom) -> Operand {
        let number = match (self.lowering.usage.kind(atom, self.id), &atom.kind) {
            (Kind::ArgumentOf(owner), _) => return self.arguments[&owner],
            (Kind::Matrix(id), _) => {
                let captures = self.captures(id);
                return self.lowering.close_over(&mut self.builder, id, &captures);
            }
            (Kind::Number, AtomKind::Read(_)) => self.readings[&atom.span],
            (Kind::Number, AtomKind::Number(text)) => services::literal(&mut self.builder, text),
            (Kind::Number, _) => services::literal(&mut self.builder, "0"),
        };
        Operand::number(&mut self.builder, number)
    }

    fn captures(&self, id: MatrixId) -> Vec<Value> {
        let usage = self.lowering.usage;
        usage.captures(id).flat_map(|owner| self.arguments[&owner].words(usage, owner)).collect()
    }

    /// Lowers each branch that a decided conditional may have left, or any other expression as it is.
    fn with_chosen(&mut self, expr: &Expr, lower: &mut dyn FnMut(&mut Self, &Expr)) {
        let Expr::Conditional { condition, then, otherwise } = expr else { return lower(self, expr) };
        let decision = self.builder.get(self.decisions[&condition.span]);
        self.fork(decision, &mut |body, holds| lower(body, if holds { then } else { otherwise }));
    }

    /// [`Self::with_chosen`], for work that only prints call for.
    fn if_printing(&mut self, expr: &Expr, lower: &mut dyn FnMut(&mut Self, &Expr)) {
        if may_print(expr) {
            self.with_chosen(expr, lower);
        }
    }

    /// Lowers one path on which the condition holds and one on which it does not, and joins them.
    fn fork(&mut self, condition: Value, lower: &mut dyn FnMut(&mut Self, bool)) {
        let [if_true, if_false, join] = [(); 3].map(|()| self.builder.block());
        self.builder.branch(condition, if_true, if_false);
        for (block, holds) in [(if_true, true), (if_false, false)] {
            self.builder.switch_to(block);
            lower(self, holds);
            self.builder.jump(join);
        }
        self.builder.switch_to(join);
    }

    fn at(&mut self, span: Span) {
        self.builder.at(self.lowering.source.line_column(span.start));
    }
}

fn may_print(expr: &Expr) -> bool {
    match expr {
        Expr::Atom(_) => false,
        Expr::Print { .. } => true,
        Expr::Conditional { then, otherwise, .. } => may_print(then) || may_print(otherwise),
    }
}

fn is_literal(expr: &Expr, digits: &str) -> bool {
    match expr {
        Expr::Atom(Atom { kind: AtomKind::Blank, .. }) => digits == "0",
        Expr::Atom(Atom { kind: AtomKind::Number(text), .. }) => **text == *digits,
        _ => false,
    }
}
