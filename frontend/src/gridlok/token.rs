//! GridLok's tokens. Built-ins and predefined variables are plain names here; the checker reserves them.

use crate::Span;
use logos::Logos;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub token: Token,
    pub span: Span,
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// The lexer takes the rest of a name, a string or a comment, of which these match the start.
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex("[\"“”]")]
    Text,
    #[token("//")]
    LineComment,
    #[token("/*")]
    BlockComment,

    #[regex("[0-9]+")]
    Int,
    /// An image's path without quotes.
    Path,
    /// The `{` of the block of an `if`, `elseif`, `for` or player.
    OpenBlock,
    /// A character that means nothing in GridLok.
    Stray,

    #[token("game")]
    Game,
    #[token("board")]
    Board,
    #[token("dimensions")]
    Dimensions,
    #[token("image")]
    Image,
    #[token("players")]
    Players,
    #[token("turnOrder")]
    TurnOrder,
    #[token("eventPriority")]
    EventPriority,
    #[token("piece")]
    Piece,
    #[token("name")]
    NameKeyword,
    #[token("onClick")]
    OnClick,
    #[token("onTurn")]
    OnTurn,
    #[token("setup")]
    Setup,
    #[token("winCondition")]
    WinCondition,
    #[token("loseCondition")]
    LoseCondition,
    #[token("drawCondition")]
    DrawCondition,
    #[token("def")]
    Def,
    #[token("set")]
    Set,
    #[token("fun")]
    Fun,
    #[token("return")]
    Return,
    #[token("if")]
    If,
    #[token("elseif")]
    Elseif,
    #[token("else")]
    Else,
    #[token("for")]
    For,
    #[token("all")]
    All,
    #[token("in")]
    In,
    #[token("row")]
    Row,
    #[token("col")]
    Col,
    #[token("surrounding")]
    Surrounding,
    #[token("break")]
    Break,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("empty")]
    Empty,

    #[token("OR")]
    #[token("||")]
    Or,
    #[token("AND")]
    #[token("&&")]
    And,
    #[token("==")]
    Equal,
    #[token("!=")]
    NotEqual,
    #[token("<")]
    Less,
    #[token("<=")]
    LessOrEqual,
    #[token(">")]
    Greater,
    #[token(">=")]
    GreaterOrEqual,
    #[token("+")]
    Plus,
    #[token("-")]
    #[token("–")]
    #[token("−")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("!")]
    Not,
    #[token(".")]
    Dot,
    #[token(",")]
    Comma,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("(")]
    OpenParenthesis,
    #[token(")")]
    CloseParenthesis,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
}

impl Token {
    pub fn is_comment(self) -> bool {
        matches!(self, Token::LineComment | Token::BlockComment)
    }

    pub fn is_binary_operator(self) -> bool {
        use Token::*;
        matches!(self, Or | And | Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual)
            || matches!(self, Plus | Minus | Star | Slash | Percent)
    }

    pub fn ends_operand(self) -> bool {
        use Token::*;
        matches!(self, Name | Int | Text | True | False | Empty | NameKeyword | Row | Col)
            || matches!(self, CloseBrace | CloseParenthesis | CloseBracket)
    }

    pub fn opens_braces(self) -> bool {
        matches!(self, Token::OpenBrace | Token::OpenBlock)
    }
}
