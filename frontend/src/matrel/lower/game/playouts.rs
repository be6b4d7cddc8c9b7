//! Lowers random games. Each turn surveys the legal moves once, keeping as little as lets it find the one that is drawn.

use midend::{Block, ItemId, Op, Type, Value, Variable};

use super::super::Lowering;
use super::super::words::{self, Words};
use super::domains::Domain;
use super::moves::free_parameter;
use super::{Kind, parameter_types};
use crate::lowering::{List, Structured};
use crate::matrel::checked::{ExprKind, Parameter, Sequence};

/// What is kept of the legal moves of one kind.
enum Survey<'a> {
    /// It has no parameter.
    Single,
    /// Its one parameter can be anything in its domain.
    Whole(&'a Parameter, Domain),
    /// A bit for each of the few ints of its one parameter.
    Marked(&'a Parameter, Domain, Value),
    /// Its last parameter can be anything. For each choice of the others: how many moves come before, and that choice.
    Grouped(&'a Parameter, List),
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
        let [turn, moved, too_long, end] = [(); 4].map(|()| self.builder.block());
        self.builder.continue_in(turn);
        self.rules().tiers().for_each(|tier| self.move_within(tier, (moves, longest), [moved, too_long]));
        let rules = self.rules();
        self.builder.at(rules.at).op(Op::Call(rules.stall), &[]);
        self.builder.jump(end);

        self.builder.switch_to(moved);
        let (one, goes_on) = (self.builder.int(1), self.goes_on());
        self.add_to(moves, one);
        self.builder.branch(goes_on, turn, end);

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
                    this.choose(kind, survey, index);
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
            ([others @ .., _], Some(last)) => {
                let (item, notes) = self.notes(kind, &[Type::Int], others.len());
                self.each_combination(others, &[], &mut |this, _| {
                    let domain = this.domain(last);
                    let (size, one) = (this.size_of(domain), this.builder.int(1));
                    let fields = [&[this.add_to(found, size)], &this.arguments_of(source, others)[..]].concat();
                    this.note(item, notes, &fields, one);
                });
                Survey::Grouped(last, self.noted(item, notes))
            }
            (all, None) => {
                let (item, notes) = self.notes(kind, &[], all.len());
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

    /// Empty, for items of these fields and then the first few parameters.
    fn notes(&mut self, kind: &Kind, fields: &[Type], parameters: usize) -> (ItemId, Notes) {
        let arguments =
            parameter_types(kind.source).take(parameters).flat_map(|ty| words::types(self.shared.program, ty));
        let item = self.builder.module.declare_item(&fields.iter().copied().chain(arguments).collect::<Vec<_>>());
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
    fn choose(&mut self, kind: &Kind, survey: Survey, index: Value) {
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
            Survey::Grouped(last, groups) => {
                let group = self.group_of(groups, index);
                self.set_arguments(source, &source.parameters[..source.parameters.len() - 1], &group[1..]);
                (last, self.domain(last), self.builder.op(Op::Sub, &[index, group[0]]))
            }
        };
        let item = self.item_in(domain, index);
        self.bind(parameter, &item);
    }

    /// The last that starts at or before the index. Counting them takes no branch that is hard to predict.
    fn group_of(&mut self, groups: List, index: Value) -> Words {
        let before_first = self.builder.int(-1);
        let last = self.fold(groups.length, &[before_first], |this, last, number| {
            let start = groups.get_fields(&mut this.builder, number, 0..1)[0];
            let has_started = this.builder.op(Op::Le, &[start, index]);
            let more = this.builder.op(Op::BoolToInt, &[has_started]);
            this.builder.inst(Op::Add, &[last[0], more])
        });
        groups.get(&mut self.builder, last[0])
    }
}

fn has_few_ints(parameter: &Parameter) -> bool {
    let Sequence::Range { low, high } = &parameter.domain else { return false };
    matches!((&low.kind, &high.kind), (ExprKind::Int(low), ExprKind::Int(high)) if high.abs_diff(*low) < 64)
}
