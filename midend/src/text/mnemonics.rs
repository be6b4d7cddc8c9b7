//! The names of operations.

use std::borrow::Cow;
use std::mem::discriminant;

use crate::ir::{DecimalOp, Direction, FloatOp, ListOp, Op, Query, Scan, SetOp, Slant, TextOp};

#[rustfmt::skip]
const PLAIN: &[(Op, &str)] = &[
    (Op::Add, "add"), (Op::Sub, "sub"), (Op::Mul, "mul"), (Op::Div, "div"), (Op::Rem, "rem"), (Op::Min, "min"),
    (Op::Max, "max"), (Op::And, "and"), (Op::Or, "or"), (Op::Xor, "xor"), (Op::Shl, "shl"), (Op::Shr, "shr"),
    (Op::Wrap32, "wrap32"), (Op::Eq, "eq"), (Op::Ne, "ne"), (Op::Lt, "lt"), (Op::Le, "le"), (Op::Below, "below"),
    (Op::Select, "select"), (Op::BoolToInt, "bool_to_int"), (Op::IntToStr, "int_to_str"), (Op::StrIsInt, "str_is_int"),
    (Op::StrToInt, "str_to_int"), (Op::Join, "join"), (Op::IntToObject, "int_to_object"),
    (Op::ObjectToInt, "object_to_int"), (Op::RecordNew, "record_new"), (Op::RecordGet, "record_get"), (Op::Abs, "abs"),
    (Op::Rows, "rows"), (Op::Columns, "columns"), (Op::Resize, "resize"), (Op::Copy, "copy"), (Op::Move, "move"),
    (Op::MatrixEq, "matrix_eq"), (Op::Load, "load"), (Op::Peek, "peek"), (Op::Store, "store"), (Op::Random, "random"),
    (Op::Write, "write"), (Op::Retain, "retain"), (Op::Release, "release"), (Op::Pick, "pick"),
    (Op::Rotate, "rotate"), (Op::TrailingZeros, "trailing_zeros"), (Op::CountOnes, "count_ones"),
    (Op::Holding, "holding"), (Op::Numbered, "numbered"), (Op::Word, "word"), (Op::PeekEq, "peek_eq"),
    (Op::Loosen, "loosen"), (Op::Tighten, "tighten"), (Op::IntToLoose, "int_to_loose"), (Op::LooseJoin, "loose_join"),
    (Op::Append, "append"), (Op::SameText, "same_text"), (Op::LooseIsInt, "loose_is_int"),
    (Op::LooseToInt, "loose_to_int"), (Op::ShrUnsigned, "shr_unsigned"), (Op::LeadingZeros, "leading_zeros"),
    (Op::NthBit, "nth_bit"), (Op::Where, "where"), (Op::WhereWord, "where_word"), (Op::FillSet, "fill_set"),
    (Op::FillWord, "fill_word"), (Op::Scale, "scale"), (Op::Recall, "recall"), (Op::MatrixHash, "matrix_hash"),
    (Op::Capped, "capped"),
];

/// A field's number follows the item's.
pub const OF_LISTS: [(ListOp, &str); 7] = [
    (ListOp::New, "list_new"),
    (ListOp::Get(0), "list_get"),
    (ListOp::Set(0), "list_set"),
    (ListOp::Grow, "list_grow"),
    (ListOp::Splice, "list_splice"),
    (ListOp::Take(0), "list_take"),
    (ListOp::Own, "list_own"),
];

fn plain() -> impl Iterator<Item = (Op, &'static str)> {
    let floats = FloatOp::NAMED.iter().map(|&(op, name)| (Op::Float(op), name));
    let texts = TextOp::NAMED.iter().map(|&(op, name)| (Op::Text(op), name));
    let sets = SetOp::NAMED.iter().map(|&(op, name)| (Op::Cells(op), name));
    PLAIN.iter().copied().chain(floats).chain(texts).chain(sets)
}

const COMPASS: [[&str; 3]; 3] =
    [["northwest", "north", "northeast"], ["west", "", "east"], ["southwest", "south", "southeast"]];

pub fn name(op: Op) -> Cow<'static, str> {
    let slanted = |name: &str, slant| match slant {
        Slant::None => name.to_owned(),
        _ => format!("{name}.{}", slant.direction().name()),
    };
    match op {
        Op::Decimal(op) => op.name().into(),
        Op::Fill(slant) => slanted("fill", slant).into(),
        Op::Query(Query::Every, slant) => slanted("every", slant).into(),
        Op::Query(Query::Any, slant) => slanted("any", slant).into(),
        Op::Query(Query::Count, slant) => slanted("count", slant).into(),
        Op::Scan(Scan { down, right, equal }) => {
            let heading = COMPASS[(down + 1) as usize][(right + 1) as usize];
            format!("scan_{}.{heading}", if equal { "while" } else { "until" }).into()
        }
        Op::MayRun(direction) => format!("may_run.{}", direction.name()).into(),
        Op::LoadGlobal(_) => "load_global".into(),
        Op::StoreGlobal(_) => "store_global".into(),
        Op::TakeGlobal(_) => "take_global".into(),
        Op::Call(_) => "call".into(),
        Op::CallExtern(_) => "call_extern".into(),
        Op::Check(_) => "check".into(),
        Op::Note(_) => "note".into(),
        Op::List(op, _) => {
            OF_LISTS.iter().find(|(it, _)| discriminant(it) == discriminant(&op)).map_or("", |it| it.1).into()
        }
        _ => plain().find(|&(plain, _)| plain == op).map_or(format!("{op:?}").into(), |(_, name)| name.into()),
    }
}

/// Every operation that its name alone settles.
pub fn self_contained() -> impl Iterator<Item = Op> {
    let regions = Slant::ALL.into_iter().flat_map(|slant| {
        [Query::Every, Query::Any, Query::Count]
            .map(|query| Op::Query(query, slant))
            .into_iter()
            .chain([Op::Fill(slant)])
    });
    let steps = (-1..=1).flat_map(|down| (-1..=1).map(move |right| (down, right))).filter(|&step| step != (0, 0));
    let scans = steps.flat_map(|(down, right)| [true, false].map(|equal| Op::Scan(Scan { down, right, equal })));
    plain()
        .map(|(op, _)| op)
        .chain(DecimalOp::ALL.iter().map(|&op| Op::Decimal(op)))
        .chain(regions)
        .chain(scans)
        .chain(Direction::ALL.map(Op::MayRun))
}
