//! What is known of expressions, and what their assignments teach.

use super::flow::Flow;
use super::known::{Atom, COLUMNS, CONTENTS, Known, ROWS};
use super::operations::{self, arithmetic};
use crate::matrel::checked::{
    Argument, Arithmetic, BuiltIn, Change, Expr, ExprKind, GameBuiltIn, Place, Query, QueryKind, Region, Step,
    StepKind, Type,
};

impl Flow<'_> {
    pub fn evaluate(&mut self, expr: &Expr) -> Known {
        let known = self.operation(expr);
        self.spend(known.size());
        known
    }

    fn evaluate_all<'e>(&mut self, all: impl IntoIterator<Item = &'e Expr>) -> Vec<Known> {
        all.into_iter().map(|expr| self.evaluate(expr)).collect()
    }

    /// For what is not followed, though its operands may have effects.
    fn anything_from<'e>(&mut self, operands: impl IntoIterator<Item = &'e Expr>) -> Known {
        self.evaluate_all(operands);
        Known::Anything
    }

    fn operation(&mut self, expr: &Expr) -> Known {
        match &expr.kind {
            ExprKind::Int(int) => Known::int(*int),
            ExprKind::String(text) => Known::text(text.clone()),
            ExprKind::Float(_) | ExprKind::Boolean(_) => Known::Anything,
            ExprKind::Variable(variable) => self.read(self.slot(*variable)),
            ExprKind::Constant(index) => self.evaluate(&self.program.constants[*index].value),
            ExprKind::Cell { row, column } => Known::fields(self.evaluate_all([&**row, column])),
            ExprKind::List(elements) => Known::list(self.evaluate_all(elements)),
            ExprKind::Record(fields) => Known::fields(fields.iter().map(|field| self.argument(field))),
            ExprKind::Select { from, steps } => {
                let whole = self.evaluate(from);
                let take =
                    |(ty, whole), step: &Step| (step.ty, part(ty, &whole, step, &self.evaluate_all(step.indices())));
                steps.iter().fold((from.ty, whole), take).1
            }
            ExprKind::Assign { place, value } => {
                let value = self.evaluate(value);
                self.change(place, |_| value.clone());
                value
            }
            ExprKind::Change { change, place, operands } => {
                let operands = self.evaluate_all(operands);
                let added = operands.last().filter(|_| matches!(change, Change::Append | Change::Insert));
                self.set_up_has_chance |= !self.is_set_up && *change == Change::Shuffle;
                self.change(place, |list| Known::each(list.element().or(added.unwrap_or(&Known::Never)))).element()
            }
            ExprKind::Negate(operand) => {
                arithmetic(expr.ty, &self.evaluate(operand), Arithmetic::Multiply, &Known::int(-1))
            }
            ExprKind::Arithmetic { first, steps } => {
                let first = self.evaluate(first);
                steps
                    .iter()
                    .fold(first, |left, it| arithmetic(expr.ty, &left, it.operator, &self.evaluate(&it.operand)))
            }
            ExprKind::Join(parts) => {
                let nothing = operations::default(self.program, expr.ty);
                parts.iter().fold(nothing, |left, part| operations::join(expr.ty, &left, &self.evaluate(part)))
            }
            ExprKind::Choose { condition, if_true, if_false } => {
                self.evaluate(condition);
                self.evaluate(if_true).or(&self.evaluate(if_false))
            }
            ExprKind::Call { function, arguments } => self.call(*function, arguments, expr.span),
            ExprKind::BuiltIn { built_in, operands } => self.built_in(*built_in, operands),
            ExprKind::Query(query) => self.query(query),
            ExprKind::CellsOf(cells) => {
                let matrix = self.evaluate(&cells.matrix);
                self.evaluate_all(&cells.holding);
                let size = self.region_size(&matrix, &cells.region);
                if cells.holding.is_some() { Known::up_to(&size) } else { size }
            }
            ExprKind::Text(operand) => operations::text_of(operand.ty, &self.evaluate(operand)),
            ExprKind::ParseInt(text) => operations::parse_int(&self.evaluate(text)),
            ExprKind::BooleanToInt(truth) => {
                self.evaluate(truth);
                Known::up_to(&Known::int(1))
            }
            ExprKind::NewMatrix(size) => match (expr.ty, self.evaluate(size)) {
                (Type::Matrix(content), known) => operations::new_matrix(content, size.ty, &known),
                _ => Known::Anything,
            },
            ExprKind::Not(only) | ExprKind::IntToFloat(only) | ExprKind::IntToBoolean(only) => {
                self.anything_from([&**only])
            }
            ExprKind::Compare { left, right, .. } => self.anything_from([&**left, right]),
            ExprKind::And(all) | ExprKind::Or(all) => self.anything_from(all),
        }
    }

    pub fn argument(&mut self, argument: &Argument) -> Known {
        let value = self.evaluate(&argument.value);
        if argument.parse_as_int.is_some() { operations::parse_int(&value) } else { value }
    }

    fn built_in(&mut self, built_in: BuiltIn, operands: &[Expr]) -> Known {
        let known = self.evaluate_all(operands);
        let players = &self.game.players;
        let seats_from = |first| if self.is_set_up { 0..players.len() } else { first..first + 1 };
        let name = |seat: usize| Atom::Text(players[seat % players.len()].clone());
        match built_in {
            BuiltIn::Game(GameBuiltIn::Turn) => return seats_from(0).map(name).collect(),
            BuiltIn::Game(GameBuiltIn::Opponent) => return seats_from(1).map(name).collect(),
            BuiltIn::Game(GameBuiltIn::Seat) => return seats_from(0).map(|seat| Atom::Int(seat as i64 + 1)).collect(),
            BuiltIn::Random | BuiltIn::Pick => self.set_up_has_chance |= !self.is_set_up,
            BuiltIn::ReadLines | BuiltIn::FileExists => self.set_up_reads_files = true,
            _ => {}
        }
        operations::built_in(built_in, operands.first().map_or(Type::Nothing, |first| first.ty), &known)
    }

    fn query(&mut self, query: &Query) -> Known {
        let searched = self.evaluate(&query.searched);
        self.evaluate(&query.value);
        let size = match query.searched.ty {
            Type::Matrix(_) => self.region_size(&searched, &query.region),
            Type::String => operations::text_length(&searched).or(&Known::int(1)),
            _ => operations::length(&searched),
        };
        if matches!(query.kind, QueryKind::Count | QueryKind::Find) { Known::up_to(&size) } else { Known::Anything }
    }

    /// How many cells it has.
    pub fn region_size(&mut self, matrix: &Known, region: &Region) -> Known {
        let (mut index, rows, columns) = (self.evaluate_all(region.index()), matrix.field(ROWS), matrix.field(COLUMNS));
        match region {
            Region::Whole => arithmetic(Type::Int, &rows, Arithmetic::Multiply, &columns),
            Region::Row(_) => columns,
            Region::Column(_) => rows,
            Region::DownDiagonal | Region::UpDiagonal => rows.pairwise_ints(&columns, |a, b| Some(a.min(b))),
            Region::Set(_) => index.remove(0),
        }
    }

    /// Learns what a place may come to hold, from what it may hold now. Gives the latter.
    pub fn change(&mut self, place: &Place, change: impl FnOnce(&Known) -> Known) -> Known {
        let indices: Vec<_> = place.steps.iter().map(|step| self.evaluate_all(step.indices())).collect();
        let slot = self.slot(place.variable);
        let mut path = vec![self.read(slot)];
        for (step, indices) in place.steps.iter().zip(&indices) {
            path.push(part(Type::Nothing, &path[path.len() - 1], step, indices));
        }
        let old = path.pop().expect("at least the variable");
        let wholes = path.iter().zip(&place.steps).zip(&indices).rev();
        let new = wholes.fold(change(&old), |new, ((whole, step), indices)| with_part(whole, step, indices, &new));
        self.learn(slot, &new, place.span);
        old
    }
}

/// `ty` is that of the whole, and matters only if it is a string.
fn part(ty: Type, whole: &Known, step: &Step, indices: &[Known]) -> Known {
    match &step.kind {
        StepKind::Field(field) => whole.field(*field),
        StepKind::Element(_) | StepKind::Region(_) => operations::contents(whole),
        StepKind::Index(_) if ty == Type::String => {
            whole.then_text(|text| operations::spelling(&Known::text(text)).element_at(&indices[0]))
        }
        StepKind::Index(_) => whole.element_at(&indices[0]),
        StepKind::Slice(_) => operations::slice(ty, whole, [&indices[0], &indices[1]]),
    }
}

/// The whole, if the part may also be `new`.
fn with_part(whole: &Known, step: &Step, indices: &[Known], new: &Known) -> Known {
    let is_reached = |index: usize| match &step.kind {
        StepKind::Field(field) => index == *field,
        StepKind::Element(_) | StepKind::Region(_) => index == CONTENTS,
        StepKind::Index(_) | StepKind::Slice(_) => indices[0].may_be_int(index as i64 + 1),
    };
    match whole {
        Known::Parts(parts) => {
            let changed = |(index, part): (usize, &Known)| if is_reached(index) { part.or(new) } else { part.clone() };
            Known::Parts(parts.iter().enumerate().map(changed).collect())
        }
        Known::Each(element) => Known::each(element.or(new)),
        other => other.clone(),
    }
}
