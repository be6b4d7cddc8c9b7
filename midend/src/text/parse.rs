//! Parses printed IR. Values and blocks may have any names; a value is defined above its uses.

use cranelift_entity::EntityRef;
use rustc_hash::FxHashMap;

use super::mnemonics;
use super::tokens::{Line, Parsed};
use crate::ir::*;

pub fn parse(text: &str) -> Parsed<Module> {
    let mut parser = Parser {
        module: Module::without_entry(""),
        operations: mnemonics::self_contained().map(|op| (mnemonics::name(op).into_owned(), op)).collect(),
        functions: FxHashMap::default(),
        globals: FxHashMap::default(),
    };
    let mut lines = text.lines().zip(1..).map(|(text, number)| Line::new(number, text)).filter(|line| !line.is_done());
    // Bodies wait until every function that they might call is declared.
    let mut bodies = Vec::new();
    while let Some(mut line) = lines.next() {
        if line.eat("function") {
            let body: Vec<Line> = lines.by_ref().take_while(|line| !line.sees("}")).collect();
            bodies.push((parser.header(&mut line)?, body));
        } else {
            parser.declaration(&mut line)?;
        }
        line.finish()?;
    }
    if bodies.is_empty() {
        return Line::new(1, "").fail("a module needs an entry function");
    }
    for (mut scope, body) in bodies {
        for mut line in body {
            parser.statement(&mut scope, &mut line)?;
            line.finish()?;
        }
    }
    Ok(parser.module)
}

struct Parser {
    module: Module,
    operations: FxHashMap<String, Op>,
    functions: FxHashMap<String, FuncId>,
    globals: FxHashMap<String, GlobalId>,
}

/// The names of the function being read.
struct Scope<'a> {
    id: FuncId,
    block: Block,
    values: FxHashMap<&'a str, Value>,
    blocks: FxHashMap<&'a str, Block>,
}

impl Parser {
    fn declaration(&mut self, line: &mut Line) -> Parsed<()> {
        match line.word()? {
            "source" => self.module.files.first = line.string()?,
            "import" => self.module.files.imports.push((line.string()?, line.number()?)),
            "item" => {
                let (number, (), fields) = (line.number()?, line.expect(":")?, line.list(Line::field)?);
                if self.module.intern_item(fields) != ItemId::from_u32(number) {
                    return line.fail("items are numbered in order from 0, and no two are the same");
                }
            }
            "endless_recursion_loops" => self.module.endless_recursion_loops = true,
            "driver" => self.module.driver = Some(line.symbol()?),
            "strings" => drop(line.list(|line| Ok(self.module.strings.intern(&line.string()?)))?),
            "blob" => {
                let digits = line.string()?;
                let byte = |at| u8::from_str_radix(digits.get(at..at + 2)?, 16).ok();
                let bytes: Option<Vec<u8>> = (0..digits.len()).step_by(2).map(byte).collect();
                self.module.blobs.push(bytes.map_or_else(|| line.fail("a blob is pairs of hex digits"), Ok)?);
            }
            "extern" => {
                let (name, params, results) = (line.symbol()?, line.bracketed(Line::ty)?, line.results()?);
                let library = if line.eat("from") { Some(line.string()?) } else { None };
                self.module.declare_extern(&name, &params, &results, library.as_deref());
            }
            "global" => {
                let name = line.symbol()?;
                line.expect(":")?;
                let id = self.module.declare_global(&name, line.ty()?, line.position()?);
                self.globals.insert(name, id);
            }
            other => return line.fail(format!("`{other}` does not start a declaration")),
        }
        Ok(())
    }

    fn header<'a>(&mut self, line: &mut Line<'a>) -> Parsed<Scope<'a>> {
        let name = line.symbol()?;
        let id = self.module.declare_function(&name, &[], &[], Position::default());
        self.functions.insert(name, id);
        let block = self.module.functions[id].entry();
        let mut scope = Scope { id, block, values: FxHashMap::default(), blocks: FxHashMap::default() };
        let params = line.bracketed(|line| self.definition(&mut scope, line))?;
        let function = &mut self.module.functions[id];
        function.blocks[block].params = params;
        function.results = line.results()?;
        function.root = [("hot", Root::Hot), ("cold", Root::Cold)].into_iter().find(|it| line.eat(it.0)).map(|it| it.1);
        function.at = line.position()?;
        line.expect("{").map(|()| scope)
    }

    fn statement<'a>(&mut self, scope: &mut Scope<'a>, line: &mut Line<'a>) -> Parsed<()> {
        let mut ahead = line.clone();
        let first = ahead.word()?;
        let has_colon = ahead.eat(":");
        let exit = match first {
            _ if ahead.sees("(") || (has_colon && ahead.is_done()) => return self.label(scope, line),
            _ if has_colon => return self.instruction(scope, line),
            "local" | "variable" | "parameter" => return self.variable(scope, line),
            "jump" => Terminator::Jump(self.edge(scope, &mut ahead)?),
            "branch" => {
                let condition = self.value(scope, &mut ahead)?;
                let mut edge = || ahead.expect(",").and_then(|()| self.edge(scope, &mut ahead));
                Terminator::Branch(condition, [edge()?, edge()?])
            }
            "return" => Terminator::Return(self.operands(scope, &mut ahead)?),
            "unreachable" => Terminator::Unreachable,
            _ => return self.instruction(scope, line),
        };
        *line = ahead;
        let block = &mut self.module.functions[scope.id].blocks[scope.block];
        (block.exit, block.exit_at) = (exit, line.position()?);
        Ok(())
    }

    fn label<'a>(&mut self, scope: &mut Scope<'a>, line: &mut Line<'a>) -> Parsed<()> {
        scope.block = self.block(scope, line)?;
        let params = line.bracketed(|line| self.definition(scope, line))?;
        self.module.functions[scope.id].blocks[scope.block].params = params;
        line.expect(":")
    }

    fn variable<'a>(&mut self, scope: &mut Scope<'a>, line: &mut Line<'a>) -> Parsed<()> {
        if line.eat("local") {
            let local = self.definition(scope, line)?;
            let kind = ValueKind::Local { name: line.string()?, at: line.position()? };
            self.module.functions[scope.id].values[local].kind = kind;
        } else {
            let (is_parameter, name) = (line.word()? == "parameter", line.string()?);
            line.expect(":")?;
            let (ty, from, to) = (line.ty()?, line.line_and_column()?, line.line_and_column()?);
            let variable = DebugVariable { name, ty, is_parameter, scope: [from, to] };
            self.module.functions[scope.id].debug_variables.push(variable);
        }
        Ok(())
    }

    fn instruction<'a>(&mut self, scope: &mut Scope<'a>, line: &mut Line<'a>) -> Parsed<()> {
        let mut ahead = line.clone();
        let mut results = Vec::new();
        if ahead.word().is_ok() && ahead.sees(":") {
            results = line.list(|line| self.definition(scope, line))?;
            line.expect("=")?;
        }
        let op = self.operation(line)?;
        line.eat(",");
        let inst = Inst::new(op, &self.operands(scope, line)?, &results, line.position()?);
        self.module.functions[scope.id].blocks[scope.block].insts.push(inst);
        Ok(())
    }

    fn operation(&mut self, line: &mut Line) -> Parsed<Op> {
        Ok(match line.word()? {
            "load_global" => Op::LoadGlobal(self.global(line)?),
            "store_global" => Op::StoreGlobal(self.global(line)?),
            "take_global" => Op::TakeGlobal(self.global(line)?),
            "check" => Op::Check(self.module.intern_message(&line.string()?)),
            "note" => Op::Note(DebugId::new(line.number::<u16>()?.into())),
            "call" => {
                let name = line.symbol()?;
                Op::Call(known(line, &name, self.functions.get(&name).copied())?)
            }
            "call_extern" => {
                let name = line.symbol()?;
                let found = self.module.externs.iter().find(|(_, declared)| declared.name == name);
                Op::CallExtern(known(line, &name, found)?.0)
            }
            name if name.starts_with("list_") => list_operation(line, name)?,
            name => known(line, name, self.operations.get(name).copied())?,
        })
    }

    fn global(&self, line: &mut Line) -> Parsed<GlobalId> {
        let name = line.symbol()?;
        known(line, &name, self.globals.get(&name).copied())
    }

    fn definition<'a>(&mut self, scope: &mut Scope<'a>, line: &mut Line<'a>) -> Parsed<Value> {
        let name = line.word()?;
        line.expect(":")?;
        let function = &mut self.module.functions[scope.id];
        let value = function.add_value(line.ty()?);
        if line.eat("[") {
            let lo = line.number()?;
            line.expect(",")?;
            function.values[value].range = Range::new(lo, line.number()?);
            line.expect("]")?;
        }
        if let Some(&(numeral, _)) = Numeral::NAMED.iter().find(|(_, name)| line.eat(name)) {
            function.values[value].numeral = numeral;
        }
        match scope.values.insert(name, value) {
            Some(_) => line.fail(format!("`{name}` is defined twice")),
            None => Ok(value),
        }
    }

    fn block<'a>(&mut self, scope: &mut Scope<'a>, line: &mut Line<'a>) -> Parsed<Block> {
        Ok(*scope.blocks.entry(line.word()?).or_insert_with(|| self.module.functions[scope.id].add_block(&[])))
    }

    fn edge<'a>(&mut self, scope: &mut Scope<'a>, line: &mut Line<'a>) -> Parsed<Edge> {
        Ok(Edge::new(self.block(scope, line)?, &line.bracketed(|line| self.value(scope, line))?))
    }

    fn operands(&mut self, scope: &Scope, line: &mut Line) -> Parsed<Values> {
        if line.is_done() || line.sees("#") {
            return Ok(Values::new());
        }
        line.list(|line| self.value(scope, line)).map(Values::from)
    }

    fn value(&mut self, scope: &Scope, line: &mut Line) -> Parsed<Value> {
        let (constant, ty) = if line.sees_number() {
            (Constant::Int(line.number()?), Type::Int)
        } else if line.sees("\"") {
            (Constant::Str(self.module.strings.intern(&line.string()?)), Type::Str)
        } else if line.sees("@") {
            let global = self.global(line)?;
            (Constant::Matrix(global), self.module.globals[global].ty)
        } else {
            match line.word()? {
                "loose" => (Constant::Loose(self.module.strings.intern(&line.string()?)), Type::Loose),
                "float" => {
                    (Constant::float(line.string()?.parse().or_else(|_| line.fail("not a float"))?), Type::Float)
                }
                "no_cells" => (Constant::NoCells, Type::Cells),
                "empty" => (Constant::EmptyList, Type::List),
                "object" => (Constant::Object(line.number()?), Type::Object),
                truth @ ("true" | "false") => (Constant::Bool(truth == "true"), Type::Bool),
                name => return known(line, name, scope.values.get(name).copied()),
            }
        };
        Ok(self.module.functions[scope.id].constant(constant, ty))
    }
}

fn list_operation(line: &mut Line, name: &str) -> Parsed<Op> {
    let (op, _) = known(line, name, mnemonics::OF_LISTS.into_iter().find(|&(_, known)| known == name))?;
    let numbers: Vec<Option<u16>> = line.word()?.split('.').map(|number| number.parse().ok()).collect();
    let (op, item) = match (op, &numbers[..]) {
        (ListOp::Get(_), &[Some(item), Some(field)]) => (ListOp::Get(field), item),
        (ListOp::Set(_), &[Some(item), Some(field)]) => (ListOp::Set(field), item),
        (ListOp::Take(_), &[Some(item), Some(field)]) => (ListOp::Take(field), item),
        (ListOp::New | ListOp::Grow | ListOp::Splice | ListOp::Own, &[Some(item)]) => (op, item),
        _ => return line.fail(format!("`{name}` needs the number of an item, and of a field if it has one")),
    };
    Ok(Op::List(op, ItemId::new(item.into())))
}

fn known<T>(line: &Line, name: &str, found: Option<T>) -> Parsed<T> {
    found.map_or_else(|| line.fail(format!("`{name}` is not defined")), Ok)
}
