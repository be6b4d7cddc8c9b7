//! Matrexp: each matrix goes through the language's steps, one after another.

mod decimal;
mod input;

use std::rc::Rc;

use frontend::Span;
use frontend::matrexp::ast::{Atom, AtomKind, Expr, Matrix, Notation, Program, SIDE};
use rustc_hash::FxHashMap;

use crate::exhaustion::{claim, deeper};
use crate::halt::Run;
use crate::host::Host;
use decimal::Decimal;

const USAGE_STATUS: u8 = 2;

pub(crate) fn run(program: &Program, host: &mut Host) -> Run<u8> {
    if let Some(unknown) = host.arguments.iter().find(|&flag| flag != "-o" && flag != "-x") {
        host.remark(&format!("unknown argument \"{unknown}\": -o prints the result, and -x exits with it\n"));
        return Ok(USAGE_STATUS);
    }
    let mut interpreter = Interpreter { host, literals: FxHashMap::default(), zero: Rc::default() };
    let result = interpreter.number(&Value::Matrix(&program.matrix, None))?;

    let span = program.matrix.span;
    if host.arguments.iter().any(|flag| flag == "-o") {
        host.print(&(result.to_text(span)? + "\n"))?;
    }
    let exits_with_result = host.arguments.iter().any(|flag| flag == "-x");
    Ok(if exits_with_result { result.whole_part_remainder(256).rem_euclid(256) as u8 } else { 0 })
}

#[derive(Clone)]
enum Value<'a> {
    Number(Rc<Decimal>),
    /// An unevaluated matrix, with the evaluation in which it was written.
    Matrix(&'a Matrix, Option<&'a Evaluation<'a>>),
}

/// A matrix that has taken its argument. Its result is a number, so nothing that refers to it outlives it.
struct Evaluation<'a> {
    matrix: &'a Matrix,
    argument: Value<'a>,
    outer: Option<&'a Evaluation<'a>>,
}

/// An `O` or `o` that the conditionals have left standing.
struct Print {
    cell: usize,
    notation: Notation,
    /// Whether it is an `O` or stands under one.
    runs_with_characters: bool,
    span: Span,
}

/// What each `I` and `i` of one evaluation has read.
type Readings = FxHashMap<Span, Rc<Decimal>>;

struct Interpreter<'h, 'io> {
    host: &'h mut Host<'io>,
    literals: FxHashMap<Span, Rc<Decimal>>,
    zero: Rc<Decimal>,
}

impl Interpreter<'_, '_> {
    /// A number as it is, or a matrix's result for the argument 0.
    fn number(&mut self, value: &Value) -> Run<Rc<Decimal>> {
        match *value {
            Value::Number(ref number) => Ok(number.clone()),
            Value::Matrix(matrix, outer) => self.evaluate(&Evaluation { matrix, argument: self.zero(), outer }),
        }
    }

    fn evaluate(&mut self, evaluation: &Evaluation) -> Run<Rc<Decimal>> {
        let span = evaluation.matrix.span;
        self.host.step()?;
        claim(size_of::<[Value; SIDE * SIDE]>(), span)?;
        deeper(span, || {
            let mut prints = Vec::new();
            let mut cells = self.read_and_choose(evaluation, &mut prints)?;
            self.print(&mut cells, prints)?;
            self.apply_matrices(&mut cells)?;
            self.multiply_rows(&cells, span)
        })
    }

    /// Steps 1 to 3. Leaves one value in each cell, and lists the prints over them, the innermost of a cell first.
    fn read_and_choose<'a>(&mut self, evaluation: &'a Evaluation, prints: &mut Vec<Print>) -> Run<Vec<Value<'a>>> {
        let readings = self.read(evaluation.matrix)?;
        let mut cells = Vec::with_capacity(SIDE * SIDE);
        for (cell, mut expr) in evaluation.matrix.cells().iter().enumerate() {
            let first_print = prints.len();
            let mut runs_with_characters = false;
            cells.push(loop {
                match expr {
                    Expr::Atom(atom) => break self.value(atom, evaluation, &readings),
                    &Expr::Print { notation, ref operand, span } => {
                        runs_with_characters |= notation == Notation::Character;
                        prints.push(Print { cell, notation, runs_with_characters, span });
                        expr = operand;
                    }
                    Expr::Conditional { condition, then, otherwise } => {
                        let condition = self.value(condition, evaluation, &readings);
                        expr = if self.number(&condition)?.is_positive() { then } else { otherwise };
                    }
                }
            });
            prints[first_print..].reverse();
        }
        Ok(cells)
    }

    fn read(&mut self, matrix: &Matrix) -> Run<Readings> {
        let mut reads = Vec::new();
        matrix.for_each_atom(|atom| {
            if let AtomKind::Read(notation) = atom.kind {
                reads.push((notation, atom.span));
            }
        });
        reads.sort_by_key(|&(notation, _)| notation == Notation::Number);
        reads.into_iter().map(|(notation, span)| Ok((span, input::read(notation, self.host, span)?.into()))).collect()
    }

    fn value<'a>(&mut self, atom: &'a Atom, evaluation: &'a Evaluation, readings: &Readings) -> Value<'a> {
        match &atom.kind {
            AtomKind::Blank => self.zero(),
            AtomKind::Number(text) => {
                Value::Number(self.literals.entry(atom.span).or_insert_with(|| Decimal::parse(text).into()).clone())
            }
            AtomKind::Read(_) => Value::Number(readings[&atom.span].clone()),
            AtomKind::Matrix(matrix) => Value::Matrix(matrix, Some(evaluation)),
            AtomKind::Itself => Value::Matrix(evaluation.matrix, evaluation.outer),
            AtomKind::Argument(level) => {
                let mut enclosing = std::iter::successors(Some(evaluation), |inner| inner.outer);
                enclosing.nth(level - 1).expect("the reader refuses a `Vn` that is too deep").argument.clone()
            }
        }
    }

    /// Steps 4 and 5.
    fn print(&mut self, cells: &mut [Value], mut prints: Vec<Print>) -> Run<()> {
        prints.sort_by_key(|print| !print.runs_with_characters);
        for Print { cell, notation, span, .. } in prints {
            let number = self.number(&cells[cell])?;
            let text = match notation {
                Notation::Number => number.to_text(span)?,
                Notation::Character => {
                    let code = number.whole_part_remainder(65536).unsigned_abs();
                    char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER).to_string()
                }
            };
            self.host.print(&text)?;
            cells[cell] = Value::Number(number);
        }
        Ok(())
    }

    /// Step 7.
    fn apply_matrices(&mut self, cells: &mut [Value]) -> Run<()> {
        for row in cells.chunks_mut(SIDE) {
            for column in 0..SIDE {
                if let Value::Matrix(matrix, outer) = row[column] {
                    let mut argument = self.zero();
                    if let Some(right) = row.get_mut(column + 1) {
                        std::mem::swap(right, &mut argument);
                    }
                    row[column] = Value::Number(self.evaluate(&Evaluation { matrix, argument, outer })?);
                }
            }
        }
        Ok(())
    }

    /// Steps 8 and 9. Its temporaries stay out of the frames of a deep recursion.
    #[inline(never)]
    fn multiply_rows(&mut self, cells: &[Value], span: Span) -> Run<Rc<Decimal>> {
        let mut product: Option<Rc<Decimal>> = None;
        for row in cells.chunks(SIDE) {
            let mut difference = self.number(&row[0])?;
            for cell in &row[1..] {
                difference = difference.minus(&*self.number(cell)?, span)?;
            }
            product = Some(match product {
                Some(product) => product.times(&difference, span)?,
                None => difference,
            });
        }
        let product = product.expect("a matrix has rows");
        self.host.spend(product.cost())?;
        Ok(product)
    }

    fn zero(&self) -> Value<'static> {
        Value::Number(self.zero.clone())
    }
}
