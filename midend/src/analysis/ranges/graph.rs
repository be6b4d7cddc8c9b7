//! The constraint graph. A value gets a new node wherever a branch or a check tells more about it.

use std::rc::Rc;

use cranelift_entity::{PrimaryMap, SecondaryMap, entity_impl};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::blanks;
use crate::analysis::{
    CallGraph, Cfg, Definitions, Effects, Flow, ListSet, ListSets, MatrixSet, MatrixSets, Visit, set_before_use,
};
use crate::ir::*;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Node(u32);
entity_impl!(Node, "node");

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    Known(Range),
    Union,
    Apply(Op),
    /// The part of the first input that stands in this relation to the second.
    Constrain(Relation),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Below,
}

pub struct NodeData {
    pub rule: Rule,
    pub inputs: SmallVec<[Node; 2]>,
}

impl Rule {
    /// Whether it gives words of its own, and not just some of its inputs'.
    pub fn is_origin(self) -> bool {
        !matches!(self, Rule::Union | Rule::Constrain(_) | Rule::Apply(Op::Select | Op::Pick))
    }
}

impl NodeData {
    /// The inputs whose words it may give as they are.
    pub fn passed_on(&self) -> &[Node] {
        match self.rule {
            rule if rule.is_origin() => &[],
            Rule::Union => &self.inputs,
            Rule::Constrain(_) => &self.inputs[..1],
            _ => &self.inputs[1..],
        }
    }
}

#[derive(Clone, Copy)]
pub struct MatrixNodes {
    pub contents: Node,
    /// The contents that a load can find, which lack the blank if it is always covered first.
    readable: Node,
    pub sides: [Node; 2],
}

/// A field of a list that is made of constants.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Entry {
    Constant(Constant),
    /// Another such list, by its range.
    Table(Range),
}

#[derive(Default)]
pub struct Graph {
    pub nodes: PrimaryMap<Node, NodeData>,
    pub values: SecondaryMap<FuncId, SecondaryMap<Value, Option<Node>>>,
    pub matrices: FxHashMap<MatrixSet, MatrixNodes>,
    pub fields: FxHashMap<(ListSet, usize), Node>,
    /// The lists that are made of constants. As ranges they count from 1, as 0 is the empty list.
    pub tables: IndexSet<Vec<Entry>>,
    globals: PrimaryMap<GlobalId, Node>,
    results: PrimaryMap<FuncId, Vec<Node>>,
    known: FxHashMap<Range, Node>,
}

impl Graph {
    pub fn new(
        module: &Module,
        sets: &MatrixSets,
        lists: &ListSets,
        calls: &CallGraph,
        effects: &Effects,
        mut flow: impl FnMut(FuncId) -> Rc<Flow>,
    ) -> Graph {
        let is_set = set_before_use(module, effects, &flow(module.entry()).cfg);
        let mut graph = Graph::default();
        let zero = graph.known(Range::exactly(0));
        for (id, global) in module.globals.iter() {
            let node = graph.add(Rule::Union, &[]);
            graph.globals.push(node);
            if !is_set[id] {
                let starts = if global.ty.is_matrix() { graph.matrix(sets.of_global(id)).sides } else { [node; 2] };
                starts.into_iter().for_each(|start| graph.flow(zero, start));
            }
        }
        for function in module.functions.values() {
            let results = function.results.iter().map(|_| graph.add(Rule::Union, &[])).collect();
            graph.results.push(results);
        }
        for id in calls.bottom_up().rev() {
            let (function, Flow { cfg, definitions, .. }) = (&module.functions[id], &*flow(id));
            let (refined, undo) = (SecondaryMap::new(), Vec::new());
            FunctionGraph { graph: &mut graph, module, sets, lists, effects, id, function, definitions, refined, undo }
                .build(cfg);
        }
        graph
    }

    fn add(&mut self, rule: Rule, inputs: &[Node]) -> Node {
        self.nodes.push(NodeData { rule, inputs: inputs.into() })
    }

    fn known(&mut self, range: Range) -> Node {
        *self
            .known
            .entry(range)
            .or_insert_with(|| self.nodes.push(NodeData { rule: Rule::Known(range), inputs: SmallVec::new() }))
    }

    fn flow(&mut self, from: Node, union: Node) {
        self.nodes[union].inputs.push(from);
    }

    fn limited(&mut self, node: Node, range: Range) -> Node {
        let limit = self.known(range);
        self.add(Rule::Constrain(Relation::Equal), &[node, limit])
    }

    fn matrix(&mut self, set: MatrixSet) -> MatrixNodes {
        if !self.matrices.contains_key(&set) {
            let blank = self.known(Range::exactly(0));
            let readable = self.add(Rule::Union, &[]);
            let nodes = MatrixNodes {
                contents: self.add(Rule::Union, &[blank, readable]),
                readable,
                sides: [(); 2].map(|()| self.add(Rule::Union, &[])),
            };
            self.matrices.insert(set, nodes);
        }
        self.matrices[&set]
    }

    fn field(&mut self, set: ListSet, field: usize) -> Node {
        let fresh = || self.nodes.push(NodeData { rule: Rule::Union, inputs: SmallVec::new() });
        *self.fields.entry((set, field)).or_insert_with(fresh)
    }

    fn param(&mut self, function: FuncId, param: Value) -> Node {
        let node = self.values[function][param].unwrap_or_else(|| self.add(Rule::Union, &[]));
        *self.values[function][param].insert(node)
    }
}

struct FunctionGraph<'a> {
    graph: &'a mut Graph,
    module: &'a Module,
    sets: &'a MatrixSets,
    lists: &'a ListSets,
    effects: &'a Effects,
    id: FuncId,
    function: &'a Function,
    definitions: &'a Definitions,
    /// A value's node at the present point, where that says more than its definition.
    refined: SecondaryMap<Value, Option<Node>>,
    undo: Vec<(Value, Option<Node>)>,
}

impl FunctionGraph<'_> {
    fn build(&mut self, cfg: &Cfg) {
        let function = self.function;
        let mut marks = Vec::new();
        for visit in cfg.walk() {
            let Visit::Enter(block) = visit else {
                self.forget_since(marks.pop().unwrap_or(0));
                continue;
            };
            marks.push(self.undo.len());
            if let Some((condition, truth)) = cfg.condition_on_entry(function, block) {
                self.assume(condition, truth);
            }
            let data = &function.blocks[block];
            data.params.iter().for_each(|&param| _ = self.graph.param(self.id, param));
            (0..data.insts.len()).for_each(|index| self.inst(block, index));
            match &data.exit {
                Terminator::Jump(edge) => self.pass(&edge.args, self.id, edge.to),
                Terminator::Branch(condition, edges) => {
                    for (edge, truth) in edges.iter().zip([true, false]).filter(|(edge, _)| !edge.args.is_empty()) {
                        self.assuming(*condition, truth, |this| this.pass(&edge.args, this.id, edge.to));
                    }
                }
                Terminator::Return(values) => {
                    for (index, &value) in values.iter().enumerate() {
                        self.send(value, self.graph.results[self.id][index]);
                    }
                }
                Terminator::Unreachable => {}
            }
        }
    }

    fn send(&mut self, value: Value, union: Node) {
        let node = self.node(value);
        self.graph.flow(node, union);
    }

    fn pass(&mut self, args: &[Value], function: FuncId, block: Block) {
        for (&arg, &param) in args.iter().zip(&self.module.functions[function].blocks[block].params) {
            let union = self.graph.param(function, param);
            self.send(arg, union);
        }
    }

    fn inst(&mut self, block: Block, index: usize) {
        let inst = &self.function.blocks[block].insts[index];
        let matrix = inst.args.first().filter(|&&first| self.function.ty(first).is_matrix());
        let matrix = matrix.map(|&matrix| (self.graph.matrix(self.sets.of(self.id, matrix)), self.function.ty(matrix)));
        let result = match (inst.op, matrix) {
            (Op::Call(callee), _) => {
                self.pass(&inst.args, callee, self.module.functions[callee].entry());
                for (&result, &node) in inst.results.iter().zip(&self.graph.results[callee]) {
                    self.graph.values[self.id][result] = Some(node);
                }
                return;
            }
            (Op::Check(_), _) => return self.assume(inst.condition(), true),
            (Op::StoreGlobal(global), _) => return self.send(inst.operand(), self.graph.globals[global]),
            (Op::TakeGlobal(global), _) => {
                let zero = self.graph.known(Range::exactly(0));
                self.graph.flow(zero, self.graph.globals[global]);
                self.graph.globals[global]
            }
            (Op::LoadGlobal(global), _) => self.graph.globals[global],
            (Op::Store | Op::Fill(_) | Op::FillSet | Op::FillWord, Some((nodes, _))) => {
                return self.send(inst.content(), nodes.readable);
            }
            (Op::Resize, Some((nodes, _))) => {
                if !blanks::are_covered(self.module, self.effects, self.id, block, index) {
                    let blank = self.graph.known(Range::exactly(0));
                    self.graph.flow(blank, nodes.readable);
                }
                for (side, union) in inst.cell().place.into_iter().zip(nodes.sides) {
                    let side = self.node(side);
                    let side = self.graph.limited(side, Range::new(0, Layout::MAX_SIDE));
                    self.graph.flow(side, union);
                }
                return;
            }
            (Op::Rows, Some((nodes, _))) => nodes.sides[0],
            (Op::Columns, Some((nodes, _))) => nodes.sides[1],
            (Op::Load | Op::Peek, Some((nodes, Type::Matrix(_, layout)))) => {
                self.graph.limited(if inst.op == Op::Load { nodes.readable } else { nodes.contents }, layout.holdable())
            }
            (Op::List(op, item), _) => self.list_inst(inst, op, item),
            (Op::Recall, _) => {
                // What is known of `like` at this point says nothing of its other values.
                let [_, like] = inst.operands();
                self.graph.values[self.id][like].unwrap_or_else(|| self.node(like))
            }
            (Op::Select, _) => {
                let [condition, yes, no] = inst.operands();
                let arms = [(yes, true), (no, false)];
                let arms = arms.map(|(arm, truth)| self.assuming(condition, truth, |this| this.node(arm)));
                let condition = self.node(condition);
                self.graph.add(Rule::Apply(Op::Select), &[condition, arms[0], arms[1]])
            }
            (op, _) if inst.results.len() == 1 && !matches!(op, Op::CallExtern(_) | Op::RecordGet | Op::Decimal(_)) => {
                let inputs: SmallVec<[Node; 6]> = inst.args.iter().map(|&arg| self.node(arg)).collect();
                self.graph.add(Rule::Apply(op), &inputs)
            }
            _ => {
                for &result in &inst.results {
                    let anything = if self.function.ty(result) == Type::Bool { Range::BOOL } else { Range::FULL };
                    self.graph.values[self.id][result] = Some(self.graph.known(anything));
                }
                return;
            }
        };
        self.graph.values[self.id][inst.result()] = Some(result);
    }

    fn list_inst(&mut self, inst: &Inst, op: ListOp, item: ItemId) -> Node {
        let set = self.lists.of(self.id, inst.list().expect("an operation on a list").0);
        for (field, value) in inst.stored_fields(self.module.fields(item).len()) {
            let union = self.graph.field(set, field);
            self.send(value, union);
        }
        if let Some(length) = inst.new_length() {
            let lengths = self.graph.known(ListOp::LENGTHS);
            self.constrain(length, Relation::Equal, lengths);
        }
        let entry = |&arg: &Value| match self.graph.values[self.id][arg].map(|node| self.graph.nodes[node].rule) {
            _ if let Some(constant) = self.function.as_constant(arg) => Some(Entry::Constant(constant)),
            Some(Rule::Known(table)) if self.function.ty(arg) == Type::List => {
                table.single().and(Some(Entry::Table(table)))
            }
            _ => None,
        };
        let constants = inst.args.iter().map(entry).collect();
        match (op, constants) {
            (ListOp::Get(field), _) => self.graph.field(set, field.into()),
            (ListOp::New, Some(constants)) => {
                let (index, _) = self.graph.tables.insert_full(constants);
                self.graph.known(Range::exactly(index as i64 + 1))
            }
            _ => self.graph.known(Range::FULL),
        }
    }

    /// The value's node at the present point.
    fn node(&mut self, value: Value) -> Node {
        if self.function.ty(value).is_matrix() || !self.function.is_computed(value) {
            let node = self.graph.known(self.module.range(self.function, value));
            return *self.graph.values[self.id][value].insert(node);
        }
        let own = self.refined[value].or(self.graph.values[self.id][value]).expect("a definition above its use");
        // What has been learnt of `x` also holds for an `x + 1` that was computed earlier.
        match self.definitions.split_offset(self.function, value) {
            (Some(base), offset) if base != value && self.is_newer(base, own) => {
                let shifted = self.shifted(self.refined[base].unwrap_or(own), offset);
                let both = self.graph.add(Rule::Constrain(Relation::Equal), &[own, shifted]);
                self.refine(value, both);
                both
            }
            _ => own,
        }
    }

    fn is_newer(&self, value: Value, than: Node) -> bool {
        self.refined[value].is_some_and(|node| node > than)
    }

    fn shifted(&mut self, node: Node, offset: i64) -> Node {
        let offset = self.graph.known(Range::exactly(offset));
        self.graph.add(Rule::Apply(Op::Add), &[node, offset])
    }

    fn refine(&mut self, value: Value, node: Node) {
        self.undo.push((value, self.refined[value].replace(node)));
    }

    fn forget_since(&mut self, mark: usize) {
        self.undo.drain(mark..).rev().for_each(|(value, node)| self.refined[value] = node);
    }

    fn assuming<T>(&mut self, condition: Value, truth: bool, then: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.undo.len();
        self.assume(condition, truth);
        let result = then(self);
        self.forget_since(mark);
        result
    }

    fn assume(&mut self, condition: Value, truth: bool) {
        use Relation::*;
        for (op, [left, right], truth) in self.definitions.comparisons(condition, truth) {
            let (of_left, of_right) = match (op, truth) {
                (Op::Eq, true) | (Op::Ne, false) => (Equal, Equal),
                (Op::Eq, false) | (Op::Ne, true) => (Unequal, Unequal),
                (Op::Lt, true) => (Less, Greater),
                (Op::Lt, false) => (AtLeast, AtMost),
                (Op::Le, true) => (AtMost, AtLeast),
                (Op::Le, false) => (Greater, Less),
                (_, true) => {
                    let bound = self.node(right);
                    self.constrain(left, Below, bound);
                    continue;
                }
                _ => continue,
            };
            let nodes = [self.node(left), self.node(right)];
            self.constrain(left, of_left, nodes[1]);
            self.constrain(right, of_right, nodes[0]);
        }
    }

    fn constrain(&mut self, value: Value, relation: Relation, bound: Node) {
        if !self.function.is_computed(value) {
            return;
        }
        let before = self.node(value);
        let after = self.graph.add(Rule::Constrain(relation), &[before, bound]);
        self.refine(value, after);
        if let (Some(base), offset) = self.definitions.split_offset(self.function, value)
            && base != value
        {
            let inputs = [self.node(base), self.shifted(after, offset.wrapping_neg())];
            let both = self.graph.add(Rule::Constrain(Relation::Equal), &inputs);
            self.refine(base, both);
        }
    }
}
