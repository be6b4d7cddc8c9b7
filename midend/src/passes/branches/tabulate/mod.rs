//! Replaces tests of a few small numbers or literals by a table of all their results. A language without arrays spells
//! scores, names and directions as chains of such tests. The ranges cover every value that the keys can have, and each
//! entry is worked out with the operations themselves.

pub mod branches;

pub mod selects;

use crate::edit::Cursor;
use crate::ir::*;

const MAX_ENTRIES: i64 = 100;

fn span(range: Range) -> i64 {
    range.hi.saturating_sub(range.lo).saturating_add(1)
}

/// The word that an operation gives for words.
fn evaluate(strings: &Strings, op: Op, args: &[i64]) -> Option<i64> {
    match (op, args) {
        (Op::Select, &[condition, yes, no]) => Some(if condition != 0 { yes } else { no }),
        (Op::IntToStr, &[int]) => Range::IMMEDIATE_INTS.contains(int).then(|| int * 2 + 1),
        (Op::StrIsInt, &[word]) => Some(parse_int(&strings.text_of_word(word)?).is_some().into()),
        (Op::StrToInt, &[word]) => Some(parse_int(&strings.text_of_word(word)?).unwrap_or(0)),
        (Op::Word, &[word]) => Some(word),
        _ => op.evaluate(args),
    }
}

/// The constants of type `ty`, an int or a string, that have these words.
fn constants(strings: &mut Strings, ty: Type, words: &[i64]) -> Option<Vec<Constant>> {
    if ty != Type::Str {
        return Some(words.iter().map(|&word| Constant::Int(word)).collect());
    }
    let texts: Vec<String> = words.iter().map(|&word| strings.text_of_word(word)).collect::<Option<_>>()?;
    Some(texts.iter().map(|text| Constant::Str(strings.intern(text))).collect())
}

/// The entry for the keys' values. The last key changes fastest.
fn look_up(cursor: &mut Cursor, keys: &[(Value, Range)], ty: Type, entries: &[Constant]) -> Value {
    let mut index = cursor.int(0);
    for &(key, range) in keys {
        let number = match cursor.function.ty(key) {
            Type::Bool => cursor.op(Op::BoolToInt, &[key]),
            Type::Str => cursor.op(Op::Word, &[key]),
            _ => key,
        };
        let parts = [cursor.op_int(Op::Mul, index, span(range)), cursor.op_int(Op::Sub, number, range.lo)];
        index = cursor.op(Op::Add, &parts);
    }
    let mut args = vec![index];
    args.extend(
        entries.iter().map(|&entry| cursor.function.constant(entry, if ty == Type::Str { ty } else { Type::Int })),
    );
    let entry = cursor.op(Op::Pick, &args);
    if ty == Type::Bool { cursor.op_int(Op::Ne, entry, 0) } else { entry }
}
