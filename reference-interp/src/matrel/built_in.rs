//! The built-ins that take values.

use frontend::Span;
use frontend::matrel::checked::{BuiltIn, COLOURS, Comparison, Expr, Type, failure};

use super::operators::compare;
use super::value::{Value, make_room};
use super::{Machine, elementary, fail, set_rules};
use crate::exhaustion::claim;
use crate::halt::{Halt, Run};
use crate::input::{BLANKS, parse_int};

impl Machine<'_, '_> {
    #[inline(never)]
    pub(super) fn built_in(&mut self, built_in: BuiltIn, operands: &[Expr], span: Span) -> Run<Value> {
        let mut values = [const { Value::Nothing }; 3];
        for (index, operand) in operands.iter().enumerate() {
            values[index] = self.evaluate(operand)?;
        }
        self.apply(built_in, &values, operands.first().map(|first| first.ty), span)
    }

    /// `first_type` is the first operand's.
    #[inline(never)]
    fn apply(&mut self, built_in: BuiltIn, [a, b, c]: &[Value; 3], first_type: Option<Type>, span: Span) -> Run<Value> {
        let host = &mut *self.host;
        let size_of = |matrix: &Value| matrix.matrix().borrow().size();
        let is_within = |number, last: usize| (1..=last as i64).contains(&number);
        let or_fail = |element: Option<&Value>, message| element.cloned().ok_or_else(|| fail(span, message, &[]));
        let value = match built_in {
            BuiltIn::RowCount => Value::Int(size_of(a).0 as i64),
            BuiltIn::ColumnCount => Value::Int(size_of(a).1 as i64),
            BuiltIn::IsOnBoard => {
                Value::Boolean(is_within(a.cell().0, size_of(b).0) && is_within(a.cell().1, size_of(b).1))
            }
            BuiltIn::IsInRange => Value::Boolean((b.int()..=c.int()).contains(&a.int())),
            BuiltIn::Random => Value::Int(host.random(a.int(), b.int(), span)?),

            BuiltIn::Game(built_in) => return self.game_built_in(built_in, a, span),
            BuiltIn::Set(built_in) => set_rules::apply(built_in, [a, b, c], host, span)?,
            BuiltIn::Length | BuiltIn::IsEmpty | BuiltIn::First | BuiltIn::Last | BuiltIn::Pick
                if let Value::Set(set) = a =>
            {
                set_rules::as_list(built_in, set, host, span)?
            }
            BuiltIn::Length => Value::Int(a.length() as i64),
            BuiltIn::IsEmpty => Value::Boolean(a.size() == 0),
            BuiltIn::First => return or_fail(a.parts().first(), failure::FIRST_OF_EMPTY),
            BuiltIn::Last => return or_fail(a.parts().last(), failure::LAST_OF_EMPTY),
            BuiltIn::Pick if a.parts().is_empty() => return Err(fail(span, failure::PICK_OF_EMPTY, &[])),
            BuiltIn::Pick => return Ok(a.parts()[host.random(1, a.length() as i64, span)? as usize - 1].clone()),
            BuiltIn::Repeat => repeat(a, b.int(), span)?,

            BuiltIn::Split if b.string().is_empty() => Value::texts(a.string().characters(), span)?,
            BuiltIn::Split => Value::texts(a.string().split(&**b.string()), span)?,
            BuiltIn::JoinWith => {
                let element = first_type.and_then(Type::element).unwrap_or_else(|| a.mistyped());
                Value::text(a.joined(element, b.string(), &self.program.records, span)?)
            }
            BuiltIn::Upper => rewritten(a, str::to_ascii_uppercase, span)?,
            BuiltIn::Lower => rewritten(a, str::to_ascii_lowercase, span)?,
            BuiltIn::Trim => rewritten(a, |text| text.trim_matches(BLANKS).to_owned(), span)?,
            BuiltIn::IsNumber => Value::Boolean(parse_int(a.string()).is_some()),
            BuiltIn::Code => {
                let character = a.string().parse::<char>().map_err(|_| fail(span, failure::NOT_ONE_CHARACTER, &[a]))?;
                Value::Int(u32::from(character).into())
            }
            BuiltIn::Character => {
                let character = u32::try_from(a.int()).ok().and_then(char::from_u32);
                Value::text(character.ok_or_else(|| fail(span, failure::NO_SUCH_CHARACTER, &[a]))?.to_string())
            }

            BuiltIn::Abs if let Value::Float(number) = a => Value::Float(number.abs()),
            BuiltIn::Abs => Value::Int(a.int().wrapping_abs()),
            BuiltIn::Min => if compare(b, Comparison::Less, a) { b } else { a }.clone(),
            BuiltIn::Max => if compare(b, Comparison::Greater, a) { b } else { a }.clone(),
            BuiltIn::Sqrt => Value::Float(a.float().sqrt()),
            BuiltIn::Log => Value::Float(elementary::log(a.float())),
            BuiltIn::Exp => Value::Float(elementary::exp(a.float())),
            BuiltIn::Floor => whole(a, f64::floor, span)?,
            BuiltIn::Round => whole(a, f64::round, span)?,

            BuiltIn::Assert if a.boolean() => Value::Nothing,
            BuiltIn::Assert => return Err(fail(span, failure::FALSE_ASSERTION, &[])),
            BuiltIn::Exit => return Err(Halt::Exit(a.int() as u8)),

            BuiltIn::GetLine => Value::text(host.read_whole_line(span)?),
            BuiltIn::MoreInput => Value::Boolean(host.has_line()?),
            BuiltIn::GetKey => Value::text(host.wait_for_key(span)?),
            BuiltIn::PressedKey => Value::text(host.pressed_key(span)?),
            BuiltIn::PrintInline => host.print(a.string()).map(|()| Value::Nothing)?,
            BuiltIn::Colour => match COLOURS.iter().position(|&name| name == &**a.string()) {
                Some(code) if host.screen.has_colour => {
                    rewritten(b, |text| format!("\x1b[3{code}m{text}\x1b[0m"), span)?
                }
                Some(_) => b.clone(),
                None => return Err(fail(span, failure::UNKNOWN_COLOUR, &[a])),
            },
            BuiltIn::ClearScreen => host.clear_screen().map(|()| Value::Nothing)?,
            BuiltIn::Sleep => host.flush().map(|()| host.clock.sleep(a.int())).map(|()| Value::Nothing)?,
            BuiltIn::Clock => Value::Int(host.clock.read()),
            BuiltIn::Arguments => Value::texts(host.arguments.iter().map(String::as_str), span)?,
            BuiltIn::ReadLines => Value::texts(host.read_file(a.string(), span)?.split_terminator('\n'), span)?,
            BuiltIn::FileExists => Value::Boolean(host.file_exists(a.string())),
            BuiltIn::WriteLines => {
                host.write_file(a.string(), b.parts().iter().map(|line| &**line.string()), span)?;
                Value::Nothing
            }
        };
        host.go_through(value.size()).map(|()| value)
    }
}

fn repeat(value: &Value, times: i64, span: Span) -> Run<Value> {
    let times = usize::try_from(times).map_err(|_| fail(span, failure::NEGATIVE_REPEAT, &[&times]))?;
    let mut list = Vec::new();
    make_room(&mut list, times, span)?;
    list.resize(times, value.clone());
    Ok(list.into())
}

fn rewritten(text: &Value, rewrite: impl FnOnce(&str) -> String, span: Span) -> Run<Value> {
    claim(text.size(), span).map(|()| Value::text(rewrite(text.string())))
}

fn whole(number: &Value, round: fn(f64) -> f64, span: Span) -> Run<Value> {
    let (rounded, least) = (round(number.float()), i64::MIN as f64);
    if (least..-least).contains(&rounded) {
        Ok(Value::Int(rounded as i64))
    } else {
        Err(fail(span, failure::FLOAT_TOO_LARGE, &[number]))
    }
}
