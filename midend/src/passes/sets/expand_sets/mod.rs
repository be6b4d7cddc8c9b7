//! Makes a few ints of each set whose size is bounded, in variables, calls, globals and lists, and arithmetic of each
//! operation on a board of known size. The sets of larger boards get fused loops. Where an operation has only the runtime's
//! form, its sets go to the heap and back, so any mixture is right.
//!
//! ```text
//! v1: cells = set_shift 8, 8, v0, 1, 0     =>  v1: int = shl v0, 8
//! ```

mod fusion;
mod lists;
mod patterns;
mod webs;

use rustc_hash::{FxHashMap, FxHashSet};

use self::fusion::Fusion;
use self::lists::{Widened, widen_items};
use self::patterns::Patterns;
use self::webs::{Carrier, Webs};
use crate::analysis::{ListSet, Ranges};
use crate::context::{Context, Unit};
use crate::edit::{Sequence, Substitution, Words};
use crate::ir::*;
use crate::remarks::RemarkKind;

/// What all functions must agree on.
struct Agreement {
    webs: Webs,
    /// As they were.
    params: FxHashMap<FuncId, Vec<(Value, Type)>>,
    globals: FxHashMap<GlobalId, Vec<GlobalId>>,
    items: FxHashMap<(ListSet, ItemId), Widened>,
    word_or_zero: ExternId,
    set_of_row: ExternId,
}

struct Expander<'a> {
    id: FuncId,
    agreed: &'a Agreement,
    ranges: &'a Ranges,
    /// The ints of each set that has them. One on the heap may have them too.
    words: FxHashMap<Value, Words>,
    patterns: Patterns,
    fusion: Fusion,
    substitution: Substitution,
}

/// A function that only reads the other fields of an item with a set must still learn where they go.
fn has_sets(module: &Module, function: &Function) -> bool {
    let values = function.blocks.values().flat_map(|data| data.uses().chain(data.definitions()));
    let fields = function.insts().filter_map(Inst::list).flat_map(|(_, item)| module.fields(item));
    values.map(|value| function.ty(value)).chain(fields.map(|field| field.ty)).any(|ty| ty == Type::Cells)
}

pub fn run(module: &mut Module, context: &mut Context) -> bool {
    let with_sets: FxHashSet<FuncId> =
        module.functions.keys().filter(|&id| has_sets(module, &module.functions[id])).collect();
    if with_sets.is_empty() {
        return false;
    }
    let ranges = &context.analyses.ranges(module);
    let agreed = &Agreement::new(module, ranges);
    context.each_function(module, |Unit { id, function, flow, .. }, context| {
        let (words, patterns, substitution) = Default::default();
        let mut expander = Expander { id, agreed, ranges, words, patterns, fusion: Fusion::default(), substitution };
        let results = (0..).zip(&function.results).flat_map(|(at, &ty)| agreed.types(Carrier::Result(id, at), ty));
        function.results = results.collect();
        if with_sets.contains(&id) {
            expander.function(function, flow.cfg.order(), context);
        }
        with_sets.contains(&id)
    })
}

impl Agreement {
    fn new(module: &mut Module, ranges: &Ranges) -> Agreement {
        let (webs, mut globals) = (Webs::new(module, ranges), FxHashMap::default());
        for id in module.globals.keys() {
            let Global { name, ty, at } = module.globals[id].clone();
            if let Some(words) = webs.words(Carrier::Global(id)).filter(|_| ty == Type::Cells) {
                globals.insert(id, (0..words).map(|_| module.declare_global(&name, Type::Int, at)).collect());
            }
        }
        let items = widen_items(module, ranges, &webs);
        let typed = |of: &Function| of.params().iter().map(|&param| (param, of.ty(param))).collect();
        let row = [Type::Int, Type::Int, Type::matrix(Element::Int), Type::Int];
        Agreement {
            params: module.functions.iter().map(|(id, function)| (id, typed(function))).collect(),
            word_or_zero: module.declare_extern("mrt_set_word_or_zero", &[Type::Cells, Type::Int], &[Type::Int], None),
            set_of_row: module.declare_extern("mrt_set_of_row", &row, &[Type::Cells], None),
            webs,
            globals,
            items,
        }
    }

    /// How many ints stand for something of this type, if any do.
    fn words(&self, carrier: Carrier, ty: Type) -> Option<usize> {
        self.webs.words(carrier).filter(|_| ty == Type::Cells)
    }

    fn types(&self, carrier: Carrier, ty: Type) -> Vec<Type> {
        self.words(carrier, ty).map_or(vec![ty], |words| vec![Type::Int; words])
    }
}

impl Expander<'_> {
    fn function(&mut self, function: &mut Function, order: &[Block], context: &mut Context) {
        self.fusion = Fusion::new(function, |inst| self.fused_shape(function, inst).is_some());
        let params: FxHashMap<Block, Vec<Value>> =
            order.iter().map(|&it| (it, function.blocks[it].params.clone())).collect();
        order.iter().for_each(|block| function.blocks[*block].params = self.receive(function, &params[block]).to_vec());
        for &block in order {
            let (mut code, insts, mut exit) = Sequence::replacing(function, block);
            let exit_at = code.at;
            for (index, inst) in insts.iter().enumerate() {
                code.at = inst.at;
                let repainted = fusion::repainted_shape(code.function, inst, &insts[index + 1..]);
                self.inst(&mut code, inst.clone(), repainted, context);
            }
            self.fusion.flush(&mut code, self.agreed.set_of_row);
            code.at = exit_at;
            let id = self.id;
            if let Terminator::Return(values) = &mut exit {
                *values = self.pass(&mut code, values, |index| Carrier::Result(id, index));
            }
            for edge in exit.edges_mut() {
                edge.args = self.pass(&mut code, &edge.args, |index| Carrier::Value(id, params[&edge.to][index]));
            }
            code.finish(exit);
        }
        self.substitution.apply(function);
    }

    fn own_words(&self, function: &Function, value: Value) -> Option<usize> {
        self.agreed.words(Carrier::Value(self.id, value), function.ty(value))
    }

    /// What stands for some parameters or results.
    fn receive(&mut self, function: &mut Function, values: &[Value]) -> Values {
        let receive = |&value: &Value| match self.own_words(function, value) {
            Some(count) => {
                self.words.entry(value).or_insert((0..count).map(|_| function.add_value(Type::Int)).collect()).clone()
            }
            None => vec![value],
        };
        values.iter().flat_map(receive).collect()
    }

    /// What stands for some arguments.
    fn pass(&self, code: &mut Sequence, values: &[Value], carrier: impl Fn(usize) -> Carrier) -> Values {
        let pass = |(index, &value): (usize, &Value)| match self.agreed.words(carrier(index), code.function.ty(value)) {
            Some(count) => self.first_words(code, value, count),
            None => vec![value],
        };
        values.iter().enumerate().flat_map(pass).collect()
    }

    /// The set has this many words or more, unless it has ints of its own.
    fn first_words(&self, code: &mut Sequence, set: Value, count: usize) -> Words {
        let (none, bits) = (code.int(0), code.int(64 * count as i64));
        let word = |k: usize| match self.words.get(&set) {
            Some(words) => words.get(k).copied().unwrap_or(none),
            None if !code.function.is_computed(set) => none,
            None => {
                let operands = [code.int(1), bits, set, code.int(k as i64)];
                code.op(Op::Cells(SetOp::Word), &operands)
            }
        };
        (0..count).map(word).collect()
    }

    fn on_heap(&self, code: &mut Sequence, size: &[Value], value: Value) -> Value {
        match self.words.get(&value).filter(|_| self.own_words(code.function, value).is_some()) {
            Some(words) => code.op(Op::Cells(SetOp::OfWords), &[size, words].concat()),
            None => value,
        }
    }

    /// The size of the sets of an operation on them, if that is known. A default set, of a board without cells, passes
    /// for an empty one of any size while it is ints.
    fn shape(&self, function: &Function, inst: &Inst) -> Option<Shape> {
        let Op::Cells(_) = inst.op else {
            return matches!(inst.op, Op::Where | Op::FillSet).then(|| function.shape(inst.matrix()))?;
        };
        let side = |index| u16::try_from(self.ranges.operand_unless_zero(self.id, inst.result(), index)?).ok();
        let may_be_default = (0..2).any(|index| self.ranges.operand(self.id, inst.result(), index).lo == 0);
        let is_on_heap = |&value: &Value| {
            function.ty(value) == Type::Cells
                && function.is_computed(value)
                && self.own_words(function, value).is_none()
        };
        let shape = Shape { rows: side(0)?, columns: side(1)? };
        let is_in_words = shape.words() <= Shape::FEW_WORDS && !inst.args.iter().chain(&inst.results).any(is_on_heap);
        (is_in_words || !may_be_default).then_some(shape)
    }

    fn fused_shape(&self, function: &Function, inst: &Inst) -> Option<Shape> {
        self.shape(function, inst).filter(|&shape| fusion::can_fuse(function, inst, shape))
    }

    fn inst(&mut self, code: &mut Sequence, mut inst: Inst, repainted: Option<Shape>, context: &mut Context) {
        let fused = repainted.or_else(|| self.fused_shape(code.function, &inst));
        if self.fusion.must_precede(&inst, fused) {
            self.fusion.flush(code, self.agreed.set_of_row);
        }
        let (shape, id) = (self.shape(code.function, &inst), self.id);
        if shape.is_some() && code.function.has_unknown_step(&inst) {
            context.remark_as(
                RemarkKind::Obstacle,
                inst.at,
                "this step's masks are worked out as it runs, as its direction is not a constant",
            );
        }
        match (inst.op, shape) {
            _ if let Some(shape) = repainted => self.fusion.add(code, inst, shape, self.agreed.set_of_row),
            (_, Some(shape)) if shape.words() <= Shape::FEW_WORDS => self.in_words(code, &inst, shape),
            (Op::Cells(_) | Op::Where | Op::FillSet, _) => {
                let size: Values = match inst.op {
                    Op::Cells(op) => op.split(&inst.args)[0].into(),
                    _ => [Op::Rows, Op::Columns].into_iter().map(|side| code.op(side, &[inst.matrix()])).collect(),
                };
                inst.args = inst.args.iter().map(|&arg| self.on_heap(code, &size, arg)).collect();
                if let Some(shape) = fused {
                    return self.fusion.add(code, inst, shape, self.agreed.set_of_row);
                }
                let reason = if shape.is_some() {
                    "is larger than 32×32"
                } else {
                    "has a size that is not known until it runs"
                };
                context.remark_as(
                    RemarkKind::Obstacle,
                    inst.at,
                    format!("this set is on the heap, 64 cells to a word, as its board {reason}"),
                );
                code.insts.push(inst.clone());
                for &set in &inst.results {
                    let word = |k| {
                        let operands = [set, code.int(k as i64)];
                        code.typed(Op::CallExtern(self.agreed.word_or_zero), &operands, Type::Int)
                    };
                    let count = self
                        .agreed
                        .webs
                        .words(Carrier::Value(id, set))
                        .filter(|_| inst.op.result_type(&[]) == Some(Type::Cells));
                    self.words.extend(count.map(|count| (set, (0..count).map(word).collect())));
                }
            }
            (Op::Select, _) if let Some(count) = self.own_words(code.function, inst.result()) => {
                let [condition, yes, no] = inst.operands();
                let [yes, no] = [yes, no].map(|arm| self.first_words(code, arm, count));
                let words = yes.into_iter().zip(no).map(|(yes, no)| code.op(Op::Select, &[condition, yes, no]));
                self.words.insert(inst.result(), words.collect());
            }
            (op, _) if let Some(parts) = op.global().and_then(|global| self.agreed.globals.get(&global)) => {
                let (stored, loaded) = (inst.args.first(), self.receive(code.function, &inst.results));
                let stored = stored.map_or(Vec::new(), |&set| self.first_words(code, set, parts.len()));
                for (k, &part) in parts.iter().enumerate() {
                    let op = if stored.is_empty() { Op::LoadGlobal(part) } else { Op::StoreGlobal(part) };
                    code.insts.push(Inst::new(
                        op,
                        stored.get(k..=k).unwrap_or(&[]),
                        loaded.get(k..=k).unwrap_or(&[]),
                        inst.at,
                    ));
                }
            }
            (Op::List(op, _), _) => self.list_inst(code, inst, op),
            (op, _) => {
                let carrier = |index: usize| match op {
                    Op::Call(callee) => Carrier::Value(callee, self.agreed.params[&callee][index].0),
                    _ => Carrier::Value(id, inst.args[index]),
                };
                let args = if op.global().is_some() || op == Op::Select {
                    inst.args.clone()
                } else {
                    self.pass(code, &inst.args, carrier)
                };
                let results = self.receive(code.function, &inst.results);
                code.insts.push(Inst { args, results, ..inst });
            }
        }
    }

    fn in_words(&mut self, code: &mut Sequence, inst: &Inst, shape: Shape) {
        let count = shape.words();
        let Op::Cells(op) = inst.op else {
            let numbers = code.ints(&Vec::from_iter(0..count as i64));
            if let [matrix, set, content] = inst.args[..] {
                let words = numbers.into_iter().zip(self.first_words(code, set, count));
                return words.for_each(|(k, bits)| code.act(Op::FillWord, &[matrix, k, bits, content]));
            }
            let words: Words =
                numbers.into_iter().map(|k| code.op(Op::WhereWord, &[inst.matrix(), k, inst.content()])).collect();
            let board = code.ints(&shape.mask(|_, _| true));
            let words = code.pairwise(Op::And, &words, &board);
            return self.define(code, inst.result(), shape, words);
        };
        let [_, sets, ints] = op.split(&inst.args);
        let words: Vec<Words> = sets.iter().map(|&set| self.first_words(code, set, count)).collect();
        let mut patterns = std::mem::take(&mut self.patterns);
        let quicker = patterns.follow(code, shape, (op, inst), |code, set| self.first_words(code, set, count));
        self.patterns = patterns;
        let made = match (op, &words[..], ints) {
            _ if let Some(words) = quicker => words,
            (SetOp::Region(slant), _, &[row, column, height, width]) => {
                code.region(shape, slant, [row, column, height, width])
            }
            (SetOp::And, [a, b], _) => code.pairwise(Op::And, a, b),
            (SetOp::Or, [a, b], _) => code.pairwise(Op::Or, a, b),
            (SetOp::Xor, [a, b], _) => code.pairwise(Op::Xor, a, b),
            (SetOp::Minus, [a, b], _) => a.iter().zip(b).map(|(&a, &b)| code.without(a, b)).collect(),
            (SetOp::Shift, [set], &[down, right]) => code.shift(shape, set, [down, right]),
            (SetOp::Slide, [from, through], &[down, right]) => code.slide(shape, from, through, [down, right]),
            (SetOp::Flood, ..) => unreachable!("the steps of a flood are constants"),
            (SetOp::Count, [set], _) => vec![code.count(set)],
            (SetOp::IsEmpty, [set], _) => vec![code.is_empty(set)],
            (SetOp::Equal, [a, b], _) => {
                let different = code.pairwise(Op::Xor, a, b);
                vec![code.is_empty(&different)]
            }
            (SetOp::Word, [set], &[k]) => {
                // This changes nothing, but shows the ranges that each bit is a cell.
                let board = code.ints(&shape.mask(|_, _| true));
                let words = code.pairwise(Op::And, set, &board);
                vec![code.word_at(&words, k)]
            }
            (SetOp::Nth, [set], &[n]) => {
                let position = code.nth(set, n);
                vec![code.op_int(Op::Capped, position, shape.cells() as i64 - 1)]
            }
            (_, _, given) => (0..count).map(|k| given.get(k).copied().unwrap_or(code.int(0))).collect(),
        };
        match op.result() {
            Type::Cells => self.define(code, inst.result(), shape, made),
            _ => self.substitution.replace(inst.result(), made[0]),
        }
    }

    fn define(&mut self, code: &mut Sequence, set: Value, shape: Shape, words: Words) {
        if self.own_words(code.function, set).is_none() {
            let (operands, at) = ([code.ints(&shape.sides()), words.clone()].concat(), code.at);
            code.insts.push(Inst::new(Op::Cells(SetOp::OfWords), &operands, &[set], at));
        }
        self.words.insert(set, words);
    }
}
