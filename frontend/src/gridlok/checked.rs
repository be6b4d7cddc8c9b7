//! A GridLok program with its names resolved and its types inferred: what lowering and the interpreter start from.

use std::fmt;
use std::sync::Arc;

pub use super::ast::{Operator, Outcome};
pub use super::footprint::Footprint;
pub use super::labels::{KindLabel, Labels};
use crate::Span;

/// A move is a sequence of at most this many clicks.
pub const MOST_CLICKS: usize = 4;

#[derive(Debug, Default)]
pub struct Program {
    /// The word `game`, where the end of the input is reported.
    pub game: Span,
    pub rows: i32,
    pub columns: i32,
    pub board_image: Option<Image>,
    /// In turn order.
    pub players: Vec<String>,
    pub labels: Labels,
    /// In order of definition.
    pub kinds: Vec<Kind>,
    /// Every index of `kinds`, in the order in which `onTurn` runs.
    pub event_order: Vec<usize>,
    /// `win`, `lose` and `draw`, then the top-level `def`s in order.
    pub globals: Vec<Variable>,
    /// A [`Statement::Define`] for each top-level `def`, in order. `win`, `lose` and `draw` start false.
    pub definitions: Body,
    pub functions: Vec<Function>,
    pub setup: Body,
    /// In the order of [`Outcome::ALL`]. A `return b` has become an assignment and a bare `return`.
    pub conditions: [Body; 3],
    pub uses: Uses,
    pub footprint: Footprint,
    pub(super) types: Vec<Type>,
}

impl Program {
    pub fn type_of(&self, id: TypeId) -> Type {
        self.types[id.0]
    }

    pub fn images_mut(&mut self) -> impl Iterator<Item = &mut Image> {
        self.board_image.iter_mut().chain(self.kinds.iter_mut().filter_map(|kind| kind.image.as_mut()))
    }
}

/// The features that cost time in a game whether or not they run, so that lowering can leave them out.
#[derive(Clone, Copy, Debug, Default)]
pub struct Uses {
    pub click: bool,
    pub change_type: bool,
    pub set_visibility: bool,
    pub place_with_visibility: bool,
    pub this_piece_in_functions: bool,
    /// A game that never reads `.owner` cannot tell two states apart by it.
    pub owner: bool,
    /// The first global whose `def` calls a function, which might then read a global too early.
    pub first_calling_global: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Image {
    /// Relative to the source file.
    pub path: String,
    pub span: Span,
    /// The file's bytes, which the driver supplies. Without them a piece is drawn as a labelled tile.
    pub content: Option<Arc<[u8]>>,
}

/// What one `piece { … }` defines.
#[derive(Debug, Default)]
pub struct Kind {
    pub name: String,
    pub image: Option<Image>,
    pub starts_hidden: bool,
    pub on_click: Option<Body>,
    pub on_turn: Option<Body>,
}

#[derive(Debug)]
pub struct Function {
    pub name: String,
    /// The parameters are the first locals of the body.
    pub parameter_count: usize,
    pub result: Option<TypeId>,
    pub body: Body,
}

#[derive(Debug, Default)]
pub struct Body {
    pub span: Span,
    pub locals: Vec<Variable>,
    pub statements: Vec<Statement>,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub ty: TypeId,
    /// From its declaration to the end of its block. A global has none.
    pub scope: Option<Span>,
    /// Something other than its declaration stores into it.
    pub is_assigned: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Global(usize),
    Local(usize),
}

impl From<Outcome> for Place {
    fn from(outcome: Outcome) -> Place {
        Place::Global(outcome as usize)
    }
}

/// A handle for [`Program::type_of`]. The tree is built before the last types are known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TypeId(pub(super) usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    Int,
    Bool,
    Text,
    Piece,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    One(Scalar),
    List(Scalar),
}

impl fmt::Display for Scalar {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Scalar::Int => "int",
            Scalar::Bool => "boolean",
            Scalar::Text => "string",
            Scalar::Piece => "piece",
        })
    }
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Type::One(scalar) => write!(formatter, "{scalar}"),
            Type::List(element) => write!(formatter, "list of {element}s"),
        }
    }
}

/// Each span is where the statement's run-time errors are reported.
#[derive(Debug)]
pub enum Statement {
    Define(Place, Expr),
    /// An append if the variable is a list and the value is not, else an assignment.
    Store(Place, Expr, Span),
    SetElement {
        list: Place,
        index: Expr,
        value: Expr,
        span: Span,
    },
    RemoveElement {
        list: Place,
        index: Expr,
        span: Span,
    },
    /// Drops the value, if there is one.
    Evaluate(Expr),
    Act(Box<Action>, Span),
    /// Runs the statements with `turn` set to this index of [`Program::players`].
    AsPlayer(usize, Vec<Statement>),
    If {
        arms: Vec<(Expr, Vec<Statement>)>,
        otherwise: Vec<Statement>,
    },
    For(Box<Walk>, Vec<Statement>, Span),
    Break,
    Return(Option<Expr>),
}

/// A built-in that gives no value. A visibility is a boolean, or an int that counts as "not 0".
#[derive(Debug)]
pub enum Action {
    Place { name: Expr, square: Coordinates, visibility: Option<Expr> },
    RemovePiece(Coordinates),
    Click(Coordinates),
    ChangeType(Expr),
    SetVisibility(Expr),
    RemovePlayer(Expr),
    EndTurn,
    Print(Expr),
    Display(Expr),
}

#[derive(Debug)]
pub struct Coordinates {
    pub row: Expr,
    pub column: Expr,
}

/// What a `for` goes through, and the locals that it sets.
#[derive(Debug)]
pub enum Walk {
    Count {
        counter: usize,
        from: Expr,
        until: Expr,
    },
    List {
        element: usize,
        list: Expr,
    },
    /// Skips empty squares, unless the region is the whole board.
    Pieces {
        piece: usize,
        region: Region,
    },
    Coordinates {
        row: usize,
        column: usize,
        region: Region,
    },
}

#[derive(Debug)]
pub enum Region {
    Board,
    Row(Expr),
    Column(Expr),
    Surrounding(Coordinates),
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: TypeId,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    Int(i32),
    Bool(bool),
    Text(String),
    Empty,
    List(Vec<Expr>),
    Variable(Place),
    Turn,
    TurnCount,
    PieceRow,
    PieceColumn,
    Call(usize, Vec<Expr>),
    Random(Box<Expr>, Box<Expr>),
    Square(Box<Coordinates>),
    /// A list that is a variable is read after the index has been evaluated.
    Element(Box<Expr>, Box<Expr>),
    Field(Box<Expr>, Field),
    Not(Box<Expr>),
    Negate(Box<Expr>),
    Chain(Box<Expr>, Vec<Link>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Name,
    Visible,
    Owner,
    Row,
    Column,
    Length,
}

/// One step of a chain. `+` joins text when `ty`, the type of the result so far, is string.
#[derive(Debug)]
pub struct Link {
    pub operator: Operator,
    pub span: Span,
    pub operand: Expr,
    pub ty: TypeId,
}
