//! The operations, their names and their effects. Operands are listed as `a, b`.

use super::{
    DebugId, DecimalOp, Direction, ExternId, FloatOp, FuncId, GlobalId, ItemId, ListOp, MessageId, Range, SetOp,
    TextOp, Type, Value, Variable,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Add,
    Sub,
    Mul,
    /// Toward zero, and wrapping. The divisor must not be 0.
    Div,
    /// Has the sign of the dividend. The divisor must not be 0.
    Rem,
    Min,
    Max,
    /// `int, most` gives the int, which must be at most that. It only tells the ranges.
    Capped,
    /// Wrapping, so the least int stays as it is.
    Abs,
    /// Of two ints or two booleans, as are `Or` and `Xor`.
    And,
    Or,
    Xor,
    /// By the second operand modulo 64, as is `Shr`.
    Shl,
    /// Keeps the sign.
    Shr,
    /// Shifts zeros in.
    ShrUnsigned,
    /// To the left, by the second operand modulo 64.
    Rotate,
    /// Gives 64 for 0, as does `LeadingZeros`.
    TrailingZeros,
    LeadingZeros,
    CountOnes,
    /// `bits, n` gives the number of the n-th bit that is set, from 0, or any number below 64 if there is none.
    NthBit,
    /// The low 32 bits, as a signed number.
    Wrap32,
    /// Compares two strings by their texts, or the words of two other values of one type, as does `Ne`.
    Eq,
    Ne,
    Lt,
    Le,
    /// Unsigned `<`: with `b >= 0` it tests `0 <= a < b`.
    Below,
    /// `condition, if true, if false`.
    Select,
    /// `index, constants…` gives one of the constant ints, strings or short loose strings, counted from 0. The index must
    /// be in range.
    Pick,
    BoolToInt,
    /// `bits, lo, hi`, with `lo <= hi`, gives what `Random` does when it draws these bits.
    Scale,
    /// `int, like` gives the int, which came back from the runtime, and is one that `like` can be at some time.
    Recall,

    IntToStr,
    StrIsInt,
    /// Gives 0 where `StrIsInt` is false.
    StrToInt,
    /// A string's word, as an int. No literal may be given another number afterwards.
    Word,
    /// Any number of strings, side by side.
    Join,
    /// A string as a loose one.
    Loosen,
    /// Undoes `Loosen`.
    Tighten,
    IntToLoose,
    /// As `StrIsInt`.
    LooseIsInt,
    /// As `StrToInt`.
    LooseToInt,
    /// Any number of loose strings, side by side.
    LooseJoin,
    /// A `LooseJoin` that takes over its first part, which is none of the others, and may extend it where it lies.
    Append,
    /// Compares two loose strings.
    SameText,

    /// The object for an int of at most 63 bits.
    IntToObject,
    /// Undoes `IntToObject`.
    ObjectToInt,
    Decimal(DecimalOp),
    /// Of at least one object.
    RecordNew,
    /// `record, index`, which must be in range.
    RecordGet,

    Float(FloatOp),
    Text(TextOp),
    List(ListOp, ItemId),
    Cells(SetOp),

    Rows,
    Columns,
    /// `matrix, rows, columns`, each from 0 to 16384. Every cell becomes blank, or 0.
    Resize,
    /// `to, from`, which may be one matrix.
    Copy,
    /// A `Copy` between two different matrices, after which `from` is not read until it is written whole.
    Move,
    MatrixEq,
    /// `matrix, seed`. Within one build, equal matrices of one layout give equal results.
    MatrixHash,
    /// `matrix, row, column`, counted from 0, which must be inside the matrix.
    Load,
    /// A `Load` that may be outside the matrix, and then gives something that a cell could hold.
    Peek,
    /// `matrix, row, column, content` gives whether a byte cell holds the content. The column may be up to [`MAX_STRAY`]
    /// outside the matrix, and the result is then anything.
    PeekEq,
    /// `matrix, row, column, content`.
    Store,
    /// The operands of a [`Region`](super::Region).
    Fill(Slant),
    /// The operands of a [`Region`](super::Region).
    Query(Query, Slant),
    /// `matrix, row, column, limit, content` gives how many cells in a line pass the test, up to `limit`. The first
    /// `limit` cells must be inside the matrix.
    Scan(Scan),
    /// `matrix, row, column, length, content` is false only if the runs of the content on the two sides of the cell add
    /// up to less than `length`, a constant. The matrix has a known size and an index for the direction.
    MayRun(Direction),
    /// `matrix, row, column, length, content` gives a bit for each of `length` cells in reading order, a constant up to
    /// 64, that says whether it holds the content. The other bits, and those of places outside the matrix, may be anything.
    Holding,
    /// `matrix, row, column, length, lo, hi` is the same for cells that hold one of these numbers, written plainly. The
    /// two are constants among [`SMALL_NUMBERS`].
    Numbered,
    /// `matrix, content` gives the set of the cells that hold it.
    Where,
    /// `matrix, k, content` gives word k of that set, in which the bits beyond the board may be anything.
    WhereWord,
    /// `matrix, set, content`, with a set of the matrix's size.
    FillSet,
    /// `matrix, k, bits, content` fills the cells of word k of a set.
    FillWord,

    LoadGlobal(GlobalId),
    StoreGlobal(GlobalId),
    /// Loads, and leaves the zero word, so that a list can be changed in place and stored back.
    TakeGlobal(GlobalId),
    Call(FuncId),
    CallExtern(ExternId),
    /// `condition, values…`: a run-time error unless the condition holds. The values replace each `{}` of the message.
    Check(MessageId),
    /// `lo, hi`, with `lo <= hi`.
    Random,
    /// The text of a string or an int goes to standard output.
    Write,

    Retain,
    Release,
    /// Tells a debugger the variable's new value.
    Note(DebugId),
    Get(Variable),
    Set(Variable),
}

/// The numbers whose words fit a signed byte, with one word to spare.
pub const SMALL_NUMBERS: Range = Range::new(0, 62);

/// How far beside a row a `PeekEq` may look. Every matrix has that much padding.
pub const MAX_STRAY: i64 = 8;

/// How far each row of a region lies to the right of the one above it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slant {
    Left = -1,
    None = 0,
    Right = 1,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Query {
    Every,
    Any,
    Count,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Scan {
    /// Each step is -1, 0 or 1, and they are not both 0.
    pub down: i8,
    pub right: i8,
    /// Whether a cell passes by holding the content, or by not holding it.
    pub equal: bool,
}

impl Slant {
    pub const ALL: [Slant; 3] = [Slant::None, Slant::Right, Slant::Left];

    /// The line that a region one cell wide lies along.
    pub fn direction(self) -> Direction {
        match self {
            Slant::None => Direction::Column,
            Slant::Right => Direction::Diagonal,
            Slant::Left => Direction::Antidiagonal,
        }
    }
}

impl Scan {
    pub fn direction(self) -> Direction {
        match (self.down, self.right) {
            (0, _) => Direction::Row,
            (_, 0) => Direction::Column,
            (down, right) if down == right => Direction::Diagonal,
            _ => Direction::Antidiagonal,
        }
    }
}

/// What limits moving or removing an instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    /// The result depends on the operands alone, and any operands will do.
    Pure,
    /// The result depends on the operands alone, but they must be valid: it stays below its check.
    Guarded,
    /// Reads a matrix or a global.
    Reads,
    /// Must happen, and in order.
    Acts,
}

impl Op {
    /// The most constants that are worth a `Pick` at each use.
    pub const MAX_PICKED: usize = 256;

    pub fn effect(self) -> Effect {
        use Op::*;
        match self {
            // These may run out of memory, which is what bounds a length.
            List(ListOp::Grow | ListOp::Splice | ListOp::Take(_) | ListOp::Own, _) => Effect::Acts,
            Div | Rem | Capped | Pick | Scale | Recall | RecordGet | Decimal(_) | Text(_) | List(..) | Cells(_) => {
                Effect::Guarded
            }
            Rows | Columns | MatrixEq | Load | Peek | PeekEq | Query(..) | Scan(_) | MayRun(_) | Holding | Numbered
            | MatrixHash | Where | WhereWord | LoadGlobal(_) | Get(_) => Effect::Reads,
            Resize | Copy | Move | Store | Fill(_) | FillSet | FillWord | StoreGlobal(_) | TakeGlobal(_) | Call(_)
            | CallExtern(_) | Check(_) | Random | Write | Append | Retain | Release | Note(_) | Set(_) => Effect::Acts,
            Add | Sub | Mul | Min | Max | And | Or | Xor | Shl | Shr | Rotate | TrailingZeros | CountOnes | Wrap32
            | Eq | Ne | Lt | Le | Below | Select | BoolToInt | IntToStr | StrIsInt | StrToInt | Word | Join
            | Loosen | Tighten | IntToLoose | LooseIsInt | LooseToInt | LooseJoin | SameText | IntToObject
            | ObjectToInt | RecordNew | Abs | Float(_) | ShrUnsigned | LeadingZeros | NthBit => Effect::Pure,
        }
    }

    /// Whether it acts in some other way than by failing.
    pub fn changes_state(self) -> bool {
        self.effect() == Effect::Acts && !matches!(self, Op::Check(_))
    }

    /// The type of the result, where the operands' types settle it.
    pub fn result_type(self, args: &[Type]) -> Option<Type> {
        use Op::*;
        Some(match self {
            Add
            | Sub
            | Mul
            | Div
            | Rem
            | Min
            | Max
            | Shl
            | Shr
            | Rotate
            | TrailingZeros
            | CountOnes
            | ShrUnsigned
            | LeadingZeros
            | NthBit
            | WhereWord
            | Holding
            | Numbered
            | Wrap32
            | Word
            | BoolToInt
            | StrToInt
            | LooseToInt
            | ObjectToInt
            | Abs
            | Rows
            | Columns
            | Query(self::Query::Count, _)
            | Scan(_)
            | Capped
            | Scale
            | Recall
            | MatrixHash
            | Random => Type::Int,
            Eq | Ne | Lt | Le | Below | StrIsInt | LooseIsInt | SameText | MatrixEq | PeekEq | Query(..)
            | MayRun(_) => Type::Bool,
            IntToStr | Join | Tighten => Type::Str,
            Loosen | IntToLoose | LooseJoin | Append => Type::Loose,
            IntToObject | RecordNew | RecordGet => Type::Object,
            And | Or | Xor | Select | Pick => *args.last()?,
            Decimal(op) => op.signature().1,
            Float(op) => op.signature().1,
            Text(op) => op.signature().1,
            Cells(op) => op.result(),
            Where => Type::Cells,
            Load | Peek => args.first()?.element()?.ty(),
            _ => return None,
        })
    }

    pub fn is_commutative(self) -> bool {
        matches!(self, Op::Add | Op::Mul | Op::Min | Op::Max | Op::And | Op::Or | Op::Xor | Op::Eq | Op::Ne)
    }

    /// The comparison that holds exactly when this one does not.
    pub fn opposite(self, [a, b]: [Value; 2]) -> Option<(Op, [Value; 2])> {
        match self {
            Op::Eq => Some((Op::Ne, [a, b])),
            Op::Ne => Some((Op::Eq, [a, b])),
            Op::Lt => Some((Op::Le, [b, a])),
            Op::Le => Some((Op::Lt, [b, a])),
            _ => None,
        }
    }

    /// Whether the operation takes over the reference of its operand at `index`. All others are borrowed.
    pub fn consumes(self, index: usize) -> bool {
        match self {
            Op::RecordNew | Op::List(ListOp::New | ListOp::Set(_), _) | Op::StoreGlobal(_) => true,
            Op::Append | Op::List(ListOp::Grow | ListOp::Splice | ListOp::Take(_) | ListOp::Own, _) => index == 0,
            Op::Store => index == 3,
            _ => false,
        }
    }

    /// Whether the result is a word that something else owns.
    pub fn borrows_result(self) -> bool {
        matches!(
            self,
            Op::Load | Op::Peek | Op::LoadGlobal(_) | Op::RecordGet | Op::List(ListOp::Get(_), _) | Op::Select
        )
    }

    /// The global that the operation names.
    pub fn global(self) -> Option<GlobalId> {
        match self {
            Op::LoadGlobal(global) | Op::StoreGlobal(global) | Op::TakeGlobal(global) => Some(global),
            _ => None,
        }
    }

    /// The result for constant ints or booleans, where the operation has one.
    pub fn evaluate(self, args: &[i64]) -> Option<i64> {
        Some(match (self, args) {
            (Op::Add, &[a, b]) => a.wrapping_add(b),
            (Op::Sub, &[a, b]) => a.wrapping_sub(b),
            (Op::Mul, &[a, b]) => a.wrapping_mul(b),
            (Op::Div, &[a, b]) if b != 0 => a.wrapping_div(b),
            (Op::Rem, &[a, b]) if b != 0 => a.wrapping_rem(b),
            (Op::Min | Op::Capped, &[a, b]) => a.min(b),
            (Op::Max, &[a, b]) => a.max(b),
            (Op::Abs, &[a]) => a.wrapping_abs(),
            (Op::And, &[a, b]) => a & b,
            (Op::Or, &[a, b]) => a | b,
            (Op::Xor, &[a, b]) => a ^ b,
            (Op::Shl, &[a, b]) => a.wrapping_shl(b as u32),
            (Op::Shr, &[a, b]) => a.wrapping_shr(b as u32),
            (Op::ShrUnsigned, &[a, b]) => (a as u64).wrapping_shr(b as u32) as i64,
            (Op::LeadingZeros, &[a]) => a.leading_zeros().into(),
            (Op::NthBit, &[a, n]) => (0..64).filter(|bit| a >> bit & 1 == 1).nth(n.try_into().ok()?)?,
            (Op::Rotate, &[a, b]) => a.rotate_left(b as u32),
            (Op::TrailingZeros, &[a]) => a.trailing_zeros().into(),
            (Op::CountOnes, &[a]) => a.count_ones().into(),
            (Op::Wrap32, &[a]) => i64::from(a as i32),
            (Op::Eq, &[a, b]) => i64::from(a == b),
            (Op::Ne, &[a, b]) => i64::from(a != b),
            (Op::Lt, &[a, b]) => i64::from(a < b),
            (Op::Le, &[a, b]) => i64::from(a <= b),
            (Op::Below, &[a, b]) => i64::from((a as u64) < (b as u64)),
            (Op::BoolToInt, &[a]) => a,
            (Op::Pick, [index, entries @ ..]) => *entries.get(usize::try_from(*index).ok()?)?,
            _ => return None,
        })
    }
}
