//! MatrEL's tokens.

use logos::Logos;

use crate::matrel::built_ins::{self, Rule, Standing};
use crate::matrel::checked::{QueryKind, Type};
use crate::{Span, string_literal};

#[derive(Clone, Copy, Debug)]
pub struct Token {
    /// What the characters are.
    pub kind: Kind,
    /// What the grammar takes them for, which may depend on what is around them.
    pub role: Kind,
    pub span: Span,
    pub starts_line: bool,
    pub starts_statement: bool,
}

impl Token {
    pub fn new(kind: Kind, span: Span, starts_line: bool) -> Token {
        Token { kind, role: kind, span, starts_line, starts_statement: false }
    }

    /// Whether a `return` just before it would take it for the start of a value.
    pub fn could_be_returned(&self) -> bool {
        !self.starts_line && self.kind.operand_count().is_some()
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
    #[regex("[\"“”]", rest_of_string)]
    String,
    #[token("#", rest_of_comment)]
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
    #[regex(r"\|\|?")]
    Or,
    /// Notation of other languages that can mean nothing in this one.
    #[regex(r"//|/\*|\+\+|\*\*|[-+*/%]=|=>|=<|<>|[=!]==|[0-9]+\.[0-9]+|'[^'\n]*'|‘[^’\n]*’")]
    Foreign,

    // Reserved words, which the lexer picks out of the names.
    Type(Type),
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
    /// A function's name in its header.
    Defined,
    /// A `-` before an operand, not between two.
    Negate,
    /// A `return` that takes no value.
    BareReturn,
    /// A `;` that ends no statement.
    EmptyStatement,
    /// The optional word after `getInput`.
    Stdin,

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
    ("int", Kind::Type(Type::Int)),
    ("boolean", Kind::Type(Type::Boolean)),
    ("Boolean", Kind::Type(Type::Boolean)),
    ("string", Kind::Type(Type::String)),
    ("matrix", Kind::Type(Type::Matrix)),
    ("cell", Kind::Type(Type::Cell)),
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
            Kind::OpenBrace | Kind::OpenParen | Kind::Invalid => Some(0),
            Kind::Minus | Kind::Negate | Kind::Not | Kind::CallWithList => Some(1),
            Kind::Every | Kind::Any => Some(2),
            Kind::Call(count) | Kind::BuiltIn(count) => Some(count.into()),
            _ => None,
        }
    }

    pub fn opens(self) -> bool {
        matches!(self, Kind::OpenParen | Kind::OpenBrace | Kind::OpenBracket)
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
