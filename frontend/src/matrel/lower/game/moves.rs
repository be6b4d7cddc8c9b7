//! Lowers the making of a move, and the loops over those that are legal.

use midend::{Block, Op, Value, Variable};

use super::super::Lowering;
use super::super::words::Words;
use super::Kind;
use super::parts::Part;
use super::turns::Voice;
use crate::lowering::Structured;
use crate::matrel::checked::{Body, Expr, Move, Parameter, VariableId};

/// What is done for each choice of some parameters, given the index of each in its domain.
pub type Visit<'v, 'a> = &'v mut dyn FnMut(&mut Lowering<'a>, &[Value]);

/// The last parameter, if every item of its domain gives a legal move and finding that out cannot fail.
pub fn free_parameter(kind: &Move) -> Option<&Parameter> {
    kind.parameters.last().filter(|last| last.conversion.is_none() && kind.guard.is_none() && !kind.can_reject)
}

impl<'a> Lowering<'a> {
    /// Gives the code that follows the locals of a body, which a move's domains and guard use too.
    pub(super) fn enter(&mut self, body: &Body) {
        self.declare_locals(&body.locals, 0);
    }

    /// A body in the present function. `return` goes on after it.
    pub(super) fn own_body(&mut self, body: &Body) {
        self.enter(body);
        self.until_return(body);
    }

    fn until_return(&mut self, body: &Body) {
        let end = *self.body_end.insert(self.builder.block());
        self.statements(&body.statements);
        self.builder.continue_in(end);
        self.builder.at(self.rules().at);
    }

    pub(super) fn move_body(&mut self, kind: &Kind, arguments: &[Value]) -> Value {
        self.enter(&kind.source.body);
        self.set_arguments(kind.source, &kind.source.parameters, arguments);
        self.let_go_on();
        self.taking_turn(|this| this.until_return(&kind.source.body));
        self.builder.bool(true)
    }

    pub(in super::super) fn reject(&mut self, reason: &Expr) {
        let reason = self.unspoken(reason);
        self.in_voice(Voice::Reason, |this| {
            let reason = reason(this);
            this.builder.call_runtime("mrt_game_give", &[reason], &[]);
        });
        let is_accepted = self.builder.bool(false);
        self.builder.ret(&[is_accepted]);
    }

    pub(super) fn trial(&mut self, kind: &Kind, arguments: &[Value]) -> Value {
        let saved = self.save();
        let is_accepted = self.call_part(Part::Move(kind.number), arguments)[0];
        self.restore(&saved);
        is_accepted
    }

    /// Ends a game that has no legal move, and gives the outcome.
    pub(super) fn stall(&mut self) -> Value {
        self.rules().game.otherwise.iter().for_each(|body| self.own_body(body));
        self.end_in_draw();
        self.load(self.rules().outcome)
    }

    pub(super) fn arguments_of(&mut self, kind: &Move, parameters: &[Parameter]) -> Words {
        let read = |parameter: &Parameter| {
            self.read_words(VariableId::Local(parameter.local), 0..self.width(kind.body.locals[parameter.local].ty))
        };
        parameters.iter().flat_map(read).collect()
    }

    pub(super) fn set_arguments(&mut self, kind: &Move, parameters: &[Parameter], words: &[Value]) {
        let places = self.side_by_side(parameters.iter().map(|parameter| kind.body.locals[parameter.local].ty));
        for (parameter, (_, place)) in parameters.iter().zip(places) {
            self.write_words(VariableId::Local(parameter.local), 0, &words[place]);
        }
    }

    /// Makes the move that the parameters now hold, and says whether it was accepted.
    pub(super) fn make(&mut self, kind: &Kind) -> Value {
        let arguments = self.arguments_of(kind.source, &kind.source.parameters);
        self.at(kind.source.name_span);
        self.call_part(Part::Move(kind.number), &arguments)[0]
    }

    /// Nested loops over the parameters. `indices` are those of the ones before them.
    pub(super) fn each_combination(&mut self, parameters: &[Parameter], indices: &[Value], visit: Visit<'_, 'a>) {
        let Some((first, rest)) = parameters.split_first() else { return visit(self, indices) };
        self.each_choice(first, |this, index| this.each_combination(rest, &[indices, &[index]].concat(), visit));
    }

    /// Runs `then` if the guard holds for the present parameters.
    pub(super) fn if_allowed(&mut self, kind: &Kind, then: impl FnOnce(&mut Self)) {
        let Some(guard) = &kind.source.guard else { return then(self) };
        let (allowed, after) = (self.builder.block(), self.builder.block());
        self.branch(guard, allowed, after);
        self.builder.switch_to(allowed);
        then(self);
        self.builder.continue_in(after);
    }

    pub(super) fn is_accepted(&mut self, kind: &Kind) -> Value {
        if !kind.source.can_reject {
            return self.builder.bool(true);
        }
        let arguments = self.arguments_of(kind.source, &kind.source.parameters);
        self.at(kind.source.name_span);
        self.call_part(Part::Trial(kind.number), &arguments)[0]
    }

    /// 1 if the present parameters give a legal move, and else 0. The last test takes no branch.
    pub(super) fn legality(&mut self, kind: &Kind) -> Value {
        let is_legal = match (&kind.source.guard, kind.source.can_reject) {
            (Some(guard), false) => self.word(guard),
            (Some(guard), true) => {
                let is_allowed = self.word(guard);
                self.either(is_allowed, |this| this.is_accepted(kind), |this| this.builder.bool(false))
            }
            (None, _) => self.is_accepted(kind),
        };
        self.builder.op(Op::BoolToInt, &[is_legal])
    }

    pub(super) fn add_to(&mut self, total: Variable, more: Value) -> Value {
        let before = self.builder.get(total);
        let after = self.builder.op(Op::Add, &[before, more]);
        self.builder.set(total, after);
        before
    }

    /// Goes through the kinds, and stops after the first tier in which `visit` adds to the count that it is given.
    pub(super) fn each_kind(&mut self, mut visit: impl FnMut(&mut Self, &Kind, Variable)) -> Value {
        let (zero, end) = (self.builder.int(0), self.builder.block());
        let legal = self.builder.variable_with(zero);
        for (number, tier) in self.rules().tiers().enumerate() {
            if number > 0 {
                self.leave_unless_zero(legal, end);
            }
            for kind in tier {
                self.at(kind.source.name_span);
                self.enter(&kind.source.body);
                visit(self, kind, legal);
            }
        }
        self.builder.continue_in(end);
        self.builder.get(legal)
    }

    fn leave_unless_zero(&mut self, count: Variable, exit: Block) {
        let count = self.builder.get(count);
        let has_any = self.builder.op_int(Op::Ne, count, 0);
        self.when(has_any, |this| this.builder.jump(exit));
    }

    pub(super) fn count_moves(&mut self) -> Value {
        self.each_kind(Self::count_kind)
    }

    pub(super) fn count_kind(&mut self, kind: &Kind, legal: Variable) {
        let (parameters, free) = (&kind.source.parameters, free_parameter(kind.source));
        self.each_combination(&parameters[..parameters.len() - usize::from(free.is_some())], &[], &mut |this, _| {
            let more = match free {
                Some(last) => {
                    let domain = this.domain(last);
                    this.size_of(domain)
                }
                None => this.legality(kind),
            };
            this.add_to(legal, more);
        });
    }
}
