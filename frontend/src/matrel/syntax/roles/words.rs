//! The roles of names: the program's own, and the words of the language that nothing hides.

use super::{Content, Walk};
use crate::matrel::syntax::headers::{AsType, Shapes, TypedNames};
use crate::matrel::syntax::names::{Declaration, Meaning, Scope};
use crate::matrel::syntax::token::{Kind, Token, yielding_keyword};

impl<'s> Walk<'_, 's> {
    /// A variable counts from its declaration on even if `names` lacks it, as a guess does.
    pub(super) fn meaning(&self, name: &'s str) -> Option<Meaning> {
        if self.variables.contains(&(name, self.scope)) {
            return Some(Meaning::Variable);
        }
        self.names.get(name, self.scope).map(|declaration| declaration.meaning)
    }

    /// Looks at shapes of tokens, with the types that code in `scope` has.
    pub(super) fn shapes<T>(&self, scope: Scope, look: impl FnOnce(Shapes) -> T) -> T {
        let as_type = |token: &Token| {
            let name = self.source.slice(token.span);
            match self.names.get(name, scope).map(|declaration| declaration.meaning) {
                Some(Meaning::Record) => AsType::Yes,
                None if yielding_keyword(name) == Some(Kind::Type) => AsType::Yes,
                None if !self.names.is_known(name) => AsType::Unknown,
                _ => AsType::No,
            }
        };
        look(Shapes { tokens: self.tokens, as_type: &as_type })
    }

    pub(super) fn name(&mut self) {
        let name = self.text(0);
        let has_list = self.peek(1) == Some(Kind::OpenParen);
        let call = |count: usize| Kind::Call(count.try_into().unwrap_or(u16::MAX));
        let built_in = self.names.dialect.built_in(name);
        let has_empty_list = has_list && self.peek(2) == Some(Kind::CloseParen);
        match self.meaning(name) {
            Some(Meaning::Variable) => self.operand(Kind::Name),
            None if self.keyword() => {}
            None if built_in.is_some_and(|row| row.is_constant() || row.is_game_value() && !has_empty_list) => {
                self.operand(call(0));
            }
            _ if has_list => self.operand(Kind::CallWithList),
            Some(Meaning::Record) => self.declaration(),
            Some(Meaning::Function { parameter_count }) => self.operand(call(parameter_count)),
            None => self.operand(built_in.map_or(Kind::Name, |row| call(row.operand_count()))),
        }
    }

    /// Takes a keyword that nothing hides, if it stands where it could.
    fn keyword(&mut self) -> bool {
        let Some(role) = self.names.dialect.keyword(self.text(0)) else { return false };
        let at = self.at;
        match role {
            Kind::Type => self.declaration(),
            _ if self.frame.lacking > 0 => return false,
            Kind::Const => self.start_statement(true),
            Kind::Record => self.record(),
            Kind::Import | Kind::Assert | Kind::Reject => self.command(role),
            Kind::In => self.frame.lacking = 1,
            Kind::NotIn if self.text(1) == "in" && self.meaning("in").is_none() => {
                self.frame.lacking = 1;
                self.join_next();
            }
            _ => return false,
        }
        self.tokens[at].role = role;
        true
    }

    /// `0xFF`, which the lexer leaves in two tokens because the file may declare `xFF`.
    pub(super) fn int(&mut self) {
        self.operand(Kind::Int);
        if self.text(0) == "0" && self.is_touched_by(Kind::Name) {
            let name = self.text(1);
            let is_declared = self.names.is_declared_in_file(name) || self.variables.contains(&(name, self.scope));
            if name.starts_with(['x', 'X']) && !is_declared {
                self.join_next();
            }
        }
    }

    fn declare(&mut self, index: usize, meaning: Meaning, scope: Scope) {
        let span = self.tokens[index].span;
        let name = self.source.slice(span);
        self.declarations.push(Declaration { name, span, meaning, scope });
        if meaning == Meaning::Variable {
            self.variables.insert((name, self.scope));
        }
    }

    fn mark_type(&mut self, start: usize) {
        if self.tokens[start].kind == Kind::Name {
            self.tokens[start].role = Kind::Type;
        }
    }

    fn is_at_top_level(&self) -> bool {
        self.outer.is_empty() && !self.frame.body_is_next
    }

    /// From a type, to the name after it.
    pub(super) fn declaration(&mut self) {
        if self.header() {
            return;
        }
        let scope = if self.is_at_top_level() { Scope::File } else { self.scope };
        if self.previous() != Some(Kind::Const) {
            self.start_statement(true);
        }
        self.typed_name(self.shapes(self.scope, |shapes| shapes.end_of_type_after(self.at)), scope);
    }

    /// Steps over a type that ends at `name`, if it is not empty, and the variable that it declares.
    pub(super) fn typed_name(&mut self, name: usize, scope: Scope) {
        if name > self.at {
            self.mark_type(self.at);
        }
        self.at = name - 1;
        if self.peek(1) == Some(Kind::Name) {
            self.at = name;
            self.declare(name, Meaning::Variable, scope);
        }
    }

    /// Steps from `for` over `x in` or `int x in`, where nothing hides `in`.
    pub(super) fn head_of_for_each(&mut self) {
        let is_in = |index: usize| self.text(index - self.at) == "in";
        let first = self.at + 1;
        let after_type = self.shapes(self.scope, |shapes| shapes.end_of_type_after(first));
        let name = match self.peek(1) {
            Some(kind) if kind.is_type() => after_type,
            Some(Kind::Name) if is_in(after_type + 1) && !is_in(after_type) => after_type,
            Some(Kind::Name) => first,
            _ => return,
        };
        self.at = first;
        self.typed_name(name, self.scope);
        if self.text(1) == "in" {
            self.at += 1;
            self.tokens[self.at].role = Kind::In;
        }
        self.frame.lacking = 1;
    }

    /// Steps over a function's header, if one starts here. The variables of other code hide no type in it.
    pub(super) fn header(&mut self) -> bool {
        let Some(header) = self.shapes(Scope::File, |shapes| shapes.header(self.at)) else { return false };
        self.leave_unclosed_brackets(|frame| frame.content == Content::Operands);
        if !self.is_at_top_level() && !header.is_meant_though_nested(self.tokens) {
            return false;
        }
        if self.outer.is_empty() {
            self.scope = Scope::Function(self.tokens[header.name].span.start);
        }
        self.start_statement(false);
        if header.has_result {
            self.mark_type(self.at);
        }
        self.declare(header.name, header.meaning(), Scope::File);
        for &parameter in &header.parameters.names {
            self.declare(parameter, Meaning::Variable, self.scope);
        }
        self.defined(header.name, &header.parameters, header.is_closed);
        true
    }

    fn record(&mut self) {
        self.start_statement(false);
        if self.peek(1) != Some(Kind::Name) {
            return;
        }
        self.at += 1;
        self.declare(self.at, Meaning::Record, Scope::File);
        self.tokens[self.at].role = Kind::Defined;
        if self.peek(1) == Some(Kind::OpenBrace) {
            let fields = self.shapes(Scope::File, |shapes| shapes.typed_names(self.at + 2));
            self.defined(self.at, &fields, self.peek(fields.end - self.at) == Some(Kind::CloseBrace));
        }
    }

    /// Steps over a name that is being defined, and the list in brackets after it.
    fn defined(&mut self, name: usize, list: &TypedNames, is_closed: bool) {
        self.tokens[name].role = Kind::Defined;
        list.types.iter().for_each(|&start| self.mark_type(start));
        self.at = list.end - usize::from(!is_closed);
        if !is_closed {
            self.enter(self.tokens[name + 1].kind, Content::Statements);
        }
    }
}
