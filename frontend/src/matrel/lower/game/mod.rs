//! Lowers a game's rules to the roots that `runtime-c/c/game/declared.c` calls. The searches are written here too, before
//! any pass runs, so that a playout becomes one loop on boards whose layouts suit it.

mod actions;
mod domains;
mod encoding;
pub mod library;
mod moves;
mod parts;
mod perft;
mod playouts;
mod state;
mod turns;

use midend::{GlobalId, Module, Op, Position, Root, Type, Value};

use super::words;
use super::{Lowering, position};
use crate::Source;
use crate::lowering::{Dice, Structured};
use crate::matrel::checked::{self, Expr, ExprKind, Game, Move, Program, StatementKind};
pub use parts::Part;
use turns::Voice;

/// A game's own globals and functions.
pub struct Rules<'a> {
    game: &'a Game,
    at: Position,
    /// From 0, as is `next_seat`.
    seat: GlobalId,
    next_seat: GlobalId,
    /// An `mrt_outcome`.
    outcome: GlobalId,
    /// It is silent between the runtime's calls.
    voice: GlobalId,
    dice: Dice,
    kinds: Vec<Kind<'a>>,
    /// Whether the board is declared with up to 64 cells. It is only a hint, as the size can change.
    has_small_board: bool,
}

struct Kind<'a> {
    number: usize,
    source: &'a Move,
    /// For each word of its moves: a global that has held all that the word can be.
    samples: Vec<GlobalId>,
}

impl<'a> Rules<'a> {
    pub fn declare(module: &mut Module, program: &'a Program, source: &Source) -> Option<Rules<'a>> {
        let game = program.game.as_ref()?;
        let at = position(source, game.span.start);
        let [seat, next_seat, outcome, voice] = ["seat", "next", "outcome", "voice"]
            .map(|name| module.declare_global(&format!("game.{name}"), Type::Int, at));
        let declare_kind = |(number, source): (usize, &'a Move)| {
            let words = parameter_types(source).flat_map(|ty| words::types(program, ty));
            let sample = |_| module.declare_global(&format!("sample.{}", source.name), Type::Int, at);
            Kind { number, source, samples: words.map(sample).collect() }
        };
        let kinds = game.moves.iter().enumerate().map(declare_kind).collect();
        let (dice, has_small_board) =
            (Dice::declare(module, at), declared_cells(program, game).is_some_and(|it| it <= 64));
        Some(Rules { game, at, seat, next_seat, outcome, voice, dice, kinds, has_small_board })
    }

    /// The moves of one tier are legal only when those before it have none.
    fn tiers(&self) -> impl Iterator<Item = &[Kind<'a>]> {
        self.kinds.chunk_by(|_, next| !next.source.is_fallback)
    }
}

fn parameter_types(kind: &Move) -> impl Iterator<Item = checked::Type> {
    kind.parameters.iter().map(|parameter| kind.body.locals[parameter.local].ty)
}

fn declared_cells(program: &Program, game: &Game) -> Option<i64> {
    let int = |side: &Expr| if let ExprKind::Int(int) = side.kind { Some(int) } else { None };
    program.top_level.statements.iter().find_map(|statement| match &statement.kind {
        StatementKind::Declare { variable, value: Expr { kind: ExprKind::NewMatrix(size), .. } }
            if Some(*variable) == game.board.map(checked::VariableId::Global) =>
        {
            let (rows, columns) =
                if let ExprKind::Cell { row, column } = &size.kind { (row, column) } else { (size, size) };
            int(rows)?.checked_mul(int(columns)?)
        }
        _ => None,
    })
}

/// Writes the roots. The set-up comes after, as it must know them.
pub(super) fn define(module: &mut Module, shared: &super::Shared, helpers: &mut super::Helpers) {
    let Some(rules) = &shared.rules else { return };
    for (name, heat, params, write) in ROOTS {
        let root = module.declare_root(name, heat, params, rules.at);
        Lowering::new(module, shared, helpers, root, None).define_with(write);
    }
}

/// Writes a function's body from its parameters, and gives its result.
type Writer = fn(&mut Lowering, &[Value]) -> Value;

/// Each root's name, heat, number of parameters and body.
const ROOTS: [(&str, Root, usize, Writer); 15] = [
    ("playouts", Root::Hot, 4, |this, params| this.playouts(params[0], params[1], params[2], params[3])),
    ("perft", Root::Hot, 1, |this, params| {
        this.unless_over(|this| this.by_seat(|this| this.perft_or_count(params[0])))
    }),
    ("count", Root::Hot, 0, |this, _| {
        this.unless_over(|this| this.by_seat(|this| this.call_part(Part::Count, &[])[0]))
    }),
    ("list", Root::Hot, 2, |this, params| {
        this.unless_over(|this| this.by_seat(|this| this.list_moves(params[0], params[1])))
    }),
    ("play", Root::Hot, 2, |this, params| {
        this.aloud(params[1], |this| this.by_seat(|this| this.play_listed(params[0])))
    }),
    ("stall", Root::Cold, 1, |this, params| this.aloud(params[0], |this| this.call_part(Part::Stall, &[])[0])),
    ("hash", Root::Hot, 1, |this, params| this.hash_state(params[0])),
    ("score", Root::Hot, 1, |this, params| this.score(params[0])),
    ("turn", Root::Cold, 0, |this, _| this.load(this.rules().seat)),
    ("outcome", Root::Cold, 0, |this, _| this.load(this.rules().outcome)),
    ("reseed", Root::Cold, 1, |this, params| {
        this.rules().dice.seed(&mut this.builder, params[0]);
        params[0]
    }),
    ("show", Root::Cold, 0, |this, _| {
        let heard = this.builder.int(Voice::Heard as i64);
        this.aloud(heard, Lowering::show)
    }),
    ("show_board", Root::Cold, 0, |this, _| {
        let heard = this.builder.int(Voice::Heard as i64);
        this.aloud(heard, Lowering::show_board)
    }),
    ("spell", Root::Cold, 2, |this, params| this.spell(params[0], params[1])),
    ("describe", Root::Cold, 0, |this, _| this.describe()),
];

impl<'a> Lowering<'a> {
    fn rules(&self) -> &'a Rules<'a> {
        self.shared.rules.as_ref().expect("a game")
    }

    fn define_with(mut self, write: impl FnOnce(&mut Self, &[Value]) -> Value) {
        let params = self.builder.params();
        let result = write(&mut self, &params);
        self.builder.ret(&[result]);
        self.builder.finish();
    }

    fn load(&mut self, global: GlobalId) -> Value {
        self.builder.op(Op::LoadGlobal(global), &[])
    }

    fn store(&mut self, global: GlobalId, value: Value) {
        self.builder.inst(Op::StoreGlobal(global), &[value]);
    }

    fn store_int(&mut self, global: GlobalId, int: i64) {
        let int = self.builder.int(int);
        self.store(global, int);
    }

    /// A count, which is 0 in a game that has ended.
    fn unless_over(&mut self, count: impl FnOnce(&mut Self) -> Value) -> Value {
        let goes_on = self.goes_on();
        self.either(goes_on, count, |this| this.builder.int(0))
    }

    fn score(&mut self, seat: Value) -> Value {
        let Some(score) = self.rules().game.score else { return self.builder.int(0) };
        let (first, last) = (self.builder.int(0), self.builder.int(self.rules().game.players.len() as i64 - 1));
        let seat = self.clamped(seat, [first, last]);
        let player = self.player(seat);
        self.builder.op(Op::Call(self.shared.functions[score]), &[player])
    }

    fn show(&mut self) -> Value {
        let Some(show) = &self.rules().game.show else { return self.show_board() };
        self.own_body(show);
        self.builder.int(0)
    }

    /// A page needs it to be clicked on, even where `show` prints no matrix.
    fn show_board(&mut self) -> Value {
        if let Some(board) = self.rules().game.board {
            let matrix = self.read_word(checked::VariableId::Global(board), 0);
            self.print_matrix(matrix);
        }
        self.builder.int(0)
    }

    /// Tells the runtime the players and the kinds of move. It uses no global, as it runs before the set-up.
    fn describe(&mut self) -> Value {
        let (rules, ir) = (self.rules(), &mut self.builder);
        for player in &rules.game.players {
            let name = ir.str(player);
            ir.call_runtime("mrt_game_player", &[name], &[]);
        }
        for kind in &rules.game.moves {
            let name = ir.str(&kind.name);
            ir.call_runtime("mrt_game_kind", &[name], &[]);
            for local in kind.parameters.iter().map(|parameter| &kind.body.locals[parameter.local]) {
                let number = match local.ty {
                    checked::Type::Cell => 0,
                    checked::Type::Int => 1,
                    _ => 2,
                };
                let parameter = [ir.str(&local.name), ir.int(number)];
                ir.call_runtime("mrt_game_parameter", &parameter, &[]);
            }
        }
        let (game, at) = (rules.game, rules.at);
        let facts = [
            rules.move_words() as i64,
            game.has_chance.into(),
            game.score.is_some().into(),
            at.line.into(),
            at.column.into(),
        ];
        let facts = facts.map(|fact| ir.int(fact));
        ir.call_runtime("mrt_game_facts", &facts, &[]);
        ir.int(0)
    }

    pub(super) fn set_up(&mut self, statements: &[checked::Statement]) {
        let rules = self.rules();
        self.builder.serve_first("describe");
        let [seed, voice] =
            ["mrt_game_seed", "mrt_game_is_heard"].map(|name| self.builder.call_runtime(name, &[], &[Type::Int])[0]);
        rules.dice.seed(&mut self.builder, seed);
        for global in [rules.seat, rules.next_seat, rules.outcome] {
            self.store_int(global, 0);
        }
        self.aloud(voice, |this| {
            this.statements(statements);
            voice
        });
        self.builder.at(rules.at);
        let first = self.load(rules.next_seat);
        self.store(rules.seat, first);
        self.builder.serve("mrt_play_declared");
    }

    /// It changes nothing, but shows the ranges where the int lies.
    fn clamped(&mut self, int: Value, [low, high]: [Value; 2]) -> Value {
        let capped = self.builder.op(Op::Min, &[int, high]);
        self.builder.op(Op::Max, &[capped, low])
    }
}
