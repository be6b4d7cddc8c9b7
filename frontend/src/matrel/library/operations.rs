//! MatrEL's operations, on what is known of their operands.

use super::known::{Atom, COLUMNS, CONTENTS, Known, ROWS};
use crate::matrel::checked::{Arithmetic, BuiltIn, Content, Program, SetBuiltIn, Type};

/// A joined string that is longer, in bytes, may be anything.
const LONGEST_TEXT: usize = 1024;
const LONGEST_REPEAT: i64 = 4096;

pub fn default(program: &Program, ty: Type) -> Known {
    match ty {
        Type::Int | Type::Cells => Known::int(0),
        Type::String => Known::text(""),
        Type::Cell => Known::fields([Known::int(0), Known::int(0)]),
        Type::Matrix(content) => new_matrix(content, Type::Int, &Known::int(0)),
        Type::List(_) => Known::list([]),
        Type::Record(record) => Known::fields(program.records[record].fields.iter().map(|it| default(program, it.ty))),
        Type::Float | Type::Boolean | Type::Nothing => Known::Anything,
    }
}

pub fn new_matrix(content: Content, size_type: Type, size: &Known) -> Known {
    let blank = if content == Content::Int { Known::int(0) } else { Known::text("") };
    match size_type {
        Type::Int => Known::fields([size.clone(), size.clone(), blank]),
        Type::Cell => Known::fields([size.field(ROWS), size.field(COLUMNS), blank]),
        _ => {
            let longer = |so_far: Known, row| so_far.pairwise_ints(&text_length(row), |a, b| Some(a.max(b)));
            let columns =
                if let Known::Parts(rows) = size { rows.iter().fold(Known::int(0), longer) } else { length(size) };
            let cell = |character: &str| Known::text(character.trim_matches(' '));
            let drawn = match size {
                Known::Parts(rows) => Known::any_of(rows.iter().map(characters)),
                _ => characters(&size.element()),
            };
            Known::fields([length(size), columns, blank.or(&drawn.then_text(cell))])
        }
    }
}

/// `ty` is that of the left operand and of the result, but an int may stand for both parts of a cell.
pub fn arithmetic(ty: Type, left: &Known, operator: Arithmetic, right: &Known) -> Known {
    match (ty, operator) {
        (Type::Cell, _) => {
            Known::fields([0, 1].map(|part| arithmetic(Type::Int, &left.field(part), operator, &right.field(part))))
        }
        (Type::Int, Arithmetic::Remainder) if *left == Known::Anything => right.then_int(|divisor| {
            let greatest = divisor.saturating_abs() - 1;
            Known::between(&Known::int(-greatest), &Known::int(greatest))
        }),
        (Type::Int, _) => left.pairwise_ints(right, |left, right| calculate(left, operator, right)),
        (Type::Cells, Arithmetic::Subtract) => Known::up_to(left),
        (Type::Cells, Arithmetic::BitAnd) => match (left.bounds(), member_count(right).bounds()) {
            (Some([_, left]), Some([_, right])) if right < left => Known::up_to(&Known::int(right)),
            _ => Known::up_to(&if *left == Known::Anything { member_count(right) } else { left.clone() }),
        },
        (Type::Cells, _) => Known::up_to(&arithmetic(Type::Int, left, Arithmetic::Add, &member_count(right))),
        (Type::String | Type::List(_), _) => join(ty, left, right),
        _ => Known::Anything,
    }
}

fn calculate(left: i64, operator: Arithmetic, right: i64) -> Option<i64> {
    Some(match operator {
        Arithmetic::Divide | Arithmetic::Remainder if right == 0 => return None,
        Arithmetic::Add => left.wrapping_add(right),
        Arithmetic::Subtract => left.wrapping_sub(right),
        Arithmetic::Multiply => left.wrapping_mul(right),
        Arithmetic::Divide => left.wrapping_div(right),
        Arithmetic::Remainder => left.wrapping_rem(right),
        Arithmetic::BitAnd => left & right,
        Arithmetic::BitOr => left | right,
        Arithmetic::BitXor => left ^ right,
        Arithmetic::ShiftLeft => left.wrapping_shl(right as u32),
        Arithmetic::ShiftRight => left.wrapping_shr(right as u32),
    })
}

/// Of a set, or of a cell that stands for one.
fn member_count(set: &Known) -> Known {
    if let Known::Parts(_) = set { Known::int(1) } else { set.clone() }
}

pub fn join(ty: Type, left: &Known, right: &Known) -> Known {
    match (left, right) {
        _ if ty == Type::String => {
            let joined = left.pairwise(right, |left, right| match (left, right) {
                (Atom::Text(left), Atom::Text(right)) => Some(Atom::text(format!("{left}{right}"))),
                _ => None,
            });
            let is_long = |atom: &Atom| matches!(atom, Atom::Text(text) if text.len() > LONGEST_TEXT);
            if matches!(&joined, Known::OneOf(texts) if texts.iter().any(is_long)) { Known::Anything } else { joined }
        }
        (Known::Never, _) | (_, Known::Never) => Known::Never,
        (Known::Parts(left), Known::Parts(right)) => Known::list(left.iter().chain(&**right).cloned()),
        _ => Known::each(left.element().or(&right.element())),
    }
}

pub fn text_of(ty: Type, value: &Known) -> Known {
    match ty {
        Type::Int => value.then_int(|int| Known::text(int.to_string())),
        Type::Boolean => ["false", "true"].into_iter().map(Atom::text).collect(),
        Type::Cell => {
            let [row, column] = [0, 1].map(|part| text_of(Type::Int, &value.field(part)));
            join(Type::String, &join(Type::String, &row, &Known::text(",")), &column)
        }
        _ => Known::Anything,
    }
}

pub fn parse_int(text: &Known) -> Known {
    text.then_text(|text| text.trim_matches([' ', '\t']).parse().map_or(Known::Never, Known::int))
}

pub fn characters(text: &Known) -> Known {
    text.then_text(|text| text.chars().map(|character| Atom::text(character.to_string())).collect())
}

/// The characters of a string, as a list.
pub fn spelling(text: &Known) -> Known {
    text.then_text(|text| Known::list(text.chars().map(|character| Known::text(character.to_string()))))
}

pub fn slice(ty: Type, whole: &Known, [first, last]: [&Known; 2]) -> Known {
    let range = |first: i64, last: i64| Some(usize::try_from(first).ok()?.checked_sub(1)?..usize::try_from(last).ok()?);
    match (whole, first.only_int().zip(last.only_int())) {
        _ if [whole, first, last].contains(&&Known::Never) => Known::Never,
        (_, Some((first, last))) if ty == Type::String => whole.then_text(|text| {
            let characters: Vec<_> = text.chars().collect();
            let part = range(first, last).and_then(|range| characters.get(range));
            part.map_or(Known::Never, |part| Known::text(String::from_iter(part)))
        }),
        (Known::Parts(elements), Some((first, last))) => {
            let part = range(first, last).and_then(|range| elements.get(range));
            part.map_or(Known::Never, |part| Known::list(part.iter().cloned()))
        }
        _ if ty == Type::String => Known::Anything,
        _ => Known::each(whole.element()),
    }
}

pub fn length(list: &Known) -> Known {
    match list {
        Known::Never => Known::Never,
        Known::Parts(elements) => Known::int(elements.len() as i64),
        _ => Known::Anything,
    }
}

pub fn text_length(text: &Known) -> Known {
    text.then_text(|text| Known::int(text.chars().count() as i64))
}

pub fn contents(matrix: &Known) -> Known {
    matrix.field(CONTENTS)
}

/// `ty` is that of the first operand. The built-ins of a game are not here.
pub fn built_in(built_in: BuiltIn, ty: Type, operands: &[Known]) -> Known {
    let text = |text: String| Known::text(text);
    match (built_in, operands) {
        _ if operands.contains(&Known::Never) => Known::Never,
        (BuiltIn::RowCount, [matrix]) => matrix.field(ROWS),
        (BuiltIn::ColumnCount, [matrix]) => matrix.field(COLUMNS),
        (BuiltIn::Random, [low, high]) => Known::between(low, high),
        (BuiltIn::Length, [set]) if ty == Type::Cells => set.clone(),
        (BuiltIn::Length, [text]) if ty == Type::String => text_length(text),
        (BuiltIn::Length, [list]) => length(list),
        (BuiltIn::First, [list]) if ty.is_list() => list.element_at(&Known::int(1)),
        (BuiltIn::Last, [list]) if ty.is_list() => list.element_at(&length(list)),
        (BuiltIn::Pick, [list]) if ty.is_list() => list.element(),
        (BuiltIn::First | BuiltIn::Last | BuiltIn::Pick, _) => any_cell(),
        (BuiltIn::Repeat, [value, times]) => match times.only_int() {
            Some(times @ 0..=LONGEST_REPEAT) if value.size() <= LONGEST_REPEAT as usize => {
                Known::list((0..times).map(|_| value.clone()))
            }
            _ => Known::each(value.clone()),
        },
        (BuiltIn::Split, [whole, separator]) => separator.then_text(|separator| match separator {
            "" => spelling(whole),
            _ => whole.then_text(|whole| Known::list(whole.split(separator).map(Known::text))),
        }),
        (BuiltIn::Upper, [it]) => it.then_text(|it| text(it.to_ascii_uppercase())),
        (BuiltIn::Lower, [it]) => it.then_text(|it| text(it.to_ascii_lowercase())),
        (BuiltIn::Trim, [it]) => it.then_text(|it| Known::text(it.trim_matches([' ', '\t']))),
        (BuiltIn::Code, [it]) => it.then_text(|it| it.parse().map_or(Known::Never, |it: char| Known::int(it as i64))),
        (BuiltIn::Character, [code]) => code.then_int(|code| {
            u32::try_from(code).ok().and_then(char::from_u32).map_or(Known::Never, |it| text(it.to_string()))
        }),
        // A library has no terminal.
        (BuiltIn::Colour, [_, plain]) => plain.clone(),
        (BuiltIn::Abs, [it]) => it.then_int(|int| Known::int(int.wrapping_abs())),
        (BuiltIn::Min, [a, b]) => a.pairwise_ints(b, |a, b| Some(a.min(b))),
        (BuiltIn::Max, [a, b]) => a.pairwise_ints(b, |a, b| Some(a.max(b))),
        (BuiltIn::Set(SetBuiltIn::Default | SetBuiltIn::NoCell), _) => Known::int(0),
        (BuiltIn::Set(SetBuiltIn::Only), _) => Known::int(1),
        (BuiltIn::Set(SetBuiltIn::Shift), [set, _]) => Known::up_to(&member_count(set)),
        (BuiltIn::Set(SetBuiltIn::Around), [set, steps]) => {
            Known::up_to(&arithmetic(Type::Int, &member_count(set), Arithmetic::Multiply, &length(steps)))
        }
        _ => Known::Anything,
    }
}

pub fn any_cell() -> Known {
    Known::fields([Known::Anything, Known::Anything])
}
