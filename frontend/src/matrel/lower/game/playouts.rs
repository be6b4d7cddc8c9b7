//! Lowers random games. Each turn surveys the legal moves once, keeping as little as lets it find the one that is drawn.

use midend::{Block, ItemId, Op, SetOp, Type, Value, Variable};

use super::super::Lowering;
use super::super::sets::Set;
use super::super::words;
use super::domains::Domain;
use super::moves::free_parameter;
use super::parts::Part;
use super::{Kind, parameter_types};
use crate::lowering::{List, Structured};
use crate::matrel::checked::{self, ExprKind, Move, Parameter, Sequence};

/// What is kept of the legal moves of one kind.
enum Survey<'a> {
    /// It has no parameter.
    Single,
    /// Its one parameter can be anything in this domain.
    Whole(&'a Parameter, Domain),
    /// A bit for each of the few ints of its one parameter.
    Marked(&'a Parameter, Domain, Value),
    /// Its last parameter can be anything, so its moves are counted again, by groups, to find one.
    Grouped(&'a Parameter),
    /// The arguments of each.
    Listed(List),
}

/// A list whose room is used again in each turn.
#[derive(Clone, Copy)]
struct Notes {
    items: Variable,
    length: Variable,
}

impl<'a> Lowering<'a> {
    pub(super) fn playouts(&mut self, seed: Value, games: Value, longest: Value, tally: Value) -> Value {
        let (rules, zero) = (self.rules(), self.builder.int(0));
        let (outcome, random) = (self.load(rules.outcome), self.load(rules.dice.0));
        let (goes_on, saved) = (self.goes_on(), self.save());
        self.count(zero, games, |this, game| {
            let (moves, seed) = (this.builder.variable_with(zero), this.builder.op(Op::Add, &[seed, game]));
            rules.dice.seed(&mut this.builder, seed);
            this.when(goes_on, |this| this.play_to_end(moves, longest));
            let result = [tally, this.load(rules.outcome), this.builder.get(moves)];
            this.builder.call_runtime("mrt_game_tally", &result, &[]);
            this.restore(&saved);
            this.store(rules.outcome, outcome);
        });
        rules.dice.seed(&mut self.builder, random);
        zero
    }

    fn play_to_end(&mut self, moves: Variable, longest: Value) {
        let [round, stalled, too_long, end] = [(); 4].map(|()| self.builder.block());
        self.builder.continue_in(round);
        for seat in self.seats_apart() {
            let (present, wanted) = (self.present_seat(), self.in_seat(seat, Self::present_seat));
            let is_to_move = self.builder.op(Op::Eq, &[present, wanted]);
            let take_turn = |this: &mut Self| {
                let moved = this.builder.block();
                this.rules().tiers().for_each(|tier| this.move_within(tier, (moves, longest), [moved, too_long]));
                this.builder.jump(stalled);

                this.builder.switch_to(moved);
                let (one, goes_on, next) = (this.builder.int(1), this.goes_on(), this.builder.block());
                this.add_to(moves, one);
                this.builder.branch(goes_on, next, end);
                this.builder.switch_to(next);
            };
            let is_to_move = if seat.is_some() { is_to_move } else { self.builder.bool(true) };
            self.when(is_to_move, |this| this.in_seat(seat, take_turn));
        }
        self.builder.jump(round);

        self.builder.switch_to(stalled);
        self.builder.at(self.rules().at);
        self.call_part(Part::Stall, &[]);
        self.builder.jump(end);

        self.builder.switch_to(too_long);
        self.end_in_draw();
        self.builder.continue_in(end);
    }

    /// If the tier has a legal move, makes a random one and goes to `moved`, or else to `too_long`.
    fn move_within(&mut self, tier: &[Kind<'a>], (moves, longest): (Variable, Value), [moved, too_long]: [Block; 2]) {
        let zero = self.builder.int(0);
        let (mut total, mut surveys) = (zero, Vec::new());
        for kind in tier {
            let (start, (count, survey)) = (total, self.survey(kind));
            total = self.builder.op(Op::Add, &[start, count]);
            surveys.push((survey, start, total));
        }
        let has_move = self.builder.op(Op::Lt, &[zero, total]);
        self.when(has_move, |this| {
            let made = this.builder.get(moves);
            let has_run_out = this.builder.op(Op::Le, &[longest, made]);
            this.when(has_run_out, |this| this.builder.jump(too_long));
            let drawn = this.random_index(total);
            for (kind, (survey, start, end)) in tier.iter().zip(surveys) {
                let is_this_kind =
                    if end == total { this.builder.bool(true) } else { this.builder.op(Op::Lt, &[drawn, end]) };
                this.when(is_this_kind, |this| {
                    let index = this.builder.op(Op::Sub, &[drawn, start]);
                    this.choose(kind, survey, index, too_long);
                    this.make(kind);
                    this.builder.jump(moved);
                });
            }
        });
    }

    fn survey(&mut self, kind: &Kind<'a>) -> (Value, Survey<'a>) {
        let (source, zero) = (kind.source, self.builder.int(0));
        self.at(source.name_span);
        self.enter(&source.body);
        let found = self.builder.variable_with(zero);
        let survey = match (&source.parameters[..], free_parameter(source)) {
            ([], _) => return (self.legality(kind), Survey::Single),
            ([_], Some(only)) => {
                let domain = self.domain(only);
                return (self.size_of(domain), Survey::Whole(only, domain));
            }
            ([only], None) if has_few_ints(only) => {
                self.each_choice(only, |this, index| {
                    let is_legal = this.legality(kind);
                    let marks = [this.builder.get(found), this.builder.op(Op::Shl, &[is_legal, index])];
                    let marks = this.builder.op(Op::Or, &marks);
                    this.builder.set(found, marks);
                });
                let (marks, domain) = (self.builder.get(found), self.domain(only));
                return (self.builder.op(Op::CountOnes, &[marks]), Survey::Marked(only, domain, marks));
            }
            ([only], None) if self.rules().has_small_board && is_of_cells(only) => {
                let legal = self.legal_cells(kind, only);
                return (self.size_of(legal), Survey::Whole(only, legal));
            }
            (_, Some(last)) => {
                self.count_kind(kind, found);
                Survey::Grouped(last)
            }
            (all, None) => {
                let (item, notes) = self.notes(kind);
                self.each_combination(all, &[], &mut |this, _| {
                    let (is_legal, fields) = (this.legality(kind), this.arguments_of(source, all));
                    this.note(item, notes, &fields, is_legal);
                });
                let list = self.noted(item, notes);
                return (list.length, Survey::Listed(list));
            }
        };
        (self.builder.get(found), survey)
    }

    fn legal_cells(&mut self, kind: &Kind, only: &Parameter) -> Domain {
        let Domain::Set(set @ Set { board, .. }) = self.domain(only) else {
            unreachable!("a domain of cells is a set")
        };
        let none = self.no_cells(board);
        let legal = self.builder.variable_with(none);
        self.each_member_choice(only, set, |this, _| {
            let (legality, cell) = (this.legality(kind), this.arguments_of(kind.source, &kind.source.parameters));
            let choice = [this.builder.op_int(Op::Ne, legality, 0), this.bits_on(board, &cell), none];
            let both = [this.builder.get(legal), this.builder.op(Op::Select, &choice)];
            let both = this.on(board, SetOp::Or, &both);
            this.builder.set(legal, both);
        });
        Domain::Set(Set { bits: self.builder.get(legal), board })
    }

    /// Empty, for items of the kind's parameters.
    fn notes(&mut self, kind: &Kind) -> (ItemId, Notes) {
        let fields = parameter_types(kind.source).flat_map(|ty| words::types(self.shared.program, ty));
        let item = self.builder.module.declare_item(&fields.collect::<Vec<_>>());
        let zero = self.builder.int(0);
        (item, Notes { items: self.builder.variable(Type::List), length: self.builder.variable_with(zero) })
    }

    fn noted(&mut self, item: ItemId, notes: Notes) -> List {
        List { item, items: self.builder.get(notes.items), length: self.builder.get(notes.length) }
    }

    /// The item is always written, and stays if `kept` is 1. So a guard that is hard to predict takes no branch.
    fn note(&mut self, item: ItemId, notes: Notes, fields: &[Value], kept: Value) {
        let longer = self.noted(item, notes).push(&mut self.builder, fields);
        self.builder.set(notes.items, longer.items);
        self.add_to(notes.length, kept);
    }

    /// Sets the parameters to the kind's legal move with this index.
    fn choose(&mut self, kind: &Kind, survey: Survey, index: Value, stop: Block) {
        let source = kind.source;
        self.at(source.name_span);
        self.enter(&source.body);
        let (parameter, domain, index) = match survey {
            Survey::Single => return,
            Survey::Listed(list) => {
                let arguments = list.get(&mut self.builder, index);
                return self.set_arguments(source, &source.parameters, &arguments);
            }
            Survey::Whole(only, domain) => (only, domain, index),
            Survey::Marked(only, domain, marks) => (only, domain, self.builder.op(Op::NthBit, &[marks, index])),
            Survey::Grouped(last) => return self.find_in_groups(source, last, index, stop),
        };
        let item = self.item_in(domain, index);
        self.bind(parameter, &item);
    }

    fn find_in_groups(&mut self, kind: &Move, last: &Parameter, index: Value, stop: Block) {
        let (to_pass, found) = (self.builder.variable_with(index), self.builder.block());
        self.each_combination(&kind.parameters[..kind.parameters.len() - 1], &[], &mut |this, _| {
            let (domain, index) = (this.domain(last), this.builder.get(to_pass));
            let size = this.size_of(domain);
            let is_here = this.builder.op(Op::Below, &[index, size]);
            this.when(is_here, |this| {
                let item = this.item_in(domain, index);
                this.bind(last, &item);
                this.builder.jump(found);
            });
            let rest = this.builder.op(Op::Sub, &[index, size]);
            this.builder.set(to_pass, rest);
        });
        // This never happens, but without a way out the loops would have no bounds.
        self.builder.jump(stop);
        self.builder.switch_to(found);
    }
}

fn is_of_cells(parameter: &Parameter) -> bool {
    let is_set = matches!(&parameter.domain, Sequence::Elements(set) if set.ty == checked::Type::Cells);
    parameter.conversion.is_none() && (is_set || matches!(parameter.domain, Sequence::Positions { .. }))
}

fn has_few_ints(parameter: &Parameter) -> bool {
    let Sequence::Range { low, high } = &parameter.domain else { return false };
    matches!((&low.kind, &high.kind), (ExprKind::Int(low), ExprKind::Int(high)) if high.abs_diff(*low) < 64)
}
