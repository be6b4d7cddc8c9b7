//! MatrEL's tokens.

use logos::Logos;

use super::names::Scope;
use crate::matrel::built_ins::{self, Rule, Standing};
use crate::matrel::checked::QueryKind;
use crate::{Source, Span, string_literal};

#[derive(Clone, Copy, Debug)]
pub struct Token {
    /// What the characters are.
    pub kind: Kind,
    /// What the grammar takes them for, which may depend on what is around them.
    pub role: Kind,
    pub span: Span,
    pub starts_line: bool,
    pub starts_statement: bool,
    /// The code that it is in.
    pub scope: Scope,
}

impl Token {
    pub fn new(kind: Kind, span: Span, starts_line: bool) -> Token {
        Token { kind, role: kind, span, starts_line, starts_statement: false, scope: Scope::TopLevel }
    }

    pub fn touches(&self, next: &Token) -> bool {
        self.span.end == next.span.start
    }

    /// A reserved word can too, as in `move continue`; but an `if` starts the guard.
    pub fn can_name_move(&self, source: &Source) -> bool {
        let text = source.slice(self.span);
        self.kind != Kind::If && !text.is_empty() && name_length(text) == text.len() && self.kind != Kind::Skipped
    }

    /// Whether a `return` just before it would take it for the start of a value.
    pub fn could_be_returned(&self) -> bool {
        !self.starts_line && (self.kind == Kind::OpenBracket || self.kind.operand_count().is_some())
    }
}

#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\n\x0C\u{A0}\u{2007}\u{202F}\u{FEFF}]")]
pub enum Kind {
    #[regex(r"[a-zA-Z]", rest_of_name)]
    #[regex(r"[^\x00-\x7F]", rest_of_name, priority = 0)]
    Name,
    #[regex("[0-9]+")]
    Int,
    #[regex(r"[0-9]+\.[0-9]+")]
    Float,
    #[regex("[\"“”]", rest_of_string)]
    String,
    #[token("#", rest_of_comment)]
    #[token("//", rest_of_line)]
    Comment,
    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(":")]
    Colon,
    #[token("=")]
    Assign,
    #[token("==")]
    EqualSign,
    #[token("!=")]
    NotEqualSign,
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
    #[regex("[-–−]")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("\\")]
    Backslash,
    #[token("%")]
    Percent,
    #[token("!")]
    Not,
    #[token("&&")]
    And,
    #[token("||")]
    Or,
    #[token("|")]
    Bar,
    #[token("&")]
    Ampersand,
    #[token("^")]
    Caret,
    #[token("~")]
    Tilde,
    #[token("<<")]
    ShiftLeft,
    #[token(">>")]
    ShiftRight,
    #[token("?")]
    Question,
    #[token("..")]
    Dots,
    /// `+=` and its kin.
    #[regex(r"[-–−+*/%&|^]=")]
    Update,
    #[token("++")]
    Increment,
    /// Notation of other languages that can mean nothing in this one.
    #[regex(r"/\*|\*\*|=>|=<|<>|[=!]==|<<=|>>=|\.\.[.=<]|'[^'\n]*'|‘[^’\n]*’")]
    Foreign,

    // Reserved words, which the lexer picks out of the names.
    /// Any but `matrix`. It is also the role of `float`, of `cells` and of a record's name.
    Type,
    Matrix,
    If,
    ElseIf,
    Else,
    While,
    For,
    Break,
    Continue,
    Return,
    True,
    False,
    Blank,
    Empty,
    Every,
    Any,
    /// Any other reserved built-in that gives a value, with how many operands it takes.
    BuiltIn(u16),
    GetInput,
    PrintOut,
    PrintMatrix,

    // Roles.
    /// A function's name before its operands, with how many it takes.
    Call(u16),
    /// A function's name before `(`.
    CallWithList,
    /// A function's name in its header, or a record's or a move's.
    Defined,
    /// A `-` before an operand, not between two.
    Negate,
    /// A `return` that takes no value.
    BareReturn,
    /// A `;` that ends no statement.
    EmptyStatement,
    /// The optional word after `getInput`.
    Stdin,
    /// A `[` that follows no operand.
    OpenList,
    /// The `:` of a `?`.
    Otherwise,
    /// The first half of `--`.
    Decrement,
    /// The second half of `--`, `0xFF` or `not in`, which the grammar takes as part of the first.
    Joined,
    Const,
    Record,
    Import,
    Assert,
    In,
    NotIn,
    /// The word that names them, not the list.
    Players,
    Move,
    /// The word `otherwise`.
    Fallback,
    Show,
    Reject,
    /// The `{` of a move's parameters.
    OpenParameters,
    /// The `if` in the head of a move.
    Guard,

    /// Text that the lexer has reported.
    Invalid,
    /// In place of a statement that has been reported.
    Skipped,
}

/// The counts of [`Kind::Call`] that the grammar takes, by name, since its patterns cannot hold a number.
pub mod arity {
    pub const ZERO: u16 = 0;
    pub const ONE: u16 = 1;
    pub const TWO: u16 = 2;
    pub const THREE: u16 = 3;
    pub const FOUR: u16 = 4;
    pub const FIVE: u16 = 5;
    pub const SIX: u16 = 6;
    pub const SEVEN: u16 = 7;
    pub const EIGHT: u16 = 8;
    pub const NINE: u16 = 9;
    pub const TEN: u16 = 10;
    pub const ELEVEN: u16 = 11;
    pub const TWELVE: u16 = 12;
}

/// The reserved words that the grammar knows. The others are in the table of built-ins.
pub const KEYWORDS: [(&str, Kind); 23] = [
    ("int", Kind::Type),
    ("boolean", Kind::Type),
    ("Boolean", Kind::Type),
    ("string", Kind::Type),
    ("matrix", Kind::Matrix),
    ("cell", Kind::Type),
    ("if", Kind::If),
    ("elseif", Kind::ElseIf),
    ("else", Kind::Else),
    ("while", Kind::While),
    ("for", Kind::For),
    ("break", Kind::Break),
    ("continue", Kind::Continue),
    ("return", Kind::Return),
    ("true", Kind::True),
    ("false", Kind::False),
    ("blank", Kind::Blank),
    ("empty", Kind::Empty),
    ("and", Kind::And),
    ("or", Kind::Or),
    ("getInput", Kind::GetInput),
    ("printOut", Kind::PrintOut),
    ("printMatrix", Kind::PrintMatrix),
];

/// The words of the grammar that give way to a program's own names: each with its role, its form and what it does.
pub const YIELDING_KEYWORDS: [(&str, Kind, &str, &str); 8] = [
    ("float", Kind::Type, "float", "A number with a fraction, such as 1.5."),
    ("cells", Kind::Type, "cells", "A set of the cells of a board, such as `where board \"X\"`."),
    ("const", Kind::Const, "const int name = value", "A value that holds from the start, and cannot be changed."),
    ("record", Kind::Record, "record Name {int field, …}", "A type whose values have these fields."),
    ("import", Kind::Import, "import \"file\"", "Runs another file's top-level code, and makes its names visible."),
    ("assert", Kind::Assert, "assert condition", "Stops with a run-time error unless the condition holds."),
    (
        "in",
        Kind::In,
        "boolean value in collection",
        "Whether a range, a list, a set, a string or a matrix has the value.",
    ),
    ("not", Kind::NotIn, "boolean value not in collection", "The opposite of `in`."),
];

pub fn yielding_keyword(word: &str) -> Option<Kind> {
    YIELDING_KEYWORDS.iter().find(|(keyword, ..)| *keyword == word).map(|&(_, role, ..)| role)
}

/// Those that only a game has.
pub const GAME_KEYWORDS: [(&str, Kind, &str, &str); 4] = [
    (
        "move",
        Kind::Move,
        "move name {int parameter in domain, …} if guard { … }",
        "A kind of move. It is legal for each value of its parameters for which the guard holds.",
    ),
    (
        "otherwise",
        Kind::Fallback,
        "otherwise { … }",
        "Runs when there is no legal move. Before `move`, it makes the moves from there on legal only if none above is.",
    ),
    ("show", Kind::Show, "show { … }", "Prints the position, in place of `printMatrix` of the board."),
    ("reject", Kind::Reject, "reject reason", "Leaves a move's body: the move is not legal after all."),
];

pub fn game_keyword(word: &str) -> Option<Kind> {
    GAME_KEYWORDS.iter().find(|(keyword, ..)| *keyword == word).map(|&(_, role, ..)| role)
}

pub fn is_game_word(name: &str) -> bool {
    game_keyword(name).is_some() || built_ins::of_games(name).is_some()
}

impl Kind {
    pub fn of_word(word: &str) -> Kind {
        let built_in = built_ins::named(word).filter(|row| row.standing == Standing::Reserved);
        match built_in.map(|row| (row, row.rule)) {
            Some((_, Rule::Query(QueryKind::Every))) => Kind::Every,
            Some((_, Rule::Query(QueryKind::Any))) => Kind::Any,
            Some((row, Rule::Call(..) | Rule::Compare(_))) => Kind::BuiltIn(row.operand_count() as u16),
            _ => {
                let usual = built_in.map_or(word, |row| row.names[0]);
                KEYWORDS.iter().find(|(keyword, _)| *keyword == usual).map_or(Kind::Name, |&(_, kind)| kind)
            }
        }
    }

    /// How many operands follow a token in this role, if it can start an operand itself.
    pub fn operand_count(self) -> Option<usize> {
        match self {
            Kind::Name | Kind::Int | Kind::String | Kind::True | Kind::False | Kind::Blank | Kind::Empty => Some(0),
            Kind::OpenBrace | Kind::Float | Kind::OpenParen | Kind::OpenList | Kind::Invalid => Some(0),
            Kind::Minus | Kind::Negate | Kind::Not | Kind::Tilde | Kind::CallWithList => Some(1),
            Kind::Every | Kind::Any => Some(2),
            Kind::Call(count) | Kind::BuiltIn(count) => Some(count.into()),
            _ => None,
        }
    }

    /// Whether a `[` after a token in this role is a subscript.
    pub fn ends_operand(self) -> bool {
        self.closes() || self.operand_count() == Some(0) && !self.opens()
    }

    pub fn is_type(self) -> bool {
        matches!(self, Kind::Type | Kind::Matrix)
    }

    pub fn opens(self) -> bool {
        matches!(self, Kind::OpenParen | Kind::OpenBrace | Kind::OpenBracket | Kind::OpenList | Kind::OpenParameters)
    }

    pub fn closes(self) -> bool {
        matches!(self, Kind::CloseParen | Kind::CloseBrace | Kind::CloseBracket)
    }
}

/// The length in bytes of the name that starts `text`, or 0.
pub fn name_length(text: &str) -> usize {
    if !text.starts_with(char::is_alphabetic) {
        return 0;
    }
    // The second test admits the accents and vowel signs that combine with a letter.
    text.find(|next: char| !next.is_alphabetic() && !unicode_ident::is_xid_continue(next)).unwrap_or(text.len())
}

fn from_token_start<'s>(lexer: &logos::Lexer<'s, Kind>) -> &'s str {
    &lexer.source()[lexer.span().start..]
}

fn rest_of_name(lexer: &mut logos::Lexer<'_, Kind>) -> bool {
    let length = name_length(from_token_start(lexer));
    lexer.bump(length.saturating_sub(lexer.span().len()));
    length > 0
}

fn rest_of_string(lexer: &mut logos::Lexer<'_, Kind>) -> bool {
    let measured = string_literal::measure(from_token_start(lexer));
    let (Ok(length) | Err(length)) = measured;
    lexer.bump(length - lexer.span().len());
    measured.is_ok()
}

fn rest_of_comment(lexer: &mut logos::Lexer<'_, Kind>) -> bool {
    let end = lexer.remainder().find('#');
    lexer.bump(end.map_or(lexer.remainder().len(), |end| end + 1));
    end.is_some()
}

fn rest_of_line(lexer: &mut logos::Lexer<'_, Kind>) {
    lexer.bump(lexer.remainder().find('\n').unwrap_or(lexer.remainder().len()));
}
