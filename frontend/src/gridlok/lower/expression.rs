//! Expressions.

use midend::{Block, Op, Value, Values};

use super::Lowering;
use super::board::{Piece, Square};
use crate::Span;
use crate::gridlok::checked::{Expr, ExprKind, Field, Link, Operator, Scalar, Type};

const TEXT: Type = Type::One(Scalar::Text);

impl Lowering<'_> {
    /// The value of anything but a piece or a list.
    pub(super) fn scalar(&mut self, expr: &Expr) -> Value {
        self.value(expr)[0]
    }

    pub(super) fn value(&mut self, expr: &Expr) -> Values {
        let span = expr.span;
        let single = match &expr.kind {
            &ExprKind::Int(int) => self.ir.int(int.into()),
            &ExprKind::Bool(truth) => self.ir.bool(truth),
            ExprKind::Text(text) => self.ir.str(text),
            ExprKind::Empty => {
                let (none, nowhere) = (self.ir.int(0), self.ir.int(-1));
                let square = Square { row: nowhere, column: nowhere };
                return Piece { kind: none, owner: none, visible: self.ir.bool(false), square }.parts();
            }
            ExprKind::List(elements) => return self.list_literal(self.type_of(expr.ty), elements),
            &ExprKind::Variable(place) => return self.at(span).read(place),
            ExprKind::Turn => {
                let turn = self.turn();
                self.name_of(&self.state.players, turn)
            }
            ExprKind::TurnCount => self.load(self.state.turn_count),
            ExprKind::PieceRow => self.at(span).this_square("pieceRow").row,
            ExprKind::PieceColumn => self.at(span).this_square("pieceCol").column,
            &ExprKind::Call(function, ref arguments) => return self.function_call(function, arguments, span),
            ExprKind::Random(from, until) => self.random(from, until, span),
            ExprKind::Square(coordinates) => {
                let square = self.square(coordinates);
                self.at(span).check_square(square);
                return self.piece_on(square).parts();
            }
            ExprKind::Element(list, index) => return self.indexed(list, index, expr),
            &ExprKind::Field(ref whole, field) => self.field(whole, field),
            ExprKind::Not(operand) => {
                let operand = self.scalar(operand);
                self.ir.not(operand)
            }
            ExprKind::Negate(operand) => {
                let operands = [self.ir.int(0), self.scalar(operand)];
                self.wrapping(Op::Sub, operands)
            }
            ExprKind::Chain(_, links) if is_logical(links) => self.truth_of(expr),
            ExprKind::Chain(first, links) => self.chain(first, links),
        };
        Values::from_slice(&[single])
    }

    fn function_call(&mut self, function: usize, arguments: &[Expr], span: Span) -> Values {
        let mut values: Vec<Value> = arguments.iter().flat_map(|argument| self.value(argument)).collect();
        if self.program.uses.this_piece_in_functions {
            let piece = self.this_piece_or_none();
            values.extend([piece.row, piece.column, piece.handler]);
        }
        let function = self.state.functions[function];
        self.at(span).call(function, &values)
    }

    fn random(&mut self, from: &Expr, until: &Expr, span: Span) -> Value {
        let bounds = [self.scalar(from), self.scalar(until)];
        let has_number = self.at(span).ir.op(Op::Lt, &bounds);
        let message = "`rand` has no number from {} up to {}: the first must be less than the second";
        self.ir.check(has_number, message, &bounds);
        let last = self.ir.op_int(Op::Add, bounds[1], -1);
        self.state.dice.roll(&mut self.ir, [bounds[0], last])
    }

    fn indexed(&mut self, list: &Expr, index: &Expr, whole: &Expr) -> Values {
        let early = (!matches!(list.kind, ExprKind::Variable(_))).then(|| self.list(list));
        let index = self.scalar(index);
        let list = early.unwrap_or_else(|| self.list(list));
        self.at(whole.span).check_index(list, index);
        self.element(list, index, self.type_of(whole.ty))
    }

    fn field(&mut self, whole: &Expr, field: Field) -> Value {
        let parts = self.value(whole);
        match field {
            Field::Length => self.as_list(self.type_of(whole.ty), &parts).length,
            Field::Name => self.name_of(&self.state.kinds, Piece::of(&parts).kind),
            Field::Owner => self.name_of(&self.state.players, Piece::of(&parts).owner),
            Field::Visible => Piece::of(&parts).visible,
            Field::Row => Piece::of(&parts).square.row,
            Field::Column => Piece::of(&parts).square.column,
        }
    }

    pub(super) fn branch_on(&mut self, condition: &Expr, if_true: Block, if_false: Block) {
        match &condition.kind {
            ExprKind::Not(operand) => self.branch_on(operand, if_false, if_true),
            ExprKind::Chain(first, links) if is_logical(links) => {
                let mut operand = &**first;
                for link in links {
                    let next = self.ir.block();
                    match link.operator {
                        Operator::And => self.branch_on(operand, next, if_false),
                        _ => self.branch_on(operand, if_true, next),
                    }
                    self.ir.switch_to(next);
                    operand = &link.operand;
                }
                self.branch_on(operand, if_true, if_false);
            }
            _ => {
                let truth = self.scalar(condition);
                self.ir.branch(truth, if_true, if_false);
            }
        }
    }

    fn truth_of(&mut self, condition: &Expr) -> Value {
        let result = self.ir.variable(midend::Type::Bool);
        let [if_true, if_false, after] = [(); 3].map(|()| self.ir.block());
        self.branch_on(condition, if_true, if_false);
        for (block, truth) in [(if_true, true), (if_false, false)] {
            self.ir.switch_to(block);
            let truth = self.ir.bool(truth);
            self.ir.set(result, truth);
            self.ir.jump(after);
        }
        self.ir.switch_to(after);
        self.ir.get(result)
    }

    fn chain(&mut self, first: &Expr, mut links: &[Link]) -> Value {
        let (mut left, mut ty) = match self.compare_names(first, &links[0]) {
            Some(truth) => {
                links = &links[1..];
                (Values::from_slice(&[truth]), Type::One(Scalar::Bool))
            }
            None => (self.value(first), self.type_of(first.ty)),
        };
        for (index, link) in links.iter().enumerate() {
            if self.type_of(link.ty) == TEXT {
                // Once a chain is text, every later operator can only be a `+` that joins.
                let mut parts = vec![self.text_of(&left, ty)];
                parts.extend(links[index..].iter().map(|link| self.text(&link.operand)));
                return self.at(link.span).ir.op(Op::Join, &parts);
            }
            let right = self.value(&link.operand);
            left = Values::from_slice(&[self.at(link.span).operate(link.operator, [&left, &right], ty)]);
            ty = self.type_of(link.ty);
        }
        left[0]
    }

    /// `p.name == "mine"` and the like, as a comparison of numbers.
    fn compare_names(&mut self, left: &Expr, link: &Link) -> Option<Value> {
        let sides = [left, &link.operand];
        let names = sides.into_iter().find_map(|side| self.names_behind(side))?;
        let is_equality = matches!(link.operator, Operator::Equal | Operator::NotEqual);
        (is_equality && sides.iter().all(|side| self.has_known_number(names, side))).then(|| {
            let numbers = sides.map(|side| self.known_number(names, side));
            self.operate(link.operator, [&numbers[..1], &numbers[1..]], Type::One(Scalar::Int))
        })
    }

    /// Of two pieces, the operands are the kinds.
    fn operate(&mut self, operator: Operator, sides: [&[Value]; 2], ty: Type) -> Value {
        let operands @ [left, right] = sides.map(|side| side[0]);
        match (operator, ty) {
            (Operator::Equal, Type::List(element)) => self.lists_equal(sides, element),
            (Operator::NotEqual, Type::List(_)) => {
                let is_equal = self.operate(Operator::Equal, sides, ty);
                self.ir.not(is_equal)
            }
            (Operator::Equal, _) => self.ir.op(Op::Eq, &operands),
            (Operator::NotEqual, _) => self.ir.op(Op::Ne, &operands),
            (Operator::Less, _) => self.ir.op(Op::Lt, &operands),
            (Operator::LessOrEqual, _) => self.ir.op(Op::Le, &operands),
            (Operator::Greater, _) => self.ir.op(Op::Lt, &[right, left]),
            (Operator::GreaterOrEqual, _) => self.ir.op(Op::Le, &[right, left]),
            (Operator::Add, _) => self.wrapping(Op::Add, operands),
            (Operator::Subtract, _) => self.wrapping(Op::Sub, operands),
            (Operator::Multiply, _) => self.wrapping(Op::Mul, operands),
            (Operator::Divide | Operator::Remainder, _) => {
                let has_divisor = self.ir.op_int(Op::Ne, right, 0);
                self.ir.check(has_divisor, "cannot divide {} by zero", &[left]);
                self.wrapping(if operator == Operator::Divide { Op::Div } else { Op::Rem }, operands)
            }
            (Operator::And | Operator::Or, _) => unreachable!("a logical chain is lowered as branches"),
        }
    }

    fn wrapping(&mut self, op: Op, operands: [Value; 2]) -> Value {
        let wide = self.ir.op(op, &operands);
        self.ir.op(Op::Wrap32, &[wide])
    }

    pub(super) fn text(&mut self, expr: &Expr) -> Value {
        let value = self.value(expr);
        self.text_of(&value, self.type_of(expr.ty))
    }

    pub(super) fn text_of(&mut self, value: &[Value], ty: Type) -> Value {
        match ty {
            Type::One(Scalar::Text) => value[0],
            Type::One(Scalar::Int) => self.ir.op(Op::IntToStr, value),
            Type::One(Scalar::Bool) => {
                let operands = [value[0], self.ir.str("true"), self.ir.str("false")];
                self.ir.op(Op::Select, &operands)
            }
            Type::One(Scalar::Piece) => self.name_of(&self.state.kinds, Piece::of(value).kind),
            Type::List(element) => self.list_text(value, element),
        }
    }
}

fn is_logical(links: &[Link]) -> bool {
    matches!(links[0].operator, Operator::And | Operator::Or)
}
