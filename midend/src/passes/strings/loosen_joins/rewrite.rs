//! Once some strings have become loose, converts each operand of a function to the type that its user needs.

use rustc_hash::FxHashMap;

use super::webs::{Carrier, Choice};
use crate::analysis::{Access, Definitions, Effects, Flow, Frequencies};
use crate::context::Unit;
use crate::edit::Cursor;
use crate::ir::*;

/// How far below a join its store to a global is looked for.
const MAX_DISTANCE: usize = 16;

pub struct Rewriter<'a> {
    module: &'a Module,
    id: FuncId,
    choice: &'a Choice,
    cursor: Cursor<'a>,
    definitions: &'a Definitions,
    /// A value's other form, where that is made beside it.
    twins: FxHashMap<Value, Value>,
    changed: bool,
}

impl Rewriter<'_> {
    /// `module` is a copy from before any function was rewritten.
    pub fn run(module: &Module, unit: Unit, choice: &Choice, frequencies: &Frequencies, effects: &Effects) -> bool {
        let Unit { id, function, flow: Flow { cfg, definitions, .. }, .. } = unit;
        let (cursor, twins) = (Cursor::new(function, Position::default()), FxHashMap::default());
        let mut rewriter = Rewriter { module, id, choice, cursor, definitions, twins, changed: false };
        cfg.order().iter().for_each(|&block| rewriter.block(block, frequencies.is_warm(id, block), effects));
        rewriter.changed
    }

    fn block(&mut self, block: Block, is_warm: bool, effects: &Effects) {
        let function = &self.module.functions[self.id];
        let data = &function.blocks[block];
        self.cursor.at = data.insts.first().map_or(data.exit_at, |first| first.at);
        self.tighten_if_wanted(&data.params);
        for (index, inst) in data.insts.iter().enumerate() {
            self.cursor.at = inst.at;
            let has_loose = inst.args.iter().chain(&inst.results).any(|&value| function.ty(value) == Type::Loose);
            self.changed |= has_loose;
            match inst.op {
                Op::Join if (is_warm || has_loose) => self.join(inst, &data.insts[index + 1..], effects),
                Op::Eq | Op::Ne if has_loose => self.compare(inst),
                Op::StrIsInt | Op::StrToInt if has_loose => {
                    let op = if inst.op == Op::StrIsInt { Op::LooseIsInt } else { Op::LooseToInt };
                    self.cursor.insts.push(Inst { op, ..inst.clone() });
                }
                _ => {
                    let args = (0..inst.args.len()).map(|at| self.convert(inst.args[at], self.wanted(inst, at)));
                    let converted = Inst { args: args.collect(), ..inst.clone() };
                    self.cursor.insts.push(converted);
                }
            }
            self.tighten_if_wanted(&inst.results);
        }
        self.cursor.at = data.exit_at;
        let mut exit = data.exit.clone();
        if let Terminator::Return(values) = &mut exit {
            values.iter_mut().zip(&function.results).for_each(|(value, &ty)| *value = self.convert(*value, ty));
        }
        for edge in exit.edges_mut() {
            for (arg, &param) in edge.args.iter_mut().zip(&function.blocks[edge.to].params) {
                *arg = self.convert(*arg, function.ty(param));
            }
        }
        let data = &mut self.cursor.function.blocks[block];
        (data.insts, data.exit) = (std::mem::take(&mut self.cursor.insts), exit);
    }

    /// The type that an operand must have, if it is a string of either kind.
    fn wanted(&self, inst: &Inst, index: usize) -> Type {
        let ty = |value| self.cursor.function.ty(value);
        match inst.op {
            Op::Call(callee) => self.module.functions[callee].ty(self.module.functions[callee].params()[index]),
            Op::StoreGlobal(global) => self.module.globals[global].ty,
            Op::Select => ty(inst.result()),
            Op::Write | Op::Check(_) => ty(inst.args[index]),
            _ => Type::Str,
        }
    }

    fn join(&mut self, join: &Inst, following: &[Inst], effects: &Effects) {
        let (result, at) = (join.result(), join.at);
        let mut parts: Values = join.args.iter().map(|&part| self.convert(part, Type::Loose)).collect();
        parts.extend(parts.is_empty().then(|| self.cursor.function.zero(Type::Loose)));
        self.changed = true;
        if self.cursor.function.ty(result) == Type::Str {
            let loose = self.cursor.op(Op::LooseJoin, &parts);
            self.cursor.insts.push(Inst::new(Op::Tighten, &[loose], &[result], at));
            return;
        }
        // In `log = log + line`, the global lets go of the first part, which can then be extended where it lies.
        let may_be_its_string = self.cursor.function.is_computed(parts[0]) && parts.first() == join.args.first();
        if let Some(global) = overwritten_global(result, following, effects).filter(|_| may_be_its_string) {
            let blank = self.cursor.function.zero(Type::Loose);
            self.cursor.act(Op::StoreGlobal(global), &[blank]);
        }
        self.cursor.insts.push(Inst::new(Op::LooseJoin, &parts, &[result], at));
    }

    fn compare(&mut self, inst: &Inst) {
        let sides = inst.operands::<2>().map(|side| self.convert(side, Type::Loose));
        let operands = [self.cursor.op(Op::SameText, &sides), self.cursor.function.bool(inst.op == Op::Ne)];
        self.cursor.insts.push(Inst::new(Op::Xor, &operands, &inst.results, inst.at));
    }

    fn tighten_if_wanted(&mut self, values: &[Value]) {
        for &value in values {
            if self.choice.tightened_at_once.contains(&Carrier::Value(self.id, value)) {
                let word = self.convert(value, Type::Str);
                self.twins.insert(value, word);
            }
        }
    }

    fn convert(&mut self, value: Value, wanted: Type) -> Value {
        let converted = match (self.cursor.function.ty(value), wanted) {
            (Type::Loose, Type::Str) => {
                self.twins.get(&value).copied().unwrap_or_else(|| self.cursor.op(Op::Tighten, &[value]))
            }
            (Type::Str, Type::Loose) => self.loosen(value),
            _ => return value,
        };
        self.changed = true;
        converted
    }

    fn loosen(&mut self, string: Value) -> Value {
        let (cursor, strings) = (&mut self.cursor, &self.module.strings);
        let literal = |value| self.module.functions[self.id].as_literal(value);
        let is_short = |&entry: &Value| literal(entry).is_some_and(|id| Strings::is_short(strings.text(id)));
        let mut loose_literal = |value| Some(cursor.function.constant(Constant::Loose(literal(value)?), Type::Loose));
        match self.definitions.get(string) {
            Some((Op::IntToStr, int)) => cursor.op(Op::IntToLoose, int),
            Some((Op::Pick, args)) if args[1..].iter().all(is_short) => {
                let args: Vec<Value> = args.iter().map(|&arg| loose_literal(arg).unwrap_or(arg)).collect();
                cursor.op(Op::Pick, &args)
            }
            _ => loose_literal(string).unwrap_or_else(|| cursor.op(Op::Loosen, &[string])),
        }
    }
}

/// The global that a value is stored in, before anything can read what that global holds now.
fn overwritten_global(value: Value, following: &[Inst], effects: &Effects) -> Option<GlobalId> {
    let is_its_store = |inst: &Inst| matches!(inst.op, Op::StoreGlobal(_)) && inst.operand() == value;
    let distance = following.iter().take(MAX_DISTANCE).position(is_its_store)?;
    let global = following[distance].op.global()?;
    (!following[..distance].iter().any(|inst| effects.on_global(Access::Mentions, inst, global))).then_some(global)
}
