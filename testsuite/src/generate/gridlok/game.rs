//! The parts of a game, and its clicks.

use super::{Context, Function, Generated, Role, Scalar, Type, Variable, Writer};

impl Writer<'_> {
    pub(super) fn game(mut self) -> Generated {
        let turns = 1 + self.rng.below(6);
        for _ in 0..1 + self.rng.below(4) {
            self.definition();
        }
        for _ in 0..self.rng.below(4) {
            self.function();
        }
        if self.rng.chance(30) {
            self.recursive_function();
        }
        if self.rng.chance(25) {
            self.late_definition();
        }
        self.block("game", |this| {
            this.header();
            for (index, kind) in this.kinds.clone().into_iter().enumerate() {
                this.block("piece", |this| this.piece(kind, index == 0));
            }
            this.block("setup", Self::setup);
            this.conditions(turns);
        });
        let input = self.clicks(10 + 6 * turns).into_bytes();
        Generated { source: self.text, input }
    }

    /// A global whose value calls functions, one of which may read it too early.
    fn late_definition(&mut self) {
        self.context = Context::Definition;
        self.definition();
        if self.features.risks > 0 && self.rng.chance(30) {
            let (global, reader) = (self.new_name("v"), self.new_name("f"));
            self.line(format!("fun {reader}() {{ return {global} + 1 }}"));
            self.line(format!("def {global} {{{reader}{{}}}}"));
        }
    }

    fn function(&mut self) {
        let parameters: Vec<Type> = (0..self.rng.below(4)).map(|_| self.available_type()).collect();
        let result = self.rng.chance(65).then(|| self.available_type());
        let function = Function { name: self.new_name("f"), parameters, result, needs_piece: self.rng.chance(25) };
        let names: Vec<String> = function.parameters.iter().map(|_| self.new_name("a")).collect();
        self.context = Context::Function { result, needs_piece: function.needs_piece };
        self.block(&format!("fun {}({})", function.name, names.join(", ")), |this| {
            let parameters = names.into_iter().zip(&function.parameters);
            this.variables.extend(parameters.map(|(name, &ty)| Variable { name, ty, role: Role::Plain }));
            this.statements(2);
            if let Some(result) = result {
                let value = this.expression(result, 2);
                this.line(format!("return {value}"));
            }
        });
        self.functions.push(function);
    }

    fn recursive_function(&mut self) {
        let (name, depth) = (self.new_name("f"), self.new_name("a"));
        let result = Type::One(self.rng.pick(&[Scalar::Int, Scalar::Text]));
        self.context = Context::Function { result: Some(result), needs_piece: false };
        self.block(&format!("fun {name}({depth})"), |this| {
            this.variables.push(Variable { name: depth.clone(), ty: Type::One(Scalar::Int), role: Role::Counter });
            let (last, step) = (this.expression(result, 1), this.expression(result, 1));
            this.block(&format!("if {depth} <= 0 OR {depth} > 9"), |this| this.line(format!("return {last}")));
            this.statements(0);
            this.line(format!("return {step} + {name}{{{depth} - 1}}"));
        });
        let parameters = vec![Type::One(Scalar::Int)];
        self.functions.push(Function { name, parameters, result: Some(result), needs_piece: false });
    }

    fn header(&mut self) {
        self.line(format!("board {{ dimensions {{{}, {}}} }}", self.rows, self.columns));
        self.line(format!("players {{{}}}", quoted_list(&self.players)));
        if self.rng.chance(30) {
            self.rng.shuffle(&mut self.players);
            self.line(format!("turnOrder {{{}}}", quoted_list(&self.players)));
        }
        if self.rng.chance(40) {
            let mut first = self.kinds.clone();
            self.rng.shuffle(&mut first);
            first.truncate(1 + self.rng.below(first.len()));
            self.line(format!("eventPriority {{{}}}", quoted_list(&first)));
        }
    }

    /// The first kind calls every function, which gives each parameter its type.
    fn piece(&mut self, kind: &str, is_first: bool) {
        self.line(format!("name {{\"{kind}\"}}"));
        self.context = Context::Handler;
        if is_first || self.rng.chance(80) {
            self.block("onClick", |this| {
                for function in this.functions.clone().iter().filter(|_| is_first) {
                    let call = this.call(function, 1);
                    this.line(if function.result.is_some() { format!("print{{{call}}}") } else { call });
                }
                this.statements(2);
                if is_first || this.rng.chance(70) {
                    this.line("endTurn{}");
                }
            });
        }
        if self.rng.chance(60 * self.features.on_turn) {
            self.block("onTurn", |this| {
                this.line(format!("print{{\"{kind} \" + pieceRow + pieceCol}}"));
                this.statements(1);
            });
        }
    }

    fn setup(&mut self) {
        self.context = Context::Setup;
        self.block("for x, y in board", |this| {
            for kind in this.kinds.clone() {
                let share = if kind == this.kinds[0] { 10 } else { 3 };
                this.block(&format!("if rand{{0, 11}} < {share}"), |this| {
                    this.line(format!("place{{\"{kind}\", x, y}}"))
                });
            }
        });
        self.statements(2);
    }

    /// The last one shows the whole state after each turn, and ends the game in time.
    fn conditions(&mut self, turns: usize) {
        self.context = Context::Condition;
        for outcome in ["win", "lose"] {
            if self.rng.chance(40) {
                self.block(&format!("{outcome}Condition"), |this| {
                    let condition = this.expression(Type::One(Scalar::Bool), 2);
                    let value = format!("turnCount > {} AND {condition}", this.rng.below(3));
                    let statement =
                        if this.rng.chance(50) { format!("return {value}") } else { format!("{outcome}{{{value}}}") };
                    this.line(statement);
                });
            }
        }
        self.block("drawCondition", |this| {
            let globals: String = this.variables.iter().map(|global| format!(" + \" \" + {}", global.name)).collect();
            this.line(format!("print{{turn + turnCount{globals}}}"));
            if this.rng.chance(70) {
                this.block("for all p in board", |this| this.line("print{p + \"/\" + p.owner + p.visible}"));
            }
            this.line(format!("draw{{turnCount >= {}}}", turns - 1));
        });
    }

    fn clicks(&mut self, count: usize) -> String {
        let click = |_| {
            let (row, column) = (self.rng.below(self.rows), self.rng.below(self.columns));
            match self.rng.below(20) {
                0 => format!("{row},{}\n", self.columns),
                1 => format!("-1 {column}\n"),
                2 => self.rng.pick(&["\n", "here\n", "1\n", "4294967296,0\n"]).to_owned(),
                3 => format!(" {row} {column}\r\n"),
                _ => format!("{row},{column}\n"),
            }
        };
        (0..count).map(click).collect()
    }
}

fn quoted_list(names: &[&str]) -> String {
    names.iter().map(|name| format!("\"{name}\"")).collect::<Vec<_>>().join(", ")
}
