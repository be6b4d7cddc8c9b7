//! Lowers the roots that only `runtime-c/c/library` calls: they show it the board, the globals and the
//! legal actions.

use midend::{Module, Op, Root, SetOp, Value};

use super::super::sets::Set;
use super::super::{Helper, Helpers, Lowering, Shared, words};
use crate::lowering::Structured;
use crate::matrel::checked::{Content, Type, VariableId};
use crate::matrel::library::{Interface, Planes};

/// `matrel_type`.
#[derive(Clone, Copy)]
enum Reported {
    Int = 0,
    Boolean = 1,
    Cell = 4,
    List = 5,
    Record = 6,
}

type Writer = fn(&mut Lowering, &[Value], &Interface);

/// Each root's name, number of parameters and body. None is hot, so that a library's layouts are the built game's.
const ROOTS: [(&str, usize, Writer); 3] = [
    ("planes", 1, |this, params, interface| this.give_planes(params[0], interface)),
    ("board", 1, |this, params, interface| this.give_board(params[0], interface)),
    ("global", 2, |this, params, _| this.give_global(params[0], params[1])),
];

pub(in super::super) fn define(module: &mut Module, shared: &Shared, helpers: &mut Helpers, interface: &Interface) {
    let at = shared.rules.as_ref().expect("a game").at;
    for (name, params, write) in ROOTS {
        let root = module.declare_root(name, Root::Cold, params, at);
        Lowering::new(module, shared, helpers, root, None).define_with(|this, params| {
            write(this, params, interface);
            this.builder.int(0)
        });
    }
    let root = module.declare_root("board_size", Root::Cold, 0, at);
    Lowering::new(module, shared, helpers, root, None).define_with(|this, _| this.board_size());
    let root = module.declare_root("actions", Root::Hot, 1, at);
    Lowering::new(module, shared, helpers, root, None)
        .define_with(|this, params| this.by_seat(|this| this.legal_actions(params[0], interface)));
}

impl Lowering<'_> {
    fn observed_board(&mut self) -> Option<Value> {
        self.rules().game.board.map(|board| self.read_word(VariableId::Global(board), 0))
    }

    fn board_size(&mut self) -> Value {
        let Some(board) = self.observed_board() else { return self.builder.int(0) };
        let [rows, columns] = self.sides(board);
        let high = self.builder.op_int(Op::Shl, rows, 32);
        self.builder.op(Op::Or, &[high, columns])
    }

    fn give_planes(&mut self, observer: Value, interface: &Interface) {
        let (Some(board), Ok(Planes::Few(contents))) = (self.observed_board(), &interface.planes) else { return };
        let sides = self.sides(board);
        let (zero, word_count) = (self.builder.int(0), self.word_count(sides));
        for content in contents {
            let sought = [board, self.builder.str(content)];
            let holding = self.builder.op(Op::Where, &sought);
            self.count(zero, word_count, |this, index| {
                let word = this.on(sides, SetOp::Word, &[holding, index]);
                this.builder.call_runtime("mrt_observe_bits", &[observer, word], &[]);
            });
        }
    }

    fn give_board(&mut self, observer: Value, interface: &Interface) {
        if let (Some(board), Ok(Planes::Ints | Planes::Many(_) | Planes::FromSetUp(_))) =
            (self.observed_board(), &interface.planes)
        {
            self.builder.call_runtime("mrt_observe_board", &[observer, board], &[]);
        }
    }

    fn give_global(&mut self, wanted: Value, report: Value) {
        for (index, global) in self.shared.program.globals.iter().enumerate() {
            let is_wanted = self.builder.op_int(Op::Eq, wanted, index as i64);
            self.when(is_wanted, |this| {
                let words = this.read_words(VariableId::Global(index), 0..this.width(global.ty));
                this.report(report, global.ty, &words);
            });
        }
    }

    fn report_number(&mut self, report: Value, kind: Reported, number: Value) {
        let operands = [report, self.builder.int(kind as i64), number];
        self.builder.call_runtime("mrt_report_number", &operands, &[]);
    }

    fn report(&mut self, report: Value, ty: Type, words: &[Value]) {
        let mut tell = |name, operands: &[Value]| drop(self.builder.call_runtime(name, operands, &[]));
        match ty {
            Type::Float => tell("mrt_report_float", &[report, words[0]]),
            Type::String => tell("mrt_report_string", &[report, words[0]]),
            Type::Matrix(Content::String) => tell("mrt_report_matrix", &[report, words[0]]),
            Type::Matrix(Content::Int) => tell("mrt_report_int_matrix", &[report, words[0]]),
            Type::Int => self.report_number(report, Reported::Int, words[0]),
            Type::Boolean => {
                let number = self.builder.op(Op::BoolToInt, words);
                self.report_number(report, Reported::Boolean, number);
            }
            Type::Cell => {
                let parts = self.builder.int(2);
                self.report_number(report, Reported::Cell, parts);
                words.iter().for_each(|&part| self.report_number(report, Reported::Int, part));
            }
            Type::Cells => {
                let set = Set::from_words(words);
                let count = self.on(set.board, SetOp::Count, &[set.bits]);
                self.report_number(report, Reported::List, count);
                self.each_member(set, |this, cell| this.report(report, Type::Cell, &cell));
            }
            Type::List(_) => _ = self.call_helper(Helper::Report(ty), &[&[report], words].concat()),
            Type::Record(record) => {
                let fields = &self.shared.program.records[record].fields;
                let count = self.builder.int(fields.len() as i64);
                self.report_number(report, Reported::Record, count);
                for (field, (ty, place)) in fields.iter().zip(self.side_by_side(fields.iter().map(|it| it.ty))) {
                    let name = self.builder.str(&field.name);
                    self.report(report, Type::String, &[name]);
                    self.report(report, ty, &words[place]);
                }
            }
            Type::Nothing => unreachable!("no variable has this type"),
        }
    }

    pub(in super::super) fn report_list(&mut self, report: Value, ty: Type, words: &[Value]) -> Value {
        let (list, zero) = (self.as_list(ty, words), self.builder.int(0));
        self.report_number(report, Reported::List, list.length);
        self.count(zero, list.length, |this, index| {
            let element = list.get(&mut this.builder, index);
            this.report(report, words::element_of(ty), &element);
        });
        zero
    }
}
