//! Computes the value of a constant from its checked expression.

use std::fmt::Display;
use std::rc::Rc;
use std::sync::Arc;

use crate::matrel::checked::{
    Argument, Arithmetic, ArithmeticStep, BuiltIn, Comparison, Expr, ExprKind, Query, QueryKind, Record, Step,
    StepKind, Type, failure, float_text,
};
use crate::{Diagnostic, Span};

/// How many elements may be made, copied or compared. A constant that doubles the last one soon fills any machine.
pub const MOST_WORK: usize = 1 << 22;
/// So many bytes of a string count as one element.
const BYTES_PER_ELEMENT: usize = 16;

#[derive(Clone, PartialEq, PartialOrd)]
pub enum Known {
    Int(i64),
    Float(f64),
    Boolean(bool),
    String(Arc<str>),
    /// Of a cell, a list or a record.
    Parts(Rc<[Known]>),
}

type Computed<T = Known> = Result<T, Box<Diagnostic>>;

impl Known {
    /// As a literal, if it is no list or record.
    pub fn literal(&self, span: Span) -> Option<ExprKind> {
        Some(match self {
            Known::Int(int) => ExprKind::Int(*int),
            Known::Float(float) => ExprKind::Float(*float),
            Known::Boolean(truth) => ExprKind::Boolean(*truth),
            Known::String(text) => ExprKind::String(text.clone()),
            Known::Parts(parts) => {
                let part = |index: usize| Some(Expr { kind: parts.get(index)?.literal(span)?, ty: Type::Int, span });
                ExprKind::Cell { row: part(0)?.into(), column: part(1)?.into() }
            }
        })
    }

    fn int(&self) -> i64 {
        if let Known::Int(int) = self { *int } else { unreachable!("the checker wants an int here") }
    }

    fn parts(&self) -> &[Known] {
        if let Known::Parts(parts) = self { parts } else { &[] }
    }

    fn string(&self) -> &str {
        if let Known::String(text) = self { text } else { "" }
    }

    fn is_true(&self) -> bool {
        *self == Known::Boolean(true)
    }

    /// What it takes to copy or search it, without the parts of its parts.
    fn size(&self) -> usize {
        self.parts().len() + self.string().len() / BYTES_PER_ELEMENT
    }
}

pub struct Evaluator<'a> {
    pub records: &'a [Record],
    /// The values of [`ExprKind::Constant`].
    pub constants: &'a [Known],
    pub work_left: &'a mut usize,
    /// Of the constant being computed.
    pub name: Span,
}

impl Evaluator<'_> {
    pub fn evaluate(&mut self, expr: &Expr) -> Computed {
        Ok(match &expr.kind {
            ExprKind::Int(int) => Known::Int(*int),
            ExprKind::Float(float) => Known::Float(*float),
            ExprKind::Boolean(truth) => Known::Boolean(*truth),
            ExprKind::String(text) => Known::String(text.clone()),
            ExprKind::Constant(index) => self.constants[*index].clone(),
            ExprKind::Cell { row, column } => Known::Parts([self.evaluate(row)?, self.evaluate(column)?].into()),
            ExprKind::List(elements) => Known::Parts(self.all(elements)?.into()),
            ExprKind::Record(fields) => {
                Known::Parts(fields.iter().map(|field| self.argument(field)).collect::<Computed<_>>()?)
            }
            ExprKind::Select { from, steps } => {
                steps.iter().try_fold(self.evaluate(from)?, |whole, step| self.select(&whole, step))?
            }
            ExprKind::Negate(operand) => negate(&self.evaluate(operand)?),
            ExprKind::Not(operand) => Known::Boolean(!self.evaluate(operand)?.is_true()),
            ExprKind::Arithmetic { first, steps } => steps.iter().try_fold(self.evaluate(first)?, |left, step| {
                let right = self.evaluate(&step.operand)?;
                arithmetic(&left, step, &right).ok_or_else(|| self.division_by_zero(&left, step))
            })?,
            ExprKind::Join(parts) => self.join(parts, expr.ty)?,
            ExprKind::Compare { operator, left, right } => Known::Boolean(self.compare(*operator, left, right)?),
            ExprKind::And(operands) => self.until(false, operands)?,
            ExprKind::Or(operands) => self.until(true, operands)?,
            ExprKind::Choose { condition, if_true, if_false } => {
                let side = if self.evaluate(condition)?.is_true() { if_true } else { if_false };
                self.evaluate(side)?
            }
            ExprKind::BuiltIn { built_in: BuiltIn::IsInRange, operands } => {
                let ints = self.all(operands)?;
                Known::Boolean(ints[1] <= ints[0] && ints[0] <= ints[2])
            }
            ExprKind::BuiltIn { built_in: BuiltIn::Set(_), operands } => {
                return Err(self.all(operands).err().expect("no constant holds a set, so reading one has failed"));
            }
            ExprKind::Query(query) => Known::Boolean(self.query(query)?),
            ExprKind::Text(operand) => {
                let known = self.evaluate(operand)?;
                Known::String(self.text(&known, operand.ty)?.into())
            }
            ExprKind::ParseInt(text) => self.evaluate(text).and_then(|text| self.parse_int(&text, expr.span))?,
            ExprKind::IntToFloat(int) => Known::Float(self.evaluate(int)?.int() as f64),
            _ => unreachable!("the checker allows no variable, call or assignment in a constant"),
        })
    }

    /// The expression of nothing but literals that has this value.
    pub fn spell_out(&mut self, known: &Known, ty: Type, span: Span) -> Computed<Expr> {
        self.spend(known.parts().len())?;
        let parts = known.parts().iter().enumerate();
        let parts = parts.map(|(index, part)| self.spell_out(part, self.type_of_part(ty, index), span));
        let kind = match ty {
            Type::List(_) => ExprKind::List(parts.collect::<Computed<_>>()?),
            Type::Record(_) => {
                let fields = parts.map(|value| Ok(Argument { value: value?, parse_as_int: None }));
                ExprKind::Record(fields.collect::<Computed<_>>()?)
            }
            _ => known.literal(span).expect("anything else is a literal"),
        };
        Ok(Expr { kind, ty, span })
    }

    fn type_of_part(&self, whole: Type, index: usize) -> Type {
        match whole {
            Type::Record(record) => self.records[record].fields[index].ty,
            _ => whole.element().unwrap_or(Type::Int),
        }
    }

    fn spend(&mut self, work: usize) -> Computed<()> {
        *self.work_left = self.work_left.checked_sub(work).ok_or_else(|| {
            Diagnostic::error("this constant is too large", self.name, "past the limit here")
                .note("All the constants together may take about four million elements to compute.")
                .hint("Leave out `const`, so that it is built when the program runs.")
        })?;
        Ok(())
    }

    fn failure(&self, message: &str, values: &[&dyn Display], span: Span) -> Box<Diagnostic> {
        let error = Diagnostic::error(failure::worded(message, values), span, "this fails");
        error.also(self.name, "in the value of this constant").into()
    }

    fn division_by_zero(&self, dividend: &Known, step: &ArithmeticStep) -> Box<Diagnostic> {
        let dividend = match dividend.parts() {
            [row, column] => format!("{},{}", row.int(), column.int()),
            _ => dividend.int().to_string(),
        };
        self.failure(failure::DIVISION_BY_ZERO, &[&dividend], step.operator_span)
    }

    fn all(&mut self, exprs: &[Expr]) -> Computed<Vec<Known>> {
        exprs.iter().map(|expr| self.evaluate(expr)).collect()
    }

    fn argument(&mut self, argument: &Argument) -> Computed {
        let known = self.evaluate(&argument.value)?;
        argument.parse_as_int.map_or(Ok(known.clone()), |span| self.parse_int(&known, span))
    }

    fn parse_int(&self, text: &Known, span: Span) -> Computed {
        let int = midend::parse_int(text.string());
        int.map(Known::Int).ok_or_else(|| self.failure(failure::NOT_A_NUMBER, &[&text.string()], span))
    }

    fn select(&mut self, whole: &Known, step: &Step) -> Computed {
        let indices: Vec<i64> = self.all(step.indices())?.iter().map(Known::int).collect();
        let (first, last) = match step.kind {
            StepKind::Field(index) => return Ok(whole.parts()[index].clone()),
            _ => (indices[0], indices[indices.len() - 1]),
        };
        let (is_string, is_slice) = (matches!(whole, Known::String(_)), indices.len() == 2);
        self.spend(if is_string || is_slice { whole.size() } else { 0 })?;
        let length = if is_string { whole.string().chars().count() } else { whole.parts().len() };
        if first < 1 || first - 1 > last || last > length as i64 {
            return Err(match (is_slice, is_string) {
                (false, false) => self.failure(failure::OUTSIDE_LIST, &[&first, &length], step.span),
                (false, true) => self.failure(failure::OUTSIDE_STRING, &[&first, &length], step.span),
                (true, false) => self.failure(failure::BAD_LIST_SLICE, &[&first, &last, &length], step.span),
                (true, true) => self.failure(failure::BAD_STRING_SLICE, &[&first, &last, &length], step.span),
            });
        }
        let (start, end) = (first as usize - 1, last as usize);
        Ok(match whole {
            Known::String(text) => Known::String(text.chars().take(end).skip(start).collect::<String>().into()),
            _ if is_slice => Known::Parts(whole.parts()[start..end].into()),
            _ => whole.parts()[start].clone(),
        })
    }

    fn join(&mut self, parts: &[Expr], ty: Type) -> Computed {
        let parts = self.all(parts)?;
        self.spend(parts.iter().map(Known::size).sum())?;
        Ok(match ty {
            Type::String => Known::String(parts.iter().map(Known::string).collect::<String>().into()),
            _ => Known::Parts(parts.iter().flat_map(Known::parts).cloned().collect()),
        })
    }

    fn until(&mut self, deciding: bool, operands: &[Expr]) -> Computed {
        for operand in operands {
            if self.evaluate(operand)?.is_true() == deciding {
                return Ok(Known::Boolean(deciding));
            }
        }
        Ok(Known::Boolean(!deciding))
    }

    fn compare(&mut self, operator: Comparison, left: &Expr, right: &Expr) -> Computed<bool> {
        let (left, right) = (self.evaluate(left)?, self.evaluate(right)?);
        Ok(match operator {
            Comparison::Equal => self.are_equal(&left, &right)?,
            Comparison::NotEqual => !self.are_equal(&left, &right)?,
            Comparison::Less => left < right,
            Comparison::LessOrEqual => left <= right,
            Comparison::Greater => left > right,
            Comparison::GreaterOrEqual => left >= right,
        })
    }

    fn are_equal(&mut self, left: &Known, right: &Known) -> Computed<bool> {
        self.spend(left.size())?;
        let (Known::Parts(left), Known::Parts(right)) = (left, right) else { return Ok(left == right) };
        let mut pairs = left.iter().zip(right.iter());
        pairs.try_fold(left.len() == right.len(), |so_far, (left, right)| Ok(so_far && self.are_equal(left, right)?))
    }

    /// Only `in` and the infix `every` and `any` are operators.
    fn query(&mut self, query: &Query) -> Computed<bool> {
        let (value, searched) = (self.evaluate(&query.value)?, self.evaluate(&query.searched)?);
        self.spend(searched.size())?;
        let matches = searched.parts().iter().map(|element| self.are_equal(element, &value));
        let matches = matches.collect::<Computed<Vec<_>>>()?;
        Ok(match (&searched, query.kind) {
            (Known::String(text), _) => text.contains(value.string()),
            (_, QueryKind::Every) => !matches.contains(&false),
            _ => matches.contains(&true),
        })
    }

    fn text(&mut self, known: &Known, ty: Type) -> Computed<String> {
        let parts = known.parts().iter().enumerate();
        let parts = parts.map(|(index, part)| self.text(part, self.type_of_part(ty, index)));
        let parts = parts.collect::<Computed<Vec<_>>>()?;
        let text = match (known, ty) {
            (Known::Int(int), _) => int.to_string(),
            (Known::Float(float), _) => float_text(*float),
            (Known::Boolean(truth), _) => truth.to_string(),
            (Known::String(text), _) => text.to_string(),
            (_, Type::Record(record)) => self.records[record].text(&parts),
            (_, Type::Cell) => parts.join(","),
            _ => format!("[{}]", parts.join(", ")),
        };
        self.spend(1 + text.len() / BYTES_PER_ELEMENT).map(|()| text)
    }
}

fn negate(known: &Known) -> Known {
    match known {
        Known::Float(float) => Known::Float(-float),
        Known::Parts(parts) => Known::Parts(parts.iter().map(negate).collect()),
        _ => Known::Int(known.int().wrapping_neg()),
    }
}

/// `None` for a division of ints by zero.
fn arithmetic(left: &Known, step: &ArithmeticStep, right: &Known) -> Option<Known> {
    Some(match (left, right) {
        (&Known::Int(a), &Known::Int(b)) => Known::Int(match step.operator {
            Arithmetic::Divide | Arithmetic::Remainder if b == 0 => return None,
            Arithmetic::Add => a.wrapping_add(b),
            Arithmetic::Subtract => a.wrapping_sub(b),
            Arithmetic::Multiply => a.wrapping_mul(b),
            Arithmetic::Divide => a.wrapping_div(b),
            Arithmetic::Remainder => a.wrapping_rem(b),
            Arithmetic::BitAnd => a & b,
            Arithmetic::BitOr => a | b,
            Arithmetic::BitXor => a ^ b,
            Arithmetic::ShiftLeft => a.wrapping_shl(b as u32),
            Arithmetic::ShiftRight => a.wrapping_shr(b as u32),
        }),
        (Known::Float(a), Known::Float(b)) => Known::Float(match step.operator {
            Arithmetic::Add => a + b,
            Arithmetic::Subtract => a - b,
            Arithmetic::Multiply => a * b,
            _ => a / b,
        }),
        _ => {
            let part = |index| {
                arithmetic(left.parts().get(index).unwrap_or(left), step, right.parts().get(index).unwrap_or(right))
            };
            Known::Parts([part(0)?, part(1)?].into())
        }
    })
}
