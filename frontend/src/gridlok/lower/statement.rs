//! Statements.

use super::Lowering;
use crate::gridlok::checked::{Expr, Place, Statement, Type};

impl Lowering<'_> {
    pub(super) fn statements(&mut self, statements: &[Statement]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            &Statement::Define(place, ref value) => {
                let value = self.at(value.span).value(value);
                self.write(place, &value);
                if let Place::Global(global) = place {
                    let number = self.ir.int(global as i64);
                    self.store(self.state.last_defined, number);
                }
            }
            &Statement::Store(place, ref value, span) => {
                let parts = self.at(span).value(value);
                match (self.at(span).place_type(place), self.type_of(value.ty)) {
                    (Type::List(_), Type::One(_)) => {
                        let item = self.pack(&parts);
                        self.change_list(place, None, |ir, list| list.push(ir, &[item]));
                    }
                    _ => self.write(place, &parts),
                }
            }
            &Statement::SetElement { list, ref index, ref value, span } => {
                let (index, value) = (self.at(span).scalar(index), self.value(value));
                let item = self.at(span).pack(&value);
                self.change_list(list, Some(index), |ir, list| list.set(ir, index, 0, &[item]));
            }
            &Statement::RemoveElement { list, ref index, span } => {
                let index = self.at(span).scalar(index);
                self.at(span).change_list(list, Some(index), |ir, list| list.without(ir, index));
            }
            Statement::Evaluate(call) => drop(self.at(call.span).value(call)),
            &Statement::Act(ref action, span) => self.at(span).action(action, span),
            &Statement::AsPlayer(player, ref statements) => {
                let (outer, player) = (self.turn(), self.ir.int(player as i64 + 1));
                self.store(self.state.turn, player);
                self.outer_turns.push(outer);
                self.statements(statements);
                self.outer_turns.pop();
                self.store(self.state.turn, outer);
            }
            Statement::If { arms, otherwise } => self.branches(arms, otherwise),
            &Statement::For(ref walk, ref body, span) => self.at(span).for_loop(walk, body, span),
            Statement::Break => {
                let innermost = self.loops.last().expect("the checker allows `break` only in a loop");
                let exit = innermost.exit;
                if let Some(&outer) = self.outer_turns.get(innermost.player_depth) {
                    self.store(self.state.turn, outer);
                }
                self.ir.jump(exit);
            }
            Statement::Return(value) => {
                let value = value.as_ref().map(|value| self.at(value.span).value(value));
                self.ir.ret(&value.unwrap_or_default());
            }
        }
    }

    fn branches(&mut self, arms: &[(Expr, Vec<Statement>)], otherwise: &[Statement]) {
        let after = self.ir.block();
        for (condition, statements) in arms {
            let (taken, next) = (self.ir.block(), self.ir.block());
            self.at(condition.span).branch_on(condition, taken, next);
            self.ir.switch_to(taken);
            self.statements(statements);
            self.ir.jump(after);
            self.ir.switch_to(next);
        }
        self.statements(otherwise);
        self.ir.jump(after);
        self.ir.switch_to(after);
    }
}
