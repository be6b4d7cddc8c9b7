//! Functions: blocks of instructions over values.

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{
    Block, DebugId, Direction, Effect, FloatOp, FuncId, GlobalId, Layout, Numeral, Op, Position, Range, Region, SetOp,
    Shape, Slant, StrId, Type, Value,
};

pub type Values = SmallVec<[Value; 4]>;

/// How often the runtime calls a function itself, after the entry has returned. A root takes ints and gives one.
///
/// The entry ends with a loop that seems to call each root for as long as the runtime asks, though it never does. So every
/// analysis sees all that can happen, and a pass need only leave those calls and the roots' signatures as they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Root {
    Cold,
    Hot,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub at: Position,
    pub results: Vec<Type>,
    /// Whether it takes over its arguments' references, so that it can change a string or a list where it lies.
    pub takes_arguments: bool,
    pub root: Option<Root>,
    /// Block 0 is the entry: its parameters are the function's, and nothing jumps to it. A block that the entry does not
    /// reach is not part of the function.
    pub blocks: PrimaryMap<Block, BlockData>,
    pub values: PrimaryMap<Value, ValueData>,
    pub debug_variables: PrimaryMap<DebugId, DebugVariable>,
    constants: FxHashMap<Constant, Value>,
}

#[derive(Clone, Debug, Default)]
pub struct BlockData {
    pub params: Vec<Value>,
    pub insts: Vec<Inst>,
    pub exit: Terminator,
    pub exit_at: Position,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inst {
    pub op: Op,
    pub args: Values,
    pub results: Values,
    pub at: Position,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Terminator {
    Jump(Edge),
    /// Takes the first edge if the condition holds.
    Branch(Value, [Edge; 2]),
    Return(Values),
    #[default]
    Unreachable,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub to: Block,
    pub args: Values,
}

#[derive(Clone, Debug)]
pub struct ValueData {
    pub ty: Type,
    pub kind: ValueKind,
    /// What the value is known to be wherever it is defined. Only the last passes set and trust it.
    pub range: Range,
    /// For the result of a conversion to an int. It is set with the range.
    pub numeral: Numeral,
}

impl ValueData {
    fn new(ty: Type, kind: ValueKind) -> ValueData {
        ValueData { ty, kind, range: Range::FULL, numeral: Numeral::Any }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ValueKind {
    /// A block's parameter or an instruction's result.
    Computed,
    Constant(Constant),
    /// A matrix that lives as long as a call of the function. It is resized or copied to before any other use.
    Local {
        name: String,
        at: Position,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Int(i64),
    Bool(bool),
    /// Its bits.
    Float(u64),
    Str(StrId),
    Loose(StrId),
    /// 0 for no record, or an odd word for a small integer.
    Object(i64),
    EmptyList,
    /// The set of a board without cells.
    NoCells,
    /// A global matrix.
    Matrix(GlobalId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DebugVariable {
    pub name: String,
    pub ty: Type,
    pub is_parameter: bool,
    /// From its declaration to the end of its block.
    pub scope: [Position; 2],
}

impl Inst {
    pub fn new(op: Op, args: &[Value], results: &[Value], at: Position) -> Inst {
        Inst { op, args: args.into(), results: results.into(), at }
    }
}

impl Edge {
    pub fn new(to: Block, args: &[Value]) -> Edge {
        Edge { to, args: args.into() }
    }
}

impl Terminator {
    pub fn edges(&self) -> &[Edge] {
        match self {
            Terminator::Jump(edge) => std::slice::from_ref(edge),
            Terminator::Branch(_, edges) => edges,
            _ => &[],
        }
    }

    pub fn edges_mut(&mut self) -> &mut [Edge] {
        match self {
            Terminator::Jump(edge) => std::slice::from_mut(edge),
            Terminator::Branch(_, edges) => edges,
            _ => &mut [],
        }
    }

    /// The condition or the returned values, without the edges' arguments.
    pub fn operands(&self) -> &[Value] {
        match self {
            Terminator::Branch(condition, _) => std::slice::from_ref(condition),
            Terminator::Return(values) => values,
            _ => &[],
        }
    }

    pub fn uses(&self) -> impl Iterator<Item = Value> {
        self.operands().iter().chain(self.edges().iter().flat_map(|edge| &edge.args)).copied()
    }

    pub fn map_uses(&mut self, mut map: impl FnMut(Value) -> Value) {
        match self {
            Terminator::Branch(condition, _) => *condition = map(*condition),
            Terminator::Return(values) => values.iter_mut().for_each(|value| *value = map(*value)),
            _ => {}
        }
        self.edges_mut().iter_mut().flat_map(|edge| &mut edge.args).for_each(|arg| *arg = map(*arg));
    }
}

impl BlockData {
    pub fn uses(&self) -> impl Iterator<Item = Value> {
        self.insts.iter().flat_map(|inst| &inst.args).copied().chain(self.exit.uses())
    }

    pub fn definitions(&self) -> impl Iterator<Item = Value> {
        self.params.iter().chain(self.insts.iter().flat_map(|inst| &inst.results)).copied()
    }

    pub fn map_uses(&mut self, mut map: impl FnMut(Value) -> Value) {
        self.insts.iter_mut().flat_map(|inst| &mut inst.args).for_each(|arg| *arg = map(*arg));
        self.exit.map_uses(map);
    }
}

impl Function {
    pub fn new(name: String, params: &[Type], results: &[Type], at: Position) -> Function {
        let mut function = Function {
            name,
            at,
            results: results.to_vec(),
            takes_arguments: false,
            root: None,
            blocks: PrimaryMap::new(),
            values: PrimaryMap::new(),
            debug_variables: PrimaryMap::new(),
            constants: FxHashMap::default(),
        };
        function.add_block(params);
        function
    }

    /// The name without the number that tells copies apart.
    pub fn source_name(&self) -> &str {
        self.name
            .rsplit_once('.')
            .filter(|(_, number)| number.parse::<u32>().is_ok())
            .map_or(&self.name, |(name, _)| name)
    }

    pub fn entry(&self) -> Block {
        Block::new(0)
    }

    pub fn params(&self) -> &[Value] {
        &self.blocks[self.entry()].params
    }

    pub fn ty(&self, value: Value) -> Type {
        self.values[value].ty
    }

    pub fn param_types(&self, block: Block) -> Vec<Type> {
        self.blocks[block].params.iter().map(|&param| self.ty(param)).collect()
    }

    pub fn layout(&self, matrix: Value) -> Option<Layout> {
        self.ty(matrix).layout()
    }

    pub fn shape(&self, matrix: Value) -> Option<Shape> {
        self.layout(matrix)?.shape
    }

    pub fn add_block(&mut self, params: &[Type]) -> Block {
        let params = params.iter().map(|&ty| self.add_value(ty)).collect();
        self.blocks.push(BlockData { params, ..BlockData::default() })
    }

    pub fn add_value(&mut self, ty: Type) -> Value {
        self.values.push(ValueData::new(ty, ValueKind::Computed))
    }

    pub fn add_local(&mut self, name: &str, ty: Type, at: Position) -> Value {
        self.values.push(ValueData::new(ty, ValueKind::Local { name: name.to_owned(), at }))
    }

    /// The one value that stands for a constant of type `ty`.
    pub fn constant(&mut self, constant: Constant, ty: Type) -> Value {
        let data = ValueData::new(ty, ValueKind::Constant(constant));
        *self.constants.entry(constant).or_insert_with(|| self.values.push(data))
    }

    pub fn int(&mut self, int: i64) -> Value {
        self.constant(Constant::Int(int), Type::Int)
    }

    pub fn bool(&mut self, truth: bool) -> Value {
        self.constant(Constant::Bool(truth), Type::Bool)
    }

    pub fn str(&mut self, id: StrId) -> Value {
        self.constant(Constant::Str(id), Type::Str)
    }

    /// 0, false, the empty string or the empty list.
    pub fn zero(&mut self, ty: Type) -> Value {
        match ty {
            Type::Bool => self.bool(false),
            Type::Str => self.str(StrId::new(0)),
            Type::Loose => self.constant(Constant::Loose(StrId::new(0)), ty),
            Type::Object => self.constant(Constant::Object(0), ty),
            Type::Float => self.constant(Constant::float(0.0), ty),
            Type::List => self.constant(Constant::EmptyList, ty),
            Type::Cells => self.constant(Constant::NoCells, ty),
            Type::Int | Type::Matrix(..) => self.int(0),
        }
    }

    pub fn as_constant(&self, value: Value) -> Option<Constant> {
        match self.values[value].kind {
            ValueKind::Constant(constant) => Some(constant),
            _ => None,
        }
    }

    /// The number of a constant int or boolean.
    pub fn as_int(&self, value: Value) -> Option<i64> {
        match self.as_constant(value)? {
            Constant::Int(int) => Some(int),
            Constant::Bool(truth) => Some(truth.into()),
            _ => None,
        }
    }

    pub fn as_literal(&self, value: Value) -> Option<StrId> {
        if let Some(Constant::Str(literal)) = self.as_constant(value) { Some(literal) } else { None }
    }

    pub fn as_global(&self, value: Value) -> Option<GlobalId> {
        match self.as_constant(value)? {
            Constant::Matrix(global) => Some(global),
            _ => None,
        }
    }

    /// Whether the value is the constant 0 or the empty string.
    pub fn is_zero(&self, value: Value) -> bool {
        self.as_int(value) == Some(0) || self.as_constant(value) == Some(Constant::Str(StrId::new(0)))
    }

    /// The direction, and the number, of the line masks that make up a query's region.
    pub fn lines_of(&self, query: &Inst) -> Option<(Direction, i64)> {
        const MAX_ROWS: i64 = 4;
        let Op::Query(_, slant) = query.op else { return None };
        let Region { height, width, .. } = query.region();
        if self.as_int(width) == Some(1) && (self.as_int(height) != Some(1) || slant != Slant::None) {
            return Some((slant.direction(), 1));
        }
        self.as_int(height).filter(|rows| (1..=MAX_ROWS).contains(rows)).map(|rows| (Direction::Row, rows))
    }

    /// Whether it moves a set by a step that is not a constant, and so needs its masks worked out each time.
    pub fn has_unknown_step(&self, inst: &Inst) -> bool {
        matches!(inst.op, Op::Cells(SetOp::Shift | SetOp::Slide))
            && inst.args.iter().rev().take(2).any(|&step| self.is_computed(step))
    }

    pub fn is_computed(&self, value: Value) -> bool {
        self.values[value].kind == ValueKind::Computed
    }

    pub fn is_local(&self, value: Value) -> bool {
        matches!(self.values[value].kind, ValueKind::Local { .. })
    }

    /// Whether an instruction is cheap, and safe to run where the program would not have.
    pub fn can_speculate(&self, inst: &Inst) -> bool {
        match inst.op {
            Op::Div | Op::Rem => {
                matches!(inst.operands(), [_, divisor] if self.as_int(divisor).is_some_and(|it| it != 0))
            }
            Op::Join | Op::LooseJoin | Op::Tighten | Op::RecordNew | Op::List(..) => false,
            Op::Float(FloatOp::Div | FloatOp::Sqrt | FloatOp::Log | FloatOp::Exp | FloatOp::Text) => false,
            op => op.effect() == Effect::Pure,
        }
    }

    /// The local matrices that some instruction names, in order of creation.
    pub fn locals(&self) -> Vec<Value> {
        let mut locals: Vec<Value> = self.insts().flat_map(|inst| &inst.args).copied().collect();
        locals.retain(|&value| self.is_local(value));
        locals.sort();
        locals.dedup();
        locals
    }

    pub fn insts(&self) -> impl Iterator<Item = &Inst> {
        self.blocks.values().flat_map(|block| &block.insts)
    }

    /// Each instruction, with its block and its index there.
    pub fn placed_insts(&self) -> impl Iterator<Item = (Block, usize, &Inst)> {
        let blocks = self.blocks.iter();
        blocks.flat_map(|(block, data)| data.insts.iter().enumerate().map(move |(index, inst)| (block, index, inst)))
    }

    pub fn calls(&self) -> impl Iterator<Item = (FuncId, &Inst)> {
        self.insts().filter_map(|inst| Some((inst.callee()?, inst)))
    }

    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        self.blocks.values().flat_map(|block| block.exit.edges())
    }

    /// A measure of its code, as `analysis::size` is of some blocks'.
    pub fn size(&self) -> usize {
        self.blocks.values().map(|block| block.insts.len() + 1).sum()
    }

    pub fn insts_mut(&mut self) -> impl Iterator<Item = &mut Inst> {
        self.blocks.values_mut().flat_map(|block| &mut block.insts)
    }

    /// Gives every constant a new meaning. No two may get the same one.
    pub fn map_constants(&mut self, mut map: impl FnMut(Constant) -> Option<Constant>) {
        for (constant, value) in std::mem::take(&mut self.constants) {
            let mapped = map(constant);
            self.values[value].kind = mapped.map_or(ValueKind::Computed, ValueKind::Constant);
            self.constants.extend(mapped.map(|constant| (constant, value)));
        }
    }
}
