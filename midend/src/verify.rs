//! Checks a module's types and its SSA form, and says which entity is wrong.

use cranelift_entity::SecondaryMap;

use crate::analysis::Cfg;
use crate::ir::*;

#[derive(Debug)]
pub struct VerifyError {
    pub function: String,
    pub block: Block,
    pub problem: String,
}

impl std::fmt::Display for VerifyError {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "invalid IR in @{}, {}: {}", self.function, self.block, self.problem)
    }
}

impl std::error::Error for VerifyError {}

pub fn verify(module: &Module) -> Result<(), VerifyError> {
    for (id, function) in module.functions.iter() {
        let located = |block, problem| VerifyError { function: function.name.clone(), block, problem };
        if id == module.entry() && (!function.params().is_empty() || function.results != [Type::Int]) {
            return Err(located(function.entry(), "the entry function must take nothing and return an int".into()));
        }
        let takes_ints = || function.params().iter().all(|&param| function.ty(param) == Type::Int);
        if function.root.is_some() && !(takes_ints() && function.results == [Type::Int] && module.driver.is_some()) {
            return Err(located(function.entry(), "a root must take ints, return one, and have a driver".into()));
        }
        let cfg = Cfg::new(function);
        let mut defined_in = SecondaryMap::new();
        for &block in cfg.order() {
            let mut checker = BlockChecker { module, function, cfg: &cfg, block, defined_in: &mut defined_in };
            checker.run().map_err(|problem| located(block, problem))?;
        }
    }
    Ok(())
}

struct BlockChecker<'a> {
    module: &'a Module,
    function: &'a Function,
    cfg: &'a Cfg,
    block: Block,
    defined_in: &'a mut SecondaryMap<Value, Option<Block>>,
}

impl BlockChecker<'_> {
    fn run(&mut self) -> Result<(), String> {
        let function = self.function;
        let data = &function.blocks[self.block];
        if self.block != function.entry() && data.params.iter().any(|&param| function.ty(param).is_matrix()) {
            return Err("only the entry block may take a matrix".into());
        }
        self.define(&data.params)?;
        for inst in &data.insts {
            self.check_inst(inst).map_err(|problem| format!("{:?} {:?}: {problem}", inst.op, inst.args))?;
        }
        data.exit.uses().try_for_each(|value| self.check_use(value))?;
        let expected = match data.exit {
            Terminator::Branch(..) => &[Type::Bool][..],
            Terminator::Return(_) => &function.results,
            _ => &[],
        };
        if self.types(data.exit.operands()) != expected || expected.iter().any(|ty| ty.is_matrix()) {
            return Err(format!("the block's exit needs {expected:?}"));
        }
        for edge in data.exit.edges() {
            if edge.to == function.entry() || self.types(&edge.args) != self.types(&function.blocks[edge.to].params) {
                return Err(format!("{} cannot be entered with {:?}", edge.to, edge.args));
            }
        }
        Ok(())
    }

    fn check_inst(&mut self, inst: &Inst) -> Result<(), String> {
        inst.args.iter().try_for_each(|&arg| self.check_use(arg))?;
        let (args, results) = (self.types(&inst.args), self.types(&inst.results));
        if !self.accepts(inst, &args) {
            return Err(format!("cannot take {args:?}"));
        }
        if results != result_types(self.module, inst.op, &args) {
            return Err(format!("cannot give {results:?}"));
        }
        self.define(&inst.results)
    }

    fn accepts(&self, inst: &Inst, args: &[Type]) -> bool {
        use Type::{Bool, Cells, Float, Int, List, Loose, Matrix, Object, Str};
        const LENGTHS: Range = Range::new(1, 64);
        let shown = |ty: &Type| matches!(ty, Int | Str | Loose);
        let is_among = |value, range: Range| self.function.as_int(value).is_some_and(|int| range.contains(int));
        match (inst.op, args) {
            (Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Rem | Op::Min | Op::Max | Op::Shl | Op::Shr, [Int, Int])
            | (Op::Lt | Op::Le | Op::Below | Op::Random | Op::Rotate | Op::ShrUnsigned | Op::NthBit, [Int, Int])
            | (Op::And | Op::Or | Op::Xor, [Int, Int] | [Bool, Bool])
            | (
                Op::Abs
                | Op::Wrap32
                | Op::LeadingZeros
                | Op::TrailingZeros
                | Op::CountOnes
                | Op::IntToStr
                | Op::IntToLoose
                | Op::IntToObject,
                [Int],
            )
            | (Op::BoolToInt, [Bool])
            | (Op::Scale, [Int, Int, Int])
            | (Op::Recall | Op::Capped, [Int, Int])
            | (Op::MatrixHash, [Matrix(..), Int])
            | (Op::Tighten | Op::LooseIsInt | Op::LooseToInt, [Loose])
            | (Op::SameText, [Loose, Loose])
            | (Op::StrIsInt | Op::StrToInt | Op::Word | Op::Loosen, [Str])
            | (Op::ObjectToInt, [Object])
            | (Op::RecordGet, [Object, Int])
            | (Op::Rows | Op::Columns, [Matrix(..)])
            | (Op::Resize | Op::Load | Op::Peek, [Matrix(..), Int, Int])
            | (Op::Write, [Int | Str | Loose])
            | (Op::Retain | Op::Release, [Str | Loose | Object | List | Cells])
            | (Op::LoadGlobal(_) | Op::TakeGlobal(_), []) => true,
            (Op::Eq | Op::Ne, [Loose | Float | List | Cells, ..]) => false,
            (Op::Eq | Op::Ne, [a, b]) | (Op::Select, [Bool, a, b]) => a == b && !a.is_matrix(),
            (Op::Copy | Op::Move | Op::MatrixEq, [a, b]) => a == b && a.is_matrix(),
            (Op::Pick, [Int, ty @ (Int | Str | Loose), ..]) => {
                let is_word =
                    |entry| *ty != Loose || self.module.range(self.function, entry).hi <= Strings::LONGEST_SHORT;
                let is_listed = |entry| !self.function.is_computed(entry) && self.function.ty(entry) == *ty;
                inst.args[1..].iter().all(|&entry| is_listed(entry) && is_word(entry))
            }
            (Op::Append, _) if matches!(&inst.args[..], [first, rest @ ..] if rest.contains(first)) => false,
            (Op::LooseJoin | Op::Append, [Loose, rest @ ..]) => rest.iter().all(|&part| part == Loose),
            (Op::Join, parts) => parts.iter().all(|&part| part == Str),
            (Op::Decimal(op), _) => args == op.signature().0,
            (Op::Float(op), _) => args == op.signature().0,
            (Op::Cells(op), _) => op.accepts(args),
            (Op::Text(op), _) => args == op.signature().0,
            (Op::List(op, item), _) => op.operands(self.module.fields(item), args.len()).is_some_and(|it| it == args),
            (Op::RecordNew, [Object, rest @ ..]) => rest.iter().all(|&field| field == Object),
            (Op::Store | Op::FillWord, [Matrix(element, _), Int, Int, content])
            | (Op::Where, [Matrix(element, _), content])
            | (Op::WhereWord, [Matrix(element, _), Int, content])
            | (Op::FillSet, [Matrix(element, _), Cells, content])
            | (Op::Scan(_) | Op::MayRun(_), [Matrix(element, _), Int, Int, Int, content]) => element.ty() == *content,
            (Op::PeekEq, [Matrix(element, layout), Int, Int, content]) => {
                element.ty() == *content && layout.cell.bytes() == 1
            }
            (Op::Holding, [Matrix(element, _), Int, Int, Int, content]) => {
                let [.., length, _] = inst.operands::<5>();
                element.ty() == *content && is_among(length, LENGTHS)
            }
            (Op::Numbered, [Matrix(..), Int, Int, Int, Int, Int]) => {
                let [.., length, lo, hi] = inst.operands::<6>();
                let is_rising = self.function.as_int(lo) <= self.function.as_int(hi);
                is_among(length, LENGTHS) && is_among(lo, SMALL_NUMBERS) && is_among(hi, SMALL_NUMBERS) && is_rising
            }
            (Op::Fill(slant) | Op::Query(_, slant), [Matrix(element, _), Int, Int, Int, Int, content]) => {
                let width = self.function.as_int(inst.region().width);
                element.ty() == *content && (slant == Slant::None || width == Some(1))
            }
            (Op::StoreGlobal(global), [ty]) => *ty == self.module.globals[global].ty && !ty.is_matrix(),
            (Op::Call(callee), _) => {
                let function = &self.module.functions[callee];
                let params = function.params().iter().map(|&param| function.ty(param));
                callee != self.module.entry() && params.eq(args.iter().copied())
            }
            (Op::CallExtern(callee), _) => {
                let general = args.iter().map(|&ty| ty.element().map_or(ty, Type::matrix));
                general.eq(self.module.externs[callee].params.iter().copied())
            }
            (Op::Check(message), [Bool, values @ ..]) => {
                values.iter().all(shown) && values.len() == self.module.message(message).matches("{}").count()
            }
            (Op::Note(variable), [ty]) => self.function.debug_variables.get(variable).is_some_and(|it| it.ty == *ty),
            _ => false,
        }
    }

    fn types(&self, values: &[Value]) -> Vec<Type> {
        values.iter().map(|&value| self.function.ty(value)).collect()
    }

    fn define(&mut self, values: &[Value]) -> Result<(), String> {
        for &value in values {
            if !self.function.is_computed(value) || self.defined_in[value].replace(self.block).is_some() {
                return Err(format!("{value} is defined twice"));
            }
        }
        Ok(())
    }

    fn check_use(&self, value: Value) -> Result<(), String> {
        let reaches = |home| self.cfg.dominates(home, self.block);
        if self.function.is_computed(value) && !self.defined_in[value].is_some_and(reaches) {
            return Err(format!("{value} is used where its definition does not reach"));
        }
        Ok(())
    }
}

/// What an operation gives for operands that it accepts.
pub(crate) fn result_types(module: &Module, op: Op, args: &[Type]) -> Vec<Type> {
    match op {
        Op::Call(callee) => module.functions[callee].results.clone(),
        Op::List(ListOp::Take(_), _) => vec![Type::List; 2],
        Op::List(ListOp::Get(field), item) => vec![module.fields(item)[usize::from(field)].ty],
        Op::List(..) => vec![Type::List],
        Op::CallExtern(callee) => module.externs[callee].results.clone(),
        Op::LoadGlobal(global) | Op::TakeGlobal(global) => vec![module.globals[global].ty],
        _ => op.result_type(args).into_iter().collect(),
    }
}
