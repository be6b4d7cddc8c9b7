//! Statements.

use super::{Context, Role, Scalar, Type, Variable, Writer};

const INT: Type = Type::One(Scalar::Int);
const BOOL: Type = Type::One(Scalar::Bool);

/// Writes one statement, in which blocks may nest this deep.
type Form<'a> = fn(&mut Writer<'a>, usize);

impl<'a> Writer<'a> {
    pub(super) fn statements(&mut self, depth: usize) {
        for _ in 0..1 + self.rng.below(2 + depth.min(1)) {
            let (features, nests, piece) = (&self.features, usize::from(depth > 0), usize::from(self.has_piece()));
            let forms: [(usize, Form<'a>); 14] = [
                (4, |this, _| this.definition()),
                (6, |this, _| this.assignment()),
                (4 * features.lists, |this, _| this.list_change()),
                (4, |this, _| this.output()),
                (4, |this, _| this.board_change()),
                (4 * features.click, |this, _| this.click()),
                (5 * piece * features.change_type, |this, _| this.change_type()),
                (3 * piece * features.visibility, |this, _| this.set_visibility()),
                (features.remove_player, |this, _| this.remove_player()),
                (2, |this, _| this.call_statement()),
                (2, |this, _| this.guarded_exit()),
                (4 * nests, Self::branches),
                (7 * nests, Self::for_loop),
                (4 * nests * usize::from(self.context == Context::Setup), Self::player_block),
            ];
            self.rng.weighted(&forms)(self, depth.saturating_sub(1));
        }
    }

    /// What the braces of a `def` or an assignment may hold.
    fn stored_value(&mut self, ty: Type) -> String {
        match ty {
            Type::List(element) if self.rng.chance(50) || !self.variables.iter().any(|variable| variable.ty == ty) => {
                let elements = (0..1 + self.rng.below(4)).map(|_| self.expression(Type::One(element), 1) + ",");
                elements.collect::<Vec<_>>().join(" ")
            }
            _ => self.expression(ty, 2),
        }
    }

    pub(super) fn definition(&mut self) {
        let (name, ty) = (self.new_name("v"), self.any_type());
        match ty {
            Type::List(element) if self.context != Context::Definition && self.rng.chance(30) => {
                let first = self.expression(Type::One(element), 1);
                self.line(format!("def {name} {{,}}"));
                self.line(format!("{name}{{{first}}}"));
            }
            _ => {
                let value = self.stored_value(ty);
                self.line(format!("def {name} {{{value}}}"));
            }
        }
        self.variables.push(Variable { name, ty, role: Role::Plain });
    }

    fn assignment(&mut self) {
        let Some(Variable { name, ty, .. }) = self.variable_where(|variable| variable.role == Role::Plain) else {
            return;
        };
        let value = match ty {
            INT if self.rng.chance(50) => format!("{name} + {}", self.expression(INT, 1)),
            _ => self.stored_value(ty),
        };
        let keyword = if self.rng.chance(20) { "set " } else { "" };
        self.line(format!("{keyword}{name}{{{value}}}"));
    }

    fn list_change(&mut self) {
        let list = self.variable_where(|variable| matches!(variable.ty, Type::List(_)));
        let Some(Variable { name, ty: Type::List(element), .. }) = list else { return };
        let (index, value) = (self.index_into(&name, 1), self.expression(Type::One(element), 2));
        match self.rng.below(3) {
            0 => self.line(format!("{name}{{{value}}}")),
            1 => self.line(format!("{name}[{index}]{{{value}}}")),
            _ => self.block(&format!("if {name}.length > 1"), |this| this.line(format!("remove{{{name}, {index}}}"))),
        }
    }

    fn output(&mut self) {
        let (built_in, ty) = (self.rng.weighted(&[(6, "print"), (1, "display")]), self.available_type());
        let value = self.expression(ty, 3);
        self.line(format!("{built_in}{{{value}}}"));
    }

    fn board_change(&mut self) {
        let square = self.square(1);
        if self.rng.chance(25) {
            return self.line(format!("removePiece{{{square}}}"));
        }
        let name = self.name_from(&self.kinds.clone());
        let visibility = self.rng.chance(30 * self.features.visibility).then(|| format!(", {}", self.visibility()));
        self.line(format!("place{{{name}, {square}{}}}", visibility.unwrap_or_default()));
    }

    fn click(&mut self) {
        let square = self.square(1);
        self.line(format!("click{{{square}}}"));
    }

    fn change_type(&mut self) {
        let name = self.name_from(&self.kinds.clone());
        self.line(format!("changeType{{{name}}}"));
    }

    fn set_visibility(&mut self) {
        let (built_in, visibility) = (self.rng.pick(&["visible", "setVisibility"]), self.visibility());
        self.line(format!("{built_in}{{{visibility}}}"));
    }

    fn visibility(&mut self) -> String {
        if self.rng.chance(30) { self.rng.below(2).to_string() } else { self.expression(BOOL, 1) }
    }

    fn remove_player(&mut self) {
        let name = if self.rng.chance(40) { "turn".to_owned() } else { self.name_from(&self.players.clone()) };
        self.block("if rand{0, 4} == 0", |this| this.line(format!("removePlayer{{{name}}}")));
    }

    /// A literal, or a name that only the running game can look up.
    fn name_from(&mut self, names: &[&str]) -> String {
        let name = self.rng.pick(names);
        if self.takes_risk() {
            return format!("\"\" + {}", self.expression(Type::One(Scalar::Text), 1));
        }
        if self.rng.chance(75) {
            return format!("\"{name}\"");
        }
        let list = self.new_name("v");
        self.line(format!("def {list} {{\"{name}\", \"{}\",}}", names[0]));
        format!("{list}[rand{{0, 2}}]")
    }

    fn call_statement(&mut self) {
        let call = self.callable(|_| true).map(|function| self.call(&function, 2));
        self.line(call.as_deref().unwrap_or("endTurn{}"));
    }

    fn guarded_exit(&mut self) {
        let exit = match self.context {
            _ if self.loop_depth > 0 && self.rng.chance(75) => "break".to_owned(),
            Context::Function { result: Some(result), .. } => format!("return {}", self.expression(result, 2)),
            _ => "return".to_owned(),
        };
        let condition = self.expression(BOOL, 2);
        self.block(&format!("if {condition}"), |this| this.line(exit));
    }

    fn branches(&mut self, depth: usize) {
        for arm in 0..1 + self.rng.below(2) {
            let condition = self.expression(BOOL, 2);
            self.block(&format!("{} {condition}", if arm == 0 { "if" } else { "elseif" }), |this| {
                this.statements(depth)
            });
        }
        if self.rng.chance(40) {
            self.block("else", |this| this.statements(depth));
        }
    }

    fn player_block(&mut self, depth: usize) {
        let player = self.rng.pick(&self.players);
        self.block(player, |this| this.statements(depth));
    }

    fn for_loop(&mut self, depth: usize) {
        let (first, second) = (self.new_name("i"), self.new_name("j"));
        let variable = |name: &String, ty, role| Variable { name: name.clone(), ty, role };
        let piece = vec![variable(&first, Type::One(Scalar::Piece), Role::Plain)];
        let square = vec![variable(&first, INT, Role::Row), variable(&second, INT, Role::Column)];
        let list = self.variable_where(|variable| matches!(variable.ty, Type::List(_)));
        let (head, declared) = match (self.rng.below(10), list) {
            (0, _) => (format!("all {first} in board"), piece),
            (1, _) => (format!("{first} in row({})", self.coordinate(Role::Row, 1)), piece),
            (2, _) => (format!("{first} in col({})", self.coordinate(Role::Column, 1)), piece),
            (3, _) => (format!("{first} surrounding {}", self.square(1)), piece),
            (4, _) => (format!("({first}, {second}) surrounding({})", self.square(1)), square),
            (5, _) => (format!("{first}, {second} in board"), square),
            (6, _) => (format!("{first}(0, rows), {second}({}, cols)", self.rng.pick(&["0", "1", &first])), square),
            (7, Some(Variable { name, ty: Type::List(element), .. })) => {
                (format!("{first} in {name}"), vec![variable(&first, Type::One(element), Role::Plain)])
            }
            _ => {
                let (from, until) = (self.rng.between(-2, 1), self.expression(INT, 1));
                (format!("{first}({from}, {until} % 4 + 2)"), vec![variable(&first, INT, Role::Counter)])
            }
        };
        self.loop_depth += 1;
        self.block(&format!("for {head}"), |this| {
            let skips = declared[0].role == Role::Counter && this.rng.chance(25);
            this.variables.extend(declared);
            this.statements(depth);
            if skips {
                this.line(format!("{first}{{{first} + rand{{0, 2}}}}"));
            }
        });
        self.loop_depth -= 1;
    }
}
