//! A GridLok program as it was written. The checker decides what each name means and whether each part is in its place.

use crate::Span;

#[derive(Debug)]
pub struct File {
    pub items: Vec<Item>,
}

#[derive(Debug)]
pub enum Item {
    Game { keyword: Span, members: Vec<Member> },
    Outside(Member),
}

/// A name, a string's value or an image's path, and where it stands.
#[derive(Clone, Debug)]
pub struct Word {
    pub text: String,
    pub span: Span,
}

/// Something that starts with a keyword, such as `setup { … }`.
#[derive(Debug)]
pub struct Keyed<T> {
    pub keyword: Span,
    pub content: T,
}

pub type Member = Keyed<MemberKind>;

#[derive(Debug)]
pub enum MemberKind {
    Board(Vec<Keyed<BoardPart>>),
    Players(Vec<Word>),
    TurnOrder(Vec<Word>),
    EventPriority(Vec<Word>),
    Piece(Vec<Keyed<PiecePart>>),
    Def(Call),
    Fun(Function),
    Setup(Block),
    Condition(Outcome, Block),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Win,
    Lose,
    Draw,
}

impl Outcome {
    pub const ALL: [Outcome; 3] = [Outcome::Win, Outcome::Lose, Outcome::Draw];

    /// The variable that holds it.
    pub fn name(self) -> &'static str {
        match self {
            Outcome::Win => "win",
            Outcome::Lose => "lose",
            Outcome::Draw => "draw",
        }
    }
}

#[derive(Debug)]
pub enum BoardPart {
    Dimensions(Expr, Expr),
    Image(Word),
}

#[derive(Debug)]
pub enum PiecePart {
    Name(Word),
    Image(Word),
    OnClick(Block),
    OnTurn(Block),
}

#[derive(Debug)]
pub struct Function {
    pub name: Word,
    pub parameters: Vec<Word>,
    pub body: Block,
}

#[derive(Debug)]
pub struct Block {
    pub statements: Vec<Statement>,
    pub span: Span,
}

/// `name{…}`, whatever it turns out to mean.
#[derive(Debug)]
pub struct Call {
    pub name: Word,
    pub values: Vec<Expr>,
    /// A comma stands before the closing brace, which makes the values a list.
    pub is_list: bool,
    pub braces: Span,
}

impl Call {
    pub fn span(&self) -> Span {
        self.name.span.to(self.braces)
    }
}

#[derive(Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum StatementKind {
    Def(Call),
    Set(Call),
    /// A call, an append, an assignment, or a player's block that holds at most one of these.
    Apply(Call),
    SetElement {
        list: Word,
        index: Expr,
        value: Expr,
    },
    AsPlayer(Word, Block),
    If {
        arms: Vec<(Expr, Block)>,
        otherwise: Option<Block>,
    },
    For(Box<Walk>, Block),
    Break,
    Return(Option<Expr>),
}

#[derive(Debug)]
pub struct Counter {
    pub name: Word,
    pub from: Expr,
    pub until: Expr,
}

/// What a `for` goes through.
#[derive(Debug)]
pub enum Walk {
    Count(Counter, Option<Counter>),
    List(Word, Expr),
    Pieces(Word, Region),
    Coordinates(Word, Word, Region),
}

#[derive(Debug)]
pub enum Region {
    Board,
    Row(Expr),
    Column(Expr),
    Surrounding(Expr, Expr),
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    /// A literal too large for 64 bits is held as the largest that fits.
    Int(u64),
    Bool(bool),
    Text(String),
    Empty,
    Name(String),
    Call(Box<Call>),
    Square(Box<Expr>, Box<Expr>),
    Suffixed(Box<Expr>, Vec<Suffix>),
    Not(Box<Expr>),
    Negate(Box<Expr>),
    /// Operators of one precedence, applied left to right. It is flat so that a long one is not deep.
    Chain(Box<Expr>, Vec<Link>),
}

#[derive(Debug)]
pub enum Suffix {
    /// The span is the brackets'.
    Index(Expr, Span),
    Field(Word),
}

#[derive(Debug)]
pub struct Link {
    pub operator: Operator,
    pub span: Span,
    pub operand: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}
