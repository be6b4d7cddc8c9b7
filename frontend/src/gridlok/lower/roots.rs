//! What the runtime calls after the set-up, as `runtime-c/c/game/click_roots.h` declares it.

use std::collections::HashMap;

use midend::{Op, Root, Value, Values};

use super::board::Square;
use super::game::DRAW;
use super::{Lowering, position};
use crate::gridlok::checked::{Image, Place, Type};
use crate::lowering::{Structured, hashed};

/// Writes a root's body from its parameters, and gives its result.
type Writer = fn(&mut Lowering, &[Value]) -> Value;

/// Each root's name, heat, number of parameters and body.
pub const ROOTS: [(&str, Root, usize, Writer); 11] = [
    ("click", Root::Hot, 3, |this, params| {
        let square = this.given_square(params);
        this.players_click(square, params[2])
    }),
    ("hash", Root::Hot, 1, |this, params| this.hash_state(params[0])),
    ("turn", Root::Cold, 0, |this, _| this.seat()),
    ("outcome", Root::Cold, 0, |this, _| this.load(this.state.outcome)),
    ("stall", Root::Cold, 0, |this, _| {
        this.store_int(this.state.outcome, DRAW);
        this.ir.int(DRAW)
    }),
    ("dice", Root::Cold, 0, |this, _| this.load(this.state.dice.0)),
    ("reseed", Root::Cold, 1, |this, params| {
        this.state.dice.seed(&mut this.ir, params[0]);
        params[0]
    }),
    ("pick", Root::Cold, 1, |this, params| {
        let last = this.ir.op_int(Op::Add, params[0], -1);
        let ends = [this.ir.int(0), this.ir.op_int(Op::Max, last, 0)];
        this.state.dice.roll(&mut this.ir, ends)
    }),
    ("piece", Root::Cold, 2, |this, params| {
        let square = this.given_square(params);
        this.packed_piece(square)
    }),
    ("message", Root::Cold, 0, |this, _| {
        let message = this.load(this.state.message);
        this.ir.call_runtime("mrt_board_give_message", &[message], &[]);
        this.ir.int(0)
    }),
    ("describe", Root::Cold, 0, |this, _| this.describe()),
];

impl<'a> Lowering<'a> {
    /// The runtime gives only squares of the board; the check tells the optimiser so.
    fn given_square(&mut self, params: &[Value]) -> Square {
        let square = Square { row: params[0], column: params[1] };
        self.check_square(square);
        square
    }

    fn packed_piece(&mut self, square: Square) -> Value {
        let piece = self.read_square(square, self.state.squares.owners);
        let is_hidden = match self.state.squares.hidden {
            Some(hidden) => self.cell(hidden, square),
            None => self.ir.int(0),
        };
        let [kind, owner] =
            [(piece.kind, 32), (piece.owner, 1)].map(|(part, shift)| self.ir.op_int(Op::Shl, part, shift));
        let low = self.ir.op(Op::Or, &[owner, is_hidden]);
        self.ir.op(Op::Or, &[kind, low])
    }

    /// The marks behind `click` and `onTurn` mean nothing between two clicks of a player's.
    fn hash_state(&mut self, salt: Value) -> Value {
        let (state, footprint) = (self.state, &self.program.footprint);
        let matrices =
            [Some(state.squares.kinds), state.squares.hidden, state.squares.owners.filter(|_| self.program.uses.owner)];
        let mut own: Vec<_> = matrices.into_iter().flatten().map(|matrix| self.ir.global_matrix(matrix)).collect();
        own.extend([self.ir.global_matrix(state.removed_players), self.turn(), self.load(state.outcome)]);
        own.extend(footprint.reads_turn_count.then(|| self.load(state.turn_count)));
        let start = self.hash_all(salt, &own);
        footprint.changing.iter().fold(start, |hash, &global| {
            let (parts, ty) = (self.read(Place::Global(global)), self.place_type(Place::Global(global)));
            let Type::List(_) = ty else { return self.hash_all(hash, &parts) };
            let list = self.as_list(ty, &parts);
            let start = self.hash_all(hash, &[list.length]);
            self.fold(list.length, &[start], |this, hash, index| {
                let item = list.get(&mut this.ir, index);
                Values::from_slice(&[this.hash_all(hash[0], &item)])
            })[0]
        })
    }

    fn hash_all(&mut self, hash: Value, values: &[Value]) -> Value {
        values.iter().fold(hash, |hash, &value| hashed(&mut self.ir, hash, value))
    }

    /// It uses no global, as it runs before the set-up.
    fn describe(&mut self) -> Value {
        let (program, labels, mut blobs) = (self.program, &self.program.labels, HashMap::new());
        for (kind, label) in program.kinds.iter().zip(&labels.kinds) {
            let (image, shows_owner) = (self.blob(&kind.image, &mut blobs), self.ir.int(label.shows_owner.into()));
            let arguments = [self.ir.str(&kind.name), self.ir.str(&label.text), image, shows_owner];
            self.ir.call_runtime("mrt_board_add_kind", &arguments, &[]);
        }
        for (player, label) in program.players.iter().zip(&labels.owners) {
            let arguments = [self.ir.str(player), self.ir.str(label)];
            self.ir.call_runtime("mrt_board_add_player", &arguments, &[]);
        }
        let [rows, columns] = [program.rows, program.columns].map(|size| self.ir.int(size.into()));
        let image = self.blob(&program.board_image, &mut blobs);
        let looks = [rows, columns, image, self.ir.str(labels.empty), self.ir.str(labels.hidden)];
        self.ir.call_runtime("mrt_board_looks", &looks, &[]);
        let at = position(self.source, program.game.start);
        let facts = [program.footprint.has_chance.into(), at.line.into(), at.column.into()].map(|it| self.ir.int(it));
        self.ir.call_runtime("mrt_board_facts", &facts, &[]);
        self.ir.int(0)
    }

    /// The number of the blob that holds an image, or -1. Each file is embedded once.
    fn blob(&mut self, image: &'a Option<Image>, by_path: &mut HashMap<&'a str, i64>) -> Value {
        let Some(Image { path, content: Some(content), .. }) = image else { return self.ir.int(-1) };
        let blobs = &mut self.ir.module.blobs;
        let number = *by_path.entry(path).or_insert_with(|| {
            blobs.push(content.to_vec());
            blobs.len() as i64 - 1
        });
        self.ir.int(number)
    }
}
