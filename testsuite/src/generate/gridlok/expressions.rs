//! Expressions. Each is an atom or stands in parentheses, so it can be the operand of anything.

use super::{Function, Role, Scalar, Type, Variable, Writer};

const INT: Type = Type::One(Scalar::Int);
const BOOL: Type = Type::One(Scalar::Bool);
const TEXT: Type = Type::One(Scalar::Text);
const PIECE: Type = Type::One(Scalar::Piece);

/// At the edges of cell widths and of the 32 bits.
const EDGES: [i32; 9] = [127, 128, 255, 256, 32768, 65536, 46341, i32::MAX, i32::MIN];

impl Writer<'_> {
    /// A list type must be that of a variable in scope.
    pub(super) fn expression(&mut self, ty: Type, depth: usize) -> String {
        if depth > 0
            && self.rng.chance(15)
            && let Some(function) = self.callable(|function| function.result == Some(ty))
        {
            return self.call(&function, depth - 1);
        }
        let variable = self.variable_where(|variable| variable.ty == ty).map(|variable| variable.name);
        let Type::One(scalar) = ty else { return variable.expect("a list type comes from a variable") };
        if let Some(variable) = variable.filter(|_| self.rng.chance(if depth == 0 { 65 } else { 20 })) {
            return variable;
        }
        if depth == 0 {
            return self.atom(scalar);
        }
        if self.rng.chance(20)
            && let Some(list) = self.variable_where(|variable| variable.ty == Type::List(scalar))
        {
            return format!("{}[{}]", list.name, self.index_into(&list.name, depth - 1));
        }
        match scalar {
            Scalar::Int => self.int(depth - 1),
            Scalar::Bool => self.boolean(depth - 1),
            Scalar::Text => self.string(depth - 1),
            Scalar::Piece => self.piece_on_board(depth - 1),
        }
    }

    fn atom(&mut self, scalar: Scalar) -> String {
        match scalar {
            Scalar::Int => match self.rng.below(10) {
                0 => self.rng.pick(&EDGES).to_string(),
                1 => self.rng.pick(&["rows", "cols", "turnCount"]).to_owned(),
                2 | 3 if self.has_piece() => self.rng.pick(&["pieceRow", "pieceCol"]).to_owned(),
                _ => self.rng.between(-2, 9).to_string(),
            },
            Scalar::Bool => self.rng.pick(&["true", "false", "true", "false", "win", "draw"]).to_owned(),
            Scalar::Text if self.rng.chance(15) => "turn".to_owned(),
            Scalar::Text => {
                let others = ["", "x", "12", "-0", "{} %d <v1>", "a\\tb\\\\\\\"", "more than a word holds"];
                format!("\"{}\"", self.rng.pick(&[&self.kinds[..], &self.players, &others].concat()))
            }
            Scalar::Piece if self.rng.chance(25) => "empty".to_owned(),
            Scalar::Piece => self.piece_on_board(0),
        }
    }

    fn int(&mut self, depth: usize) -> String {
        let [left, right] = [(); 2].map(|()| self.expression(INT, depth));
        let list = self.variable_where(|variable| matches!(variable.ty, Type::List(_)));
        match (self.rng.below(12), list) {
            (0, _) => format!("(-{left})"),
            (1 | 2, _) => {
                let operator = self.rng.pick(&["/", "%"]);
                let divisor =
                    if self.takes_risk() { right } else { self.rng.pick(&[-3, -1, 1, 2, 7, 256]).to_string() };
                format!("({left} {operator} {divisor})")
            }
            (3, _) if self.takes_risk() => format!("rand{{{left}, {right}}}"),
            (3, _) => format!("rand{{{}, {}}}", self.rng.between(-3, 0), self.rng.pick(&[1, 2, 10, i32::MAX])),
            (4, _) => format!("{}.{}", self.expression(PIECE, depth), self.rng.pick(&["row", "col"])),
            (5, Some(list)) => format!("{}.length", list.name),
            _ => format!("({left} {} {right})", self.rng.pick(&["+", "+", "-", "*"])),
        }
    }

    fn boolean(&mut self, depth: usize) -> String {
        let equality = self.rng.pick(&["==", "!="]);
        let (ty, operator) = match self.rng.below(11) {
            0 => return format!("(!{})", self.expression(BOOL, depth)),
            1 => return format!("{}.visible", self.expression(PIECE, depth)),
            2 | 3 => {
                return format!(
                    "({}.name {equality} \"{}\")",
                    self.expression(PIECE, depth),
                    self.rng.pick(&self.kinds)
                );
            }
            4 => return format!("({}.owner {equality} turn)", self.expression(PIECE, depth)),
            5 | 6 => (BOOL, self.rng.pick(&["AND", "OR", "&&", "||"])),
            7 | 8 => (INT, self.rng.pick(&["<", "<=", ">", ">="])),
            _ => (self.available_type(), equality),
        };
        format!("({} {operator} {})", self.expression(ty, depth), self.expression(ty, depth))
    }

    fn string(&mut self, depth: usize) -> String {
        if self.rng.chance(40) {
            return format!("{}.{}", self.expression(PIECE, depth), self.rng.pick(&["name", "name", "owner"]));
        }
        let mut types: Vec<Type> = (0..1 + self.rng.below(2)).map(|_| self.available_type()).collect();
        types.insert(self.rng.below(2), TEXT);
        let parts: Vec<String> = types.into_iter().map(|ty| self.expression(ty, depth)).collect();
        format!("({})", parts.join(" + "))
    }

    fn piece_on_board(&mut self, depth: usize) -> String {
        format!("board[{}][{}]", self.coordinate(Role::Row, depth), self.coordinate(Role::Column, depth))
    }

    /// A row and a column, with a comma between them.
    pub(super) fn square(&mut self, depth: usize) -> String {
        if self.has_piece() && self.rng.chance(25) {
            return "pieceRow, pieceCol".to_owned();
        }
        format!("{}, {}", self.coordinate(Role::Row, depth), self.coordinate(Role::Column, depth))
    }

    pub(super) fn coordinate(&mut self, role: Role, depth: usize) -> String {
        let (count, own) = if role == Role::Row { (self.rows, "pieceRow") } else { (self.columns, "pieceCol") };
        match self.variable_where(|variable| variable.role == role) {
            Some(Variable { name, .. }) if self.takes_risk() => format!("{name} + {}", self.rng.pick(&[-1, 1])),
            Some(Variable { name, .. }) if self.rng.chance(70) => name,
            _ if self.has_piece() && self.rng.chance(30) => own.to_owned(),
            _ if depth == 0 || self.rng.chance(50) => self.rng.below(count).to_string(),
            _ => self.int_below(&count.to_string(), depth - 1),
        }
    }

    pub(super) fn index_into(&mut self, list: &str, depth: usize) -> String {
        match self.rng.below(4) {
            0 => "0".to_owned(),
            1 => format!("{list}.length - 1"),
            _ => self.int_below(&format!("{list}.length"), depth),
        }
    }

    fn int_below(&mut self, count: &str, depth: usize) -> String {
        let any = self.expression(INT, depth);
        if self.takes_risk() { any } else { format!("({any} % {count} + {count}) % {count}") }
    }

    pub(super) fn callable(&mut self, fits: impl Fn(&Function) -> bool) -> Option<Function> {
        let has_piece = self.has_piece() || self.takes_risk();
        let functions = self.functions.iter().filter(|function| fits(function) && (has_piece || !function.needs_piece));
        let functions: Vec<&Function> = functions.collect();
        (!functions.is_empty()).then(|| self.rng.pick(&functions).clone())
    }

    pub(super) fn call(&mut self, function: &Function, depth: usize) -> String {
        let arguments: Vec<String> = function.parameters.iter().map(|&ty| self.expression(ty, depth)).collect();
        format!("{}{{{}}}", function.name, arguments.join(", "))
    }
}
