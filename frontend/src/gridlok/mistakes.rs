//! Words syntax errors, knowing the habits that people bring from other languages.

use super::token::{Lexeme, Token};
use super::vocabulary::{self, KEYWORDS};
use crate::suggest::nearest;
use crate::syntax_error::{quote, stray_character, unexpected, wanted};
use crate::{Diagnostic, Source, Span};

const PHRASES: [(&str, &str); 17] = [
    ("game", "`game`, `def` or `fun`"),
    ("players", "a part of the game, such as `piece` or `setup`"),
    ("dimensions", "`dimensions`, `image` or `}`"),
    ("onClick", "`name`, `image`, `onClick`, `onTurn` or `}`"),
    ("def", "a statement or `}`"),
    ("INT", "a value"),
    ("PATH", "the path of an image"),
    ("TEXT", "a name in quotes"),
    ("NAME", "a name"),
    ("surrounding", "`in`, `surrounding` or bounds such as `(0, 10)`"),
    ("board", "`board`"),
    (")", "`)`"),
    ("]", "`]`"),
    ("}", "`}`"),
    ("BLOCK", "`{`"),
    ("{", "`{`"),
    ("(", "`(`"),
];

const LAST_PHRASES: [(&str, &str); 3] = [(",", "`,`"), ("[", "`[`"), ("in", "`in`")];

/// The error for a parse that stopped at `tokens[index]`, or at the end of the file.
pub fn explain(
    source: &Source,
    tokens: &[Lexeme],
    index: usize,
    expected: &[String],
    imbalance: Option<Diagnostic>,
) -> Diagnostic {
    let stop = Stop { source, tokens, index, expected };
    let reached = tokens.get(index).map_or(usize::MAX, |found| found.span.start);
    let misplaced_brace = imbalance.filter(|error| error.primary.span.start <= reached || stop.follows_early_close());
    (stop.stray().or_else(|| stop.borrowed_form()))
        .or(misplaced_brace)
        .or_else(|| stop.misused_word())
        .unwrap_or_else(|| stop.general())
}

struct Stop<'a> {
    source: &'a Source,
    tokens: &'a [Lexeme],
    index: usize,
    expected: &'a [String],
}

impl Stop<'_> {
    /// The token at a distance from the one that the parser refused.
    fn at(&self, distance: isize) -> Option<Lexeme> {
        self.tokens.get(self.index.checked_add_signed(distance)?).copied()
    }

    fn token(&self, distance: isize) -> Option<Token> {
        self.at(distance).map(|lexeme| lexeme.token)
    }

    fn text(&self, distance: isize) -> &str {
        self.at(distance).map_or("", |lexeme| self.source.slice(lexeme.span))
    }

    fn span(&self, distance: isize) -> Span {
        self.at(distance).map(|lexeme| lexeme.span).unwrap_or_default()
    }

    fn expects(&self, terminal: &str) -> bool {
        wanted(self.expected, &[(terminal, "")]).is_some()
    }

    /// A surplus `}` ends a section early, and the parser then trips over that section's next statement.
    fn follows_early_close(&self) -> bool {
        self.token(-1) == Some(Token::CloseBrace)
    }

    fn stray(&self) -> Option<Diagnostic> {
        let is_compound = self.token(0)?.is_binary_operator() && (self.text(1) == "=" || self.text(1) == self.text(0));
        if is_compound && self.token(-1) == Some(Token::Name) && self.expects("{") {
            let (name, sign) = (self.text(-1), self.text(0));
            let title = format!("GridLok has no `{sign}{}`", self.text(1));
            let error = Diagnostic::error(title, self.span(0).to(self.span(1)), "not an operator");
            return Some(error.hint(format!("Give the new value in braces: `{name}{{{name} {sign} 1}}`.")));
        }
        if self.token(0)? != Token::Stray {
            return None;
        }
        let here = |title: &str, label: &str| Diagnostic::error(title, self.span(0), label);
        let stray = || stray_character(self.source, self.span(0));
        Some(match self.text(0) {
            "=" if self.token(-3) == Some(Token::For) || self.token(-2) == Some(Token::For) => {
                here("a counted loop gives only its bounds", "no `=` here")
                    .hint("Write `for i(0, 10) { … }` to count from 0 to 9.")
            }
            "=" if self.expects("==") || !self.expects("{") => {
                here("`=` does not compare", "use `==` here").hint("Write `==` to compare two values.")
            }
            "=" => {
                let name = if self.token(-1) == Some(Token::Name) { self.text(-1) } else { "list[0]" };
                here("GridLok has no `=`", "a value goes in braces")
                    .hint(format!("Put the value in braces after the name: `{name}{{…}}`."))
            }
            ";" => here("GridLok has no `;`", "remove this").hint("A statement ends at its closing brace."),
            "#" => stray().hint("A comment is written `/* like this */`, or from `//` to the end of the line."),
            "'" | "‘" | "’" => stray().hint("A string goes in double quotes: `\"like this\"`."),
            "&" => stray().hint("Write `AND` or `&&`."),
            "|" => stray().hint("Write `OR` or `||`."),
            _ => stray(),
        })
    }

    /// Forms that other languages have.
    fn borrowed_form(&self) -> Option<Diagnostic> {
        let starts_statement = self.expects("{") && self.token(-1) == Some(Token::Name);
        let before = |title: &str| Diagnostic::error(title, self.span(-1), "not part of GridLok");
        let here = |title: &str, label: &str| Diagnostic::error(title, self.span(0), label);
        Some(match (self.text(-1), self.text(0)) {
            ("else", "if") => {
                Diagnostic::error("`elseif` is one word", self.span(-1).to(self.span(0)), "write `elseif`")
            }
            ("elif" | "elsif", _) if starts_statement => before("this is spelt `elseif`"),
            ("while", _) if starts_statement => before("GridLok has no `while`")
                .hint("Count with `for i(0, 1000) { … }`, and leave the loop early with `break`."),
            ("continue", _) if starts_statement => {
                before("GridLok has no `continue`").hint("Put the rest of the loop's body in an `if`, or in an `else`.")
            }
            ("var" | "let" | "int" | "string" | "boolean" | "bool", name) if starts_statement => {
                before("a variable is declared with `def`")
                    .hint(format!("Write `def {name}{{…}}`: the type is inferred."))
            }
            (_, "function" | "func" | "fn") if self.expects("fun") => {
                here("a function starts with `fun`", "write `fun`")
            }
            (name, "(") if self.token(-1) == Some(Token::Name) && self.expects("{") => {
                here("a call takes braces, not parentheses", "write `{` here").hint(format!("Write `{name}{{…}}`."))
            }
            (word @ ("and" | "or"), _) if starts_statement => {
                before(&format!("write `{}` in capitals", word.to_uppercase()))
            }
            (_, word @ ("and" | "or")) if self.token(-1).is_some_and(Token::ends_operand) => {
                here(&format!("`{word}` is written in capitals"), &format!("write `{}`", word.to_uppercase()))
            }
            ("not", _) => before("GridLok has no `not`").hint("Write `!` before a boolean."),
            (".", _) if self.token(-2) == Some(Token::Int) && self.token(0) == Some(Token::Int) => Diagnostic::error(
                "GridLok has only whole numbers",
                self.span(-2).to(self.span(0)),
                "this has a fraction",
            ),
            ("board", "{") if self.text(-2) == "in" => here("this loop needs `all`, or two names", "before this block")
                .hint("Write `for all p in board` for the pieces, or `for x, y in board` for the coordinates."),
            (_, ",") if self.expects("]") => {
                here("a square takes two pairs of brackets", "write `][` here").hint("Write `board[x][y]`.")
            }
            (_, "[") if self.expects("INT") => here("a list has no brackets", "remove this")
                .hint("Write a comma after each element, as in `def primes {2, 3, 5,}`."),
            _ => return None,
        })
    }

    fn misused_word(&self) -> Option<Diagnostic> {
        let word = self.text(0);
        if self.token(0)? == Token::Name && self.expects("TEXT") && !self.expects("INT") {
            return Some(self.general().hint(format!("Put it in quotes: {}.", quote(&format!("\"{word}\"")))));
        }
        if self.token(0)? == Token::Name {
            let keywords = KEYWORDS.iter().map(|keyword| keyword.name).filter(|keyword| self.expects(keyword));
            return nearest(word, keywords).map(|near| self.general().suggest(Some(near)));
        }
        if word == "else" || word == "elseif" {
            return Some(self.general().hint(format!("An `{word}` comes straight after the `}}` of an `if`.")));
        }
        if word == "fun" && self.expects("if") {
            return Some(self.general().hint("A function cannot stand inside a block. Move it to the top level."));
        }
        let wants_name = self.expects("NAME") && (!self.expects("def") || self.token(1) == Some(Token::OpenBrace));
        let is_section = self.expects("def") && !matches!(self.token(0)?, Token::Row | Token::Col | Token::All);
        let is_reserved = KEYWORDS.iter().any(|keyword| keyword.name == word);
        (wants_name && is_reserved && !is_section && !self.expects("INT"))
            .then(|| vocabulary::reserved(word, self.span(0)))
    }

    fn general(&self) -> Diagnostic {
        let phrase = wanted(self.expected, &PHRASES).or_else(|| wanted(self.expected, &LAST_PHRASES));
        let spans = (self.at(-1).map(|lexeme| lexeme.span), self.at(0).map(|lexeme| lexeme.span));
        let error = unexpected(self.source, spans.0, spans.1, phrase.unwrap_or("the end of the file"));
        if self.token(-1) == Some(Token::Name) && self.expects("{") && !self.expects("==") {
            let name = quote(&format!("{}{{…}}", self.text(-1)));
            return error.hint(format!("A call or an assignment has braces, even with nothing in them: {name}."));
        }
        error
    }
}
