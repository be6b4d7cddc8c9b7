//! Lowers statements, conditions and stores.

use midend::{Block, Op, Value};

use super::matrices::Lines;
use super::{LoopTargets, Lowering, Words, word_types};
use crate::Span;
use crate::matrel::checked::{
    Branch, Content, Expr, ExprKind, Place, Statement, StatementKind, StepKind, Type, VariableId, failure,
};

/// A place whose indices have been evaluated.
enum Target {
    /// The variable, from this word on.
    Words(usize),
    Element(Words),
    Region(Lines),
}

impl Lowering<'_> {
    pub(super) fn statements(&mut self, statements: &[Statement]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Statement) {
        let span = statement.span;
        self.at(span);
        match &statement.kind {
            StatementKind::Declare { variable, value } => {
                self.assign(&Place { variable: *variable, steps: Vec::new(), span }, value);
            }
            StatementKind::Evaluate(expr) => drop(self.words(expr)),
            StatementKind::If { branches, otherwise } => self.conditional(branches, otherwise),
            StatementKind::Loop { condition, body, step } => self.repeat(condition.as_ref(), body, step, span),
            StatementKind::Update { .. } | StatementKind::ForEach { .. } => {
                unreachable!("the checker makes no such node")
            }
            StatementKind::Break => self.builder.jump(self.loops[self.loops.len() - 1].exit),
            StatementKind::Continue => self.builder.jump(self.loops[self.loops.len() - 1].step),
            StatementKind::Return(value) => self.return_statement(value.as_ref()),
            StatementKind::Print(text) => {
                let (text, line_end) = (self.word(text), self.builder.str("\n"));
                self.at(span).inst(Op::Write, &[text]);
                self.builder.inst(Op::Write, &[line_end]);
            }
            StatementKind::PrintMatrix(matrix) => {
                let matrix = self.word(matrix);
                let print = self.builder.module.declare_extern(
                    "mrt_print_matrix",
                    &word_types(Type::Matrix(Content::String)),
                    &[],
                    None,
                );
                self.at(span).inst(Op::CallExtern(print), &[matrix]);
            }
            StatementKind::Input { place, ty } => {
                let target = self.target(place);
                let words = self.read_line(*ty, span);
                self.store(place, target, &words);
            }
        }
    }

    fn conditional(&mut self, branches: &[Branch], otherwise: &[Statement]) {
        let end = self.builder.block();
        for branch in branches {
            let (body, rest) = (self.builder.block(), self.builder.block());
            self.branch(&branch.condition, body, rest);
            self.builder.switch_to(body);
            self.statements(&branch.body);
            self.builder.jump(end);
            self.builder.switch_to(rest);
        }
        self.statements(otherwise);
        self.continue_in(end);
    }

    fn repeat(&mut self, condition: Option<&Expr>, body: &[Statement], step: &[Statement], span: Span) {
        let [header, first, next, exit] = [(); 4].map(|()| self.builder.block());
        self.continue_in(header);
        match condition {
            Some(condition) => self.branch(condition, first, exit),
            None => self.builder.jump(first),
        }
        self.builder.switch_to(first);
        self.loops.push(LoopTargets { step: next, exit });
        self.statements(body);
        self.loops.pop();
        self.continue_in(next);
        self.statements(step);
        self.at(span).jump(header);
        self.builder.switch_to(exit);
    }

    pub(super) fn continue_in(&mut self, block: Block) {
        self.builder.jump(block);
        self.builder.switch_to(block);
    }

    pub(super) fn branch(&mut self, condition: &Expr, if_true: Block, if_false: Block) {
        match &condition.kind {
            ExprKind::Boolean(truth) => self.builder.jump(if *truth { if_true } else { if_false }),
            ExprKind::Not(operand) => self.branch(operand, if_false, if_true),
            ExprKind::And(operands) | ExprKind::Or(operands) => {
                let Some((last, earlier)) = operands.split_last() else { return };
                for operand in earlier {
                    let undecided = self.builder.block();
                    match condition.kind {
                        ExprKind::And(_) => self.branch(operand, undecided, if_false),
                        _ => self.branch(operand, if_true, undecided),
                    }
                    self.builder.switch_to(undecided);
                }
                self.branch(last, if_true, if_false);
            }
            _ => {
                let truth = self.word(condition);
                self.at(condition.span).branch(truth, if_true, if_false);
            }
        }
    }

    pub(super) fn return_statement(&mut self, value: Option<&Expr>) {
        let results = match (value, self.function) {
            (None, None) => vec![self.builder.int(0)],
            (None, Some(_)) => Words::new(),
            (Some(value), Some(function)) if value.ty.is_matrix() => {
                let is_own = matches!(value.kind, ExprKind::Variable(VariableId::Local(index)) if index >= function.parameter_count);
                let result = self.builder.params().pop().expect("a matrix result is the last parameter");
                self.set_matrix(result, value, is_own);
                Words::new()
            }
            (Some(value), _) => self.words(value),
        };
        self.builder.ret(&results);
    }

    /// Gives what was stored.
    pub(super) fn assign(&mut self, place: &Place, value: &Expr) -> Words {
        if value.ty.is_matrix() {
            let matrix = self.read(place.variable)[0];
            self.set_matrix(matrix, value, false);
            return Words::new();
        }
        let target = self.target(place);
        let words = self.words(value);
        self.store(place, target, &words);
        words
    }

    fn target(&mut self, place: &Place) -> Target {
        match place.steps.first().map(|step| &step.kind) {
            None => Target::Words(0),
            Some(StepKind::Field(part)) => Target::Words(*part),
            Some(StepKind::Element(at)) => Target::Element(self.words(at)),
            Some(StepKind::Region(region)) => Target::Region(self.lines(region)),
            Some(_) => unreachable!("the checker makes no such node"),
        }
    }

    fn store(&mut self, place: &Place, target: Target, words: &[Value]) {
        self.at(place.span);
        match target {
            Target::Words(first) => self.write_words(place.variable, first, words),
            Target::Element(at) => {
                let matrix = self.read(place.variable)[0];
                let [row, column] = self.element(matrix, &at);
                self.builder.inst(Op::Store, &[matrix, row, column, words[0]]);
            }
            Target::Region(lines) => {
                let matrix = self.read(place.variable)[0];
                let (region, slant) = self.region(matrix, lines, words[0]);
                self.builder.inst(Op::Fill(slant), &region.args());
            }
        }
    }

    fn read_line(&mut self, ty: Type, span: Span) -> Words {
        let name = match ty {
            Type::Int => "mrt_read_int",
            Type::Boolean => "mrt_read_bool",
            Type::Cell => "mrt_read_cell",
            _ => "mrt_read_string",
        };
        let results = [vec![midend::Type::Bool], word_types(ty)].concat();
        let read = self.builder.module.declare_extern(name, &[], &results, None);
        let results = self.at(span).inst(Op::CallExtern(read), &[]);
        self.builder.check(results[0], failure::INPUT_ENDED, &[]);
        results[1..].to_vec()
    }
}
