//! Checks what makes and combines sets of cells.

use super::Checker;
use super::conversions::Value;
use super::selections::Operand;
use crate::matrel::checked::{Arithmetic, BuiltIn, CellsOf, Expr, ExprKind, Region, SetBuiltIn, Type};
use crate::matrel::syntax::ast::{self, Link, Operator};
use crate::{Diagnostic, Span};

pub fn on_sets(built_in: SetBuiltIn, operands: Vec<Expr>) -> ExprKind {
    ExprKind::BuiltIn { built_in: BuiltIn::Set(built_in), operands }
}

impl Checker<'_> {
    /// `all region`, and `where region value`.
    pub(super) fn cells_of(&mut self, name: Span, operands: &[ast::Expr]) -> Option<(ExprKind, Type)> {
        let (matrix, region, region_span) = match self.operand(&operands[0], None)? {
            Operand::Region { matrix, region, span } => (matrix, region, span),
            Operand::Value(Value { expr, span, .. }) => (expr, Region::Whole, span),
        };
        let Type::Matrix(content) = matrix.ty else {
            return self.fail(self.no_region(name, matrix.ty, region_span, operands.len()));
        };
        let (matrix, holding) = match operands.get(1) {
            None => (matrix, None),
            Some(sought) => {
                let (matrix, sought) = self.contents_sought(name, matrix, content.ty(), sought)?;
                (matrix, Some(sought))
            }
        };
        Some((ExprKind::CellsOf(CellsOf { matrix, region, region_span, holding }.into()), Type::Cells))
    }

    fn no_region(&self, name: Span, ty: Type, span: Span, operand_count: usize) -> Diagnostic {
        let title = format!("{} needs a matrix or a region, but this is {}", self.quote(name), self.a(ty));
        let hint = match (ty, operand_count) {
            (Type::Cells, 1) => "A set is already all its cells. For those of its board, write `all m`.",
            (Type::Cells, _) => "To look only at the cells of a set, write `where m[s] \"X\"`.",
            (Type::List(_), 1) => "To test all the elements of a list, write `every xs value`.",
            (Type::List(_), _) => "To look for an element of a list, write `find xs value`.",
            (_, 1) => "Write it as `all m`, or `all m[1][]`. The set of one cell is `only m c`.",
            _ => "Write it as `where m \"X\"`, with the matrix first.",
        };
        Diagnostic::error(title, span, self.a(ty)).hint(hint)
    }

    fn contents_sought(&mut self, name: Span, matrix: Expr, held: Type, sought: &ast::Expr) -> Option<(Expr, Expr)> {
        let sought = self.value_for(sought, held.list())?;
        match sought.ty.element() {
            None => self.search_operands(name, matrix, sought),
            Some(element) if element == held || element == Type::Int => Some((matrix, sought.expr)),
            Some(_) => {
                let (name, found) = (self.quote(name), self.a(sought.ty));
                let title = format!("{name} looks for {} or a list of them, but this is {found}", self.a(held));
                self.fail(Diagnostic::error(title, sought.span, found))
            }
        }
    }

    pub(super) fn set_lacks_initialiser(&self, name: Span) -> Diagnostic {
        Diagnostic::error(format!("the set {} needs an initialiser", self.quote(name)), name, "has no board")
            .note("A set has the size of the board that it came from.")
            .hint(format!("Start it empty: `cells {} = none board`.", self.text(name)))
    }

    /// The error for an operator that has a set on one side, and does not work on the two.
    pub(super) fn bad_set_operator(&self, link: &Link, left: &Value, right: &Value) -> Diagnostic {
        let sides = if left.ty == right.ty {
            "two sets".to_owned()
        } else {
            format!("{} and {}", self.a(left.ty), self.a(right.ty))
        };
        let title = format!("{} does not work on {sides}", self.quote(link.span));
        let error = self.with_both_sides(Diagnostic::error(title, link.span, "not for these"), left, right);
        let is_bar = link.operator == Operator::Arithmetic(Arithmetic::BitOr);
        error.hint(match (left.ty, link.operator, right.ty) {
            (Type::Boolean, _, _) | (_, _, Type::Boolean) if is_bar => {
                "`|` binds as loosely as `or`. Put the union in braces: `c in {a | b}`, `{a | b} == s`."
            }
            (Type::Cells, Operator::Or, Type::Cells | Type::Cell) => "The union of two sets is `a | b`.",
            (Type::Cells, Operator::And, Type::Cells | Type::Cell) => "The cells that two sets share are `a & b`.",
            (_, Operator::Or | Operator::And, _) => "To test whether a set has cells, write `!isEmpty s`.",
            (Type::Cells, Operator::Compare(_), Type::Cells) => {
                "Sets have no order. To test that `b` has all of `a`, write `isEmpty {a - b}`."
            }
            (_, Operator::Compare(_), _) => "The number of its cells is `length s`.",
            (Type::Cell, Operator::Arithmetic(operator), _) if combines_sets(operator) => {
                "A cell stands for a set only on the right. On the left, write `only m c`."
            }
            (_, Operator::Arithmetic(operator), other) => hint_for_operator(operator, other),
            _ => unreachable!("no other operator is refused for its types"),
        })
    }
}

pub fn combines_sets(operator: Arithmetic) -> bool {
    matches!(operator, Arithmetic::BitOr | Arithmetic::BitAnd | Arithmetic::BitXor | Arithmetic::Subtract)
}

/// For an operator that does not work on a set and something of type `right`.
pub fn hint_for_operator(operator: Arithmetic, right: Type) -> &'static str {
    match (operator, right) {
        (Arithmetic::Add, Type::Cell) => "`s | c` adds a cell to a set, and `shift s d` moves all its cells.",
        (Arithmetic::Add, Type::Cells) => "The union of two sets is `a | b`.",
        (Arithmetic::ShiftLeft | Arithmetic::ShiftRight, _) => "To move the cells of a set, write `shift s {0,1}`.",
        (_, Type::CELL_LIST) => "Take the cells one at a time: `for c in list s |= c`.",
        (_, Type::Matrix(_)) => "Make a set of the matrix first: `where m \"X\"`, or `all m`.",
        _ => "Sets have `a | b`, `a & b`, `a - b` and `a ^ b`, where `b` is a set or a cell.",
    }
}

/// For a value that stands where another type is wanted, if either is a set.
pub fn conversion_hint(found: Type, wanted: Type) -> Option<&'static str> {
    Some(match (found, wanted) {
        (Type::Cells, Type::Boolean) => {
            "To test whether it has cells, write `!isEmpty s`. The rest of its board is `~s`."
        }
        (Type::Cells, Type::Int | Type::Float) => "The number of its cells is `length s`.",
        (Type::Cells, Type::Cell) => "Take one of its cells: `first s`, `last s` or `pick s`.",
        (Type::Cells, Type::CELL_LIST) => "Copy its cells to the list: `for c in s append list c`.",
        (Type::Cells, Type::Matrix(_)) => "To mark its cells on a matrix, write `m[s] = \"X\"`.",
        (Type::Cell, Type::Cells) => "The set of one cell is `only m c`.",
        (Type::Matrix(_), Type::Cells) => "Make a set of the matrix: `where m \"X\"`, or `all m`.",
        (Type::List(_), Type::Cells) => "Start with `none m`, and add cells to it: `for c in list s |= c`.",
        (_, Type::Cells) => "A set comes from a board: `where m \"X\"`, `all m`, `none m` or `only m c`.",
        _ => return None,
    })
}
