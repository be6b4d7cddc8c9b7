//! The forms of `for`.

use super::Checker;
use crate::Span;
use crate::gridlok::ast;
use crate::gridlok::checked::{Region, Statement, Walk};
use crate::gridlok::inference::{INT, PIECE};

impl Checker {
    pub(super) fn for_loop(&mut self, walk: &ast::Walk, body: &ast::Block, span: Span) -> Statement {
        self.scopes.enter(span);
        let checked = self.walk(walk);
        let statements = match walk {
            ast::Walk::Count(_, Some(inner)) => {
                let inner = self.count(inner);
                vec![Statement::For(Box::new(inner), self.loop_body(body), span)]
            }
            _ => self.loop_body(body),
        };
        self.scopes.leave();
        Statement::For(Box::new(checked), statements, span)
    }

    fn loop_body(&mut self, body: &ast::Block) -> Vec<Statement> {
        let was_reachable = self.is_reachable;
        self.loop_depth += 1;
        let statements = self.block(body);
        self.loop_depth -= 1;
        self.is_reachable = was_reachable;
        statements
    }

    fn walk(&mut self, walk: &ast::Walk) -> Walk {
        match walk {
            ast::Walk::Count(counter, _) => self.count(counter),
            ast::Walk::List(name, list) => {
                let list = self.expression(list);
                let ty = self.element_type(list.typed(), "what `for … in` goes through");
                Walk::List { element: self.declare_local(name, ty), list }
            }
            ast::Walk::Pieces(name, region) => {
                let region = self.region(region);
                Walk::Pieces { piece: self.declare_local(name, PIECE), region }
            }
            ast::Walk::Coordinates(row, column, region) => {
                let region = self.region(region);
                Walk::Coordinates { row: self.declare_local(row, INT), column: self.declare_local(column, INT), region }
            }
        }
    }

    fn count(&mut self, counter: &ast::Counter) -> Walk {
        let from = self.expect(&counter.from, INT, "a loop's bound");
        let until = self.expect(&counter.until, INT, "a loop's bound");
        Walk::Count { counter: self.declare_local(&counter.name, INT), from, until }
    }

    fn region(&mut self, region: &ast::Region) -> Region {
        match region {
            ast::Region::Board => Region::Board,
            ast::Region::Row(row) => Region::Row(self.coordinate(row, "row", self.rows)),
            ast::Region::Column(column) => Region::Column(self.coordinate(column, "column", self.columns)),
            ast::Region::Surrounding(row, column) => Region::Surrounding(self.coordinates(row, column)),
        }
    }
}
