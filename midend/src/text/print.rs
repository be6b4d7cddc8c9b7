//! Prints a module. Blocks and values are numbered in reading order, so equal functions print alike.

use std::fmt::{self, Display, Formatter};

use cranelift_entity::{EntityRef, SecondaryMap};

use super::mnemonics;
use super::tokens::is_word_character;
use crate::analysis::Cfg;
use crate::ir::*;

impl Display for Module {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if !self.files.first.is_empty() {
            writeln!(f, "source {}", quoted(&self.files.first))?;
        }
        for (name, lines_before) in &self.files.imports {
            writeln!(f, "import {} {lines_before}", quoted(name))?;
        }
        if self.endless_recursion_loops {
            writeln!(f, "endless_recursion_loops")?;
        }
        if let Some(driver) = &self.driver {
            writeln!(f, "driver {}", symbol(driver))?;
        }
        if self.strings.iter().len() > 1 {
            writeln!(f, "strings {}", list(self.strings.iter().skip(1).map(|(_, text)| quoted(text))))?;
        }
        for (number, fields) in self.items().enumerate() {
            writeln!(f, "item {number}: {}", list(fields))?;
        }
        for blob in &self.blobs {
            writeln!(f, "blob \"{}\"", blob.iter().map(|byte| format!("{byte:02x}")).collect::<String>())?;
        }
        for Extern { name, params, results, library } in self.externs.values() {
            let library = library.as_ref().map_or(String::new(), |library| format!(" from {}", quoted(library)));
            writeln!(f, "extern {}({}){}{library}", symbol(name), list(params), returning(results))?;
        }
        for Global { name, ty, at } in self.globals.values() {
            writeln!(f, "global {}: {ty}{}", symbol(name), located(*at))?;
        }
        self.functions.values().try_for_each(|function| FunctionPrinter::new(self, function).print(f))
    }
}

impl Display for Field {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        if *self == Field::general(self.ty) { self.ty.fmt(f) } else { write!(f, "{} {}", self.ty, self.format.name()) }
    }
}

impl Display for Type {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (element, layout) = match *self {
            Type::Int => return f.write_str("int"),
            Type::Bool => return f.write_str("bool"),
            Type::Float => return f.write_str("float"),
            Type::Cells => return f.write_str("cells"),
            Type::List => return f.write_str("list"),
            Type::Str => return f.write_str("str"),
            Type::Loose => return f.write_str("loose"),
            Type::Object => return f.write_str("object"),
            Type::Matrix(element, layout) => (element, layout),
        };
        write!(f, "matrix<{}", element.ty())?;
        if layout.cell != Layout::general(element).cell {
            write!(f, " {}", layout.cell.name())?;
        }
        if let Some(Shape { rows, columns }) = layout.shape {
            write!(f, " {} {rows} {columns}", if layout.inline { "inline" } else { "size" })?;
        }
        match layout.index {
            Index::None => {}
            Index::Planes([lo, hi], Coding::Binary) => write!(f, " planes {lo} {hi}")?,
            Index::Planes([lo, hi], Coding::ByContent) => write!(f, " planes {lo} {hi} each")?,
            Index::Lines { contents, directions } => {
                write!(f, " lines {contents}")?;
                for direction in Direction::ALL.into_iter().filter(|&direction| directions[direction as usize]) {
                    write!(f, " {}", direction.name())?;
                }
            }
        }
        f.write_str(">")
    }
}

struct FunctionPrinter<'a> {
    module: &'a Module,
    function: &'a Function,
    cfg: Cfg,
    locals: Vec<Value>,
    numbers: SecondaryMap<Value, Option<usize>>,
}

impl<'a> FunctionPrinter<'a> {
    fn new(module: &'a Module, function: &'a Function) -> Self {
        let cfg = Cfg::new(function);
        let blocks = || cfg.order().iter().map(|&block| &function.blocks[block]);
        let mut numbers = SecondaryMap::new();
        let mut locals = Vec::new();
        for local in blocks().flat_map(BlockData::uses).filter(|&value| function.is_local(value)) {
            if Option::is_none(&numbers[local]) {
                numbers[local] = Some(locals.len());
                locals.push(local);
            }
        }
        for (number, value) in blocks().flat_map(BlockData::definitions).enumerate() {
            numbers[value] = Some(number);
        }
        FunctionPrinter { module, function, cfg, locals, numbers }
    }

    fn print(&self, f: &mut Formatter) -> fmt::Result {
        let Function { name, results, at, root, .. } = self.function;
        let root = root.map_or("", |root| if root == Root::Hot { " hot" } else { " cold" });
        let params = self.definitions(self.function.params());
        writeln!(f, "\nfunction {}({params}){}{root}{} {{", symbol(name), returning(results), located(*at))?;
        for &local in &self.locals {
            if let ValueKind::Local { name, at } = &self.function.values[local].kind {
                writeln!(f, "    local {} {}{}", self.definitions(&[local]), quoted(name), located(*at))?;
            }
        }
        for DebugVariable { name, ty, is_parameter, scope } in self.function.debug_variables.values() {
            let kind = if *is_parameter { "parameter" } else { "variable" };
            let [from, to] = scope.map(|at| format!("{}:{}", at.line, at.column));
            writeln!(f, "    {kind} {}: {ty} {from} {to}", quoted(name))?;
        }
        for &block in self.cfg.order() {
            let data = &self.function.blocks[block];
            if block != self.function.entry() {
                writeln!(f, "{}:", self.target(block, self.definitions(&data.params)))?;
            }
            for inst in &data.insts {
                writeln!(f, "    {}{}", self.inst(inst).trim_end(), located(inst.at))?;
            }
            writeln!(f, "    {}{}", self.exit(&data.exit).trim_end(), located(data.exit_at))?;
        }
        writeln!(f, "}}")
    }

    fn inst(&self, inst: &Inst) -> String {
        let subject = match inst.op {
            Op::Call(callee) => Some(symbol(&self.module.functions[callee].name)),
            Op::CallExtern(callee) => Some(symbol(&self.module.externs[callee].name)),
            Op::Check(message) => Some(quoted(self.module.message(message))),
            Op::List(ListOp::Get(field) | ListOp::Set(field) | ListOp::Take(field), item) => {
                Some(format!("{}.{field}", item.index()))
            }
            Op::List(_, item) => Some(item.index().to_string()),
            Op::Note(variable) => Some(variable.index().to_string()),
            op => op.global().map(|global| symbol(&self.module.globals[global].name)),
        };
        let results = if inst.results.is_empty() { String::new() } else { self.definitions(&inst.results) + " = " };
        let operands = list(subject.into_iter().chain(inst.args.iter().map(|&arg| self.value(arg))));
        format!("{results}{} {operands}", mnemonics::name(inst.op))
    }

    fn exit(&self, exit: &Terminator) -> String {
        let edge = |edge: &Edge| self.target(edge.to, self.values(&edge.args));
        match exit {
            Terminator::Jump(to) => format!("jump {}", edge(to)),
            Terminator::Branch(on, [yes, no]) => format!("branch {}, {}, {}", self.value(*on), edge(yes), edge(no)),
            Terminator::Return(values) => format!("return {}", self.values(values)),
            Terminator::Unreachable => "unreachable".into(),
        }
    }

    fn target(&self, block: Block, inside: String) -> String {
        let number = self.cfg.number(block) - 1;
        if inside.is_empty() { format!("b{number}") } else { format!("b{number}({inside})") }
    }

    fn definitions(&self, values: &[Value]) -> String {
        list(values.iter().map(|&value| {
            let ValueData { ty, range, numeral, .. } = self.function.values[value];
            let range = if range == Range::FULL { String::new() } else { format!("[{}, {}]", range.lo, range.hi) };
            let named = Numeral::NAMED.iter().find(|&&(form, _)| form == numeral);
            let numeral = named.map_or(String::new(), |(_, name)| format!(" {name}"));
            format!("{}: {ty}{range}{numeral}", self.value(value))
        }))
    }

    fn values(&self, values: &[Value]) -> String {
        list(values.iter().map(|&value| self.value(value)))
    }

    fn value(&self, value: Value) -> String {
        match (self.function.as_constant(value), self.numbers[value]) {
            (Some(Constant::Int(int)), _) => int.to_string(),
            (Some(Constant::Bool(truth)), _) => truth.to_string(),
            (Some(Constant::Float(bits)), _) => format!("float \"{:?}\"", f64::from_bits(bits)),
            (Some(Constant::NoCells), _) => "no_cells".into(),
            (Some(Constant::EmptyList), _) => "empty".into(),
            (Some(Constant::Str(id)), _) => quoted(self.module.strings.text(id)),
            (Some(Constant::Loose(id)), _) => format!("loose {}", quoted(self.module.strings.text(id))),
            (Some(Constant::Object(word)), _) => format!("object {word}"),
            (Some(Constant::Matrix(global)), _) => symbol(&self.module.globals[global].name),
            (None, Some(number)) => format!("{}{number}", if self.function.is_local(value) { 'm' } else { 'v' }),
            (None, None) => format!("undefined_{value}"),
        }
    }
}

fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

fn returning(results: &[Type]) -> String {
    if results.is_empty() { String::new() } else { format!(" -> {}", list(results)) }
}

fn located(at: Position) -> String {
    if at.line == 0 { String::new() } else { format!("  #{}:{}", at.line, at.column) }
}

fn symbol(name: &str) -> String {
    let plain = name.starts_with(char::is_alphabetic) && name.chars().all(is_word_character);
    format!("@{}", if plain { name.to_owned() } else { quoted(name) })
}

fn quoted(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '"' | '\\' => format!("\\{character}"),
        '\n' => "\\n".to_owned(),
        _ if character.is_control() => character.escape_unicode().to_string(),
        _ => character.to_string(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}
