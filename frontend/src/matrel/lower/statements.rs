//! Lowers statements, conditions and stores.

use midend::{Block, Element, Op, Value};

use super::Lowering;
use super::words::Words;
use crate::Span;
use crate::matrel::checked::{
    ArithmeticStep, Branch, BuiltIn, Expr, ExprKind, Place, Statement, StatementKind, Step, StepKind, Type, VariableId,
};

impl Lowering<'_> {
    pub(super) fn statements(&mut self, statements: &[Statement]) {
        statements.iter().for_each(|statement| self.statement(statement));
        statements.last().into_iter().for_each(|last| self.keep_for_debugger(last.span.end));
    }

    fn statement(&mut self, statement: &Statement) {
        let span = statement.span;
        self.at(span);
        if let StatementKind::Break | StatementKind::Continue | StatementKind::Return(None) | StatementKind::Reject(_) =
            statement.kind
        {
            self.keep_for_debugger(span.start);
        }
        match &statement.kind {
            StatementKind::Declare { variable, value } => {
                self.assign(&Place { variable: *variable, steps: Vec::new(), span }, value);
                self.note_matrix(*variable);
            }
            StatementKind::Evaluate(expr) => drop(self.words(expr)),
            StatementKind::Update { place, ty, step } => self.update(place, *ty, step),
            StatementKind::If { branches, otherwise } => self.conditional(branches, otherwise),
            StatementKind::Loop { condition, body, step } => self.repeat(condition.as_ref(), body, step, span),
            StatementKind::ForEach { variable, sequence, body } => self.for_each(*variable, sequence, body, span),
            StatementKind::Break => self.builder.jump(self.loops[self.loops.len() - 1].exit),
            StatementKind::Continue => self.builder.jump(self.loops[self.loops.len() - 1].step),
            StatementKind::Return(value) => self.return_statement(value.as_ref()),
            StatementKind::Reject(reason) => self.reject(reason),
            StatementKind::Print(text) => self.print(text, span, true),
            StatementKind::PrintMatrix(matrix) => {
                let matrix = self.word(matrix);
                self.at(span);
                self.when_heard(|this| this.print_matrix(matrix));
            }
            StatementKind::Input { place, ty } => {
                let name = match ty {
                    Type::Int => "mrt_read_int",
                    Type::Boolean => "mrt_read_bool",
                    Type::Cell => "mrt_read_cell",
                    _ => "mrt_read_string",
                };
                let indices = self.indices(&place.steps);
                self.at(span);
                let words = self.read_input(name, *ty);
                let part = self.locate(place, &indices);
                self.write(&part, &words);
            }
        }
    }

    pub(super) fn print(&mut self, text: &Expr, span: Span, ends_line: bool) {
        let write = |this: &mut Self, text| {
            this.at(span).inst(Op::Write, &[text]);
            if ends_line {
                let line_end = this.builder.str("\n");
                this.builder.inst(Op::Write, &[line_end]);
            }
        };
        if self.shared.rules.is_none() {
            let text = self.word(text);
            return write(self, text);
        }
        let text = self.unspoken(text);
        self.when_heard(|this| {
            let text = text(this);
            write(this, text);
        });
    }

    pub(super) fn print_matrix(&mut self, matrix: Value) {
        let has_ints = self.builder.ty(matrix).element() == Some(Element::Int);
        self.builder.call_runtime(if has_ints { "mrt_print_int_matrix" } else { "mrt_print_matrix" }, &[matrix], &[]);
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
        self.builder.continue_in(end);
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
            &ExprKind::BuiltIn { built_in: test @ (BuiltIn::IsOnBoard | BuiltIn::IsInRange), ref operands } => {
                let (words, undecided) = (self.all_words(operands), self.builder.block());
                self.at(condition.span);
                let [first, second] = self.bounds(test, &words);
                self.builder.branch(first, undecided, if_false);
                self.builder.switch_to(undecided);
                self.builder.branch(second, if_true, if_false);
            }
            _ => {
                let truth = self.word(condition);
                self.at(condition.span).branch(truth, if_true, if_false);
            }
        }
    }

    pub(super) fn return_statement(&mut self, value: Option<&Expr>) {
        if let Some(end) = self.body_end {
            return self.builder.jump(end);
        }
        let results = match (value, self.function) {
            (None, None) => Words::from_elem(self.builder.int(0), 1),
            (None, Some(_)) => Words::new(),
            (Some(value), Some(function)) if value.ty.is_matrix() => {
                let is_own = matches!(value.kind, ExprKind::Variable(VariableId::Local(index)) if index >= function.parameter_count);
                let result = self.builder.params().pop().expect("a matrix result is the last parameter");
                self.set_matrix(result, value, is_own);
                Words::new()
            }
            (Some(value), _) => self.words(value),
        };
        value.into_iter().for_each(|value| self.keep_for_debugger(value.span.start));
        self.builder.ret(&results);
    }

    /// Gives what was stored.
    pub(super) fn assign(&mut self, place: &Place, value: &Expr) -> Words {
        if value.ty.is_matrix() {
            let matrix = self.read_word(place.variable, 0);
            self.set_matrix(matrix, value, false);
            return Words::new();
        }
        if let [Step { kind: StepKind::Region(region), span, .. }] = &place.steps[..] {
            let (lines, content, matrix) = (self.lines(region), self.words(value), self.read_word(place.variable, 0));
            self.at(*span);
            self.fill(matrix, lines, content[0]);
            return content;
        }
        let indices = self.indices(&place.steps);
        if let ExprKind::Join(operands) | ExprKind::BuiltIn { built_in: BuiltIn::Repeat, operands } = &value.kind
            && value.ty.is_list()
            && (place.steps.is_empty() || matches!(value.kind, ExprKind::Join(_)))
        {
            let (operands, part, mut made) = (self.all_words(operands), self.locate(place, &indices), Words::new());
            // The place lets go of its list first. So `xs = xs + more` grows it where it lies, and a large table that
            // is made anew is not there twice.
            self.change_items(&part, &mut |this, _| {
                this.at(value.span);
                made = match value.kind {
                    ExprKind::Join(_) => this.join_lists(value, &operands),
                    _ => this.repeat_value(value.ty, &operands),
                };
                made.clone()
            });
            return made;
        }
        let (words, part) = (self.words(value), self.locate(place, &indices));
        self.write(&part, &words);
        words
    }

    fn update(&mut self, place: &Place, ty: Type, step: &ArithmeticStep) {
        let (indices, operand) = (self.indices(&place.steps), self.words(&step.operand));
        let part = self.locate(place, &indices);
        if ty.is_list() {
            let (list, more) = (self.read_list(&part), self.as_list(ty, &operand));
            self.change_list(&part, list, |this, list| list.insert(&mut this.builder, list.length, more));
        } else {
            let old = self.read(&part);
            if ty == Type::String {
                // The place lets go of its string, which can then grow where it lies.
                let blank = self.builder.str("");
                self.write(&part, &[blank]);
            }
            let new = self.arithmetic(&old, step, &operand);
            self.write(&part, &new);
        }
    }
}
